//! Products that grow by a factor from one term to the next, as 1·3, 1·3·5, 1·3·5·7.

use super::build::{Places, numeral, raised};
use super::numbers::progression_product;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::reader::meaning::literal::Literal;
use crate::reader::syntax::expression::{Expression, Node};

/// The product of the first `count` of these factors, if they are in arithmetic progression, or one power of such.
pub fn first_factors(factors: &[Expression], count: &Poly, places: &Places) -> Option<Expression> {
    if let Some((bases, exponent)) = common_power(factors) {
        return Some(raised(first_factors(&bases, count, places)?, places.number(&exponent)));
    }
    let steps = [3, 5].map(|seed| common_step(factors, seed));
    let step = steps[0].clone().filter(|_| steps[0] == steps[1])?;
    Some(if step.is_zero() {
        raised(factors[0].clone(), places.polynomial(count))
    } else {
        progression_product(factors[0].clone(), &step, count, places)
    })
}

/// The bases, if all factors but a first 1 have one exponent.
fn common_power(factors: &[Expression]) -> Option<(Vec<Expression>, Rational)> {
    let Node::Power(_, exponent) = &factors.last()?.node else { return None };
    let exponent = numeral(exponent)?;
    let base = |factor: &Expression| match &factor.node {
        Node::Power(base, power) if numeral(power).as_ref() == Some(&exponent) => Some((**base).clone()),
        Node::Number(one) if one.is_one() => Some(factor.clone()),
        _ => None,
    };
    Some((factors.iter().map(base).collect::<Option<_>>()?, exponent))
}

/// The difference of neighbours, with values for the letters that depend on the seed.
fn common_step(factors: &[Expression], seed: i64) -> Option<Rational> {
    let value = |factor: &Expression| {
        let generic = |(letter, _): (char, _)| (letter, Rational::new(i64::from(u32::from(letter)) * seed, 1013));
        Literal::new(&factor.letters().into_iter().map(generic).collect::<Vec<_>>()).rational(factor).ok()?
    };
    let values: Vec<Rational> = factors.iter().map(value).collect::<Option<_>>()?;
    let step = values.get(1)? - &values[0];
    values.windows(2).all(|pair| &pair[1] - &pair[0] == step).then_some(step)
}
