//! Terms of the series, added one by one.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::elementary::ln_rational;
use crate::algebra::approximate::magnitude::Magnitude;
use crate::algebra::exact::integer::{evaluate, log2};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::pace::pause_sometimes;
use num_bigint::BigInt;
use num_traits::One;
use std::f64::consts::LOG2_E;

/// In bits. Beyond this the exact sums cost more than the divisions that they save.
const LONGEST_DENOMINATOR: u64 = 2048;

/// ε^j g(j)/f(j), with x absorbed into f and g.
pub struct Head<'a> {
    pub f: Poly,
    pub g: Poly,
    eps: &'a Rational,
}

impl<'a> Head<'a> {
    pub fn new(f: &Poly, g: &Poly, eps: &'a Rational, x: &Rational) -> Self {
        Self { f: f.shifted(x), g: g.shifted(x), eps }
    }

    /// The sum of the first `count` terms, and ε^count. They are added exactly in blocks whose common denominator is
    /// no longer than the precision, so that one division serves many terms.
    pub async fn sum(&self, count: usize, precision: u32) -> (Ball, Ball) {
        let (one, [p, q]) = (Ball::one(precision), [self.eps.numer(), self.eps.denom()]);
        let scaled = |value: &Ball, n: BigInt, d: BigInt| match value.times(&one.big_integer(n)) {
            product if d.is_one() => product,
            product => product.over(&one.big_integer(d)).expect("an integer other than 0 is a unit"),
        };
        let bits_of_term = self.f.height() + self.f.degree() as u64 * BigInt::from(count).bits() + q.bits();
        let length = (u64::from(precision).min(LONGEST_DENOMINATOR) / bits_of_term).max(1) as usize;
        let (mut sum, mut weight) = (one.integer(0), one.clone());
        for first in (0..count).step_by(length) {
            let (block, mut numer, mut denom) = (first..count.min(first + length), BigInt::ZERO, BigInt::ONE);
            // By Horner's rule: the sum from j on is g/f, and ε times that from j + 1 on.
            for j in block.clone().rev() {
                let [f, g] = [&self.f, &self.g].map(|part| evaluate(part.numers(), &j.into()));
                numer = numer * (&f * p) + &denom * (g * q);
                denom *= f * q;
                pause_sometimes(j).await;
            }
            sum = sum.plus(&scaled(&weight, numer, denom));
            weight = scaled(&weight, p.pow(block.len() as u32), q.pow(block.len() as u32));
        }
        (scaled(&sum, self.f.denom().clone(), self.g.denom().clone()), weight)
    }

    /// For |ε| = e^−λ < 1, a number n of terms and a bound on the rest.
    ///
    /// With no pole |f(j)| ≥ 1/denom(f), and |g(j)| ≤ ‖g‖(1+j)^γ. From n ≥ 2γ/λ on these bounds on the
    /// terms fall by e^(−λ/2) a step, so they sum to at most 1 + 2/λ times the first.
    pub fn geometric_tail(&self, precision: u32) -> Option<(f64, Magnitude)> {
        if self.eps.is_integer() {
            return None;
        }
        let rate = (ln_rational(&self.eps.abs(), 64).log2_least() - 1e-6).exp2();
        let growth = self.g.degree() as f64;
        let log2_factor = |n: f64| growth * (1.0 + n).log2() + (1.0 + 2.0 / rate).log2() - n * rate * LOG2_E;
        let wanted = f64::from(precision) + self.f.height() as f64;
        let mut count = (2.0 * growth / rate).max(wanted / (rate * LOG2_E)).ceil();
        while count < 1e18 && log2_factor(count) > -wanted {
            count = (count * 1.05).ceil();
        }
        (count < 1e18)
            .then(|| (count, Magnitude::from_log2(self.g.log2_bound(0.0) + log2(self.f.denom()) + log2_factor(count))))
    }

    /// Roughly, in word operations.
    pub fn cost_of_term(&self, precision: u32) -> f64 {
        let m = self.f.degree() as f64;
        let (words, value_words) =
            (f64::from(precision) / 32.0, self.f.height().max(self.g.height()) as f64 / 32.0 + m / 2.0);
        let ratio_words = self.eps.bits() as f64 / 32.0;
        1000.0 + m * (50.0 + 2.0 * value_words) + words * (6.0 + (value_words + ratio_words).min(2.0 * words))
    }
}
