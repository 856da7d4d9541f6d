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
mod notation;
mod numbers;
pub mod print;
mod tokens;
pub mod words;

use super::flaw::{Flaw, Span};
use super::refusal::{Cause, Slot};
use crate::limits;
use expression::Expression;
use notation::Notation;

/// The expression of a field, without its label and its delimiters. Its spans count characters of `typed`.
pub fn parse(slot: Slot, typed: &str) -> Result<Expression, Flaw> {
    if typed.chars().nth(limits::INPUT_CHARACTERS).is_some() {
        return Err(Flaw::unplaced(Cause::TooLong));
    }
    let text: Vec<char> = typed.chars().map(characters::canonical).collect();
    if slot != Slot::Sum {
        return parse_body(slot, &text, field_within(&text, slot)?);
    }
    let parsed = framing::sum_within(&text).and_then(|body| parse_body(slot, &text, body));
    misspelling::misspelt_sum(&text, parsed.is_err()).map_or(parsed, Err)
}

fn parse_body(slot: Slot, text: &[char], body: Span) -> Result<Expression, Flaw> {
    let notation = Notation::of(text, &body);
    let tokens = lexer::split(text, body, slot, notation)?;
    if tokens.is_empty() {
        return Err(Flaw::unplaced(Cause::Empty));
    }
    if slot.is_number() && slot != Slot::Eps && tokens.iter().any(|token| matches!(token.kind, tokens::Kind::Letter(_)))
    {
        return Err(Flaw::new(Cause::NotANumber, 0..text.len()));
    }
    grammar::parse(tokens, text, slot, notation)
}

/// A part of a text with a sum, which has no Σ itself, in the notation of that sum.
#[cfg(feature = "programs")]
pub fn parse_beside_sum(text: &[char], span: Span) -> Result<Expression, Flaw> {
    let notation = Notation::of(text, &framing::sum_within(text)?);
    let tokens = lexer::split(text, span, Slot::Sum, notation)?;
    match grammar::parse(tokens, text, Slot::Sum, notation)?.node {
        // The grammar takes it for a bare summand.
        expression::Node::Sigma(range, term) if range.index.is_none() => Ok(*term),
        _ => Err(Flaw::unplaced(Cause::Misplaced)),
    }
}

fn field_within(text: &[char], slot: Slot) -> Result<Span, Flaw> {
    match framing::sum_sign(text, 0..text.len()) {
        Some(sign) if !slot.is_number() => Err(Flaw::new(Cause::SummationSign, sign)),
        _ => Ok(framing::unframed(text, 0..text.len(), &[";"])),
    }
}
