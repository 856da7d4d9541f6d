//! What `BigInt` lacks or does slowly. Its own gcd is binary; dashu's is Lehmer's.

use dashu_int::{UBig, Word, ops::Gcd};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The greatest common divisor, never negative; gcd(0, 0) = 0.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (large, small) = if a.bits() >= b.bits() { (a, b) } else { (b, a) };
    match small.magnitude().to_u64() {
        Some(0) => large.abs(),
        Some(1) => BigInt::one(),
        Some(word) => Integer::gcd(&word, &remainder(large.magnitude(), word)).into(),
        None => from_dashu(&to_dashu(large).gcd(to_dashu(small))),
    }
}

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
    let (quotient, rest) = a.div_rem(b);
    let common = gcd(b, &rest);
    let b = divide(b, &common);
    let a = if common.bits() <= 64 { divide(a, &common) } else { quotient * &b + rest / &common };
    (common, a, b)
}

/// The least common multiple of two positive integers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a * cofactors(a, b).2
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
    if d.is_one() { n.clone() } else { n / d }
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

fn remainder(n: &BigUint, modulus: u64) -> u64 {
    (n % modulus).iter_u64_digits().next().unwrap_or(0)
}

fn to_dashu(n: &BigInt) -> UBig {
    let words: Vec<Word> = if Word::BITS == 32 {
        n.iter_u32_digits().map(|digit| digit as Word).collect()
    } else {
        n.iter_u64_digits().map(|digit| digit as Word).collect()
    };
    UBig::from_words(&words)
}

fn from_dashu(n: &UBig) -> BigInt {
    BigInt::from_bytes_le(Sign::Plus, &n.to_le_bytes())
}
