//! Polynomials over ℚ, as integer coefficients over one denominator.

use crate::algebra::approximate::magnitude::Magnitude;
use crate::algebra::exact::integer::{content, divide, lcm, log2, multiply};
use crate::algebra::exact::rational::{Rational, operator};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::ops::{Add, Mul, Neg, Sub};

/// Invariant: no leading zero, and the denominator is positive and prime to the content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    numers: Vec<BigInt>,
    denom: BigInt,
}

impl Poly {
    pub const ZERO: Self = Self { numers: Vec::new(), denom: BigInt::ONE };

    /// From the coefficients of x⁰, x¹, ….
    pub fn new(coefficients: &[Rational]) -> Self {
        let denom = coefficients.iter().fold(BigInt::ONE, |denom, c| lcm(&denom, c.denom()));
        let mut numers: Vec<BigInt> = coefficients.iter().map(|c| c.numer() * divide(&denom, c.denom())).collect();
        trim(&mut numers);
        Self { numers, denom }
    }

    /// (Σ numers_i x^i)/denom, for denom > 0.
    pub fn from_integers(mut numers: Vec<BigInt>, denom: BigInt) -> Self {
        trim(&mut numers);
        let common = content(&denom, numers.iter().rev());
        Self { numers: numers.iter().map(|n| divide(n, &common)).collect(), denom: divide(&denom, &common) }
    }

    pub fn constant(c: &Rational) -> Self {
        Self::monomial(c, 0)
    }

    pub fn one() -> Self {
        Self::constant(&Rational::ONE)
    }

    /// c·x^power.
    pub fn monomial(c: &Rational, power: usize) -> Self {
        let mut numers = vec![BigInt::ZERO; power];
        numers.push(c.numer().clone());
        trim(&mut numers);
        Self { numers, denom: c.denom().clone() }
    }

    /// slope·x + constant.
    pub fn linear(slope: &Rational, constant: &Rational) -> Self {
        Self::new(&[constant.clone(), slope.clone()])
    }

    pub fn x() -> Self {
        Self::monomial(&Rational::ONE, 1)
    }

    /// x + c.
    pub fn x_plus(c: &Rational) -> Self {
        Self::new(&[c.clone(), Rational::ONE])
    }

    pub fn is_zero(&self) -> bool {
        self.numers.is_empty()
    }

