//! What is summed: the tail S(x) = Σ_{j≥0} ε^j g(x+hj)/f(x+hj), and the sum that a user means by it.

pub mod centred;
#[cfg(feature = "programs")]
pub mod continued_fraction;
pub mod defect;
pub mod enclosure;
#[cfg(feature = "programs")]
pub mod equation;
#[cfg(feature = "programs")]
pub mod family;
#[cfg(feature = "programs")]
pub mod known;
pub mod obstacle;
mod polynomial_part;
#[cfg(feature = "programs")]
pub mod region;
#[cfg(feature = "programs")]
pub mod splits;
pub mod sum;
#[cfg(feature = "programs")]
pub mod terms;

#[cfg(test)]
mod tests;

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use num_bigint::BigInt;
use obstacle::Obstacle;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

/// S(x) = addend + factor·S(point), where f has no zero from the point on.
pub struct Detour {
    pub point: Rational,
    pub addend: Rational,
    pub factor: Rational,
}

/// The terms as they were typed. Reducing them can bring poles that they do not have: the ε of (x−5)(x)_k has one at 4.
pub trait Typed: Debug + Send + Sync + RefUnwindSafe {
    /// For an x with f(x + hj) = 0, first at j = `first_pole`.
    fn detour(&self, series: &Series, x: &Rational, first_pole: &BigInt) -> Result<Detour, Obstacle>;
}

/// The tail, which solves S(x) − ε S(x+h) = g/f. If ε depends on x, ε^j stands for ε(x) ε(x+h) ⋯, with j factors.
///
/// Invariant: εf is a polynomial, and no factor divides it, f and g. The series converges, h > 0, ε ≠ 0, and
/// deg f − deg g ≥ 1, or 2 if ε tends to 1. Where a sum is all polynomial part, its tail has g = 0, and no terms.
#[derive(Clone, Debug)]
pub struct Series {
    f: Poly,
    g: Poly,
    /// The limit of ε, and ε itself if it depends on x.
    eps: Rational,
    ratio: Option<Quotient>,
    step: Rational,
    /// What messages call the index, and its value in the first term.
    index: (char, BigInt),
    rational_roots: OnceLock<Vec<Rational>>,
    typed: Option<Arc<dyn Typed>>,
}

impl Series {
    /// For arguments that satisfy the invariant. `Sum::new` checks them.
    fn new(f: Poly, g: Poly, eps: Rational, step: Rational) -> Self {
        Self { f, g, eps, ratio: None, step, index: ('j', BigInt::ZERO), rational_roots: OnceLock::new(), typed: None }
    }

    pub fn f(&self) -> &Poly {
        &self.f
    }

    pub fn g(&self) -> &Poly {
        &self.g
    }

    /// ε, or its limit for large x, which may be 0.
    pub fn eps(&self) -> &Rational {
        &self.eps
    }

    /// ε, if it depends on x.
    pub fn ratio(&self) -> Option<&Quotient> {
        self.ratio.as_ref()
    }

    /// ε(x), at an x that is no pole.
    pub fn eps_at(&self, x: &Rational) -> Rational {
        self.ratio().map_or(self.eps.clone(), |ratio| ratio.at(x))
    }

    /// εf.
    pub fn eps_f(&self) -> Poly {
        self.ratio().map_or_else(|| self.f.scaled(&self.eps), |ratio| (&self.f * &ratio.numer).div_rem(&ratio.denom).0)
    }

    /// Whether |ε| is 1, or tends to it.
    pub fn is_on_circle(&self) -> bool {
        self.eps.abs().is_one()
    }

    /// The first j ≥ 0 with ε(x + hj) = 0. All terms after it are 0.
    pub fn last_term(&self, x: &Rational) -> Option<BigInt> {
        self.places(&rational_roots(&self.ratio()?.numer), x).next()
    }

    /// The j ≥ 0 at which x + hj is one of these rising numbers.
    fn places(&self, rising: &[Rational], x: &Rational) -> impl Iterator<Item = BigInt> {
        let steps = rising.iter().map(move |root| (root - x) / &self.step);
        steps.filter(|j| j.is_integer() && !j.is_negative()).map(|j| j.floor())
    }

    /// h.
    pub fn step(&self) -> &Rational {
        &self.step
    }

    /// deg b_k + deg N_{k−1}, the same for every k (Theorem 4.1).
    #[cfg(feature = "programs")]
    pub fn degree_sum(&self) -> usize {
        self.f.degree() - usize::from(self.eps.is_one())
    }

    /// The m for which the summand is a constant over (x + 1/2)^m, with ε = ±1: the series of the paper.
    #[cfg(feature = "programs")]
    pub fn paper_power(&self) -> Option<usize> {
        let m = self.f.degree();
        let is_power = || self.f.monic() == Poly::x_plus(&Rational::new(1, 2)).pow(m);
        (self.is_on_circle() && self.ratio.is_none() && self.step.is_one() && self.g.degree() == 0 && is_power())
            .then_some(m)
    }

    /// The x about which the fraction of a symmetric summand is even or odd; 0 for the paper's series.
    #[cfg(feature = "programs")]
    pub fn axis(&self) -> Rational {
        self.f.centroid() + &self.step / Rational::from(2)
    }

    fn zeros_of_f(&self) -> &[Rational] {
        let has_none = self.g.is_zero() && self.ratio.is_none();
        self.rational_roots.get_or_init(|| if has_none { Vec::new() } else { rational_roots(&self.f) })
    }

    /// The first j ≥ 0 with f(x + hj) = 0.
    pub fn pole(&self, x: &Rational) -> Option<BigInt> {
        self.places(self.zeros_of_f(), x).next()
    }

    /// The least j ≥ 0 from which on f(x + hj) is not 0.
    pub fn regular_from(&self, x: &Rational) -> BigInt {
        self.places(self.zeros_of_f(), x).last().map_or(BigInt::ZERO, |last| last + 1)
    }

    /// The way round any zeros of f. It fails where a term has a pole, and names the first.
    pub fn detour(&self, x: &Rational) -> Result<Detour, Obstacle> {
        let (letter, first) = &self.index;
        match (self.pole(x), &self.typed) {
            (None, _) => Ok(Detour { point: x.clone(), addend: Rational::ZERO, factor: Rational::ONE }),
            (Some(j), Some(typed)) => typed.detour(self, x, &j),
            (Some(j), None) => Err(Obstacle::Pole { x: x.to_string(), term: format!("{letter} = {}", first + j) }),
        }
    }

    /// Fails if f has a zero ahead of x: with the pole of a term, if there is one.
    #[cfg(feature = "programs")]
    pub fn require_regular(&self, x: &Rational) -> Result<(), Obstacle> {
        self.pole(x).map_or(Ok(()), |_| Err(self.detour(x).err().unwrap_or_else(|| self.singularity(x))))
    }

    /// For what cannot be done at an x because f has a zero ahead of it.
    pub fn singularity(&self, x: &Rational) -> Obstacle {
        let regular = x + &self.step * Rational::from(self.regular_from(x));
        Obstacle::Singular { x: x.to_string(), regular: regular.to_string() }
    }
}

impl PartialEq for Series {
    fn eq(&self, other: &Self) -> bool {
        (&self.f, &self.g, &self.eps, &self.ratio, &self.step)
            == (&other.f, &other.g, &other.eps, &other.ratio, &other.step)
    }
}
