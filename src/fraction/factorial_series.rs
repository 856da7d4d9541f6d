//! The minimal solution of Δ²z = G z, where G = γ/m² + … is rational, by a series with a bound on its rest.
//!
//! With φ_s = Γ(m)/Γ(m+s) we have Δφ_s = −s φ_(s+1) and (m+s) φ_(s+1) = φ_s. Let G = g/p, with p monic of degree d. Then
//! (p Δ² − g) φ_s = Σ_(l≤d) w_l(s) φ_(s+2−d+l), with polynomials w_l and w_0 = s(s+1) − γ. For the larger root σ of w_0,
//! the sum Z of c_j φ_(σ+j) over j < M can so be made to leave only R = Σ_(l<d) R_l φ_(S+2−d+l), where S = σ + M.
//!
//! The bound. Z + ε is a solution if Δ²ε = G ε − R/p. If |Δ²ε| ≤ κ φ_(S+2) from m on, summing twice from ∞ gives
//! |Δε| ≤ κ φ_(S+1)/(S+1) and |ε| ≤ κ φ_S/(S(S+1)). So the right side is a contraction in this norm, by the factor
//! sup m²|G| · (1/S + 1/m)². Where that is at most 1/2, there is a solution with κ ≤ 2 sup |R/(p φ_(S+2))|. It is
//! asymptotic to m^−σ, so it is the minimal one.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::functions::sqrt;
use crate::algebra::approximate::magnitude::Magnitude;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::{Field, shift};
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::pace::pause;
use crate::proof::growth::contraction::{shifted, whole};

/// At m = 16 M the term M is about 2^(−5M). From m = d M on, the radii of the terms do not grow.
const STEPS_FOR_A_TERM: usize = 16;
const BITS_OF_A_TERM: usize = 5;
/// Beyond one for each bit, for a large γ.
const SPARE_TERMS: i64 = 2000;
/// A double holds it exactly.
const MOST_LEAD: f64 = 1e15;

/// Its m is the caller's plus `lead`, which brings poles that lie far to the left back to 0.
pub struct FactorialSeries {
    lead: i64,
    gap: Quotient,
    sigma: Ball,
    /// The coefficients in j of w_l(σ + j).
    weights: Vec<Vec<Ball>>,
}

impl FactorialSeries {
    /// `None` unless G = O(1/m²), with γ ≥ −1/4 and a degree within the limit.
    pub async fn new(gap: &Quotient, precision: u32) -> Option<Self> {
        let d = gap.denom.degree();
        if (!gap.is_zero() && gap.numer.degree() + 2 > d) || d > limits::FRACTION_SERIES_DEGREE {
            return None;
        }
        let lead = if d == 0 { 0 } else { (-gap.denom.centroid()).to_f64().clamp(0.0, MOST_LEAD) as i64 };
        let gap = shifted(gap, -lead);
        let Quotient { numer: g, denom: p } = &gap;
        let square = g.coefficient(d.saturating_sub(2)) + Rational::new(1, 4);
        let [square, half] = [square, Rational::new(1, 2)].map(|r| Ball::enclosing(&r, precision));
        let sigma = if square.is_zero() { square } else { sqrt(&square)? }.minus(&half);
        // With x = m + s + 1, (p Δ² − g) φ_s = φ_(s+2) (s(s+1) p − x(x−1) g), and x(x−1)⋯(x−i+1) φ_(s+2) = φ_(s+2−i).
        // So the w are the coefficients of Newton's series in x.
        let mut differences = Vec::new();
        for x in 0..=d as i64 {
            let m = Poly::linear(&(-1).into(), &(x - 1).into());
            let rising = Poly::x() * Poly::x_plus(&Rational::ONE);
            differences.push(rising * p.compose(&m) - g.compose(&m).scaled(&(x * (x - 1)).into()));
            pause().await;
        }
        let mut weights = Vec::new();
        for i in 1..=d + 1 {
            let in_s = differences[0].coefficients().iter().map(|c| Ball::enclosing(c, precision)).collect();
            weights.insert(0, shift(in_s, &sigma));
            differences = differences.windows(2).map(|pair| (&pair[1] - &pair[0]).scaled(&whole(i).recip())).collect();
            pause().await;
        }
        Some(Self { lead, gap, sigma, weights })
    }

    /// An m at which so many bits are likely to be had, at least cost.
    pub fn least_start(&self, bits: u32) -> usize {
        let start = STEPS_FOR_A_TERM.max(self.weights.len()) * (bits as usize / BITS_OF_A_TERM + 2);
        (start as i64 - self.lead).max(0) as usize
    }

    /// z_(m+1)/z_m, for an m that is at least `least_start`. `None` unless the rest falls below 2^−bits/m of the sum:
    /// the ratios of all solutions are within about 1/m of each other.
    pub async fn ratio(&self, m: usize, bits: u32) -> Option<Ball> {
        let (Quotient { numer: g, denom: p }, d, m) = (&self.gap, self.gap.denom.degree(), m as i64 + self.lead);
        let log2_m = (m as f64).log2();
        let over_leading = |p: &Poly| p.log2_bound(log2_m) - d as f64 * log2_m;
        // Then |p| ≥ m^d/2 from m on.
        if over_leading(&(p - Poly::monomial(&Rational::ONE, d))) > -1.01 {
            return None;
        }
        let (log2_gap, most_sigma) = (over_leading(g) + 2.0 * log2_m + 1.0, self.sigma.bound().log2().exp2());
        let [zero, one, start] = [0, 1, m].map(|n| self.sigma.integer(n));
        // φ is taken over φ_σ(m).
        let (mut sum, mut slope, mut phi, mut rest) =
            (zero.clone(), zero.clone(), one.clone(), vec![zero.clone(); d + 1]);
        for j in 0..(m / 4).min(i64::from(bits) + SPARE_TERMS) {
            let (place, first) = (one.integer(j), rest.remove(0));
            let c = if j == 0 { one.clone() } else { first.negated().over(&place.substitute(&self.weights[0]))? };
            for (coefficient, weight) in rest.iter_mut().zip(&self.weights[1..]) {
                coefficient.add_product(&c, &place.substitute(weight));
            }
            rest.push(zero.clone());
            let s = self.sigma.plus(&place);
            sum.add_product(&c, &phi);
            phi = phi.over(&s.plus(&start))?;
            slope.add_product(&c.times(&s), &phi);
            pause().await;

            // Now M = j + 1, so S ≥ j + 1/2. Each (m + S + 1)^(d−l)/m^d falls with m, and S(S+1) ≥ 1 for j ≥ 1.
            let contraction = log2_gap + 2.0 * (1.0 / (j as f64 + 0.5) + 1.0 / m as f64).log2();
            let reach = ((m + j + 2) as f64 + most_sigma).log2();
            let part =
                |(l, r): (usize, &Ball)| r.bound() * Magnitude::from_log2((d - l) as f64 * reach - d as f64 * log2_m);
            let kappa = rest.iter().enumerate().map(part).fold(Magnitude::ZERO, |sum, part| sum + part);
            let error = kappa * Magnitude::from_log2(2.0) * phi.bound();
            if j >= 1 && contraction < -1.01 && error.log2() < sum.mid().log2() - log2_m - f64::from(bits) {
                return Some(one.minus(&slope.widened(error).over(&sum.widened(error))?));
            }
        }
        None
    }
}
