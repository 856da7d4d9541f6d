//! A pasted continued fraction: whether it converges, its value and its errors.

pub mod convergence;
mod descent;
pub mod errors;
pub mod exact;
mod factorial_series;
pub mod lab;
mod levels;
mod matrix;
mod tail;
mod walk;

#[cfg(test)]
pub mod tests;
