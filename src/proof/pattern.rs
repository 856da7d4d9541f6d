//! A general term for a fraction, and the certificate that proves it.

use crate::algebra::multivariate::factor::zeros_in_n;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use num_bigint::BigInt;

/// A sequence by its formulas in n, for even and for odd n.
#[derive(Clone, Debug, PartialEq)]
pub struct Sequence(pub [Formula; 2]);

impl Sequence {
    /// The formula for the parity of n.
    pub fn class(&self, n: i64) -> &Formula {
        &self.0[n.rem_euclid(2) as usize]
    }

    /// `None` at a pole of its formula.
    pub fn at(&self, n: i64) -> Option<Formula> {
        self.class(n).at(N, &n.into())
    }

    /// The member n + shift, as a formula in the n of this parity.
    pub fn ahead(&self, parity: i64, shift: i64) -> Formula {
        self.class(parity + shift).shifted(N, shift)
    }

    /// The member k + shift, where k is 2n + parity; or with no parity, n itself.
    pub fn along(&self, parity: Option<i64>, shift: i64) -> Formula {
        parity.map_or_else(|| self.ahead(0, shift), |parity| self.ahead(parity, shift).moved(N, 2, parity))
    }

    /// The n ≥ 0 at which it is 0, whatever its other letters are. No formula may be 0 itself.
    pub fn zeros(&self) -> Vec<BigInt> {
        let of_class =
            |(formula, is_odd): (&Formula, bool)| zeros_in_n(formula).into_iter().filter(move |n| n.bit(0) == is_odd);
        self.0.iter().zip([false, true]).flat_map(of_class).collect()
    }

    pub fn map(&self, change: impl Fn(&Formula) -> Formula) -> Self {
        Self(self.0.each_ref().map(change))
    }

    pub fn period(&self) -> usize {
        if self.0[0] == self.0[1] { 1 } else { 2 }
    }
}

/// The a_k and the b_k for all k ≥ 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    /// Those before the formulas hold. a_1 only scales the fraction, so it is always among them.
    pub first_a: Vec<Formula>,
    pub first_b: Vec<Formula>,
    pub a: Sequence,
    pub b: Sequence,
}

impl Pattern {
    /// With formulas that hold after the `first` pairs (a_k, b_k). Those of them that the formulas give are dropped.
    pub fn after(first: Vec<(Formula, Formula)>, a: Sequence, b: Sequence) -> Self {
        let irregular = |mut terms: Vec<Formula>, formulas: &Sequence, least: usize| {
            while terms.len() > least && formulas.at(terms.len() as i64).as_ref() == terms.last() {
                terms.pop();
            }
            terms
        };
        let (first_a, first_b) = first.into_iter().unzip();
        Self { first_a: irregular(first_a, &a, 1), first_b: irregular(first_b, &b, 0), a, b }
    }

    pub fn period(&self) -> usize {
        self.a.period().max(self.b.period())
    }

    /// a_(n+1), by the parity of n.
    pub fn next_a(&self) -> Sequence {
        Sequence([0, 1].map(|parity| self.a.ahead(parity, 1)))
    }

    /// For k ≥ 1; `None` at a pole of its formula.
    pub fn a_at(&self, k: i64) -> Option<Formula> {
        self.first_a.get(k as usize - 1).cloned().or_else(|| self.a.at(k))
    }

    /// Likewise.
    pub fn b_at(&self, k: i64) -> Option<Formula> {
        self.first_b.get(k as usize - 1).cloned().or_else(|| self.b.at(k))
    }

    /// The number of terms before the first regular a_k that is 0, if one is.
    pub fn length(&self) -> Option<BigInt> {
        self.a.zeros().into_iter().filter(|k| *k > self.first_a.len().into()).min().map(|k| k - 1)
    }

    /// The last k at which a term is irregular.
    pub fn irregular_to(&self) -> i64 {
        self.first_a.len().max(self.first_b.len()) as i64
    }

    /// The same with a change made to every formula.
    pub fn map(&self, change: impl Fn(&Formula) -> Formula) -> Self {
        let [first_a, first_b] = [&self.first_a, &self.first_b].map(|terms| terms.iter().map(&change).collect());
        Self { first_a, first_b, a: self.a.map(&change), b: self.b.map(&change) }
    }
}

/// With A_k = a_1⋯a_k, the claim that N_k = A_(k+1) ν_k for k ≥ `from` − 1, and that E_k = A_k e_k and
/// F_k = A_k f_k for k ≥ `from`.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub from: i64,
    pub nu: Sequence,
    pub e: Sequence,
    pub f: Sequence,
}
