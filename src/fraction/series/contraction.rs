//! The recurrence of every P-th numerator or denominator, Y_m = y_(N + Pm).

use super::sequences::{along, shifted};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::quotient::Quotient;
use crate::pace::pause;
use crate::series::continued_fraction::{ContinuedFraction, Level};

/// a_n and b_n at n = offset + stride·m, in m. The stride is a multiple of the period.
pub fn level_along(fraction: &ContinuedFraction, stride: usize, offset: usize) -> Level<Quotient> {
    let Level { a, b } = &fraction.classes[offset % fraction.classes.len()];
    Level { a: along(a, stride, offset as i64), b: along(b, stride, offset as i64) }
}

/// Y_m = b Y_(m−1) + a Y_(m−2), at each m ≥ 2 with `across[1]` not 0 at m − 2.
pub struct Contraction {
    pub a: Quotient,
    pub b: Quotient,
    /// Y_(m+1) is the first times y_n, and the second times y_(n−1), for n = N + Pm.
    pub across: [Quotient; 2],
}

impl Contraction {
    /// `None` if the second of `across` is 0, so that the Y_m have a recurrence of the first order.
    pub async fn new(fraction: &ContinuedFraction, stride: usize, from: usize) -> Option<Self> {
        let [zero, one] = [Rational::ZERO, Rational::ONE].map(Quotient::from);
        let (mut across, mut before, mut determinant) = ([one.clone(), zero.clone()], [zero, one.clone()], one);
        for offset in from + 1..=from + stride {
            let Level { a, b } = level_along(fraction, stride, offset);
            let next = [0, 1].map(|i| &b * &across[i] + &a * &before[i]);
            (before, determinant) = (std::mem::replace(&mut across, next), determinant * a.negated());
            pause().await;
        }
        if stride == 1 {
            return Some(Self { a: shifted(&across[1], -1), b: shifted(&across[0], -1), across });
        }
        let growth = shifted(&across[1], -1).over(&shifted(&across[1], -2))?;
        let b = shifted(&across[0], -1) + &growth * shifted(&before[1], -2);
        pause().await;
        Some(Self { a: (growth * shifted(&determinant, -2)).negated(), b, across })
    }

    /// ρ_m = a_m/(b_(m−1) b_m), which is minus a cross ratio of the convergents m − 3, …, m.
    pub fn invariant(&self) -> Option<Quotient> {
        self.a.over(&(shifted(&self.b, -1) * &self.b))
    }
}
