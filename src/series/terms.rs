//! The terms of a sum or a family, in formulas.

use super::equation::{Equation, tends_to_one};
use super::family::Family;
use super::sum::{Number, Sum};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::limits;
use num_bigint::BigInt;

/// S(x) = offset + Σ_{j≥0} H_j summand(x_j), where x_j = x + hj, H_0 = 1 and H_(j+1) = H_j ε(x_j).
#[derive(Clone)]
pub struct Terms {
    pub summand: Formula,
    pub eps: Formula,
    pub step: Rational,
    /// It is 0 for a number, whose offset is no part of S.
    pub offset: Formula,
    /// The sum of the polynomial part of the summand.
    pub polynomial: Formula,
    /// Of a number: where it starts.
    pub number: Option<Position>,
}

/// The value that is sought is head + weight · Σ_{j≥0} H_j summand(x_j), from this x on.
#[derive(Clone)]
pub struct Position {
    pub x: Rational,
    pub head: Formula,
    pub weight: Formula,
}

impl Terms {
    pub fn of_sum(sum: &Sum) -> Self {
        let [f, g, b0, offset] = [&sum.f, &sum.g, &sum.b0, &sum.offset].map(|p| Formula::of_poly(p, X));
        let number = sum.number.as_ref().map(|Number { start, weight, .. }| Position {
            x: start.clone().into(),
            head: offset.clone(),
            weight: weight.into(),
        });
        let (Equation { eps, step, .. }, offset) =
            (Equation::of(&sum.tail), if number.is_some() { 0.into() } else { offset });
        Self { summand: g / f, eps, step, polynomial: b0 - &offset, offset, number }
    }

    pub fn of_family(Family { summand, equation, offset, b0, number, generic, .. }: &Family) -> Self {
        let (eps, step) = (equation.eps.clone(), equation.step.clone());
        let start = generic.number.as_ref().map(|number| Rational::from(number.start.clone()));
        let number = start.zip(number.clone()).map(|(x, [head, weight])| Position { x, head, weight });
        Self { summand: summand.clone(), eps, step, offset: offset.clone(), polynomial: b0 - offset, number }
    }

    /// For S(x), or for a number with its terms before x added up. `None` if those are over the limits.
    pub fn position(&self, x: &Rational) -> Option<Position> {
        match &self.number {
            Some(start) => self.advanced(start.clone(), &(x - &start.x).floor()),
            None => Some(Position { x: x.clone(), head: self.offset.at(X, &x.into())?, weight: 1.into() }),
        }
    }

    /// With so many more terms added up. `None` at a pole, and over the limits.
    pub fn advanced(&self, mut position: Position, count: &BigInt) -> Option<Position> {
        let size = (limits::SYMBOLIC_SIZE.0, limits::HEAD_BITS);
        for _ in 0..usize::try_from(count).ok().filter(|count| *count <= limits::HEAD_TERMS)? {
            let Position { x, head, weight } = position;
            let [term, eps] = [&self.summand, &self.eps].map(|formula| formula.at(X, &(&x).into()));
            let head = Some(head + &weight * term?).filter(|head| head.is_within(size))?;
            position = Position { x: x + &self.step, head, weight: weight * eps? };
        }
        Some(position)
    }

    /// With start + hn for x.
    pub fn along(&self, formula: &Formula, start: impl Into<Formula>) -> Formula {
        let x = Formula::letter(N) * Formula::from(&self.step) + start.into();
        formula.at(X, &x).expect("this substitution has an inverse")
    }

    /// P(x + h).
    pub fn next(&self, formula: &Formula) -> Formula {
        formula.shifted(X, &self.step)
    }

    /// A d with H_j x_j^d → 0, since the series converges. The polynomial part and the convergents are O(x^d).
    pub fn tame_degree(&self) -> i64 {
        self.summand.degree(X) + i64::from(tends_to_one(&self.eps))
    }
}
