//! Text to an expression, and back: characters → framing → tokens → grammar.

pub mod called_sums;
mod calls;
pub mod characters;
pub mod conditions;
pub mod expression;
pub mod framing;
mod grammar;
mod heads;
mod homonyms;
mod lexer;
pub mod misspelling;
pub mod notation;
mod numbers;
pub mod operators;
pub mod print;
pub mod respelling;
mod tex;
mod tokens;
pub mod words;

use super::flaw::{Flaw, Span};
use super::refusal::{Cause, Slot};
use crate::limits;
use expression::Expression;
use notation::Notation;
use tokens::{Kind, Token};

/// A text as it stands, with a Σ about a bare summand.
#[cfg(test)]
pub fn parse(_: Slot, typed: &str) -> Result<Expression, Flaw> {
    let text = canonical(typed)?;
    let body = framing::sum_within(&text)?;
    parse_part(&text, body.clone(), Notation::of(&text, &body), &[]).map(Expression::summed)
}

/// The expression of a field, without its label and its delimiters. Its spans count characters of `typed`.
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

/// A part of a text with a sum, in the notation of that sum. `functions` are the names that the text defines.
pub fn parse_part(text: &[char], span: Span, notation: Notation, functions: &[&str]) -> Result<Expression, Flaw> {
    operators::parse(respelling::respelt(tokens_of(Slot::Sum, text, span, notation)?, text, functions), text, notation)
}

fn field_within(text: &[char], slot: Slot) -> Result<Span, Flaw> {
    match framing::sum_sign(text, 0..text.len()) {
        Some(sign) if !slot.is_number() => Err(Flaw::new(Cause::SummationSign, sign)),
        _ => Ok(framing::unframed(text, 0..text.len(), &[";"])),
    }
}
