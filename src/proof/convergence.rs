//! The hypotheses under which a fraction with a proved general term equals its sum.
//! docs/method/proofs.md has the argument.

use super::growth::order::{Edge, Order};
use super::growth::signs::Signs;
use super::growth::{Growth, courses};
use super::pattern::{Certificate, Pattern};
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::series::equation::Equation;
use crate::series::region::Region;

/// The hypothesis that could not be checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Undecided {
    Asymptotics,
    Remainder,
    LargeX,
}

/// Why the tails of the fraction are small for large x and k.
#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    /// All a_k and b_k are positive.
    Positive,
    /// The b_k are, and −4 a_(k+1) < b_k b_(k+1).
    Worpitzky,
}

/// N_k = A_(k+1) ν_k along the indices of the growth, which n counts.
pub struct Remainder {
    /// Of A_(k+1) = a_1⋯a_(k+1).
    pub product: Order,
    /// ν_k = O(n^this).
    pub degree: i64,
    /// N_k/(w(x) w(x+h)) = O(this), with w the dominant solution.
    pub relative: Order,
}

pub struct Convergence {
    pub edge: Edge,
    pub growth: Growth,
    pub remainder: Remainder,
    pub bound: Bound,
    /// Polynomials in the parameters that were taken not to be 0.
    pub assumed: Vec<Formula>,
}

/// For a pattern whose certificate is checked, and in which no a_k vanishes.
pub fn convergence(
    equation: &Equation,
    region: &Region,
    pattern: &Pattern,
    certificate: &Certificate,
) -> Result<Convergence, Undecided> {
    let along = |parity: Option<i64>| {
        let signs = Signs::new(region, &equation.eps);
        for formula in [&pattern.a, &pattern.b, &certificate.nu].into_iter().flat_map(|sequence| &sequence.0) {
            signs.assume_regular(&formula.denominator().leading(N)).ok_or(Undecided::Asymptotics)?;
        }
        let growth = Growth::along(pattern, parity, &signs).ok_or(Undecided::Asymptotics)?;
        let remainder = remainder(equation, pattern, certificate, &growth);
        let edges = remainder.relative.falls(&signs).map(|edge| [growth.solutions.edge.clone(), edge]);
        let edge = edges.and_then(|edges| higher(edges, &signs)).ok_or(Undecided::Remainder)?;
        let bound = bound(pattern, &signs).ok_or(Undecided::LargeX)?;
        Ok(Convergence { edge, growth, remainder, bound, assumed: signs.into_assumed() })
    };
    let mut outcomes = courses(pattern).into_iter().map(along);
    let first = outcomes.next().expect("there is a course");
    first.or_else(|undecided| outcomes.next().unwrap_or(Err(undecided)))
}

fn remainder(
    equation: &Equation,
    pattern: &Pattern,
    Certificate { nu, .. }: &Certificate,
    growth: &Growth,
) -> Remainder {
    let (a, dominant) = (&pattern.a, &growth.solutions.dominant);
    let (gain, degree) = match growth.between.as_ref().map(|between| between.parity) {
        None => (a.along(None, 2), nu.class(0).degree(N).max(nu.class(1).degree(N))),
        Some(parity) => (a.along(Some(parity), 2) * a.along(Some(parity), 3), nu.class(parity).degree(N)),
    };
    let (product, next) = (Order::of_product(&gain), dominant.at(&equation.next(&Formula::letter(X))));
    Remainder { relative: product.times(&Order::power(degree)).over(&dominant.times(&next)), product, degree }
}

/// `None` if they cannot be compared.
fn higher(edges: [Edge; 2], signs: &Signs) -> Option<Edge> {
    match edges {
        [Some(first), Some(second)] => Some(Some(if signs.of(&first - &second)?.is_lt() { second } else { first })),
        [first, second] => Some(first.or(second)),
    }
}

fn bound(pattern: &Pattern, signs: &Signs) -> Option<Bound> {
    let for_both =
        |formula: &dyn Fn(i64) -> Formula| [0, 1].into_iter().all(|parity| signs.is_positive_far_out(&formula(parity)));
    match for_both(&|parity| pattern.b.class(parity).clone()) {
        true if for_both(&|parity| pattern.a.class(parity).clone()) => Some(Bound::Positive),
        true if for_both(&|parity| worpitzky_margin(pattern, parity)) => Some(Bound::Worpitzky),
        _ => None,
    }
}

/// b_n b_(n+1) + 4 a_(n+1).
pub fn worpitzky_margin(pattern: &Pattern, parity: i64) -> Formula {
    pattern.b.class(parity) * pattern.b.ahead(parity, 1) + Formula::from(4) * pattern.a.ahead(parity, 1)
}
