//! A pasted text as a formula with its definitions.

use super::clauses::taken_apart;
use super::definitions::{Definition, Definitions};
use super::{hypergeometric, spellings};
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::{Cause, Refusal, Slot};
use crate::reader::source::edited::Source;
use crate::reader::source::joints::{Chain, Extent};
use crate::reader::source::prepared;
use crate::reader::source::scan::{string, words};
use crate::reader::syntax::expression::Expression;
use crate::reader::syntax::framing::{is_written_out, sides_with_sum, sum_sides, sum_sign, sum_within};
use crate::reader::syntax::notation::Notation;

pub struct Statement {
    pub source: Source,
    /// That of the source, with spaces for the definitions and for any further equations.
    pub text: Vec<char>,
    #[cfg_attr(not(feature = "programs"), expect(dead_code, reason = "the library checks no other side"))]
    pub extent: Extent,
    definitions: Vec<Definition>,
}

impl Statement {
    pub fn of(typed: &str) -> Result<Self, Refusal> {
        let mut source = prepared(typed).map_err(|flaw| flaw.refusal(Slot::Sum, typed))?;
        spellings::flatten_stacks(&mut source);
        hypergeometric::respell(&mut source);
        spellings::respell(&mut source);
        let (mut text, definitions) = taken_apart(&source);
        let refusal = |flaw: Flaw| source.restored(flaw).refusal(Slot::Sum, typed);
        if let Some(extra) = definitions.get(limits::DEFINITIONS) {
            return Err(refusal(Flaw::new(Cause::TooManyDefinitions, extra.name.clone())));
        }
        let (sides, own) = sides_with_sum(&text);
        let is_core = |part: &Span| sum_sign(&text, part.clone()).is_some() || is_written_out(&text[part.clone()]);
        let chain = Chain { source: &source, text: &text, sides: &sides, own: own.unwrap_or(0), is_core: &is_core };
        let extent = chain.extent().map_err(refusal)?;
        if own.is_some() {
            text[..extent.span.start].fill(' ');
            text[extent.span.end..].fill(' ');
        }
        Ok(Self { source, text, extent, definitions })
    }

    /// The places of its definitions.
    #[cfg(feature = "programs")]
    pub fn defining(&self) -> impl Iterator<Item = Span> {
        self.definitions.iter().map(|definition| definition.name.start..definition.body.end)
    }

    /// A side of the equation, in the notation of `sum`, which is another or the same.
    pub fn parse(&self, side: Span, sum: &Span) -> Result<Expression, Flaw> {
        Definitions { text: &self.source.text, all: &self.definitions, notation: Notation::of(&self.text, sum) }
            .parse(&self.text, side)
    }

    /// The sides that have a series, but for the one that is read.
    pub fn other_sums(&self) -> Vec<Span> {
        sum_sides(&self.text).into_iter().skip(1).take(limits::OTHER_SIDES).collect()
    }

    /// A fix that rewrites the sum keeps the other sides. There it puts for the `variable` what the sum now has for it.
    pub fn refusal(&self, mut flaw: Flaw, variable: char, typed: &str) -> Refusal {
        let side = sum_within(&self.text).unwrap_or(0..self.text.len());
        for (place, (span, new)) in flaw.edits.iter_mut().enumerate().filter(|(_, (span, _))| span.end == usize::MAX) {
            let for_x = flaw.for_x.get(place).map_or("x", String::as_str);
            let about = [0..side.start, side.end..self.text.len()];
            let renamed = about.clone().map(|part| renamed(&self.source.text[part], variable, for_x));
            if renamed == about.map(|part| string(&self.source.text, part)) {
                *span = side.clone();
            } else {
                *new = format!("{}{new}{}", renamed[0], renamed[1]);
            }
        }
        self.source.restored(flaw).refusal(Slot::Sum, typed)
    }
}

/// Wherever the letter stands alone, or with one other.
fn renamed(text: &[char], letter: char, value: &str) -> String {
    let is_product = |word: &Span| {
        word.len() == 1
            || (word.len() == 2 && !["ln", "in", "xi", "pi", "nu", "mu"].contains(&&string(text, word.clone())[..]))
    };
    let products: Vec<Span> =
        words(text).into_iter().filter(|word| is_product(word) && !text[..word.start].ends_with(&['\\'])).collect();
    let value = if value.chars().all(char::is_alphabetic) { value.to_owned() } else { format!("({value})") };
    let is_letter = |at: usize| text[at] == letter && products.iter().any(|word| word.contains(&at));
    (0..text.len()).map(|at| if is_letter(at) { value.clone() } else { text[at].to_string() }).collect()
}
