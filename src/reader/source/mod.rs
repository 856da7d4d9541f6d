//! The first step for any pasted text: its macros are expanded, and what is no part of the formula is taken away.

pub mod edited;
pub mod joints;
pub mod labels;
pub mod layout;
mod macros;
pub mod scan;
pub mod trimmings;

use super::flaw::Flaw;
use super::refusal::Cause;
use crate::limits;
use edited::Source;

/// The formula in a pasted text. Every kind of ellipsis is `…` in it. The flaws have their places in `typed`.
pub fn prepared(typed: &str) -> Result<Source, Flaw> {
    let mut source = expanded(typed)?;
    layout::remove(&mut source);
    trimmings::trim(&mut source);
    Ok(source)
}

/// The whole text with its macros expanded, and with its layout.
pub fn expanded(typed: &str) -> Result<Source, Flaw> {
    if typed.chars().nth(limits::INPUT_CHARACTERS).is_some() {
        return Err(Flaw::unplaced(Cause::TooLong));
    }
    let mut source = Source::new(typed);
    layout::undo_escapes(&mut source);
    macros::expand(&mut source)?;
    Ok(source)
}
