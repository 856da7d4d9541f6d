//! Runs tasks in slices and streams their updates. Only `host` knows of the browser.

#[cfg(feature = "web")]
pub mod host;
pub mod job;
pub mod scheduler;
mod streams;
mod workbench;

#[cfg(test)]
pub mod tests;
