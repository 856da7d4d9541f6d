//! A general term and its theorem in words: the statement, the proof, the claims in JSON, and scripts that check them.

mod argument;
pub mod claims;
pub mod corollary;
pub mod guess;
pub mod script;
mod statement;
pub mod theorem;
pub mod topic;
