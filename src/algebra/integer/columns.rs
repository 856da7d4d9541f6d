//! The inner loop of products and quotients: columns of a schoolbook product, summed in doubles.
//!
//! The sums are exact. A digit is at most 1.02·2²² in size, so 480 products of digits stay below 2⁵³,
//! where every integer is a double. With no carry between them, the sums can go two at a time.

use crate::algebra::balanced;
use num_bigint::BigInt;

pub const WIDTH: u32 = 23;
/// The columns summed at once.
pub const BLOCK: usize = 16;
const EXACT_TERMS: usize = 480;

/// The digits of n between two margins of `BLOCK` zeros.
pub fn padded_digits(n: &BigInt) -> Vec<f64> {
    let mut digits = Vec::with_capacity(n.bits() as usize / WIDTH as usize + 2 + 2 * BLOCK);
    digits.extend([0.0; BLOCK]);
    balanced::digits::<WIDTH>(n, |digit| digits.push(digit.into()));
    digits.extend([0.0; BLOCK]);
    digits
}

pub fn unpadded(digits: &[f64]) -> &[f64] {
    &digits[BLOCK..digits.len() - BLOCK]
}

/// Adds Σ_i a_i b_(column−i) to `sums`, for the columns from `first` on. `b` is padded.
pub fn add_columns(sums: &mut [i64; BLOCK], first: usize, a: &[f64], b: &[f64]) {
    let (mut from, end) = ((first + 1).saturating_sub(unpadded(b).len()), a.len().min(first + BLOCK));
    while from < end {
        let to = end.min(from + EXACT_TERMS);
        let partial = sliding_sums(&a[from..to], &b[first + BLOCK + 1 - to..first + 2 * BLOCK - from]);
        sums.iter_mut().zip(partial).for_each(|(sum, partial)| *sum += partial as i64);
        from = to;
    }
}

/// Σ_i a_(last−i) · b_(i+c) for each c below `BLOCK`.
#[cfg(not(target_arch = "wasm32"))]
fn sliding_sums(a: &[f64], b: &[f64]) -> [f64; BLOCK] {
    let mut sums = [0.0; BLOCK];
    for (digit, window) in a.iter().rev().zip(b.windows(BLOCK)) {
        sums.iter_mut().zip(window).for_each(|(sum, other)| *sum += digit * other);
    }
    sums
}

/// The same, spelt out: a build for size neither unrolls nor vectorises.
#[cfg(target_arch = "wasm32")]
#[target_feature(enable = "simd128")]
fn sliding_sums(a: &[f64], b: &[f64]) -> [f64; BLOCK] {
    use std::arch::wasm32::{f64x2, f64x2_add, f64x2_extract_lane, f64x2_mul, f64x2_splat};
    let mut pairs = [f64x2_splat(0.0); BLOCK / 2];
    let mut sums = [0.0; BLOCK];
    macro_rules! run {
        ($($pair:literal)*) => {
            for (digit, window) in a.iter().rev().zip(b.windows(BLOCK)) {
                let digit = f64x2_splat(*digit);
                $(pairs[$pair] = f64x2_add(pairs[$pair], f64x2_mul(digit, f64x2(window[2 * $pair], window[2 * $pair + 1])));)*
            }
            $((sums[2 * $pair], sums[2 * $pair + 1]) = (f64x2_extract_lane::<0>(pairs[$pair]), f64x2_extract_lane::<1>(pairs[$pair]));)*
        };
    }
    run!(0 1 2 3 4 5 6 7);
    sums
}
