//! Floating point of any precision and unbounded exponent, in balanced digits of base B = 2²⁸.
//!
//! Exponents count whole digits and digits carry the sign, so no operation shifts or compares.
//! With p the precision, a product or quotient is within 2^(3−p) of its own size of the truth, and a
//! sum within 2^(3−p) of the size of its larger operand. That is because n ≥ p/28 + 1 digits are kept,
//! the first makes the size at least 0.49 of its unit, and the columns left out lie two digits lower.

use super::balanced::{self, assemble, split};
use super::field::Field;
use super::integer::div_rem;
use super::rational::Rational;
use num_bigint::BigInt;

const WIDTH: u32 = 28;
const BASE: f64 = (1u32 << WIDTH) as f64;
/// So many products of digits fit an `i64`.
const COLUMN_TERMS: usize = 256;

/// Σ digits_i · B^(exponent+i). Invariant: neither the first digit nor the last is 0.
#[derive(Clone, Debug)]
pub struct Float {
    /// The digits begin at `start`; moving them down would cost more than the arithmetic.
    buffer: Vec<i32>,
    start: usize,
    exponent: i64,
    precision: u32,
}

/// The digits kept for a precision.
fn length(precision: u32) -> usize {
    precision.div_ceil(WIDTH) as usize + 1
}

impl Float {
    pub fn one(precision: u32) -> Self {
        Self::normalised(vec![1], 0, precision)
    }

    /// n, to `precision` bits.
    pub fn from_integer(n: &BigInt, precision: u32) -> Self {
        let dropped = (n.bits() / u64::from(WIDTH)).saturating_sub(length(precision) as u64 + 2);
        let mut buffer = Vec::with_capacity((n.bits() / u64::from(WIDTH) - dropped) as usize + 3);
        balanced::digits::<WIDTH>(&(n >> (dropped * u64::from(WIDTH))), |digit| buffer.push(digit));
        Self::normalised(buffer, dropped as i64, precision)
    }

    pub fn precision(&self) -> u32 {
        self.precision
    }

    pub fn with_precision(&self, precision: u32) -> Self {
        let start = self.digits().len().saturating_sub(length(precision));
        Self::normalised(self.digits()[start..].to_vec(), self.exponent + start as i64, precision)
    }

    pub fn is_negative(&self) -> bool {
        self.digits().last().is_some_and(|&digit| digit < 0)
    }

    /// log2 |self| to the accuracy of an `f64`; −∞ for 0.
    pub fn log2(&self) -> f64 {
        let digits = self.digits();
        let leading = digits[digits.len().saturating_sub(3)..].iter().fold(0.0, |value, &digit| value / BASE + f64::from(digit));
        leading.abs().log2() + (self.top() * i64::from(WIDTH)) as f64
    }

    /// self · 2^power, exactly.
    pub fn doubled(&self, power: i64) -> Self {
        let columns = self.digits().iter().map(|&digit| i64::from(digit) << power.rem_euclid(WIDTH.into()));
        let exponent = self.exponent + power.div_euclid(WIDTH.into());
        Self { precision: self.precision, ..Self::normalised(carried(columns), exponent, u32::MAX - WIDTH) }
    }

    /// ⌊self⌋, exactly.
    pub fn floor(&self) -> BigInt {
        let shift = self.exponent * i64::from(WIDTH);
        if shift >= 0 { self.mantissa() << shift } else { self.mantissa() >> -shift }
    }

    fn digits(&self) -> &[i32] {
        &self.buffer[self.start..]
    }

    fn mantissa(&self) -> BigInt {
        assemble::<WIDTH>(&self.digits().iter().map(|&digit| digit.into()).collect::<Vec<i64>>())
    }

    /// The place of the leading digit.
    fn top(&self) -> i64 {
        self.exponent + self.digits().len() as i64 - 1
    }

    #[inline(always)]
    fn normalised(mut buffer: Vec<i32>, exponent: i64, precision: u32) -> Self {
        while buffer.pop_if(|digit| *digit == 0).is_some() {}
        let mut start = buffer.len().saturating_sub(length(precision));
        while buffer.get(start) == Some(&0) {
            start += 1;
        }
        Self { buffer, start, exponent: exponent + start as i64, precision }
    }

