//! Decimal text in which every digit is known: the true value rounds to exactly this text.

use super::ball::Ball;
use super::float::Float;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use num_bigint::BigInt;
use num_traits::Signed;
use std::cell::Cell;
use std::f64::consts::{LOG2_10, LOG10_2};

/// The bits that `digits` decimal digits take.
pub fn bits_for(digits: usize) -> u32 {
    (digits as f64 * LOG2_10).ceil() as u32
}

/// The text, such as `-8.87e-4`, to which every point of the ball rounds; `None` if they differ.
pub fn of_ball(ball: &Ball, digits: usize) -> Option<String> {
    if ball.accuracy() < f64::from(bits_for(digits)) - 3.0 || !ball.excludes_zero() {
        return None;
    }
    // Work at the ball's own precision only where a short one cannot decide.
    let short = bits_for(digits) + 64;
    round_ball(&ball.with_precision(short), digits)
        .or_else(|| round_ball(&ball.with_precision(short + ball.precision()), digits))
}

fn round_ball(ball: &Ball, digits: usize) -> Option<String> {
    let size = if ball.mid().is_negative() { ball.negated() } else { ball.clone() };
    scientific(ball.mid().is_negative(), ball.log2_least(), digits, |power| {
        let scale = power_of_ten(power.unsigned_abs(), size.precision());
        let scaled = if power >= 0 { size.times(&scale) } else { size.over(&scale)? };
        let centre = scaled.plus(&scaled.integer(1).doubled(-1));
        // Four times the radius covers the truncation in mid ± reach, which is below twice the radius.
        let reach = Float::one(centre.precision()).doubled(centre.radius().log2().ceil() as i64 + 2);
        let nearest = centre.mid().minus(&reach).floor();
        (nearest == centre.mid().plus(&reach).floor()).then_some(nearest)
    })
}

/// Neighbouring values of a curve need the same power.
fn power_of_ten(exponent: u64, precision: u32) -> Ball {
    thread_local! {
        static LAST: Cell<Option<(u64, Ball)>> = const { Cell::new(None) };
    }
    let kept = LAST.take().filter(|(last, power)| *last == exponent && power.precision() == precision);
    let power = kept.map_or_else(|| Ball::one(precision).integer(10).pow(exponent), |(_, power)| power);
    LAST.set(Some((exponent, power.clone())));
    power
}

/// r ≠ 0 rounded to the nearest, with ties away from 0.
pub fn of_rational(r: &Rational, digits: usize) -> String {
    let rounded = scientific(r.is_negative(), r.log2(), digits, |power| {
        let scale = BigInt::from(10).pow(power.unsigned_abs() as u32);
        let (numer, denom) = if power >= 0 {
            (r.numer().abs() * scale, r.denom().clone())
        } else {
            (r.numer().abs(), r.denom() * scale)
        };
        Some((2u8 * numer + &denom) / (2u8 * denom))
    });
    rounded.expect("exact rounding always decides")
}

/// The least t for which the ball is known to lie within ±10^t.
pub fn bounding_exponent(ball: &Ball) -> i64 {
    (ball.bound().log2() * LOG10_2 + 1e-6).ceil() as i64
}

/// `nearest(t)` is the integer nearest |value|·10^t. The exponent starts too low, if anything, and
/// rises until the integer has no more than `digits` digits.
fn scientific(negative: bool, log2: f64, digits: usize, nearest: impl Fn(i64) -> Option<BigInt>) -> Option<String> {
    let lowest = (log2 * LOG10_2 - 1e-6).floor() as i64;
    for exponent in lowest..lowest + 3 {
        let text = nearest(digits as i64 - 1 - exponent)?.to_string();
        if text.len() == digits {
            let (sign, point) = (if negative { "-" } else { "" }, if digits > 1 { "." } else { "" });
            return Some(format!("{sign}{}{point}{}e{exponent}", &text[..1], &text[1..]));
        }
    }
    None
}

/// For a value within `error` times its size of `near`, which is about 10^exponent and within 10^±280.
/// `None` unless all the digits are known, of which there are 2 to 15.
#[cfg(feature = "programs")]
pub fn of_double(near: f64, error: f64, exponent: i32, digits: usize) -> Option<String> {
    // Powers of ten up to 10²² are exact, so there are at most 16 roundings, with those of the ends.
    let exact_power = |power: i32| (0..power.abs()).fold(1.0, |product, _| product * 10.0);
    let (mut scaled, mut power) = (near.abs(), digits as i32 - 1 - exponent);
    while power != 0 {
        let part = power.clamp(-22, 22);
        let factor = if part.abs() == 22 { 1e22 } else { exact_power(part) };
        (scaled, power) = (if part > 0 { scaled * factor } else { scaled / factor }, power - part);
    }
    let (margin, least) = (scaled * (error + 9.0 * f64::EPSILON), exact_power(digits as i32 - 1));
    let whole = (scaled + margin).round_ties_even();
    if scaled - margin < least || whole >= 10.0 * least || (scaled - margin).round_ties_even() != whole {
        return None;
    }
    let mut text = format!("{}e{exponent}", whole.copysign(near) as i64);
    text.insert(1 + usize::from(near < 0.0), '.');
    Some(text)
}
