//! The equivalent fraction whose terms are polynomials in n with integer coefficients, as the literature prints it:
//! c_n c_(n+1) a_(n+1) and c_n b_n have the same convergents, if no c_n vanishes.

use super::pattern::{Pattern, Sequence};
use crate::algebra::exact::squares::split_square;
use crate::algebra::multivariate::factor::{factors, zeros_in_n};
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::multivariate::sparse::{N, Sparse};

/// The c_n for n ≥ 1.
#[derive(Clone)]
pub struct Multipliers {
    /// Those before the formulas hold.
    pub first: Vec<Formula>,
    pub later: Sequence,
}

/// `None` where a factor c_n would vanish.
pub fn integer_form(pattern: &Pattern) -> Option<Pattern> {
    Multipliers::clearing(pattern)?.applied_to(pattern)
}

impl Multipliers {
    /// Those that give the integer form. `None` where one would vanish.
    pub fn clearing(pattern: &Pattern) -> Option<Self> {
        let from = pattern.first_a.len().max(pattern.first_b.len() + 1) as i64;
        let later = balanced(pattern, scale(pattern));
        if later.0.iter().flat_map(zeros_in_n).any(|n| n >= from.into()) {
            return None;
        }
        let mut first: Vec<Formula> = Vec::new();
        for k in 1..from {
            let (a, b) = (pattern.a_at(k)? * first.last().unwrap_or(&1.into()), pattern.b_at(k)?);
            first.push(b.denominator() * (a * b.denominator()).denominator());
        }
        Some(Self { first, later })
    }

    /// With c_0 = 1.
    fn at(&self, k: i64) -> Option<Formula> {
        if k == 0 { Some(1.into()) } else { self.first.get(k as usize - 1).cloned().or_else(|| self.later.at(k)) }
    }

    /// To a pattern with no more irregular b_k than these have c_k, and at most one more a_k.
    pub fn applied_to(&self, pattern: &Pattern) -> Option<Pattern> {
        let count = self.first.len() as i64;
        let first_a = (1..=count + 1).map(|k| Some(self.at(k - 1)? * self.at(k)? * pattern.a_at(k)?));
        let first_b = (1..=count).map(|k| Some(self.at(k)? * pattern.b_at(k)?));
        Some(Pattern {
            first_a: first_a.collect::<Option<_>>()?,
            first_b: first_b.collect::<Option<_>>()?,
            a: scaled_a(pattern, &self.later),
            b: Sequence([0, 1].map(|parity| pattern.b.class(parity) * self.later.class(parity))),
        })
    }
}

/// c_(n−1) c_n a_n.
fn scaled_a(pattern: &Pattern, scale: &Sequence) -> Sequence {
    Sequence([0, 1].map(|parity| scale.ahead(parity, -1) * scale.class(parity) * pattern.a.class(parity)))
}

/// A factor of c_n serves a_n and a_(n+1), so what their two denominators share goes first.
fn scale(pattern: &Pattern) -> Sequence {
    let mut scale = pattern.b.map(Formula::denominator);
    loop {
        let a = scaled_a(pattern, &scale);
        let Some(parity) = [0, 1].into_iter().find(|parity| !a.class(*parity).denom().is_one()) else { return scale };
        let choices = [parity, parity + 1]
            .map(|class| (class, shared(a.class(class).denom(), a.ahead(class, 1).denom(), pattern.period())));
        let fallback = (parity, a.class(parity).denom().clone().into());
        let (parity, factor) = choices.into_iter().find(|(_, factor)| *factor != 1.into()).unwrap_or(fallback);
        for class in (0..2).filter(|class| pattern.period() == 1 || *class == parity % 2) {
            scale.0[class as usize] = scale.class(class) * &factor;
        }
    }
}

/// A constant may move between the c_n of the two parities. Where it can, it makes them equal.
fn balanced(pattern: &Pattern, scale: Sequence) -> Sequence {
    let ratio = Some(scale.class(0) / scale.class(1)).filter(|ratio| ratio.as_rational().is_some());
    let mean = ratio.and_then(|ratio| Some(scale.class(1) * Quadratic::sqrt(&ratio)?.as_formula()?));
    let clears = |mean: &Formula| pattern.b.0.iter().all(|b| (b * mean).denom().is_one());
    mean.filter(clears).map_or(scale, |mean| Sequence([mean.clone(), mean]))
}

/// Their gcd. With period one, a factor that is free of n comes into each a twice, so its root will do.
fn shared(this: &Sparse, next: &Sparse, period: usize) -> Formula {
    let common = Formula::from(this.clone()) / Formula::from(Formula::new(this, next).numer().clone());
    if period == 2 { common } else { covering_root(common.numer()).into() }
}

/// A small polynomial that has each factor of p with an n, and whose square has the rest of p.
pub fn covering_root(p: &Sparse) -> Sparse {
    let (outside, inside) = split_square(&p.content());
    factors(p).into_iter().fold(Sparse::constant(outside * inside), |root, (factor, multiplicity)| {
        root * factor.pow(if factor.degree(N) == 0 { multiplicity.div_ceil(2) } else { 1 })
    })
}
