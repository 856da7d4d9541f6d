//! Arithmetic modulo a prime below 2³¹.

use super::rational::Rational;
use crate::algebra::field::{Field, Product};
use num_bigint::BigInt;
use num_traits::Signed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue {
    value: u32,
    prime: u32,
}

impl Residue {
    pub fn one(prime: u32) -> Self {
        Self { value: 1, prime }
    }

    /// The representative from 0 to the prime less 1.
    pub fn value(self) -> u32 {
        self.value
    }

    /// n modulo the prime of `self`.
    pub fn big_integer(self, n: &BigInt) -> Self {
        let residue = self.with((n.magnitude() % self.prime).iter_u64_digits().next().unwrap_or(0));
        if n.is_negative() { residue.negated() } else { residue }
    }

    fn with(self, value: u64) -> Self {
        Self { value: (value % u64::from(self.prime)) as u32, ..self }
    }

    /// Extended Euclid, keeping r ≡ t·value.
    fn inverse(self) -> Option<Self> {
        let (mut r, mut t) = ((self.prime, self.value), (0i64, 1i64));
        while r.1 != 0 {
            let quotient = r.0 / r.1;
            r = (r.1, r.0 - quotient * r.1);
            t = (t.1, t.0 - i64::from(quotient) * t.1);
        }
        (r.0 == 1).then(|| self.integer(t.0))
    }
}

impl Field for Residue {
    fn integer(&self, n: i64) -> Self {
        Self { value: n.rem_euclid(self.prime.into()) as u32, ..*self }
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        self.big_integer(r.numer()).over(&self.big_integer(r.denom()))
    }

    fn is_zero(&self) -> bool {
        self.value == 0
    }

    fn negated(&self) -> Self {
        Self { value: if self.value == 0 { 0 } else { self.prime - self.value }, ..*self }
    }

    fn plus(&self, other: &Self) -> Self {
        let sum = self.value + other.value;
        Self { value: sum.min(sum.wrapping_sub(self.prime)), ..*self }
    }

    fn times(&self, other: &Self) -> Self {
        self.with(u64::from(self.value) * u64::from(other.value))
    }

    fn set_sum(&mut self, known: &[Self], mut products: &[Product]) {
        // The sum stays below twice the square of the prime, which is below 2⁶³.
        let (mut sum, twice_square) = (0, 2 * u64::from(self.prime).pow(2));
        while let [product, later @ ..] = products {
            let (a, b) = (known[product.left].value, known[product.right].value);
            sum += u64::from(if product.is_negated { self.prime - a } else { a }) * u64::from(b);
            products = later;
            sum = if sum >= twice_square { sum - twice_square } else { sum };
        }
        *self = self.with(sum);
    }

    fn over(&self, other: &Self) -> Option<Self> {
        Some(self.times(&other.inverse()?))
    }
}

pub fn is_prime(n: u32) -> bool {
    n == 2 || (n > 2 && n % 2 == 1 && (3..=n.isqrt()).step_by(2).all(|d| !n.is_multiple_of(d)))
}

/// The primes below 2³¹, largest first.
pub fn large_primes() -> impl Iterator<Item = u32> {
    (2..1 << 31).rev().filter(|&n| is_prime(n))
}
