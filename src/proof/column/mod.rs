//! A column of the table: r_n is the first n terms of a sum, and one correction C for the rest.
//!
//! With C = P/q and V = εU, the differences r_(n+1) − r_n are H_n d(x_n), where d = r + εC⁺ − C = N/(U q q⁺).
//! They are the terms of a faster series, and that is a continued fraction by Euler's identity.

mod error;
mod euler;
mod parts;

pub use error::{Error, Multiple};
pub use euler::Euler;

use super::family::special_factors;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::zeros_in_n;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::gcd::content_in;
use crate::algebra::multivariate::sparse::{N, X};
use crate::engine::convergents::Solution;
use crate::limits;
use crate::pace::pause;
use crate::series::terms::{Position, Terms};
use num_bigint::BigInt;
use parts::Parts;

/// Why no fraction is given.
pub enum Absence {
    /// Only finitely many terms are not 0.
    Stops,
    /// The correction is the whole rest.
    Exact(Formula),
    TooLarge,
    /// The terms before the start are too many to add up.
    TooFar,
}

/// p_k/q_k, as it is built up from the terms.
pub struct Convergent([Solution<Formula>; 2]);

pub struct Column {
    /// C, and the parts of d, in x.
    pub correction: Formula,
    pub parts: Parts,
    /// At n = 0, and how many terms that lies past the start that was asked for.
    pub start: Position,
    pub skipped: usize,
    /// r_0.
    pub first: Formula,
    pub euler: Euler,
    pub error: Error,
    /// Polynomials in n and the parameters. All of this holds where none is 0 for an integer n ≥ 0.
    pub excluded: Vec<Formula>,
}

impl Default for Convergent {
    fn default() -> Self {
        Self([Solution::numerator(&Formula::from(0)), Solution::denominator(&Formula::from(0))])
    }
}

impl Convergent {
    /// With the next term. It fails once q is over the limits.
    pub fn advance(&mut self, a: &Formula, b: &Formula) -> Result<(), Absence> {
        self.0.iter_mut().for_each(|solution| solution.advance(a, b));
        let q = self.0[1].value.numer();
        let has_symbols = q.letters().any(|letter| letter != X);
        let is_small = q.terms().len() as u64 * q.height() <= limits::COLUMN_BITS
            && (!has_symbols || q.terms().len() <= limits::COLUMN_MONOMIALS);
        if is_small { Ok(()) } else { Err(Absence::TooLarge) }
    }

    /// P and q, with the polynomial part in P, and with no factor of q that is free of x.
    pub fn correction(&self, terms: &Terms) -> [Formula; 2] {
        let [p, q] = self.0.each_ref().map(|solution| &solution.value);
        let scale = Formula::new(q.denom(), &content_in(q.numer(), X));
        [(p + &terms.polynomial * q) * &scale, q * scale]
    }
}

impl Column {
    /// For the `correction` P/q. No term from x on may have a pole.
    pub async fn new(terms: &Terms, correction: [Formula; 2], x: &Rational) -> Result<Self, Absence> {
        if terms.summand.is_zero() || !zeros_in_n(&terms.along(&terms.eps, x)).is_empty() {
            return Err(Absence::Stops);
        }
        let (parts, asked) = (Parts::new(terms, &correction), terms.position(x).ok_or(Absence::TooFar)?);
        pause().await;
        let correction = &correction[0] / &correction[1];
        let value = |start: &Position| Some(&start.head + &start.weight * correction.at(X, &(&start.x).into())?);
        if parts.remainder.is_zero() {
            return Err(value(&asked).map_or(Absence::Stops, Absence::Exact));
        }
        let in_n = parts.map(|part| terms.along(part, x));
        let skipped = in_n.all().into_iter().flat_map(zeros_in_n).max().map_or(BigInt::ZERO, |last| last + 1);
        let start = terms.advanced(asked, &skipped).ok_or(Absence::TooFar)?;
        let skipped = usize::try_from(skipped).expect("so many terms were added up");
        let in_n = in_n.map(|part| part.shifted(N, skipped as i64));
        pause().await;
        let first = value(&start).expect("q has no zero from the start on");
        let leading = in_n.all().map(|part| part.leading(N));
        let above = in_n.all().into_iter().chain(&leading).chain([&start.weight]).map(Formula::numer);
        let below = [&first, &correction, &start.weight, &in_n.remainder].map(Formula::denom);
        let mut excluded = special_factors(above.chain(below));
        let euler = Euler::new(&in_n, &start.weight, &mut excluded).ok_or(Absence::TooFar)?;
        let error = Error::new(&in_n, &start.weight);
        Ok(Self { correction, parts, start, skipped, first, euler, error, excluded })
    }

    /// d is of the order of the summand over x to this power.
    pub fn gain(&self, terms: &Terms) -> i64 {
        let Parts { remainder, lower, q, .. } = &self.parts;
        terms.summand.degree(X) + lower.degree(X) + 2 * q.degree(X) - remainder.degree(X)
    }
}
