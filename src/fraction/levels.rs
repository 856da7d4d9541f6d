//! The levels of a fraction in integers.

use super::matrix::{Matrix, Step};
use crate::algebra::exact::integer::{lcm, log2};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::pace::pause_sometimes;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use num_bigint::BigInt;

/// A term of so many bits costs about twice as much as a short one.
const SHORT_BITS: f64 = 32.0;

pub struct Levels {
    pub b0: Rational,
    early: Vec<Step>,
    /// The coefficients of a, b and the scale.
    classes: Vec<[Vec<BigInt>; 3]>,
}

impl Levels {
    pub fn new(fraction: &ContinuedFraction) -> Self {
        let of_numbers = |Level { a, b }: &Level| {
            let Matrix([_, a, scale, b]) = Matrix::of([Rational::ZERO, a.clone(), Rational::ONE, b.clone()]);
            Step { a, b, scale }
        };
        let of_formulas = |Level { a, b }: &Level<Quotient>| {
            let parts = [&a.numer * &b.denom, &b.numer * &a.denom, &a.denom * &b.denom];
            let common = Rational::from(parts.iter().fold(BigInt::ONE, |common, part| lcm(&common, part.denom())));
            parts.map(|part: Poly| part.scaled(&common).numers().to_vec())
        };
        Self {
            b0: fraction.b0.clone(),
            early: fraction.early.iter().map(of_numbers).collect(),
            classes: fraction.classes.iter().map(of_formulas).collect(),
        }
    }

    /// The number of levels before the formulas hold.
    pub fn irregular(&self) -> usize {
        self.early.len()
    }

    /// For n ≥ 1, before the fraction ends.
    pub fn step(&self, n: usize) -> Step {
        self.early.get(n - 1).cloned().unwrap_or_else(|| {
            let at_n = |p: &Vec<BigInt>| p.iter().rev().fold(BigInt::ZERO, |value, c| value * n + c);
            let [a, b, scale] = self.classes[n % self.classes.len()].each_ref().map(at_n);
            Step { a, b, scale }
        })
    }

    /// Roughly, the bits of the product of the first so many levels.
    pub fn bits(&self, count: usize) -> f64 {
        let of_term = |(power, c): (usize, &BigInt)| log2(c) + power as f64 * (count as f64 + 1.0).log2();
        let regular = self.classes.iter().flatten().flat_map(|p| p.iter().enumerate().map(of_term)).fold(1.0, f64::max);
        let early = self.early.iter().take(count).map(|step| step.a.bits().max(step.b.bits()).max(step.scale.bits()));
        early.sum::<u64>() as f64 + regular * count.saturating_sub(self.early.len()) as f64
    }

    /// Whether an enclosure may run through so many levels.
    pub fn can_afford(&self, count: usize) -> bool {
        count as f64 + self.bits(count) / SHORT_BITS <= limits::FRACTION_TERMS as f64
    }
}

/// The exact convergents, for a k that never falls.
pub struct Convergents<'a> {
    levels: &'a Levels,
    k: usize,
    /// A multiple of (p_(k−1), q_(k−1); p_k, q_k).
    matrix: Matrix,
}

impl<'a> Convergents<'a> {
    pub fn new(levels: &'a Levels) -> Self {
        Self { levels, k: 0, matrix: Matrix::of([Rational::ONE, Rational::ZERO, levels.b0.clone(), Rational::ONE]) }
    }

    /// p_(k−1), q_(k−1), p_k and q_k, times a common factor.
    pub async fn at(&mut self, k: usize) -> &[BigInt; 4] {
        while self.k < k {
            self.k += 1;
            self.matrix.push(&self.levels.step(self.k).transposed());
            pause_sometimes(self.k).await;
        }
        &self.matrix.0
    }
}
