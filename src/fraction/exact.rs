//! A limit that is rational or infinite, decided exactly.

use super::levels::{Convergents, Levels};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::interpolate::exact_function;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::proof::growth::classes::{Class, falls};
use crate::proof::growth::contraction::{formula, shifted, whole};
use crate::proof::growth::order::Order;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// The most degree, above and below together, of a formula that is fitted to the tails.
const TAIL_DEGREE: usize = 40;
/// The most bits of a ball in which a rational is sought.
const SHORT_BITS: u32 = 192;

#[derive(Clone, Debug, PartialEq)]
pub struct Exact {
    /// `None` for ∞.
    pub value: Option<Rational>,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// It is the convergent of this index: the last, or one of a class in which they are constant.
    Convergent(usize),
    /// The solution p − value·q, or q for ∞, is minimal: along the first class its Y_(m+1)/Y_m is this for large m.
    Hypergeometric(Quotient),
}

/// `None` if it is too long.
pub async fn convergent(levels: &Levels, k: usize) -> Option<Exact> {
    if levels.bits(k) > limits::FRACTION_EXACT_BITS as f64 {
        return None;
    }
    let [_, _, p, q] = Convergents::new(levels).at(k).await.clone();
    Some(Exact { value: (!q.is_zero()).then(|| Rational::new(p, q)), reason: Reason::Convergent(k) })
}

/// Proves that the limit is this value, if the tails that it leaves are a rational function along the class.
pub async fn confirmed(levels: &Levels, class: &Class, value: Option<Rational>) -> Option<Exact> {
    let (contraction, mut convergents) = (&class.contraction, Convergents::new(levels));
    let (above, below) = value.as_ref().map_or((BigInt::ONE, BigInt::ZERO), |r| (r.numer().clone(), r.denom().clone()));
    let first = contraction.reaching(levels.irregular());
    let ms = first..first + TAIL_DEGREE + 8;
    if levels.bits(contraction.index(ms.end)) > limits::FRACTION_EXACT_BITS as f64 {
        return None;
    }
    let mut points = Vec::new();
    for m in ms {
        let [p_before, q_before, p, q] = convergents.at(contraction.index(m)).await;
        let [before, now] = [(p_before, q_before), (p, q)].map(|(p, q)| p * &below - q * &above);
        points.extend((!before.is_zero()).then(|| (whole(m), Rational::new(-now, before))));
    }
    let fitted = exact_function(&points, TAIL_DEGREE)?;
    let tail = Quotient::new(&Poly::new(&fitted.numer), &Poly::new(&fitted.denom));
    // The block is invertible at every m, so a formula that it maps to itself gives every tail if it gives one.
    let ([a, b, c, d], next) = (&contraction.block, shifted(&tail, 1));
    let is_tail = points.iter().any(|point| fitted.passes_through(point)) && &tail * (c * &next + d) == a * &next + b;
    let ratio = d - b.over(&tail)?;
    let is_minimal = !ratio.is_zero() && falls(&Order::of_product(&formula(&ratio)).over(&class.dominant));
    (is_tail && is_minimal).then_some(Exact { value, reason: Reason::Hypergeometric(ratio) })
}

/// A rational in the ball that is too short to be there by chance.
pub fn short_rational(ball: &Ball) -> Option<Rational> {
    if !ball.excludes_zero() {
        return Some(Rational::ZERO);
    }
    let ball = ball.with_precision(ball.precision().min(SHORT_BITS));
    let bits = ball.accuracy().min(ball.precision().into()) as u64;
    let (mut above, mut below) = (ball.mid().doubled(2 * bits as i64).floor(), BigInt::ONE << (2 * bits));
    let [mut p_before, mut q_before, mut p, mut q] = [0, 1, 1, 0].map(BigInt::from);
    while !below.is_zero() {
        let (quotient, rest) = above.div_mod_floor(&below);
        (p_before, q_before, p, q) = (p.clone(), q.clone(), &quotient * p + p_before, quotient * q + q_before);
        (above, below) = (below, rest);
        let candidate = Rational::new(p.clone(), q.clone());
        if candidate.bits() + 16 > bits {
            break;
        }
        if !ball.minus(&Ball::enclosing(&candidate, ball.precision())).excludes_zero() {
            return Some(candidate);
        }
    }
    None
}
