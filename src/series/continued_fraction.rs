//! A continued fraction as its user means it: b_0 + a_1/(b_1 + a_2/(b_2 + …)).

use super::sum::Parameter;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::math::sentence::Sentence;
use crate::math::tree::Math;

/// The partial numerator and denominator of one index. They are never cancelled against each other.
#[derive(Clone, Debug, PartialEq)]
pub struct Level<T = Rational> {
    pub a: T,
    pub b: T,
}

/// Invariant: no formula has a pole at an n for which it holds, up to the first a_n that is 0.
#[derive(Clone, Debug, PartialEq)]
pub struct ContinuedFraction {
    pub b0: Rational,
    /// Those of n = 1, 2, …, before the formulas hold.
    pub early: Vec<Level>,
    /// The formulas in n, by n modulo the period. A fraction that was typed to its end has none.
    pub classes: Vec<Level<Quotient>>,
    /// As it was read, with values for its letters.
    pub written: Math,
    /// All that was pasted, if it has irrational constants outside the fraction. Its one large operator stands for the
    /// fraction, as in `Math::around`, and all else here is about the fraction alone.
    pub outer: Option<Math>,
    /// How it was read, such as that its general term was inferred.
    pub remarks: Vec<Sentence>,
    /// The text, with any other sides of its equation. Nothing prints it.
    pub pasted: String,
    /// Here x is a letter like any other.
    pub parameters: Vec<Parameter>,
}

impl ContinuedFraction {
    /// For n ≥ 1. `None` where the fraction ends: past what was typed, or at a_n = 0. No later n may be asked for.
    pub fn level(&self, n: usize) -> Option<Level> {
        if let Some(level) = self.early.get(n - 1) {
            return Some(level.clone()).filter(|level| !level.a.is_zero());
        }
        let (Level { a, b }, n) = (self.classes.get(n.checked_rem(self.classes.len())?)?, Rational::from(n as i64));
        Some(a.at(&n)).filter(|a| !a.is_zero()).map(|a| Level { a, b: b.at(&n) })
    }

    /// From n = 1, until the fraction ends.
    pub fn levels(&self) -> impl Iterator<Item = Level> {
        (1..).map_while(|n| self.level(n))
    }
}
