//! Why work on a valid series ended early.

use crate::limits;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Obstacle {
    Pole {
        x: String,
        /// As `k = 3`.
        term: String,
    },
    /// The equation of the tail has a pole between x and `regular`, where the typed terms may have none.
    Singular {
        x: String,
        regular: String,
    },
    /// The sum would need about 10^`log10_terms` terms added one by one.
    SumTooCostly {
        log10_terms: u32,
        digits: u32,
    },
    Precision {
        k: usize,
    },
    /// The formulas of a family are over the size limit after k terms.
    #[cfg(feature = "programs")]
    Symbols {
        k: usize,
    },
    /// A formula in constants could not be enclosed, or has an argument that is out of reach.
    #[cfg(feature = "programs")]
    NoValue,
    #[cfg(feature = "programs")]
    Argument,
    Memory {
        k: usize,
        megabytes: u64,
    },
    /// Why a pasted fraction has no digits.
    #[cfg(feature = "programs")]
    Fraction(NoDigits),
}

#[cfg(feature = "programs")]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum NoDigits {
    Diverges,
    Infinite,
    /// One of those two, for a fraction with constants outside it.
    Within,
    /// It has a limit on the sphere, and no enclosure keeps that from ∞.
    NearInfinity,
    /// Its formulas are over the limit.
    TooLarge,
    Undecided,
    TooManyTerms,
}

#[cfg(feature = "programs")]
impl fmt::Display for NoDigits {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Diverges => out.write_str("The fraction diverges, so it has no value."),
            Self::Infinite => out.write_str("The value of the fraction is infinite."),
            Self::Within => out.write_str(
                "Without the constants outside it, the fraction has no finite value, and so no errors. A limit of the whole expression is not sought. Paste the fraction alone for its theorem.",
            ),
            Self::NearInfinity => out.write_str(
                "The value of the fraction cannot be told from infinity: it is infinite, or too large or too sensitive to enclose.",
            ),
            Self::TooLarge => write!(
                out,
                "Whether the fraction converges was not decided: its formulas are past a limit. The sum of their degrees, times the period, may be {}, and their longest coefficients may have {} bits together.",
                limits::FRACTION_FORMULAS.0,
                limits::FRACTION_FORMULAS.1
            ),
            Self::Undecided => out.write_str(
                "Whether the fraction converges was not decided: the sizes of the solutions of its recurrence could not be compared.",
            ),
            Self::TooManyTerms => write!(
                out,
                "Certifying the value of the fraction to so many digits would cost too much: it takes more than the limit of {} short terms, or fewer long ones. The fraction converges too slowly, or its terms settle too late.",
                limits::FRACTION_TERMS
            ),
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Pole { x, term } => {
                write!(
                    out,
                    "At x = {x} the term {term} is a pole: its denominator is 0, so the series has no sum there."
                )
            }
            Self::Singular { x, regular } => write!(
                out,
                "This cannot be computed at x = {x}: the recurrence in x that the fraction is built on has a pole there or beyond. From x = {regular} on, at the same steps, it has none."
            ),
            Self::SumTooCostly { log10_terms, digits } => write!(
                out,
                "Certifying S(x) to {digits} digits would cost too much: it takes about 10^{log10_terms} terms of the \
                 series. It is cheaper at an x of few digits, to the right of the roots of f."
            ),
            Self::Precision { k } => {
                write!(
                    out,
                    "Stopped at k = {k}: going on needs more than the {} bits of working precision.",
                    limits::PRECISION_BITS
                )
            }
            #[cfg(feature = "programs")]
            Self::Symbols { k } => write!(
                out,
                "Stopped after term {k} of the family, since its formulas are over the limit of {} monomials or {} bits. With values for the parameters it goes on.",
                limits::SYMBOLIC_SIZE.0,
                limits::SYMBOLIC_SIZE.1
            ),
            #[cfg(feature = "programs")]
            Self::NoValue => out.write_str(
                "No real value was found for this formula. It has a pole, a root or a logarithm of a negative number, or another argument outside the domain of its function, or is too near one to tell.",
            ),
            #[cfg(feature = "programs")]
            Self::Argument => write!(
                out,
                "An argument in this formula is past a limit. Those of Γ, ζ and their kin must be rational, and at most {} in size; the order of Hurwitz's ζ, Li or Φ a whole number from 1 to {}; and an angle, an exponent or the logarithm of a power at most {}.",
                limits::SPECIAL_ARGUMENT,
                limits::DEGREE,
                limits::ELEMENTARY_ARGUMENT
            ),
            #[cfg(feature = "programs")]
            Self::Fraction(reason) => reason.fmt(out),
            Self::Memory { k, megabytes } => {
                write!(out, "Stopped after {k} exact terms, which fill the memory budget of {megabytes} MB.")
            }
        }
    }
}
