//! Runs tasks in slices and streams their updates. Only `host` and `wire` know of the browser.

#[cfg(feature = "web")]
pub mod abilities;
mod fraction_streams;
#[cfg(feature = "web")]
pub mod host;
#[cfg(feature = "web")]
pub mod scheduler;
mod streams;
pub mod tasks;
#[cfg(feature = "web")]
pub mod wire;

#[cfg(all(test, feature = "web"))]
pub mod tests;
