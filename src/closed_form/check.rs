//! A form as an enclosure, to compare with the enclosure of the sum.

use super::evaluate::Encloser;
use super::form::{Atom, Form, Product};
use super::rational_series::{pole, regularised, series};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::series::Series;
use crate::series::enclosure::enclose;
use crate::series::obstacle::Obstacle;

const AGREEING_BITS: f64 = 80.0;
const PRECISIONS: [u32; 3] = [128, 1024, 4096];

/// Whether the two enclosures overlap, and are narrow enough for that to mean something.
pub async fn agrees(form: &Form, series: &Series, x: &Rational) -> bool {
    for precision in PRECISIONS {
        let (Ok(own), Ok(sum)) = (enclosure(form, precision).await, enclose(series, x, precision).await) else {
            return false;
        };
        let difference = own.minus(&sum);
        // A sum that cannot be told from 0 has no leading bits to agree in.
        let size = if sum.excludes_zero() || precision == PRECISIONS[0] { sum.mid().log2() } else { -500.0 };
        if difference.accuracy() > 0.0 || difference.bound().log2() < size - AGREEING_BITS {
            return difference.accuracy() <= 0.0;
        }
    }
    false
}

/// Of each term as it is printed. But a sum over roots, and an argument past the limits on input, go by their series.
async fn enclosure(form: &Form, precision: u32) -> Result<Ball, Obstacle> {
    let (mut encloser, mut sum) = (Encloser::new(precision), Ball::enclosing(&Rational::ZERO, precision));
    for term in form.terms() {
        let by_series = match &term.factors[..] {
            [(Atom::OverRoots { piece, alternates: true }, _)] => {
                series(&(-1).into(), piece.quotient(), precision).await?
            }
            [(Atom::OverRoots { piece, alternates: false }, _)] => regularised(piece.quotient(), precision).await?,
            [(Atom::Psi(a), _)] => regularised(pole(1, a), precision).await?.negated(),
            [(Atom::Hurwitz { s, a }, _)] => regularised(pole(*s, a), precision).await?,
            [(Atom::Polylog { s, z }, _)] => series(z, pole(*s, &Rational::ONE).scaled(z), precision).await?,
            [(Atom::Lerch { z, s, a }, _)] => series(z, pole(*s, a), precision).await?,
            _ => {
                sum = sum.plus(&encloser.ball(&Form::from(term.clone()).formula()).await?);
                continue;
            }
        };
        let coefficient = Form::from(Product { coefficient: term.coefficient.clone(), factors: Vec::new() });
        sum = sum.plus(&encloser.ball(&coefficient.formula()).await?.times(&by_series));
    }
    Ok(sum)
}
