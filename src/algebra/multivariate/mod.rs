//! Polynomials and rational functions in several letters: x, the index n, and the parameters.

pub mod factor;
pub mod formula;
pub mod gcd;
pub mod interpolate;
pub mod quadratic;
pub mod sparse;

#[cfg(test)]
mod tests;
