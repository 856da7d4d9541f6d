//! What the evaluator computes with: rational functions of n, over ℚ or over a field that has symbols.

use super::arithmetic::{Budget, reciprocal};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::reader::refusal::Cause;
use num_bigint::BigInt;
use std::fmt::Debug;

/// What is free of n.
pub trait Scalar: Field + Debug + PartialEq + for<'a> From<&'a Rational> {
    fn as_number(&self) -> Option<Rational>;
    /// Its value where any symbols have generic values, by which scalars are put in order.
    fn rank(&self) -> Rational;

    fn as_integer(&self) -> Option<BigInt> {
        self.as_number().filter(Rational::is_integer).map(|whole| whole.floor())
    }

    fn add_integer(&self, n: i64) -> Self {
        self.plus(&self.integer(n))
    }
}

/// The operations that take a budget refuse what is over a limit.
pub trait Function: Field + Debug + PartialEq {
    type Scalar: Scalar;

    fn constant(value: &Self::Scalar) -> Self;
    fn polynomial(p: &Poly) -> Self;
    /// For polynomials with no common factor, the lower one monic.
    fn coprime(above: Self, below: Self) -> Self;
    /// If it is a polynomial over ℚ.
    fn as_rational_polynomial(&self) -> Option<Poly>;
    /// From n⁰ up and with at least that one, if it is a polynomial.
    fn coefficients_in_n(&self) -> Option<Vec<Self::Scalar>>;
    fn as_scalar(&self) -> Option<Self::Scalar>;
    fn inverse(&self) -> Result<Self, Cause>;
    fn sum(&self, other: &Self, budget: &mut Budget) -> Result<Self, Cause>;
    fn product(&self, other: &Self, budget: &mut Budget) -> Result<Self, Cause>;
    fn power(&self, exponent: &BigInt, budget: &mut Budget) -> Result<Self, Cause>;

    fn number(value: &Rational) -> Self {
        Self::constant(&value.into())
    }

    fn one() -> Self {
        Self::number(&Rational::ONE)
    }

    /// n + shift.
    fn n_plus(shift: &Self::Scalar) -> Self {
        Self::polynomial(&Poly::x()).plus(&Self::constant(shift))
    }

    /// For one that is known to be free of n.
    fn scalar(&self) -> Self::Scalar {
        self.as_scalar().expect("products and powers of scalars are scalars")
    }
}

impl Scalar for Rational {
    fn as_number(&self) -> Option<Rational> {
        Some(self.clone())
    }

    fn rank(&self) -> Rational {
        self.clone()
    }
}

impl Function for Quotient {
    type Scalar = Rational;

    fn constant(value: &Rational) -> Self {
        value.into()
    }

    fn polynomial(p: &Poly) -> Self {
        p.clone().into()
    }

    fn coprime(above: Self, below: Self) -> Self {
        Self { numer: above.numer, denom: below.numer }
    }

    fn as_rational_polynomial(&self) -> Option<Poly> {
        self.as_polynomial().cloned()
    }

    fn coefficients_in_n(&self) -> Option<Vec<Rational>> {
        self.as_polynomial().map(|p| (0..=p.degree()).map(|power| p.coefficient(power)).collect())
    }

    fn as_scalar(&self) -> Option<Rational> {
        self.as_constant()
    }

    fn inverse(&self) -> Result<Self, Cause> {
        reciprocal(self)
    }

    fn sum(&self, other: &Self, budget: &mut Budget) -> Result<Self, Cause> {
        budget.sum(self, other)
    }

    fn product(&self, other: &Self, budget: &mut Budget) -> Result<Self, Cause> {
        budget.product(self, other)
    }

    fn power(&self, exponent: &BigInt, budget: &mut Budget) -> Result<Self, Cause> {
        match self.as_constant().filter(|base| !base.is_zero()) {
            Some(base) => Ok(budget.number_power(&base, exponent)?.into()),
            None => budget.power(self, exponent),
        }
    }
}
