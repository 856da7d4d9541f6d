//! η_k(x) far beyond the exact terms: in floating point, confirmed at a second precision.

use super::fit::{Fit, Sampler};
use super::lab::Lab;
use super::precision::{patience, raised, rung};
use super::telescope::{Estimate, Telescope};
use super::thinning::{Rank, Thinner};
use super::value::{Certainty, Point, Value};
use super::weight::{FIRST_REGULAR, Family};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::float::Float;
use crate::algebra::approximate::magnitude::Magnitude;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::engine::convergents::{Solution, advance_all};
use crate::engine::denominator::DenominatorTest;
use crate::engine::numeric::{CONFIRMING_BITS, NumericTerms, agreement};
use crate::pace::{pause, pause_sometimes};
use crate::series::obstacle::Obstacle;
use std::cell::RefCell;
use std::f64::consts::LOG10_2;

/// The digits of a numerical value, and the bits in which the two precisions must agree for them.
pub const DIGITS: usize = 12;
const AGREEING_BITS: f64 = 52.0;
/// 2⁻⁴⁸, which covers the error of a quotient in doubles.
const ROUGH_ERROR: f64 = 16.0 * f64::EPSILON;
/// From this precision on, the telescoped sum is tried in place of the difference.
const TELESCOPE_FROM_BITS: u32 = 512;
const QUICK_TO_BITS: u32 = 512;
const SCALE_BITS: u32 = 192;

#[derive(Default)]
pub struct DeepCurve {
    /// Thinned, unless `has_every_k` was set beforehand.
    pub points: Vec<Point>,
    pub has_every_k: bool,
    pub reached: usize,
    /// In the paper's family: the k ≥ `FIRST_REGULAR` at which a_k has not the sign of Conjecture 6.1.
    pub exceptions: Vec<usize>,
    /// Once the run is complete, if it is long enough.
    pub fit: Option<Fit>,
    /// Set beforehand, for the points to have their multiples by it as well.
    pub scale: Option<Rational>,
}

/// Appends η_1, …, η_depth, or fewer if the fraction ends.
pub async fn deep_errors(lab: &Lab, x: &Rational, depth: usize, out: &RefCell<DeepCurve>) -> Result<(), Obstacle> {
    let (mut thinner, has_every_k) = (Thinner::new(depth), out.borrow().has_every_k);
    let scale = out.borrow().scale.as_ref().map(|scale| Ball::enclosing(scale, SCALE_BITS).mid().clone());
    let point = |(k, sample): (usize, Sample)| Point {
        scaled: scale.as_ref().map(|scale| sample.times(scale).point(k).value),
        ..sample.point(k)
    };
    let keep = |settled: Vec<(usize, Sample)>| out.borrow_mut().points.extend(settled.into_iter().map(point));
    let unexpected = Family::of(&lab.series).map(|family| family.degree() == 1);
    let fit = scan_with_signs(lab, x, depth, |k, sample, is_negative| {
        let is_exception = k >= FIRST_REGULAR && unexpected.is_some() && is_negative == unexpected;
        out.borrow_mut().exceptions.extend(is_exception.then_some(k));
        let own = || (k, sample.clone());
        keep(if has_every_k { vec![own()] } else { thinner.offer(k, sample.rank(), own) });
        out.borrow_mut().reached = k;
    })
    .await;
    keep(thinner.flush());
    out.borrow_mut().fit = fit?;
    Ok(())
}

/// Visits every η_k up to `depth`, and fits their decay.
pub async fn scan(
    lab: &Lab,
    x: &Rational,
    depth: usize,
    mut visit: impl FnMut(usize, &Sample),
) -> Result<Option<Fit>, Obstacle> {
    scan_with_signs(lab, x, depth, |k, sample, _| visit(k, sample)).await
}

/// The same, with whether a_k < 0, if the two precisions agree on that.
async fn scan_with_signs(
    lab: &Lab,
    x: &Rational,
    depth: usize,
    mut visit: impl FnMut(usize, &Sample, Option<bool>),
) -> Result<Option<Fit>, Obstacle> {
    if lab.length() == Some(0) {
        return Ok(None);
    }
    let point = (x - lab.series.axis()) / lab.series.step();
    let mut run = Run::new(lab, x, &point, rung(0.0)).await?;
    let (mut denominator, mut sampler, mut lost) = (DenominatorTest::new(point.clone()), Sampler::new(depth), 0.0);
    let mut telescope: Option<Telescope> = None;
    for k in 1..=depth {
        if lab.degree(k).is_none() {
            visit(k, &Sample::End { is_proved: lab.length() == Some(k) }, None);
            return Ok(None);
        }
        let (sample, is_negative) = loop {
            if let Some(summing) = &mut telescope
                && let Some(Estimate { eta, bits, is_negative }) = summing.at(lab, k, AGREEING_BITS).await
            {
                break (Sample::Known { log2: eta.log2(), q: eta.integer(1), remainder: eta, bits }, is_negative);
            }
            telescope = None;
            let sample = match run.at(lab, k).await {
                Reading::Known(sample, bits) => {
                    lost = f64::from(run.precision) - bits;
                    sample
                }
                Reading::NoDenominator if vanishes(lab, &mut denominator, k).await => Sample::Undefined,
                Reading::NoRemainder(bound) if f64::from(run.precision) > patience(&lab.series, x, lost) => {
                    Sample::Below(bound)
                }
                _ => {
                    let precision = raised(run.precision, AGREEING_BITS + 16.0, k, depth)?;
                    run = Run::new(lab, x, &point, precision).await?;
                    telescope = (precision >= TELESCOPE_FROM_BITS).then(|| Telescope::new(lab, x, precision)).flatten();
                    continue;
                }
            };
            break (sample, run.is_negative);
        };
        if let Sample::Known { log2, .. } = sample {
            sampler.offer(k, log2 * LOG10_2);
        }
        visit(k, &sample, is_negative);
    }
    // Classically the fraction misses the sum up to the axis.
    Ok(sampler.fit(lab.series.is_on_circle() && point <= Rational::ZERO))
}

