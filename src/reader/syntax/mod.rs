//! Text to an expression, and back: characters → framing → tokens → grammar.

mod calls;
pub mod characters;
pub mod expression;
pub mod framing;
mod grammar;
mod heads;
mod homonyms;
mod lexer;
mod misspelling;
pub mod notation;
mod numbers;
pub mod print;
mod tokens;
pub mod words;

use super::flaw::{Flaw, Span};
use super::refusal::{Cause, Slot};
use crate::limits;
use expression::Expression;
use notation::Notation;
use tokens::{Kind, Token};

/// The expression of a text, without its label and its delimiters. Its spans count characters of `typed`.
pub fn parse(slot: Slot, typed: &str) -> Result<Expression, Flaw> {
    if slot != Slot::Sum {
        return parse_field(slot, typed);
    }
    let text = canonical(typed)?;
    let parsed = framing::sum_within(&text).and_then(|body| {
        let notation = Notation::of(&text, &body);
        heads::parse_sum(tokens_of(slot, &text, body, notation)?, &text, notation)
    });
    misspelling::misspelt_sum(&text, parsed.is_err()).map_or(parsed, Err)
}

/// The same for any slot but that of a whole sum.
pub fn parse_field(slot: Slot, typed: &str) -> Result<Expression, Flaw> {
    let text = canonical(typed)?;
    // Only sums differ by their notation.
    let tokens = tokens_of(slot, &text, field_within(&text, slot)?, Notation::Free)?;
    if slot.is_number() && slot != Slot::Eps && tokens.iter().any(|token| matches!(token.kind, Kind::Letter(_))) {
        return Err(Flaw::new(Cause::NotANumber, 0..text.len()));
    }
    grammar::parse_field(tokens, &text, Notation::Free)
}

fn canonical(typed: &str) -> Result<Vec<char>, Flaw> {
    if typed.chars().nth(limits::INPUT_CHARACTERS).is_some() {
        return Err(Flaw::unplaced(Cause::TooLong));
    }
    Ok(typed.chars().map(characters::canonical).collect())
}

fn tokens_of(slot: Slot, text: &[char], body: Span, notation: Notation) -> Result<Vec<Token>, Flaw> {
    let tokens = lexer::split(text, body, slot, notation)?;
    if tokens.is_empty() { Err(Flaw::unplaced(Cause::Empty)) } else { Ok(tokens) }
}

/// A part of a text with a sum, which has no Σ itself, in the notation of that sum.
#[cfg(feature = "programs")]
pub fn parse_beside_sum(text: &[char], span: Span) -> Result<Expression, Flaw> {
    let notation = Notation::of(text, &framing::sum_within(text)?);
    let tokens = lexer::split(text, span, Slot::Sum, notation)?;
    match heads::parse_sum(tokens, text, notation)?.node {
        // The grammar takes it for a bare summand.
        expression::Node::Sigma(range, term) if range.index.is_none() => Ok(*term),
        _ => Err(Flaw::unplaced(Cause::Misplaced)),
    }
}

#[cfg(feature = "programs")]
pub fn parse_part(text: &[char], span: Span, notation: Notation, _: &[&str]) -> Result<Expression, Flaw> {
    let whole = heads::parse_sum(tokens_of(Slot::Sum, text, span.clone(), notation)?, text, notation)?;
    match whole.node {
        expression::Node::Sigma(range, term) if range.index.is_none() && !text[span].contains(&'∑') => Ok(*term),
        _ => Ok(whole),
    }
}

fn field_within(text: &[char], slot: Slot) -> Result<Span, Flaw> {
    match framing::sum_sign(text, 0..text.len()) {
        Some(sign) if !slot.is_number() => Err(Flaw::new(Cause::SummationSign, sign)),
        _ => Ok(framing::unframed(text, 0..text.len(), &[";"])),
    }
}
