//! Long integers with a short rational factor.

use crate::algebra::exact::integer::{Long, content, divide, lcm, multiply};
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::smooth::split_smooth;
use num_bigint::BigInt;

/// scale · numers.
pub struct Scaled {
    pub scale: Rational,
    pub numers: Vec<Long>,
}

impl Scaled {
    /// factor · numers/denom, with the scale in the form 1/n.
    pub fn new(factor: &BigInt, numers: &[BigInt], denom: &BigInt) -> Self {
        let numers: Vec<BigInt> = numers.iter().map(|n| multiply(n, factor)).collect();
        let common = content(denom, &numers);
        let numers = numers.iter().map(|n| Long::new(&divide(n, &common))).collect();
        Self { scale: Rational::coprime(BigInt::ONE, divide(denom, &common)), numers }
    }

    /// The product of scale and n, with all that n has of these primes moved to the scale. That will be near `likely`.
    pub fn stripped(scale: &Rational, n: &Long, primes: &BigInt, likely: &Rational) -> (Rational, BigInt) {
        let (smooth, rough) = split_smooth(&n.integer(), primes, (likely / scale).abs().numer());
        (scale * Rational::from(smooth), rough)
    }

    /// Cancels what the denominator of the scale shares with all the numerators.
    pub fn reduce(&mut self) {
        let numers: Vec<BigInt> = self.numers.iter().map(Long::integer).collect();
        let common = content(self.scale.denom(), &numers);
        self.numers = numers.iter().map(|n| Long::new(&divide(n, &common))).collect();
        self.scale = &self.scale * Rational::from(common);
    }
}

/// The largest rational of which all are integer multiples, and those integers. They must not all be 0.
pub fn common_measure(values: &[Rational]) -> (Rational, Vec<Long>) {
    let numer = content(&BigInt::ZERO, values.iter().map(Rational::numer));
    let denom = values.iter().fold(BigInt::ONE, |denom, value| lcm(&denom, value.denom()));
    let multiple = |value: &Rational| multiply(&divide(value.numer(), &numer), &divide(&denom, value.denom()));
    let multiples = values.iter().map(|value| Long::new(&multiple(value))).collect();
    (Rational::coprime(numer, denom), multiples)
}
