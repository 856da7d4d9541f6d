//! Formulas in x, n and the parameters as trees.

use super::letters::Letters;
use super::tree::Math;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::factors;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, LETTERS, Letter, N, Powers, Sparse, X};
use num_bigint::BigInt;
use num_traits::One;

const SHORT_TERMS: usize = 8;

impl Letters {
    fn letter(&self, place: Letter) -> Math {
        match place {
            X => 'x',
            N => self.index(),
            _ => self.0[place - FIRST_PARAMETER],
        }
        .into()
    }

    /// p/divisor, multiplied out.
    fn monomials(&self, p: &Sparse, divisor: &BigInt) -> Math {
        let monomial = |(powers, c): &(Powers, BigInt)| {
            let present = (FIRST_PARAMETER..LETTERS).chain([N, X]).filter(|place| powers[*place] > 0);
            let letters = present.map(|place| self.letter(place).power(usize::from(powers[place])));
            Math::from(&Rational::new(c.clone(), divisor.clone())).times(Math::product(letters))
        };
        Math::sum(p.terms().iter().map(monomial))
    }

    /// A polynomial multiplied out; but a long one with x and other letters in powers of x.
    fn collected(&self, p: Formula) -> Math {
        let is_long = p.numer().terms().len() > SHORT_TERMS && p.has(X) && p.numer().letters().count() > 1;
        if is_long { self.in_powers_of_x(&p) } else { self.expanded(&p) }
    }

    pub fn factored(&self, formula: &Formula) -> Math {
        if let Some(constant) = formula.as_rational() {
            return (&constant).into();
        }
        let [above, below] = [formula.numer(), formula.denom()].map(|p| {
            let powers =
                factors(p).into_iter().map(|(factor, multiplicity)| self.collected(factor.into()).power(multiplicity));
            Math::from(&p.content()).times(Math::product(powers))
        });
        above.over(below).negated_if(formula.numer().is_negative())
    }

    /// The numerator and the denominator of a product, whose parts are factored one by one.
    pub fn in_parts(&self, parts: &[Formula]) -> [Math; 2] {
        let (mut constant, mut powers) = (Rational::ONE, Vec::<(Sparse, i64)>::new());
        for (p, sign) in parts.iter().flat_map(|part| [(part.numer(), 1), (part.denom(), -1)]) {
            constant =
                constant * Rational::from(if p.is_negative() { -p.content() } else { p.content() }).signed_pow(sign);
            for (factor, multiplicity) in factors(p) {
                match powers.iter_mut().find(|(known, _)| *known == factor) {
                    Some((_, power)) => *power += sign * multiplicity as i64,
                    None => powers.push((factor, sign * multiplicity as i64)),
                }
            }
        }
        [(constant.numer(), 1), (constant.denom(), -1)].map(|(number, sign)| {
            let present = powers.iter().filter(|(_, power)| power * sign > 0);
            let written = present.map(|(factor, power)| self.collected(factor.clone().into()).power(power * sign));
            Math::from(number).times(Math::product(written))
        })
    }

    /// A polynomial in x with each coefficient factored. Anything else is factored whole.
    pub fn in_powers_of_x(&self, formula: &Formula) -> Math {
        let Some(coefficients) = formula.coefficients(X) else { return self.factored(formula) };
        let present = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        Math::sum(present.map(|(power, c)| self.factored(c).times(self.letter(X).raised(power))))
    }

    /// Multiplied out, if it is a polynomial over ℚ.
    pub fn expanded(&self, formula: &Formula) -> Math {
        match formula.denom().as_integer() {
            Some(divisor) => self.monomials(formula.numer(), &divisor),
            None => self.in_powers_of_x(formula),
        }
    }

    /// Factored; but multiplied out if it is a polynomial with one factor, which is short or primitive.
    pub fn neat(&self, formula: &Formula) -> Math {
        let has_content = !formula.numer().content().is_one() || !formula.denom().is_one();
        let is_long_multiple = has_content && formula.numer().terms().len() > 2;
        let is_polynomial = formula.denom().as_integer().is_some() && !formula.is_zero();
        let is_whole = is_polynomial && !is_long_multiple && matches!(factors(formula.numer())[..], [(_, 1)]);
        if is_whole { self.collected(formula.clone()) } else { self.factored(formula) }
    }
}
