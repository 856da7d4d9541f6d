//! A pasted continued fraction: whether it converges, its value, its errors, and the series behind it.

pub mod convergence;
mod descent;
pub mod errors;
pub mod exact;
mod factorial_series;
pub mod lab;
mod levels;
mod matrix;
pub mod series;
mod tail;
mod walk;

#[cfg(test)]
pub mod tests;
