//! Mathematics as a tree, sentences that hold such trees, and one printer for each target.
//!
//! Nothing here does arithmetic but `formula` and the factoring in `polynomial`, so the page can print what it is sent.
#![cfg_attr(
    not(all(feature = "cli", feature = "web")),
    allow(dead_code, reason = "the tree is one vocabulary, of which the library and each program use a part")
)]

#[cfg(feature = "programs")]
pub mod formula;
pub mod latex;
pub mod letters;
pub mod lines;
pub mod link;
pub mod polynomial;
pub mod sentence;
pub mod template;
pub mod text;
pub mod tree;

#[cfg(test)]
mod tests;
