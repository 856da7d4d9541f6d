//! The errors η_k = value − p_k/q_k, with no cancellation.
//!
//! Let X_k be the product of the first k levels, and v_k the multiple of (t_k, 1) with v_(k−1) = (level k)·v_k. Then
//! X_k v_k = v_0, and so η_k = det X_k · (v_k)_0/(q_k (v_0)_1). The v_k run backwards and the q_k forwards, which is the
//! stable way for each.

use super::convergence::Convergence;
use super::exact::Exact;
use super::lab::{FractionLab, GUARD_BITS, Limit};
use super::levels::Convergents;
use super::walk::Walk;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::analysis::deep::DIGITS;
use crate::analysis::value::{Certainty, Point, Value};
use crate::limits;
use crate::pace::pause;
use crate::series::obstacle::{NoDigits, Obstacle};
use num_traits::{ToPrimitive, Zero};

/// However few digits are asked for, the logarithm that goes with them needs this many bits.
const LEAST_BITS: u32 = 32;

/// Visits η_0, …, η_count, or fewer if the fraction ends: its last error is 0.
pub async fn certified_errors(
    lab: &FractionLab,
    count: usize,
    digits: usize,
    visit: impl FnMut(Point),
) -> Result<(), Obstacle> {
    let ks: Vec<usize> = (0..=before_the_end(lab, count)).collect();
    errors_at(lab, &ks, digits).await?.into_iter().for_each(visit);
    Ok(())
}

/// Visits η_1, …, η_depth, thinned unless it `has_every_k`, or fewer if the fraction ends.
pub async fn deep_errors(
    lab: &FractionLab,
    depth: usize,
    has_every_k: bool,
    mut visit: impl FnMut(Point),
) -> Result<(), Obstacle> {
    let step = lab.convergence().together().map_or(lab.period(), |classes| classes.step());
    let (last, mut reach) = (before_the_end(lab, depth), limits::TERMS);
    let ks = if has_every_k { (1..=last).collect() } else { thinned(last, 2 * step) };
    let mut rest = &ks[..];
    // A run starts at its far end. So that points arrive early, each goes only a few times as far as the last.
    while !rest.is_empty() {
        let stage;
        (stage, rest) = rest.split_at(rest.partition_point(|k| *k <= reach));
        for point in errors_at(lab, stage, DIGITS).await? {
            visit(Point {
                certainty: if point.certainty == Certainty::Exact { point.certainty } else { Certainty::Numerical },
                ..point
            });
        }
        reach *= 8;
    }
    Ok(())
}

fn before_the_end(lab: &FractionLab, last: usize) -> usize {
    match lab.convergence() {
        Convergence::Ends(length) => length.to_usize().map_or(last, |length| length.min(last)),
        _ => last,
    }
}

/// Every k up to the limit of exact terms. Beyond it, the last `run` of each bin, which show every class with both
/// signs. A bin is too narrow to see on either scale of the axis, and every round k ends one.
fn thinned(last: usize, run: usize) -> Vec<usize> {
    let mut ks: Vec<usize> = (1..=last.min(limits::TERMS)).collect();
    while let Some(&k) = ks.last().filter(|k| **k < last) {
        let round = (k + 1).next_multiple_of(10usize.pow(k.ilog10()));
        let end = (k + (k / 100).min(last / 500).max(run)).min(round).min(last);
        ks.extend((end + 1 - run).max(k + 1)..=end);
    }
    ks
}

