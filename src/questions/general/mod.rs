//! The general term of a fraction: as a guess, and as a theorem.

pub mod guess;
#[cfg(feature = "web")]
pub mod sieve;
pub mod terms;
pub mod theorem;
