//! B(n) = zⁿ Π (α)_n / Π (β)_n: the part of a term that is not rational.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::linear_shifts;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;

/// The farthest apart that two parameters, or two poles, are brought together.
pub const FARTHEST: i64 = 100;

#[derive(Clone)]
pub struct Kernel {
    pub z: Formula,
    pub upper: Vec<Formula>,
    pub lower: Vec<Formula>,
}

pub fn n_plus(shift: &Formula) -> Formula {
    Formula::letter(N) + shift
}

pub fn as_integer(formula: &Formula) -> Option<i64> {
    formula.as_rational().filter(Rational::is_integer)?.numer().try_into().ok()
}

/// The number in (0, 1] that differs from it by an integer, if it is a number.
pub fn class(formula: &Formula) -> Option<Rational> {
    formula.as_rational().map(|r| &r + Rational::from((-r.clone()).floor()) + Rational::ONE)
}

impl Kernel {
    /// From B(n+1)/B(n). `None` unless that has only linear factors.
    pub fn of_ratio(ratio: &Formula) -> Option<Self> {
        let repeated =
            |side: Vec<(Formula, usize)>| side.into_iter().flat_map(|(alpha, power)| vec![alpha; power]).collect();
        let [upper, lower] = linear_shifts(ratio)?.map(repeated);
        Some(Self { z: ratio.leading(N), upper, lower })
    }

    /// The polynomials P and Q with B(n+1)/B(n) = P/Q.
    pub fn ratio(&self) -> [Formula; 2] {
        [(self.z.clone(), &self.upper), (1.into(), &self.lower)]
            .map(|(first, side)| side.iter().fold(first, |product, alpha| product * n_plus(alpha)))
    }

    /// A multiple of B(n − shift).
    pub fn delayed(&self, shift: i64) -> Self {
        let [upper, lower] =
            [&self.upper, &self.lower].map(|side| side.iter().map(|alpha| alpha - Formula::from(shift)).collect());
        Self { z: self.z.clone(), upper, lower }
    }

    /// Without the pairs α and β that differ by an integer, the nearest first; and a multiple of the rational function
    /// that those make up.
    pub fn reduced(mut self) -> (Self, Formula) {
        let mut rational = Formula::from(1);
        loop {
            let pairs = self.upper.iter().enumerate().flat_map(|(i, alpha)| {
                self.lower.iter().enumerate().filter_map(move |(j, beta)| Some((as_integer(&(alpha - beta))?, i, j)))
            });
            let nearest = pairs.min_by_key(|(gap, ..)| gap.unsigned_abs());
            let Some((gap, i, j)) = nearest.filter(|(gap, ..)| gap.unsigned_abs() <= FARTHEST.unsigned_abs()) else {
                return (self, rational);
            };
            let (_, beta) = (self.upper.remove(i), self.lower.remove(j));
            let factors = (gap.min(0)..gap.max(0)).map(|k| n_plus(&beta).shifted(N, k).pow(gap.signum()));
            rational = factors.fold(rational, |product, factor| product * factor);
        }
    }

    /// A multiple of self/other, if that is rational.
    pub fn over(&self, other: &Self) -> Option<Formula> {
        let [upper, lower] = [[&self.upper[..], &other.lower], [&self.lower, &other.upper]].map(|sides| sides.concat());
        let (rest, rational) = Self { z: 1.into(), upper, lower }.reduced();
        (rest.upper.is_empty() && rest.lower.is_empty()).then_some(rational)
    }

    /// The s with B(n) ∼ n^−s Π Γ(β)/Π Γ(α), if B(n+1)/B(n) tends to 1.
    pub fn decay(&self) -> Option<Formula> {
        let total = |side: &[Formula]| side.iter().fold(Formula::from(0), |sum, alpha| sum + alpha);
        (self.z == 1.into() && self.upper.len() == self.lower.len()).then(|| total(&self.lower) - total(&self.upper))
    }
}

/// Poles at n = −γ for the γ = first, first + 1, …, first + length, each of at most this order.
pub struct Poles {
    pub first: Formula,
    pub length: i64,
    pub order: usize,
}

impl Poles {
    /// Those of some rational functions of n. `None` if one has a factor that is not linear, or two lie too far apart.
    pub fn of(functions: &[&Formula]) -> Option<Vec<Self>> {
        let mut classes: Vec<Self> = Vec::new();
        for function in functions {
            let [factors, _] = linear_shifts(&function.denominator())?;
            for (gamma, order) in factors {
                match classes.iter_mut().find(|class| as_integer(&(&gamma - &class.first)).is_some()) {
                    Some(class) => {
                        class.order = class.order.max(order);
                        class.reach(&gamma)?;
                    }
                    None => classes.push(Self { first: gamma, length: 0, order }),
                }
            }
        }
        Some(classes)
    }

    /// Takes in γ, if it is of this class. `None` if it lies too far off.
    pub fn reach(&mut self, gamma: &Formula) -> Option<()> {
        match as_integer(&(gamma - &self.first)) {
            Some(gap) if gap.unsigned_abs() > FARTHEST.unsigned_abs() => return None,
            Some(gap @ ..0) => (self.first, self.length) = (gamma.clone(), self.length - gap),
            Some(gap) => self.length = self.length.max(gap),
            None => (),
        }
        Some(())
    }
}
