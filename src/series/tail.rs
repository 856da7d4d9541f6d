//! The tail Σ_{j≥0} (±1)^j h(j), h(t) = e^(−λt) r(Z+t), by the formulas of Euler–Maclaurin and Boole.
//!
//! Here r = g/f in the centred variable, |ε| = e^−λ, and the roots of f lie within R ≤ Z/4 of 0.
//! With h_n the Taylor coefficients of h at 0:
//!
//! ```text
//! Σ h(j)        = ∫h + h_0/2 − Σ_{n≤M} B_2n/(2n) · h_(2n−1)            ± 8/(2π)^2M · ∫|h^(2M)|
//! Σ (−1)^j h(j) =      h_0/2 − Σ_{n≤M} (4^n − 1) B_2n/(2n) · h_(2n−1)  ± 8/π^2M · ∫|h^(2M)|
//! ```

use super::Series;
use super::centred::Centred;
use crate::algebra::ball::Ball;
use crate::algebra::elementary::{divided, ln_rational, scaled_exponential_integral};
use crate::algebra::field::{Field, add_convolution};
use crate::algebra::integer::log2;
use crate::algebra::magnitude::Magnitude;
use crate::algebra::poly::Poly;
use crate::algebra::rational::Rational;
use crate::algebra::roots::log2_root_radius;
use crate::pace::{pause, pause_sometimes};
use num_bigint::BigInt;
use std::f64::consts::{LN_2, LOG2_E, PI};

pub struct Tail {
    summand: Centred,
    precision: u32,
    log2_radius: f64,
    head: BigInt,
    /// Z.
    start: Rational,
}

impl Tail {
    /// Chooses Z: beyond the roots, and so far out that the corrections fall quickly.
    pub fn new(series: &Series, x: &Rational, precision: u32) -> Self {
        let summand = Centred::new(series);
        let (bits, m) = (f64::from(precision), summand.f.degree() as f64);
        let log2_radius = log2_root_radius(&summand.f);
        let log2_start =
            (2.0 * (bits + 2.0 * m) * (bits / 4000.0).max(m / 24.0).max(1.0)).log2().max(log2_radius + 2.01);
        let shift = (log2_start - 40.0).max(0.0).floor();
        let least = BigInt::from((log2_start - shift).exp2() as u64 + 1) << shift as u64;
        let z = x - &summand.centre;
        let head = (least - z.floor()).max(BigInt::ZERO);
        Self { start: z + Rational::from(head.clone()), summand, precision, log2_radius, head }
    }

    /// How many terms come before the tail; exact wherever it is affordable.
    pub fn head_length(&self) -> f64 {
        self.log2_head_length().exp2().round()
    }

    pub fn log2_head_length(&self) -> f64 {
        log2(&self.head)
    }

    pub async fn enclose(&self) -> Ball {
        let log2_rate = self.rate(64).mid().log2();
        let (order, remainder) = self.order(log2_rate);
        let h = self.taylor_coefficients(2 * order).await;
        let mut sum = h[0].clone().doubled(-1).widened(remainder);
        for (index, tangent) in tangent_numbers(order).await.into_iter().enumerate() {
            // B_2n/(2n) = (−1)^(n−1) T_n/(4^n (4^n − 1)).
            let n = index + 1;
            let mut term = h[2 * n - 1].times(&sum.big_integer(tangent)).doubled(-2 * n as i64);
            if !self.alternates() {
                term = term.over(&sum.big_integer((BigInt::ONE << (2 * n)) - 1u8)).expect("4^n − 1 is not 0");
            }
            sum = if n % 2 == 1 { sum.minus(&term) } else { sum.plus(&term) };
            pause_sometimes(n).await;
        }
        if self.alternates() { sum } else { sum.plus(&self.integral(log2_rate).await) }
    }

    fn alternates(&self) -> bool {
        self.summand.eps.is_negative()
    }

    /// λ.
    fn rate(&self, precision: u32) -> Ball {
        ln_rational(&self.summand.eps.abs(), precision).negated()
    }

    /// log2 of Σ|g_i| ρ^i / (|lead f| δ^m), which bounds |r(z)| where |z| ≤ ρ and z is δ from every root.
    fn log2_bound(&self, log2_size: f64, log2_distance: f64) -> f64 {
        let Centred { f, g, .. } = &self.summand;
        let terms = g.numers().iter().enumerate().map(|(i, n)| Magnitude::from_log2(log2(n) + i as f64 * log2_size));
        let above = terms.fold(Magnitude::ZERO, |sum, term| sum + term).log2() - log2(g.denom());
        above - f.leading().log2() - f.degree() as f64 * log2_distance
    }

