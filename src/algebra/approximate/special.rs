//! Γ and ζ at rationals, and Euler's constant, as enclosures.

use super::ball::Ball;
use super::elementary::{exponential_series, ln_rational};
use super::functions::exp;
use super::magnitude::Magnitude;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::pace::{pause, pause_sometimes};
use num_bigint::BigInt;
use std::f64::consts::LN_2;

/// An N with e^−N below 2^−precision.
fn far_point(precision: u32) -> i64 {
    (f64::from(precision) * LN_2) as i64 + 1
}

/// γ = Ein(N) − log N − E_1(N), where 0 < E_1(N) < e^−N. The series of Ein loses that many bits.
pub fn euler_constant(precision: u32) -> Ball {
    let far = far_point(precision);
    let ein = exponential_series(&Ball::one(2 * precision + 32).integer(-far), |n| n).negated();
    let near = ein.with_precision(precision).minus(&ln_rational(&far.into(), precision));
    near.widened(Magnitude::from_log2(-f64::from(precision)))
}

/// `None` at a pole. For 0 < a ≤ 1, Γ(a) is N^a e^−N Σ N^k/(a)_(k+1), and an integral from N on that is below e^−N.
pub async fn gamma(r: &Rational, precision: u32) -> Option<Ball> {
    let (steps, far, one) =
        (i64::try_from(-(-r.clone()).floor() - 1).ok()?, far_point(precision), Ball::one(precision));
    let a = r - Rational::from(steps);
    // a + k, times the denominator of a.
    let (scale, shifted) = (one.big_integer(a.denom().clone()), |k: i64| one.big_integer(a.numer() + a.denom() * k));
    let (mut term, growth) = (scale.over(&shifted(0))?, one.big_integer(a.denom() * far));
    let (mut sum, mut k) = (term.clone(), 0);
    // From k = 2N on, the rest is below the last term.
    while k < 2 * far || term.bound().log2() > sum.mid().log2() - f64::from(precision) {
        k += 1;
        term = term.times(&growth).over(&shifted(k))?;
        sum = sum.plus(&term);
        pause_sometimes(k as usize).await;
    }
    let logarithm = ln_rational(&far.into(), precision).times(&Ball::enclosing(&a, precision));
    let value = sum.widened(term.bound()).times(&exp(&logarithm.minus(&one.integer(far))));
    let value = value.widened(Magnitude::from_log2(-f64::from(precision)));
    (steps.min(0)..steps.max(0)).try_fold(value, |value, k| {
        if steps > 0 { value.times(&shifted(k)).over(&scale) } else { value.times(&scale).over(&shifted(k)) }
    })
}

/// For s > 0; `None` at 1. (1 − 2^(1−s)) ζ(s) is an alternating series of moments of a positive measure, so the
/// acceleration of Cohen, Rodriguez Villegas and Zagier gives it to within 1/T_n(3), with Chebyshev's T_n.
pub async fn zeta(s: &Rational, precision: u32) -> Option<Ball> {
    let (count, one) = ((f64::from(precision) / 2.54) as usize + 2, Ball::one(precision));
    let mut powers = vec![one.clone()];
    for k in 2..=count {
        let power = match ((2..=k.isqrt()).find(|p| k % p == 0), u64::try_from(s.numer())) {
            (Some(p), _) => powers[p - 1].times(&powers[k / p - 1]),
            (None, Ok(whole)) if s.is_integer() => one.over(&one.integer(k as i64).pow(whole))?,
            _ => one.over(&fractional_power(k, s, precision))?,
        };
        powers.push(power);
        pause().await;
    }
    let chebyshev = (0..count).fold((BigInt::ONE, BigInt::from(3)), |(now, next), _| (next.clone(), next * 6 - now)).0;
    let (mut b, mut c, mut sum, n) = (-BigInt::ONE, -&chebyshev, one.integer(0), count as i64);
    for (k, power) in (0i64..).zip(&powers) {
        c = &b - c;
        sum.add_product(power, &one.big_integer(c.clone()));
        b = b * (2 * (k + n) * (k - n)) / ((2 * k + 1) * (k + 1));
    }
    let alternating = sum.widened(Magnitude::from_log2(0.0)).over(&one.big_integer(chebyshev))?;
    alternating.over(&one.minus(&powers[1].clone().doubled(1)))
}

/// k^s for s > 0. A root of a low order is far cheaper than a logarithm.
fn fractional_power(k: usize, s: &Rational, precision: u32) -> Ball {
    match (u32::try_from(s.numer()), u32::try_from(s.denom())) {
        (Ok(power), Ok(order @ ..=4)) => {
            let floor = (BigInt::from(k).pow(power) << (order * precision)).nth_root(order);
            Ball::one(precision).big_integer(floor).widened(Magnitude::from_log2(0.0)).doubled(-i64::from(precision))
        }
        _ => exp(&ln_rational(&(k as i64).into(), precision).times(&Ball::enclosing(s, precision))),
    }
}
