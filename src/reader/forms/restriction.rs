//! A range with conditions on its index, counted anew so that it has none.

use super::build::{letter, sum};
use super::dotted_sums::Sequence;
use super::linear::{at_index, number, progression};
use super::rewriting::{Demand, Rewriting};
use super::witness::{At, at, plainly};
use crate::limits;
use crate::math::link::Link;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::syntax::conditions::{CONGRUENT, COPRIME, LISTED, RESTRICTED, UNEQUAL};
use crate::reader::syntax::expression::{Expression, Node, Range};
use crate::reader::syntax::print::formula;
use num_integer::Integer;

/// A Σ and its conditions, with their numbers.
struct Restricted<'a> {
    index: char,
    range: &'a Range,
    term: &'a Expression,
    span: &'a Span,
    /// Each with its modulus first.
    congruences: Vec<(&'a str, Vec<i64>)>,
    excluded: Vec<i64>,
    period: i64,
}

impl Restricted<'_> {
    fn admits(&self, n: i64) -> bool {
        let holds = |(name, numbers): &(&str, Vec<i64>)| match *name {
            COPRIME => n.gcd(&numbers[0]) == 1,
            name => numbers[1..].iter().any(|residue| (n - residue) % numbers[0] == 0) == (name == CONGRUENT),
        };
        self.congruences.iter().all(holds) && !self.excluded.contains(&n)
    }

    fn term_at(&self, step: i64, first: i64) -> Expression {
        at_index(self.term, self.index, &progression(self.index, step, first, self.span))
    }

    fn over(&self, range: Range, term: Expression) -> Expression {
        Expression::new(Node::Sigma(range.into(), term.into()), self.span)
    }
}

impl Rewriting {
    /// `whole` is all that the part stands in.
    pub fn restricted(&mut self, part: &Expression, whole: &Expression) -> Result<Option<Expression>, Flaw> {
        let Node::Sigma(range, inner) = &part.node else { return Ok(None) };
        let Some((term, conditions)) = arguments(inner, RESTRICTED).and_then(<[_]>::split_first) else {
            return Ok(None);
        };
        let bad = || Flaw::new(Cause::BadCondition, conditions[0].span.clone());
        let index = range.index.ok_or_else(bad)?;
        if let Some(values) = arguments(&conditions[0], LISTED).filter(|_| conditions.len() == 1) {
            if let Some(last) = range.upper.as_ref().filter(|upper| upper.infinite_sign().is_none()) {
                return Err(Flaw::new(Cause::FiniteSum, last.span.clone()));
            }
            let sequence =
                Sequence { items: values, index, summand: &|value| at_index(term, index, value), span: &part.span };
            let typed = |value: &Expression| (term, number(value).map(|value| (index, value)).into_iter().collect());
            return self.inferred(&sequence, whole, &typed).map(Some);
        }
        let lower = range.lower.as_ref().filter(|lower| lower.infinite_sign().is_none());
        let counts: Vec<Expression> = conditions.iter().flat_map(Expression::parts).chain(lower).cloned().collect();
        if counts.iter().any(|count| count.has('x') || count.has(index)) {
            return Err(bad());
        }
        // Its letters are counts, whose values are yet to be given. Till then they stand in a bound.
        let counts = Expression::new(Node::Sum(counts), &conditions[0].span);
        if counts.clone().with_values(&self.values).has_letter() {
            self.parameters.extend(counts.letters().into_iter().map(|(letter, _)| letter));
            let range = Range { index: Some(index), lower: Some(counts), ..Range::default() };
            return Ok(Some(Expression::new(Node::Sigma(range.into(), term.clone().into()), &part.span)));
        }
        let whole_number = |count: &Expression| {
            let value = number(&count.clone().with_values(&self.values)).filter(|value| value.is_integer());
            value
                .and_then(|value| i32::try_from(value.floor()).ok())
                .map(i64::from)
                .ok_or(Flaw::new(Cause::BadCondition, count.span.clone()))
        };
        let mut sigma = Restricted {
            index,
            range,
            term,
            span: &part.span,
            congruences: Vec::new(),
            excluded: Vec::new(),
            period: 1,
        };
        for condition in conditions {
            let Node::Call(name, numbers) = &condition.node else { return Err(bad()) };
            let numbers: Vec<i64> = numbers.iter().map(whole_number).collect::<Result<_, _>>()?;
            if name == UNEQUAL {
                sigma.excluded.extend(numbers);
                continue;
            }
            sigma.period = sigma.period.lcm(&numbers[0]);
            if name == LISTED || !(1..=limits::PERIOD as i64).contains(&sigma.period) {
                return Err(Flaw::new(Cause::BadCondition, condition.span.clone()));
            }
            sigma.congruences.push((name, numbers));
        }
        let first = lower.map(whole_number).transpose()?;
        let is_two_sided = range.lower.is_some() && lower.is_none();
        let read = if is_two_sided { self.two_sided(&sigma) } else { self.one_sided(&sigma, first) };
        read?.ok_or_else(bad).map(Some)
    }

