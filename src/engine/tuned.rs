//! The exact terms where they grow long: the same as those of `plain`, from the top of N_k and of q_k alone.
//!
//! The error η_k has η_k(x) − ε η_k(x+1) = N_k/(f q_k(x) q_k(x+1)), and to d + 1 terms in 1/x it is
//! (−1)^k a_1⋯a_(k+1)/(q_k q_(k+1)), where d = deg b_(k+1). The first fixes η_k, the second a_(k+1)
//! and the top of q_(k+1), whose quotient by q_k is b_(k+1).

use super::Term;
use super::residues::Denominators;
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::unreduced::Unreduced;
use crate::algebra::field::{Field, add_convolution, shift};
use crate::algebra::polynomial::power_series::{antidifference, product, quotient, shifted};
use crate::series::centred::Centred;
use num_bigint::BigInt;
use num_traits::Zero;
use std::sync::Arc;

pub struct Tuned {
    summand: Centred,
    denominators: Denominators,
    /// The degree of N_k and its scaled leading coefficient; `None` once N_k = 0.
    leading: Option<(usize, BigInt)>,
    /// The leading coefficient of η_(k−1).
    last_error: Rational,
    top: Top,
}

impl Tuned {
    pub fn new(summand: Centred) -> Self {
        let denominators = Denominators::new(&summand);
        let leading = leading(&summand, &denominators);
        Self { summand, denominators, leading, last_error: -Rational::ONE, top: Top::new(1) }
    }

    /// deg N_k after the terms so far; `None` if N_k = 0, which ends the fraction.
    pub fn remainder_degree(&self) -> Option<usize> {
        self.leading.as_ref().map(|(degree, _)| *degree)
    }

    pub fn denominators(&self) -> &Denominators {
        &self.denominators
    }

    /// Takes in terms that follow its own, and were found by other means.
    pub fn catch_up(&mut self, terms: &[Arc<Term>]) {
        for term in terms {
            let b = shift(term.b.clone(), &self.summand.centre);
            self.last_error = -(&self.last_error * &term.a);
            self.top.advance(&term.a, &b, Vec::new());
            self.denominators.advance(&term.a, &shift(b, &Rational::new(1, 2)));
        }
        self.leading = leading(&self.summand, &self.denominators);
    }

    /// The first `count` coefficients of q_k in y. They are kept up to date from k = 1 on, and
    /// computed again from the terms when a longer b needs more of them.
    fn top_of_denominator(&mut self, count: usize, earlier: &[Arc<Term>]) -> Vec<Unreduced> {
        if self.top.current.len() < count && !earlier.is_empty() {
            self.top = Top::new(count);
            for term in earlier {
                self.top.advance(&term.a, &shift(term.b.clone(), &self.summand.centre), Vec::new());
            }
        }
        padded(self.top.current.iter().cloned(), count)
    }

    /// The first d + 1 coefficients of q_(k+1), where N_k has this degree and scaled leading coefficient.
    fn top_of_next_denominator(
        &mut self,
        d: usize,
        (degree, lead): &(usize, BigInt),
        earlier: &[Arc<Term>],
    ) -> Vec<Rational> {
        let q = self.top_of_denominator(d + 1, earlier);
        let one = q[0].integer(1);
        let n: Vec<Unreduced> = (0..=d)
            .map(|i| match degree.checked_sub(i).filter(|_| i % self.summand.stride() == 0) {
                _ if i == 0 => one.clone(),
                Some(power) => Unreduced::new(self.denominators.scaled_coefficient(power), lead.clone()),
                None => one.integer(0),
            })
            .collect();
        let monic = self.summand.f.monic();
        let f = padded((0..=monic.degree()).rev().map(|power| monic.coefficient(power)), d + 1);

        let q_degree = self.denominators.degree() as i64;
        let difference = quotient(&n, &product(&product(&f, &q), &shifted(&q, q_degree)));
        let error = antidifference(&difference, &(&self.summand.eps).into(), -2 * q_degree - d as i64);
        let next = quotient(&padded([Rational::ONE], d + 1), &product(&error, &q));
        // The denominator of q_k cancels, and leaves that of q_(k+1).
        next.iter().map(|c| c.reduced(self.denominators.common_denominator())).collect()
    }

    /// The term after the `earlier` ones, which are all that this has given.
    pub fn next(&mut self, earlier: &[Arc<Term>]) -> Option<Term> {
        let lead = self.leading.take()?;
        let unit_ratio = self.summand.eps.is_one();
        let d = self.summand.f.degree() - usize::from(unit_ratio) - lead.0;
        // What η(x) − ε η(x+1) multiplies the leading coefficient of η by.
        let gain = if unit_ratio {
            Rational::from((2 * self.denominators.degree() + d) as i64)
        } else {
            Rational::ONE - &self.summand.eps
        };
        let error = self.denominators.unscaled(&lead.1) / (gain * self.summand.f.leading());
        // Each error is a ratio of Hankel determinants: of neighbours, unless every b is linear and odd.
        let a = if self.summand.symmetric && d == 1 {
            -(&error / &self.last_error)
        } else {
            -error.over_predecessor(&self.last_error)
        };
        let top = self.top_of_next_denominator(d, &lead, earlier);
        let b: Vec<Rational> = quotient(&top, &self.top.current).into_iter().rev().collect();

        self.last_error = error;
        self.top.advance(&a, &b, top);
        self.denominators.advance(&a, &shift(b.clone(), &Rational::new(1, 2)));
        self.leading = leading(&self.summand, &self.denominators);
        Some(Term { a, b: shift(b, &-self.summand.centre.clone()) })
    }
}

fn leading(summand: &Centred, denominators: &Denominators) -> Option<(usize, BigInt)> {
    let powers = (0..=summand.full_degree()).rev().step_by(summand.stride());
    powers.map(|power| (power, denominators.scaled_coefficient(power))).find(|(_, c)| !c.is_zero())
}

fn padded(coefficients: impl IntoIterator<Item = Rational>, count: usize) -> Vec<Unreduced> {
    coefficients.into_iter().chain(std::iter::repeat(Rational::ZERO)).take(count).map(|c| (&c).into()).collect()
}

/// The first few coefficients of q_k and of q_(k−1), from the leading one down.
struct Top {
    current: Vec<Rational>,
    before: Vec<Rational>,
    /// deg q_k − deg q_(k−1).
    gap: usize,
}

impl Top {
    fn new(count: usize) -> Self {
        let before = vec![Rational::ZERO; count];
        let mut current = before.clone();
        current[0] = Rational::ONE;
        Self { current, before, gap: 0 }
    }

    /// `known` are the first coefficients of the next q, which need not be computed again.
    fn advance(&mut self, a: &Rational, b: &[Rational], mut known: Vec<Rational>) {
        let (d, b): (usize, Vec<Rational>) = (b.len() - 1, b.iter().rev().cloned().collect());
        known.truncate(self.current.len());
        for i in known.len()..self.current.len() {
            let mut sum = i.checked_sub(d + self.gap).map_or(Rational::ZERO, |j| a * &self.before[j]);
            add_convolution(&mut sum, &self.current, &b, i);
            known.push(sum);
        }
        (self.before, self.gap) = (std::mem::replace(&mut self.current, known), d);
    }
}
