//! Questions about a fraction. Each is an `async fn` that writes what it has found so far into a
//! cell, so the caller can show it while the work goes on, and keeps it if the work is stopped.

pub mod decay;
pub mod deep;
pub mod degrees;
pub mod diagonal;
pub mod errors;
pub mod fit;
pub mod guess;
pub mod lab;
mod precision;
pub mod signs;
pub mod steps;
pub mod thinning;
pub mod value;

#[cfg(test)]
mod tests;
