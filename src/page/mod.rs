//! The page's logic without the DOM: its settings, the jobs they call for, and saved files.

pub mod examples;
pub mod outcome;
pub mod query;
pub mod saved;
pub mod session;
pub mod settings;
pub mod summary;

#[cfg(test)]
mod tests;