    /// self + a·b·B^place, for digits a and b other than 0, column by column from the lowest that matters.
    fn plus_product(&self, a: &[i32], b: &[i32], place: i64, precision: u32) -> Self {
        let (own, (a, b)) = (self.digits(), if a.len() <= b.len() { (a, b) } else { (b, a) });
        let (mut bottom, mut top) = (place, place + (a.len() + b.len()) as i64 - 2);
        if !own.is_empty() {
            (bottom, top) = (bottom.min(self.exponent), top.max(self.top()));
        }
        let bottom = bottom.max(top - length(precision) as i64 - 1);
        let mut buffer = Vec::with_capacity((top - bottom) as usize + 3);
        // Places beyond the digits, on either side, fall outside the slices.
        let index = |offset: i64| offset.clamp(i32::MIN.into(), i32::MAX.into()) as usize;
        let (mut own_index, mut column, mut carry) = (index(bottom - self.exponent), index(bottom - place), 0);
        for _ in 0..(top - bottom) as usize + 3 {
            let (mut sum, mut overflow) = (carry + own.get(own_index).map_or(0, |&digit| i64::from(digit)), 0);
            if column < a.len() + b.len() - 1 {
                let (mut from, end) = ((column + 1).saturating_sub(b.len()), a.len().min(column + 1));
                while end - from > COLUMN_TERMS {
                    let (digit, high) = split::<WIDTH>(sum + dot(&a[from..from + COLUMN_TERMS], &b[..=column - from]));
                    (sum, overflow, from) = (digit.into(), overflow + high, from + COLUMN_TERMS);
                }
                sum += dot(&a[from..end], &b[..=column - from]);
            }
            let (digit, high) = split::<WIDTH>(sum);
            buffer.push(digit);
            (carry, own_index, column) = (high + overflow, own_index.wrapping_add(1), column.wrapping_add(1));
        }
        Self::normalised(buffer, bottom, precision)
    }

    fn plus_multiple(&self, other: &Self, sign: i32) -> Self {
        if other.is_zero() { self.clone() } else { self.plus_product(&[sign], other.digits(), other.exponent, self.precision) }
    }

    /// Short division, which stops early where it is exact.
    fn over_digit(&self, divisor: i64, place: i64) -> Self {
        let (mut columns, mut rest) = (Vec::with_capacity(length(self.precision) + 3), 0);
        let mut digits = self.digits().iter().rev();
        while columns.len() < length(self.precision) + 3 && (rest != 0 || digits.len() > 0) {
            rest = (rest << WIDTH) + digits.next().map_or(0, |&digit| i64::from(digit));
            columns.push(rest / divisor);
            rest %= divisor;
        }
        let exponent = self.top() + 1 - columns.len() as i64 - place;
        Self::normalised(carried(columns.into_iter().rev()), exponent, self.precision)
    }
}

/// Σ a_i b_(last−i).
#[inline(always)]
fn dot(a: &[i32], b: &[i32]) -> i64 {
    a.iter().zip(b.iter().rev()).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum()
}

/// The digits of columns below 2⁶² in size.
fn carried(columns: impl ExactSizeIterator<Item = i64>) -> Vec<i32> {
    let (mut digits, mut carry) = (Vec::with_capacity(columns.len() + 2), 0);
    for column in columns.chain([0, 0]) {
        let digit;
        (digit, carry) = split::<WIDTH>(column + carry);
        digits.push(digit);
    }
    digits
}

impl Field for Float {
    fn integer(&self, n: i64) -> Self {
        match n.unsigned_abs() {
            0 => Self::normalised(Vec::new(), 0, self.precision),
            size if size < 1 << (WIDTH - 1) => Self::normalised(vec![n as i32], 0, self.precision),
            _ => Self::from_integer(&n.into(), self.precision),
        }
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        let wide = |n: &BigInt| Self::from_integer(n, self.precision + WIDTH);
        Some(wide(r.numer()).over(&wide(r.denom()))?.with_precision(self.precision))
    }

    fn is_zero(&self) -> bool {
        self.buffer.is_empty()
    }

    fn negated(&self) -> Self {
        Self { buffer: self.digits().iter().map(|digit| -digit).collect(), start: 0, ..*self }
    }

    fn plus(&self, other: &Self) -> Self {
        self.plus_multiple(other, 1)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(other, -1)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = self.integer(0);
        product.add_product(self, other);
        product
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            *self = self.plus_product(a.digits(), b.digits(), a.exponent + b.exponent, self.precision);
        }
    }

    fn over(&self, other: &Self) -> Option<Self> {
        match other.digits() {
            [] => None,
            [digit] => Some(self.over_digit((*digit).into(), other.exponent)),
            divisor => {
                // The quotient then has two digits more than are kept.
                let extra = (length(self.precision) + 2 + divisor.len()).saturating_sub(self.digits().len());
                let quotient = div_rem(&(self.mantissa() << (extra * WIDTH as usize)), &other.mantissa()).0;
                let mut quotient = Self::from_integer(&quotient, self.precision);
                quotient.exponent += self.exponent - other.exponent - extra as i64;
                Some(quotient)
            }
        }
    }
}
