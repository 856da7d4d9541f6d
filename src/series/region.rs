//! The values of its parameters at which a family has a sum, by the ratio test and Gauss's test.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::factors;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::gcd::content_in;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, LETTERS, N, Sparse, X};
use num_integer::Integer;

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// |this| < 1.
    Small(Formula),
    /// this > 0.
    Positive(Formula),
}

#[derive(Clone, Debug, Default)]
pub struct Region {
    pub conditions: Vec<Condition>,
    /// Polynomials in the parameters, none of which may be 0.
    pub divisors: Vec<Formula>,
}

impl Region {
    /// That factor(n) · ratio(0) ⋯ ratio(n−1) tends to 0.
    pub fn require_vanishing(&mut self, ratio: &Formula, factor: &Formula) {
        self.require_decay(ratio, factor, 0);
    }

    /// That the series of these terms converges.
    pub fn require_convergence(&mut self, ratio: &Formula, factor: &Formula) {
        self.require_decay(ratio, factor, (ratio.leading(N) == 1.into()).into());
    }

    /// If |ratio| = 1 − s/n + O(1/n²), the terms are of the order n^−p with p = s − deg factor. Then p > `least`.
    fn require_decay(&mut self, ratio: &Formula, factor: &Formula, least: i64) {
        if factor.is_zero() {
            return;
        }
        for formula in [ratio, factor] {
            self.exclude_zeros(formula.denominator().leading(N).numer());
        }
        let limit = ratio.leading(N);
        match limit.as_rational() {
            _ if ratio.degree(N) < 0 => (),
            None => self.add(Condition::Small(lowest_root(&limit))),
            Some(number) if number.abs().is_one() => {
                let deficit = (Formula::from(1) - ratio / &limit) * Formula::letter(N);
                let s = if deficit.degree(N) == 0 { deficit.leading(N) } else { 0.into() };
                let excess = s - Formula::from(factor.degree(N) + least);
                if excess.as_rational().is_none() {
                    self.add(Condition::Positive(excess));
                }
            }
            Some(_) => (),
        }
    }

    /// Of two conditions of which one implies the other, the stronger is kept.
    fn add(&mut self, condition: Condition) {
        if !self.conditions.iter().any(|known| known.implies(&condition)) {
            self.conditions.retain(|known| !condition.implies(known));
            self.conditions.push(condition);
        }
    }

    /// Takes out the values at which p is 0 for all x and n.
    pub fn exclude_zeros(&mut self, p: &Sparse) {
        for (factor, _) in factors(&content_in(&content_in(p, X), N)) {
            let factor = Formula::from(factor);
            if !self.divisors.contains(&factor) {
                self.divisors.push(factor);
            }
        }
    }

    /// Whether the conditions are seen to fail at every zero of p, as |z| < 1 does at that of z − 1.
    pub fn avoids_zeros(&self, p: &Formula) -> bool {
        (FIRST_PARAMETER..LETTERS).any(|letter| match p.coefficients(letter).as_deref() {
            Some([constant, slope]) if slope.as_rational().is_some() => {
                let root = -&(constant / slope);
                self.conditions.iter().any(|condition| condition.fails(|formula| formula.at(letter, &root)))
            }
            _ => false,
        })
    }
}

impl Condition {
    fn implies(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => (b / a).as_rational().is_some_and(|ratio| ratio.abs() <= Rational::ONE),
            (Self::Positive(a), Self::Positive(b)) => (b - a).as_rational().is_some_and(|gap| !gap.is_negative()),
            _ => false,
        }
    }

    /// Whether it is false after a substitution, which gives `None` at a pole.
    fn fails(&self, substituted: impl Fn(&Formula) -> Option<Formula>) -> bool {
        let (Self::Small(formula) | Self::Positive(formula)) = self;
        let Some(value) = substituted(formula) else { return true };
        match (self, value.as_rational()) {
            (_, None) => false,
            (Self::Small(_), Some(number)) => number.abs() >= Rational::ONE,
            (Self::Positive(_), Some(number)) => number <= Rational::ZERO,
        }
    }
}

/// A formula of which ±this is a power, as high a one as can be seen.
fn lowest_root(formula: &Formula) -> Formula {
    let sides = [formula.numer(), formula.denom()];
    let order = sides.iter().flat_map(|p| factors(p)).fold(0, |order: usize, (_, power)| order.gcd(&power));
    let [above, below] = sides.map(|p| {
        let constant = Sparse::constant(p.content().nth_root(order as u32));
        factors(p).into_iter().fold(constant, |root, (factor, power)| root * factor.pow(power / order))
    });
    let root = Formula::new(&above, &below);
    let is_root = (root.pow(order as i64) / formula).as_rational().is_some_and(|unit| unit.abs().is_one());
    if is_root { root } else { formula.clone() }
}
