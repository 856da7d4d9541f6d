//! Rational functions over ℚ in several letters.

use super::gcd::cofactors;
use super::sparse::{Letter, Sparse};
use crate::algebra::exact::rational::{Rational, operator};
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use num_bigint::BigInt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Invariant: in lowest terms over ℤ, and the first coefficient of the denominator is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    numer: Sparse,
    denom: Sparse,
}

impl Formula {
    /// numer/denom; the denominator must not be 0.
    pub fn new(numer: &Sparse, denom: &Sparse) -> Self {
        assert!(!denom.is_zero(), "zero denominator");
        let [_, numer, denom] = cofactors(numer, denom);
        Self::coprime(numer, denom)
    }

    fn coprime(numer: Sparse, denom: Sparse) -> Self {
        if denom.is_negative() { Self { numer: -&numer, denom: -&denom } } else { Self { numer, denom } }
    }

    pub fn letter(letter: Letter) -> Self {
        Sparse::power(letter, 1).into()
    }

    /// p(letter).
    pub fn of_poly(p: &Poly, letter: Letter) -> Self {
        let numer = Sparse::from_coefficients(letter, p.numers().iter().cloned().map(Sparse::constant));
        Self { numer, denom: Sparse::constant(p.denom().clone()) }
    }

    /// Σ c_i letter^i.
    pub fn from_coefficients(letter: Letter, coefficients: &[Self]) -> Self {
        Self::letter(letter).substitute(coefficients)
    }

    pub fn numer(&self) -> &Sparse {
        &self.numer
    }

    pub fn denom(&self) -> &Sparse {
        &self.denom
    }

    /// The same as a formula.
    pub fn denominator(&self) -> Self {
        self.denom.clone().into()
    }

    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// Whether it depends on the letter.
    pub fn has(&self, letter: Letter) -> bool {
        self.numer.degree(letter) + self.denom.degree(letter) > 0
    }

    /// Whether it has at most so many monomials, with coefficients of at most so many bits.
    pub fn is_within(&self, (monomials, bits): (usize, u64)) -> bool {
        self.numer.terms().len() + self.denom.terms().len() <= monomials
            && self.numer.height().max(self.denom.height()) <= bits
    }

    pub fn as_rational(&self) -> Option<Rational> {
        Some(Rational::coprime(self.numer.as_integer()?, self.denom.as_integer()?))
    }

    /// If it is a polynomial in this letter alone.
    pub fn as_poly(&self, letter: Letter) -> Option<Poly> {
        let numers = self.numer.coefficients(letter).iter().map(Sparse::as_integer).collect::<Option<_>>()?;
        Some(Poly::from_integers(numers, self.denom.as_integer()?))
    }

    /// Of letter⁰, letter¹, … up to the degree, if it is a polynomial in that letter.
    pub fn coefficients(&self, letter: Letter) -> Option<Vec<Self>> {
        (self.denom.degree(letter) == 0)
            .then(|| self.numer.coefficients(letter).iter().map(|c| Self::new(c, &self.denom)).collect())
    }

    /// The degree of the numerator less that of the denominator.
    pub fn degree(&self, letter: Letter) -> i64 {
        self.numer.degree(letter) as i64 - self.denom.degree(letter) as i64
    }

    /// The limit of self/letter^degree.
    pub fn leading(&self, letter: Letter) -> Self {
        let [numer, denom] = [&self.numer, &self.denom].map(|p| p.coefficients(letter).pop().unwrap_or_default());
        Self::new(&numer, &denom)
    }

    /// With the value put for the letter; `None` if the denominator then vanishes.
    pub fn at(&self, letter: Letter, value: &Self) -> Option<Self> {
        let degree = self.numer.degree(letter).max(self.denom.degree(letter));
        let [numer, denom] =
            [&self.numer, &self.denom].map(|p| p.substituted(letter, [&value.numer, &value.denom], degree));
        (!denom.is_zero()).then(|| Self::new(&numer, &denom))
    }

    /// With scale·letter + shift for the letter. The scale must not be 0.
    pub fn moved(&self, letter: Letter, scale: i64, shift: impl Into<Self>) -> Self {
        self.at(letter, &(Self::letter(letter) * Self::from(scale) + shift.into()))
            .expect("this substitution has an inverse")
    }

    /// With letter + shift for the letter.
    pub fn shifted(&self, letter: Letter, shift: impl Into<Self>) -> Self {
        self.moved(letter, 1, shift)
    }

    /// For a negative exponent, self must not be 0.
    pub fn pow(&self, exponent: i64) -> Self {
        let [numer, denom] = [&self.numer, &self.denom].map(|p| p.pow(exponent.unsigned_abs() as usize));
        if exponent < 0 { Self::coprime(denom, numer) } else { Self { numer, denom } }
    }

    /// Henrici: only a factor that the denominators share can cancel.
    fn sum(&self, other: &Self) -> Self {
        let [shared, ours, theirs] = cofactors(&self.denom, &other.denom);
        let [_, numer, kept] = cofactors(&(&self.numer * &theirs + &other.numer * &ours), &shared);
        if numer.is_zero() { 0.into() } else { Self::coprime(numer, ours * kept * theirs) }
    }

    fn product(&self, other: &Self) -> Self {
        let [_, our_numer, their_denom] = cofactors(&self.numer, &other.denom);
        let [_, their_numer, our_denom] = cofactors(&other.numer, &self.denom);
        Self::coprime(our_numer * their_numer, our_denom * their_denom)
    }
}

operator!(Formula, Add, add, Formula::sum);
operator!(Formula, Sub, sub, |a, b| a.sum(&-b));
operator!(Formula, Mul, mul, Formula::product);
operator!(Formula, Div, div, |a, b| a.over(b).expect("division by zero"));

impl Neg for &Formula {
    type Output = Formula;
    fn neg(self) -> Formula {
        Formula { numer: -&self.numer, denom: self.denom.clone() }
    }
}

impl From<Sparse> for Formula {
    fn from(numer: Sparse) -> Self {
        Self { numer, denom: Sparse::constant(BigInt::ONE) }
    }
}

impl From<&Rational> for Formula {
    fn from(r: &Rational) -> Self {
        Self { numer: Sparse::constant(r.numer().clone()), denom: Sparse::constant(r.denom().clone()) }
    }
}

impl From<i64> for Formula {
    fn from(n: i64) -> Self {
        Sparse::constant(n.into()).into()
    }
}

impl Field for Formula {
    fn integer(&self, n: i64) -> Self {
        n.into()
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        Some(r.into())
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    fn negated(&self) -> Self {
        -self
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Option<Self> {
        (!other.is_zero()).then(|| self * other.pow(-1))
    }
}
