//! The size of a sequence, up to a constant factor.

use super::signs::Signs;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::multivariate::sparse::{N, X};
use crate::algebra::polynomial::power_series::quotient;
use std::cmp::Ordering;

/// n!^factorial · base^n · exp(stretch·√n) · n^exponent · (log n)^logarithm.
#[derive(Clone, Debug, PartialEq)]
pub struct Order {
    pub factorial: i64,
    pub base: Quadratic,
    pub stretch: Quadratic,
    /// Only this may have an x.
    pub exponent: Quadratic,
    pub logarithm: i64,
}

/// The c of x > c; `None` for every x.
pub type Edge = Option<Formula>;

impl Order {
    /// Of a y with y_(n+1)/y_n = root · n^μ (1 + α/n + O(1/n²)).
    pub fn of_steps(mu: i64, root: Quadratic, alpha: Quadratic) -> Self {
        Self { factorial: mu, base: root, stretch: 0.into(), exponent: alpha - Quadratic::from(mu), logarithm: 0 }
    }

    /// Of a y with y_(n+1)/y_n = ratio(n), which must not be 0.
    pub fn of_product(ratio: &Formula) -> Self {
        let [first, second, _] = expansion(ratio, ratio.degree(N));
        Self::of_steps(ratio.degree(N), (&first).into(), (second / first).into())
    }

    /// n^exponent.
    pub fn power(exponent: i64) -> Self {
        Self::of_steps(0, 1.into(), exponent.into())
    }

    /// The α of `of_steps`.
    pub fn alpha(&self) -> Quadratic {
        &self.exponent + Quadratic::from(self.factorial)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            factorial: self.factorial + other.factorial,
            base: &self.base * &other.base,
            stretch: &self.stretch + &other.stretch,
            exponent: &self.exponent + &other.exponent,
            logarithm: self.logarithm + other.logarithm,
        }
    }

    pub fn over(&self, other: &Self) -> Self {
        self.times(&Self {
            factorial: -other.factorial,
            base: Quadratic::from(1) / &other.base,
            stretch: -&other.stretch,
            exponent: -&other.exponent,
            logarithm: -other.logarithm,
        })
    }

    /// With this put for x.
    pub fn at(&self, x: &Formula) -> Self {
        let exponent = self.exponent.map(|part| part.at(X, x)).expect("no denominator has an x");
        Self { exponent, ..self.clone() }
    }

    /// The same size for a sequence that takes two steps for each of these. `None` if that has no such form.
    pub fn in_half_steps(&self) -> Option<Self> {
        let base = self.base.as_formula().filter(|_| self.factorial == 0)?;
        let base = Quadratic::sqrt(base).or_else(|| Quadratic::sqrt(&-base))?;
        let size = Quadratic::sqrt((&self.stretch * &self.stretch / Quadratic::from(2)).as_formula()?)?;
        Some(Self { base, stretch: if self.stretch.sign()?.is_lt() { -&size } else { size }, ..self.clone() })
    }

    /// The x at which it is seen to tend to 0, if there are any.
    pub fn falls(&self, signs: &Signs) -> Option<Edge> {
        let growth = match self.factorial.cmp(&0) {
            Ordering::Equal => signs.of(&self.base * &self.base - Quadratic::from(1))?.then(self.stretch.sign()?),
            sign => sign,
        };
        match self.exponent.as_formula().and_then(|exponent| exponent.coefficients(X)).as_deref() {
            _ if growth.is_ne() => growth.is_lt().then_some(None),
            Some([constant, slope]) => signs.is_positive(-slope).then(|| Some(-&(constant / slope))),
            _ => signs.of(self.exponent.clone())?.then(self.logarithm.cmp(&0)).is_lt().then_some(None),
        }
    }
}

/// The first coefficients of formula/n^degree in 1/n, for a degree that is at least its own.
pub fn expansion(formula: &Formula, degree: i64) -> [Formula; 3] {
    let top = |coefficients: Vec<_>, skipped: i64| -> Vec<Formula> {
        let zeros = || std::iter::repeat(Formula::from(0));
        let present = coefficients.into_iter().rev().map(Formula::from);
        zeros().take(skipped as usize).chain(present).chain(zeros()).take(3).collect()
    };
    let (above, below) =
        (top(formula.numer().coefficients(N), degree - formula.degree(N)), top(formula.denom().coefficients(N), 0));
    let [above, below] = [&above, &below].map(|series| series.iter().map(|c| c / &below[0]).collect::<Vec<_>>());
    quotient(&above, &below).try_into().expect("a quotient is as long as its parts")
}
