//! The primes that are set aside.

use super::{Regular, Shape};
use crate::algebra::exact::integer::{Divisor, Long, multiply};
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::residue::is_prime;
use crate::algebra::exact::smooth::split_smooth;
use num_bigint::BigInt;

impl Regular {
    /// The product of the primes that a higher bound adds, if the next step needs one. The coefficients of S that it
    /// depends on have no larger prime below, other than those of the input.
    pub(super) fn raise_bound(&mut self) -> Option<BigInt> {
        let needed = Some(2 * (self.degree + 2 * self.constants.d)).filter(|needed| *needed > self.bound)?;
        let bound = needed * 9 / 8 + 16;
        let added = std::mem::replace(&mut self.bound, bound) + 1..=bound;
        Some(added.filter(|&n| is_prime(n as u32)).fold(BigInt::ONE, |product, prime| product * prime))
    }

    /// Takes the primes of `factor` out of the cores, and into the short factors.
    pub(super) fn set_aside(&mut self, factor: &BigInt) {
        self.primes = multiply(&self.primes, &split_smooth(factor, &self.primes, &BigInt::ONE).1);
        let strip = |n: &Long| {
            let (smooth, rough) = split_smooth(&n.integer(), factor, &BigInt::ONE);
            (Rational::from(smooth), Long::new(&rough))
        };
        let ((own, core), (earlier, core_before)) = (strip(self.core.value()), strip(&self.core_before));
        let newest;
        (newest, self.shape) = match &self.shape {
            Shape::Odd { ahead } => {
                let (smooth, ahead) = strip(ahead);
                (smooth, Shape::Odd { ahead })
            }
            Shape::Shifted { sigma: (scale, sigma), .. } => {
                let (smooth, sigma) = strip(sigma);
                (own.clone(), Shape::Shifted { sigma: (scale * smooth / &own, sigma), square: core.times(&core) })
            }
        };
        self.last_error = &self.last_error * newest / &earlier;
        (self.current.scale, self.before.scale) = (&self.current.scale / own, &self.before.scale / earlier);
        (self.core, self.core_before) = (Divisor::new(core), core_before);
        self.find_lead();
    }
}
