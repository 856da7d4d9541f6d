//! The two solutions of y_(n+1) = B(n) y_n + C(n) y_(n−1).
//!
//! Unless B² outgrows C, the substitution y_n = (n−1)!^μ z_n makes it z_(n+1) = P z_n + Q z_(n−1), where P and Q are
//! series in 1/n and Q_0 ≠ 0. That has the expansions of Birkhoff and Adams (DLMF §2.9).

use super::order::{Edge, Order, expansion};
use super::signs::Signs;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::multivariate::sparse::N;

/// By the roots of ρ² = P_0 ρ + Q_0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    Distinct,
    /// With P_1 ρ + Q_1 = 0.
    Double,
    /// Any other double root.
    Stretched,
    /// There is no such equation, since B² outgrows C. Then P and Q are B and C, each over its power of n.
    Outgrown,
}

#[derive(Clone, Debug)]
pub struct Solutions {
    pub case: Case,
    /// The coefficients of 1, 1/n and 1/n² in P and in Q.
    pub p: [Formula; 3],
    pub q: [Formula; 3],
    pub minimal: Order,
    pub dominant: Order,
    /// Of the x at which the dominant one is so.
    pub edge: Edge,
}

/// `None` unless one solution is seen to be minimal on a half-line of x, and deg C is even or below 2 deg B.
/// The caller sees to it that the denominators keep their degrees in n.
pub fn solutions(b: &Formula, c: &Formula, signs: &Signs) -> Option<Solutions> {
    signs.assume_regular(&c.leading(N))?;
    let mu = c.degree(N) / 2;
    let (p, q, case, first, second);
    if 2 * b.degree(N) > c.degree(N) || b.is_zero() {
        signs.assume_regular(&b.leading(N))?;
        [p, q] = [b, c].map(|formula| expansion(formula, formula.degree(N)));
        (case, [first, second]) = (Case::Outgrown, outgrown(b, c));
    } else if 2 * mu == c.degree(N) {
        [p, q] = without_factorials(b, c, mu);
        (case, [first, second]) = balanced(mu, &p, &q, signs)?;
    } else {
        return None;
    }
    let ranked = |minimal: &Order, dominant: &Order| {
        let edge = minimal.over(dominant).falls(signs)?;
        Some(Solutions { case, p: p.clone(), q: q.clone(), minimal: minimal.clone(), dominant: dominant.clone(), edge })
    };
    ranked(&first, &second).or_else(|| ranked(&second, &first))
}

/// Two solutions of equal size, whose quotient has no limit.
#[derive(Clone, Debug)]
pub struct Tie {
    pub kind: Rivals,
    /// The power of the factorial.
    pub mu: i64,
    pub p: [Formula; 3],
    pub q: [Formula; 3],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rivals {
    ComplexRoots,
    /// With one exponent.
    OppositeRoots,
    /// Of a double root.
    ImaginaryStretches,
    ComplexExponents,
}

/// Why no solution is minimal, for formulas in n alone. `None` if one is, or if deg C is odd.
pub fn tie(b: &Formula, c: &Formula) -> Option<Tie> {
    let mu = c.degree(N) / 2;
    if 2 * mu != c.degree(N) || (!b.is_zero() && b.degree(N) > mu) {
        return None;
    }
    let [p, q] = without_factorials(b, c, mu);
    let is_negative = |number: Formula| number.numer().is_negative();
    let discriminant = p[0].pow(2) + Formula::from(4) * &q[0];
    let kind = if discriminant.is_zero() {
        match about_double_root(&p, &q) {
            [first_order, ..] if !first_order.is_zero() => {
                is_negative(first_order).then_some(Rivals::ImaginaryStretches)
            }
            [_, second_order, mean] => is_negative(mean.pow(2) + second_order).then_some(Rivals::ComplexExponents),
        }
    } else if is_negative(discriminant) {
        Some(Rivals::ComplexRoots)
    } else {
        (p[0].is_zero() && p[1].is_zero()).then_some(Rivals::OppositeRoots)
    };
    Some(Tie { kind: kind?, mu, p, q })
}

/// P and Q.
fn without_factorials(b: &Formula, c: &Formula, mu: i64) -> [[Formula; 3]; 2] {
    let n = Formula::letter(N);
    [expansion(b, mu), expansion(&(c / (&n * n.shifted(N, -1)).pow(mu)), 0)]
}

/// (P_i ρ + Q_i)/ρ² for i = 1 and 2, and (1 − Q_1/ρ²)/2.
fn about_double_root(p: &[Formula; 3], q: &[Formula; 3]) -> [Formula; 3] {
    let root = &p[0] / Formula::from(2);
    let [first_order, second_order] = [1, 2].map(|i| (&p[i] * &root + &q[i]) / root.pow(2));
    [first_order, second_order, (Formula::from(1) - &q[1] / root.pow(2)) / Formula::from(2)]
}

/// The dominant w has w_(n+1)/w_n = B(n) + C(n)/B(n−1) + …, and the minimal u has u_(n+1)/u_n ~ −C(n+1) w_(n+1)/w_(n+2).
fn outgrown(b: &Formula, c: &Formula) -> [Order; 2] {
    let ratio = b + c / b.shifted(N, -1);
    [Order::of_product(&(-c / &ratio).shifted(N, 1)), Order::of_product(&ratio)]
}

fn balanced(mu: i64, p: &[Formula; 3], q: &[Formula; 3], signs: &Signs) -> Option<(Case, [Order; 2])> {
    let (two, discriminant) = (Formula::from(2), p[0].pow(2) + Formula::from(4) * &q[0]);
    if !discriminant.is_zero() {
        signs.assume_regular(&discriminant)?;
        let roots = about(&p[0] / &two, Quadratic::sqrt(&(discriminant / two.pow(2)))?);
        return Some((Case::Distinct, roots.map(|root| distinct(mu, p, q, root))));
    }
    let root = &p[0] / &two;
    let with_exponent = |alpha: Quadratic| Order::of_steps(mu, (&root).into(), alpha);
    let [first_order, second_order, mean] = about_double_root(p, q);
    if first_order.is_zero() {
        // §2.9(ii): the α are the roots of ρ² α(α−1) + Q_1 α = P_2 ρ + Q_2. If they are one, a logarithm tells them apart.
        let spread = Quadratic::sqrt(&(mean.pow(2) + second_order))?;
        let [first, second] = about(mean, spread.clone()).map(with_exponent);
        return Some((Case::Double, [Order { logarithm: spread.is_zero().into(), ..first }, second]));
    }
    // §2.9(ii): z_n ~ ρ^n exp(κ√n) n^α, with κ² = 4(P_1 ρ + Q_1)/ρ² and α = 1/4 − Q_1/(2ρ²).
    let stretches = about(0.into(), Quadratic::sqrt(&(first_order * two.pow(2)))?);
    let alpha = Quadratic::from(mean - two.pow(-2));
    Some((Case::Stretched, stretches.map(|stretch| Order { stretch, ..with_exponent(alpha.clone()) })))
}

/// §2.9(i): α = (P_1 ρ + Q_1)/(ρ² + Q_0).
fn distinct(mu: i64, p: &[Formula; 3], q: &[Formula; 3], root: Quadratic) -> Order {
    let [p1, q0, q1] = [&p[1], &q[0], &q[1]].map(Quadratic::from);
    let alpha = (p1 * &root + q1) / (&root * &root + q0);
    Order::of_steps(mu, root, alpha)
}

/// mean ± spread.
fn about(mean: Formula, spread: Quadratic) -> [Quadratic; 2] {
    [Quadratic::from(&mean) + &spread, Quadratic::from(mean) - spread]
}
