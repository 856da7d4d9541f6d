//! One series, and what has been computed for it. Questions share this, so none repeats another's work.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
#[cfg(feature = "programs")]
use crate::closed_form::{closed_form, form::Form};
use crate::engine::Term;
use crate::engine::convergents::{Solution, advance_all};
use crate::engine::exact::ExactTerms;
use crate::engine::modular::Degrees;
#[cfg(feature = "programs")]
use crate::engine::numeric::{NumericTerms, Store};
use crate::pace::{pause, pause_sometimes};
use crate::series::centred::Centred;
use crate::series::enclosure::{enclose, finite_sum};
use crate::series::obstacle::Obstacle;
use crate::series::{Detour, Series};
use std::cell::{Cell, RefCell};
#[cfg(feature = "programs")]
use std::rc::Rc;
use std::sync::Arc;

/// How many terms are searched for an end of the fraction, which makes S(x) a known rational.
const LOOK_AHEAD: usize = 128;
/// An enclosure this fine serves the value and both kinds of errors, at their usual digits.
const SHARED_BITS: u32 = 192;
const KEPT_SUMS: usize = 8;
#[cfg(feature = "programs")]
const KEPT_PRECISIONS: usize = 6;

pub struct Lab {
    pub series: Series,
    #[cfg(feature = "programs")]
    pub summand: Centred,
    pub degrees: RefCell<Degrees>,
    exact: RefCell<ExactTerms>,
    term_bits: Cell<u64>,
    megabytes: u64,
    #[cfg(feature = "programs")]
    stores: RefCell<Vec<Rc<RefCell<Store>>>>,
    sums: RefCell<Vec<(Rational, Ball)>>,
    #[cfg(feature = "programs")]
    forms: RefCell<Vec<(Rational, Option<Form>)>>,
}

impl Lab {
    /// `megabytes` is the budget for exact terms.
    pub fn new(series: Series, megabytes: u64) -> Self {
        let summand = Centred::new(&series);
        Self {
            degrees: RefCell::new(Degrees::new(summand.clone())),
            exact: RefCell::new(ExactTerms::new(summand.clone())),
            term_bits: Cell::new(0),
            #[cfg(feature = "programs")]
            stores: RefCell::default(),
            sums: RefCell::default(),
            #[cfg(feature = "programs")]
            forms: RefCell::default(),
            series,
            #[cfg(feature = "programs")]
            summand,
            megabytes,
        }
    }

    /// a_k and b_k for k ≥ 1; `None` if the fraction ends before.
    pub async fn term(&self, k: usize) -> Result<Option<Arc<Term>>, Obstacle> {
        loop {
            let known = self.exact.borrow().known().len();
            if known >= k || self.length().is_some() {
                return Ok(self.exact.borrow().known().get(k - 1).cloned());
            }
            self.within_budget(known, self.term_bits.get())?;
            let bits = self.exact.borrow_mut().work().map_or(0, |term| term.bits());
            self.term_bits.set(self.term_bits.get() + bits);
            pause().await;
        }
    }

    /// Whether k terms of this many bits leave room for more.
    pub fn within_budget(&self, k: usize, bits: u64) -> Result<(), Obstacle> {
        // A bit takes 1/8 of a byte in an integer and 0.3 of one in text.
        if bits * 3 / 7 > self.megabytes << 20 {
            Err(Obstacle::Memory { k, megabytes: self.megabytes })
        } else {
            Ok(())
        }
    }

    /// The number of terms, if the exact terms have reached the end of the fraction.
    pub fn length(&self) -> Option<usize> {
        let exact = self.exact.borrow();
        exact.remainder_degree().is_none().then(|| exact.known().len())
    }

    /// deg N_k by exact arithmetic; `None` if it is 0.
    #[cfg(feature = "programs")]
    pub async fn exact_degree(&self, k: usize) -> Result<Option<usize>, Obstacle> {
        Ok(self.term(k + 1).await?.map(|term| self.series.degree_sum() - term.degree()))
    }

