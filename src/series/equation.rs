//! The equation of a tail, in formulas that may have parameters.

use super::Series;
use super::polynomial_part::polynomial_part;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;

/// S(x) − ε S(x+h) = g/f, with f, g and εf polynomials in x.
#[derive(Clone, Debug)]
pub struct Equation {
    pub f: Formula,
    pub g: Formula,
    pub eps: Formula,
    pub step: Rational,
}

impl Equation {
    /// For S − εS⁺ = summand: the polynomial part b of S, and the equation of S − b.
    pub fn of_summand(summand: &Formula, eps: Formula, step: Rational) -> Option<(Formula, Self)> {
        let lower = Formula::from(summand.denom() * eps.denom());
        let [u, v, w] = [1.into(), eps.clone(), summand.clone()].map(|part| (part * &lower).coefficients(X));
        let [b, rest] = polynomial_part([u?, v?, w?], &(&step).into())?.map(|p| Formula::from_coefficients(X, &p));
        let summand = rest / lower;
        let f = summand.denominator();
        let f = (&eps * &f).denominator() * f;
        let f = &f / f.leading(X);
        Some((b, Self { g: summand * &f, f, eps, step }))
    }

    pub fn of(series: &Series) -> Self {
        let [f, g] = [series.f(), series.g()].map(|p| Formula::of_poly(p, X));
        let eps = Formula::of_poly(&series.eps_f(), X) / &f;
        Self { f, g, eps, step: series.step().clone() }
    }

    /// P(x + h).
    pub fn next(&self, formula: &Formula) -> Formula {
        formula.shifted(X, &self.step)
    }

    /// deg b_k + deg N_(k−1), the same for every k (Theorem 4.1).
    pub fn degree_sum(&self) -> i64 {
        self.f.degree(X) - i64::from(tends_to_one(&self.eps))
    }
}

pub fn tends_to_one(eps: &Formula) -> bool {
    eps.degree(X) == 0 && eps.leading(X) == 1.into()
}
