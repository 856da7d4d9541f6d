//! Formulas with one square root of an integer.

use super::factor::factors;
use super::formula::Formula;
use super::sparse::Sparse;
use crate::algebra::exact::rational::{Rational, operator};
use crate::algebra::exact::squares::split_square;
use num_bigint::BigInt;
use num_traits::One;
use std::cmp::Ordering;
use std::f64::consts::LOG2_E;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// rational + surd·√radicand. Two that meet in an operation have one radicand, unless one of them has no root.
///
/// Invariant: the radicand is 1 if the surd is 0, and else no square.
#[derive(Clone, Debug, PartialEq)]
pub struct Quadratic {
    pub rational: Formula,
    pub surd: Formula,
    pub radicand: BigInt,
}

impl Quadratic {
    fn new(rational: Formula, surd: Formula, radicand: &BigInt) -> Self {
        if surd.is_zero() || radicand.is_one() {
            return (rational + surd).into();
        }
        Self { rational, surd, radicand: radicand.clone() }
    }

    /// A root of a square times a positive number. That of a number is not negative.
    pub fn sqrt(square: &Formula) -> Option<Self> {
        let whole = square.numer() * square.denom();
        if whole.is_zero() {
            return Some(0.into());
        }
        let (outside, radicand) = split_square(&whole.content());
        let halves = factors(&whole).into_iter().map(|(factor, multiplicity)| factor.pow(multiplicity / 2));
        let surd = Formula::new(&halves.fold(Sparse::constant(outside), |root, half| root * half), square.denom());
        Some(Self::new(0.into(), surd, &radicand)).filter(|root| (root * root).as_formula() == Some(square))
    }

    /// If it has no root.
    pub fn as_formula(&self) -> Option<&Formula> {
        self.surd.is_zero().then_some(&self.rational)
    }

    pub fn is_zero(&self) -> bool {
        self.as_formula().is_some_and(Formula::is_zero)
    }

    /// With a change made to both parts; `None` if it fails for one.
    pub fn map(&self, change: impl Fn(&Formula) -> Option<Formula>) -> Option<Self> {
        Some(Self::new(change(&self.rational)?, change(&self.surd)?, &self.radicand))
    }

    /// Of a number.
    pub fn sign(&self) -> Option<Ordering> {
        let [rational, surd] = self.numbers()?;
        let larger = if self.norm().as_rational()?.is_negative() { surd } else { rational };
        Some(larger.cmp(&Rational::ZERO))
    }

    /// log2 of the size of a number other than 0. Near 1 it comes from the excess, so that its leading digits are right.
    pub fn log2(&self) -> Option<f64> {
        let rough = self.rough_log2()?;
        if rough.abs() > 0.5 {
            return Some(rough);
        }
        let excess = self * &Self::from(self.sign()? as i64) - Self::from(1);
        let size = if excess.is_zero() { 0.0 } else { excess.rough_log2()?.exp2() };
        Some((size * f64::from(excess.sign()? as i8)).ln_1p() * LOG2_E)
    }

    /// Parts that cancel are found from the conjugate.
    fn rough_log2(&self) -> Option<f64> {
        let [rational, surd] = self.numbers()?;
        let [first, second] = [rational.log2(), surd.log2() + Rational::from(self.radicand.clone()).log2() / 2.0];
        let added = first.max(second) + (1.0 + (-(first - second).abs()).exp2()).log2();
        Some(if (rational * surd).is_negative() { self.norm().as_rational()?.log2() - added } else { added })
    }

    fn numbers(&self) -> Option<[Rational; 2]> {
        Some([self.rational.as_rational()?, self.surd.as_rational()?])
    }

    /// Its product with its conjugate.
    fn norm(&self) -> Formula {
        self.rational.pow(2) - self.surd.pow(2) * Formula::from(Sparse::constant(self.radicand.clone()))
    }

    fn sum(&self, other: &Self) -> Self {
        Self::new(&self.rational + &other.rational, &self.surd + &other.surd, (&self.radicand).max(&other.radicand))
    }

    fn product(&self, other: &Self) -> Self {
        let radicand = (&self.radicand).max(&other.radicand);
        let of_roots = &self.surd * &other.surd * Formula::from(Sparse::constant(radicand.clone()));
        let surd = &self.rational * &other.surd + &self.surd * &other.rational;
        Self::new(&self.rational * &other.rational + of_roots, surd, radicand)
    }

    fn inverse(&self) -> Self {
        let norm = self.norm();
        Self::new(&self.rational / &norm, -&(&self.surd / &norm), &self.radicand)
    }
}

operator!(Quadratic, Add, add, Quadratic::sum);
operator!(Quadratic, Sub, sub, |a, b| a.sum(&-b));
operator!(Quadratic, Mul, mul, Quadratic::product);
operator!(Quadratic, Div, div, |a, b| a.product(&b.inverse()));

impl Neg for &Quadratic {
    type Output = Quadratic;
    fn neg(self) -> Quadratic {
        Quadratic::new(-&self.rational, -&self.surd, &self.radicand)
    }
}

impl From<Formula> for Quadratic {
    fn from(rational: Formula) -> Self {
        Self { rational, surd: 0.into(), radicand: BigInt::ONE }
    }
}

impl From<&Formula> for Quadratic {
    fn from(rational: &Formula) -> Self {
        rational.clone().into()
    }
}

impl From<i64> for Quadratic {
    fn from(n: i64) -> Self {
        Formula::from(n).into()
    }
}
