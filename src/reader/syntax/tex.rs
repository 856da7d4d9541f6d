//! What TeX sets in another way than the grammar would read it. Each refusal offers both readings.

use super::expression::{Expression, Node};
use super::grammar::Parser;
use super::notation::Notation;
use super::numbers::digits_end;
use super::tokens::Kind;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;

impl Parser<'_> {
    pub fn is_latex(&self) -> bool {
        self.notation != Notation::Mathematica && self.text.contains(&'\\')
    }

    /// The tokens within the brackets that open `distance` ahead and outside all others, and the place of those brackets.
    fn group_at(&self, distance: usize) -> Option<(Vec<&Kind>, Span)> {
        let inside: Vec<(&Kind, i32)> = self.in_scope(distance + 1).collect();
        let token = |distance: usize| self.ahead.iter().rev().nth(distance);
        let span = token(distance)?.span.start..token(distance + 1 + inside.len())?.span.end;
        Some((inside.into_iter().filter(|(_, depth)| *depth == 0).map(|(kind, _)| kind).collect(), span))
    }

    /// Of braces that come next and hold a sign between terms, or before them. TeX does not print them: 2n{-1} is 2n − 1.
    pub fn loose_braces(&self) -> Option<Flaw> {
        if self.peek() != Some(&Kind::Open('{')) || self.typed(&self.next_span()) != "{" {
            return None;
        }
        let (inside, span) = self.group_at(0)?;
        let is_sign = |kind: &&Kind| matches!(kind, Kind::Plus | Kind::Minus);
        let has_sign = if self.is_latex() { inside.iter().any(is_sign) } else { inside.first().is_some_and(is_sign) };
        let is_stack = inside.iter().any(|kind| matches!(kind, Kind::Over | Kind::Choose) || kind.is_operator());
        (has_sign && !is_stack).then(|| {
            let content = self.typed(&(span.start + 1..span.end - 1));
            let flaw = Flaw::new(Cause::AmbiguousBraces, span.clone());
            flaw.or_write(span.clone(), format!(" {content} ")).or_write(span, format!("({content})"))
        })
    }

    /// TeX raises one digit of k^22. But nobody means k¹·2, k²·0 or k²·1.
    pub fn refuse_long_exponent(&self) -> Result<(), Flaw> {
        let span = self.next_span();
        let digits = &self.text[span.clone()];
        let is_open = matches!(digits, ['2'..='9', '2'..='9'] | ['2'..='9', '1'..='9', _, ..]);
        if !is_open || !self.is_latex() || digits_end(self.text, span.start) != span.end {
            return Ok(());
        }
        let [first, rest] = [&digits[..1], &digits[1..]].map(String::from_iter);
        let flaw = Flaw::new(Cause::AmbiguousExponent, span.clone());
        Err(flaw.or_write(span.clone(), format!("{{{first}}}*{rest}")).or_write(span, format!("{{{first}{rest}}}")))
    }

    /// The tokens and the place of an exponent `{(…)}` that comes next.
    pub fn bracketed_exponent(&self) -> Option<(Vec<&Kind>, Span)> {
        if [self.peek(), self.peek_at(1)] != [Some(&Kind::Open('{')), Some(&Kind::Open('('))] {
            return None;
        }
        let (outside, span) = self.group_at(0)?;
        (outside.len() == 1).then_some((self.group_at(1)?.0, span))
    }

    /// SymPy and many books write a^{(n)} for (a)_n. Brackets about a sum or a quotient are common in a power too.
    pub fn refuse_rising_power(&self, base: &Expression) -> Result<(), Flaw> {
        let Some((inside, span)) = self.bracketed_exponent() else { return Ok(()) };
        let is_simple = inside.iter().all(|kind| matches!(kind, Kind::Letter(_) | Kind::Numeral(_)));
        let is_of_sympy = self.text[base.span.start] == '{' && self.typed(&span).starts_with(r"{\left(");
        let is_sign =
            matches!(&base.node, Node::Negation(size) if matches!(&size.node, Node::Number(one) if one.is_one()));
        if is_sign || !(is_simple || is_of_sympy) {
            return Ok(());
        }
        let (whole, count) = (base.span.start..span.end, self.typed(&(span.start + 1..span.end - 1)));
        let rising = format!(" rf({}, {count})", self.typed(&base.span));
        Err(Flaw::new(Cause::AmbiguousRisingPower, whole.clone())
            .or_write(whole, rising)
            .or_write(span, format!("{{{{{count}}}}}")))
    }
}
