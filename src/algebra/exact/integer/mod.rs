//! The operations on long integers that the exact engine spends its time in.
//!
//! In wasm, `BigInt` multiplies 32 bits at a time along a chain of carries, and its gcd is binary.
//! These give the same results, which the tests check, several times faster.

mod columns;
mod decimal;
mod division;
mod divisor;
mod lehmer;
mod long;
mod product;

pub use decimal::to_decimal;
pub use division::div_rem;
pub use divisor::{Combination, Divisor};
pub use lehmer::gcd;
pub use long::{Long, Pair};
pub use product::multiply;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// (g, a/g, b/g) with g = gcd(a, b), for a and b not both 0. One long division serves all three, so
/// the cost is little more than that division where one number nearly divides the other.
pub fn cofactors(a: &BigInt, b: &BigInt) -> (BigInt, BigInt, BigInt) {
    if a.bits() < b.bits() {
        let (common, b, a) = cofactors(b, a);
        return (common, a, b);
    }
    if b.bits() <= 64 {
        let common = gcd(a, b);
        let (a, b) = (divide(a, &common), divide(b, &common));
        return (common, a, b);
    }
    let (quotient, rest) = div_rem(a, b);
    let common = gcd(b, &rest);
    let b = divide(b, &common);
    let a = if common.bits() <= 64 { divide(a, &common) } else { multiply(&quotient, &b) + divide(&rest, &common) };
    (common, a, b)
}

/// The least common multiple of two positive integers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    multiply(a, &cofactors(a, b).2)
}

/// The gcd of `first` and all of `rest`.
pub fn content<'a>(first: &BigInt, rest: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = first.abs();
    for n in rest {
        if common.is_one() {
            break;
        }
        common = gcd(&common, n);
    }
    common
}

/// n/d, where d divides n.
pub fn divide(n: &BigInt, d: &BigInt) -> BigInt {
    if d.is_one() { n.clone() } else { div_rem(n, d).0 }
}

/// log2 |n| to the accuracy of an `f64`; −∞ for 0.
pub fn log2(n: &BigInt) -> f64 {
    let below = n.iter_u64_digits().len().saturating_sub(2);
    let top = n.iter_u64_digits().rev().take(2).fold(0.0, |top, digit| top * 2f64.powi(64) + digit as f64);
    top.log2() + 64.0 * below as f64
}

/// Σ c_i t^i for coefficients from t⁰ up.
pub fn evaluate(coefficients: &[BigInt], t: &BigInt) -> BigInt {
    coefficients.iter().rev().fold(BigInt::zero(), |value, c| value * t + c)
}

/// The residue of n in (−modulus/2, modulus/2].
pub fn balanced(n: &BigInt, modulus: &BigInt) -> BigInt {
    let residue = n.mod_floor(modulus);
    if (&residue << 1) > *modulus { residue - modulus } else { residue }
}
