//! Euler's fraction of a series with the terms t_n, with integer polynomials of the lowest degree.
//!
//! With R_n = t_n/t_(n−1) it has a_1 = t_0, b_1 = 1, a_(n+1) = −R_n and b_(n+1) = 1 + R_n.

use super::parts::Parts;
use crate::algebra::multivariate::factor::zeros_in_n;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::gcd::{cofactors, content_in};
use crate::algebra::multivariate::sparse::N;
use crate::proof::family::special_factors;
use crate::proof::integer_form::covering_root;
use crate::proof::pattern::{Pattern, Sequence};

/// The most multipliers that may be irregular, and the most that are made so to spare a value of a parameter.
const MOST_IRREGULAR: i64 = 30;
const SPARING: i64 = 3;

pub struct Euler {
    pub pattern: Pattern,
    /// The multipliers c_1, c_2, … that are irregular.
    pub first: Vec<Formula>,
    /// The others are this times q(x_n)/q(x_(n−1)).
    pub later: Formula,
}

impl Euler {
    /// For t_n = weight·H_n N/(U q q⁺), whose parts have no zero at an n ≥ 0. What the multipliers must avoid is added
    /// to `excluded`. `None` if too many of them are irregular.
    pub fn new(parts: &Parts, weight: &Formula, excluded: &mut Vec<Formula>) -> Option<Self> {
        let [remainder, lower, upper, q] = parts.all().map(|part| move |shift: i64| part.shifted(N, shift));
        // With c_n = U_(n−1) N_(n−2) q_n/q_(n−1), the q cancel in a_n, and divide out of b_n.
        let plain = lower(-1) * remainder(-2);
        let a = -&(lower(-2) * upper(-2) * remainder(-1) * remainder(-3));
        let b = (&plain * q(0) + upper(-2) * remainder(-1) * q(-2)) / q(-1);
        let ratio = a / &b / b.shifted(N, -1);
        let lowest = lowest_denominator(&ratio);
        let (a, later) = (ratio * &lowest * lowest.shifted(N, -1), plain * (&lowest / b));

        let at = |formula: &Formula, n: i64| formula.at(N, &n.into()).expect("it has no pole there");
        let regular = |n: i64| at(&later, n) * at(&parts.q, n) / at(&parts.q, n - 1);
        let from = regular_from(&later, excluded)?;
        let from = if from == 1 && !regular(1).denom().is_one() { 2 } else { from };
        excluded.extend(new_factors(&later, from, excluded));
        let step = |n: i64| {
            let above = at(&parts.upper, n - 1) * at(&parts.remainder, n) * at(&parts.q, n - 1);
            above / (at(&parts.lower, n) * at(&parts.remainder, n - 1) * at(&parts.q, n + 1))
        };
        let first_term = weight * at(&parts.remainder, 0) / (at(&parts.lower, 0) * at(&parts.q, 0) * at(&parts.q, 1));
        let unscaled = (1..from).map(|n| (-&step(n), step(n) + Formula::from(1)));
        let mut terms: Vec<(Formula, Formula)> = [(first_term, 1.into())].into_iter().chain(unscaled).collect();

        // From the first regular multiplier back, each clears the denominators of its b and of the next a.
        let (mut first, mut c) = (Vec::new(), regular(from));
        for place in (0..terms.len()).rev() {
            terms[place] = (&terms[place].0 * &c, &terms[place].1 * &c);
            if place > 0 {
                let whole = terms[place - 1].1.denominator();
                c = (&terms[place].0 * &whole).denominator() * whole;
                terms[place].0 = &terms[place].0 * &c;
                first.insert(0, c.clone());
            }
        }
        let [a, b] = [a, lowest].map(|term| Sequence([term.clone(), term]));
        Some(Self { pattern: Pattern::after(terms, a, b), first, later })
    }
}

/// The first n ≥ 1 from which on the multipliers have no zero and no pole, and if it can be, exclude nothing new.
fn regular_from(later: &Formula, excluded: &[Formula]) -> Option<i64> {
    let last = [later.clone(), later.pow(-1)].iter().flat_map(zeros_in_n).max().unwrap_or_default();
    let first = i64::try_from(last).ok().filter(|last| *last <= MOST_IRREGULAR)? + 1;
    Some((first..=first + SPARING).find(|from| new_factors(later, *from, excluded).is_empty()).unwrap_or(first))
}

/// Those factors of the multipliers from this one on whose zeros are not excluded already.
fn new_factors(later: &Formula, from: i64, excluded: &[Formula]) -> Vec<Formula> {
    let moved = later.shifted(N, from);
    let is_new = |factor: &Formula| (0..=2 * SPARING).all(|shift| !excluded.contains(&factor.shifted(N, -shift)));
    special_factors([moved.numer(), moved.denom()]).into_iter().filter(is_new).collect()
}

/// An integer polynomial b of the lowest degree for which ratio · b(n) b(n−1) is one too.
///
/// A factor φ(n+i) of b serves φ(n+i) and φ(n+i−1) below. So of each chain of shifts, the highest is best taken as it is.
fn lowest_denominator(ratio: &Formula) -> Formula {
    let mut b = Formula::from(1);
    loop {
        let rest = (ratio * &b * b.shifted(N, -1)).denominator();
        if !rest.has(N) {
            return b * Formula::from(covering_root(rest.numer()));
        }
        let rest = &rest / Formula::from(content_in(rest.numer(), N));
        let (mut highest, lowered) = (rest.numer().clone(), rest.shifted(N, -1));
        while let [common, coprime, _] = cofactors(&highest, lowered.numer())
            && !common.is_one()
        {
            highest = coprime;
        }
        b = b * Formula::from(highest);
    }
}
