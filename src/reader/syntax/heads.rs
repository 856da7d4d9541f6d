//! The spellings of a sum's head. All of them give a range and a term.
//!
//! ```text
//! sigma  = Σ scripts term                             \sum_{k=0}^\infty t,  Sum_{k>=0} t
//!        | Σ ("(" range ")" | "for"? range) "of"? term    Σ(k=0..oo) t,  sum from k=0 to oo of t
//!        | Σ "of"? term (("," | "for") range)?        sum t, k=0 to oo
//!        | Σ "(" range ("," bound)? "," sum ("," flag)? ")"    sum(k=0, oo, t),  sumalt(k=0, t, 1)
//!        | Σ "(" ("lambda" letter ":")? sum "," (range | list) ")"
//! list   = "(" list ")" | (letter ",")? bound ("," bound)*         {k, 0, Infinity},  [0, inf]
//! range  = (plain | condition) (","? (plain | condition))*     see `conditions`
//! plain  = letter ("=" | "from") bound ("to" bound)? | letter (">" | "≥") bound
//!        | letter "∈" set | bound ("<" | "≤") letter (("<" | "≤") bound)?
//! ```

use super::called_sums::constant;
use super::conditions::UNEQUAL;
use super::expression::{Expression, Node, Range};
use super::grammar::Parser;
use super::tokens::Kind;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;

/// How much a bound takes: all up to a bracket or a comma, or one factor where the term follows it.
type Bound<'a> = fn(&mut Parser<'a>) -> Result<Expression, Flaw>;

fn all_integers(index: Option<char>, omits_zero: bool, span: &Span) -> Range {
    let infinity = Expression::new(Node::Infinity, span);
    Range { index, lower: Some(infinity.clone().wrapped(Node::Negation)), upper: Some(infinity), omits_zero }
}

/// The nearest integer within a bound that is `strict`, which lies towards `direction`.
fn within(bound: Expression, strict: bool, direction: i64) -> Expression {
    if !strict || bound.infinite_sign().is_some() {
        return bound;
    }
    let one = Expression::number(direction, &bound.span);
    Expression::joined(vec![bound, one], Node::Sum)
}

impl<'a> Parser<'a> {
    /// What follows a summation sign.
    pub fn sigma(&mut self) -> Result<Node, Flaw> {
        if let Some(&Kind::Open(open @ ('(' | '['))) = self.peek()
            && self.in_scope(1).any(|(kind, depth)| *kind == Kind::Comma && depth == 0)
        {
            let takes_flag = matches!(&self.typed(&self.last_span())[..], "sumalt" | "sumpos");
            self.advance();
            return self.bracketed(open, |parser| parser.call_of_sum(takes_flag));
        }
        let Some(range) = self.range_before()? else {
            self.take(&Kind::Of);
            let has_range = self.in_scope(0).any(|(kind, depth)| matches!(kind, Kind::Comma | Kind::For) && depth == 0);
            let term = if has_range { self.sum()? } else { self.term(None)? };
            let range = if has_range { self.range_after()? } else { Range::default() };
            return Ok(Node::Sigma(range.into(), term.into()));
        };
        let _ = self.take(&Kind::Of) || self.take(&Kind::Comma) || self.take(&Kind::Colon);
        let term = self.term(range.index)?;
        self.closing_conditions(range.index)?;
        Ok(Node::Sigma(range.into(), term.into()))
    }

    /// A summand with no summation sign may still have a range after it.
    pub fn with_range_after(&mut self, term: Expression) -> Result<Expression, Flaw> {
        let has_range = matches!(self.peek(), Some(Kind::Comma | Kind::For))
            && (matches!(self.peek_at(1), Some(Kind::Letter(_) | Kind::For)) || self.starts_condition(1));
        if !has_range {
            return Ok(term);
        }
        let (range, span) = (self.range_after()?, term.span.clone());
        Ok(Expression::new(self.restricted(0, Node::Sigma(range.into(), term.into())), &span))
    }

    /// The tokens from `distance` on, up to the bracket that closes about them, each with its depth.
    pub fn in_scope(&self, distance: usize) -> impl Iterator<Item = (&Kind, i32)> {
        self.ahead.iter().rev().skip(distance).scan(0, |depth, token| {
            *depth += token.kind.depth_change();
            (*depth >= 0).then_some((&token.kind, *depth))
        })
    }

    /// Σ takes a product, and further terms up to the last that has the index: outside they would mean nothing.
    fn term(&mut self, index: Option<char>) -> Result<Expression, Flaw> {
        let is_index = |kind: &Kind| matches!(kind, Kind::Letter(letter) if index.map_or(*letter != 'x', |index| index == *letter));
        self.sum_while(|parser| {
            parser.in_scope(0).map(|(kind, _)| kind).take_while(|kind| **kind != Kind::Sigma).any(is_index)
        })
    }

