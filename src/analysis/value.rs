//! Numbers as they leave the engine: decimal text, and how certain it is.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal;
use crate::algebra::exact::rational::Rational;
use serde::{Deserialize, Serialize};
use std::f64::consts::LOG10_2;

/// From the strongest to the weakest, so that the certainty of a whole is the maximum over its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Certainty {
    /// Rational arithmetic, or a proof modulo a prime.
    Exact,
    /// By an argument whose hypotheses were checked exactly.
    Proved,
    /// From an enclosure.
    Certified,
    /// Agrees at two precisions, or modulo two primes.
    Numerical,
    /// Fits the terms that were tried.
    Guessed,
}

impl Certainty {
    #[cfg(feature = "programs")]
    pub fn word(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Proved => "proved",
            Self::Certified => "certified",
            Self::Numerical => "numerical",
            Self::Guessed => "guessed",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Zero,
    /// q_k(x) = 0.
    Undefined,
    /// Correctly rounded, such as `-8.87e-4`, with log10 of its size for the plot.
    Digits {
        text: String,
        log10: f64,
    },
    /// Within ±10^exponent; it could not be told from 0.
    Below {
        exponent: i64,
    },
}

impl Value {
    /// `None` unless all the digits are known.
    pub fn of_ball(ball: &Ball, digits: usize) -> Option<Self> {
        Some(Self::Digits { text: decimal::of_ball(ball, digits)?, log10: ball.mid().log2() * LOG10_2 })
    }

    /// As many of the digits as are known, or else a bound.
    pub fn best_of_ball(ball: &Ball, digits: usize) -> Self {
        let known = (1..=digits).rev().find_map(|digits| Self::of_ball(ball, digits));
        known.unwrap_or_else(|| Self::Below { exponent: decimal::bounding_exponent(ball) })
    }

    /// For a value within `error` times its size of `near`. `None` unless all the digits are known.
    #[cfg(feature = "programs")]
    pub fn of_double(near: f64, error: f64, digits: usize) -> Option<Self> {
        let log10 = near.abs().log10();
        let exponent = log10.floor() as i32;
        let text = decimal::of_double(near, error, exponent, digits)?;
        Some(Self::Digits { text, log10 })
    }

    /// Correctly rounded.
    pub fn of_rational(r: &Rational, digits: usize) -> Self {
        if r.is_zero() {
            Self::Zero
        } else {
            Self::Digits { text: decimal::of_rational(r, digits), log10: r.log2() * LOG10_2 }
        }
    }

    /// Of the size; `None` where no digit is known, or the value is 0.
    #[cfg(feature = "programs")]
    pub fn log10(&self) -> Option<f64> {
        if let Self::Digits { log10, .. } = self { Some(*log10) } else { None }
    }

    #[cfg(feature = "programs")]
    pub fn is_negative(&self) -> bool {
        matches!(self, Self::Digits { text, .. } if text.starts_with('-'))
    }

    /// `None` where the value is undefined.
    pub fn text(&self) -> Option<String> {
        match self {
            Self::Zero => Some("0".to_owned()),
            Self::Undefined => None,
            Self::Digits { text, .. } => Some(text.clone()),
            Self::Below { exponent } => Some(format!("0 +/- 1e{exponent}")),
        }
    }
}

/// η_k at some x.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub k: usize,
    pub value: Value,
    /// Of a number: its own error, which is ε^x η_k.
    pub scaled: Option<Value>,
    pub certainty: Certainty,
}

impl Point {
    /// For a value from exact or ball arithmetic. Rounded digits are never called exact.
    pub fn proved(k: usize, value: Value) -> Self {
        let certainty =
            if matches!(value, Value::Zero | Value::Undefined) { Certainty::Exact } else { Certainty::Certified };
        Self { k, value, scaled: None, certainty }
    }
}
