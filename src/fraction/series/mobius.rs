//! The maps s ↦ (αs + β)/(γs + δ), and the convergents as the points on which they act.

use crate::algebra::exact::integer::{content, lcm};
use crate::algebra::exact::rational::Rational;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use num_bigint::BigInt;

/// A numerator and a denominator.
pub type Point = [Rational; 2];

/// By its columns (α, γ) and (β, δ), which are the images of ∞ and of 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Mobius(pub [Point; 2]);

impl Mobius {
    /// s ↦ offset + scale·s.
    pub fn affine(offset: Rational, scale: Rational) -> Self {
        Self([[scale, Rational::ZERO], [offset, Rational::ONE]])
    }

    /// The one that takes three points to three others; `None` unless each three are distinct.
    pub fn through(from: [Point; 3], to: [Point; 3]) -> Option<Self> {
        let frame = |[first, second, third]: [Point; 3]| {
            let [x, y] = Self([first.clone(), second.clone()]).inverse().apply(&third);
            Self([first.map(|c| c * &x), second.map(|c| c * &y)])
        };
        Some(frame(to).after(&frame(from).inverse())).filter(|map| !map.determinant().is_zero())
    }

    pub fn apply(&self, [x, y]: &Point) -> Point {
        [0, 1].map(|row| &self.0[0][row] * x + &self.0[1][row] * y)
    }

    pub fn after(&self, inner: &Self) -> Self {
        Self(inner.0.each_ref().map(|column| self.apply(column)))
    }

    fn inverse(&self) -> Self {
        let [[alpha, gamma], [beta, delta]] = self.0.clone();
        Self([[delta, -gamma], [-beta, alpha]])
    }

    pub fn determinant(&self) -> Rational {
        let [[alpha, gamma], [beta, delta]] = &self.0;
        alpha * delta - beta * gamma
    }

    /// The same map with coprime integers, and the first of γ and δ that is not 0 positive. It must be regular.
    pub fn reduced(&self) -> Self {
        let ([[_, gamma], [_, delta]], entries) = (&self.0, self.0.as_flattened());
        let first = if gamma.is_zero() { delta } else { gamma };
        let below = entries.iter().fold(BigInt::ONE, |below, entry| lcm(&below, entry.denom()));
        let scale = Rational::new(below, content(first.numer(), entries.iter().map(Rational::numer)));
        let scale = if first.is_negative() { -scale } else { scale };
        Self(self.0.clone().map(|column| column.map(|entry| entry * &scale)))
    }
}

/// (p_n, q_n) for n = −1, 0, 1, …, until the fraction ends.
pub fn convergents(fraction: &ContinuedFraction) -> impl Iterator<Item = Point> {
    convergents_of(&fraction.b0, fraction.levels())
}

pub fn convergents_of<L: Iterator<Item = Level>>(b0: &Rational, levels: L) -> impl Iterator<Item = Point> + use<L> {
    let first = [[Rational::ONE, Rational::ZERO], [b0.clone(), Rational::ONE]];
    first.clone().into_iter().chain(levels.scan(Mobius(first), |last_two, Level { a, b }| {
        *last_two = Mobius([last_two.0[1].clone(), last_two.apply(&[a, b])]);
        Some(last_two.0[1].clone())
    }))
}
