//! S(x) as an enclosure, computed without the fraction: a head of terms and a bounded tail.

use super::Series;
use super::obstacle::Obstacle;
use super::tail::Tail;
use crate::algebra::ball::Ball;
use crate::algebra::elementary::ln_rational;
use crate::algebra::field::Field;
use crate::algebra::integer::{evaluate, log2};
use crate::algebra::magnitude::Magnitude;
use crate::algebra::poly::Poly;
use crate::algebra::rational::Rational;
use crate::pace::pause_sometimes;
use num_bigint::BigInt;
use std::f64::consts::{LOG2_E, LOG10_2};

/// The most word operations that a head may take: some seconds.
const HEAD_BUDGET: f64 = 4e9;

/// Bits for the rounding errors of a long head.
const GUARD_BITS: u32 = 32;

pub fn refuse_pole(series: &Series, x: &Rational) -> Result<(), Obstacle> {
    series.pole(x).map_or(Ok(()), |j| Err(Obstacle::Pole { x: x.to_string(), j: j.to_string() }))
}

/// A ball about S(x) whose radius is near 2^−precision times the largest term.
pub async fn enclose(series: &Series, x: &Rational, precision: u32) -> Result<Ball, Obstacle> {
    refuse_pole(series, x)?;
    let precision = precision + GUARD_BITS;
    let summand = Summand { f: series.f().shifted(x), g: series.g().shifted(x), eps: series.eps() };
    let tail = Tail::new(series, x, precision);
    // Euler–Maclaurin costs about as much as 40 terms a bit, and needs |ε| near 1.
    let geometric = summand
        .geometric_tail(precision)
        .filter(|(count, _)| *count < tail.head_length() + 40.0 * f64::from(precision));
    let count = geometric.map_or(tail.head_length(), |(count, _)| count);
    if count * summand.cost_of_term(precision) > HEAD_BUDGET {
        let log10_terms = geometric.map_or(tail.log2_head_length(), |_| count.log2()) * LOG10_2;
        let digits = f64::from(precision - GUARD_BITS) * LOG10_2;
        return Err(Obstacle::SumTooCostly { log10_terms: log10_terms.round() as u32, digits: digits as u32 });
    }
    let (head, weight) = summand.head(count as usize, precision).await;
    Ok(match geometric {
        Some((_, rest)) => head.widened(rest),
        None => head.plus(&weight.times(&tail.enclose().await)),
    }
    .with_precision(precision - GUARD_BITS))
}

/// ε^j g(j)/f(j), with x absorbed into f and g.
struct Summand<'a> {
    f: Poly,
    g: Poly,
    eps: &'a Rational,
}

impl Summand<'_> {
    /// The sum of the first `count` terms, and ε^count.
    async fn head(&self, count: usize, precision: u32) -> (Ball, Ball) {
        let one = Ball::one(precision);
        let ratio = |n: &BigInt, d: &BigInt| (one.big_integer(n.clone()), one.big_integer(d.clone()));
        let scaled =
            |value: &Ball, (n, d): &(Ball, Ball)| value.times(n).over(d).expect("an integer other than 0 is a unit");
        let eps = ratio(self.eps.numer(), self.eps.denom());
        let (mut sum, mut weight) = (one.integer(0), one.clone());
        for j in 0..count {
            let value = |p: &Poly| evaluate(p.numers(), &j.into());
            sum = sum.plus(&scaled(&weight, &ratio(&value(&self.g), &value(&self.f))));
            weight = if self.eps.is_integer() { weight.times(&eps.0) } else { scaled(&weight, &eps) };
            pause_sometimes(j).await;
        }
        (scaled(&sum, &ratio(self.f.denom(), self.g.denom())), weight)
    }

    /// For |ε| = e^−λ < 1, a number n of terms and a bound on the rest.
    ///
    /// With no pole |f(j)| ≥ 1/denom(f), and |g(j)| ≤ ‖g‖(1+j)^γ. From n ≥ 2γ/λ on these bounds on the
    /// terms fall by e^(−λ/2) a step, so they sum to at most 1 + 2/λ times the first.
    fn geometric_tail(&self, precision: u32) -> Option<(f64, Magnitude)> {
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
        let norm = self.g.numers().iter().fold(Magnitude::ZERO, |norm, n| norm + Magnitude::from_log2(log2(n)));
        let scale = Magnitude::from_log2(log2(self.f.denom()) - log2(self.g.denom()));
        (count < 1e18).then(|| (count, norm * scale * Magnitude::from_log2(log2_factor(count))))
    }

    /// Roughly, in word operations.
    fn cost_of_term(&self, precision: u32) -> f64 {
        let m = self.f.degree() as f64;
        let (words, value_words) =
            (f64::from(precision) / 32.0, self.f.height().max(self.g.height()) as f64 / 32.0 + m / 2.0);
        let ratio_words = self.eps.bits() as f64 / 32.0;
        1000.0 + m * (50.0 + 2.0 * value_words) + words * (6.0 + (value_words + ratio_words).min(2.0 * words))
    }
}
