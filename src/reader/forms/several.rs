//! Sums that are added or subtracted, joined into one.

use super::build::{difference, free_index, letter, product, sum};
use super::linear::at_index;
use super::rewriting::{Demand, Rewriting};
use super::witness::{ROUNDS, at, plainly};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::math::template::say;
use crate::reader::fields::INDEX_LETTERS;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::{Cause, OutOfScope};
use crate::reader::syntax::expression::{Expression, Node, Range};

fn sigmas(whole: &Expression) -> Vec<&Expression> {
    whole.all().into_iter().filter(|part| matches!(part.node, Node::Sigma(..))).collect()
}

/// One that runs to infinity from a lower bound that is given.
struct Member<'a> {
    index: char,
    lower: &'a Expression,
    range: &'a Range,
    term: &'a Expression,
}

impl<'a> Member<'a> {
    fn of(sigma: &'a Expression) -> Option<Self> {
        let Node::Sigma(range, term) = &sigma.node else { return None };
        let index = range.index.or(INDEX_LETTERS.into_iter().find(|letter| term.has(*letter)))?;
        let is_endless = range.upper.as_ref().is_none_or(|upper| upper.infinite_sign() == Some(false));
        Some(Self { index, lower: range.lower.as_ref().filter(|_| is_endless)?, range, term })
    }

    fn kind(&self) -> (Option<bool>, bool) {
        (self.lower.infinite_sign(), self.range.omits_zero)
    }

    /// Its term in an index that starts where that of `first` does.
    fn aligned(&self, first: &Self, index: char) -> Expression {
        let (counted, span) = (letter(index, &self.term.span), &self.term.span);
        let shift = self.lower.infinite_sign().is_none().then(|| difference(self.lower, first.lower));
        at_index(self.term, self.index, &sum([counted].into_iter().chain(shift).collect(), span))
    }
}

pub fn refuse_inner_sums(whole: &Expression, is_sum: fn(&Expression) -> bool) -> Result<(), Flaw> {
    let mut inner = sigmas(whole).into_iter().flat_map(|sigma| sigma.all().into_iter().skip(1));
    let found = inner.find(|part| is_sum(part) || matches!(part.node, Node::Sigma(..)));
    found.map_or(Ok(()), |part| Err(Flaw::new(Cause::OutOfScope(OutOfScope::InnerSum), part.span.clone())))
}

impl Rewriting {
    /// The nth terms of all are added. That changes nothing where each converges.
    pub fn joined(&mut self, whole: &Expression) -> Result<Option<Expression>, Flaw> {
        let all = sigmas(whole);
        let [_, second, ..] = all[..] else { return Ok(None) };
        let refusal = || Flaw::new(Cause::SeveralSums, second.span.clone());
        if all.len() > limits::JOINED_SUMS {
            return Err(Flaw::new(Cause::TooManySums, all[limits::JOINED_SUMS].span.clone()));
        }
        let mut least = whole;
        while let Some(part) = least.parts().into_iter().find(|part| sigmas(part).len() == all.len()) {
            least = part;
        }
        let members: Vec<Member> =
            all.iter().map(|sigma| Member::of(sigma)).collect::<Option<_>>().ok_or_else(refusal)?;
        let first = &members[0];
        if members.iter().any(|member| member.kind() != first.kind()) {
            return Err(refusal());
        }
        let about = least.replaced(&|part| matches!(part.node, Node::Sigma(..)).then_some(Node::Pi));
        if let Some((index, span)) = about.letters().into_iter().find(|(letter, _)| *letter == first.index) {
            return Err(Flaw::new(Cause::IndexOutside(index), span));
        }
        let is_taken = members.iter().any(|member| {
            member.index != first.index && (member.term.has(first.index) || member.lower.has(first.index))
        });
        let index = if is_taken { free_index(whole) } else { first.index };
        let [term, rest] = split(least, &|sigma| Some(Member::of(sigma)?.aligned(first, index))).ok_or_else(refusal)?;
        for (place, round) in (1..4).zip(ROUNDS.into_iter().cycle()) {
            self.confirm_joined(least, first, (&term, &rest, index), (place, round))?;
        }
        self.parts.extend(all.iter().map(|sigma| ((*sigma).clone(), Demand::Converges)));
        self.remark(say!("The {} sums are joined into one, term by term. Each converges by itself.", all.len()));
        let joined = Node::Sigma(Range { index: Some(index), ..first.range.clone() }.into(), term.into());
        let joined = sum(vec![rest, Expression::new(joined, &least.span)], &least.span);
        Ok(Some(whole.replaced(&|part| std::ptr::eq(part, least).then(|| joined.node.clone()))))
    }

    /// With one term of each sum in its place, what was typed must have the value of the rest and the joined term.
    fn confirm_joined(
        &mut self,
        typed: &Expression,
        first: &Member,
        (term, rest, index): (&Expression, &Expression, char),
        (place, round): (i64, u32),
    ) -> Result<(), Flaw> {
        let mut at_place = |member: &Member, term: &Expression, index: char| {
            let start = if member.kind().0.is_some() {
                Rational::ZERO
            } else {
                self.witness.value(&plainly(member.lower), round)?
            };
            self.witness.value(&at(term, index, start + Rational::from(place)), round)
        };
        let read = at_place(first, term, index);
        let value = |sigma| {
            Member::of(sigma)
                .and_then(|member| at_place(&member, member.term, member.index))
                .map(|value| (sigma, value))
        };
        let Some(values) = sigmas(typed).into_iter().map(value).collect::<Option<Vec<_>>>() else { return Ok(()) };
        let filled = typed.replaced(&|part| {
            values.iter().find(|(sigma, _)| std::ptr::eq(*sigma, part)).map(|(_, value)| Node::Number(value.clone()))
        });
        match [self.witness.value(&plainly(&filled), round), self.witness.value(&plainly(rest), round), read] {
            [Some(typed), Some(rest), Some(read)] if typed != &rest + &read => {
                Err(Flaw::new(Cause::Mismatch, filled.span))
            }
            _ => Ok(()),
        }
    }
}

/// Of what is linear in its sums: the same with their terms for them and without its other terms, and those others.
fn split(part: &Expression, term_of: &dyn Fn(&Expression) -> Option<Expression>) -> Option<[Expression; 2]> {
    let (span, zero) = (&part.span, Expression::number(0, &part.span));
    let is_zero = |part: &Expression| matches!(&part.node, Node::Number(value) if value.is_zero());
    let each = |inner: &Expression, about: &dyn Fn(Expression) -> Expression| {
        Some(split(inner, term_of)?.map(|side| if is_zero(&side) { side } else { about(side) }))
    };
    match &part.node {
        Node::Sigma(..) => Some([term_of(part)?, zero]),
        _ if !part.has_sigma() => Some([zero, part.clone()]),
        Node::Negation(inner) => each(inner, &|side| side.wrapped(Node::Negation)),
        Node::Sum(terms) => {
            let sides: Vec<[Expression; 2]> = terms.iter().map(|term| split(term, term_of)).collect::<Option<_>>()?;
            Some([0, 1].map(|side| sum(sides.iter().map(|both| both[side].clone()).collect(), span)))
        }
        Node::Product(factors) => {
            let (inner, others): (Vec<Expression>, Vec<Expression>) =
                factors.iter().cloned().partition(Expression::has_sigma);
            let [inner] = &inner[..] else { return None };
            each(inner, &|side| product([others.clone(), vec![side]].concat(), span))
        }
        _ => None,
    }
}
