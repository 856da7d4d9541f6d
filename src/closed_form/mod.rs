//! The value of a tail in closed form, from the partial fractions of its term or from a table of basic sums.
//! It is exact, and needs no search.

mod arithmetic;
mod characters;
mod check;
pub mod definitions;
pub mod evaluate;
pub mod form;
mod fractions;
pub mod hypergeometric;
mod lerch;
pub mod normal;
mod print;
pub mod quotients;
mod rational_series;
mod reflection;
mod special_values;
mod zeta;

#[cfg(test)]
mod tests;

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::algebra::polynomial::poly::Poly;
use crate::math::polynomial::quotient;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::pace::pause;
use crate::series::Series;
use form::{Atom, Form};
use fractions::{Piece, Pole, pieces};
use hypergeometric::{Reduction, Writer};
use normal::normal_form;

/// Above this size of f, degree times bits, no closed form is sought.
const MOST_BITS: u64 = 20_000;
/// A rational part of more bits than this is shown only where it is the whole value.
const READABLE_BITS: u64 = 160;

fn is_small(series: &Series, x: &Rational) -> bool {
    let degree = series.f().degree() as u64;
    degree * (series.f().height() + degree * (x.bits() + series.step().bits())) < 10 * MOST_BITS
}

/// The partial fractions of the jth term of S(x), without its ε^j. `None` if ε is no constant, or f is too large.
fn partial_fractions(series: &Series, x: &Rational) -> Option<Vec<Piece>> {
    if series.ratio().is_some() || !is_small(series, x) {
        return None;
    }
    let [f, g] = [series.f(), series.g()].map(|p| p.compose(&Poly::linear(series.step(), x)));
    (f.degree() as u64 * f.height() < MOST_BITS).then(|| pieces(&f, &g))?
}

/// The first steps towards a closed form: the partial fractions in j, and S(x) as the sum of their series.
pub fn derivation(series: &Series, x: &Rational) -> Option<(Math, Form)> {
    let (eps, mut fractions, mut form) = (series.eps(), Vec::new(), Form::default());
    for piece in partial_fractions(series, x)? {
        if piece.modulus.degree() == 1 {
            let poles: Vec<Pole> = piece.poles().collect();
            fractions
                .extend(poles.iter().map(|Pole { c, a, s }| math!("{}/{} (j + {})^{}", c.numer(), c.denom(), a, s)));
            form.add(if eps.is_integer() { zeta::as_they_are(&poles, eps) } else { lerch::as_they_are(&poles, eps) });
        } else {
            let part = piece.quotient();
            fractions.push(quotient(&part.numer, &part.denom).at(&'j'.into()));
            form.add(eps.is_integer().then(|| over_roots(piece, eps))?);
        }
    }
    Some((Math::sum(fractions), form))
}

/// S(x) at an x that is no pole. `None` where it has no such form, or where the form fails its check.
pub async fn closed_form(series: &Series, x: &Rational) -> Option<Form> {
    let form = match series.ratio() {
        None => by_partial_fractions(series, x).await?,
        Some(_) => normal_form(&reduction(series, x).await?.value(&0.into(), &1.into(), &Writer::default()))?,
    };
    check::agrees(&form, series, x).await.then_some(form)
}

/// The same for the paper's series, which is one value of Hurwitz's ζ. It links little code, and so leaves its check to the tests.
pub fn of_paper(series: &Series, x: &Rational) -> Option<Form> {
    let (s, c) = (series.paper_power().filter(|_| is_small(series, x))?, series.g().leading() / series.f().leading());
    Some(of_rational_poles(
        &[Pole { c, a: x + Rational::new(1, 2), s }],
        series.eps(),
        [zeta::as_they_are, zeta::named],
    ))
}

/// Of S(x), if ε is no constant.
pub async fn reduction(series: &Series, x: &Rational) -> Option<Reduction> {
    let ratio = series.ratio().filter(|_| is_small(series, x))?;
    let along = |p: &Poly| Formula::of_poly(&p.compose(&Poly::linear(series.step(), x)), N);
    let (ratio, factor) = (along(&ratio.numer) / along(&ratio.denom), along(series.g()) / along(series.f()));
    Reduction::new(&ratio, &factor, &Writer::default()).await
}

async fn by_partial_fractions(series: &Series, x: &Rational) -> Option<Form> {
    let (eps, mut form, mut poles) = (series.eps(), Form::default(), Vec::new());
    for piece in partial_fractions(series, x)? {
        match piece.modulus.degree() {
            1 => poles.extend(piece.poles()),
            _ if !eps.is_integer() => return None,
            _ => form.add(reflection::of_quadratic(&piece, eps).unwrap_or_else(|| over_roots(piece, eps))),
        }
        pause().await;
    }
    let ways: Ways =
        if eps.is_integer() { [zeta::as_they_are, zeta::named] } else { [lerch::as_they_are, lerch::named] };
    form.add(of_rational_poles(&poles, eps, ways));
    Some(form)
}

fn over_roots(piece: Piece, eps: &Rational) -> Form {
    Form::of(Rational::ONE, Atom::OverRoots { piece, alternates: eps.is_negative() })
}

/// To sum poles as they are, and with their constants named.
type Ways = [fn(&[Pole], &Rational) -> Form; 2];

/// With the arguments reduced to (0, 1] and the constants named, unless that is the longer way to say it.
fn of_rational_poles(poles: &[Pole], eps: &Rational, [as_they_are, named]: Ways) -> Form {
    let plain = as_they_are(poles, eps);
    let Some((head, moved)) = fractions::moved(poles, eps) else { return plain };
    let mut reduced = named(&moved, eps);
    reduced.add(Form::rational(head));
    let is_special = reduced.has_special_function() && reduced.terms().len() >= plain.terms().len();
    let is_longer = is_special || reduced.rational_part().bits() > READABLE_BITS;
    let has_negative_argument = poles.iter().any(|pole| pole.a.is_negative());
    if is_longer && !has_negative_argument && reduced.as_rational().is_none() { plain } else { reduced }
}