    /// M and the bound on the remainder.
    ///
    /// For D ≤ 2Z/3 the circle of radius (D+t)/2 about Z+t stays right of 2Z/3, where |r| ≤ K. Cauchy's
    /// estimate then gives ∫|h^(2M)| ≤ (2M)! K e^(λD/2) · 2 (D/2)^(1−2M).
    fn order(&self, log2_rate: f64) -> (usize, Magnitude) {
        let (log2_start, bits) = (self.start.log2(), f64::from(self.precision));
        let log2_reach = (log2_start - 0.585).min((bits * LN_2).log2() - log2_rate) - 1.0;
        let log2_circle = if self.alternates() { PI } else { 2.0 * PI }.log2();
        let wanted = self.log2_bound(log2_start, log2_start) - bits;
        // 3 bits for the 8, one for the 2, and one for every rounding in this function.
        let mut bound = 5.0
            + self.log2_bound(log2_start, log2_start - 1.585)
            + (log2_rate + log2_reach).exp2() * LOG2_E
            + log2_reach;
        let mut order = 0;
        loop {
            let n = 2.0 * order as f64;
            let change = ((n + 1.0) * (n + 2.0)).log2() - 2.0 * (log2_circle + log2_reach);
            if order > 0 && (bound < wanted || change >= 0.0) {
                return (order, Magnitude::from_log2(bound));
            }
            (order, bound) = (order + 1, bound + change);
        }
    }

    /// h_0, …, h_(count−1), from f(Z+t) h(t) = g(Z+t) e^(−λt).
    async fn taylor_coefficients(&self, count: usize) -> Vec<Ball> {
        let [f, g] = [&self.summand.f, &self.summand.g].map(|p| self.balls(&p.shifted(&self.start)));
        let slope = self.rate(self.precision).negated();
        let mut exponential = vec![Ball::one(self.precision)];
        let mut h = Vec::with_capacity(count);
        for n in 0..count {
            let mut right = slope.integer(0);
            add_convolution(&mut right, &g, &exponential, n);
            h.push(next_of_quotient(right, &f, &h));
            exponential.push(divided(&exponential[n].times(&slope), n as i64 + 1));
            pause().await;
        }
        h
    }

    /// ∫_0^∞ h = Z Σ w_n e^ζ E_n(ζ), where r(Zs) = Σ w_n s^−n and ζ = λZ.
    async fn integral(&self, log2_rate: f64) -> Ball {
        let (count, rest) = self.expansion_length();
        let stretch = Poly::monomial(&self.start, 1);
        let [mut f, mut g] = [&self.summand.f, &self.summand.g].map(|p| self.balls(&p.compose(&stretch)));
        let zero = f[0].integer(0);
        g.resize(f.len(), zero.clone());
        f.reverse();
        g.reverse();

        // The recurrence for E_n loses at most log2(ζ^n/n!) bits.
        let log2_zeta = (log2_rate + self.start.log2()).max(0.0);
        let lost = (count as f64 * log2_zeta).min(1.5 * log2_zeta.exp2());
        let wide = if self.summand.eps.is_one() { self.precision } else { 4 * (self.precision + lost as u32 + 16) };
        let zeta = self.rate(wide).times(&Ball::enclosing(&self.start, wide));
        // For ζ = 0 the first weight meets only zeros: w_1 and ζ.
        let mut weight =
            if zeta.is_zero() { zero.clone() } else { scaled_exponential_integral(&zeta).expect("ζ > 0") };
        let (mut w, mut sum) = (vec![zero.clone()], zero.clone());
        for n in 1..count {
            w.push(next_of_quotient(g.get(n).unwrap_or(&zero).clone(), &f, &w));
            sum.add_product(&w[n], &weight);
            weight = divided(&zeta.integer(1).minus(&zeta.times(&weight)), n as i64);
            pause().await;
        }
        sum.widened(rest).times(&Ball::enclosing(&self.start, self.precision))
    }

    /// An N > m and a bound on Σ_{n≥N} |w_n|. On |z| = 2R Cauchy gives |w_n| ≤ max|r| · (2R/Z)^n.
    fn expansion_length(&self) -> (usize, Magnitude) {
        let m = self.summand.f.degree();
        if self.log2_radius == f64::NEG_INFINITY {
            return (m + 1, Magnitude::ZERO);
        }
        let log2_start = self.start.log2();
        let (first, fall) =
            (2.0 + self.log2_bound(self.log2_radius + 1.0, self.log2_radius), log2_start - self.log2_radius - 1.0);
        let wanted = self.log2_bound(log2_start, log2_start) - f64::from(self.precision);
        let count = ((first - wanted) / fall).ceil().max(m as f64 + 1.0);
        (count as usize, Magnitude::from_log2(first - count * fall))
    }

    fn balls(&self, p: &Poly) -> Vec<Ball> {
        let one = Ball::one(self.precision);
        let denom = one.big_integer(p.denom().clone());
        p.numers().iter().map(|n| one.big_integer(n.clone()).over(&denom).expect("a denominator is not 0")).collect()
    }
}

/// The next coefficient of the power series q with divisor·q = right, given the earlier ones.
fn next_of_quotient(right: Ball, divisor: &[Ball], earlier: &[Ball]) -> Ball {
    let mut rest = right.negated();
    add_convolution(&mut rest, divisor, earlier, earlier.len());
    rest.negated().over(&divisor[0]).expect("f is not 0 at Z or at ∞")
}

/// T_1, …, T_count = 1, 2, 16, 272, …, by Brent and Harvey's recurrence.
async fn tangent_numbers(count: usize) -> Vec<BigInt> {
    let mut t = vec![BigInt::ONE];
    for k in 1..count {
        t.push(&t[k - 1] * k);
    }
    for k in 1..count {
        for j in k..count {
            let carried = &t[j - 1] * (j - k);
            t[j] *= j - k + 2;
            t[j] += carried;
        }
        pause().await;
    }
    t
}
