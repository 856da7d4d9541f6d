//! The x at which a sum is shown until the user chooses one.

use super::deep::{Sample, scan};
use super::lab::Lab;
use crate::algebra::exact::rational::Rational;
use crate::series::sum::Sum;

const TRIAL_DEPTH: usize = 100;
const TRIALS: u32 = 6;
/// Errors that fall like 1/k show at least this slope by the trial depth.
const TRIAL_SLOPE: f64 = -0.6;
/// A trial at a higher degree would keep the page waiting.
const TRIAL_DEGREE: usize = 12;

/// The paper's 3/2 for a function, but an integer from 2 on for a tail that starts at one. For a number, the first integer at which the errors fall at least like 1/k.
///
/// Classically they fall like k^(−4(x−c)) for ε = 1 and k^(−2(x−c)) for ε = −1, with c the axis. Where a short
/// run shows less, x moves on by 1, 2, 4, ….
pub async fn first_point(lab: &Lab, sum: &Sum) -> Rational {
    let Some(number) = &sum.number else { return sum.first_whole_x().unwrap_or(Rational::new(3, 2)) };
    let (start, eps) = (Rational::from(number.start.clone()), lab.series.eps());
    let is_hypergeometric = lab.series.ratio().is_some();
    if !(lab.series.is_on_circle() || is_hypergeometric) || matches!(lab.proved_length(0).await, Ok(Some(_))) {
        return start;
    }
    let edge = lab.series.axis() + Rational::new(1, if eps.is_one() { 4 } else { 2 });
    let first = if is_hypergeometric { start } else { start.max((-(-edge).floor()).into()) };
    for trial in (0..TRIALS).filter(|_| lab.series.f().degree() <= TRIAL_DEGREE) {
        let x = &first + Rational::from((1i64 << trial) / 2);
        let mut has_gap = false;
        let fit =
            scan(lab, &x, TRIAL_DEPTH, |_, sample| has_gap |= matches!(sample, Sample::Undefined)).await.ok().flatten();
        if fit.is_none_or(|fit| fit.power.slope < TRIAL_SLOPE) && !has_gap {
            return x;
        }
    }
    first
}
