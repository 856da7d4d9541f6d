//! The search for certificates. Nothing that it finds counts until the checker has accepted it.

mod candidates;
mod families;
mod petkovsek;
mod poles;
pub mod solutions;
pub mod tables;
pub mod tidy;
