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

impl Contraction {
    /// The step is a multiple of the period of the formulas, and no formula for a_n is 0.
    pub fn new(formulas: &[Level<Quotient>], step: usize, residue: usize) -> Self {
        let mut block = [1, 0, 0, 1].map(|entry| Quotient::from(Rational::from(entry)));
        let mut determinant = block[0].clone();
        for n in residue + 1..=residue + step {
            let (level, index) = (&formulas[n % formulas.len()], Poly::linear(&whole(step), &whole(n)));
            let (above, below, [a, b, c, d]) = (level.a.compose(&index), level.b.compose(&index), &block);
            block = [b.clone(), a * &above + b * &below, d.clone(), c * &above + d * &below];
            determinant = determinant * above.negated();
        }
        let [a, b, _, d] = &block;
        let recurrence = b
            .over(&shifted(b, -1))
            .map(|change| [d + shifted(a, -1) * &change, shifted(&determinant, -1).negated() * change]);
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
    quotient.compose(&Poly::x_plus(&shift.into()))
}

/// With the letter n.
pub fn formula(quotient: &Quotient) -> Formula {
    Formula::of_poly(&quotient.numer, N) / Formula::of_poly(&quotient.denom, N)
}
