//! Rationals in lowest terms, on the fast gcd. `BigRational` is their form in the public API.

use super::integer::{cofactors, log2, multiply, to_decimal};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Invariant: the denominator is positive and prime to the numerator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rational {
    numer: BigInt,
    denom: BigInt,
}

impl Rational {
    pub const ZERO: Self = Self::coprime(BigInt::ZERO, BigInt::ONE);
    pub const ONE: Self = Self::coprime(BigInt::ONE, BigInt::ONE);

    /// numer/denom; the denominator must not be 0.
    pub fn new(numer: impl Into<BigInt>, denom: impl Into<BigInt>) -> Self {
        let (numer, denom) = (numer.into(), denom.into());
        assert!(!denom.is_zero(), "zero denominator");
        let (_, numer, denom) = cofactors(&numer, &denom);
        if denom.is_negative() { Self::coprime(-numer, -denom) } else { Self::coprime(numer, denom) }
    }

    /// For a pair that is known to satisfy the invariant.
    pub const fn coprime(numer: BigInt, denom: BigInt) -> Self {
        Self { numer, denom }
    }

    /// Reads what `Display` writes.
    pub fn from_text(text: &str) -> Option<Self> {
        let (numer, denom) = text.split_once('/').unwrap_or((text, "1"));
        let (numer, denom): (BigInt, BigInt) = (numer.parse().ok()?, denom.parse().ok()?);
        denom.is_positive().then(|| Self::new(numer, denom))
    }

    pub fn numer(&self) -> &BigInt {
        &self.numer
    }

    pub fn denom(&self) -> &BigInt {
        &self.denom
    }

    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.numer.is_one() && self.is_integer()
    }

    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    pub fn is_negative(&self) -> bool {
        self.numer.is_negative()
    }

    pub fn abs(&self) -> Self {
        Self::coprime(self.numer.abs(), self.denom.clone())
    }

    /// Towards −∞.
    pub fn floor(&self) -> BigInt {
        self.numer.div_floor(&self.denom)
    }

    /// 1/self, which must exist.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "reciprocal of zero");
        Self::coprime(&self.denom * self.numer.signum(), self.numer.abs())
    }

    /// self/other, quickly if the denominator of `self` is nearly the numerator of `other`: their
    /// common factor is prime to both remaining parts, so only what is left of the two can cancel.
    pub fn over_predecessor(&self, other: &Self) -> Self {
        let (shared, left, right) = cofactors(&self.denom, &other.numer);
        let small = Self::new(self.numer.clone(), right).times(&Self::new(other.denom.clone(), left));
        Self::coprime(small.numer, multiply(&small.denom, &multiply(&shared, &shared)))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        Self::coprime(self.numer.pow(exponent), self.denom.pow(exponent))
    }

    /// For a negative exponent, self must not be 0.
    pub fn signed_pow(&self, exponent: i64) -> Self {
        let power = self.pow(exponent.unsigned_abs() as u32);
        if exponent < 0 { power.recip() } else { power }
    }

    /// The bits of numerator and denominator together.
    pub fn bits(&self) -> u64 {
        self.numer.bits() + self.denom.bits()
    }

    /// log2 |self|, approximately.
    pub fn log2(&self) -> f64 {
        log2(&self.numer) - log2(&self.denom)
    }

    /// Approximately; for plots and cost estimates.
    pub fn to_f64(&self) -> f64 {
        self.log2().exp2() * if self.is_negative() { -1.0 } else { 1.0 }
    }

    pub fn to_big_rational(&self) -> BigRational {
        BigRational::new_raw(self.numer.clone(), self.denom.clone())
    }

    /// Henrici: only a factor that the denominators share can cancel.
    fn plus(&self, other: &Self) -> Self {
        let (shared, left, right) = cofactors(&self.denom, &other.denom);
        let (_, numer, kept) = cofactors(&(multiply(&self.numer, &right) + multiply(&other.numer, &left)), &shared);
        Self::coprime(numer, multiply(&multiply(&left, &kept), &right))
    }

    fn times(&self, other: &Self) -> Self {
        let (_, left_numer, right_denom) = cofactors(&self.numer, &other.denom);
        let (_, right_numer, left_denom) = cofactors(&other.numer, &self.denom);
        Self::coprime(multiply(&left_numer, &right_numer), multiply(&left_denom, &right_denom))
    }
}

/// Derives the owned and borrowed forms of an operator from a function of two references.
macro_rules! operator {
    ($type:ty, $trait:ident, $method:ident, $apply:expr) => {
        operator!(@one $type, $trait, $method, $apply, $type, $type);
        operator!(@one $type, $trait, $method, $apply, $type, &$type);
        operator!(@one $type, $trait, $method, $apply, &$type, $type);
        operator!(@one $type, $trait, $method, $apply, &$type, &$type);
    };
    (@one $type:ty, $trait:ident, $method:ident, $apply:expr, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = $type;
            fn $method(self, other: $right) -> $type {
                let apply: fn(&$type, &$type) -> $type = $apply;
                apply(std::borrow::Borrow::borrow(&self), std::borrow::Borrow::borrow(&other))
            }
        }
    };
}
pub(crate) use operator;

operator!(Rational, Add, add, Rational::plus);
operator!(Rational, Sub, sub, |a, b| a.plus(&-b.clone()));
operator!(Rational, Mul, mul, Rational::times);
operator!(Rational, Div, div, |a, b| a.times(&b.recip()));

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        Self::coprime(-self.numer, self.denom)
    }
}

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Self::coprime(n, BigInt::ONE)
    }
}

impl From<&Rational> for Rational {
    fn from(value: &Rational) -> Self {
        value.clone()
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numer * &other.denom).cmp(&(&other.numer * &self.denom))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&to_decimal(&self.numer))?;
        if self.is_integer() { Ok(()) } else { write!(out, "/{}", to_decimal(&self.denom)) }
    }
}
