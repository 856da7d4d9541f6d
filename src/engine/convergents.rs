//! The convergents p_k/q_k: as polynomials, and at a point in any arithmetic.

use super::Term;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;

/// A solution of w_k = b_k w_(k−1) + a_k w_(k−2): p_k, q_k, or the remainder q_k S − p_k.
#[derive(Clone, Debug)]
pub struct Solution<F> {
    pub value: F,
    before: F,
}

impl<F: Field> Solution<F> {
    /// p_0 = 0 after p_(−1) = 1, in the arithmetic of `like`.
    pub fn numerator(like: &F) -> Self {
        Self { value: like.integer(0), before: like.integer(1) }
    }

    /// q_0 = 1 after q_(−1) = 0.
    pub fn denominator(like: &F) -> Self {
        Self { value: like.integer(1), before: like.integer(0) }
    }

    /// q_k S − p_k, which is q_k η_k.
    pub fn remainder(sum: F) -> Self {
        Self { before: sum.integer(-1), value: sum }
    }

    /// With b_k already evaluated at the point.
    pub fn advance(&mut self, a: &F, b: &F) {
        let next = b.two_products(&self.value, a, &self.before);
        self.before = std::mem::replace(&mut self.value, next);
    }
}

/// Advances each solution by the term, at the point x.
pub fn advance_all<F: Field>(solutions: &mut [Solution<F>], term: &Term<F>, x: &F) {
    let b = x.substitute(&term.b);
    for solution in solutions {
        solution.advance(&term.a, &b);
    }
}

/// p_k(x) and q_k(x).
#[derive(Clone, Debug)]
pub struct Convergent {
    pub p: Poly,
    pub q: Poly,
    before: [Poly; 2],
}

impl Convergent {
    /// k = 0.
    pub fn start() -> Self {
        Self { p: Poly::ZERO, q: Poly::one(), before: [Poly::one(), Poly::ZERO] }
    }

    /// From k − 1 to k, given term k.
    pub fn after(self, term: &Term) -> Self {
        let b = Poly::new(&term.b);
        let next = |w: &Poly, before: &Poly| &b * w + before.scaled(&term.a);
        Self { p: next(&self.p, &self.before[0]), q: next(&self.q, &self.before[1]), before: [self.p, self.q] }
    }

    /// About the bits of all coefficients.
    #[cfg(feature = "programs")]
    pub fn bits(&self) -> u64 {
        4 * self.q.height() * (self.q.degree() as u64 + 1)
    }
}
