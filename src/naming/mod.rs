//! What the pasted expression is called: its derived form, a guessed one, its formula, and whether a claim about it holds.

mod bases;
pub mod formula;
pub mod guess;
mod misleading;
pub mod verdict;
pub mod whole;

#[cfg(test)]
mod tests;
