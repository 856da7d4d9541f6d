//! The recurrence y_n = b_n y_(n−1) + a_n y_(n−2) along one residue class of n.

use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::series::continued_fraction::Level;

/// About Y_m = y_k, where k = step·m + residue. All its formulas are in m.
#[derive(Clone, Debug)]
pub struct Contraction {
    pub step: usize,
    pub residue: usize,
    /// The A, B, C, D with y_(k+step−1) = A y_(k−1) + C y_k and y_(k+step) = B y_(k−1) + D y_k.
    pub block: [Quotient; 4],
    /// AD − BC, the product of −a_(k+1), …, −a_(k+step).
    pub determinant: Quotient,
    /// The F and H with Y_(m+1) = F Y_m + H Y_(m−1). `None` if B = 0, so that Y_(m+1) = D Y_m.
    pub recurrence: Option<[Quotient; 2]>,
}

/// The `block` and the `determinant` of some levels in a row.
pub struct Run {
    pub block: [Quotient; 4],
    determinant: Quotient,
}

impl Run {
    pub fn empty() -> Self {
        Self { block: [1, 0, 0, 1].map(|entry| Rational::from(entry).into()), determinant: Rational::ONE.into() }
    }

    pub fn followed_by(self, Level { a: above, b: below }: &Level<Quotient>) -> Self {
        let [a, b, c, d] = self.block;
        let (next_b, next_d) = (a * above + &b * below, c * above + &d * below);
        Self { block: [b, next_b, d, next_d], determinant: self.determinant * above.negated() }
    }

    /// That of the characteristic polynomial of its block.
    pub fn discriminant(&self) -> Quotient {
        let trace = &self.block[0] + &self.block[3];
        &trace * &trace - self.determinant.scaled(&4.into())
    }

    /// That of a contraction whose step is this run.
    pub fn recurrence(&self) -> Option<[Quotient; 2]> {
        let [a, b, _, d] = &self.block;
        let change = b.over(&shifted(b, -1))?;
        Some([d + shifted(a, -1) * &change, shifted(&self.determinant, -1).negated() * change])
    }
}

impl Contraction {
    /// The step is a multiple of the period of the formulas, and no formula for a_n is 0.
    pub fn new(formulas: &[Level<Quotient>], step: usize, residue: usize) -> Self {
        let levels = (residue + 1..=residue + step).map(|n| level_along(formulas, step, n));
        let run = levels.fold(Run::empty(), |run, level| run.followed_by(&level));
        let (recurrence, Run { block, determinant }) = (run.recurrence(), run);
        Self { step, residue, block, determinant, recurrence }
    }

    pub fn index(&self, m: usize) -> usize {
        self.step * m + self.residue
    }

    /// The least m whose index is at least this one.
    pub fn reaching(&self, index: usize) -> usize {
        index.saturating_sub(self.residue).div_ceil(self.step)
    }
}

pub fn whole(n: usize) -> Rational {
    (n as i64).into()
}

/// With m + shift for m.
pub fn shifted(quotient: &Quotient, shift: i64) -> Quotient {
    along(quotient, 1, shift)
}

/// With stride·m + offset for m.
pub fn along(quotient: &Quotient, stride: usize, offset: i64) -> Quotient {
    quotient.compose(&Poly::linear(&whole(stride), &offset.into()))
}

/// a_n and b_n at n = offset + stride·m, in m. The stride is a multiple of the period of the formulas.
pub fn level_along(formulas: &[Level<Quotient>], stride: usize, offset: usize) -> Level<Quotient> {
    let Level { a, b } = &formulas[offset % formulas.len()];
    Level { a: along(a, stride, offset as i64), b: along(b, stride, offset as i64) }
}

/// With the letter n.
pub fn formula(quotient: &Quotient) -> Formula {
    Formula::of_poly(&quotient.numer, N) / Formula::of_poly(&quotient.denom, N)
}
