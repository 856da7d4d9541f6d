//! A sum that starts at a letter: the tail of a series, as a function of its start.

use super::build::{call, difference, letter, power, product, sum};
use super::linear::{Linear, at_index, number, tidied};
use super::rewriting::Rewriting;
use super::witness::{ROUNDS, at, plainly};
use crate::algebra::exact::rational::Rational;
use crate::math::template::say;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node, Range};
use crate::reader::syntax::print::formula;

/// They may be constants.
const NO_VARIABLES: [char; 4] = ['e', 'E', 'i', 'I'];

/// Of a term at lower + index.
struct Shift<'a> {
    index: char,
    lower: &'a Expression,
}

impl Rewriting {
    /// The one letter of the lower bound that has no value, in a sum without x.
    pub fn variable(&self, whole: &Expression) -> Option<char> {
        let range = whole
            .all()
            .into_iter()
            .find_map(|part| if let Node::Sigma(range, _) = &part.node { Some(range) } else { None })?;
        let mut letters = range.lower.as_ref()?.letters();
        letters.retain(|(letter, _)| !self.parameters.contains(letter));
        let [(letter, _)] = letters[..] else { return None };
        (!whole.has('x') && Some(letter) != range.index && !NO_VARIABLES.contains(&letter)).then_some(letter)
    }

    /// A term such as (−1)^k/k or 1/k! is no rational function at k = x. What keeps it from that goes before the Σ.
    pub fn started_at_zero(&mut self, part: &Expression) -> Result<Option<Expression>, Flaw> {
        let Node::Sigma(range, term) = &part.node else { return Ok(None) };
        let (Some(index), Some(lower)) = (range.index, range.lower.as_ref().filter(|lower| lower.has('x'))) else {
            return Ok(None);
        };
        let is_endless = range.upper.as_ref().is_none_or(|upper| upper.infinite_sign() == Some(false));
        let Some([factor, rest]) = Shift { index, lower }.split(term).filter(|_| is_endless && index != 'x') else {
            return Ok(None);
        };
        let whole = product(vec![factor.clone(), rest.clone()], &part.span);
        for (place, round) in (0..3).zip(ROUNDS.into_iter().cycle()) {
            let start = self.witness.value(&plainly(lower), round).map(|start| start + Rational::from(place));
            let typed = start.and_then(|start| self.witness.value(&at(term, index, start), round));
            if typed
                .zip(self.witness.value(&at(&whole, index, place), round))
                .is_some_and(|(typed, read)| typed != read)
            {
                return Err(Flaw::new(Cause::Mismatch, term.span.clone()));
            }
        }
        let taken_out =
            factor.has('x').then(|| say!(", and the factor ${}$ is taken out of the sum", formula(&factor)));
        self.remark(say!("The index is counted from 0{}.", taken_out));
        let range = Range { lower: Some(Expression::number(0, &lower.span)), ..(**range).clone() };
        Ok(Some(product(vec![factor, Expression::new(Node::Sigma(range.into(), rest.into()), &part.span)], &part.span)))
    }
}

impl Shift<'_> {
    fn at_start(&self, part: &Expression) -> Expression {
        at_index(part, self.index, self.lower)
    }

    fn moved(&self, part: &Expression) -> Expression {
        at_index(part, self.index, &sum(vec![self.lower.clone(), letter(self.index, &part.span)], &part.span))
    }

    /// What a linear argument gains from the start on.
    fn gain(&self, argument: &Expression) -> Option<Expression> {
        let slope = Linear::of(argument)?.slope(self.index);
        let gain = Linear { constant: Rational::ZERO, slopes: vec![(self.index, slope.clone())] };
        (!slope.is_zero()).then(|| gain.expression(&argument.span))
    }

    /// A factor without the index, and the rest. `None` if nothing needs to be taken out.
    fn split(&self, part: &Expression) -> Option<[Expression; 2]> {
        let (span, one) = (&part.span, Expression::number(1, &part.span));
        let is_one = |side: &Expression| number(side).is_some_and(|value| value.is_one());
        let about = |inner: &Expression, wrap: &dyn Fn(Expression) -> Expression| {
            Some(self.split(inner)?.map(|side| if is_one(&side) { side } else { wrap(side) }))
        };
        let rising = |first: Expression, count: &Expression| {
            Some(call("pochhammer", vec![tidied(first), self.gain(count)?], span))
        };
        match &part.node {
            Node::Product(factors) => {
                let sides: Vec<_> = factors.iter().map(|factor| self.split(factor)).collect();
                sides.iter().flatten().next()?;
                let sides: Vec<_> = factors
                    .iter()
                    .zip(sides)
                    .map(|(factor, sides)| sides.unwrap_or_else(|| [one.clone(), self.moved(factor)]))
                    .collect();
                Some([0, 1].map(|side| product(sides.iter().map(|both| both[side].clone()).collect(), span)))
            }
            Node::Reciprocal(inner) => about(inner, &|side| side.wrapped(Node::Reciprocal)),
            Node::Negation(inner) => self.split(inner).map(|[factor, rest]| [factor, rest.wrapped(Node::Negation)]),
            Node::Power(base, exponent) if number(exponent).is_some_and(|exponent| exponent.is_integer()) => {
                about(base, &|side| power(side, (**exponent).clone()))
            }
            Node::Power(base, exponent) if !base.has(self.index) => {
                let first = self.at_start(exponent);
                let factor = if number(&first).is_some_and(|first| first.is_zero()) {
                    one
                } else {
                    power((**base).clone(), first)
                };
                Some([factor, power((**base).clone(), self.gain(exponent)?)])
            }
            Node::Call(name, arguments) => match (&name[..], &arguments[..]) {
                ("factorial", [z]) => Some([self.at_start(part), rising(sum(vec![self.at_start(z), one], span), z)?]),
                ("gamma", [z]) => Some([self.at_start(part), rising(self.at_start(z), z)?]),
                ("pochhammer", [z, count]) if !z.has(self.index) => {
                    Some([self.at_start(part), rising(sum(vec![z.clone(), self.at_start(count)], span), count)?])
                }
                ("binomial", [top, count]) => {
                    let arguments = [top.clone(), count.clone(), tidied(difference(top, count))];
                    let grows = |z: &Expression| Linear::of(z).is_some_and(|z| z.slope(self.index) > Rational::ZERO);
                    let [top, count, rest] =
                        Some(arguments).filter(|all| all.iter().all(grows))?.map(|z| call("factorial", vec![z], span));
                    self.split(&top.over(product(vec![count, rest], span)))
                }
                _ => None,
            },
            _ => None,
        }
    }
}
