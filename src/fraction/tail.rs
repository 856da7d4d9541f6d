//! A proved interval for a far tail of a fraction with a minimal solution. docs/method/fraction-value.md has the argument.
//!
//! Along one class Y_(m+1) = F Y_m + H Y_(m−1). Put Y_(m+1)/Y_m = x_m F(m)/2 and G(m) = 1 + 4H(m+1)/(F(m) F(m+1)).
//! Then x_m = (1 − G(m))/(2 − x_(m+1)). If G ≥ 0 from m on, these maps keep x ≤ 1. A convergent starts them at x = 0,
//! so x_m lies between 0 and 1 − G(m) for every later convergent, and for their limit.

use super::descent::FarTail;
use super::factorial_series::FactorialSeries;
use super::levels::Levels;
use super::matrix::Matrix;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::functions::sqrt;
use crate::algebra::exact::integer::{evaluate, log2};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::pace::{pause, pause_sometimes};
use crate::proof::growth::contraction::{Contraction, shifted, whole};
use num_bigint::BigInt;
use num_traits::Signed;
use std::f64::consts::LN_2;

/// The levels alone are used where they give a bit in at most so many steps, even if there is a series.
const STEPS_FOR_A_BIT: usize = 4;
/// No m beyond this is looked at. With any step its index fits 32 bits.
const FARTHEST: usize = limits::FRACTION_TERMS + limits::DEPTH;

pub struct Tails {
    contraction: Contraction,
    forward: Quotient,
    /// G.
    gap: Quotient,
    /// From this m on the formulas hold, and B and F are finite and not 0.
    regular: Option<usize>,
    /// From this m on G ≥ 0 as well.
    bracketed: Option<usize>,
}

impl Tails {
    /// For a class with a recurrence and a minimal solution.
    pub async fn new(contraction: Contraction, levels: &Levels) -> Self {
        let [forward, back] = contraction.recurrence.clone().expect("a constant class needs no enclosure");
        let quarter = shifted(&back, 1).over(&(&forward * shifted(&forward, 1))).expect("with F = 0 none is minimal");
        let gap = quarter.scaled(&4.into()) + quarter.integer(1);
        let first = contraction.reaching(levels.irregular());
        let regular = past_roots(&[&contraction.block[1].numer, &forward.numer, &forward.denom], first).await;
        let bracketed = match regular.filter(|_| !gap.numer.leading().is_negative()) {
            Some(regular) => past_roots(&[&gap.numer, &gap.denom], regular).await,
            None => None,
        };
        Self { contraction, forward, gap, regular, bracketed }
    }

    /// One that should fix so many bits of t_k. `None` if it is too far away.
    pub async fn beyond(&self, levels: &Levels, k: usize, bits: u32) -> Option<FarTail> {
        let from = self.contraction.reaching(k.max(levels.irregular()));
        let can_afford = |m: usize| m <= FARTHEST && levels.can_afford(self.contraction.index(m).saturating_sub(k));
        let precision = bits + 64;
        if let Some(root) = self.gap.as_constant().and_then(|gap| sqrt(&Ball::enclosing(&gap, precision))) {
            // All the maps are the same, and their limit is the fixed point that attracts.
            let m = Some(self.regular?.max(from)).filter(|m| can_afford(*m))?;
            return Some(self.far_tail(m, vec![root.integer(1).minus(&root)]));
        }
        let by_levels = match self.bracketed {
            Some(bracketed) => self.contracting(from.max(bracketed), bits).await.filter(|m| can_afford(*m)),
            None => None,
        };
        if by_levels.is_none_or(|m| m - from > STEPS_FOR_A_BIT * bits as usize)
            && let Some(series) = FactorialSeries::new(&self.gap, precision).await
        {
            let mut m = series.least_start(bits).max(self.regular?).max(from);
            while can_afford(m) && by_levels.is_none_or(|enough| m < enough) {
                if let Some(ratio) = series.ratio(m, bits).await {
                    return Some(self.far_tail(m, vec![ratio]));
                }
                m = 3 * m + 16;
            }
        }
        let m = by_levels?;
        let ends = [Rational::ZERO, Rational::ONE - self.gap.at(&whole(m))];
        Some(self.far_tail(m, ends.iter().map(|end| Ball::enclosing(end, precision)).collect()))
    }

    /// From x_m. As Y_(m+1) = B y_(k−1) + D y_k, the tail −y_k/y_(k−1) is B/(D − x_m F/2).
    fn far_tail(&self, m: usize, ends: Vec<Ball>) -> FarTail {
        let [_, b, _, d] = &self.contraction.block;
        let [b, d, forward] = [b, d, &self.forward].map(|formula| formula.at(&whole(m)));
        let map = Matrix::of([Rational::ZERO, b, forward * Rational::new(-1, 2), d]);
        FarTail { index: self.contraction.index(m), map, ends }
    }

    /// An estimate of the m from which the maps down to `from` shrink an interval by so many bits. No bound rests on it.
    async fn contracting(&self, from: usize, bits: u32) -> Option<usize> {
        let (mut m, mut missing) = (from, f64::from(bits) * 1.01);
        for round in 1.. {
            let width = 1 + m / 16;
            let gain = self.gain(m + width / 2);
            if gain * width as f64 >= missing {
                return Some(m + (missing / gain).ceil() as usize);
            }
            (m, missing) = (m + width, missing - gain * width as f64);
            if m > FARTHEST {
                break;
            }
            pause_sometimes(round).await;
        }
        None
    }

    /// The bits by which the map at m contracts about its fixed point: log2 |(1 + √G)/(1 − √G)|.
    fn gain(&self, m: usize) -> f64 {
        let (Quotient { numer, denom }, m) = (&self.gap, BigInt::from(m));
        let [above, below] =
            [(numer, denom), (denom, numer)].map(|(p, other)| evaluate(p.numers(), &m) * other.denom());
        let root = (-(log2(&above) - log2(&below)).abs() / 2.0).exp2();
        let gain = if root < 0.9 { 2.0 * root.atanh() / LN_2 } else { 2.0 + log2(&below) - log2(&(&above - &below)) };
        if above.sign() == below.sign() && gain.is_finite() { gain } else { 0.0 }
    }
}

/// An m ≥ `from` such that each polynomial is 0, or has no root from m on. By Descartes' rule.
async fn past_roots(polynomials: &[&Poly], from: usize) -> Option<usize> {
    let mut m = from;
    for p in polynomials.iter().filter(|p| p.degree() > 0) {
        loop {
            let moved = p.shifted(&whole(m)).primitive();
            if moved.numers()[0].is_positive() && !moved.numers().iter().any(Signed::is_negative) {
                break;
            }
            m = Some(m + m / 2 + 1).filter(|m| *m <= FARTHEST)?;
            pause().await;
        }
    }
    Some(m)
}
