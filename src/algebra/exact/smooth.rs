//! The part of an integer that is made of given primes.

use super::integer::{cofactors, divide, gcd, multiply};
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// (w, n/w), where w > 0 has only primes of `primes`, and n/w has none of them; w = 1 for n = 0.
/// It is quickest if w is near `likely`, which must have only such primes too.
pub fn split_smooth(n: &BigInt, primes: &BigInt, likely: &BigInt) -> (BigInt, BigInt) {
    let (mut smooth, mut rough) = (BigInt::ONE, n.clone());
    // Invariant: every one of the primes that divides `rough` divides `suspects`, which divides `trial`.
    let (mut suspects, mut trial) = (primes.clone(), multiply(likely, primes));
    while !suspects.is_one() && !rough.is_zero() {
        let (common, rest, unused) = cofactors(&rough, &trial);
        // A prime that is left over in the trial is used up in n.
        suspects = divide(&suspects, &gcd(&suspects, &unused));
        trial = multiply(&suspects.pow(4), &gcd(&common, &suspects.pow(8)));
        (smooth, rough) = (multiply(&smooth, &common), rest);
    }
    (smooth, rough)
}
