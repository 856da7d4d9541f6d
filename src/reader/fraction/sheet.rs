//! The pasted text, with means to find its parts. It is rewritten in place, so that each character keeps its position.

use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::source::scan::{after_spaces, before_spaces, brackets_end, depth_change, string};
use crate::reader::syntax::expression::Expression;
use crate::reader::syntax::notation::Notation;
use crate::reader::syntax::parse_part;
use crate::reader::syntax::words::is_letter;

#[derive(Clone)]
pub struct Sheet {
    pub chars: Vec<char>,
    pub notation: Notation,
}

impl Sheet {
    pub fn all(&self) -> Span {
        0..self.chars.len()
    }

    /// Past either end it is the null character.
    pub fn get(&self, at: usize) -> char {
        self.chars.get(at).copied().unwrap_or_default()
    }

    pub fn text(&self, span: &Span) -> String {
        string(&self.chars, span.clone())
    }

    /// The first place from `at` on that has no space.
    pub fn skip(&self, at: usize) -> usize {
        after_spaces(&self.chars, at)
    }

    /// Where the text before `at` ends.
    pub fn back(&self, at: usize) -> usize {
        before_spaces(&self.chars, at)
    }

    /// The last character before `at` that is no space.
    pub fn last(&self, at: usize) -> char {
        self.get(self.back(at).wrapping_sub(1))
    }

    pub fn trimmed(&self, span: Span) -> Span {
        let start = self.skip(span.start).min(span.end);
        start..self.back(span.end).max(start)
    }

    /// The end of `word`, if it starts here and is no part of a longer name. Spaces may stand between its signs.
    pub fn after(&self, start: usize, word: &str) -> Option<usize> {
        let (mut at, mut last) = (start, '\\');
        for c in word.chars() {
            if last != '\\' && !(is_letter(last) && is_letter(c)) {
                at = self.skip(at);
            }
            (at, last) = ((self.get(at) == c).then_some(at + 1)?, c);
        }
        let before = self.get(start.wrapping_sub(1));
        let is_inside = word.starts_with(is_letter) && (is_letter(before) || before == '\\');
        let goes_on = is_letter(last) && self.get(at).is_ascii_alphabetic();
        (!is_inside && !goes_on).then_some(at)
    }

    /// Likewise for the first of these words, which are set apart by spaces.
    pub fn after_any(&self, start: usize, words: &str) -> Option<usize> {
        let first = self.get(start);
        words.contains(first).then(|| words.split(' ').find_map(|word| self.after(start, word)))?
    }

    /// The start of the first of these words that ends at `end`.
    pub fn before_any(&self, end: usize, words: &str) -> Option<usize> {
        let start = |word: &str| end.checked_sub(word.chars().count()).filter(|at| self.after(*at, word) == Some(end));
        words.split(' ').find_map(start)
    }

    /// The first place of one of these words.
    pub fn find(&self, span: &Span, words: &str) -> Option<Span> {
        span.clone().find_map(|at| Some(at..self.after_any(at, words).filter(|end| *end <= span.end)?))
    }

    /// Puts `text` at the end of each of these words, so that a part which ends with it takes in all of the word.
    pub fn replace(&mut self, span: &Span, words: &str, text: &str) {
        for at in span.clone() {
            if let Some(end) = self.after_any(at, words) {
                self.write_last(at..end, text);
            }
        }
    }

    /// The span must have room for the text.
    pub fn write(&mut self, span: Span, text: &str) {
        let mut text = text.chars();
        self.chars[span].iter_mut().for_each(|c| *c = text.next().unwrap_or(' '));
    }

    /// The same with the text at the end of the span.
    pub fn write_last(&mut self, span: Span, text: &str) {
        self.write(span.clone(), "");
        self.write(span.end - text.chars().count()..span.end, text);
    }

    /// The end of the brackets that open here.
    pub fn closed(&self, open: usize) -> Option<usize> {
        brackets_end(&self.chars, open)
    }

    /// The start of the brackets that end here.
    pub fn opened(&self, end: usize) -> Option<usize> {
        let mut depth = 0;
        let is_first = |at: &usize| {
            depth += depth_change(self.chars[*at]);
            depth >= 0
        };
        (depth_change(self.get(end.wrapping_sub(1))) < 0).then(|| (0..end).rfind(is_first))?
    }

    /// The places outside the brackets of a span, with those that open one, up to a bracket that closes about it.
    pub fn outermost(&self, span: Span) -> impl Iterator<Item = usize> {
        let depths = span.scan(0, |depth, at| {
            let before = *depth;
            *depth += depth_change(self.chars[at]);
            (*depth >= 0).then_some((at, before))
        });
        depths.filter(|(_, before)| *before == 0).map(|(at, _)| at)
    }

    /// The parts between those of these signs that stand outside brackets.
    pub fn split(&self, span: Span, signs: &str) -> Vec<Span> {
        let ends = self.outermost(span.clone()).filter(|at| signs.contains(self.chars[*at])).chain([span.end]);
        let mut start = span.start;
        ends.map(|end| self.trimmed(std::mem::replace(&mut start, end + 1)..end)).collect()
    }

    pub fn parse(&self, span: Span) -> Result<Expression, Flaw> {
        match self.trimmed(span) {
            span if span.is_empty() => Err(Flaw::new(Cause::MissingOperand, span.start.saturating_sub(1)..span.end)),
            span => parse_part(&self.chars, span, self.notation, &[]),
        }
    }
}
