//! The squares in an integer, as far as they are seen without factoring it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// (s, t) with n = s² t, for n ≥ 0. The square of a large prime is found if no large prime has an odd power.
pub fn split_square(n: &BigInt) -> (BigInt, BigInt) {
    let (mut outside, mut inside, mut rest) = (BigInt::ONE, BigInt::ONE, n.clone());
    for p in (2u32..1000).filter(|_| !n.is_zero()) {
        while rest.is_multiple_of(&(p * p).into()) {
            (outside, rest) = (outside * p, rest / (p * p));
        }
        if rest.is_multiple_of(&p.into()) {
            (inside, rest) = (inside * p, rest / p);
        }
    }
    let root = rest.sqrt();
    if &root * &root == rest { (outside * root, inside) } else { (outside, inside * rest) }
}
