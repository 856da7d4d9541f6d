//! Polynomials in one letter as trees.

use super::tree::Math;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::factor::factor;
use crate::algebra::polynomial::poly::Poly;

/// Above this size, degree times bits, a polynomial is shown multiplied out.
const FACTOR_UP_TO_BITS: u64 = 20_000;

/// From the highest power down. The coefficients are text from x⁰ up, so this does no arithmetic.
pub fn of_coefficients(coefficients: &[String], variable: impl Into<Math>) -> Math {
    let (variable, terms) = (variable.into(), coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0"));
    Math::sum(terms.map(|(power, c)| Math::number(c).times(variable.clone().raised(power))))
}

pub fn expanded(p: &Poly, variable: impl Into<Math>) -> Math {
    of_coefficients(&p.coefficient_texts(), variable)
}

/// p as a person would write it: factored where that is cheap, with monic factors if p is monic. `write` gets each factor.
pub fn readable(p: &Poly, write: impl Fn(&Poly) -> Math) -> Math {
    if p.degree() as u64 * p.height() > FACTOR_UP_TO_BITS {
        return write(p);
    }
    let factored = factor(p);
    if matches!(factored.factors[..], [] | [(_, 1)]) {
        return write(p);
    }
    let factored = if factored.constant.is_integer() { factored } else { factored.monic() };
    let powers = factored.factors.iter().map(|(factor, multiplicity)| write(factor).power(*multiplicity));
    Math::from(&factored.constant).times(Math::product(powers))
}

/// The same in x.
pub fn in_x(p: &Poly) -> Math {
    readable(p, |factor| expanded(factor, 'x'))
}

/// above/below in x, factored, with whole coefficients.
pub fn quotient(above: &Poly, below: &Poly) -> Math {
    let content = |p: &Poly| if p.is_zero() { Rational::ONE } else { p.leading() / p.primitive().leading() };
    let constant = content(above) / content(below);
    let [above, below] = [(above, constant.numer()), (below, constant.denom())]
        .map(|(p, factor)| in_x(&p.primitive().scaled(&factor.clone().into())));
    above.over(below)
}
