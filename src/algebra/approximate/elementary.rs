//! Logarithms and the exponential integral, as enclosures.

use super::ball::Ball;
use super::magnitude::Magnitude;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use std::f64::consts::LN_2;

/// z/n for n ≠ 0.
pub fn divided(z: &Ball, n: i64) -> Ball {
    z.over(&z.integer(n)).expect("a small integer other than 0 is a unit")
}

/// ln r for r > 0, to nearly full relative accuracy even where r is near 1.
pub fn ln_rational(r: &Rational, precision: u32) -> Ball {
    let halvings = r.log2().round() as i64;
    let power = Rational::from(2).pow(halvings.unsigned_abs() as u32);
    let reduced = if halvings >= 0 { r / power } else { r * power };
    let argument = (&reduced - Rational::ONE) / (&reduced + Rational::ONE);
    with_halvings(&Ball::enclosing(&argument, precision), halvings)
}

/// ln z for a narrow ball z > 0.
pub fn ln(z: &Ball) -> Option<Ball> {
    if !z.excludes_zero() {
        return None;
    }
    let halvings = z.mid().log2().round() as i64;
    let (reduced, one) = (z.clone().doubled(-halvings), z.integer(1));
    let argument = reduced.minus(&one).over(&reduced.plus(&one))?;
    (argument.bound().log2() < -1.0).then(|| with_halvings(&argument, halvings))
}

/// 2 artanh(t) + halvings · ln 2, where ln 2 = 2 artanh(1/3).
fn with_halvings(t: &Ball, halvings: i64) -> Ball {
    let mut sum = artanh(t);
    if halvings != 0 {
        sum.add_product(&artanh(&divided(&t.integer(1), 3)), &t.integer(halvings));
    }
    sum.doubled(1)
}

fn artanh(t: &Ball) -> Ball {
    odd_series(t, &t.times(t))
}

/// t Σ square^k/(2k+1), for |square| ≤ 1/4: the rest of the series is below its last power.
pub fn odd_series(t: &Ball, square: &Ball) -> Ball {
    let negligible = t.bound().log2() - f64::from(t.precision());
    let (mut sum, mut power, mut n) = (t.clone(), t.clone(), 1);
    while power.bound().log2() > negligible {
        (power, n) = (power.times(square), n + 2);
        sum = sum.plus(&divided(&power, n));
    }
    sum.widened(power.bound())
}

/// Σ_{n≥1} z^n/(n!·divisor(n)) for divisors ≥ 1. Past n = 2|z| the rest is below the last z^n/n!.
pub fn exponential_series(z: &Ball, divisor: fn(i64) -> i64) -> Ball {
    let (mut sum, mut term, mut n) = (z.integer(0), z.integer(1), 0);
    while (n as f64) < 2.0 * z.bound().log2().exp2() || term.bound().log2() > -f64::from(z.precision()) {
        n += 1;
        term = divided(&term.times(z), n);
        sum = sum.plus(&divided(&term, divisor(n)));
    }
    sum.widened(term.bound())
}

/// e^z E_1(z) = ∫_0^∞ e^(−t)/(z+t) dt for z > 0. A quarter of the bits of z survive.
pub fn scaled_exponential_integral(z: &Ball) -> Option<Ball> {
    let far = (f64::from(z.precision()) * LN_2 / 4.0).ceil();
    if z.mid().log2() > far.log2() {
        // Σ (−1)^n n!/z^(n+1) envelops the integral: the error is below the first term left out.
        let inverse = z.integer(1).over(z)?;
        let negligible = inverse.bound().log2() - f64::from(z.precision());
        let (mut sum, mut term, mut n) = (z.integer(0), inverse.clone(), 0);
        while (n as f64).log2() < z.mid().log2() && term.bound().log2() > negligible {
            n += 1;
            (sum, term) = (sum.plus(&term), term.times(&inverse).times(&z.integer(-n)));
        }
        return Some(sum.widened(term.bound()));
    }
    // E_1(z) + ln z − Ein(z) is the constant −γ, and 0 < E_1(w) < e^(−w).
    let w = z.integer(2 * far as i64);
    let minus_ein = |z: &Ball| exponential_series(&z.negated(), |n| n);
    let integral = ln(&w.over(z)?)?.minus(&minus_ein(z)).plus(&minus_ein(&w));
    let exponential = exponential_series(z, |_| 1).plus(&z.integer(1));
    Some(integral.widened(Magnitude::from_log2(-2.0 * far / LN_2)).times(&exponential))
}
