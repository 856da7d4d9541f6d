//! Rational functions over ℚ.

use super::gcd::gcd;
use super::poly::Poly;
use crate::algebra::exact::rational::{Rational, operator};
use crate::algebra::field::Field;
use std::ops::{Add, Mul, Sub};

/// Invariant: in lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq)]
pub struct Quotient {
    pub numer: Poly,
    pub denom: Poly,
}

impl Quotient {
    /// numer/denom; the denominator must not be 0.
    pub fn new(numer: &Poly, denom: &Poly) -> Self {
        let common = gcd(numer, denom).scaled(&denom.leading());
        Self { numer: numer.div_rem(&common).0, denom: denom.div_rem(&common).0 }
    }

    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    pub fn as_polynomial(&self) -> Option<&Poly> {
        (self.denom.degree() == 0).then_some(&self.numer)
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.as_polynomial().filter(|p| p.degree() == 0).map(Poly::leading)
    }

    pub fn scaled(&self, c: &Rational) -> Self {
        Self { numer: self.numer.scaled(c), denom: if c.is_zero() { Poly::one() } else { self.denom.clone() } }
    }

    /// At an x that is no pole.
    pub fn at(&self, x: &Rational) -> Rational {
        self.numer.at(x) / self.denom.at(x)
    }

    /// self(inner(x)), for a linear `inner`.
    pub fn compose(&self, inner: &Poly) -> Self {
        let denom = self.denom.compose(inner);
        Self { numer: self.numer.compose(inner).scaled(&denom.leading().recip()), denom: denom.monic() }
    }
}

impl From<Poly> for Quotient {
    fn from(numer: Poly) -> Self {
        Self { numer, denom: Poly::one() }
    }
}

impl From<Rational> for Quotient {
    fn from(value: Rational) -> Self {
        (&value).into()
    }
}

impl From<&Rational> for Quotient {
    fn from(value: &Rational) -> Self {
        Poly::constant(value).into()
    }
}

operator!(Quotient, Add, add, |a, b| Quotient::new(
    &(&a.numer * &b.denom + &b.numer * &a.denom),
    &(&a.denom * &b.denom)
));
operator!(Quotient, Sub, sub, |a, b| a + b.scaled(&(-1).into()));
operator!(Quotient, Mul, mul, |a, b| Quotient::new(&(&a.numer * &b.numer), &(&a.denom * &b.denom)));

impl Field for Quotient {
    fn integer(&self, n: i64) -> Self {
        Rational::from(n).into()
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        Some(r.into())
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    fn negated(&self) -> Self {
        Self { numer: -&self.numer, denom: self.denom.clone() }
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Option<Self> {
        (!other.is_zero()).then(|| Self::new(&(&self.numer * &other.denom), &(&self.denom * &other.numer)))
    }
}
