//! The value of a tail in closed form, from the partial fractions of its term. It is exact, and needs no search.

mod characters;
mod check;
pub mod form;
mod fractions;
mod lerch;
mod print;
mod reflection;
mod zeta;

#[cfg(test)]
mod tests;

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::pace::pause;
use crate::series::Series;
use form::{Atom, Form};
use fractions::{Piece, Pole, pieces};

/// Above this size of f, degree times bits, no closed form is sought.
const MOST_BITS: u64 = 20_000;
/// A rational part of more bits than this is shown only where it is the whole value.
const READABLE_BITS: u64 = 160;

/// S(x) at an x that is no pole. `None` where it has no such form, or where the form fails its check.
pub async fn closed_form(series: &Series, x: &Rational) -> Option<Form> {
    if series.ratio().is_some() {
        return None;
    }
    let degree = series.f().degree() as u64;
    if degree * (series.f().height() + degree * (x.bits() + series.step().bits())) >= 10 * MOST_BITS {
        return None;
    }
    let [f, g] = [series.f(), series.g()].map(|p| p.compose(&Poly::linear(series.step(), x)));
    if degree * f.height() >= MOST_BITS {
        return None;
    }
    let (eps, mut form, mut poles) = (series.eps(), Form::default(), Vec::new());
    for piece in pieces(&f, &g)? {
        match piece.modulus.degree() {
            1 => poles.extend(piece.poles()),
            _ if !eps.is_integer() => return None,
            _ => form.add(reflection::of_quadratic(&piece, eps).unwrap_or_else(|| over_roots(piece, eps))),
        }
        pause().await;
    }
    form.add(of_rational_poles(&poles, eps));
    check::agrees(&form, series, x).await.then_some(form)
}

fn over_roots(piece: Piece, eps: &Rational) -> Form {
    Form::of(Rational::ONE, Atom::OverRoots { piece, alternates: eps.is_negative() })
}

/// With the arguments reduced to (0, 1] and the constants named, unless that is the longer way to say it.
fn of_rational_poles(poles: &[Pole], eps: &Rational) -> Form {
    type Way = fn(&[Pole], &Rational) -> Form;
    let (as_they_are, named): (Way, Way) =
        if eps.is_integer() { (zeta::as_they_are, zeta::named) } else { (lerch::as_they_are, lerch::named) };
    let plain = as_they_are(poles, eps);
    let Some((head, moved)) = fractions::moved(poles, eps) else { return plain };
    let mut reduced = named(&moved, eps);
    reduced.add(Form::rational(head));
    let is_special = reduced.has_special_function() && reduced.terms().len() >= plain.terms().len();
    let is_longer = is_special || reduced.rational_part().bits() > READABLE_BITS;
    let has_negative_argument = poles.iter().any(|pole| pole.a.is_negative());
    if is_longer && !has_negative_argument && reduced.as_rational().is_none() { plain } else { reduced }
}
