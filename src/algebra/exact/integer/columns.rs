//! The inner loop of products and quotients: columns of a schoolbook product, summed in doubles.
//!
//! The sums are exact. A digit is at most 5·10⁶ in size, so 360 products of digits stay below 2⁵³,
//! where every integer is a double. With no carry between them, the sums can go two at a time.

use crate::algebra::exact::balanced;
use num_bigint::BigInt;

/// With 64-bit words `BigInt` is as quick by itself. The tests compare the two on any machine.
pub const WORTHWHILE: bool = cfg!(any(target_pointer_width = "32", test));
pub const WIDTH: u32 = 23;
/// The columns summed at once.
pub const BLOCK: usize = 16;
const EXACT_TERMS: usize = 360;

/// The digits of n between two margins of `BLOCK` zeros.
pub fn padded_digits(n: &BigInt) -> Vec<f64> {
    let count = balanced::digit_count::<WIDTH>(n);
    let mut digits = vec![0.0; count + 2 * BLOCK];
    balanced::write_digits::<WIDTH, f64>(n, &mut digits[BLOCK..BLOCK + count]);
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
        add_windows(sums, &a[from..to], b, first + BLOCK - from, -1);
        from = to;
    }
}

/// Adds Σ_i a_i row_i, where each row starts `width` places after the last. `a` has 1 to `EXACT_TERMS` digits.
pub fn add_rows(sums: &mut [i64; BLOCK], a: &[f64], rows: &[f64], width: usize) {
    add_windows(sums, a, rows, 0, width as isize);
}

/// sums_c += Σ_i a_i · b_(start + i·step + c).
#[cfg(not(target_arch = "wasm32"))]
fn add_windows(sums: &mut [i64; BLOCK], a: &[f64], b: &[f64], mut start: usize, step: isize) {
    let mut partial = [0.0; BLOCK];
    for digit in a {
        partial.iter_mut().zip(&b[start..start + BLOCK]).for_each(|(sum, other)| *sum += digit * other);
        start = start.wrapping_add_signed(step);
    }
    sums.iter_mut().zip(partial).for_each(|(sum, partial)| *sum += partial as i64);
}

/// The same, spelt out: a build for size neither unrolls nor vectorises.
#[cfg(target_arch = "wasm32")]
#[target_feature(enable = "simd128")]
fn add_windows(sums: &mut [i64; BLOCK], a: &[f64], b: &[f64], start: usize, step: isize) {
    use std::arch::wasm32::{f64x2_add, f64x2_extract_lane, f64x2_mul, f64x2_splat, v128_load};
    let last = start as i64 + (a.len() as i64 - 1) * step as i64;
    assert!(last >= 0 && last.max(start as i64) + BLOCK as i64 <= b.len() as i64);
    macro_rules! load {
        ($place:expr) => {
            // SAFETY: only windows of digits of `a` are read. By the assertion the first and the last lie within b,
            // and so do those between. The load needs no alignment.
            unsafe { v128_load($place.cast()) }
        };
    }
    macro_rules! run {
        ($($pair:ident $offset:literal)*) => {
            $(let mut $pair = f64x2_splat(0.0);)*
            let (mut rest, mut window) = (a, b.as_ptr().wrapping_add(start));
            // In a product the windows of digits two apart differ by one pair, so they share their loads.
            while step == -1 && let [first, second, third, fourth, later @ ..] = rest {
                window = window.wrapping_sub(3);
                run!(@two first third 1 window, $($pair $offset)*);
                run!(@two second fourth 0 window, $($pair $offset)*);
                (rest, window) = (later, window.wrapping_sub(1));
            }
            while let [digit, later @ ..] = rest {
                let digit = f64x2_splat(*digit);
                $($pair = f64x2_add($pair, f64x2_mul(digit, load!(window.add($offset))));)*
                (rest, window) = (later, window.wrapping_offset(step));
            }
            $(
                sums[$offset] += f64x2_extract_lane::<0>($pair) as i64;
                sums[$offset + 1] += f64x2_extract_lane::<1>($pair) as i64;
            )*
        };
        (@two $near:ident $far:ident $place:literal $window:ident, $($pair:ident $offset:literal)*) => {
            let (near, far, mut loaded) = (f64x2_splat(*$near), f64x2_splat(*$far), load!($window.add($place)));
            $(
                $pair = f64x2_add($pair, f64x2_mul(far, loaded));
                loaded = load!($window.add($place + $offset + 2));
                $pair = f64x2_add($pair, f64x2_mul(near, loaded));
            )*
        };
    }
    run!(p0 0 p1 2 p2 4 p3 6 p4 8 p5 10 p6 12 p7 14);
}
