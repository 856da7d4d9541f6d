//! Terms that grow long: by `regular` where it serves, and by `tuned` for the first ones and about a drop in degree.

use super::Term;
use super::regular::Regular;
use super::tuned::Tuned;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::shift;
use crate::series::centred::Centred;
use num_bigint::BigInt;
use std::sync::Arc;

const LONG_FROM_TERMS: usize = 8;
const LONG_FROM_BITS: u64 = 600;

/// Whether `regular` is worth its setting up, given the terms so far and the denominator of their residues.
type Test = fn(&[Arc<Term>], &BigInt) -> bool;

/// In general a_k holds four determinants, and the denominator one. If a_k is the shorter, they share most of their factors.
pub fn is_long(terms: &[Arc<Term>], denominator: &BigInt) -> bool {
    terms.len() >= LONG_FROM_TERMS && terms[terms.len() - 1].a.bits() >= LONG_FROM_BITS.max(denominator.bits())
}

pub struct Growing {
    summand: Centred,
    tuned: Tuned,
    /// With the number of terms at which `tuned` waits.
    regular: Option<(Regular, usize)>,
    is_worthwhile: Test,
    /// To go back costs as much as the terms so far, so `regular` then waits until there are twice as many.
    changes_from: usize,
}

impl Growing {
    /// N_k must have room for two coefficients.
    pub fn new(summand: Centred, is_worthwhile: Test) -> Self {
        Self { tuned: Tuned::new(summand.clone()), summand, regular: None, is_worthwhile, changes_from: 0 }
    }

    /// deg N_k after the terms so far; `None` if N_k = 0, which ends the fraction.
    pub fn remainder_degree(&self) -> Option<usize> {
        if self.regular.is_some() { Some(self.summand.full_degree()) } else { self.tuned.remainder_degree() }
    }

    /// Does a part of the work for the next term, and with the last appends it to all that this has given.
    /// `None` if the fraction has ended.
    pub fn work(&mut self, terms: &mut Vec<Arc<Term>>) -> Option<()> {
        let term = match &mut self.regular {
            Some((regular, _)) => {
                let Some(Term { a, b }) = regular.work() else { return Some(()) };
                Term { a, b: shift(b, &-(&self.summand.centre + Rational::new(1, 2))) }
            }
            None => self.tuned.next(terms)?,
        };
        terms.push(Arc::new(term));
        if self.regular.is_none() && self.suits_regular(terms) {
            self.regular = Some((Regular::new(&self.summand, self.tuned.denominators(), terms), terms.len()));
        }
        if let Some((_, since)) = self.regular.take_if(|(regular, _)| !regular.goes_on()) {
            self.tuned.catch_up(&terms[since..]);
            self.changes_from = 2 * terms.len();
        }
        Some(())
    }

    /// N_(k−1) and N_k must both have the full degree.
    fn suits_regular(&self, terms: &[Arc<Term>]) -> bool {
        let (Centred { f, eps, .. }, full) = (&self.summand, self.summand.full_degree());
        terms.len() >= self.changes_from
            && self.tuned.remainder_degree() == Some(full)
            && terms[terms.len() - 1].degree() + full + usize::from(eps.is_one()) == f.degree()
            && (self.is_worthwhile)(terms, self.tuned.denominators().common_denominator())
    }
}
