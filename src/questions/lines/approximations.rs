//! r(n, k) = (the first n terms of S(x₀)) + ε^n p_k/q_k at x = x₀ + nh, with its error. For k = 0 nothing is added.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::integer::log2;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::lab::{ExactConvergent, Lab};
use crate::analysis::precision::{raised, rung};
use crate::analysis::value::Value;
use crate::limits::{HEAD_BITS, HEAD_TERMS};
use crate::pace::pause;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;
use std::f64::consts::LOG10_2;

const DIGITS: usize = 6;

/// The limit is addend + factor·tail(x). A number is its own limit, wherever the table starts.
#[derive(Clone)]
pub struct Start {
    pub x: Rational,
    /// r_0.
    pub addend: Rational,
    factor: Rational,
    /// The sum of the polynomial part, which the addend holds.
    polynomial: Poly,
}

impl Start {
    /// `None` if the terms of a number before x are too many to add up.
    pub fn new(sum: &Sum, x: Rational) -> Option<Self> {
        let (first, addend, factor) = sum.in_terms_of_tail(&x);
        let (addend, factor) = if first == x { (addend, factor) } else { sum.split_at(&x, HEAD_TERMS, HEAD_BITS)? };
        let polynomial = if sum.number.is_some() { sum.b0.clone() } else { &sum.b0 - &sum.offset };
        Some(Self { x, addend, factor, polynomial })
    }

    /// r_n, given that of the tail alone.
    pub fn whole(&self, r: &Rational) -> Rational {
        &self.addend + &self.factor * r
    }
}

/// Down the rows of the table of the tail.
pub struct Walk<'a> {
    lab: &'a Lab,
    start: &'a Start,
    n: usize,
    pub x: Rational,
    head: Rational,
    weight: Rational,
    convergent: ExactConvergent,
}

impl<'a> Walk<'a> {
    /// At n = 0. No term from the start on may be a pole.
    pub fn new(lab: &'a Lab, start: &'a Start) -> Self {
        let (x, convergent) = (start.x.clone(), ExactConvergent::new(&start.x));
        Self { lab, start, n: 0, x, head: Rational::ZERO, weight: Rational::ONE, convergent }
    }

    /// r(n, k) of the tail alone; `None` where q_k(x) = 0. Neither n may fall from call to call, nor k within a row.
    pub async fn at(&mut self, (n, k): (usize, usize)) -> Result<Option<Rational>, Obstacle> {
        let series = &self.lab.series;
        while self.n < n {
            if !series.g().is_zero() {
                self.head = &self.head + &self.weight * series.g().at(&self.x) / series.f().at(&self.x);
            }
            (self.n, self.weight) = (self.n + 1, &self.weight * series.eps_at(&self.x));
            self.x = &self.x + series.step();
            self.convergent = ExactConvergent::new(&self.x);
            pause().await;
        }
        let rest =
            if k == 0 { Some(-self.start.polynomial.at(&self.x)) } else { self.convergent.at(self.lab, k).await? };
        Ok(rest.map(|rest| &self.head + &self.weight * rest))
    }

    /// (c, d) such that the limit is c + d·tail(x), in the row that it has reached.
    pub fn split(&self) -> (Rational, Rational) {
        (self.start.whole(&self.head), &self.start.factor * &self.weight)
    }
}

pub struct Approximation {
    pub n: usize,
    /// In lowest terms; `None` where q_n(x) = 0.
    pub r: Option<String>,
    /// The limit less r_n.
    pub error: Value,
    /// δ = −log|error|/log(denominator) − 1.
    pub delta: Option<f64>,
}

/// Visits r_1, …, r_count, where `cell` gives the place of each in the table.
pub async fn approximations(
    lab: &Lab,
    start: &Start,
    cell: impl Fn(usize) -> (usize, usize),
    count: usize,
    mut visit: impl FnMut(Approximation),
) -> Result<(), Obstacle> {
    let (mut walk, mut precision) = (Walk::new(lab, start), rung(0.0));
    for n in 1..=count {
        let r = walk.at(cell(n)).await?;
        let error = match &r {
            Some(r) => distance(lab, start, r, (n, count), &mut precision).await?,
            None => Value::Undefined,
        };
        let r = r.map(|r| start.whole(&r));
        let log10_denominator = r.as_ref().filter(|r| !r.is_integer()).map(|r| log2(r.denom()) * LOG10_2);
        let delta = error.log10().zip(log10_denominator).map(|(error, denominator)| -error / denominator - 1.0);
        visit(Approximation { n, r: r.map(|r| r.to_string()), error, delta });
    }
    Ok(())
}

/// factor·(S(x) − r), raising the precision as far as twice the size of r, past which only a bound is given.
pub async fn distance(
    lab: &Lab,
    Start { x, factor, .. }: &Start,
    r: &Rational,
    (n, count): (usize, usize),
    precision: &mut u32,
) -> Result<Value, Obstacle> {
    if let Some(sum) = lab.rational_sum(x, 0).await? {
        return Ok(Value::of_rational(&((sum - r) * factor), DIGITS));
    }
    loop {
        let error = lab
            .sum(x, *precision)
            .await?
            .minus(&Ball::enclosing(r, *precision))
            .times(&Ball::enclosing(factor, *precision));
        if Value::of_ball(&error, DIGITS).is_some() || u64::from(*precision) > 2 * r.bits() + 1000 {
            return Ok(Value::best_of_ball(&error, DIGITS));
        }
        *precision = raised(*precision, 0.0, n, count)?;
    }
}
