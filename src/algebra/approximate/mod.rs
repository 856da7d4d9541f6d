//! Numbers with an error: floats, the balls that bound it, and the digits that are known.

pub mod ball;
pub mod decimal;
pub mod elementary;
pub mod float;
#[cfg(feature = "programs")]
pub mod functions;
pub mod magnitude;
#[cfg(feature = "programs")]
pub mod relation;
#[cfg(feature = "programs")]
pub mod special;