/// For rising k. The precision rises for those that are not settled; what is left has fewer digits, or is a bound.
async fn errors_at(lab: &FractionLab, ks: &[usize], digits: usize) -> Result<Vec<Point>, Obstacle> {
    lab.enclosure(1).await?;
    let mut found: Vec<Option<Value>> =
        ks.iter().map(|&k| (lab.zero_tail(k) == Some(k)).then_some(Value::Zero)).collect();
    let mut open: Vec<usize> = (0..ks.len()).filter(|place| found[*place].is_none()).collect();
    for guard in GUARD_BITS {
        let wanted: Vec<usize> = open.iter().map(|place| ks[*place]).collect();
        let balls = match enclosures(lab, &wanted, bits_for(digits).max(LEAST_BITS) + guard).await {
            Err(_) if guard > GUARD_BITS[0] => break,
            balls => balls.map_err(Obstacle::Fraction)?,
        };
        let mut convergents = Convergents::new(&lab.levels);
        for (place, ball) in std::mem::take(&mut open).into_iter().zip(balls) {
            let mut settled = ball.as_ref().and_then(|ball| Value::of_ball(ball, digits));
            if settled.is_none() {
                settled = exactly(lab, &mut convergents, ks[place], digits).await;
            }
            open.extend(settled.is_none().then_some(place));
            found[place] = settled.or_else(|| Some(Value::best_of_ball(&ball?, digits))).or(found[place].take());
            pause().await;
        }
    }
    let point = |(&k, value): (&usize, Option<Value>)| Ok(Point::proved(k, value.ok_or(Obstacle::Precision { k })?));
    // A far q_k that cannot be told from 0 has no point.
    ks.iter().zip(found).filter(|(k, value)| value.is_some() || **k <= limits::TERMS).map(point).collect()
}

/// Where q_k = 0, or the value is known to be rational.
async fn exactly(lab: &FractionLab, convergents: &mut Convergents<'_>, k: usize, digits: usize) -> Option<Value> {
    if k > limits::TERMS {
        return None;
    }
    let [_, _, p, q] = convergents.at(k).await;
    match lab.limit().await {
        _ if q.is_zero() => Some(Value::Undefined),
        Ok(Limit::Exact(Exact { value: Some(value), .. })) => {
            Some(Value::of_rational(&(value - Rational::new(p.clone(), q.clone())), digits))
        }
        _ => None,
    }
}

/// `None` where q_k cannot be told from 0.
async fn enclosures(lab: &FractionLab, ks: &[usize], bits: u32) -> Result<Vec<Option<Ball>>, NoDigits> {
    let Some(&last) = ks.last() else { return Ok(Vec::new()) };
    if !lab.levels.can_afford(last) {
        return Err(NoDigits::TooManyTerms);
    }
    // Where two solutions are nearly proportional, both runs lose the bits of k.
    let bits = bits + 2 * (last + 1).ilog2();
    let (mut n, tail) = first_tail(lab, last, bits).await?;
    let (mut backwards, mut remainders) = (Walk::new(tail.with_precision(bits + 32)), Vec::new());
    for &k in ks.iter().rev().chain(&[0]) {
        while n > k {
            backwards.push(&lab.levels.step(n)).await;
            n -= 1;
        }
        remainders.push(backwards.entry(0));
    }
    remainders.pop();
    let whole = backwards.entry(1);
    let (mut forwards, mut errors) = (Walk::new(Ball::one(bits + 32).integer(0)), Vec::new());
    for (&k, remainder) in ks.iter().zip(remainders.iter().rev()) {
        while n < k {
            n += 1;
            forwards.push(&lab.levels.step(n).transposed()).await;
        }
        let error =
            || forwards.determinant().times(remainder.as_ref()?).over(&forwards.entry(1)?.times(whole.as_ref()?));
        errors.push(error());
        pause().await;
    }
    Ok(errors)
}

/// An index from k on, with its tail. If one tail is ∞, the next is not.
async fn first_tail(lab: &FractionLab, k: usize, bits: u32) -> Result<(usize, Ball), NoDigits> {
    if let Some(index) = lab.zero_tail(k) {
        return Ok((index, Ball::one(bits).integer(0)));
    }
    match lab.tail(k + 1, bits).await {
        Err(NoDigits::NearInfinity) => Ok((k + 2, lab.tail(k + 2, bits).await?)),
        tail => Ok((k + 1, tail?)),
    }
}
