//! Roots, π, the exponential and the circular functions, as enclosures.

use super::ball::Ball;
use super::elementary::{divided, exponential_series, odd_series};
use super::magnitude::Magnitude;
use crate::algebra::field::Field;

/// For a ball that is known to be positive. |√a − √b| ≤ |a − b|/√min(a, b).
pub fn sqrt(z: &Ball) -> Option<Ball> {
    if !z.excludes_zero() || z.mid().is_negative() {
        return None;
    }
    let scale = i64::from(z.precision()) - (z.mid().log2() / 2.0) as i64;
    let floor = z.big_integer(z.mid().doubled(2 * scale).floor().sqrt());
    let spread = z.radius() * Magnitude::from_log2(-z.log2_least() / 2.0);
    Some(floor.widened(Magnitude::from_log2(0.0)).doubled(-scale).widened(spread))
}

/// By its series at z/2^n, and n squarings.
pub fn exp(z: &Ball) -> Ball {
    let halvings = z.bound().log2().max(0.0) as u32 + z.precision().isqrt() / 2;
    let small = z.with_precision(z.precision() + halvings + 16).doubled(-i64::from(halvings));
    let root = exponential_series(&small, |_| 1).plus(&small.integer(1));
    (0..halvings).fold(root, |root, _| root.times(&root)).with_precision(z.precision())
}

/// cos z and sin z: by their series at z/2^n, below 1/2 in size, and n doublings.
pub fn cosine_and_sine(z: &Ball) -> (Ball, Ball) {
    let halvings = z.bound().log2().ceil().max(-1.0) as i64 + 1;
    let (small, mut term, mut sums) = (z.clone().doubled(-halvings), z.integer(1), [z.integer(1), z.integer(0)]);
    let mut n = 0;
    while term.bound().log2() > -f64::from(z.precision()) {
        n += 1;
        term = divided(&term.times(&small), if n % 2 == 0 { -n } else { n });
        sums[n as usize % 2] = sums[n as usize % 2].plus(&term);
    }
    (0..halvings).fold(sums.map(|sum| sum.widened(term.bound())).into(), |(cosine, sine): (Ball, Ball), _| {
        (cosine.times(&cosine).doubled(1).minus(&z.integer(1)), sine.times(&cosine).doubled(1))
    })
}

/// Three halvings of the angle bring its tangent below 1/5. `None` for a ball that is too wide.
pub fn arctan(z: &Ball) -> Option<Ball> {
    let one = z.integer(1);
    let t = (0..3).try_fold(z.clone(), |t, _| t.over(&sqrt(&t.times(&t).plus(&one))?.plus(&one)))?;
    (t.bound().log2() < -1.0).then(|| odd_series(&t, &t.times(&t).negated()).doubled(3))
}

/// By Machin's formula.
pub fn pi(precision: u32) -> Ball {
    let one = Ball::one(precision);
    let arccot = |n: i64| odd_series(&divided(&one, n), &divided(&one, -n * n));
    arccot(5).doubled(4).minus(&arccot(239).doubled(2))
}
