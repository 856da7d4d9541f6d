//! The pieces of a general term, built with no idle 0 or 1.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::reader::flaw::Span;
use crate::reader::syntax::expression::{Expression, Node};

/// No more formulas than this are kept for one column of terms.
pub const MOST_FITS: usize = 16;

/// A formula that gives a column of terms.
#[derive(Clone)]
pub struct Fit {
    pub term: Expression,
    /// How many terms it takes to fix it.
    pub unknowns: usize,
}

/// Where the terms of a column stand.
pub struct Places {
    pub index: char,
    /// In the index: 0 for the first term of the column, 1 for the second, and so on.
    pub count: Poly,
    pub span: Span,
}

impl Places {
    pub fn new(index: char, first: i64, step: usize, span: &Span) -> Self {
        let count = Poly::x_plus(&(-first).into()).scaled(&Rational::new(1, step));
        Self { index, count, span: span.clone() }
    }

    pub fn number(&self, value: &Rational) -> Expression {
        negated_if(Expression::number(value.abs(), &self.span), value.is_negative())
    }

    /// A polynomial in the count, written in the index.
    pub fn polynomial(&self, p: &Poly) -> Expression {
        let p = p.compose(&self.count);
        let whole = p.scaled(&p.denom().clone().into());
        let monomial = |(power, c): (usize, &Rational)| {
            let letter = Expression::new(Node::Letter(self.index), &self.span);
            let size = product(vec![self.number(&c.abs()), raised(letter, self.number(&(power as i64).into()))]);
            negated_if(size, c.is_negative())
        };
        let coefficients = whole.coefficients();
        let terms: Vec<_> = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).map(monomial).collect();
        let above = if terms.is_empty() { self.number(&Rational::ZERO) } else { Expression::joined(terms, Node::Sum) };
        quotient(above, self.number(&p.denom().clone().into()))
    }

    /// first · ratio^count, as one power where it is one.
    pub fn geometric(&self, first: &Rational, ratio: &Rational) -> Expression {
        let shift = (0..=8).find(|shift| ratio.pow(*shift) == *first);
        let exponent = self.polynomial(&Poly::x_plus(&i64::from(shift.unwrap_or(0)).into()));
        let power = if ratio.is_one() { self.number(ratio) } else { raised(self.number(ratio), exponent) };
        if shift.is_some() { power } else { product(vec![self.number(first), power]) }
    }

    pub fn call(&self, name: &str, arguments: Vec<Expression>) -> Expression {
        Expression::new(Node::Call(name.to_owned(), arguments), &self.span)
    }
}

/// The value of a number with any signs before it.
pub fn numeral(term: &Expression) -> Option<Rational> {
    match &term.node {
        Node::Number(value) => Some(value.clone()),
        Node::Negation(inner) => numeral(inner).map(|value| -value),
        _ => None,
    }
}

fn is_one(term: &Expression) -> bool {
    numeral(term).is_some_and(|value| value.is_one())
}

pub fn negated_if(term: Expression, is_negated: bool) -> Expression {
    if is_negated { term.wrapped(Node::Negation) } else { term }
}

/// Whether it has a minus in front, and what follows that.
pub fn signed(term: &Expression) -> (bool, Expression) {
    match &term.node {
        Node::Negation(inner) => {
            let (is_negative, size) = signed(inner);
            (!is_negative, size)
        }
        Node::Product(factors) => {
            let (is_negative, first) = signed(&factors[0]);
            (is_negative, Expression::new(Node::Product([&[first], &factors[1..]].concat()), &term.span))
        }
        _ => (false, term.clone()),
    }
}

/// There must be a factor.
pub fn product(factors: Vec<Expression>) -> Expression {
    let one = Expression::number(1, &factors[0].span);
    let flat = factors.into_iter().flat_map(|factor| match factor.node {
        Node::Product(inner) => inner,
        _ => vec![factor],
    });
    let mut factors: Vec<Expression> = flat.filter(|factor| !is_one(factor)).collect();
    if factors.first().is_none_or(|first| matches!(first.node, Node::Reciprocal(_))) {
        factors.insert(0, one);
    }
    Expression::joined(factors, Node::Product)
}

pub fn quotient(above: Expression, below: Expression) -> Expression {
    if is_one(&below) { above } else { above.over(below) }
}

pub fn raised(base: Expression, exponent: Expression) -> Expression {
    let span = base.span.clone();
    match numeral(&exponent) {
        Some(power) if power.is_zero() => Expression::number(1, &span),
        Some(power) if power.is_one() => base,
        _ => Expression::new(Node::Power(base.into(), exponent.into()), &span),
    }
}
