//! Numbers and polynomials. Nothing here knows of series or continued fractions.

pub mod approximate;
pub mod exact;
pub mod field;
#[cfg(feature = "programs")]
pub mod multivariate;
pub mod order;
pub mod polynomial;
pub mod program;

#[cfg(test)]
mod tests;
