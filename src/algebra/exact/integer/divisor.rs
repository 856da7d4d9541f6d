//! Quotients that are known to be integers, from the low digits alone.
//!
//! Modulo a power of 2, division by an odd number is a product, and a product costs half as much as in full.
//! A power above the size of the quotient gives the quotient itself.

use super::long::{BINARY, Long, Pair};
use std::sync::Mutex;

/// Digits beyond those that a quotient can have. They are 0, unless the division is not exact after all.
const GUARD: usize = 3;

/// An odd number, with its inverse as far as that has been needed.
pub struct Divisor {
    value: Long,
    /// The digits of 1/value, with any zeros at their end. The public iterator of terms holds this, and is `Sync`.
    inverse: Mutex<Vec<f64>>,
}

impl Divisor {
    pub fn new(odd: Long) -> Self {
        let lowest = odd.digits()[0] as i64;
        // An odd number is its own inverse modulo 8, and each round doubles the bits.
        let inverse = (0..3).fold(lowest, |x, _| x.wrapping_mul(2i64.wrapping_sub(lowest.wrapping_mul(x))));
        let digit = (inverse.rem_euclid(BINARY) + BINARY / 2) % BINARY - BINARY / 2;
        Self { value: odd, inverse: Mutex::new(vec![digit as f64]) }
    }

    pub fn value(&self) -> &Long {
        &self.value
    }

    /// (Σ a·b)/self, which must be an integer.
    pub fn quotient(&self, pairs: &[Pair]) -> Long {
        let length = self.room(Long::room(pairs), 1);
        guarded(Long::low_sum(&[(&Long::low_sum(pairs, length), &self.inverse(length))], length), length)
    }

    /// (Σ scalar · vector)/self^power for a power of 1 or 2. Its entries must be integers.
    pub fn combination(&self, power: usize, scalars: &[Long], vectors: &[&[Long]]) -> Combination {
        let longest = |vector: &[Long]| vector.iter().map(Long::length).max().unwrap_or(0);
        let dividend = scalars.iter().zip(vectors).map(|(scalar, vector)| scalar.length() + longest(vector)).max();
        let length = self.room(dividend.unwrap_or(0) + 1, power);
        let mut inverse = self.inverse(length);
        if power == 2 {
            inverse = Long::low_sum(&[(&inverse, &inverse)], length);
        }
        Combination {
            ratios: scalars.iter().map(|scalar| Long::low_sum(&[(scalar, &inverse)], length)).collect(),
            length,
        }
    }

    /// For the quotient by self^power of a dividend with room for its digits. The divisor is above 0.49·BASE^(length−1).
    fn room(&self, dividend: usize, power: usize) -> usize {
        (dividend + 1).saturating_sub(power * (self.value.length() - 1)) + GUARD
    }

    /// Newton's step: if value·x = 1 + e·BASE^n, then the next n digits of x are those of −e·x.
    fn inverse(&self, length: usize) -> Long {
        let mut digits = self.inverse.lock().expect("nothing below panics");
        while digits.len() < length {
            let (known, mut next) = (digits.len(), length);
            while next > 2 * known {
                next = next.div_ceil(2);
            }
            let x = Long::of_digits(&digits);
            let product = Long::low_sum(&[(&self.value, &x)], next);
            let excess = Long::of_digits(product.digits().get(known..).unwrap_or_default());
            digits.extend(Long::low_sum(&[(&excess, &x)], next - known).digits().iter().map(|digit| -digit));
            digits.resize(next, 0.0);
        }
        Long::of_digits(&digits[..length])
    }
}

/// The scalars of a combination over its divisor, modulo BASE^length.
pub struct Combination {
    ratios: Vec<Long>,
    length: usize,
}

impl Combination {
    /// For the vectors that it was made for.
    pub fn entry(&self, vectors: &[&[Long]], index: usize) -> Long {
        let pairs: Vec<Pair> = self.ratios.iter().zip(vectors).map(|(ratio, vector)| (ratio, &vector[index])).collect();
        guarded(Long::low_sum(&pairs, self.length), self.length)
    }
}

fn guarded(quotient: Long, length: usize) -> Long {
    assert!(quotient.length() + GUARD <= length, "a division that is exact by theory left a remainder");
    quotient
}
