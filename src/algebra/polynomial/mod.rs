//! Polynomials in one letter, their quotients and their expansions.

pub mod factor;
pub mod gcd;
pub mod interpolate;
pub mod poly;
pub mod power_series;
pub mod quotient;
pub mod roots;
#[cfg(feature = "programs")]
pub mod shifts;
