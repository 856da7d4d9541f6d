//! What the search hands to the checker.

use super::term::Term;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::proof::theorem::Theorem;
use crate::series::sum::Sum;

/// The claim that y_n = b_n y_(n−1) + a_n y_(n−2) has a solution h with h_n/h_(n−1) = r_n for all n ≥ `from`.
#[derive(Clone, Debug)]
pub struct Solution {
    pub from: usize,
    /// The formulas of r_n in n, by n modulo their number.
    pub ratios: Vec<Quotient>,
}

/// The claim that a Möbius map takes the members of a line of a table, from `first` on, to the convergents
/// `from`, `from + stride`, and so on.
pub struct Line {
    pub sum: Sum,
    pub theorem: Theorem,
    /// Where the line starts.
    pub x: Rational,
    pub is_diagonal: bool,
    pub first: usize,
    pub from: usize,
    pub stride: usize,
}

/// The claim that the terms of a series in m are a multiple of t_n + ω_(n+1) − ω_n, with n = m + `shift`.
#[derive(Clone, Debug)]
pub struct Rewriting {
    pub term: Term,
    pub shift: i64,
    /// ω_n is t_n with this for its rational factor.
    pub telescoped: Quotient,
}
