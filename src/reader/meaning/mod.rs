//! What an expression stands for.

pub mod arithmetic;
pub mod evaluate;
pub mod factorials;
pub mod function;
pub mod kernel;
pub mod literal;
mod periodic;
mod products;
#[cfg(feature = "programs")]
mod symbols;
