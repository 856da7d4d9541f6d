//! A formula in constants as an enclosure, each function from its own definition.

use super::characters::DISCRIMINANTS;
use super::definitions::defined;
use super::normal::rational_value;
use super::rational_series::{dirichlet, pole, regularised, series};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::elementary::ln;
use crate::algebra::approximate::functions::{arctan, cosine_and_sine, exp, pi, sqrt};
use crate::algebra::approximate::special::{euler_constant, gamma, zeta};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::limits;
use crate::math::template::math;
use crate::math::tree::{Head, Math};
use crate::pace::pause;
use crate::series::obstacle::Obstacle;
use num_traits::ToPrimitive;
use std::f64::consts::LN_2;

/// The most bits of a rational argument of Γ, ζ and their kin.
const ARGUMENT_BITS: u64 = 1000;

/// It remembers the values of functions, so one serves many formulas.
pub struct Encloser {
    precision: u32,
    /// What a Σ stands for.
    sum: Option<Ball>,
    known: Vec<(Math, Ball)>,
}

impl Encloser {
    pub fn new(precision: u32) -> Self {
        Self { precision, sum: None, known: Vec::new() }
    }

    pub fn with_sum(sum: Ball) -> Self {
        Self { precision: sum.precision(), sum: Some(sum), known: Vec::new() }
    }

    pub async fn ball(&mut self, math: &Math) -> Result<Ball, Obstacle> {
        if let Some((_, value)) = self.known.iter().find(|(known, _)| known == math) {
            return Ok(value.clone());
        }
        if let Head::Big(..) = math.head {
            return self.sum.clone().ok_or(Obstacle::NoValue);
        }
        let mut parts = Vec::new();
        for part in &math.parts {
            parts.push(Box::pin(self.ball(part)).await?);
        }
        let value = match (&math.head, &parts[..]) {
            (Head::Numeral(digits), _) => return real(Rational::from_text(digits).map(|n| self.exact(&n))),
            (Head::Negation, [inner]) => return Ok(inner.negated()),
            (Head::Sum, _) => return real(parts.into_iter().reduce(|sum, term| sum.plus(&term))),
            (Head::Product, _) => return real(parts.into_iter().reduce(|product, factor| product.times(&factor))),
            (Head::Quotient, [above, below]) => return real(above.over(below)),
            (Head::Letter('π'), _) => pi(self.precision),
            (Head::Power, [base, exponent]) => self.power(&math.parts, base, exponent)?,
            (Head::Call(name), _) => Box::pin(self.call(name, &math.parts, &parts)).await?,
            _ => return Err(Obstacle::NoValue),
        };
        self.known.push((math.clone(), value.clone()));
        pause().await;
        Ok(value)
    }

    fn exact(&self, r: &Rational) -> Ball {
        Ball::enclosing(r, self.precision)
    }

    /// Only a positive number has a power that is not whole, and 0 a positive one.
    fn power(&self, written: &[Math], base: &Ball, exponent: &Ball) -> Result<Ball, Obstacle> {
        let log2_base = if base.excludes_zero() { base.mid().log2() } else { base.bound().log2().max(0.0) };
        moderate(exponent, (log2_base.abs() * LN_2).max(1.0))?;
        match rational_value(&written[1]).filter(Rational::is_integer).and_then(|whole| whole.numer().to_i64()) {
            Some(whole @ 0..) => Ok(base.pow(whole.unsigned_abs())),
            Some(whole) => real(base.integer(1).over(&base.pow(whole.unsigned_abs()))),
            None if is_zero(&written[0], base) && exponent.excludes_zero() && !exponent.mid().is_negative() => {
                Ok(base.integer(0))
            }
            None => Ok(exp(moderate(&real(ln(base))?.times(exponent), 1.0)?)),
        }
    }

    async fn call(&mut self, name: &str, written: &[Math], arguments: &[Ball]) -> Result<Ball, Obstacle> {
        if let Some(definition) = defined(name, written) {
            return self.ball(&definition).await;
        }
        match (name, arguments) {
            ("Euler", []) => Ok(euler_constant(self.precision)),
            ("Catalan", []) => dirichlet(2, -4, self.precision).await,
            ("sqrt", [z]) if is_zero(&written[0], z) => Ok(z.integer(0)),
            ("sqrt", [z]) => real(sqrt(z)),
            ("abs", [z]) if z.excludes_zero() => Ok(if z.mid().is_negative() { z.negated() } else { z.clone() }),
            ("abs", [z]) => Ok(z.integer(0).widened(z.bound())),
            ("exp", [z]) => Ok(exp(moderate(z, 1.0)?)),
            ("log", [z]) => real(ln(z)),
            ("cos", [z]) => Ok(cosine_and_sine(moderate(z, 1.0)?).0),
            ("sin", [z]) => Ok(cosine_and_sine(moderate(z, 1.0)?).1),
            ("atan", [z]) => real(arctan(z)),
            _ => {
                let is_small = |r: &Rational| r.abs() <= limits::SPECIAL_ARGUMENT.into() && r.bits() <= ARGUMENT_BITS;
                let exact: Option<Vec<Rational>> = written.iter().map(|z| rational_value(z).filter(is_small)).collect();
                self.special(name, &exact.ok_or(Obstacle::Argument)?).await
            }
        }
    }

    async fn special(&mut self, name: &str, arguments: &[Rational]) -> Result<Ball, Obstacle> {
        let precision = self.precision;
        let order = |s: &Rational| {
            let whole = s.numer().to_usize().filter(|whole| s.is_integer() && (1..=limits::DEGREE).contains(whole));
            whole.ok_or(Obstacle::Argument)
        };
        match (name, arguments) {
            ("gamma", [r]) => real(gamma(r, precision).await),
            ("zeta", [s]) if s.is_zero() => Ok(self.exact(&Rational::new(-1, 2))),
            ("zeta", [s]) if s.is_negative() => {
                let mirrored = Rational::ONE - s;
                self.ball(&math!("2 (2 π)^(-{0}) cos({0} π/2) gamma({0}) zeta({0})", &mirrored)).await
            }
            ("zeta", [s]) => real(zeta(s, precision).await),
            ("psi", [a]) => Ok(regularised(pole(1, a), precision).await?.negated()),
            ("zetahurwitz", [s, a]) => series(&Rational::ONE, pole(order(s)?, a), precision).await,
            ("polylog", [s, z]) => series(z, pole(order(s)?, &Rational::ONE).scaled(z), precision).await,
            ("lerchphi", [z, s, a]) => series(z, pole(order(s)?, a), precision).await,
            ("lfun", [d, s]) => {
                let discriminant = DISCRIMINANTS[1..].iter().find(|known| Rational::from(**known) == *d);
                dirichlet(order(s)?, *discriminant.ok_or(Obstacle::NoValue)?, precision).await
            }
            _ => Err(Obstacle::NoValue),
        }
    }
}

fn real(value: Option<Ball>) -> Result<Ball, Obstacle> {
    value.ok_or(Obstacle::NoValue)
}

/// No enclosure alone can tell.
fn is_zero(written: &Math, value: &Ball) -> bool {
    !value.excludes_zero() && rational_value(written).is_some_and(|exact| exact.is_zero())
}

/// z, if this multiple of it is within the limit.
fn moderate(z: &Ball, multiple: f64) -> Result<&Ball, Obstacle> {
    let is_moderate = z.bound().log2() + multiple.log2() <= (limits::ELEMENTARY_ARGUMENT as f64 + 1.0).log2();
    if is_moderate { Ok(z) } else { Err(Obstacle::Argument) }
}