    /// deg N_k modulo primes.
    pub fn degree(&self, k: usize) -> Option<usize> {
        self.degrees.borrow_mut().get(k)
    }

    /// The number of terms, if the fraction ends within `count` of them or soon after.
    pub async fn proved_length(&self, count: usize) -> Result<Option<usize>, Obstacle> {
        for k in 1..=count.max(LOOK_AHEAD) {
            if self.degree(k).is_none() {
                self.term(k).await?;
                break;
            }
            pause_sometimes(k).await;
        }
        Ok(self.length())
    }

    /// S(x), if it is known to be rational, because the series stops or the fraction ends.
    pub async fn rational_sum(&self, x: &Rational, count: usize) -> Result<Option<Rational>, Obstacle> {
        let Detour { point, addend, factor } = self.series.detour(x)?;
        let mut sum = if factor.is_zero() { Some(Rational::ZERO) } else { finite_sum(&self.series, &point).await };
        if sum.is_none()
            && let Some(length) = self.proved_length(count).await?
        {
            sum = ExactConvergent::new(&point).at(self, length).await?;
        }
        Ok(sum.map(|sum| if point == *x { sum } else { addend + factor * sum }))
    }

    /// An enclosure of S(x).
    pub async fn sum(&self, x: &Rational, precision: u32) -> Result<Ball, Obstacle> {
        if let Some((_, sum)) = self.sums.borrow().iter().find(|(at, sum)| at == x && sum.precision() >= precision) {
            return Ok(sum.with_precision(precision));
        }
        let fine = precision.max(SHARED_BITS);
        let sum = match self.rational_sum(x, 0).await? {
            Some(sum) => Ball::enclosing(&sum, fine),
            None => enclose(&self.series, x, fine).await?,
        };
        keep(&self.sums, (x.clone(), sum.clone()), KEPT_SUMS);
        Ok(sum.with_precision(precision))
    }

    /// The closed form of S(x), at an x with no zero of f ahead.
    #[cfg(feature = "programs")]
    pub async fn closed_form(&self, x: &Rational) -> Option<Form> {
        if let Some((_, form)) = self.forms.borrow().iter().find(|(at, _)| at == x) {
            return form.clone();
        }
        let form = closed_form(&self.series, x).await;
        keep(&self.forms, (x.clone(), form.clone()), KEPT_SUMS);
        form
    }

    /// From k = 1, and shared with other runs at this precision.
    #[cfg(feature = "programs")]
    pub fn numeric_terms(&self, precision: u32) -> NumericTerms {
        let kept = self.stores.borrow().iter().find(|store| store.borrow().precision() == precision).cloned();
        NumericTerms::new(kept.unwrap_or_else(|| {
            let store = Rc::new(RefCell::new(Store::new(&self.summand, precision)));
            keep(&self.stores, store.clone(), KEPT_PRECISIONS);
            store
        }))
    }
}

fn keep<T>(recent: &RefCell<Vec<T>>, item: T, most: usize) {
    let mut recent = recent.borrow_mut();
    recent.insert(0, item);
    recent.truncate(most);
}

/// p_k(x)/q_k(x) in exact arithmetic, for rising k.
pub struct ExactConvergent {
    x: Rational,
    k: usize,
    solutions: [Solution<Rational>; 2],
}

impl ExactConvergent {
    pub fn new(x: &Rational) -> Self {
        Self { x: x.clone(), k: 0, solutions: [Solution::numerator(x), Solution::denominator(x)] }
    }

    /// `None` where q_k(x) = 0. Past the end of the fraction it is the last convergent.
    pub async fn at(&mut self, lab: &Lab, k: usize) -> Result<Option<Rational>, Obstacle> {
        while self.k < k
            && let Some(term) = lab.term(self.k + 1).await?
        {
            advance_all(&mut self.solutions, &term, &self.x);
            self.k += 1;
            pause().await;
        }
        let [p, q] = &self.solutions;
        Ok(p.value.over(&q.value))
    }
}
