//! The term ε^j g/f as it is written. Where ε depends on x, ε^j is Pochhammer symbols, or failing that a product.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::linear_shifts;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::algebra::polynomial::factor::factor;
use crate::algebra::polynomial::poly::Poly;
use crate::math::letters::Letters;
use crate::math::polynomial::{expanded, quotient};
use crate::math::template::math;
use crate::math::tree::{Head, Math, Operator};
use crate::series::Series;
use crate::series::terms::Terms;

/// Above this size, degree times bits, ε is not factored.
const FACTOR_UP_TO_BITS: u64 = 4000;

pub fn summand(weight: &Math, g: &Math, f: &Math) -> Math {
    match (&weight.head, &weight.parts[..]) {
        (Head::Quotient, [above, below]) => math!("{} {}/{} {}", above, g, below, f),
        (Head::Big(..), _) => math!("({}/{}) {}", g, f, weight),
        _ => math!("{} {}/{}", weight, g, f),
    }
}

/// base^count times the symbols (α)_count, each with its power, over those below.
fn pochhammers(base: Math, sides: [Vec<(Math, usize)>; 2], count: &Math) -> Math {
    let symbol = |(alpha, power): (Math, usize)| {
        if alpha.is_numeral("1") { math!("{}!", count) } else { math!("pochhammer({}, {})", alpha, count) }.power(power)
    };
    let [above, below] = sides.map(|symbols| Math::product(symbols.into_iter().map(symbol)));
    if base.is_numeral("1") { above } else { base.power(count).times(above) }.over(below)
}

/// ε(x) ε(x + h) ⋯ with `count` factors, which `index` counts.
fn product(ratio: &Math, step: &Rational, index: char, count: &Math) -> Math {
    ratio.at(&math!("x + {} {}", step, index)).under(Operator::Product, index, 0, math!("{} - 1", count))
}

/// ratio(0) ⋯ ratio(count − 1), for a ratio in n; `None` if that is no quotient of Pochhammer symbols.
pub fn rising(ratio: &Formula, letters: &Letters, count: char) -> Option<Math> {
    let written =
        |side: Vec<(Formula, usize)>| side.iter().map(|(alpha, power)| (letters.expanded(alpha), *power)).collect();
    Some(pochhammers(letters.neat(&ratio.leading(N)), linear_shifts(ratio)?.map(written), &count.into()))
}

/// H_count, as a function of x.
pub fn weights(terms: &Terms, letters: &Letters, count: char) -> Math {
    rising(&terms.along(&terms.eps, Formula::letter(X)), letters, count)
        .unwrap_or_else(|| product(&letters.neat(&terms.eps), &terms.step, letters.for_role('i'), &count.into()))
}

/// ε^count for the tail. Or for a number, the product of ε from its origin up to `count`.
pub fn weight(series: &Series, origin: Option<&Rational>, count: char) -> Math {
    let (step, last) = (series.step(), Math::from(count));
    let Some(ratio) = series.ratio() else { return pochhammers(series.eps().into(), Default::default(), &last) };
    let first = origin.map_or(Poly::x(), Poly::constant);
    // Each factor y + α of ε gives h^count ((first + α)/h)_count.
    let side = |p: &Poly| {
        let factors = (p.degree() as u64 * p.height() < FACTOR_UP_TO_BITS).then(|| factor(p).monic().factors)?;
        let symbol = |(linear, power): (Poly, usize)| {
            (linear.degree() == 1).then(|| (expanded(&linear.compose(&first).scaled(&step.recip()), 'x'), power))
        };
        factors.into_iter().map(symbol).collect::<Option<Vec<_>>>()
    };
    let (in_x, index) = (quotient(&ratio.numer, &ratio.denom), if count == 'i' { 'l' } else { 'i' });
    match (side(&ratio.numer), side(&ratio.denom), origin) {
        (Some(above), Some(below), _) => {
            let base =
                ratio.numer.leading() * step.signed_pow(ratio.numer.degree() as i64 - ratio.denom.degree() as i64);
            pochhammers((&base).into(), [above, below], &math!("{} - {}", count, origin.unwrap_or(&Rational::ZERO)))
        }
        (.., Some(origin)) => in_x.at(&index.into()).under(Operator::Product, index, origin, math!("{} - 1", count)),
        (.., None) => product(&in_x, step, index, &last),
    }
}