    /// The terms before the last value that is left out are added by themselves.
    fn one_sided(&mut self, sigma: &Restricted, lower: Option<i64>) -> Result<Option<Expression>, Flaw> {
        let (&Restricted { index, span, period, .. }, first) = (sigma, lower.unwrap_or(0));
        let start = sigma.excluded.iter().map(|value| value + 1).fold(first, i64::max);
        if start - first > limits::BEFORE_EXCLUDED as i64 {
            return Err(Flaw::new(Cause::TooFarExcluded, span.clone()));
        }
        let firsts: Vec<i64> = (start..start + period).filter(|n| sigma.admits(*n)).collect();
        let turn = match firsts[..] {
            [] => return Ok(None),
            [only] => only.div_euclid(period),
            _ => 0,
        };
        let range = Range { lower: lower.map(|_| Expression::number(turn, span)), ..sigma.range.clone() };
        let term = self.in_periods(sigma, &range, firsts.iter().map(|n| n - turn * period).collect());
        let early = (first..start).filter(|n| sigma.admits(*n));
        let head: Vec<Expression> = early.map(|n| at_index(sigma.term, index, &Expression::number(n, span))).collect();
        let read: Vec<At> = head.iter().map(plainly).chain((turn..turn + 2).map(|n| at(&term, index, n))).collect();
        self.confirm_range(sigma, first..start + 2 * period, &read)?;
        if start > first {
            self.remark(say!(
                "The terms before ${} = {}$ are added by themselves, without those that are left out.",
                index,
                start
            ));
        }
        Ok(Some(sum([head, vec![sigma.over(range, term)]].concat(), span)))
    }

    /// One value that is left out must come to lie at 0.
    fn two_sided(&mut self, sigma: &Restricted) -> Result<Option<Expression>, Flaw> {
        let Restricted { index, period, range, .. } = *sigma;
        let unrestricted = Restricted { excluded: Vec::new(), congruences: sigma.congruences.clone(), ..*sigma };
        let mut left_out: Vec<i64> = sigma.excluded.iter().copied().chain(range.omits_zero.then_some(0)).collect();
        left_out.retain(|n| unrestricted.admits(*n));
        let start = left_out.first().copied().unwrap_or(0);
        let firsts: Vec<i64> = (start..start + period).filter(|n| unrestricted.admits(*n)).collect();
        let has_end = range.upper.as_ref().is_some_and(|upper| upper.infinite_sign().is_none());
        if firsts.is_empty() || has_end || left_out.iter().any(|n| *n != start || firsts.len() > 1) {
            return Ok(None);
        }
        let range = Range { omits_zero: !left_out.is_empty(), ..range.clone() };
        let term = self.in_periods(sigma, &range, firsts);
        let read: Vec<At> = (-2..2).filter(|n| *n != 0 || !range.omits_zero).map(|n| at(&term, index, n)).collect();
        self.confirm_range(sigma, start - 2 * period..start + 2 * period, &read)?;
        Ok(Some(sigma.over(range, term)))
    }

    /// The terms at period · index + each of `firsts`, added.
    fn in_periods(&mut self, sigma: &Restricted, range: &Range, firsts: Vec<i64>) -> Expression {
        let Restricted { index, span, period, .. } = *sigma;
        let terms: Vec<Expression> = firsts.iter().map(|first| sigma.term_at(period, *first)).collect();
        if terms.len() > 1 {
            self.parts.extend(terms.iter().map(|term| (sigma.over(range.clone(), term.clone()), Demand::TermsVanish)));
        }
        let values = firsts.iter().map(|first| formula(&progression(index, period, *first, span)));
        let values = Math::list(Link::Comma, values);
        if values != formula(&letter(index, span)) {
            self.remark(say!(
                "The index takes only values of the form ${}$, and is counted by that ${}$.",
                values,
                index
            ));
        }
        sum(terms, span)
    }

    /// Against the typed term at each of these integers that meets the conditions.
    fn confirm_range(&mut self, sigma: &Restricted, indices: std::ops::Range<i64>, read: &[At]) -> Result<(), Flaw> {
        let admitted = indices.filter(|n| sigma.admits(*n) && (*n != 0 || !sigma.range.omits_zero));
        self.witness.confirm(&admitted.map(|n| at(sigma.term, sigma.index, n)).collect::<Vec<_>>(), read, sigma.span)
    }
}

fn arguments<'a>(part: &'a Expression, wanted: &str) -> Option<&'a [Expression]> {
    match &part.node {
        Node::Call(name, arguments) if name == wanted => Some(arguments),
        _ => None,
    }
}
