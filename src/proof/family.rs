//! The terms of a family as formulas in its parameters, and its general term.

use super::pattern::{Pattern, Sequence};
use super::search::{GeneralTerm, Guess, guess};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::factors;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::gcd::content_in;
use crate::algebra::multivariate::interpolate::through;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, N, Sparse, X};
use crate::analysis::lab::Lab;
use crate::engine::recurrence::Recurrence;
use crate::limits;
use crate::pace::pause;
use crate::series::equation::Equation;
use crate::series::family::Family;
use crate::series::obstacle::Obstacle;

/// The terms of each parity that a fit gets beyond those that fix it.
const SPARE_TERMS: usize = 4;

pub struct SymbolicTerms {
    /// In x/h.
    recurrence: Recurrence<Formula>,
    step: Formula,
    /// Each a_k with its b_k.
    pub known: Vec<(Formula, Formula)>,
}

impl SymbolicTerms {
    pub fn new(equation: &Equation) -> Self {
        let (step, m) = (Formula::from(&equation.step), equation.f.degree(X) as usize);
        let coefficients = |p: &Formula, count: usize| {
            let stretched = p.at(X, &(Formula::letter(X) * &step)).and_then(|p| p.coefficients(X));
            stretched
                .expect("it is a polynomial in x")
                .into_iter()
                .chain(std::iter::repeat(0.into()))
                .take(count)
                .collect()
        };
        let degree_sum = equation.degree_sum().max(0) as usize;
        let polynomials = [
            coefficients(&equation.g, degree_sum),
            coefficients(&(&equation.eps * &equation.f), m + 1),
            coefficients(&-&equation.f, m + 1),
        ];
        Self {
            recurrence: Recurrence::of_polynomials(polynomials, degree_sum < m).expect("formulas hold every rational"),
            step,
            known: Vec::new(),
        }
    }

    pub fn has_ended(&self) -> bool {
        self.recurrence.apparent_degree().is_none()
    }

    /// Adds a term, unless the fraction has ended. It fails once the formulas are over the size limit.
    pub fn extend(&mut self) -> Result<(), Obstacle> {
        let Some(degree) = self.recurrence.apparent_degree() else { return Ok(()) };
        let is_small = self.recurrence.state().all(|formula| formula.is_within(limits::SYMBOLIC_SIZE));
        let term = is_small
            .then(|| self.recurrence.step(degree))
            .flatten()
            .ok_or(Obstacle::Symbols { k: self.known.len() })?;
        let (d, before) = (term.degree() as i64, self.known.last().map_or(0, |(_, b)| b.degree(X)));
        let variable = Formula::letter(X) / &self.step - Formula::from(&Rational::new(1, 2));
        let b = Formula::from_coefficients(X, &term.b).at(X, &variable).expect("it is a polynomial in x");
        self.known.push((term.a * self.step.pow(d + before), b * self.step.pow(d)));
        Ok(())
    }
}

/// The generic member tells whether there is a general term, and how many terms fix it. `progress` gets the terms
/// found and those needed.
pub async fn general_term(family: &Family, mut progress: impl FnMut(usize, usize)) -> Result<Guess, Obstacle> {
    let (period, irregular, count) = match guess(&Lab::new(family.generic.tail.clone(), limits::PAGE_MEGABYTES)).await?
    {
        Guess::NotFound => return Ok(Guess::NotFound),
        Guess::Ends(length) => (1, 0, length),
        Guess::Found(GeneralTerm { pattern, .. }) => {
            let degrees =
                pattern.a.0.iter().chain(&pattern.b.0).map(|term| term.numer().degree(N) + term.denom().degree(N));
            let irregular = pattern.irregular_to() as usize;
            (pattern.period(), irregular, irregular + pattern.period() * (degrees.max().unwrap_or(0) + 1 + SPARE_TERMS))
        }
    };
    let mut terms = SymbolicTerms::new(&family.equation);
    while terms.known.len() < count && !terms.has_ended() {
        terms.extend()?;
        progress(terms.known.len(), count);
        pause().await;
    }
    if terms.has_ended() {
        return Ok(Guess::Ends(terms.known.len()));
    }
    let mut formulas = Vec::new();
    for (is_b, parity) in [false, true].into_iter().flat_map(|is_b| (0..period).map(move |parity| (is_b, parity))) {
        let members = (1..).zip(&terms.known).skip(irregular).filter(|(k, _)| *k as usize % period == parity);
        let Some(formula) =
            through(&members.map(|(k, (a, b))| (k, if is_b { b } else { a }.clone())).collect::<Vec<_>>())
        else {
            return Err(Obstacle::Symbols { k: count });
        };
        formulas.push(formula);
        pause().await;
    }
    let [a, b] = [0, period].map(|first| Sequence([0, period - 1].map(|parity| formulas[first + parity].clone())));
    terms.known.truncate(irregular);
    Ok(Guess::Found(GeneralTerm {
        pattern: Pattern::after(terms.known, a, b),
        checked_to: count,
        fitted_to: count - period * (SPARE_TERMS - 1),
    }))
}

/// The distinct factors of these polynomials that have a parameter and no x.
pub fn special_factors<'a>(polynomials: impl IntoIterator<Item = &'a Sparse>) -> Vec<Formula> {
    let mut found = Vec::new();
    for (factor, _) in polynomials.into_iter().filter(|p| !p.is_zero()).flat_map(|p| factors(&content_in(p, X))) {
        if factor.letters().any(|letter| letter >= FIRST_PARAMETER) && !found.contains(&factor) {
            found.push(factor);
        }
    }
    found.into_iter().map(Formula::from).collect()
}
