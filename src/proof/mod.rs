//! From a guessed general term to a theorem. docs/method/proofs.md has the argument.

pub mod certificate;
pub mod checker;
pub mod column;
pub mod convergence;
pub mod diagonal;
pub mod family;
pub mod growth;
pub mod integer_form;
pub mod pattern;
pub mod search;
pub mod theorem;

#[cfg(test)]
pub mod tests;
