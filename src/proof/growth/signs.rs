//! The sign of a formula in the parameters, for all the values in a region.

use crate::algebra::multivariate::factor::factors;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, N, Powers, Sparse, X};
use crate::series::region::{Condition, Region};
use num_traits::Signed;
use std::cell::RefCell;
use std::cmp::Ordering;

#[derive(Clone, Default)]
pub struct Signs {
    positives: Vec<Formula>,
    /// The answers so far hold where none of these is 0.
    assumed: RefCell<Vec<Formula>>,
}

impl Signs {
    /// For a series that converges in the region, and whose terms have this ratio.
    pub fn new(region: &Region, eps: &Formula) -> Self {
        let limit = Some(eps.leading(X)).filter(|limit| eps.degree(X) == 0 && limit.as_rational().is_none());
        let mut positives = Vec::new();
        for condition in region.conditions.iter().cloned().chain(limit.map(Condition::Small)) {
            match condition {
                Condition::Small(small) => positives.extend([Formula::from(1) - &small, Formula::from(1) + small]),
                Condition::Positive(positive) => positives.push(positive),
            }
        }
        Self { positives, assumed: RefCell::default() }
    }

    pub fn into_assumed(self) -> Vec<Formula> {
        self.assumed.into_inner()
    }

    /// Takes it to be finite and not 0. `None` if it is 0, or has an x or an n.
    pub fn assume_regular(&self, formula: &Formula) -> Option<()> {
        if formula.is_zero() || formula.has(X) || formula.has(N) {
            return None;
        }
        for (factor, _) in factors(&(formula.numer() * formula.denom())) {
            let (factor, mut assumed) = (Formula::from(factor), self.assumed.borrow_mut());
            if self.of_factor(&factor).is_none() && !assumed.contains(&factor) {
                assumed.push(factor);
            }
        }
        Some(())
    }

    /// `None` if it cannot be seen. A square counts as positive, and is then assumed not to be 0.
    pub fn of(&self, value: impl Into<Quadratic>) -> Option<Ordering> {
        let value = value.into();
        value.sign().or_else(|| self.of_formula(value.as_formula()?))
    }

    pub fn is_positive(&self, value: impl Into<Quadratic>) -> bool {
        self.of(value) == Some(Ordering::Greater)
    }

    /// Whether it is positive once n and x are both large. That is so if, above and below, the monomials in n and x
    /// that divide no other have coefficients of one sign.
    pub fn is_positive_far_out(&self, formula: &Formula) -> bool {
        let coefficients = [formula.numer(), formula.denom()].map(highest_coefficients).concat();
        let reference = coefficients.last().expect("a denominator is not 0");
        !formula.is_zero()
            && coefficients.iter().all(|c| self.is_positive(c / reference) && self.assume_regular(c).is_some())
    }

    /// Whether a polynomial in n is seen not to be 0 for any n ≥ 0, with nothing assumed.
    pub fn keeps_its_sign(self, p: &Formula) -> bool {
        let coefficients = p.coefficients(N);
        let Some([first, later @ ..]) = coefficients.as_deref() else { return false };
        let agrees = |sign: Ordering| later.iter().all(|c| c.is_zero() || self.of(c) == Some(sign));
        self.of(first).is_some_and(|sign| sign.is_ne() && agrees(sign)) && self.assumed.borrow().is_empty()
    }

    /// Known positives may be multiplied in, to make squares of the factors whose sign is open.
    fn of_formula(&self, formula: &Formula) -> Option<Ordering> {
        if formula.has(X) || formula.has(N) {
            return None;
        }
        let with_chosen = |chosen: usize| {
            let positives = self.positives.iter().enumerate().filter(|(place, _)| chosen >> place & 1 == 1);
            positives.fold(formula.clone(), |product, (_, positive)| product * positive)
        };
        let sign = (0..1 << self.positives.len()).find_map(|chosen| self.by_factors(&with_chosen(chosen)))?;
        self.assume_regular(formula).map(|()| sign)
    }

    fn by_factors(&self, formula: &Formula) -> Option<Ordering> {
        let first = if formula.numer().is_negative() { Ordering::Less } else { Ordering::Greater };
        let all = [formula.numer(), formula.denom()].into_iter().flat_map(factors);
        all.filter(|(_, multiplicity)| multiplicity % 2 == 1).try_fold(first, |sign, (factor, _)| {
            Some(if self.of_factor(&factor.into())?.is_lt() { sign.reverse() } else { sign })
        })
    }

    /// Of a polynomial that is plainly positive, or c·(a known positive) + d with numbers c and d of one sign.
    fn of_factor(&self, factor: &Formula) -> Option<Ordering> {
        let by_known = |known: &Formula| {
            let slope = (top(factor) / top(known)).as_rational()?;
            let rest = (factor - known * Formula::from(&slope)).as_rational()?;
            (!(&slope * rest).is_negative()).then(|| slope.cmp(&0.into()))
        };
        is_plainly_positive(factor).then_some(Ordering::Greater).or_else(|| self.positives.iter().find_map(by_known))
    }
}

/// With only the first term of its numerator.
fn top(formula: &Formula) -> Formula {
    let (powers, c) = &formula.numer().terms()[0];
    Formula::new(&Sparse::monomial(c.clone(), *powers), formula.denom())
}

/// Of the monomials in n and x that divide no other.
fn highest_coefficients(p: &Sparse) -> Vec<Formula> {
    let mut all = Vec::new();
    for (i, in_x) in p.coefficients(X).into_iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        all.push((i, in_x.degree(N), Formula::from(in_x).leading(N)));
    }
    let highest = all.iter().filter(|(i, j, _)| !all.iter().any(|(later, higher, _)| later > i && higher >= j));
    highest.map(|(.., c)| c.clone()).collect()
}

/// Of a polynomial, for real parameters and n ≥ 1, as n² + 4a² is.
pub fn is_plainly_positive(factor: &Formula) -> bool {
    let terms = factor.numer().terms();
    let all = |powers: &Powers, is_so: fn(&u16) -> bool| powers[FIRST_PARAMETER..].iter().all(is_so);
    terms.iter().all(|(powers, c)| c.is_positive() && all(powers, |power| power % 2 == 0))
        && terms.iter().any(|(powers, _)| all(powers, |power| *power == 0))
}
