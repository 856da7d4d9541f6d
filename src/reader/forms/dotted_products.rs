//! Products with dots, as 1·3⋯(2n−1) is. The first factors fix a progression, and the last must lie in it.

use super::build::{difference, free_index, is_dots, letter, product, sum};
use super::linear::{Linear, at_index, number, tidied};
use super::rewriting::Rewriting;
use super::witness::{ROUNDS, at, plainly};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::{Cause, OutOfScope};
use crate::reader::syntax::expression::{Expression, Node, REFUSED_IF_REVERSED};

/// The values of its letter at which the last factor is compared with the one before the dots.
const STARTS: std::ops::RangeInclusive<i64> = -2..=12;

/// The factor as a function of a letter that runs from `first` to `last`. The one before the dots is that at `first`.
struct Run {
    factor: Expression,
    index: char,
    first: i64,
    last: Expression,
}

impl Rewriting {
    pub fn dotted_product(&mut self, part: &Expression) -> Result<Option<Expression>, Flaw> {
        let Node::Product(factors) = &part.node else { return Ok(None) };
        let Some(place) = factors.iter().position(is_dots) else { return Ok(None) };
        let here = |cause: Cause| Flaw::new(cause, factors[place].span.clone());
        let (before, after) = (&factors[..place], &factors[place + 1..]);
        if after.last().is_none_or(is_dots) {
            return Err(here(Cause::OutOfScope(OutOfScope::InfiniteProduct)));
        }
        if after.iter().filter(|factor| is_dots(factor)).count() >= limits::DEGREE {
            return Err(here(Cause::DegreeLimit));
        }
        let has_quotients = matches!(before.last(), Some(Expression { node: Node::Reciprocal(_), .. }));
        let (mut before, mut after) = (units(before, has_quotients), units(after, has_quotients));
        // The last factor of 2·4⋯2n is 2n.
        if let [Expression { node: Node::Number(_), span }, next, ..] = &after[..]
            && next.span.start <= span.end + 1
            && matches!(next.node, Node::Letter(_))
        {
            let last = Expression::joined(after.drain(..2).collect(), Node::Product);
            after.insert(0, last);
        }
        let last = after.remove(0);
        let run = self.general_run(&before, &last).or_else(|| self.arithmetic_run(&before, &last, free_index(part)));
        let Run { factor, index, mut first, mut last } = run.ok_or(here(Cause::UnclearFactors))?;
        before.pop();
        while before.pop_if(|earlier| self.witness.is_same(&plainly(earlier), &at(&factor, index, first - 1))).is_some()
        {
            first -= 1;
        }
        while let Some(later) = after.first() {
            let next = tidied(sum(vec![last.clone(), Expression::number(1, &part.span)], &part.span));
            if !self.witness.is_same(&plainly(later), &plainly(&at_index(&factor, index, &next))) {
                break;
            }
            (last, _) = (next, after.remove(0));
        }
        // The 2 of 2·4·7⋯(3n+1) looks like a member, and is none.
        let mut number_at =
            |n: i64| self.witness.value(&at(&factor, index, n), ROUNDS[0]).filter(|_| factor.letters().len() == 1);
        if before
            .last()
            .and_then(number)
            .zip(number_at(first))
            .is_some_and(|(stray, next)| Rational::ONE < stray && stray < next)
        {
            return Err(here(Cause::UnclearFactors));
        }
        let shift = Expression::number(-first.min(0), &part.span);
        let factor = at_index(&factor, index, &difference(&letter(index, &part.span), &shift));
        let (first, last) = (first.max(0), tidied(sum(vec![last, shift], &part.span)));
        let bounds = [Expression::number(first, &part.span), last];
        let run = Expression::new(Expression::product_over(REFUSED_IF_REVERSED, index, bounds, &factor), &part.span);
        // Its factors are counted by j wherever that is free.
        let run = run.replaced(&|part| matches!(part.node, Node::Counter(_)).then_some(Node::Counter('j')));
        let whole =
            Expression::new(Expression::joined([before, vec![run], after].concat(), Node::Product).node, &part.span);
        Ok(Some(self.dotted_product(&whole)?.unwrap_or(whole)))
    }

    /// Where the last factor is the general one, and gives the two before the dots.
    fn general_run(&mut self, before: &[Expression], last: &Expression) -> Option<Run> {
        let [.., earlier, latest] = before else { return None };
        let mut letters =
            last.letters().into_iter().filter(|(letter, _)| !latest.has(*letter) && !earlier.has(*letter));
        letters.find_map(|(index, span)| {
            let mut gives = |written: &Expression, n: i64| self.witness.is_same(&plainly(written), &at(last, index, n));
            let first = STARTS.rev().find(|n| gives(latest, *n) && gives(earlier, n - 1))?;
            Some(Run { factor: last.clone(), index, first, last: letter(index, &span) })
        })
    }

    /// Where the two before the dots lead to the last in a whole number of equal steps. One alone goes by steps of 1.
    fn arithmetic_run(&mut self, before: &[Expression], last: &Expression, index: char) -> Option<Run> {
        let (latest, span) = (before.last()?, &last.span);
        let distance = difference(last, latest);
        let written = before.iter().rev().nth(1).map(|earlier| tidied(difference(latest, earlier)));
        let is_unit = |linear: &Linear| linear.slopes.iter().all(|(_, slope)| slope.abs().is_one());
        let implied = Linear::of(&distance).filter(is_unit).map(|distance| {
            let is_falling = distance.numbers().next().is_some_and(Rational::is_negative)
                && distance.slopes.iter().all(|(_, slope)| slope.is_negative());
            Expression::number(if is_falling { -1 } else { 1 }, span)
        });
        // Two factors that differ by a number leave no other step.
        let implied = implied.filter(|_| written.as_ref().and_then(number).is_none());
        written.into_iter().chain(implied).find_map(|step| {
            let count = self.witness.fitted(&distance.clone().over(step.clone()))?;
            let grows = count.slopes.iter().any(|(_, slope)| !slope.is_negative())
                || (count.slopes.is_empty() && !count.constant.is_negative());
            let steps = product(vec![step, letter(index, span)], span);
            let factor = tidied(sum(vec![latest.clone(), steps], span));
            (grows && count.numbers().all(Rational::is_integer)).then(|| Run {
                factor,
                index,
                first: 0,
                last: count.expression(span),
            })
        })
    }
}

/// The factors; in 1/2·3/4⋯ each with the one that it is divided by.
fn units(factors: &[Expression], has_quotients: bool) -> Vec<Expression> {
    let is_below = |_: &Expression, next: &Expression| has_quotients && matches!(next.node, Node::Reciprocal(_));
    factors.chunk_by(is_below).map(|unit| Expression::joined(unit.to_vec(), Node::Product)).collect()
}
