//! The terms of a sum or a family, in formulas.

use super::family::Family;
use super::sum::Sum;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::series::equation::{Equation, tends_to_one};

/// S(x) = offset + Σ_{j≥0} H_j summand(x_j), where x_j = x + hj, H_0 = 1 and H_(j+1) = H_j ε(x_j).
#[derive(Clone)]
pub struct Terms {
    pub summand: Formula,
    pub eps: Formula,
    pub step: Rational,
    /// It is 0 for a number, whose offset is no part of S.
    pub offset: Formula,
    /// The sum of the polynomial part of the summand.
    pub polynomial: Formula,
}

impl Terms {
    pub fn of_sum(sum: &Sum) -> Self {
        let [f, g, b0, offset] = [&sum.f, &sum.g, &sum.b0, &sum.offset].map(|p| Formula::of_poly(p, X));
        let (Equation { eps, step, .. }, offset) =
            (Equation::of(&sum.tail), if sum.number.is_some() { 0.into() } else { offset });
        Self { summand: g / f, eps, step, polynomial: b0 - &offset, offset }
    }

    pub fn of_family(Family { summand, equation, offset, b0, .. }: &Family) -> Self {
        let (eps, step) = (equation.eps.clone(), equation.step.clone());
        Self { summand: summand.clone(), eps, step, offset: offset.clone(), polynomial: b0 - offset }
    }

    /// P(x + h).
    pub fn next(&self, formula: &Formula) -> Formula {
        formula.shifted(X, &self.step)
    }

    /// A d with H_j x_j^d → 0, since the series converges. The polynomial part and the convergents are O(x^d).
    pub fn tame_degree(&self) -> i64 {
        self.summand.degree(X) + i64::from(tends_to_one(&self.eps))
    }
}
