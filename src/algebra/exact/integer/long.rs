//! Integers that stay in the digits of `columns`, so that a chain of products converts nothing.

use super::columns::{BLOCK, WIDTH, add_columns, padded_digits, unpadded};
use super::product::multiply;
use crate::algebra::exact::balanced::assemble;
use num_bigint::BigInt;

pub const BINARY: i64 = 1 << WIDTH;
/// So many products of digits fit a column of 64 bits.
const COLUMN_TERMS: usize = 1 << 18;
/// From these lengths on, Karatsuba's splitting beats the whole schoolbook product, and its lower half.
const SPLIT_FROM: usize = 900;
const SPLIT_LOW_FROM: usize = 2600;

/// Digits of either sign, least significant first, between two margins of `BLOCK` zeros.
///
/// Invariant: the last digit is not 0, and none is above BASE/2 in size.
#[derive(Clone, Debug)]
pub struct Long<const BASE: i64 = BINARY>(Vec<f64>);

/// Two factors.
pub type Pair<'a, const BASE: i64 = BINARY> = (&'a Long<BASE>, &'a Long<BASE>);

impl<const BASE: i64> Long<BASE> {
    /// The digits must be at most BASE/2 in size.
    pub fn of_digits(digits: &[f64]) -> Self {
        Self::trimmed([&[0.0; BLOCK], digits, &[0.0; BLOCK]].concat())
    }

    fn trimmed(mut padded: Vec<f64>) -> Self {
        while padded.len() > 2 * BLOCK && padded[padded.len() - BLOCK - 1] == 0.0 {
            padded.pop();
        }
        Self(padded)
    }

    pub fn digits(&self) -> &[f64] {
        unpadded(&self.0)
    }

    /// With n digits, the size is below BASE^n, and above BASE^(n−2).
    pub fn length(&self) -> usize {
        self.0.len() - 2 * BLOCK
    }

    /// The first `length` digits of Σ column_i · BASE^i. `add` adds the block of columns that starts at an index.
    pub fn of_columns(length: usize, add: &dyn Fn(&mut [i64; BLOCK], usize)) -> Self {
        let mut padded = vec![0.0; length + 2 * BLOCK];
        let (mut first, mut carry) = (0, 0);
        while first < length {
            let (mut sums, mut i) = ([0; BLOCK], 0);
            add(&mut sums, first);
            let digits = &mut padded[BLOCK + first..BLOCK + length.min(first + BLOCK)];
            while i < digits.len() {
                let column = sums[i % BLOCK] + carry;
                carry = if BASE == BINARY { (column + BASE / 2) >> WIDTH } else { floored::<BASE>(column + BASE / 2) };
                digits[i] = (column - carry * BASE) as i32 as f64;
                i += 1;
            }
            first += BLOCK;
        }
        Self::trimmed(padded)
    }

    /// The first `length` digits of Σ a·b. The shorter factors have at most `COLUMN_TERMS` digits in all.
    pub fn schoolbook(pairs: &[Pair<BASE>], length: usize) -> Self {
        let ordered = pairs.iter().map(|&(a, b)| if a.length() <= b.length() { (a, b) } else { (b, a) });
        let factors: Vec<(&[f64], &[f64])> = ordered.map(|(short, long)| (short.digits(), &long.0[..])).collect();
        Self::of_columns(length, &|sums, first| {
            for (short, long) in &factors {
                add_columns(sums, first, short, long);
            }
        })
    }

    /// Enough digits for Σ a·b, if there are fewer than BASE pairs.
    pub fn room(pairs: &[Pair<BASE>]) -> usize {
        pairs.iter().map(|(a, b)| a.length() + b.length()).max().unwrap_or(0) + 1
    }
}

/// ⌊n/BASE⌋ for n > −2⁶².
#[inline(always)]
fn floored<const BASE: i64>(n: i64) -> i64 {
    let offset = (1 << 62) / BASE + 1;
    (n.wrapping_add(offset * BASE) as u64 / BASE as u64) as i64 - offset
}

impl Long {
    pub fn new(n: &BigInt) -> Self {
        Self::trimmed(padded_digits(n))
    }

    pub fn integer(&self) -> BigInt {
        let (digits, mut i) = (self.digits(), 0);
        let columns = &mut vec![0; digits.len()][..];
        while i < digits.len() {
            (columns[i], i) = (digits[i] as i32 as i64, i + 1);
        }
        assemble::<WIDTH>(columns)
    }

    /// Σ a·b modulo BASE^length. That is the sum itself, if its size is below BASE^(length−1).
    pub fn low_sum(pairs: &[Pair], length: usize) -> Self {
        let shorter = pairs.iter().map(|(a, b)| a.length().min(b.length()).min(length));
        let split_from = if length < Self::room(pairs) { SPLIT_LOW_FROM } else { SPLIT_FROM };
        if shorter.clone().all(|digits| digits < split_from) && shorter.sum::<usize>() <= COLUMN_TERMS {
            return Self::schoolbook(pairs, length);
        }
        let products = pairs.iter().map(|(a, b)| multiply(&a.low(length).integer(), &b.low(length).integer()));
        Self::new(&products.sum()).low(length)
    }

    /// Σ a·b.
    pub fn sum(pairs: &[Pair]) -> Self {
        Self::low_sum(pairs, Self::room(pairs))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::sum(&[(self, other)])
    }

    fn low(&self, length: usize) -> Self {
        Self::of_digits(&self.digits()[..length.min(self.length())])
    }
}
