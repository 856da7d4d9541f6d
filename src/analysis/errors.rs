//! η_k(x) = S(x) − p_k(x)/q_k(x), certified: from the exact terms, in balls.

use super::lab::{ExactConvergent, Lab};
use super::precision::{patience, raised, rung};
use super::value::{Point, Value};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::engine::Term;
use crate::engine::convergents::{Solution, advance_all};
use crate::pace::pause;
use crate::series::obstacle::Obstacle;

/// However few digits are asked for, the logarithm that goes with them needs this many bits.
const LEAST_BITS: f64 = 32.0;

/// Visits η_0, …, η_count, or fewer if the fraction ends: its last error is 0.
pub async fn certified_errors(
    lab: &Lab,
    x: &Rational,
    count: usize,
    digits: usize,
    visit: impl FnMut(Point),
) -> Result<(), Obstacle> {
    scaled_errors(lab, x, None, count, digits, visit).await
}

/// The same, and each times the scale as well.
pub async fn scaled_errors(
    lab: &Lab,
    x: &Rational,
    scale: Option<&Rational>,
    count: usize,
    digits: usize,
    mut visit: impl FnMut(Point),
) -> Result<(), Obstacle> {
    let mut errors = Errors::new(lab, x, count, digits).await?;
    for k in 0..=lab.length().map_or(count, |length| length.min(count)) {
        let mut point = Point::proved(k, errors.at(k).await?);
        if let Some(scale) = scale {
            point.scaled = Some(errors.times(k, scale).await?);
        }
        visit(point);
    }
    Ok(())
}

/// The errors at one x, for rising k.
pub struct Errors<'a> {
    lab: &'a Lab,
    x: &'a Rational,
    last: usize,
    digits: usize,
    rational_sum: Option<Rational>,
    exact: ExactConvergent,
    precision: u32,
    /// The bits that cancelled in the last value found.
    lost: f64,
    /// k, with q_k η_k and q_k.
    run: Option<(usize, [Solution<Ball>; 2])>,
}

impl<'a> Errors<'a> {
    /// For k up to `last`, to which the precision is projected. It fails at a pole.
    pub async fn new(lab: &'a Lab, x: &'a Rational, last: usize, digits: usize) -> Result<Self, Obstacle> {
        let rational_sum = lab.rational_sum(x, last).await?;
        let precision = rung(f64::from(bits_for(digits) + 96));
        Ok(Self { lab, x, last, digits, rational_sum, exact: ExactConvergent::new(x), precision, lost: 0.0, run: None })
    }

    pub async fn at(&mut self, k: usize) -> Result<Value, Obstacle> {
        self.times(k, &Rational::ONE).await
    }

    /// scale · η_k. The precision rises until every digit is known.
    pub async fn times(&mut self, k: usize, scale: &Rational) -> Result<Value, Obstacle> {
        if let Some(sum) = &self.rational_sum {
            let convergent = self.exact.at(self.lab, k).await?;
            let error = convergent.map(|value| (sum - value) * scale);
            return Ok(error.map_or(Value::Undefined, |error| Value::of_rational(&error, self.digits)));
        }
        let wanted = f64::from(bits_for(self.digits) + 16);
        loop {
            if let Some(error) = self.enclosure(k).await? {
                let error = if scale.is_one() { error } else { error.times(&Ball::enclosing(scale, self.precision)) };
                if let Some(value) = Value::of_ball(&error, self.digits).filter(|_| error.accuracy() > LEAST_BITS) {
                    self.lost = (f64::from(self.precision) - error.accuracy()).max(0.0);
                    return Ok(value);
                }
                if f64::from(self.precision) > wanted + patience(&self.lab.series, self.x, self.lost) {
                    return Ok(Value::best_of_ball(&error, self.digits));
                }
            } else if self.denominator_vanishes(k).await? {
                return Ok(Value::Undefined);
            }
            (self.precision, self.run) = (raised(self.precision, wanted, k, self.last)?, None);
        }
    }

    /// `None` if the ball about q_k(x) holds 0.
    async fn enclosure(&mut self, k: usize) -> Result<Option<Ball>, Obstacle> {
        let x = Ball::enclosing(self.x, self.precision);
        let (mut reached, mut solutions) = match self.run.take() {
            Some(run) => run,
            None => (0, [Solution::remainder(self.lab.sum(self.x, self.precision).await?), Solution::denominator(&x)]),
        };
        while reached < k
            && let Some(term) = self.lab.term(reached + 1).await?
        {
            let enclosed = |r: &Rational| Ball::enclosing(r, self.precision);
            advance_all(&mut solutions, &Term { a: enclosed(&term.a), b: term.b.iter().map(enclosed).collect() }, &x);
            reached += 1;
            pause().await;
        }
        let [remainder, q] = &self.run.insert((reached, solutions)).1;
        Ok(remainder.value.over(&q.value))
    }

    /// Exactly. A ball that is the single point 0 is proof enough; a wide one needs precision first.
    async fn denominator_vanishes(&mut self, k: usize) -> Result<bool, Obstacle> {
        if self.run.as_ref().is_some_and(|(_, [_, q])| q.value.is_zero()) {
            return Ok(true);
        }
        Ok(f64::from(self.precision) > self.lost + 256.0 && self.exact.at(self.lab, k).await?.is_none())
    }
}
