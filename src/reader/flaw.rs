//! A refusal within one text, before it is known which field holds that text.

use super::refusal::{Cause, Refusal, Slot};
use std::ops::Range;

/// A place in the typed text, counted in characters.
pub type Span = Range<usize>;

#[derive(Debug)]
pub struct Flaw {
    pub cause: Cause,
    pub span: Option<Span>,
    /// Each is one way to mend the text.
    pub edits: Vec<(Span, String)>,
    /// What each of them puts for x, if they do.
    pub for_x: Vec<String>,
}

impl Flaw {
    pub fn new(cause: Cause, span: Span) -> Self {
        Self { cause, span: Some(span), edits: Vec::new(), for_x: Vec::new() }
    }

    pub fn unplaced(cause: Cause) -> Self {
        Self { cause, span: None, edits: Vec::new(), for_x: Vec::new() }
    }

    /// Offers `text` in the place of `span`.
    pub fn or_write(mut self, span: Span, text: impl Into<String>) -> Self {
        self.edits.push((span, text.into()));
        self
    }

    /// Offers `text` in the place of all that was typed.
    pub fn or_replace(self, text: String) -> Self {
        self.or_write(0..usize::MAX, text)
    }

    /// The same for a text that has `value` for x.
    pub fn or_replace_x(mut self, text: String, value: String) -> Self {
        self.for_x.push(value);
        self.or_replace(text)
    }

    /// Each edit of `typed` becomes a fix for the field.
    pub fn refusal(self, slot: Slot, typed: &str) -> Refusal {
        let edited = |(span, text): (Span, String)| -> String {
            typed.chars().take(span.start).chain(text.chars()).chain(typed.chars().skip(span.end)).collect()
        };
        let fixes = self.edits.into_iter().map(|edit| vec![(slot, edited(edit))]).collect();
        Refusal { slot, cause: self.cause, span: self.span, fixes }
    }
}
