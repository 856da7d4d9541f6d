//! The general term: a_k and the coefficients of b_k as rational functions of k, with period 1 or 2.
//!
//! The search runs modulo a prime, where it is cheap. Only what it finds is fitted again to the
//! exact terms, with as few of them as will do, and checked against all the others.

use super::pattern::{Pattern, Sequence};
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::residue::Residue;
use crate::algebra::field::{Field, shift};
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::algebra::polynomial::interpolate::{RationalFunction, rational_function};
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::lab::Lab;
use crate::engine::Term;
use crate::pace::pause;
use crate::series::obstacle::Obstacle;
use std::borrow::Borrow;

/// The most that the degrees of numerator and denominator may add up to.
pub const TOTAL_DEGREE: usize = 24;
/// How many first terms may be irregular.
pub const IRREGULAR: usize = 6;
/// The unused terms that must confirm each formula.
const CONFIRMING: usize = 20;

pub enum Guess<T = GeneralTerm> {
    Found(T),
    NotFound,
    /// The fraction has only this many terms.
    Ends(usize),
}

impl<T> Guess<T> {
    pub fn found(&self) -> Option<&T> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }
}

pub struct GeneralTerm {
    pub pattern: Pattern,
    /// The formulas hold up to this k; no fit used more than the terms up to `fitted_to`.
    pub checked_to: usize,
    pub fitted_to: usize,
}

/// What is found gives 20 exact terms of each parity that its fit did not use.
pub async fn guess(lab: &Lab) -> Result<Guess, Obstacle> {
    if let Some(length) = lab.proved_length(count(2, TOTAL_DEGREE)).await? {
        return Ok(Guess::Ends(length));
    }
    for (period, degree) in candidates(lab).await.unwrap_or_default() {
        let mut terms = Vec::new();
        for k in 1..=count(period, degree) {
            terms.extend(lab.term(k).await?);
        }
        if let Some(classes) = fit(&terms, &Rational::ONE, period, degree) {
            return Ok(Guess::Found(GeneralTerm::new(classes, &terms, IRREGULAR + period * (degree + 2))));
        }
    }
    Ok(Guess::NotFound)
}

/// Whether `guess` ends with nothing, in its search modulo a prime.
#[cfg(feature = "web")]
pub async fn has_no_general_term(lab: &Lab) -> bool {
    candidates(lab).await.is_some_and(|candidates| candidates.is_empty())
}

/// The periods that have formulas modulo a prime, each with their total degree; `None` if the fraction ends there.
async fn candidates(lab: &Lab) -> Option<Vec<(usize, usize)>> {
    let ((one, residues), mut found) = (residue_terms(lab, count(2, TOTAL_DEGREE))?, Vec::new());
    for period in [1, 2] {
        pause().await;
        let Some(classes) = fit(&residues, &one, period, TOTAL_DEGREE) else { continue };
        let formulas = classes.iter().flat_map(|class| class.b.iter().chain([&class.a]));
        found.push((period, formulas.map(RationalFunction::total_degree).max().unwrap_or(0)));
    }
    Some(found)
}

/// The terms that a fit and its confirmation take.
fn count(period: usize, degree: usize) -> usize {
    IRREGULAR + period * (degree + 2 + CONFIRMING)
}

/// The first terms in x/h, modulo a lucky prime.
fn residue_terms(lab: &Lab, count: usize) -> Option<(Residue, Vec<Term<Residue>>)> {
    lab.degree(count)?;
    let mut degrees = lab.degrees.borrow_mut();
    loop {
        let mut run = degrees.fresh_run();
        let Some(axis) = run.one.rational(&(lab.series.axis() / lab.series.step())) else { continue };
        let in_x = |term: Term<Residue>| Term { a: term.a, b: shift(term.b, &axis.negated()) };
        if let Some(terms) = (0..count).map(|_| run.step(&degrees).map(in_x)).collect() {
            return Some((run.one, terms));
        }
    }
}

/// Formulas of at most this total degree that give every term after the irregular ones.
fn fit<F: Field>(
    terms: &[impl Borrow<Term<F>>],
    one: &F,
    period: usize,
    degree: usize,
) -> Option<Vec<Term<RationalFunction<F>>>> {
    let fit_class = |class: usize| {
        let members: Vec<(usize, &Term<F>)> =
            (1..).zip(terms.iter().map(Borrow::borrow)).skip(IRREGULAR).filter(|(k, _)| k % period == class).collect();
        let formula = |value: &dyn Fn(&Term<F>) -> F| {
            let points: Vec<(F, F)> = members.iter().map(|(k, term)| (one.integer(*k as i64), value(term))).collect();
            let formula = rational_function(points.get(..degree + 2)?)?;
            (formula.total_degree() <= degree && points.iter().all(|point| formula.passes_through(point)))
                .then_some(formula)
        };
        let d = members.first()?.1.degree();
        let a = formula(&|term| term.a.clone()).filter(|_| members.iter().all(|(_, term)| term.degree() == d))?;
        Some(Term { a, b: (0..=d).map(|power| formula(&|term| term.b[power].clone())).collect::<Option<_>>()? })
    };
    (0..period).map(fit_class).collect()
}

impl GeneralTerm {
    fn new(classes: Vec<Term<RationalFunction<Rational>>>, terms: &[impl Borrow<Term>], fitted_to: usize) -> Self {
        let in_n = |formula: &RationalFunction<Rational>| {
            let [numer, denom] = [&formula.numer, &formula.denom].map(|p| Formula::of_poly(&Poly::new(p), N));
            numer / denom
        };
        let class = |parity: usize| &classes[parity % classes.len()];
        let a = Sequence([0, 1].map(|parity| in_n(&class(parity).a)));
        let b = Sequence(
            [0, 1].map(|parity| Formula::from_coefficients(X, &class(parity).b.iter().map(in_n).collect::<Vec<_>>())),
        );
        let first = terms[..IRREGULAR].iter().map(Borrow::borrow);
        let first = first.map(|term: &Term| ((&term.a).into(), Formula::of_poly(&Poly::new(&term.b), X)));
        Self { pattern: Pattern::after(first.collect(), a, b), checked_to: terms.len(), fitted_to }
    }
}
