//! Algorithm TCF. `plain` states it as the paper does; the others are tested against that.

pub mod convergents;
#[cfg(feature = "programs")]
pub mod denominator;
#[cfg(feature = "programs")]
pub mod equivalent;
pub mod exact;
mod growing;
pub mod modular;
#[cfg(feature = "programs")]
pub mod numeric;
pub mod plain;
pub mod recurrence;
mod regular;
mod repeated;
mod residues;
#[cfg(feature = "programs")]
pub mod system;
mod tuned;

#[cfg(test)]
mod tests;

use crate::algebra::exact::rational::Rational;
use serde::{Deserialize, Serialize};

/// a_k and the monic b_k, with its coefficients from the constant up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term<F = Rational> {
    pub a: F,
    pub b: Vec<F>,
}

impl<F> Term<F> {
    /// Of b.
    pub fn degree(&self) -> usize {
        self.b.len() - 1
    }
}

impl Term {
    /// From x/h to x, keeping b monic: h^d b(x/h), and with it h^(d + d′) a, where d′ is the degree of the b before.
    pub fn stretched(&self, h: &Rational, degree_before: usize) -> Self {
        let power = |exponent: usize| h.pow(exponent as u32);
        let b = self.b.iter().enumerate().map(|(i, c)| c * power(self.degree() - i));
        Self { a: &self.a * power(self.degree() + degree_before), b: b.collect() }
    }

    pub fn bits(&self) -> u64 {
        self.a.bits() + self.b.iter().map(Rational::bits).sum::<u64>()
    }
}
