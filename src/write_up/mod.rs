//! A theorem in words: the statement, the proof, the claims in JSON, and scripts that check them.

mod argument;
mod article;
mod claims;
mod closed_form;
pub mod column;
pub mod corollary;
pub mod fraction;
pub mod fraction_convergence;
mod fraction_limit;
mod growth;
pub mod guess;
pub mod script;
mod statement;
mod text;
pub mod theorem;
pub mod topic;
pub mod variable;
