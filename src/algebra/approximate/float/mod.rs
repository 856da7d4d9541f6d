//! Floating point of any precision and unbounded exponent.
//!
//! Exponents count whole digits and digits carry the sign, so no operation shifts or compares.
//! With p the precision, a product or quotient is within 2^(3−p) of its own size of the truth, and a
//! sum within 2^(3−p) of the size of its larger operand. That is because n ≥ p/28 + 1 digits are kept,
//! the first makes the size at least 0.49 of its unit, and the columns left out lie two digits lower.

mod digits;

use crate::algebra::exact::balanced::{self, assemble};
use crate::algebra::exact::integer::div_rem;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::{Field, Product};
use digits::{COLUMN_TERMS, Digits, WIDTH, add_product, add_row, with_columns};
use num_bigint::BigInt;

/// Σ digits_i · 2^(28·(top − i)).
#[derive(Clone, Debug)]
pub struct Float {
    digits: Digits,
    top: i64,
    precision: u32,
}

impl Float {
    pub fn one(precision: u32) -> Self {
        Self::zero(precision).integer(1)
    }

    /// n, to `precision` bits.
    pub fn from_integer(n: &BigInt, precision: u32) -> Self {
        let mut float = Self::zero(precision);
        let dropped = (n.bits() / u64::from(WIDTH)).saturating_sub(float.length() as u64 + 2);
        let kept = n >> (dropped * u64::from(WIDTH));
        let count = balanced::digit_count::<WIDTH>(&kept) + 2;
        with_columns(count, |columns| {
            balanced::write_digits::<WIDTH, i64>(&kept, columns);
            columns.reverse();
            float.set(columns, dropped as i64 + count as i64 - 3);
        });
        float
    }

    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// Truncated, if the precision is lower.
    pub fn with_precision(&self, precision: u32) -> Self {
        let mut float = Self::zero(precision);
        float.accumulate(&[1], self.digits.get(), self.top);
        float
    }

    pub fn is_negative(&self) -> bool {
        matches!(self.digits.get(), [..0, ..])
    }

    /// log2 |self| to the accuracy of an `f64`; −∞ for 0.
    pub fn log2(&self) -> f64 {
        digits::leading(self.digits.get()).abs().log2() + (self.top * i64::from(WIDTH)) as f64
    }

    /// self/other to within 2⁻⁴⁹ of its size, if a double holds that.
    #[cfg(feature = "programs")]
    pub fn rough_ratio(&self, other: &Self) -> Option<f64> {
        let power = i32::try_from((self.top - other.top) * i64::from(WIDTH)).ok().filter(|power| power.abs() < 900)?;
        Some(digits::leading(self.digits.get()) / digits::leading(other.digits.get()) * 2f64.powi(power))
            .filter(|ratio| ratio.is_normal())
    }

    /// self · 2^power, exactly: the result may have a digit more than its precision calls for.
    pub fn doubled(&self, power: i64) -> Self {
        let (mut result, digits) = (Self::zero(self.precision), self.digits.get());
        with_columns(digits.len() + 2, |columns| {
            add_row(columns, 2, 1 << power.rem_euclid(WIDTH.into()), digits);
            result.top = self.top + power.div_euclid(WIDTH.into()) + 2 - result.digits.set(columns, usize::MAX) as i64;
        });
        result
    }

    /// ⌊self⌋, exactly.
    pub fn floor(&self) -> BigInt {
        let (mantissa, shift) = (self.mantissa(), self.bottom() * i64::from(WIDTH));
        if shift >= 0 { mantissa << shift } else { mantissa >> -shift }
    }

    #[inline(always)]
    fn zero(precision: u32) -> Self {
        Self { digits: Digits::ZERO, top: 0, precision }
    }

    /// The number of digits kept.
    #[inline(always)]
    fn length(&self) -> usize {
        (self.precision as usize + 2 * WIDTH as usize - 1) / WIDTH as usize
    }

    /// The place of the last digit.
    #[inline(always)]
    fn bottom(&self) -> i64 {
        self.top + 1 - self.digits.get().len() as i64
    }

    fn mantissa(&self) -> BigInt {
        assemble::<WIDTH>(&self.digits.get().iter().rev().map(|&digit| digit.into()).collect::<Vec<i64>>())
    }

    /// From columns of which the third has the place `top`.
    #[inline(always)]
    fn set(&mut self, columns: &mut [i64], top: i64) {
        self.top = top + 2 - self.digits.set(columns, self.length()) as i64;
    }

