//! A formula in constants as one quotient of two forms. That is the shape of the value of a continued fraction.

use super::form::Form;
use super::normal::{are_equal, normal_form};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::math::tree::{Head, Math};

/// A numerator and a denominator. The formula must have a real value.
fn parts(math: &Math) -> Option<[Form; 2]> {
    let one = || Form::rational(Rational::ONE);
    let mut inner = math.parts.iter().map(parts);
    match math.head {
        Head::Negation => inner.next()?.map(|[above, below]| [above.times(&(-1).into()), below]),
        Head::Sum => inner.try_fold([Form::default(), one()], |[a, b], next| {
            let [c, d] = next?;
            Some([[a.multiplied(&d)?, c.multiplied(&b)?].into_iter().sum(), b.multiplied(&d)?])
        }),
        Head::Product => inner.try_fold([one(), one()], |[a, b], next| {
            let [c, d] = next?;
            Some([a.multiplied(&c)?, b.multiplied(&d)?])
        }),
        Head::Quotient => {
            let ([a, b], [c, d]) = (inner.next()??, inner.next()??);
            Some([a.multiplied(&d)?, b.multiplied(&c)?])
        }
        _ => Some([normal_form(math)?, one()]),
    }
}

/// Whether two formulas with real values are seen to be equal, if need be by multiplying out their denominators.
pub fn are_equal_quotients(left: &Math, right: &Math) -> bool {
    let crossed = || {
        let ([a, b], [c, d]) = (parts(left)?, parts(right)?);
        Some(are_equal(&a.multiplied(&d)?.formula(), &c.multiplied(&b)?.formula()))
    };
    are_equal(left, right) || crossed() == Some(true)
}

/// Over a single term it is divided out. Else it is the narrowest of the formula and its forms as one quotient.
pub fn narrowest(math: Math) -> Math {
    let Some([above, below]) = parts(&math) else { return math };
    let divided = |by: &Form| Some([above.multiplied(&by.inverse()?)?, below.multiplied(&by.inverse()?)?]);
    if below.terms().len() == 1 || below.terms().iter().all(|term| term.factors.is_empty()) {
        return divided(&below).map_or(math, |[quotient, _]| quotient.formula());
    }
    let scaled = below.terms().iter().filter_map(|term| divided(&term.clone().into()));
    let quotients = [[above.clone(), below.clone()]].into_iter().chain(scaled).flat_map(with_whole_coefficients);
    quotients.fold(math, |best, other| if other.width() < best.width() { other } else { best })
}

/// They are coprime, which leaves the sign of both parts open.
fn with_whole_coefficients([above, below]: [Form; 2]) -> [Math; 2] {
    let coefficients = above.terms().iter().chain(below.terms()).map(|term| term.coefficient.rational.clone());
    let coefficients = Poly::new(&coefficients.collect::<Vec<_>>());
    let scale = coefficients.primitive().leading() / coefficients.leading();
    [scale.clone(), -scale]
        .map(|scale| above.clone().times(&scale).formula().over(below.clone().times(&scale).formula()))
}
