//! Linear functions of the letters, so that a new index leaves 4n + 3 and not 2(2n + 1) + 1.

use super::build::{letter, product, sum};
use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Span;
use crate::reader::syntax::expression::{Expression, Node};

/// Longer numbers are left as they are written.
const MOST_BITS: u64 = 400;

#[derive(Clone)]
pub struct Linear {
    pub constant: Rational,
    /// None is 0.
    pub slopes: Vec<(char, Rational)>,
}

impl Linear {
    /// If it is linear as it is written.
    pub fn of(expression: &Expression) -> Option<Self> {
        let constant = |constant: Rational| Self { constant, slopes: Vec::new() };
        let linear = match &expression.node {
            Node::Number(value) => constant(value.clone()),
            Node::Letter(letter) => Self { constant: Rational::ZERO, slopes: vec![(*letter, Rational::ONE)] },
            Node::Negation(inner) => Self::of(inner)?.scaled(&(-1).into()),
            Node::Reciprocal(inner) => constant(number(inner).filter(|value| !value.is_zero())?.recip()),
            Node::Sum(terms) => {
                terms.iter().try_fold(constant(Rational::ZERO), |total, term| total.plus(Self::of(term)?).if_short())?
            }
            Node::Product(factors) => {
                factors.iter().try_fold(constant(Rational::ONE), |total, factor| match Self::of(factor)? {
                    factor if factor.slopes.is_empty() => total.scaled(&factor.constant).if_short(),
                    factor if total.slopes.is_empty() => factor.scaled(&total.constant).if_short(),
                    _ => None,
                })?
            }
            _ => return None,
        };
        linear.if_short()
    }

    fn if_short(self) -> Option<Self> {
        let is_short = self.numbers().all(|number| number.bits() <= MOST_BITS);
        is_short.then_some(self)
    }

    pub fn numbers(&self) -> impl Iterator<Item = &Rational> {
        self.slopes.iter().map(|(_, slope)| slope).chain([&self.constant])
    }

    pub fn slope(&self, letter: char) -> Rational {
        self.slopes.iter().find(|(found, _)| *found == letter).map_or(Rational::ZERO, |(_, slope)| slope.clone())
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        let slopes = self.slopes.iter().filter(|_| !factor.is_zero()).map(|(letter, slope)| (*letter, slope * factor));
        Self { constant: &self.constant * factor, slopes: slopes.collect() }
    }

    fn plus(mut self, other: Self) -> Self {
        for (letter, slope) in other.slopes {
            match self.slopes.iter_mut().find(|(known, _)| *known == letter) {
                Some((_, known)) => *known = &*known + slope,
                None => self.slopes.push((letter, slope)),
            }
        }
        self.slopes.retain(|(_, slope)| !slope.is_zero());
        Self { constant: self.constant + other.constant, ..self }
    }

    pub fn expression(&self, span: &Span) -> Expression {
        let multiple = |factor: &Rational, rest: Option<Expression>| {
            let size = product([Expression::number(factor.abs(), span)].into_iter().chain(rest).collect(), span);
            if factor.is_negative() { size.wrapped(Node::Negation) } else { size }
        };
        let terms = self.slopes.iter().map(|(name, slope)| multiple(slope, Some(letter(*name, span))));
        sum(terms.chain([multiple(&self.constant, None)]).collect(), span)
    }
}

/// The value of sums, products and quotients of numerals.
pub fn number(expression: &Expression) -> Option<Rational> {
    Linear::of(expression).filter(|linear| linear.slopes.is_empty()).map(|linear| linear.constant)
}

/// Multiplied out if it is linear.
pub fn tidied(expression: Expression) -> Expression {
    Linear::of(&expression).map_or(expression.clone(), |linear| linear.expression(&expression.span))
}

/// With `value` for the index, and what is then linear multiplied out.
pub fn at_index(term: &Expression, index: char, value: &Expression) -> Expression {
    term.replaced(&|part| match &part.node {
        Node::Letter(found) if *found == index => Some(tidied(value.clone()).node),
        Node::Sum(_) | Node::Product(_) if Linear::of(part)?.slope(index) != Rational::ZERO => {
            Some(tidied(part.substituted(index, &value.node)).node)
        }
        _ => None,
    })
}

/// step · index + first.
pub fn progression(index: char, step: i64, first: i64, span: &Span) -> Expression {
    Linear { constant: first.into(), slopes: vec![(index, step.into())] }.expression(span)
}
