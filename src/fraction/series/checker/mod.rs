//! The checker of the series behind a fraction. It trusts nothing of the search, and shares only arithmetic with it.
//!
//! A solution or a line shows that the fraction is a Möbius image of some series. A rewriting turns that into the
//! series that is printed, which must then be read back as the same, and give a finite value.

pub mod line;
pub mod rewriting;
pub mod solution;

use super::mobius::Mobius;
use super::sequences::Hypergeometric;

/// The hypothesis that does not hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Start,
    /// A zero or a pole at an integer.
    Vanishing,
    Identity,
    Convergence,
}

/// The convergents tend to the image of the sum of this series, or of ∞ if its partial sums tend to that.
pub struct Image {
    pub map: Mobius,
    pub series: Hypergeometric,
    pub converges: bool,
}

fn require(condition: bool, fault: Fault) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(fault) }
}
