//! Rational functions as sequences.

use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use num_bigint::BigInt;

/// The least integer from which on p is not 0, or `least` if that is larger. p must not be 0 itself.
pub fn past_zeros(p: &Poly, least: i64) -> BigInt {
    let integers = rational_roots(p).into_iter().filter(Rational::is_integer);
    integers.map(|root| root.floor() + 1).fold(least.into(), BigInt::max)
}

/// Likewise past the zeros and the poles; `None` if q is 0.
pub fn regular_from(q: &Quotient, least: i64) -> Option<BigInt> {
    (!q.is_zero()).then(|| past_zeros(&q.numer, least).max(past_zeros(&q.denom, least)))
}

/// Whether it has no zero and no pole at an integer from `first` on.
pub fn is_regular(q: &Quotient, first: i64) -> bool {
    regular_from(q, first) == Some(first.into())
}

pub fn has_no_pole(q: &Quotient, first: i64) -> bool {
    past_zeros(&q.denom, first) == first.into()
}

/// `None` at a pole.
pub fn value(q: &Quotient, n: i64) -> Option<Rational> {
    q.numer.at(&n.into()).over(&q.denom.at(&n.into()))
}

pub fn degree(q: &Quotient) -> i64 {
    q.numer.degree() as i64 - q.denom.degree() as i64
}

/// Σ_(m≥0) factor(m) · ratio(0) ⋯ ratio(m−1).
#[derive(Clone, Debug)]
pub struct Hypergeometric {
    pub ratio: Quotient,
    pub factor: Quotient,
}

/// How the terms of such a series behave, by the ratio test and Gauss's.
#[derive(Clone, Debug, PartialEq)]
pub enum Trend {
    /// The ratio tends to this, which is less than 1 in size.
    Falls(Rational),
    /// It is more than 1 in size in the end, or unbounded.
    Rises,
    /// The terms are asymptotic to a multiple of (±1)^m m^exponent.
    Power { alternates: bool, exponent: Rational },
}

impl Hypergeometric {
    /// The product of the ratios before `end`, and the sum of the terms from `first` to before `end`. `None` at a pole.
    pub fn partial(&self, first: i64, end: i64) -> Option<(Rational, Rational)> {
        (0..end).try_fold((Rational::ONE, Rational::ZERO), |(weight, sum), m| {
            let sum = if m < first { sum } else { sum + &weight * value(&self.factor, m)? };
            Some((weight * value(&self.ratio, m)?, sum))
        })
    }

    pub fn trend(&self) -> Trend {
        let Quotient { numer, denom } = &self.ratio;
        let limit = numer.coefficient(denom.degree());
        if numer.degree() > denom.degree() || limit.abs() > Rational::ONE {
            return Trend::Rises;
        }
        if limit.abs() < Rational::ONE {
            return Trend::Falls(limit);
        }
        let second = |p: &Poly| p.degree().checked_sub(1).map_or(Rational::ZERO, |i| p.coefficient(i) / p.leading());
        let exponent = second(numer) - second(denom) + Rational::from(degree(&self.factor));
        Trend::Power { alternates: limit.is_negative(), exponent }
    }
}

impl Trend {
    pub fn terms_vanish(&self) -> bool {
        matches!(self, Self::Falls(_)) || matches!(self, Self::Power { exponent, .. } if exponent.is_negative())
    }

    pub fn converges(&self) -> bool {
        match self {
            Self::Power { alternates: false, exponent } => *exponent < (-1).into(),
            _ => self.terms_vanish(),
        }
    }

    /// Whether the partial sums tend to infinity in size.
    pub fn escapes(&self) -> bool {
        match self {
            Self::Power { alternates: true, exponent } => *exponent > Rational::ZERO,
            _ => !self.converges(),
        }
    }
}
