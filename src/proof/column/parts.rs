//! The polynomials of d = r + εC⁺ − C = N/(U q q⁺), where C = P/q and V = εU.

use crate::algebra::multivariate::factor::part_in;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::algebra::polynomial::roots::rational_roots;
use crate::series::terms::Terms;
use num_bigint::BigInt;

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

/// The last integer n ≥ 0 at which it is 0, whatever the parameters are.
pub fn last_zero(formula: &Formula) -> Option<BigInt> {
    let roots = rational_roots(&part_in(formula.numer(), N)).into_iter();
    roots.filter(|n| n.is_integer() && !n.is_negative()).map(|n| n.floor()).next_back()
}
