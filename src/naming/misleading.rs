//! The bits to which a value may agree with a simpler number without being it. A guess is confirmed well beyond them.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::roots::log2_root_radius;
use crate::proof::growth::contraction::{Run, level_along};
use crate::series::centred::Centred;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use crate::series::sum::Sum;

/// The bits for each unit of the distance at which the terms settle.
const BITS_OF_REACH: f64 = 5.0;
/// Those for each unit of a parameter a in (a)_n, which may give a part such as 4^−a.
const BITS_OF_PARAMETER: f64 = 2.0;

fn radius(p: &Poly) -> f64 {
    if p.degree() == 0 { 0.0 } else { log2_root_radius(p).exp2() }
}

/// Long coefficients and a late start make a part of it tiny. Σ 1/(n² + R²) is within e^(−2πR) of an integral, as
/// Σ (−R)ⁿ/(n! n) is within e^−R. And a zero or a pole of the ratio at the distance R gives a part such as (1 − ε)^R.
pub fn of_sum(sum: &Sum, x: &Rational) -> f64 {
    let of_class = |sum: &Sum| {
        let (Centred { f, g, eps, eps_f, .. }, (point, addend, factor)) =
            (Centred::new(&sum.tail), sum.in_terms_of_tail(x));
        let reach = radius(&f).max(if eps.is_zero() { radius(&(&f - &eps_f)) } else { 0.0 });
        let (powers, step) = (f.degree() as u64 * point.bits(), Poly::linear(sum.tail.step(), &point));
        let of_ratio = sum.tail.ratio().map_or(0.0, |ratio| {
            let reach = [&ratio.numer, &ratio.denom].map(|p| p.degree() as f64 * radius(&p.compose(&step)));
            let gap = Rational::ONE - &eps;
            reach[0].max(reach[1]) * (BITS_OF_PARAMETER + if gap.is_zero() { 0.0 } else { gap.log2().abs() })
        });
        (f.height() + g.height() + eps_f.height() + powers + addend.bits() + factor.bits()) as f64
            + (BITS_OF_REACH * reach).max(of_ratio)
    };
    sum.others.iter().map(|(_, other)| of_class(other)).fold(of_class(sum), f64::max)
}

/// Each early level hides what follows it, by up to twice its bits. And the formulas settle only beyond the zeros of
/// a, of b and of the discriminant, b² + 4a for the period 1: with a = R² and b = 2n + 1 the fraction is within
/// e^(−2R) of a rational.
pub fn of_fraction(ContinuedFraction { b0, early, classes, .. }: &ContinuedFraction) -> f64 {
    let of_early: u64 = early.iter().map(|Level { a, b }| 2 * (a.bits() + b.bits())).sum();
    let parts = || classes.iter().flat_map(|Level { a, b }| [&a.numer, &a.denom, &b.numer, &b.denom]);
    let period = (1..=classes.len()).map(|n| level_along(classes, classes.len(), n));
    let discriminant = period.fold(Run::empty(), |run, level| run.followed_by(&level)).discriminant();
    let reach = parts().map(radius).fold(classes.len() as f64 * radius(&discriminant.numer), f64::max);
    (b0.bits() + of_early + parts().map(Poly::height).sum::<u64>()) as f64 + BITS_OF_REACH * reach
}
