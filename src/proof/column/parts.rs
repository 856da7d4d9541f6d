//! The polynomials of d = r + εC⁺ − C = N/(U q q⁺), where C = P/q and V = εU.

use crate::algebra::multivariate::formula::Formula;
use crate::series::terms::Terms;

/// The polynomials N, U, V and q.
#[derive(Clone)]
pub struct Parts {
    pub remainder: Formula,
    pub lower: Formula,
    pub upper: Formula,
    pub q: Formula,
}

impl Parts {
    pub fn new(terms: &Terms, [p, q]: &[Formula; 2]) -> Self {
        let lower = terms.summand.denominator();
        let lower = (&terms.eps * &lower).denominator() * lower;
        let (upper, next_q) = (&terms.eps * &lower, terms.next(q));
        let remainder = (&terms.summand * &lower * q - &lower * p) * &next_q + &upper * terms.next(p) * q;
        Self { remainder, lower, upper, q: q.clone() }
    }

    /// Whose product is d.
    pub fn factors(&self, terms: &Terms) -> [Formula; 4] {
        [self.remainder.clone(), self.lower.pow(-1), self.q.pow(-1), terms.next(&self.q).pow(-1)]
    }

    pub fn map(&self, change: impl Fn(&Formula) -> Formula) -> Self {
        let [remainder, lower, upper, q] = self.all().map(change);
        Self { remainder, lower, upper, q }
    }

    pub fn all(&self) -> [&Formula; 4] {
        [&self.remainder, &self.lower, &self.upper, &self.q]
    }
}
