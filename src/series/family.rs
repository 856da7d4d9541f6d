//! A sum with parameters as symbols.

use super::equation::Equation;
use super::region::Region;
use super::sum::Sum;
use crate::algebra::multivariate::formula::Formula;
use crate::math::letters::Letters;
use crate::math::tree::Math;

/// S(x) = b_0(x) + tail(x), as for a `Sum`.
#[derive(Clone)]
pub struct Family {
    pub letters: Letters,
    pub region: Region,
    /// Of the tail.
    pub equation: Equation,
    pub b0: Formula,
    /// The whole summand g/f.
    pub summand: Formula,
    /// The polynomial that is added to the Σ of a function.
    pub offset: Formula,
    /// Of a number: c and d such that it is c + d·S(start).
    pub number: Option<[Formula; 2]>,
    /// A pasted sum.
    pub written: Option<Math>,
    /// The same with the constants that stand outside it, if there are any.
    pub outer: Option<Math>,
    /// Its member at values at which nothing special happens.
    pub generic: Sum,
}
