//! Numbers with no error: integers, rationals and residues.

pub mod balanced;
pub mod integer;
pub mod rational;
pub mod residue;
pub mod smooth;
pub mod unreduced;
