//! The recurrence of every P-th numerator or denominator, Y_m = y_(N + Pm).

use crate::algebra::field::Field;
use crate::algebra::polynomial::quotient::Quotient;
use crate::pace::pause;
use crate::proof::growth::contraction::{Run, level_along, shifted};
use crate::series::continued_fraction::ContinuedFraction;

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
        let mut run = Run::empty();
        for offset in from + 1..=from + stride {
            run = run.followed_by(&level_along(&fraction.classes, stride, offset));
            pause().await;
        }
        let [_, second, _, first] = run.block.clone();
        let across = [first, second];
        // One level is its own recurrence.
        let [b, a] = if stride == 1 { across.clone() } else { run.recurrence()? };
        pause().await;
        Some(Self { a: shifted(&a, -1), b: shifted(&b, -1), across })
    }

    /// ρ_m = a_m/(b_(m−1) b_m), which is minus a cross ratio of the convergents m − 3, …, m.
    pub fn invariant(&self) -> Option<Quotient> {
        self.a.over(&(shifted(&self.b, -1) * &self.b))
    }
}
