//! The library's public face: a series, its terms, and its errors.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::errors::certified_errors;
use crate::analysis::lab::Lab;
use crate::engine::exact::ExactTerms;
use crate::engine::{self, convergents::Convergent, plain::State};
use crate::reader::{self, input::SeriesInput, read_point, refusal::Slot};
use crate::series::centred::Centred;
use crate::series::{self, sum::Sum};
use crate::{limits, pace};
use num_rational::BigRational;
use std::fmt;
use std::sync::Arc;

/// Why a series or a value of x is refused, or why its errors cannot be given. It displays as a sentence.
#[derive(Clone, Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

fn error(cause: impl ToString) -> Error {
    Error(cause.to_string())
}

/// S(x) = Σ_{j≥0} ε^j g(x+j)/f(x+j), which converges wherever it has no pole.
#[derive(Clone, Debug)]
pub struct Series(Sum);

impl Series {
    /// Reads f, g and ε as the page does, and cancels common factors.
    pub fn parse(f: &str, g: &str, eps: &str) -> Result<Self, Error> {
        reader::read(&SeriesInput::new(f, g, eps), None).map(Self).map_err(error)
    }

    /// Reads a whole sum as the page's sum box does, such as `2\sum_{k=0}^\infty \frac{1}{(x+2k+1)^2}`.
    ///
    /// S(x) is then that sum, in its own x. If the sum is a number, Σ ε^k r(k), then S(x) = Σ_{j≥0} ε^j r(x+j),
    /// and x is the integer from which the fraction replaces the terms. Constants such as √2 outside the Σ are refused,
    /// since the terms are rational.
    pub fn from_sum(text: &str) -> Result<Self, Error> {
        let sum = reader::read(&SeriesInput::of_sum(text), None).map_err(error)?;
        if sum.outer().is_some() {
            return Err(error(
                "The fraction is built over the rationals. Give the sum without the constants outside it.",
            ));
        }
        Ok(Self(sum))
    }

    /// The polynomial part of S, which stands before the fraction: coefficients from x⁰ up, and none for 0.
    pub fn b0(&self) -> Vec<BigRational> {
        coefficients(&self.0.b0)
    }

    /// The exact terms. They end only if the fraction does, and it then equals S(x) − b_0(x).
    pub fn terms(&self) -> Terms {
        Terms { series: self.0.tail.clone(), engine: ExactTerms::new(Centred::new(&self.0.tail)) }
    }

    /// η_0, …, η_count at x, where η_k = S − b_0 − p_k/q_k, or fewer if the fraction ends.
    ///
    /// Each is certified and correctly rounded to `digits` digits, as in `-8.87e-4`. It is `None`
    /// where q_k(x) = 0, and a bound such as `0 +/- 1e-500` where it cannot be told from 0.
    pub fn errors(&self, x: &str, count: usize, digits: usize) -> Result<Vec<Option<String>>, Error> {
        if count > limits::TERMS || !(1..=limits::DIGITS).contains(&digits) {
            return Err(Error(format!("The limits are {} terms, and 1 to {} digits.", limits::TERMS, limits::DIGITS)));
        }
        let (x, lab) =
            (read_point(&self.0, Slot::X, x).map_err(error)?, Lab::new(self.0.tail.clone(), limits::COMMAND_MEGABYTES));
        let mut errors = Vec::new();
        pace::finish(certified_errors(&lab, &x, count, digits, |point| errors.push(point.value.text())))
            .map_err(error)?;
        Ok(errors)
    }
}

/// One term a_k/b_k(x) of the fraction a_1/(b_1 + a_2/(b_2 + …)).
#[derive(Clone, Debug, PartialEq)]
pub struct Term(Arc<engine::Term>);

impl Term {
    /// The partial numerator.
    pub fn a(&self) -> BigRational {
        self.0.a.to_big_rational()
    }

    /// The coefficients of the monic partial denominator, from x⁰ up.
    pub fn b(&self) -> Vec<BigRational> {
        self.0.b.iter().map(Rational::to_big_rational).collect()
    }
}

/// The iterator of [`Series::terms`]. Polynomials are coefficients from x⁰ up, and none for 0.
pub struct Terms {
    series: series::Series,
    engine: ExactTerms,
}

impl Terms {
    /// p_k and q_k, where k terms have been taken.
    pub fn convergent(&self) -> [Vec<BigRational>; 2] {
        let convergent =
            self.engine.known().iter().fold(Convergent::start(), |convergent, term| convergent.after(term));
        [&convergent.p, &convergent.q].map(coefficients)
    }

    /// N_k, E_k and F_k of the paper's Proposition 3.1, where k terms have been taken.
    pub fn remainders(&self) -> [Vec<BigRational>; 3] {
        let state = self.engine.known().iter().fold(State::new(&self.series), |state, term| state.after(term));
        [&state.n, &state.e, &state.f].map(coefficients)
    }
}

impl Iterator for Terms {
    type Item = Term;

    fn next(&mut self) -> Option<Term> {
        self.engine.next().map(Term)
    }
}

fn coefficients(p: &Poly) -> Vec<BigRational> {
    p.coefficients().iter().map(Rational::to_big_rational).collect()
}
