//! Formulas as what the evaluator computes with. Then x and the parameters are symbols.

use super::arithmetic::Budget;
use super::function::{Function, Scalar};
use super::products::Factorable;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::factor::factors;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::interpolate::generic_value;
use crate::algebra::multivariate::sparse::{LETTERS, N, Sparse};
use crate::algebra::polynomial::poly::Poly;
use crate::limits;
use crate::reader::refusal::Cause;
use num_bigint::BigInt;
use num_traits::Signed;

fn bounded(formula: Formula) -> Result<Formula, Cause> {
    if formula.is_within(limits::SYMBOLIC_SIZE) { Ok(formula) } else { Err(Cause::SizeLimit) }
}

impl Scalar for Formula {
    fn as_number(&self) -> Option<Rational> {
        self.as_rational()
    }

    fn rank(&self) -> Rational {
        let value =
            (0..LETTERS).try_fold(self.clone(), |value, letter| value.at(letter, &(&generic_value(letter)).into()));
        value.and_then(|value| value.as_rational()).unwrap_or(Rational::ZERO)
    }
}

impl Function for Formula {
    type Scalar = Self;

    fn constant(value: &Self) -> Self {
        value.clone()
    }

    fn polynomial(p: &Poly) -> Self {
        Self::of_poly(p, N)
    }

    fn coprime(above: Self, below: Self) -> Self {
        above / below
    }

    fn as_rational_polynomial(&self) -> Option<Poly> {
        self.as_poly(N)
    }

    fn coefficients_in_n(&self) -> Option<Vec<Self>> {
        self.coefficients(N)
    }

    fn as_scalar(&self) -> Option<Self> {
        (!self.has(N)).then(|| self.clone())
    }

    fn inverse(&self) -> Result<Self, Cause> {
        Self::from(1).over(self).ok_or(Cause::DivisionByZero)
    }

    fn sum(&self, other: &Self, _: &mut Budget) -> Result<Self, Cause> {
        bounded(self + other)
    }

    fn product(&self, other: &Self, _: &mut Budget) -> Result<Self, Cause> {
        bounded(self * other)
    }

    fn power(&self, exponent: &BigInt, budget: &mut Budget) -> Result<Self, Cause> {
        if let Some(base) = self.as_rational().filter(|base| !base.is_zero()) {
            return bounded(Self::from(&budget.number_power(&base, exponent)?));
        }
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        let count = usize::try_from(exponent.abs()).ok().filter(|count| *count <= limits::DEGREE);
        (0..count.ok_or(Cause::DegreeLimit)?).try_fold(Self::from(1), |power, _| bounded(power * &base))
    }
}

impl Factorable for Formula {
    fn linear_factors(&self) -> Vec<(Self, i64)> {
        let side = |p: &Sparse, sign: i64| {
            let linear = factors(p).into_iter().filter(|(factor, _)| factor.degree(N) == 1);
            linear.map(move |(factor, power)| {
                let factor = Self::from(factor);
                (&factor / factor.leading(N) - Self::letter(N), sign * power as i64)
            })
        };
        side(self.numer(), 1).chain(side(self.denom(), -1)).collect()
    }

    fn leading_quotient(&self) -> Self {
        self.leading(N)
    }

    fn composed(&self, inner: &Self, _: &mut Budget) -> Result<Self, Cause> {
        bounded(self.at(N, inner).ok_or(Cause::DivisionByZero)?)
    }
}
