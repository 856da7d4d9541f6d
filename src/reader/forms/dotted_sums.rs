//! Sums with dots. Their general term is given among the dots, or is inferred from the terms before them.

use super::build::{free_index, is_dots, sigma, sum};
use super::linear::{at_index, progression};
use super::rewriting::{Demand, Rewriting};
use super::witness::{At, at, plainly};
use crate::limits;
use crate::math::template::say;
use crate::reader::fields::INDEX_LETTERS;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::pattern::{NoPattern, Pattern, general_term};
use crate::reader::refusal::{Cause, OutOfScope};
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::print::{formula, plain};

/// The last index at which the written terms may start.
const LATEST_START: i64 = 100;

/// What a written item adds to the sum: itself, or the term at that value of the index.
pub type Summand<'a> = &'a dyn Fn(&Expression) -> Expression;

/// Written items that go on by a pattern.
#[derive(Clone, Copy)]
pub struct Sequence<'a> {
    pub items: &'a [Expression],
    pub index: char,
    pub summand: Summand<'a>,
    pub span: &'a Span,
}

pub fn is_dotted_sum(part: &Expression) -> bool {
    matches!(&part.node, Node::Sum(terms) if terms.iter().any(is_dots))
}

impl Sequence<'_> {
    /// The terms of one period, as functions of an index that counts the periods; and its first value.
    fn period(&self, pattern: &Pattern, first: i64) -> (Vec<Expression>, i64) {
        let (start, length) = (first + pattern.irregular as i64, pattern.classes.len() as i64);
        if length == 1 {
            return (vec![(self.summand)(&pattern.classes[0])], start);
        }
        let item = |n: i64| at_index(pattern.class_of(n), self.index, &progression(self.index, length, n, self.span));
        ((start..start + length).map(|n| (self.summand)(&item(n))).collect(), 0)
    }

    fn series(&self, pattern: &Pattern, first: i64) -> Expression {
        let (terms, start) = self.period(pattern, first);
        let head = self.items[..pattern.irregular].iter().map(self.summand);
        sum(head.chain([sigma(self.index, start, sum(terms, self.span), self.span)]).collect(), self.span)
    }

    /// With the index from 1 on, or from 0 where that is shorter.
    fn pattern(&self, whole: &Expression) -> Result<(Pattern, i64), Flaw> {
        if self.items.len() > limits::WRITTEN_TERMS {
            return Err(Flaw::new(Cause::TooManyWritten, self.span.clone()));
        }
        let from_one = general_term(self.items, self.index, 1).map_err(|failure| match failure {
            NoPattern::NoneFits => Flaw::new(Cause::NoPattern, self.span.clone()),
            NoPattern::TooFew(patterns) => {
                self.offering(Cause::TooFewWritten, patterns.into_iter().map(|pattern| (pattern, 1)), whole)
            }
            NoPattern::Several(patterns) => {
                self.offering(Cause::SeveralPatterns, patterns.into_iter().map(|pattern| (pattern, 1)), whole)
            }
        })?;
        let length = |pattern: &Pattern, first: i64| plain(&self.series(pattern, first)).len();
        Ok(match general_term(self.items, self.index, 0) {
            Ok(from_zero) if length(&from_zero, 0) < length(&from_one, 1) => (from_zero, 0),
            _ => (from_one, 1),
        })
    }

    /// Each fix is the whole with one of the series in this place.
    fn offering(&self, cause: Cause, patterns: impl Iterator<Item = (Pattern, i64)>, whole: &Expression) -> Flaw {
        patterns.take(4).fold(Flaw::new(cause, self.span.clone()), |flaw, (pattern, first)| {
            let series = self.series(&pattern, first);
            let is_here = |part: &Expression| {
                part.span == *self.span && (is_dotted_sum(part) || matches!(part.node, Node::Sigma(..)))
            };
            flaw.or_replace(plain(&whole.replaced(&|part| is_here(part).then(|| series.node.clone()))))
        })
    }
}

