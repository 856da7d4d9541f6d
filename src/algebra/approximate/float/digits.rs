//! The loops of floating point, on balanced digits of base B = 2²⁸, most significant first.
//!
//! They index by hand: the site is built for size, and such a build leaves iterators as calls.

use crate::algebra::exact::balanced::split;

pub const WIDTH: u32 = 28;
pub const BASE: f64 = (1u32 << WIDTH) as f64;
/// So many products of digits fit a column.
pub const COLUMN_TERMS: usize = 256;
/// Up to this many digits, which is 476 bits of precision, nothing is allocated.
const SHORT: usize = 18;

/// Invariant: neither the first digit nor the last is 0.
#[derive(Clone, Debug)]
pub struct Digits {
    length: usize,
    short: [i32; SHORT],
    long: Option<Box<[i32]>>,
}

impl Digits {
    pub const ZERO: Self = Self { length: 0, short: [0; SHORT], long: None };

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    #[inline(always)]
    pub fn get(&self) -> &[i32] {
        match &self.long {
            Some(long) => long,
            None => self.short.split_at(self.length).0,
        }
    }

    /// Room for exactly `length` digits, which the caller fills.
    #[inline(always)]
    pub fn resized(&mut self, length: usize) -> &mut [i32] {
        if self.length != length && (length > SHORT || self.length > SHORT) {
            self.long = (length > SHORT).then(|| vec![0; length].into());
        }
        self.length = length;
        match &mut self.long {
            Some(long) => long,
            None => self.short.split_at_mut(length).0,
        }
    }

    /// Takes up to `most` digits from the columns, whose first two must be free for carries.
    /// Returns the index of the column of the leading digit.
    pub fn set(&mut self, columns: &mut [i64], most: usize) -> usize {
        carry(columns);
        let mut first = 0;
        while first < columns.len() && columns[first] == 0 {
            first += 1;
        }
        let mut end = if columns.len() - first > most { first + most } else { columns.len() };
        while end > first && columns[end - 1] == 0 {
            end -= 1;
        }
        let (digits, mut i) = (self.resized(end - first), 0);
        while i < digits.len() {
            digits[i] = columns[first + i] as i32;
            i += 1;
        }
        first
    }
}

/// Lends `count` columns of zeros.
#[inline(always)]
pub fn with_columns<T>(count: usize, work: impl FnOnce(&mut [i64]) -> T) -> T {
    let (mut short, mut long);
    work(if count <= SHORT + 8 {
        short = [0; SHORT + 8];
        short.split_at_mut(count).0
    } else {
        long = vec![0; count];
        &mut long
    })
}

#[inline(always)]
fn carry(columns: &mut [i64]) {
    let (mut i, mut high) = (columns.len(), 0);
    while i > 0 {
        i -= 1;
        let digit;
        (digit, high) = split::<WIDTH>(columns[i] + high);
        columns[i] = digit as i64;
    }
}

/// Adds factor · digits from column `start` on, as far as there are columns.
#[inline(always)]
pub fn add_row(columns: &mut [i64], start: usize, factor: i64, digits: &[i32]) {
    if start < columns.len() {
        let (columns, mut i) = (columns.split_at_mut(start).1, 0);
        let count = if digits.len() < columns.len() { digits.len() } else { columns.len() };
        while i < count {
            columns[i] += factor * digits[i] as i64;
            i += 1;
        }
    }
}

/// The same for the four factors that go with the columns from `start` on, in one pass.
#[inline(always)]
fn add_four_rows(columns: &mut [i64], start: usize, factors: [i64; 4], digits: &[i32]) {
    if start < columns.len() {
        let (columns, mut i) = (columns.split_at_mut(start).1, 0);
        let count = if digits.len() < columns.len() { digits.len() } else { columns.len() };
        // What the digits so far add to the next three columns.
        let [mut first, mut second, mut third] = [0; 3];
        while i < count {
            let digit = digits[i] as i64;
            columns[i] += first + factors[0] * digit;
            (first, second, third) = (second + factors[1] * digit, third + factors[2] * digit, factors[3] * digit);
            i += 1;
        }
        while i < columns.len() && i < count + 3 {
            columns[i] += first;
            (first, second, i) = (second, third, i + 1);
        }
    }
}

/// Adds sign·a·b from column `start` on. `room` counts the products that a column can still take.
pub fn add_product(columns: &mut [i64], room: &mut usize, start: usize, sign: i64, a: &[i32], b: &[i32]) {
    let ((mut rows, digits), mut start) = (if a.len() <= b.len() { (a, b) } else { (b, a) }, start);
    loop {
        if *room < 4 {
            carry(columns);
            *room = COLUMN_TERMS;
        }
        *room -= 4;
        let (factors, rest): ([i32; 4], &[i32]) = match *rows {
            [] => return,
            [only] => return add_row(columns, start, sign * only as i64, digits),
            [first, second] => ([first, second, 0, 0], &[]),
            [first, second, third] => ([first, second, third, 0], &[]),
            [first, second, third, fourth, ref rest @ ..] => ([first, second, third, fourth], rest),
        };
        let factors =
            [sign * factors[0] as i64, sign * factors[1] as i64, sign * factors[2] as i64, sign * factors[3] as i64];
        add_four_rows(columns, start, factors, digits);
        (rows, start) = (rest, start + 4);
    }
}

/// Turns the dividend, from column 2 on, into the quotient, and its last two columns into zeros.
///
/// Each digit is the rounded ratio of the top three columns to the top three digits. That is within
/// 2⁻¹⁹ of the true ratio, so the next digit is hardly over B/2. The divisor has at most `COLUMN_TERMS` digits.
pub fn divide(columns: &mut [i64], divisor: &[i32]) {
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let (inverse, mut i) = (1.0 / leading(divisor), 2);
    while i + 2 < columns.len() {
        let top = columns[i] as f64 + (columns[i + 1] as f64 + columns[i + 2] as f64 * (1.0 / BASE)) * (1.0 / BASE);
        // Adding ROUNDER leaves no bits for a fraction. `round_ties_even` would be a call on most processors.
        let digit = (top * inverse + ROUNDER - ROUNDER) as i64;
        add_row(columns, i, -digit, divisor);
        (columns[i], columns[i + 1]) = (digit, columns[i + 1] + (columns[i] << WIDTH));
        i += 1;
    }
    (columns[i], columns[i + 1]) = (0, 0);
}

/// The value in units of the first digit, to the accuracy of an `f64`.
pub fn leading(digits: &[i32]) -> f64 {
    match *digits {
        [] => 0.0,
        [first] => first as f64,
        [first, second] => first as f64 + second as f64 * (1.0 / BASE),
        [first, second, third, ..] => first as f64 + (second as f64 + third as f64 * (1.0 / BASE)) * (1.0 / BASE),
    }
}
