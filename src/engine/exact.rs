//! The exact terms, by whichever method keeps the numbers shorter.

use super::Term;
use super::growing::{Growing, is_long};
use super::recurrence::Recurrence;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::shift;
use crate::series::centred::Centred;
use std::sync::Arc;

enum Method {
    /// Where N_k is a single monomial, as in the classical cases, the terms are rational in k and the
    /// state of the recurrence stays as short as they are. It also serves where ε depends on x, since N_k is
    /// then no product of residues. With it goes y − 1/2 − x/h.
    Direct(Recurrence<Rational>, Rational),
    Growing(Box<Growing>),
}

pub struct ExactTerms {
    method: Method,
    /// In x/h, as the methods give them, and in x.
    unit_terms: Vec<Arc<Term>>,
    terms: Vec<Arc<Term>>,
    step: Rational,
}

impl ExactTerms {
    pub fn new(summand: Centred) -> Self {
        let step = summand.step.clone();
        let direct = (summand.full_degree() < summand.stride() || !summand.has_constant_ratio)
            .then(|| Recurrence::new(&summand, &Rational::ONE))
            .flatten();
        let method = match direct {
            Some(recurrence) => Method::Direct(recurrence, -(&summand.centre + Rational::new(1, 2))),
            None => Method::Growing(Box::new(Growing::new(summand, is_long))),
        };
        Self { method, unit_terms: Vec::new(), terms: Vec::new(), step }
    }

    /// The terms so far.
    pub fn known(&self) -> &[Arc<Term>] {
        &self.terms
    }

    /// deg N_k after the terms so far; `None` if N_k = 0, which ends the fraction.
    pub fn remainder_degree(&self) -> Option<usize> {
        match &self.method {
            Method::Direct(recurrence, _) => recurrence.apparent_degree(),
            Method::Growing(growing) => growing.remainder_degree(),
        }
    }

    /// Does a part of the work for the next term, and with the last gives that. There is none once N_k = 0.
    pub fn work(&mut self) -> Option<Arc<Term>> {
        match &mut self.method {
            Method::Direct(recurrence, offset) => {
                let Term { a, b } =
                    recurrence.step(recurrence.apparent_degree()?).expect("over ℚ no divisor is 0, by Theorem 4.1");
                self.unit_terms.push(Arc::new(Term { a, b: shift(b, offset) }));
            }
            Method::Growing(growing) => growing.work(&mut self.unit_terms)?,
        }
        let (term, degree_before) =
            (self.unit_terms.get(self.terms.len())?, self.terms.last().map_or(0, |last| last.degree()));
        self.terms.push(if self.step.is_one() {
            term.clone()
        } else {
            Arc::new(term.stretched(&self.step, degree_before))
        });
        self.terms.last().cloned()
    }
}

impl Iterator for ExactTerms {
    type Item = Arc<Term>;

    fn next(&mut self) -> Option<Arc<Term>> {
        loop {
            self.remainder_degree()?;
            if let Some(term) = self.work() {
                return Some(term);
            }
        }
    }
}
