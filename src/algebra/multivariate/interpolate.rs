//! A formula in n through given values, which may have other letters.

use super::formula::Formula;
use super::sparse::{LETTERS, N, Sparse};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::interpolate::exact_function;
use crate::algebra::polynomial::poly::Poly;

/// The points beyond those that fix a formula, which must confirm it.
const SPARE_POINTS: usize = 2;

/// A value for each letter at which no formula of small height does anything special.
pub fn generic_value(letter: usize) -> Rational {
    Rational::new([10_007, 1, 1013, 2039, 3079][letter], [97, 1, 4099, 5101, 6143][letter])
}

/// The formula of least degree in n, if some points are to spare.
///
/// Numbers for the other letters give its degrees, and the constant factor that each value has lost from its numerator
/// and its denominator. With that put back both are polynomials in n, which Newton's differences give with no large gcd.
pub fn through(points: &[(i64, Formula)]) -> Option<Formula> {
    let number = |value: &Formula| {
        (0..LETTERS)
            .try_fold(value.clone(), |value, letter| value.at(letter, &(&generic_value(letter)).into()))?
            .as_rational()
    };
    let numbers: Vec<(Rational, Rational)> =
        points.iter().map(|(n, value)| Some(((*n).into(), number(value)?))).collect::<Option<_>>()?;
    let shape = exact_function(&numbers, points.len().checked_sub(SPARE_POINTS + 1)?)?;
    let denom = Poly::new(&shape.denom);

    // At a few n more than a constant cancels.
    let size = |value: &Formula| (0..LETTERS).map(|letter| value.denom().degree(letter)).sum::<usize>();
    let full = points.iter().map(|(_, value)| size(value)).max()?;
    let part = |side: fn(&Formula) -> &Sparse, count: usize| {
        let restored = points.iter().filter(|(_, value)| size(value) == full).take(count).map(|(n, value)| {
            let lost =
                Formula::from(&denom.at(&(*n).into())).over(&(&number(&value.denom().clone().into())?).into())?;
            Some((*n, lost * Formula::from(side(value).clone())))
        });
        restored.collect::<Option<_>>().map(newton)
    };
    let formula = part(Formula::numer, shape.numer.len())?.over(&part(Formula::denom, shape.denom.len())?)?;
    points.iter().all(|(n, value)| formula.at(N, &(*n).into()).as_ref() == Some(value)).then_some(formula)
}

/// The polynomial in n of least degree.
fn newton(mut points: Vec<(i64, Formula)>) -> Formula {
    for order in 1..points.len() {
        for i in (order..points.len()).rev() {
            points[i].1 = (&points[i].1 - &points[i - 1].1) / Formula::from(points[i].0 - points[i - order].0);
        }
    }
    points
        .into_iter()
        .rev()
        .fold(0.into(), |inner: Formula, (n, difference)| inner * Formula::letter(N).shifted(N, -n) + difference)
}
