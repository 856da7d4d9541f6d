//! Binary floating point of any precision and unbounded exponent.
//!
//! Results are truncated. With p the precision, a product or quotient is within 2^(3−p) of its own
//! size of the truth, and a sum within 2^(3−p) of the size of its larger operand.

use super::field::Field;
use super::integer::log2;
use super::rational::Rational;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// mantissa · 2^exponent.
#[derive(Clone, Debug)]
pub struct Float {
    mantissa: BigInt,
    exponent: i64,
    precision: u32,
}

impl Float {
    pub fn one(precision: u32) -> Self {
        Self::new(BigInt::ONE, 0, precision)
    }

    /// mantissa · 2^exponent, truncated to `precision` bits.
    pub fn new(mut mantissa: BigInt, exponent: i64, precision: u32) -> Self {
        let excess = mantissa.bits().saturating_sub(precision.into());
        mantissa >>= excess;
        Self { mantissa, exponent: exponent + excess as i64, precision }
    }

    pub fn precision(&self) -> u32 {
        self.precision
    }

    pub fn with_precision(&self, precision: u32) -> Self {
        Self::new(self.mantissa.clone(), self.exponent, precision)
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    /// log2 |self| to the accuracy of an `f64`; −∞ for 0.
    pub fn log2(&self) -> f64 {
        log2(&self.mantissa) + self.exponent as f64
    }

    /// self · 2^power, exactly.
    pub fn doubled(mut self, power: i64) -> Self {
        self.exponent += power;
        self
    }

    /// ⌊self⌋, exactly.
    pub fn floor(&self) -> BigInt {
        self.scaled_to(0)
    }

    /// The least t with |self| < 2^t.
    fn top(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    fn scaled_to(&self, exponent: i64) -> BigInt {
        let shift = self.exponent - exponent;
        if shift >= 0 { &self.mantissa << shift } else { &self.mantissa >> -shift }
    }
}

impl Field for Float {
    fn integer(&self, n: i64) -> Self {
        Self::new(n.into(), 0, self.precision)
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        let wide = |n: &BigInt| Self::new(n.clone(), 0, self.precision + 8);
        Some(wide(r.numer()).over(&wide(r.denom()))?.with_precision(self.precision))
    }

    fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    fn negated(&self) -> Self {
        Self { mantissa: -&self.mantissa, ..*self }
    }

    fn plus(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.with_precision(self.precision);
        }
        let last_needed = self.top().max(other.top()) - i64::from(self.precision) - 2;
        let exponent = self.exponent.min(other.exponent).max(last_needed);
        Self::new(self.scaled_to(exponent) + other.scaled_to(exponent), exponent, self.precision)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent, self.precision)
    }

    fn over(&self, other: &Self) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        let shift = (u64::from(self.precision) + 1 + other.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let mut mantissa = (&self.mantissa << shift) / &other.mantissa;
        // An exact quotient such as 1/2 stays short, and so cheap to multiply by.
        let zeros = mantissa.trailing_zeros().unwrap_or(0);
        mantissa >>= zeros;
        Some(Self::new(mantissa, self.exponent - other.exponent - shift as i64 + zeros as i64, self.precision))
    }
}
