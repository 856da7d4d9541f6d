//! What the formulas of a fraction say about its convergents.

use crate::algebra::polynomial::roots::rational_roots;
use crate::limits;
use crate::proof::growth::classes::{Classes, Course, course};
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::obstacle::NoDigits;
use num_bigint::BigInt;

pub enum Convergence {
    /// After so many terms.
    Ends(BigInt),
    /// `Course::Together` gives a limit, which may be ∞. The others are proofs of divergence.
    Endless(Course),
    Undecided(NoDigits),
}

impl Convergence {
    pub fn of(fraction: &ContinuedFraction) -> Self {
        if let Some(length) = length(fraction) {
            return Self::Ends(length);
        }
        let formulas = fraction.classes.iter().flat_map(|level| [&level.a, &level.b]);
        let parts = formulas.flat_map(|formula| [&formula.numer, &formula.denom]);
        let (degree, bits) = parts.fold((0, 0), |(degree, bits), p| (degree + p.degree(), bits + p.height()));
        if degree * fraction.classes.len() > limits::FRACTION_FORMULAS.0 || bits > limits::FRACTION_FORMULAS.1 {
            return Self::Undecided(NoDigits::TooLarge);
        }
        course(&fraction.classes).map_or(Self::Undecided(NoDigits::Undecided), Self::Endless)
    }

    /// Where the fraction does not end, and one solution is minimal.
    pub fn together(&self) -> Option<&Classes> {
        if let Self::Endless(Course::Together(classes)) = self { Some(classes) } else { None }
    }
}

/// The number of terms before the first a_n that is 0 or was not typed.
fn length(ContinuedFraction { early, classes, .. }: &ContinuedFraction) -> Option<BigInt> {
    if let Some(length) = early.iter().position(|level| level.a.is_zero()).or(classes.is_empty().then_some(early.len()))
    {
        return Some(length.into());
    }
    let zeros = classes.iter().enumerate().flat_map(|(residue, level)| {
        let candidates: Vec<BigInt> = if level.a.is_zero() {
            (1..=classes.len()).map(|ahead| (early.len() + ahead).into()).collect()
        } else {
            rational_roots(&level.a.numer).iter().filter(|root| root.is_integer()).map(|root| root.floor()).collect()
        };
        candidates.into_iter().filter(move |n| *n > early.len().into() && n % classes.len() == residue.into())
    });
    zeros.min().map(|n| n - 1)
}