    /// self += a·b, where the product of the first digits has the place `place`.
    fn accumulate(&mut self, a: &[i32], b: &[i32], place: i64) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let (mut top, mut bottom) = (place, place + 2 - (a.len() + b.len()) as i64);
        if !self.is_zero() {
            (top, bottom) = (
                if self.top > top { self.top } else { top },
                if self.bottom() < bottom { self.bottom() } else { bottom },
            );
        }
        let count = if top - bottom > self.length() as i64 { self.length() + 4 } else { (top - bottom) as usize + 3 };
        let column = |place: i64| if top - place < count as i64 { (top - place) as usize + 2 } else { count };
        with_columns(count, |columns| {
            if !self.is_zero() {
                add_row(columns, column(self.top), 1, self.digits.get());
            }
            add_product(columns, &mut { COLUMN_TERMS }, column(place), 1, a, b);
            self.set(columns, top);
        });
    }

    fn plus_multiple(&self, other: &Self, sign: i32) -> Self {
        let mut sum = self.clone();
        sum.accumulate(&[sign], other.digits.get(), other.top);
        sum
    }

    /// By integer division, whose quotient has two digits more than are kept.
    fn over_long(&self, other: &Self) -> Self {
        let extra = (self.length() + 2 + other.digits.get().len()).saturating_sub(self.digits.get().len());
        let quotient = div_rem(&(self.mantissa() << (extra * WIDTH as usize)), &other.mantissa()).0;
        let mut quotient = Self::from_integer(&quotient, self.precision);
        quotient.top += self.bottom() - other.bottom() - extra as i64;
        quotient
    }
}

impl Field for Float {
    fn integer(&self, n: i64) -> Self {
        let mut float = Self::zero(self.precision);
        match n.unsigned_abs() {
            0 => (),
            size if size < 1 << (WIDTH - 1) => float.digits.resized(1)[0] = n as i32,
            _ => return Self::from_integer(&n.into(), self.precision),
        }
        float
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        let wide = |n: &BigInt| Self::from_integer(n, self.precision + WIDTH);
        Some(wide(r.numer()).over(&wide(r.denom()))?.with_precision(self.precision))
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    fn negated(&self) -> Self {
        let mut negated = self.clone();
        for digit in negated.digits.resized(self.digits.get().len()) {
            *digit = -*digit;
        }
        negated
    }

    fn plus(&self, other: &Self) -> Self {
        self.plus_multiple(other, 1)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(other, -1)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::zero(self.precision);
        product.add_product(self, other);
        product
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            self.accumulate(a.digits.get(), b.digits.get(), a.top + b.top);
        }
    }

    /// With one rounding.
    fn two_products(&self, a: &Self, other: &Self, b: &Self) -> Self {
        if self.is_zero() || a.is_zero() || other.is_zero() || b.is_zero() {
            return self.times(a).plus(&other.times(b));
        }
        let (mut sum, first, second) = (Self::zero(self.precision), self.top + a.top, other.top + b.top);
        let (top, count) = (if first > second { first } else { second }, self.length() + 4);
        let column = |place: i64| if top - place < count as i64 { (top - place) as usize + 2 } else { count };
        with_columns(count, |columns| {
            let mut room = COLUMN_TERMS;
            add_product(columns, &mut room, column(first), 1, self.digits.get(), a.digits.get());
            add_product(columns, &mut room, column(second), 1, other.digits.get(), b.digits.get());
            sum.set(columns, top);
        });
        sum
    }

    /// With one rounding, which is within 2^(3−p) of the size of the largest product, times their number.
    fn set_sum(&mut self, known: &[Self], products: &[Product]) {
        let (mut top, mut rest) = (i64::MIN, products);
        while let [product, later @ ..] = rest {
            let (a, b) = (&known[product.left], &known[product.right]);
            if a.top + b.top > top && !a.is_zero() && !b.is_zero() {
                top = a.top + b.top;
            }
            rest = later;
        }
        // The products of a sum that is 0 have no place.
        let top = if top == i64::MIN { 0 } else { top };
        with_columns(self.length() + 4, |columns| {
            let (mut room, mut rest) = (COLUMN_TERMS, products);
            while let [product, later @ ..] = rest {
                let (a, b) = (&known[product.left], &known[product.right]);
                let (below, sign) = ((top - (a.top + b.top)) as u64, if product.is_negated { -1 } else { 1 });
                if below < columns.len() as u64 {
                    match (below as usize + 2, b.digits.get()) {
                        (start, &[only]) if room > 0 => {
                            add_row(columns, start, sign * only as i64, a.digits.get());
                            room -= 1;
                        }
                        (start, b) => add_product(columns, &mut room, start, sign, a.digits.get(), b),
                    }
                }
                rest = later;
            }
            self.set(columns, top);
        });
    }

    fn over(&self, other: &Self) -> Option<Self> {
        let (mut quotient, divisor) = (Self::zero(self.precision), other.digits.get());
        match divisor.len() {
            0 => return None,
            1..=COLUMN_TERMS => with_columns(self.length() + 6, |columns| {
                add_row(columns, 2, 1, self.digits.get());
                digits::divide(columns, divisor);
                quotient.set(columns, self.top - other.top);
            }),
            _ => return Some(self.over_long(other)),
        }
        Some(quotient)
    }
}
