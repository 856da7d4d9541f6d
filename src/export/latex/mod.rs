//! LaTeX that needs only amsmath and amssymb, defines nothing, and breaks its own lines.

pub mod document;
pub mod fraction;
pub mod layout;
pub mod plot;
