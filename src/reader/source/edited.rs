//! A text that has been edited, and knows for each character where it came from.

use super::scan::{after, after_spaces, braces_end, string, token_end};
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::syntax::characters::canonical;

#[derive(Clone, Debug)]
pub struct Source {
    /// In canonical characters.
    pub text: Vec<char>,
    /// The place of each in what was typed.
    origins: Vec<Span>,
    typed: Vec<char>,
}

/// A part of what is put into a text.
pub enum Piece {
    /// These characters of it, which keep their origins.
    Kept(Span),
    New(String),
}

impl From<&str> for Piece {
    fn from(text: &str) -> Self {
        Self::New(text.to_owned())
    }
}

/// For a place in a text: where a part that begins there ends, and what to put for it.
pub type Rule<'a> = &'a mut dyn FnMut(&Source, usize) -> Option<(usize, Vec<Piece>)>;

impl Source {
    pub fn new(typed: &str) -> Self {
        let typed: Vec<char> = typed.chars().collect();
        let origins = (0..typed.len()).map(|at| at..at + 1).collect();
        Self { text: typed.iter().copied().map(canonical).collect(), origins, typed }
    }

    /// One pass from left to right. What is put in is not looked at again.
    pub fn rewrite(&mut self, rule: Rule) {
        let (mut text, mut origins, mut at) = (Vec::new(), Vec::new(), 0);
        while at < self.text.len() {
            let end = token_end(&self.text, at);
            let (end, pieces) = rule(self, at).unwrap_or_else(|| (end, vec![Piece::Kept(at..end)]));
            for piece in pieces {
                match piece {
                    Piece::Kept(span) => {
                        text.extend_from_slice(&self.text[span.clone()]);
                        origins.extend_from_slice(&self.origins[span]);
                    }
                    Piece::New(new) => {
                        text.extend(new.chars());
                        origins.resize(text.len(), self.place(&(at..end)));
                    }
                }
            }
            at = end;
        }
        (self.text, self.origins) = (text, origins);
    }

    pub fn keep_only(&mut self, span: Span) {
        (self.text, self.origins) = (self.text[span.clone()].to_vec(), self.origins[span].to_vec());
    }

    pub fn is_line_break(&self, at: usize) -> bool {
        self.origins.get(at).is_some_and(|origin| matches!(self.typed[origin.clone()], ['\n' | '\r']))
    }

    /// Whether a line or a formula was typed to end here. In TeX, one with a `%` as its last character goes on.
    pub fn is_break(&self, at: usize) -> bool {
        const ENDS: [&str; 7] = ["\n", "\r", "$", r"\\", r"\]", r"\)", r"\end"];
        let start = self.origins[at].start;
        !self.typed[..start].ends_with(&['%']) && ENDS.iter().any(|end| after(&self.typed, start, end).is_some())
    }

    /// Where this part of the text was typed.
    pub fn place(&self, span: &Span) -> Span {
        let origins = self.origins.get(span.start..span.end.min(self.text.len())).unwrap_or_default();
        let end = origins.iter().map(|origin| origin.end).max();
        let before = || self.origins[..span.start.min(self.text.len())].last().map(|origin| origin.end);
        let end = end.or_else(before).or(self.origins.first().map(|origin| origin.start)).unwrap_or(0);
        origins.iter().map(|origin| origin.start).min().unwrap_or(end)..end
    }

    /// A flaw of this text, as one of what was typed. A fix that cannot be made there is one of this text as a whole.
    pub fn restored(&self, flaw: Flaw) -> Flaw {
        let flaw = self.with_meanings_of_command(flaw);
        let edit = |(span, new): (Span, String)| {
            let (span, place) = (span.start.min(self.text.len())..span.end.min(self.text.len()), self.place(&span));
            let is_within = |origin: &Span| origin.start < place.end && place.start < origin.end;
            let is_shared = (0..self.text.len()).any(|at| !span.contains(&at) && is_within(&self.origins[at]));
            if is_shared || (new.contains('\\') && has_doubled_backslashes(&self.typed)) {
                (
                    0..usize::MAX,
                    string(&self.text, 0..span.start) + &new + &string(&self.text, span.end..self.text.len()),
                )
            } else {
                (place, new)
            }
        };
        let (span, edits) = (flaw.span.map(|span| self.place(&span)), flaw.edits.into_iter().map(edit).collect());
        Flaw { span, edits, ..flaw }
    }

    /// An unknown macro with two arguments is most often a fraction or a binomial. Each fix changes it everywhere.
    fn with_meanings_of_command(&self, flaw: Flaw) -> Flaw {
        let (Cause::UnknownCommand(command), Some(span)) = (&flaw.cause, &flaw.span) else { return flaw };
        let group_end = |at: usize| braces_end(&self.text, after_spaces(&self.text, at));
        if group_end(span.end).and_then(group_end).is_none_or(|end| group_end(end).is_some()) {
            return flaw;
        }
        let renamed = [r"\frac", r"\binom"].map(|meaning| {
            let mut mended = self.clone();
            mended.rewrite(&mut |source, at| {
                let end = token_end(&source.text, at);
                (string(&source.text, at..end) == *command).then(|| (end, vec![meaning.into()]))
            });
            String::from_iter(mended.text)
        });
        renamed.into_iter().fold(flaw, Flaw::or_replace)
    }
}

/// As in a string of a program: every run of them is even, and one begins a command.
pub fn has_doubled_backslashes(text: &[char]) -> bool {
    let mut runs = text.chunk_by(|a, b| a == b).filter(|run| run[0] == '\\');
    runs.all(|run| run.len() % 2 == 0)
        && text.windows(4).any(|four| four[0] == '\\' && four[2..].iter().all(char::is_ascii_alphabetic))
}
