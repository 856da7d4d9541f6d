//! The end corrections of Euler–Maclaurin and Boole, for h(t) = e^(−λt) r(z+t).
//!
//! Here r = g/f in the centred variable, and |ε| = e^−λ. With h_n the Taylor coefficients of h at 0,
//!
//! ```text
//! ε > 0:  C(z) = h_0/2 − Σ_{n≤M} B_2n/(2n) · h_(2n−1),             c = 2π
//! ε < 0:  C(z) = h_0/2 − Σ_{n≤M} (4^n − 1) B_2n/(2n) · h_(2n−1),   c = π
//! ```
//!
//! For even or infinite L, Σ_{j<L} ε^j r(z+j) is C(z) − |ε|^L C(z+L), plus ∫_0^L h if ε > 0, to within
//! 8 c^−2M ∫_0^L |h^(2M)|.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::elementary::{divided, ln_rational};
use crate::algebra::exact::integer::log2;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::{Field, add_convolution};
use crate::algebra::polynomial::poly::Poly;
use crate::pace::{pause, pause_sometimes};
use crate::series::centred::Centred;
use num_bigint::BigInt;
use std::f64::consts::PI;

const SPARE_BITS: f64 = 32.0;

pub struct Corrections {
    pub summand: Centred,
    pub precision: u32,
}

impl Corrections {
    pub fn alternates(&self) -> bool {
        self.summand.eps.is_negative()
    }

    /// λ.
    pub fn rate(&self, precision: u32) -> Ball {
        ln_rational(&self.summand.eps.abs(), precision).negated()
    }

    /// log2 of a distance from the roots at which the corrections fall quickly.
    pub fn log2_clearance(&self) -> f64 {
        let (bits, m) = (f64::from(self.precision), self.summand.f.degree() as f64);
        (2.0 * (bits + 2.0 * m) * (bits / 4000.0).max(m / 24.0).max(1.0)).log2()
    }

    /// An M that brings log2(16 (2M)!/(c·reach)^2M) below `wanted` if any does, and that logarithm.
    /// Half of the 16 is the formula's 8; the other half is for the rounding here and in the caller.
    pub fn order(&self, log2_reach: f64, wanted: f64) -> (usize, f64) {
        let log2_circle = if self.alternates() { PI } else { 2.0 * PI }.log2();
        let (mut order, mut bound) = (0, 4.0);
        loop {
            let n = 2.0 * order as f64;
            let change = ((n + 1.0) * (n + 2.0)).log2() - 2.0 * (log2_circle + log2_reach);
            if order > 0 && (bound < wanted || change >= 0.0) {
                return (order, bound);
            }
            (order, bound) = (order + 1, bound + change);
        }
    }

    /// C(z) with M = `order`.
    pub async fn at(&self, z: &Rational, order: usize) -> Ball {
        let h = self.taylor_coefficients(z, 2 * order).await;
        let mut sum = h[0].clone().doubled(-1);
        for (n, tangent) in (1..).zip(tangent_numbers(order).await) {
            // B_2n/(2n) = (−1)^(n−1) T_n/(4^n (4^n − 1)).
            // The terms fall, and each needs only the bits that reach the last place of the sum.
            let size =
                h[2 * n - 1].bound().log2() + log2(&tangent) - (if self.alternates() { 2 * n } else { 4 * n }) as f64;
            let idle_bits = (sum.mid().log2() - size - SPARE_BITS).min(f64::from(self.precision) - SPARE_BITS) as u32;
            let short = h[2 * n - 1].with_precision(self.precision - if sum.excludes_zero() { idle_bits } else { 0 });
            let mut term = short.times(&short.big_integer(tangent)).doubled(-2 * n as i64);
            if !self.alternates() {
                term = term.over(&short.big_integer((BigInt::ONE << (2 * n)) - 1u8)).expect("4^n − 1 is not 0");
            }
            sum = if n % 2 == 1 { sum.minus(&term) } else { sum.plus(&term) };
            pause_sometimes(n).await;
        }
        sum
    }

    /// h_0, …, h_(count−1), from f(z+t) h(t) = g(z+t) e^(−λt).
    pub async fn taylor_coefficients(&self, z: &Rational, count: usize) -> Vec<Ball> {
        let [f, g] = [&self.summand.f, &self.summand.g].map(|p| self.balls(&p.shifted(z)));
        let slope = self.rate(self.precision).negated();
        let mut exponential = vec![Ball::one(self.precision)];
        let mut h = Vec::with_capacity(count);
        for n in 0..count {
            let mut right = slope.integer(0);
            add_convolution(&mut right, &g, &exponential, n);
            h.push(next_of_quotient(right, &f, &h));
            if !slope.is_zero() {
                exponential.push(divided(&exponential[n].times(&slope), n as i64 + 1));
            }
            pause().await;
        }
        h
    }

    /// The coefficients from x⁰ up, at the working precision.
    pub fn balls(&self, p: &Poly) -> Vec<Ball> {
        let one = Ball::one(self.precision);
        let denom = one.big_integer(p.denom().clone());
        p.numers().iter().map(|n| one.big_integer(n.clone()).over(&denom).expect("a denominator is not 0")).collect()
    }
}

/// The next coefficient of the power series q with divisor·q = right, given the earlier ones.
pub fn next_of_quotient(right: Ball, divisor: &[Ball], earlier: &[Ball]) -> Ball {
    let mut rest = right.negated();
    add_convolution(&mut rest, divisor, earlier, earlier.len());
    rest.negated().over(&divisor[0]).expect("f is not 0 at z or at ∞")
}

/// T_1, …, T_count = 1, 2, 16, 272, …, by Brent and Harvey's recurrence.
async fn tangent_numbers(count: usize) -> Vec<BigInt> {
    let mut t = vec![BigInt::ONE];
    for k in 1..count {
        t.push(&t[k - 1] * k);
    }
    let mut carried = BigInt::ZERO;
    for k in 1..count {
        for j in k..count {
            carried.clone_from(&t[j - 1]);
            carried *= j - k;
            t[j] *= j - k + 2;
            t[j] += &carried;
        }
        pause().await;
    }
    t
}
