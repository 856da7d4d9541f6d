//! The second coefficient of the next q, from those of N_k and of q_k.

use super::scaled::{Scaled, common_measure};
use super::{Constants, Regular};
use crate::algebra::exact::integer::{Long, Pair};
use crate::algebra::exact::rational::Rational;
use crate::series::centred::Centred;
use num_bigint::BigInt;

impl Regular {
    /// σ_(k+1) times its core. With ν the second coefficient of the monic N_k, and η_k a multiple of u^−order (1 + θ u^−d + …),
    /// the equation of η_k gives θ = κ(ν − 2σ_k + δ) − λ, and its leading terms give θ = −σ_k − σ_(k+1).
    ///
    /// The `constant` below is λ − κδ. `lead` is the new core over `part`; `sigma` is σ_k times both cores, and `cores` is their product.
    pub(super) fn next_sigma(&self, part: &Rational, sigma: (&Rational, &Long), cores: &Long) -> (Rational, BigInt) {
        let Constants { summand: Centred { f, eps, .. }, d, forms, .. } = &self.constants;
        let (order, one) = (self.order(), Rational::ONE);
        let kappa = if eps.is_one() { Rational::new(order, order + *d as i64) } else { one.clone() };
        let constant = if *d == 2 {
            let delta = Rational::new(self.degree, 4) - f.coefficient(f.degree() - 2) / f.leading();
            Rational::new(order * (order + 1), if eps.is_one() { 24 } else { 8 }) - &kappa * delta
        } else if eps.is_one() {
            Rational::ZERO
        } else {
            Rational::new(order, 2) * (&one + eps) / (&one - eps)
        };
        let (scale, whole) = common_measure(&[(&kappa + &kappa - one) * sigma.0, constant, -(kappa * part)]);
        let rows: Vec<Long> = forms.0[1].times(&self.current.numers).iter().map(|row| row.times(&whole[2])).collect();
        let pairs = rows.iter().zip(&self.current.numers).chain([(&whole[0], sigma.1), (&whole[1], cores)]);
        Scaled::stripped(&scale, &self.core.quotient(&pairs.collect::<Vec<Pair>>()), &self.primes, sigma.0)
    }
}
