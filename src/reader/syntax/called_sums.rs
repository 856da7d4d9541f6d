//! A sum that is written as a call, as the systems write it. `heads` has the grammar.

use super::expression::{Expression, Node, Range};
use super::grammar::Parser;
use super::tokens::Kind;
use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;

impl Parser<'_> {
    /// Between the brackets of a call. PARI's flag only chooses its algorithm.
    pub fn call_of_sum(&mut self, takes_flag: bool) -> Result<Node, Flaw> {
        if self.starts_range(0) {
            let mut range = self.range(Self::sum)?;
            self.comma()?;
            let mut term = self.sum()?;
            if takes_flag && self.peek() == Some(&Kind::Comma) && matches!(self.peek_at(1), Some(Kind::Numeral(_))) {
                self.skip(2);
            } else if !takes_flag && range.upper.is_none() && self.take(&Kind::Comma) {
                range.upper = Some(std::mem::replace(&mut term, self.sum()?));
            }
            return Ok(Node::Sigma(range.into(), term.into()));
        }
        let named = match (self.peek(), self.peek_at(1), self.peek_at(2)) {
            (Some(Kind::Lambda), Some(&Kind::Letter(index)), Some(Kind::Colon)) => Some(index),
            _ => None,
        };
        if named.is_some() {
            self.skip(3);
        }
        let term = self.sum()?;
        self.comma()?;
        if self.starts_range(0) {
            return Ok(Node::Sigma(self.range(Self::sum)?.into(), term.into()));
        }
        match self.peek() {
            Some(&Kind::Open(open)) => {
                self.advance();
                let sigma = self.bracketed(open, |parser| parser.list(named, term, open == '{'))?;
                if self.peek() == Some(&Kind::Comma) && matches!(self.peek_at(1), Some(Kind::Open(_))) {
                    return Err(Flaw::new(Cause::SeveralSums, self.next_span()));
                }
                Ok(sigma)
            }
            _ => self.list(named, term, false),
        }
    }

    fn comma(&mut self) -> Result<(), Flaw> {
        if self.take(&Kind::Comma) { Ok(()) } else { Err(self.bad_range()) }
    }

    /// The index, unless it is `named` already, and its bounds. In Mathematica's `braces` a single bound is
    /// the upper one, the lower being 1, and a third is a step.
    fn list(&mut self, named: Option<char>, term: Expression, braces: bool) -> Result<Node, Flaw> {
        let mut index = named;
        if let (None, Some(&Kind::Letter(letter)), Some(Kind::Comma)) = (named, self.peek(), self.peek_at(1)) {
            self.skip(2);
            index = Some(letter);
        }
        let mut bounds = vec![self.sum()?];
        while self.take(&Kind::Comma) {
            bounds.push(self.sum()?);
        }
        let span = bounds[0].span.clone();
        let (lower, upper) = match (&bounds[..], index.filter(|_| braces)) {
            ([lower, upper, step], Some(index)) => return stepped(index, [lower, upper, step], &term),
            ([lower, upper], Some(index)) if constant(lower).is_some_and(|first| !first.is_integer()) => {
                return stepped(index, [lower, upper, &Expression::number(1, &span)], &term);
            }
            ([upper], _) if braces => (Expression::number(1, &span), Some(upper)),
            ([lower], _) => (lower.clone(), None),
            ([lower, upper], _) => (lower.clone(), Some(upper)),
            _ => return Err(Flaw::new(Cause::BadRange, span)),
        };
        let range = Range { index, lower: Some(lower), upper: upper.cloned(), omits_zero: false };
        Ok(Node::Sigma(range.into(), term.into()))
    }
}

/// Mathematica's index runs through first, first + step, …, whole or not. Here it counts those steps.
fn stepped(index: char, [first, last, step]: [&Expression; 3], term: &Expression) -> Result<Node, Flaw> {
    let size = constant(step).filter(|size| !size.is_zero()).ok_or(Flaw::new(Cause::BadStep, step.span.clone()))?;
    let range = Range { index: Some(index), ..Range::default() };
    let (lower, upper) = match (first.infinite_sign(), last.infinite_sign()) {
        (Some(true), _) if size.is_one() => {
            let range = Range { lower: Some(first.clone()), upper: Some(last.clone()), ..range };
            return Ok(Node::Sigma(range.into(), term.clone().into()));
        }
        (Some(_), _) => return Err(Flaw::new(Cause::BadStep, first.span.start..step.span.end)),
        (_, Some(is_falling)) if is_falling != size.is_negative() => {
            return Err(Flaw::new(
                Cause::EmptyRange,
                last.span.start.min(step.span.start)..last.span.end.max(step.span.end),
            ));
        }
        (_, Some(_)) => (Expression::number(0, &first.span), Expression::new(Node::Infinity, &last.span)),
        (_, None) => {
            let distance =
                Expression::new(Node::Sum(vec![last.clone(), first.clone().wrapped(Node::Negation)]), &last.span);
            let steps = Node::Call("floor".to_owned(), vec![distance.over(step.clone())]);
            (Expression::number(0, &first.span), Expression::new(steps, &last.span))
        }
    };
    let term = term.substituted(index, &Expression::progression(first.clone(), size, index));
    Ok(Node::Sigma(Range { lower: Some(lower), upper: Some(upper), ..range }.into(), term.into()))
}

/// The value of a numeral with a sign, or of a quotient of two.
pub fn constant(expression: &Expression) -> Option<Rational> {
    match &expression.node {
        Node::Number(value) => Some(value.clone()),
        Node::Negation(inner) => constant(inner).map(|value| -value),
        Node::Reciprocal(inner) => constant(inner).filter(|value| !value.is_zero()).map(|value| value.recip()),
        Node::Product(factors) if factors.len() == 2 => Some(constant(&factors[0])? * constant(&factors[1])?),
        _ => None,
    }
}