async fn vanishes(lab: &Lab, test: &mut DenominatorTest, k: usize) -> bool {
    let mut round = 0;
    loop {
        if let Some(answer) = test.vanishes(&mut lab.degrees.borrow_mut(), k) {
            return answer;
        }
        round += 1;
        pause_sometimes(round).await;
    }
}

/// One η_k, not yet turned into text.
#[derive(Clone)]
#[allow(
    clippy::large_enum_variant,
    reason = "nearly every value is the large one, and a box would cost an allocation a step"
)]
pub enum Sample {
    /// remainder/q, good to `bits`.
    Known {
        remainder: Float,
        q: Float,
        log2: f64,
        bits: f64,
    },
    /// Within ±2^this.
    Below(f64),
    Undefined,
    End {
        is_proved: bool,
    },
}

impl Sample {
    fn rank(&self) -> Rank {
        match self {
            Self::Known { remainder, q, log2, .. } => (usize::from(remainder.is_negative() != q.is_negative()), *log2),
            Self::End { .. } => (2, 1.0),
            _ => (2, 0.0),
        }
    }

    fn times(&self, scale: &Float) -> Self {
        match self {
            Self::Known { remainder, q, log2, bits } => Self::Known {
                remainder: remainder.with_precision(SCALE_BITS).times(scale),
                q: q.with_precision(SCALE_BITS),
                log2: log2 + scale.log2(),
                bits: bits.min(120.0),
            },
            Self::Below(log2) => Self::Below(log2 + scale.log2()),
            Self::Undefined | Self::End { .. } => self.clone(),
        }
    }

    fn point(self, k: usize) -> Point {
        let value = match self {
            Self::Known { remainder, q, log2, bits } => {
                let error = (2.0 - bits).exp2() + ROUGH_ERROR;
                remainder.rough_ratio(&q).and_then(|near| Value::of_double(near, error, DIGITS)).unwrap_or_else(|| {
                    let mid = remainder.with_precision(128).over(&q.with_precision(128)).expect("a known q is not 0");
                    Value::best_of_ball(&Ball::new(mid, Magnitude::from_log2(log2 + 2.0 - bits.min(120.0))), DIGITS)
                })
            }
            Self::Below(log2) => Value::Below { exponent: (log2 * LOG10_2).ceil() as i64 },
            Self::Undefined => Value::Undefined,
            Self::End { is_proved: true } => return Point::proved(k, Value::Zero),
            Self::End { .. } => Value::Zero,
        };
        Point { k, value, scaled: None, certainty: Certainty::Numerical }
    }
}

#[allow(
    clippy::large_enum_variant,
    reason = "nearly every value is the large one, and a box would cost an allocation a step"
)]
enum Reading {
    /// With the bits that agree.
    Known(Sample, f64),
    NoTerm,
    NoDenominator,
    /// With log2 of a bound on η_k.
    NoRemainder(f64),
}

/// q_k η_k and q_k at a working precision and at its confirming one.
struct Run {
    precision: u32,
    terms: NumericTerms,
    sides: [(Float, [Solution<Float>; 2]); 2],
    /// The error of S is common to both sides, so their agreement cannot show it.
    sum_error: Magnitude,
    /// Whether the last a_k is.
    is_negative: Option<bool>,
}

impl Run {
    async fn new(lab: &Lab, x: &Rational, point: &Rational, precision: u32) -> Result<Self, Obstacle> {
        let sum = lab.sum(x, precision + CONFIRMING_BITS).await?;
        let sides = [precision, precision + CONFIRMING_BITS].map(|precision| {
            let point = Ball::enclosing(point, precision).mid().clone();
            let solutions = [Solution::remainder(sum.mid().with_precision(precision)), Solution::denominator(&point)];
            (point, solutions)
        });
        Ok(Self { precision, terms: lab.numeric_terms(precision), sides, sum_error: sum.radius(), is_negative: None })
    }

    async fn at(&mut self, lab: &Lab, k: usize) -> Reading {
        while self.terms.count() < k {
            let Some(pair) = lab.degree(self.terms.count()).and_then(|degree| self.terms.next(degree)) else {
                return Reading::NoTerm;
            };
            self.is_negative = Some(pair[1].a.is_negative()).filter(|fine| *fine == pair[0].a.is_negative());
            for ((point, solutions), term) in self.sides.iter_mut().zip(pair.iter()) {
                advance_all(solutions, term, point);
            }
            // A pause reads the clock, which costs a good part of a step at a low precision.
            if self.precision > QUICK_TO_BITS { pause().await } else { pause_sometimes(self.terms.count()).await }
        }
        let [[coarse_remainder, coarse_q], [remainder, q]] =
            [0, 1].map(|side| self.sides[side].1.each_ref().map(|w| &w.value));
        let (q_bits, log2) = (agreement(coarse_q, q), remainder.log2() - q.log2());
        if q_bits < AGREEING_BITS {
            return Reading::NoDenominator;
        }
        let bits = agreement(coarse_remainder, remainder).min(q_bits).min(log2 - self.sum_error.log2());
        if bits < AGREEING_BITS {
            let noise = (coarse_remainder.log2() - q.log2()).max(log2).max(self.sum_error.log2());
            return Reading::NoRemainder(noise.max(-f64::from(self.precision)) + 1.0);
        }
        Reading::Known(Sample::Known { remainder: remainder.clone(), q: q.clone(), log2, bits }, bits)
    }
}
