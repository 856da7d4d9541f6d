//! Three convergents and the cross ratios of each four in a row determine all. So where a fraction and a line of a
//! table have the same cross ratios, the Möbius map that matches three members matches the rest, and the limits.

use super::{Fault, Image, require};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{Letter, N, X};
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::fraction::series::certificate::Line;
use crate::fraction::series::contraction::Contraction;
use crate::fraction::series::mobius::{Mobius, Point, convergents, convergents_of};
use crate::fraction::series::sequences::{Hypergeometric, has_no_pole, is_regular};
use crate::proof::diagonal::Ratios;
use crate::proof::growth::contraction::{level_along, shifted};
use crate::proof::theorem::Theorem;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use crate::series::equation::Equation;

/// With a stride above 1 the image is the limit of those convergents alone.
pub async fn check(fraction: &ContinuedFraction, line: &Line) -> Result<Image, Fault> {
    let Line { theorem, x, is_diagonal, first, from, stride, .. } = line;
    require(
        *stride > 0 && stride.is_multiple_of(fraction.classes.len()) && *from >= fraction.early.len(),
        Fault::Start,
    )?;
    let series = series(&theorem.equation, x).ok_or(Fault::Start)?;
    require(is_regular(&series.ratio, 0) && has_no_pole(&series.factor, 0), Fault::Vanishing)?;
    require(theorem.convergence().is_some() && (*is_diagonal || theorem.holds_at(x)), Fault::Convergence)?;

    for n in from + 1..=from + stride {
        let Level { a, b } = level_along(&fraction.classes, *stride, n);
        require(is_regular(&a, 0) && has_no_pole(&b, 0), Fault::Vanishing)?;
    }
    let contraction = Contraction::new(fraction, *stride, *from).await.ok_or(Fault::Vanishing)?;
    require(is_regular(&contraction.across[1], 0) && is_regular(&contraction.b, 2), Fault::Vanishing)?;
    let (invariant, earliest) = invariant(theorem, x, *is_diagonal).await.ok_or(Fault::Start)?;
    require(*first >= earliest, Fault::Start)?;
    require(contraction.invariant() == Some(shifted(&invariant, *first as i64)), Fault::Identity)?;

    let points: Vec<Point> = convergents(fraction).skip(from + 1).step_by(*stride).take(3).collect();
    let members: Option<Vec<Point>> = (*first..first + 3).map(|k| member(line, &series, k)).collect();
    let three = |points: Vec<Point>| points.try_into().ok();
    let map = members.and_then(three).zip(three(points)).and_then(|(from, to)| Mobius::through(from, to));
    Ok(Image { map: map.ok_or(Fault::Vanishing)?, series, converges: true })
}

/// The cross ratios ρ_k of the line; and the first member from which on they hold, and a recurrence with them.
pub async fn invariant(theorem: &Theorem, x: &Rational, is_diagonal: bool) -> Option<(Quotient, usize)> {
    let pattern = Some(&theorem.term.pattern).filter(|pattern| pattern.period() == 1)?;
    if is_diagonal {
        let ratios = Ratios::new(theorem, x).await.ok().filter(|ratios| ratios.formulas.period() == 1)?;
        return Some((quotient(ratios.formulas.class(0), N)?, ratios.from - 3));
    }
    let (a, b) = (quotient(pattern.a.class(0), N)?, quotient(&pattern.b.class(0).at(X, &x.into())?, N)?);
    Some((a.over(&(shifted(&b, -1) * b))?, pattern.irregular_to() as usize))
}

/// S(x).
fn series(Equation { f, g, eps, step }: &Equation, x: &Rational) -> Option<Hypergeometric> {
    let [f, g, ratio] = [f, g, eps].map(|formula| Some(quotient(formula, X)?.compose(&Poly::linear(step, x))));
    let f = f.filter(|f| is_regular(f, 0))?;
    Some(Hypergeometric { ratio: ratio?, factor: g?.over(&f)? })
}

/// The kth convergent for S(x); or on the diagonal, k terms and that convergent for the rest.
fn member(Line { theorem, x, is_diagonal, .. }: &Line, series: &Hypergeometric, k: usize) -> Option<Point> {
    let (added, pattern) = (if *is_diagonal { k as i64 } else { 0 }, &theorem.term.pattern);
    let x = Formula::from(&(x + &theorem.equation.step * Rational::from(added)));
    let level =
        |i: i64| Some(Level { a: pattern.a_at(i)?.as_rational()?, b: pattern.b_at(i)?.at(X, &x)?.as_rational()? });
    let rest = convergents_of(&Rational::ZERO, (1..).map_while(level)).nth(k + 1)?;
    let (weight, head) = series.partial(0, added)?;
    Some(Mobius::affine(head, weight).apply(&rest))
}

/// Of a formula in that letter alone.
fn quotient(formula: &Formula, letter: Letter) -> Option<Quotient> {
    let [above, below] = [formula.numer(), formula.denom()].map(|p| Formula::from(p.clone()).as_poly(letter));
    Some(Quotient::new(&above?, &below?))
}
