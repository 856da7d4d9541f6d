//! The page without the DOM: its state, the actions that change it, and the jobs that it calls for.

pub mod action;
pub mod ahead;
pub mod export;
pub mod fields;
pub mod jobs;
pub mod outcome;
pub mod pasting;
pub mod query;
pub mod saved;
pub mod session;
pub mod settings;
pub mod state;
pub mod stops;
pub mod summary;
pub mod tabs;
pub mod transfer;
pub mod update;

#[cfg(test)]
mod tests;
