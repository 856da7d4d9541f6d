//! The bits to which a value may agree with a simpler number without being it. A guess is confirmed well beyond them.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::roots::log2_root_radius;
use crate::series::centred::Centred;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use crate::series::sum::Sum;

/// The bits for each unit of the distance at which the terms settle.
const BITS_OF_REACH: f64 = 5.0;

fn radius(p: &Poly) -> f64 {
    if p.degree() == 0 { 0.0 } else { log2_root_radius(p).exp2() }
}

/// Long coefficients and a late start make a part of it tiny, and Σ 1/(n² + R²) is within e^(−2πR) of an integral,
/// as Σ (−R)ⁿ/(n! n) is within e^−R.
pub fn of_sum(sum: &Sum, x: &Rational) -> f64 {
    let of_class = |sum: &Sum| {
        let (Centred { f, g, eps, eps_f, .. }, (point, addend, factor)) =
            (Centred::new(&sum.tail), sum.in_terms_of_tail(x));
        let reach = radius(&f).max(if eps.is_zero() { radius(&(&f - &eps_f)) } else { 0.0 });
        let powers = f.degree() as u64 * point.bits();
        (f.height() + g.height() + eps_f.height() + powers + addend.bits() + factor.bits()) as f64
            + BITS_OF_REACH * reach
    };
    sum.others.iter().map(|(_, other)| of_class(other)).fold(of_class(sum), f64::max)
}

/// Each early level hides what follows it, by up to twice its bits. And the formulas settle only beyond the zeros of
/// a, of b and of b² ± a: with a = R² and b = 2n + 1 the fraction is within e^(−2R) of a rational.
pub fn of_fraction(ContinuedFraction { b0, early, classes, .. }: &ContinuedFraction) -> f64 {
    let of_early: u64 = early.iter().map(|Level { a, b }| 2 * (a.bits() + b.bits())).sum();
    let (mut heights, mut reach) = (b0.bits() + of_early, 0.0);
    for (Level { a, b }, next) in classes.iter().zip(classes.iter().cycle().skip(1)) {
        let parts = [&a.numer, &a.denom, &b.numer, &b.denom];
        let (square, product) = (&b.numer * &next.b.numer * &a.denom, &a.numer * &b.denom * &next.b.denom);
        heights += parts.iter().map(|p| p.height()).sum::<u64>();
        reach = parts.into_iter().chain(&[&square + &product, &square - &product]).map(radius).fold(reach, f64::max);
    }
    heights as f64 + BITS_OF_REACH * reach
}
