//! The questions about a pasted continued fraction.

pub mod value;
