//! Numbers and polynomials. Nothing here knows of series or continued fractions.

mod balanced;
pub mod ball;
pub mod decimal;
pub mod elementary;
pub mod factor;
pub mod field;
pub mod float;
pub mod integer;
pub mod interpolate;
pub mod magnitude;
pub mod order;
pub mod poly;
pub mod power_series;
pub mod print;
pub mod rational;
pub mod residue;
pub mod roots;
pub mod unreduced;

#[cfg(test)]
mod tests;