    /// The degree, with 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.numers.len().saturating_sub(1)
    }

    pub fn numers(&self) -> &[BigInt] {
        &self.numers
    }

    pub fn denom(&self) -> &BigInt {
        &self.denom
    }

    /// 0 above the degree.
    pub fn coefficient(&self, power: usize) -> Rational {
        self.numers.get(power).map_or(Rational::ZERO, |n| Rational::new(n.clone(), self.denom.clone()))
    }

    /// The same as `coefficients`, each as `n` or `n/d`.
    pub fn coefficient_texts(&self) -> Vec<String> {
        self.coefficients().iter().map(ToString::to_string).collect()
    }

    /// From x⁰ up; none for 0.
    pub fn coefficients(&self) -> Vec<Rational> {
        (0..self.numers.len()).map(|power| self.coefficient(power)).collect()
    }

    /// 0 for the zero polynomial.
    pub fn leading(&self) -> Rational {
        self.coefficient(self.degree())
    }

    /// The mean of the complex roots, for a positive degree.
    pub fn centroid(&self) -> Rational {
        let m = self.degree();
        Rational::new(-&self.numers[m - 1], &self.numers[m] * m)
    }

    /// The bits of the longest integer in the representation.
    pub fn height(&self) -> u64 {
        self.numers.iter().map(BigInt::bits).fold(self.denom.bits(), u64::max)
    }

    /// log2 of Σ|c_i| ρ^i, rounded up: a bound on |self(z)| for |z| ≤ ρ.
    pub fn log2_bound(&self, log2_radius: f64) -> f64 {
        let terms = self
            .numers
            .iter()
            .enumerate()
            .map(|(i, n)| Magnitude::from_log2(log2(n) + i as f64 * log2_radius - log2(&self.denom)));
        terms.fold(Magnitude::ZERO, |sum, term| sum + term).log2()
    }

    /// 0 if even, 1 if odd, `None` if neither.
    pub fn parity(&self) -> Option<usize> {
        self.numers.iter().rev().skip(1).step_by(2).all(Zero::is_zero).then_some(self.degree() % 2)
    }

    pub fn scaled(&self, c: &Rational) -> Self {
        Self::from_integers(self.numers.iter().map(|n| multiply(n, c.numer())).collect(), &self.denom * c.denom())
    }

    /// Of a polynomial other than 0.
    pub fn monic(&self) -> Self {
        self.scaled(&self.leading().recip())
    }

    /// The multiple with coprime integer coefficients and a positive leading one.
    pub fn primitive(&self) -> Self {
        let Some(leading) = self.numers.last() else { return Self::ZERO };
        let common = content(leading, &self.numers) * leading.signum();
        Self { numers: self.numers.iter().map(|n| divide(n, &common)).collect(), denom: BigInt::ONE }
    }

    pub fn pow(&self, exponent: usize) -> Self {
        let numers = (0..exponent).fold(vec![BigInt::ONE], |power, _| convolve(&power, &self.numers));
        // Gauss's lemma: a power of a reduced polynomial is reduced.
        Self { numers, denom: self.denom.pow(exponent as u32) }
    }

    pub fn derivative(&self) -> Self {
        let numers = self.numers.iter().enumerate().skip(1).map(|(power, n)| n * power).collect();
        Self::from_integers(numers, self.denom.clone())
    }

    /// self(inner(x)).
    pub fn compose(&self, inner: &Self) -> Self {
        let (mut numers, mut scale) = (Vec::new(), BigInt::ONE);
        for (index, n) in self.numers.iter().rev().enumerate() {
            if index > 0 {
                scale *= &inner.denom;
            }
            numers = convolve(&numers, &inner.numers);
            numers.resize(numers.len().max(1), BigInt::ZERO);
            numers[0] += n * &scale;
        }
        Self::from_integers(numers, &self.denom * scale)
    }

    /// self(x + c).
    pub fn shifted(&self, c: &Rational) -> Self {
        self.compose(&Self::x_plus(c))
    }

    pub fn at(&self, x: &Rational) -> Rational {
        self.compose(&Self::constant(x)).coefficient(0)
    }

    /// Quotient and remainder; the divisor must not be 0.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let inverse = divisor.leading().recip();
        if divisor.degree() == 0 {
            return (self.scaled(&inverse), Self::ZERO);
        }
        let (mut quotient, mut rest) = (Self::ZERO, self.clone());
        while !rest.is_zero() && rest.degree() >= divisor.degree() {
            let part = Self::monomial(&(rest.leading() * &inverse), rest.degree() - divisor.degree());
            rest = rest - &part * divisor;
            quotient = quotient + part;
        }
        (quotient, rest)
    }

    fn sum(&self, other: &Self) -> Self {
        let denom = lcm(&self.denom, &other.denom);
        let mut numers = vec![BigInt::ZERO; self.numers.len().max(other.numers.len())];
        for summand in [self, other] {
            let scale = divide(&denom, &summand.denom);
            for (sum, n) in numers.iter_mut().zip(&summand.numers) {
                *sum += multiply(n, &scale);
            }
        }
        Self::from_integers(numers, denom)
    }
}

operator!(Poly, Add, add, Poly::sum);
operator!(Poly, Sub, sub, |a, b| a.sum(&-b));
operator!(Poly, Mul, mul, |a, b| Poly::from_integers(convolve(&a.numers, &b.numers), &a.denom * &b.denom));

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly { numers: self.numers.iter().map(|n| -n).collect(), denom: self.denom.clone() }
    }
}

/// The product of two integer polynomials.
pub fn convolve(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, left) in a.iter().enumerate().filter(|(_, n)| !n.is_zero()) {
        for (sum, right) in product[i..].iter_mut().zip(b) {
            *sum += multiply(left, right);
        }
    }
    product
}

fn trim(numers: &mut Vec<BigInt>) {
    numers.truncate(numers.iter().rposition(|n| !n.is_zero()).map_or(0, |degree| degree + 1));
}
