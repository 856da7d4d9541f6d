//! The terms in floating point, at two precisions side by side.

use super::Term;
use super::recurrence::Recurrence;
use super::repeated::Repeated;
use crate::algebra::approximate::float::Float;
use crate::algebra::field::Field;
use crate::series::centred::Centred;
use std::cell::RefCell;
use std::rc::Rc;

/// How much finer the second precision is.
pub const CONFIRMING_BITS: u32 = 64;

/// The memory for the first terms at one precision, which are kept for other values of x.
const STORE_BYTES: usize = 4 << 20;

/// One term at the working precision and at the confirming one.
pub type Pair = Rc<[Term<Float>; 2]>;

/// The leading bits in which two values agree; −∞ if the finer one is 0.
pub fn agreement(coarse: &Float, fine: &Float) -> f64 {
    if fine.is_zero() {
        return f64::NEG_INFINITY;
    }
    (fine.log2() - fine.minus(coarse).log2()).min(coarse.precision().into())
}

/// `None` once a step has divided by 0, which only too little precision can cause.
#[derive(Clone)]
struct Frontier(Option<[Repeated<Float>; 2]>);

impl Frontier {
    fn step(&mut self, degree: usize) -> Option<Pair> {
        let [coarse, fine] = self.0.as_mut()?;
        let pair = coarse.step(degree).zip(fine.step(degree));
        if pair.is_none() {
            self.0 = None;
        }
        pair.map(|pair| Rc::new(pair.into()))
    }
}

/// The first terms at one precision, and the state after them.
pub struct Store {
    precision: u32,
    terms: Vec<Pair>,
    frontier: Frontier,
}

impl Store {
    pub fn new(summand: &Centred, precision: u32) -> Self {
        let start = |precision: u32| Recurrence::new(summand, &Float::one(precision)).map(Repeated::new);
        let frontier = Frontier(start(precision).zip(start(precision + CONFIRMING_BITS)).map(Into::into));
        Self { precision, terms: Vec::new(), frontier }
    }

    pub fn precision(&self) -> u32 {
        self.precision
    }

    fn is_full(&self) -> bool {
        self.terms.len() * (1024 + self.precision as usize / 2) >= STORE_BYTES
    }
}

/// Reads a store, fills it while there is room, and then goes on by itself in constant memory.
pub struct NumericTerms {
    store: Rc<RefCell<Store>>,
    beyond: Option<Frontier>,
    k: usize,
}

impl NumericTerms {
    pub fn new(store: Rc<RefCell<Store>>) -> Self {
        Self { store, beyond: None, k: 0 }
    }

    /// The number of terms read.
    pub fn count(&self) -> usize {
        self.k
    }

    /// The next term, given deg N_k; `None` if this precision cannot reach it.
    pub fn next(&mut self, degree: usize) -> Option<Pair> {
        let mut store = self.store.borrow_mut();
        if self.k == store.terms.len() && !store.is_full() {
            let pair = store.frontier.step(degree)?;
            store.terms.push(pair);
        }
        let pair = match store.terms.get(self.k) {
            Some(pair) => pair.clone(),
            None => self.beyond.get_or_insert_with(|| store.frontier.clone()).step(degree)?,
        };
        self.k += 1;
        Some(pair)
    }
}