impl Rewriting {
    /// `whole` is all that the part stands in.
    pub fn dotted_sum(&mut self, part: &Expression, whole: &Expression) -> Result<Option<Expression>, Flaw> {
        let Node::Sum(terms) = &part.node else { return Ok(None) };
        let Some(place) = terms.iter().position(is_dots) else { return Ok(None) };
        let (written, later, end) = (&terms[..place], &terms[place + 1..], &terms[terms.len() - 1]);
        if written.is_empty() {
            return Err(Flaw::new(Cause::Ellipsis, terms[0].span.clone()));
        }
        if let Some(inner) = part.all().into_iter().find(|inner| matches!(inner.node, Node::Sigma(..))) {
            return Err(Flaw::new(Cause::OutOfScope(OutOfScope::InnerSum), inner.span.clone()));
        }
        if !is_dots(end) {
            let flaw = Flaw::new(Cause::FiniteSum, end.span.clone());
            let is_general = end.letters().iter().any(|(letter, _)| written.iter().all(|term| !term.has(*letter)));
            return Err(if is_general { flaw.or_write(end.span.end..end.span.end, " + ...") } else { flaw });
        }
        let general: Vec<&Expression> = later.iter().filter(|term| !is_dots(term)).collect();
        let letters = general.first().map_or(Vec::new(), |term| term.letters());
        let new = letters
            .into_iter()
            .map(|(letter, _)| letter)
            .filter(|letter| written.iter().all(|term| !term.has(*letter)));
        let index = new.min_by_key(|letter| !INDEX_LETTERS.contains(letter));
        let sequence = Sequence {
            items: written,
            index: index.unwrap_or(free_index(whole)),
            summand: &Expression::clone,
            span: &part.span,
        };
        match (general.first(), index) {
            (None, _) => self.inferred(&sequence, whole, &|item| plainly(item)),
            (Some(term), None) => Err(Flaw::new(Cause::OtherGeneralTerm, term.span.clone())),
            _ => self.given(&sequence, &general, whole),
        }
        .map(Some)
    }

    /// `typed` gives what an item adds to the sum, for the check.
    pub fn inferred<'a>(
        &mut self,
        sequence: &Sequence<'a>,
        whole: &Expression,
        typed: &dyn Fn(&'a Expression) -> At<'a>,
    ) -> Result<Expression, Flaw> {
        let (Sequence { items, index, span, .. }, (pattern, first)) = (*sequence, sequence.pattern(whole)?);
        let (terms, start) = sequence.period(&pattern, first);
        for (place, item) in items[pattern.irregular..].iter().enumerate() {
            let read = at(&terms[place % terms.len()], index, start + (place / terms.len()) as i64);
            self.witness.confirm(&[typed(item)], &[read], &item.span)?;
        }
        if terms.len() > 1 {
            self.parts.extend(terms.iter().map(|term| (sigma(index, start, term.clone(), span), Demand::TermsVanish)));
        }
        let general = formula(&sum(terms, span));
        self.remark(say!(
            "The general term was inferred from the {} terms that are written: it was read as ${}$, for ${} ≥ {}$.",
            items.len(),
            general,
            index,
            start
        ));
        Ok(sequence.series(&pattern, first))
    }

    /// The general terms must give the written ones, but for fewer at the start than they do give.
    fn given(&mut self, sequence: &Sequence, general: &[&Expression], whole: &Expression) -> Result<Expression, Flaw> {
        let (Sequence { items, index, .. }, term) = (*sequence, general[0]);
        let mut later = (0..).zip(general).skip(1);
        if !later.all(|(next, later)| self.witness.is_same(&at(later, index, 20), &at(term, index, 20 + next))) {
            return self.given_in_groups(sequence, general, whole);
        }
        for irregular in 0..items.len().div_ceil(2).min(limits::IRREGULAR_WRITTEN + 1) {
            let mut gives = |start: &i64| {
                (*start..)
                    .zip(&items[irregular..])
                    .all(|(n, item)| self.witness.is_same(&plainly(item), &at(term, index, n)))
            };
            let starts = (0..=LATEST_START).filter(&mut gives).take(2);
            let pattern = |start: i64| (Pattern { irregular, classes: vec![term.clone()] }, start - irregular as i64);
            match &starts.map(pattern).collect::<Vec<_>>()[..] {
                [] => (),
                [(pattern, first)] => {
                    let start = first + irregular as i64;
                    self.remark(say!(
                        "The general term ${}$ gives the terms that are written, from ${} = {}$ on.",
                        formula(term),
                        index,
                        start
                    ));
                    return Ok(sequence.series(pattern, *first));
                }
                both => return Err(sequence.offering(Cause::SeveralPatterns, both.iter().cloned(), whole)),
            }
        }
        Err(Flaw::new(Cause::OtherGeneralTerm, term.span.clone()))
    }

    /// As in 1 − 1/2 + ⋯ + 1/(2n−1) − 1/(2n) + ⋯.
    fn given_in_groups(
        &mut self,
        sequence: &Sequence,
        general: &[&Expression],
        whole: &Expression,
    ) -> Result<Expression, Flaw> {
        let group = Expression::joined(general.iter().copied().cloned().collect(), Node::Sum);
        if !sequence.items.len().is_multiple_of(general.len()) {
            return Err(Flaw::new(Cause::OtherGeneralTerm, group.span));
        }
        let items: Vec<Expression> =
            sequence.items.chunks(general.len()).map(|terms| Expression::joined(terms.to_vec(), Node::Sum)).collect();
        let series = self.given(&Sequence { items: &items, ..*sequence }, &[&group], whole)?;
        let alone = |term: &&Expression| sigma(sequence.index, LATEST_START, (*term).clone(), sequence.span);
        self.parts.extend(general.iter().map(|term| (alone(term), Demand::TermsVanish)));
        Ok(series)
    }
}
