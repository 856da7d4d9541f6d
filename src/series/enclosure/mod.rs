//! S(x) as an enclosure, computed without the fraction: a head of terms and a bounded tail.

mod corrections;
mod crossing;
mod head;
mod hypergeometric;
mod tail;

use super::centred::Centred;
use super::obstacle::Obstacle;
use super::{Detour, Series};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::limits;
use crate::pace::pause_sometimes;
use corrections::Corrections;
use crossing::Crossing;
use head::Head;
use std::f64::consts::LOG10_2;
use tail::Tail;

/// The most word operations that a head may take: some seconds.
const HEAD_BUDGET: f64 = 4e9;
/// Bits for the rounding errors of a long head.
const GUARD_BITS: u32 = 32;
/// A head is crossed in leaps if it is 2^this times as long as the corrections need.
const LEAP_FROM_DOUBLINGS: f64 = 6.0;

/// S(x), at an x that is no pole, if the series stops within `limits::FINITE_TERMS` terms and their sum is short enough.
pub async fn finite_sum(series: &Series, x: &Rational) -> Option<Rational> {
    let last = usize::try_from(series.last_term(x)?).ok().filter(|last| *last < limits::FINITE_TERMS)?;
    let mut sum = Rational::ZERO;
    for j in (0..=last).rev() {
        let y = x + series.step() * Rational::from(j as i64);
        sum = Some(series.g().at(&y) / series.f().at(&y) + series.eps_at(&y) * sum)
            .filter(|sum| sum.bits() < limits::PRECISION_BITS.into())?;
        pause_sometimes(j).await;
    }
    Some(sum)
}

/// A ball about S(x) whose radius is near 2^−precision times the sum of the sizes of the terms.
pub async fn enclose(series: &Series, x: &Rational, precision: u32) -> Result<Ball, Obstacle> {
    let Detour { point, addend, factor } = series.detour(x)?;
    let sum = without_poles(series, &point, precision).await?;
    let [addend, factor] = [&addend, &factor].map(|r| Ball::enclosing(r, precision));
    Ok(if point == *x { sum } else { sum.times(&factor).plus(&addend) })
}

async fn without_poles(series: &Series, x: &Rational, precision: u32) -> Result<Ball, Obstacle> {
    if series.ratio().is_some() {
        let summand = Centred::new(series);
        return hypergeometric::enclose(&summand, &summand.at(x), precision + GUARD_BITS, HEAD_BUDGET)
            .await
            .map(|sum| sum.with_precision(precision));
    }
    let corrections = Corrections { summand: Centred::new(series), precision: precision + GUARD_BITS };
    let (z, bits) = (corrections.summand.at(x), corrections.precision);
    let Centred { f, g, eps, .. } = &corrections.summand;
    let (head, tail) = (Head::new(f, g, eps, &z), Tail::after(&corrections, &z));
    if series.eps().is_integer()
        && tail.log2_head_length() > corrections.log2_clearance() + LEAP_FROM_DOUBLINGS
        && let Some(crossing) = Crossing::plan(&corrections, z, &tail.start, HEAD_BUDGET).await
    {
        let rest = Tail::after(&corrections, &crossing.end).enclose().await;
        return Ok(crossing.enclose().await.plus(&rest).with_precision(precision));
    }

    // Euler–Maclaurin costs about as much as 40 terms a bit, and needs |ε| near 1.
    let geometric = head.geometric_tail(bits).filter(|(count, _)| *count < tail.head_length() + 40.0 * f64::from(bits));
    let count = geometric.map_or(tail.head_length(), |(count, _)| count);
    if count * head.cost_of_term(bits) > HEAD_BUDGET {
        let log10_terms = geometric.map_or(tail.log2_head_length(), |_| count.log2()) * LOG10_2;
        let digits = f64::from(precision) * LOG10_2;
        return Err(Obstacle::SumTooCostly { log10_terms: log10_terms.round() as u32, digits: digits as u32 });
    }
    let (sum, weight) = head.sum(count as usize, bits).await;
    let sum = match geometric {
        Some((_, rest)) => sum.widened(rest),
        None => sum.plus(&weight.times(&tail.enclose().await)),
    };
    Ok(sum.with_precision(precision))
}
