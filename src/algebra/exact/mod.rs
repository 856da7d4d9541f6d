//! Numbers with no error: integers, rationals and residues.

pub mod balanced;
pub mod integer;
pub mod rational;
pub mod residue;
pub mod smooth;
#[cfg(feature = "programs")]
pub mod squares;
pub mod unreduced;
