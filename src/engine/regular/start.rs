//! Takes over from the engine for any degree, once the numbers are long.

use super::matrix::Matrix;
use super::scaled::Scaled;
use super::{Constants, Regular, Shape, Shared, coprime};
use crate::algebra::exact::integer::{Divisor, Long, lcm};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::shift;
use crate::engine::Term;
use crate::engine::residues::Denominators;
use crate::series::centred::Centred;
use num_bigint::BigInt;
use num_traits::Signed;
use std::sync::Arc;

impl Regular {
    /// After these terms, which are in x/h, and whose q_k are the `denominators`.
    /// The last b must have the least degree that is possible, and N_k at least two coefficients.
    pub fn new(summand: &Centred, denominators: &Denominators, terms: &[Arc<Term>]) -> Self {
        let d = terms[terms.len() - 1].degree();
        let is_odd = summand.symmetric && d == 1;
        let History { determinants, before, error, sigma } = History::new(summand, terms, d);
        let [determinant, other] = determinants;

        // Until primes are set aside, the numerator of a determinant stands for its core.
        let [core, core_before, ahead] = [&determinant, &before, &other].map(|r| r.numer().abs());
        let [current, before] = {
            let [(current, current_denom), (before, before_denom)] = denominators.residues();
            [Scaled::new(&core, current, current_denom), Scaled::new(&core_before, before, before_denom)]
        };
        let sigma = sigma * Rational::from(core.clone());
        let last_error = error * Rational::new(core_before.clone(), if is_odd { &ahead } else { &core }.clone());
        let shape = if is_odd {
            Shape::Odd { ahead: Long::new(&ahead) }
        } else {
            let sigma = (Rational::new(1, sigma.denom().clone()), Long::new(sigma.numer()));
            Shape::Shifted { sigma, square: Long::new(&BigInt::ZERO) }
        };

        let ([stretch, g_denom], lead) = (denominators.scales(), summand.f.leading());
        let forms = [0, summand.stride()].map(|lower| Matrix::new(denominators.form(summand.full_degree() - lower)));
        let mut regular = Self {
            constants: Constants {
                summand: summand.clone(),
                d,
                variable: (Matrix::new(denominators.multiplication(d)), Rational::new(1, stretch.pow(d as u32))),
                forms: (forms, Rational::new(1, g_denom.clone()) / &lead),
            },
            primes: BigInt::ONE,
            bound: 1,
            degree: denominators.degree(),
            current,
            before,
            core: Divisor::new(Long::new(&core)),
            core_before: Long::new(&core_before),
            shape,
            last_error,
            lead: Long::new(&BigInt::ZERO),
            unfinished: None,
        };
        let gap = if summand.eps.is_one() { Rational::ONE } else { Rational::ONE - &summand.eps };
        let of_input = [stretch, g_denom, lead.numer(), lead.denom(), gap.numer(), gap.denom()];
        let small = regular.raise_bound().expect("the bound starts at 1");
        regular.set_aside(&of_input.iter().fold(small, |primes, n| lcm(&primes, &n.abs())));
        while let Err(shared) = regular.check_cores() {
            regular.set_aside(&shared.0);
        }
        regular
    }

    /// What the steps before would have checked.
    fn check_cores(&self) -> Result<(), Shared> {
        let other = match &self.shape {
            Shape::Odd { ahead } => ahead.times(&self.core_before),
            Shape::Shifted { sigma, .. } => sigma.1.clone(),
        };
        coprime(&self.core.value().integer(), &other.integer())
    }
}

/// What the terms so far tell.
struct History {
    /// Up to sign: the determinant that q_k has below, and where b is odd, that of the other parity.
    determinants: [Rational; 2],
    /// That of q_(k−1).
    before: Rational,
    /// The leading coefficient of η_(k−1).
    error: Rational,
    sigma: Rational,
}

impl History {
    /// On the u^i q_k with i < deg b_(k+1), the form of the moments is triangular about its antidiagonal, which holds
    /// ±a_1⋯a_(k+1). With symmetry only the u^i of one parity belong to a determinant.
    fn new(summand: &Centred, terms: &[Arc<Term>], d: usize) -> Self {
        let (one, axis) = (Rational::ONE, &summand.centre + Rational::new(1, 2));
        let mut history =
            Self { determinants: [one.clone(), one.clone()], before: one.clone(), error: -one, sigma: Rational::ZERO };
        for term in terms {
            let (degree, [own, other]) = (term.degree(), history.determinants);
            history.error = -(history.error * &term.a);
            let power = |count: usize| history.error.pow(count as u32);
            history.determinants = if summand.symmetric && d == 1 {
                [other * power(degree / 2), &own * power(degree.div_ceil(2))]
            } else {
                history.sigma = history.sigma + &shift(term.b.clone(), &axis)[degree - d];
                [&own * power(degree / d), other]
            };
            history.before = own;
        }
        history
    }
}
