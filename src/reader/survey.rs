//! The second route of a reading: the terms as they were typed, at the indices where the reduced form may fail.

use super::flaw::{Flaw, Span};
use super::grouping::{Groups, Strand};
use super::meaning::evaluate::Values;
use super::meaning::literal::{Literal, MOST_BITS, Undefined};
use super::refusal::Cause;
use super::sigma::Sigma;
use super::syntax::expression::{Expression, Node};
use crate::algebra::exact::rational::Rational;
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::poly::Poly;
use crate::limits;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// The groups on either side of a change of sign, and at the start.
const REACH: i64 = 2;
/// Up to this group, every one before a change of sign is tried too.
const ALL_UP_TO: i64 = 100;

/// A term that has no value.
pub struct Gap {
    pub index: Rational,
    pub reason: Undefined,
}

/// The typed groups that were tried.
#[derive(Default)]
pub struct Sample {
    /// By their numbers, rising; `None` for one that is too long.
    values: Vec<(BigInt, Option<Rational>)>,
    pub gaps: Vec<Gap>,
}

impl Sample {
    pub fn has_values(&self) -> bool {
        !self.values.is_empty()
    }
}

pub struct Survey<'a> {
    sigma: &'a Sigma,
    x: Rational,
    literal: Literal,
}

impl<'a> Survey<'a> {
    pub fn new(sigma: &'a Sigma, x: &Rational, values: &Values) -> Self {
        let mut literal = Literal::new(values);
        literal.set('x', x.clone());
        Self { sigma, x: x.clone(), literal }
    }

    fn move_to(&mut self, index: &Poly) -> Rational {
        let index = index.at(&self.x);
        self.literal.set(self.sigma.index, index.clone());
        index
    }

    /// The sum of the terms at these indices, which are polynomials in x; `None` if it is too long.
    pub fn total(&mut self, indices: &[Poly]) -> Result<Option<Rational>, Gap> {
        let mut total = Some(Rational::ZERO);
        for index in indices {
            let index = self.move_to(index);
            let term = self.literal.rational(&self.sigma.term).map_err(|reason| Gap { index, reason })?;
            total = total.zip(term).map(|(total, term)| total + term).filter(|total| total.bits() < MOST_BITS);
        }
        Ok(total)
    }

    /// The first groups, the `suspects`, and those about each change of sign in an argument.
    pub fn sample(&mut self, strands: &[Strand], period: usize, suspects: &[BigInt]) -> Sample {
        let mut sample = Sample::default();
        for n in self.critical_groups(strands, period, suspects) {
            let (mut total, gaps_before) = (Some(Rational::ZERO), sample.gaps.len());
            for index in Strand::group(strands, period, &n) {
                let index = self.move_to(&index);
                match self.literal.evaluate(&self.sigma.term) {
                    Ok(term) => total = total.zip(term).map(|(total, term)| total + term),
                    Err(reason) => sample.gaps.push(Gap { index, reason }),
                }
            }
            sample.values.extend((sample.gaps.len() == gaps_before).then_some((n, total)));
        }
        sample
    }

    fn critical_groups(&mut self, strands: &[Strand], period: usize, suspects: &[BigInt]) -> Vec<BigInt> {
        let [firsts, seconds] = [0, 1].map(|n| Strand::group(strands, period, &n.into()));
        let mut turns = vec![BigInt::ZERO];
        for (first, second) in firsts.iter().zip(&seconds) {
            for (before, after) in self.arguments(first).into_iter().zip(self.arguments(second)) {
                turns.extend(before.zip(after).and_then(|(before, after)| turn(&before, &after)));
            }
        }
        let last_near = turns.iter().filter_map(BigInt::to_i64).filter(|turn| *turn <= ALL_UP_TO).max().unwrap_or(0);
        let about = |turn: &BigInt| (-REACH..=REACH + 1).map(|offset| turn + offset).collect::<Vec<_>>();
        let groups = turns.iter().chain(suspects).flat_map(about).chain((0..last_near).map(BigInt::from));
        let mut groups = sorted_by_key(groups.filter(|n| !n.is_negative()), BigInt::clone);
        groups.dedup();
        groups
    }

    /// The numbers at whose changes of sign a factorial or one of its kin may leave its formula.
    fn arguments(&mut self, index: &Poly) -> Vec<Option<Rational>> {
        self.move_to(index);
        let mut found = Vec::new();
        for part in self.sigma.term.all() {
            let Node::Call(name, arguments) = &part.node else { continue };
            let mut value = |argument: &Expression| self.literal.evaluate(argument).ok().flatten();
            match (&name[..], &arguments[..]) {
                ("factorial" | "doublefactorial" | "gamma", [z]) => found.push(value(z)),
                ("pochhammer" | "binomial", [z, count]) => {
                    let (z, count) = (value(z), value(count));
                    let end = z.as_ref().zip(count.as_ref());
                    found.extend([
                        end.map(|(z, count)| if name == "binomial" { z - count } else { z + count }),
                        z,
                        count,
                    ]);
                }
                (_, [_, lower, upper, _]) => {
                    found.push(value(upper).zip(value(lower)).map(|(upper, lower)| upper - lower))
                }
                _ => (),
            }
        }
        found
    }

    /// How many first groups do not follow the reduced form. It is refused if that misses the last one tried,
    /// which lies past every change of sign.
    pub fn irregular_groups(&mut self, sample: &Sample, groups: &Groups) -> Result<usize, Cause> {
        let constants = groups.kernel.constants.iter().try_fold(Rational::ONE, |product, (beta, power)| {
            Some(product * self.literal.gamma_stand_in(beta)?.signed_pow(*power))
        });
        let misses = |(n, typed): &&(BigInt, Option<Rational>)| {
            groups.has_pole_at(n)
                || typed.as_ref().zip(constants.as_ref()).is_some_and(|(typed, constants)| {
                    groups.at(n, MOST_BITS).is_some_and(|reduced| reduced * constants != *typed)
                })
        };
        match sample.values.iter().rev().enumerate().find(|(_, group)| misses(group)) {
            None => Ok(0),
            Some((0, _)) => Err(Cause::Mismatch),
            Some((_, (n, _))) => {
                n.to_usize().filter(|n| *n < limits::FINITE_TERMS).map(|n| n + 1).ok_or(Cause::TooManyIrregular)
            }
        }
    }
}

/// The last group before a linear function of it changes its sign, from its values at the groups 0 and 1.
fn turn(first: &Rational, second: &Rational) -> Option<BigInt> {
    (first != second).then(|| (first / (first - second)).floor())
}

impl Gap {
    /// `term` is the place of the whole term.
    pub fn flaw(&self, index: char, term: &Span) -> Flaw {
        let at = self.index.to_string();
        match &self.reason {
            Undefined::Divisor(span) => Flaw::new(Cause::Pole { index, at }, span.clone()),
            Undefined::Infinite(span) => Flaw::new(Cause::InfiniteAt { index, at }, span.clone()),
            Undefined::Disputed(span) => Flaw::new(Cause::DisputedBinomial { index, at }, span.clone()),
            Undefined::Irrational(span) => Flaw::new(Cause::IrrationalAt { index, at }, span.clone()),
            Undefined::Reversed(span) => Flaw::new(Cause::ReversedProduct { index, at }, span.clone()),
            Undefined::OverBudget => Flaw::new(Cause::TooMuchToExpand, term.clone()),
        }
    }
}
