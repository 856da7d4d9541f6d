//! How the numerators and denominators of a fraction grow: the solutions of y_(n+1) = b_(n+1) y_n + a_(n+1) y_(n−1).
//!
//! If the fraction has a finite limit, its errors are of the order of the minimal solution over the dominant (Pincherle).

pub mod classes;
pub mod contraction;
pub mod order;
pub mod signs;
pub mod solutions;

#[cfg(test)]
mod tests;

use super::pattern::Pattern;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::multivariate::sparse::{N, X};
use num_traits::Signed;
use order::{Order, expansion};
use signs::Signs;
use solutions::{Case, Solutions, solutions};
use std::f64::consts::LOG10_2;

pub struct Growth {
    /// Along all indices, or along those of one parity. Their n then counts only these.
    pub solutions: Solutions,
    pub between: Option<Between>,
}

/// The members that lie between those of one parity.
pub struct Between {
    /// That of the `solutions`.
    pub parity: i64,
    /// b_(k+2) y_(k+1)/y_k = n^μ (G_0 + G_1/n + o(1/n)), with √n for n in the stretched case. These are the G of the
    /// minimal solution, and of the dominant.
    pub growth: [[Quadratic; 2]; 2],
    /// Whether their errors are of the same order for every x. They are never of a higher one.
    pub has_same_order: bool,
}

/// The parities along which `Growth::along` may be tried; or `None`, for all indices at once.
pub fn courses(pattern: &Pattern) -> Vec<Option<i64>> {
    let [a, b] = [&pattern.a, &pattern.b].map(|sequence| sequence.class(0).degree(N));
    if pattern.period() == 2 || (a % 2 != 0 && a > 2 * b) { vec![Some(0), Some(1)] } else { vec![None] }
}

impl Growth {
    /// Of a fraction without parameters that does not end.
    pub fn of(pattern: &Pattern) -> Option<Self> {
        courses(pattern).into_iter().find_map(|parity| Self::along(pattern, parity, &Signs::default()))
    }

    /// With a parity, k = 2n + parity, and the terms between are eliminated.
    pub fn along(pattern: &Pattern, parity: Option<i64>, signs: &Signs) -> Option<Self> {
        let [a, b] = [&pattern.a, &pattern.b].map(|terms| move |shift: i64| terms.along(parity, shift));
        let Some(parity) = parity else {
            return Some(Self { solutions: solutions(&b(1), &a(1), signs)?, between: None });
        };
        if b(0).is_zero() {
            return None;
        }
        let (forward, back) = (b(2) * b(1) + a(2) + a(1) * b(2) / b(0), -&(a(0) * a(1) * b(2) / b(0)));
        let solutions = solutions(&forward, &back, signs)?;
        Some(Self { between: Some(between(&a(2), &b(0), &solutions, parity)?), solutions })
    }

    /// The order of the errors, in the number of terms. `None` if it has not the form of an `Order`.
    pub fn rate(&self) -> Option<Order> {
        let ratio = self.solutions.minimal.over(&self.solutions.dominant);
        if self.between.is_some() { ratio.in_half_steps() } else { Some(ratio) }
    }

    /// Whether the rate is the exact order of every error, and not only of those of one parity.
    pub fn is_rate_exact(&self) -> bool {
        self.between.as_ref().is_none_or(|between| between.has_same_order)
    }

    /// In the long run; `None` unless it is a finite and positive number.
    pub fn digits_per_term(&self) -> Option<f64> {
        let ratio = self.solutions.minimal.over(&self.solutions.dominant);
        let digits = -ratio.base.log2()? * LOG10_2 / if self.between.is_some() { 2.0 } else { 1.0 };
        (ratio.factorial == 0 && digits > 0.0).then_some(digits)
    }
}

/// From b_(k+2) y_(k+1) = y_(k+2) − a y_k. `None` if the b_k of the parity may vanish, which were divided by, or if the
/// dominant solution may fail to dominate between its members.
fn between(a: &Formula, b: &Formula, solutions: &Solutions, parity: i64) -> Option<Between> {
    let Solutions { case, minimal, dominant, edge, .. } = solutions;
    let is_never_zero = |value: &Quadratic| match value.as_formula() {
        Some(p) => !p.is_zero() && has_no_root_above(p, edge.as_ref()),
        None => value.sign().is_some(),
    };
    let mu = dominant.factorial;
    if *case == Case::Outgrown || a.degree(N) > mu || !is_never_zero(&b.leading(N).into()) {
        return None;
    }
    let [a0, a1, _] = expansion(a, mu).map(Quadratic::from);
    let growth = [minimal, dominant].map(|y| match case {
        Case::Stretched => [&y.base - &a0, &y.base * &y.stretch / Quadratic::from(2)],
        _ => [&y.base - &a0, &y.base * y.alpha() - &a1],
    });
    let [u, w] = &growth;
    let first = usize::from(w[0].is_zero());
    let dominates = is_never_zero(&w[first]) && (first == 0 || u[0].is_zero());
    dominates.then(|| Between { parity, has_same_order: is_never_zero(&u[first]), growth: growth.clone() })
}

/// By Descartes' rule: about the edge, the coefficients have one sign.
pub fn has_no_root_above(p: &Formula, edge: Option<&Formula>) -> bool {
    let moved = edge.map_or(p.clone(), |edge| p.shifted(X, edge.clone())).as_poly(X);
    moved
        .is_some_and(|p| p.degree() == 0 || (edge.is_some() && p.primitive().numers().iter().all(|c| !c.is_negative())))
}