    pub fn starts_range(&self, distance: usize) -> bool {
        let relates = |kind: Option<&Kind>| {
            matches!(kind, Some(Kind::Equals | Kind::Above { .. } | Kind::Below { .. } | Kind::In | Kind::Unequal))
        };
        let is_related = matches!(self.peek_at(distance), Some(Kind::Letter(_) | Kind::Numeral(_)))
            && relates(self.peek_at(distance + 1));
        is_related || self.starts_condition(distance)
    }

    fn range_before(&mut self) -> Result<Option<Range>, Flaw> {
        match self.peek().cloned() {
            Some(Kind::Underscore | Kind::Caret) => self.scripts().map(Some),
            Some(Kind::Open(open)) if self.starts_range(1) => {
                self.advance();
                let range = self.bracketed(open, |parser| parser.range(Self::sum))?;
                self.with_upper_script(range).map(Some)
            }
            _ if self.starts_range(0) || self.take(&Kind::For) => {
                let range = self.range(Self::short_bound)?;
                self.with_upper_script(range).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn range_after(&mut self) -> Result<Range, Flaw> {
        self.take(&Kind::Comma);
        self.take(&Kind::For);
        self.range(Self::sum)
    }

    fn short_bound(&mut self) -> Result<Expression, Flaw> {
        self.with_signs(Self::atom)
    }

    fn scripts(&mut self) -> Result<Range, Flaw> {
        let upper = self.with_upper_script(Range::default())?.upper;
        let range = match (self.take(&Kind::Underscore), self.peek().cloned()) {
            (false, _) => Range::default(),
            (true, Some(Kind::Open(open))) => {
                self.advance();
                self.bracketed(open, |parser| parser.range(Self::sum))?
            }
            (true, _) => self.range(Self::short_bound)?,
        };
        if upper.is_some() && range.upper.is_some() {
            return Err(self.bad_range());
        }
        self.with_upper_script(Range { upper: upper.or(range.upper), ..range })
    }

    /// With the upper bound of a `^` that follows, or of a bare ∞.
    fn with_upper_script(&mut self, range: Range) -> Result<Range, Flaw> {
        if !self.take(&Kind::Caret) && self.peek() != Some(&Kind::Infinity) {
            return Ok(range);
        }
        let upper = self.short_bound()?;
        match &range.upper {
            // n ≠ 0 below, and ∞ above, could be the positive n or all.
            Some(_) => Err(self.bad_range()),
            None => Ok(Range { upper: Some(upper), ..range }),
        }
    }

    pub fn bad_range(&self) -> Flaw {
        Flaw::new(Cause::BadRange, self.next_span())
    }

    /// A range and any further conditions, in any order.
    pub fn range(&mut self, bound: Bound<'a>) -> Result<Range, Flaw> {
        let (start, earlier) = (self.next_span().start, self.conditions.len());
        let mut range = Range::default();
        loop {
            let part = match self.condition(bound)? {
                Some(index) => Range { index, ..Range::default() },
                None => self.plain_range(bound)?,
            };
            range = merged(range, part).ok_or(Flaw::new(Cause::BadRange, start..self.last_span().end))?;
            let after_word = matches!(self.last_kind(), Some(Kind::Word(_)));
            let names_index = |at: usize| {
                self.peek_at(at).is_some_and(|kind| range.index.is_none_or(|index| *kind == Kind::Letter(index)))
            };
            let is_more = |at: usize| {
                self.starts_condition(at) || (self.starts_range(at) && (names_index(at) || names_index(at + 2)))
            };
            if self.peek() == Some(&Kind::Comma) && is_more(1) {
                self.advance();
            } else if !(is_more(0)
                || (after_word && range.index.is_none() && matches!(self.peek(), Some(Kind::Letter(_)))))
            {
                return self.without_zero(range, earlier);
            }
        }
    }

    /// With no bounds, n ≠ 0 stands for all other integers.
    fn without_zero(&mut self, range: Range, earlier: usize) -> Result<Range, Flaw> {
        let excluded = |condition: &Expression| match &condition.node {
            Node::Call(name, values) if name == UNEQUAL => {
                Some(values.iter().all(|value| constant(value).is_some_and(|value| value.is_zero())))
            }
            _ => None,
        };
        let is_two_sided =
            [&range.lower, &range.upper].into_iter().flatten().all(|bound| bound.infinite_sign().is_some());
        let found = (earlier..self.conditions.len()).find_map(|at| Some((at, excluded(&self.conditions[at])?)));
        match (found, &range.lower) {
            (Some((at, false)), None) => Err(Flaw::new(Cause::BadRange, self.conditions[at].span.clone())),
            (Some((at, true)), None) => Ok(all_integers(range.index, true, &self.conditions.remove(at).span)),
            (Some((at, true)), Some(_)) if is_two_sided => {
                self.conditions.remove(at);
                Ok(Range { omits_zero: true, ..range })
            }
            _ => Ok(range),
        }
    }

    fn plain_range(&mut self, bound: Bound<'a>) -> Result<Range, Flaw> {
        match self.peek() {
            Some(&Kind::Letter(index)) => {
                self.advance();
                self.range_of(Some(index), bound)
            }
            Some(Kind::Open('{')) if self.starts_range(1) => {
                self.advance();
                self.bracketed('{', |parser| parser.range(Self::sum))
            }
            _ => self.range_from_bound(bound),
        }
    }

    /// What follows the index.
    fn range_of(&mut self, index: Option<char>, bound: Bound<'a>) -> Result<Range, Flaw> {
        let range = Range { index, ..Range::default() };
        match self.peek().cloned() {
            Some(Kind::In)
                if matches!(self.peek_at(1), Some(Kind::Integers | Kind::Naturals | Kind::Letter('Z' | 'N'))) =>
            {
                self.advance();
                self.set(index)
            }
            Some(Kind::In) if self.peek_at(1) == Some(&Kind::Open('{')) => {
                self.skip(2);
                self.bracketed('{', |parser| parser.listed(&range)?.ok_or_else(|| parser.bad_range()))
            }
            Some(Kind::Equals | Kind::For | Kind::In) => {
                self.advance();
                if let Some(listed) = self.listed(&range)? {
                    return Ok(listed);
                }
                let lower = Some(bound(self)?);
                let upper = if self.take(&Kind::To) { Some(bound(self)?) } else { None };
                Ok(Range { lower, upper, ..range })
            }
            Some(Kind::Above { strict }) => {
                self.advance();
                Ok(Range { lower: Some(within(bound(self)?, strict, 1)), ..range })
            }
            Some(Kind::Below { .. }) => Err(self.bad_range()),
            _ => Ok(range),
        }
    }

    /// `0 ≤ k < ∞`, or bounds with no index.
    fn range_from_bound(&mut self, bound: Bound<'a>) -> Result<Range, Flaw> {
        let lower = bound(self)?;
        let (Some(&Kind::Below { strict }), Some(&Kind::Letter(index))) = (self.peek(), self.peek_at(1)) else {
            let upper = if self.take(&Kind::To) { Some(bound(self)?) } else { None };
            return Ok(Range { lower: Some(lower), upper, ..Range::default() });
        };
        self.skip(2);
        let upper = match self.peek() {
            Some(&Kind::Below { strict }) => {
                self.advance();
                Some(within(bound(self)?, strict, -1))
            }
            _ => None,
        };
        Ok(Range { index: Some(index), lower: Some(within(lower, strict, 1)), upper, omits_zero: false })
    }

    /// ℤ, ℤ∖{0}, ℤ^+, ℕ_0 and their kin. Whether ℕ has 0 is a matter of school.
    fn set(&mut self, index: Option<char>) -> Result<Range, Flaw> {
        let is_integers = matches!(self.advance(), Some(Kind::Integers | Kind::Letter('Z')));
        let span = self.last_span();
        let qualifier = self.in_scope(0).take_while(|(kind, depth)| **kind != Kind::Comma || *depth > 0);
        let qualifier: Vec<Kind> = qualifier.map(|(kind, _)| kind.clone()).collect();
        let plain: Vec<&Kind> =
            qualifier.iter().filter(|kind| !matches!(kind, Kind::Open(_) | Kind::Close(_))).collect();
        let from = |first: i64| Range { index, lower: Some(Expression::number(first, &span)), ..Range::default() };
        let range = match plain[..] {
            [Kind::Without | Kind::Minus, Kind::Numeral(zero)] if zero.is_zero() && is_integers => {
                all_integers(index, true, &span)
            }
            [Kind::Caret, Kind::Times] if is_integers => all_integers(index, true, &span),
            [Kind::Without | Kind::Minus, Kind::Numeral(zero)] if zero.is_zero() => from(1),
            [Kind::Caret | Kind::Underscore, Kind::Plus] | [Kind::Caret, Kind::Times] => from(1),
            [Kind::Underscore, Kind::Numeral(zero)] if zero.is_zero() && !is_integers => from(0),
            [Kind::Underscore, Kind::Above { strict }, Kind::Numeral(zero)] if zero.is_zero() => {
                from(i64::from(*strict))
            }
            _ if is_integers => return Ok(all_integers(index, false, &span)),
            _ => {
                let flaw = Flaw::new(Cause::AmbiguousNaturals, span.clone());
                return Err(flaw.or_write(span.clone(), "ℕ_0").or_write(span, "ℕ^+"));
            }
        };
        self.skip(qualifier.len());
        Ok(range)
    }
}

/// What two parts of one head say together. One of all integers says nothing beside a bound.
fn merged(first: Range, second: Range) -> Option<Range> {
    let is_all = |range: &Range| {
        !range.omits_zero
            && [&range.lower, &range.upper]
                .iter()
                .all(|bound| bound.as_ref().is_some_and(|bound| bound.infinite_sign().is_some()))
    };
    let index = first.index.or(second.index);
    let kept = match (&first.lower, &second.lower) {
        _ if second.index.is_some_and(|other| Some(other) != index) => return None,
        (_, None) => first,
        (None, _) => second,
        _ if is_all(&first) => second,
        _ if is_all(&second) => first,
        _ => return None,
    };
    Some(Range { index, ..kept })
}
