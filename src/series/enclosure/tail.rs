//! The tail Σ_{j≥0} ε^j r(Z+j), by the formulas of `corrections`, where the roots of f lie within R ≤ Z/4 of 0.

use super::corrections::{Corrections, next_of_quotient};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::elementary::{divided, scaled_exponential_integral};
use crate::algebra::approximate::magnitude::Magnitude;
use crate::algebra::exact::integer::log2;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::roots::log2_root_radius;
use crate::pace::pause;
use crate::series::centred::Centred;
use num_bigint::BigInt;
use std::f64::consts::{LN_2, LOG2_E};

pub struct Tail<'a> {
    corrections: &'a Corrections,
    log2_radius: f64,
    head: BigInt,
    /// Z.
    pub start: Rational,
}

impl<'a> Tail<'a> {
    /// The first tail of the series from z that is beyond the roots, and clear of them.
    pub fn after(corrections: &'a Corrections, z: &Rational) -> Self {
        let log2_radius = log2_root_radius(&corrections.summand.f);
        let log2_start = corrections.log2_clearance().max(log2_radius + 2.01);
        let shift = (log2_start - 40.0).max(0.0).floor();
        let least = BigInt::from((log2_start - shift).exp2() as u64 + 1) << shift as u64;
        let head = (least - z.floor()).max(BigInt::ZERO);
        Self { start: z + Rational::from(head.clone()), corrections, log2_radius, head }
    }

    /// How many terms come before the tail; exact wherever it is affordable.
    pub fn head_length(&self) -> f64 {
        self.log2_head_length().exp2().round()
    }

    pub fn log2_head_length(&self) -> f64 {
        log2(&self.head)
    }

    /// For D ≤ 21Z/32 the circle of radius D + 3t/4 about Z+t stays right of 11Z/32, and so 3Z/32 from the roots. There
    /// |r| ≤ K, and Cauchy's estimate gives ∫|h^(2M)| ≤ (2M)! K e^(λD) · 2 D^(1−2M).
    pub async fn enclose(&self) -> Ball {
        let (log2_start, bits) = (self.start.log2(), f64::from(self.corrections.precision));
        let log2_rate = self.corrections.rate(64).mid().log2();
        let log2_reach = (log2_start - 0.608).min((bits * LN_2).log2() - log2_rate - 1.0);
        let factor = self.log2_bound(log2_start, log2_start - 3.416)
            + (log2_rate + log2_reach).exp2() * LOG2_E
            + 1.0
            + log2_reach;
        let (order, remainder) =
            self.corrections.order(log2_reach, self.log2_bound(log2_start, log2_start) - bits - factor);
        let sum = self.corrections.at(&self.start, order).await.widened(Magnitude::from_log2(factor + remainder));
        if self.corrections.alternates() { sum } else { sum.plus(&self.integral(log2_rate).await) }
    }

    /// log2 of Σ|g_i| ρ^i / (|lead f| δ^m), which bounds |r(z)| where |z| ≤ ρ and z is δ from every root.
    fn log2_bound(&self, log2_size: f64, log2_distance: f64) -> f64 {
        let Centred { f, g, .. } = &self.corrections.summand;
        g.log2_bound(log2_size) - f.leading().log2() - f.degree() as f64 * log2_distance
    }

    /// ∫_0^∞ h = Z Σ w_n e^ζ E_n(ζ), where r(Zs) = Σ w_n s^−n and ζ = λZ.
    async fn integral(&self, log2_rate: f64) -> Ball {
        let (count, rest) = self.expansion_length();
        let stretch = Poly::monomial(&self.start, 1);
        let [mut f, mut g] = [&self.corrections.summand.f, &self.corrections.summand.g]
            .map(|p| self.corrections.balls(&p.compose(&stretch)));
        let zero = f[0].integer(0);
        g.resize(f.len(), zero.clone());
        f.reverse();
        g.reverse();

        // The recurrence for E_n loses at most log2(ζ^n/n!) bits.
        let log2_zeta = (log2_rate + self.start.log2()).max(0.0);
        let lost = (count as f64 * log2_zeta).min(1.5 * log2_zeta.exp2());
        let wide = if self.corrections.summand.eps.is_one() {
            self.corrections.precision
        } else {
            4 * (self.corrections.precision + lost as u32 + 16)
        };
        let zeta = self.corrections.rate(wide).times(&Ball::enclosing(&self.start, wide));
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
        sum.widened(rest).times(&Ball::enclosing(&self.start, self.corrections.precision))
    }

    /// An N > m and a bound on Σ_{n≥N} |w_n|. On |z| = 2R Cauchy gives |w_n| ≤ max|r| · (2R/Z)^n.
    fn expansion_length(&self) -> (usize, Magnitude) {
        let m = self.corrections.summand.f.degree();
        if self.log2_radius == f64::NEG_INFINITY {
            return (m + 1, Magnitude::ZERO);
        }
        let log2_start = self.start.log2();
        let (first, fall) =
            (2.0 + self.log2_bound(self.log2_radius + 1.0, self.log2_radius), log2_start - self.log2_radius - 1.0);
        let wanted = self.log2_bound(log2_start, log2_start) - f64::from(self.corrections.precision);
        let count = ((first - wanted) / fall).ceil().max(m as f64 + 1.0);
        (count as usize, Magnitude::from_log2(first - count * fall))
    }
}
