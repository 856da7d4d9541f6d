//! The questions about a pasted continued fraction.

pub mod theorem;
pub mod value;
