//! Products of levels, as exact Möbius maps.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::magnitude::Magnitude;
use crate::algebra::exact::integer::{lcm, log2, multiply};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use num_bigint::BigInt;
use num_traits::One;

/// A level in integers, as the matrix (0, a; scale, b) of t ↦ a/(b + scale·t).
#[derive(Clone)]
pub struct Step {
    pub a: BigInt,
    pub b: BigInt,
    pub scale: BigInt,
}

impl Step {
    pub fn transposed(self) -> Self {
        Self { a: self.scale, b: self.b, scale: self.a }
    }
}

/// The A, B, C, D of t ↦ (A t + B)/(C t + D).
#[derive(Clone)]
pub struct Matrix(pub [BigInt; 4]);

impl Matrix {
    pub const IDENTITY: Self = Self([BigInt::ONE, BigInt::ZERO, BigInt::ZERO, BigInt::ONE]);

    /// The same map in integers.
    pub fn of(entries: [Rational; 4]) -> Self {
        let common = entries.iter().fold(BigInt::ONE, |common, entry| lcm(&common, entry.denom()));
        Self(entries.map(|entry| entry.numer() * (&common / entry.denom())))
    }

    /// Multiplies by the step from the left.
    pub fn push(&mut self, Step { a, b, scale }: &Step) {
        let (upper, lower) = self.0.split_at_mut(2);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            if !scale.is_one() {
                *upper *= scale;
            }
            *upper += multiply(b, lower);
            *lower *= a;
            std::mem::swap(upper, lower);
        }
    }

    /// Follows the map by t ↦ t + addend.
    pub fn add(&mut self, addend: &Rational) {
        let ([a, b, c, d], above, below) = (&self.0, addend.numer(), addend.denom());
        self.0 = [a * below + c * above, b * below + d * above, c * below, d * below];
    }

    /// Of the longest entry.
    pub fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).fold(0, u64::max)
    }

    pub fn determinant(&self) -> BigInt {
        let [a, b, c, d] = &self.0;
        multiply(a, d) - multiply(b, c)
    }

    /// A t + B for the row 0, and C t + D for the row 1.
    pub fn row_at(&self, row: usize, t: &Ball) -> Ball {
        let [slope, constant] = [0, 1].map(|column| t.big_integer(self.0[2 * row + column].clone()));
        t.times(&slope).plus(&constant)
    }

    /// The image of a ball, and C t + D. `None` if it is too near the pole.
    ///
    /// The radius is multiplied by a bound on the derivative, det/(C t + D)². Dividing the two rows as balls would
    /// count it twice, and lose bits at every product.
    pub fn image(&self, t: &Ball) -> Option<(Ball, Ball)> {
        let centre = Ball::new(t.mid().clone(), Magnitude::ZERO);
        let at_centre = self.row_at(1, &centre);
        let below = at_centre.clone().widened(t.radius() * Magnitude::from_log2(log2(&self.0[2])));
        if !below.excludes_zero() {
            return None;
        }
        let slope = Magnitude::from_log2(log2(&self.determinant())) * Magnitude::from_log2(-2.0 * below.log2_least());
        Some((self.row_at(0, &centre).over(&at_centre)?.widened(t.radius() * slope), below))
    }
}
