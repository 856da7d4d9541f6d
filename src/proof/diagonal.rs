//! The fraction whose convergents are Apéry's diagonal r_n, derived from the certificate of the general term.
//!
//! Write each convergent of the tail, with the terms before x added, as a vector v_k = (numerator, denominator).
//! Then det(v_i, v_j⁺) is N_n, F_n or the like, up to a factor that is free of i and j. So the certificate gives
//! the matrix that takes (v_n, v_(n−1)) at x_n to (v_(n+1), v_n) at x_(n+1), and two of those give a recurrence
//! for the diagonal.

use super::growth::Growth;
use super::integer_form::integer_form;
use super::pattern::{Certificate, Pattern, Sequence};
use super::theorem::{Limit, Theorem};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::pace::pause;

/// The most degree times bits that a formula of the certificate may have along the diagonal.
const MOST_SIZE: u64 = 20_000;
/// The last n at which the recurrence may degenerate.
pub const LAST_SINGULAR: i64 = 30;
/// The r_n beyond the first ones, against which the derivation is checked.
const CHECKED: usize = 6;

/// Why no fraction is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Absence {
    NoGeneralTerm,
    /// The fraction of the series does.
    Ends,
    TooLarge,
    /// Some r_n is undefined or equals one of the two before it, or the recurrence degenerates late.
    Singular,
}

/// ρ_n = a_n/(b_(n−1) b_n), which equivalent fractions share.
pub struct Ratios {
    pub formulas: Sequence,
    /// They hold from this n on.
    pub from: usize,
}

impl Ratios {
    /// For the diagonal along x_n = start + nh, which must meet no pole.
    pub async fn new(theorem: &Theorem, start: &Rational) -> Result<Self, Absence> {
        let proof = theorem.proof.as_ref().map_err(|_| Absence::NoGeneralTerm)?;
        if matches!(proof.limit, Limit::Ends(_)) {
            return Err(Absence::Ends);
        }
        let (Pattern { a, b, .. }, Certificate { from, nu, f, .. }) =
            (&theorem.term.pattern, &proof.checked.certificate);
        let step = &theorem.equation.step;
        let is_small = [a, b, nu, f]
            .iter()
            .flat_map(|sequence| &sequence.0)
            .all(|formula| fits(formula, start.bits() + step.bits()));
        if !is_small {
            return Err(Absence::TooLarge);
        }

        // The member n + shift at x_n.
        let x = Formula::letter(N) * Formula::from(step) + Formula::from(start);
        let along = |sequence: &Sequence, shift: i64| {
            each(&|parity| sequence.ahead(parity, shift).at(X, &x).expect("no denominator has an x"))
        };
        let (a, next_b) = (along(a, 1), along(&b.map(|b| theorem.equation.next(b)), 1));
        let [earlier_nu, nu, f, later_f] = [along(nu, -1), along(nu, 0), along(f, 0), along(f, 1)];
        pause().await;
        // v_(n+1)⁺ = α v_n + β v_(n−1) and v_n⁺ = f v_n + δ v_(n−1), up to one factor.
        let alpha = each(&|n| next_b.class(n) * f.class(n) + a.class(n) * earlier_nu.class(n));
        let [beta, delta] = [&later_f, &nu].map(|factor| each(&|n| -&(a.class(n) * factor.class(n))));
        let last = last_zero(&beta)?;
        pause().await;
        // Without v_(n−1), the diagonal u_n = v_n(x_n) has u_n = B_n u_(n−1) + C_n u_(n−2).
        let growth = each(&|n| beta.ahead(n, -1) / beta.ahead(n, -2));
        let forward = each(&|n| alpha.ahead(n, -1) + growth.class(n) * delta.ahead(n, -2));
        pause().await;
        let minus_determinant = each(&|n| beta.class(n) * f.class(n) - alpha.class(n) * delta.class(n));
        let back = each(&|n| growth.class(n) * minus_determinant.ahead(n, -2));
        pause().await;
        let last = last.max(last_zero(&forward)?);
        pause().await;
        let formulas = each(&|n| back.class(n) / forward.ahead(n, -1) / forward.class(n));
        // ρ_n takes the matrices from n − 3 on.
        Ok(Self { formulas, from: (*from).max(last + 1) as usize + 3 })
    }

    /// The last n whose r_n `fraction` needs.
    pub fn needs(&self) -> usize {
        self.from + CHECKED
    }

    /// With integer polynomials for terms, such that r_n = r_0 + its nth convergent for every n. `r` starts at r_0.
    pub fn fraction(&self, r: &[Rational]) -> Option<Pattern> {
        let first =
            (1..=self.needs()).map(|n| Some((Formula::from(&ratio(r, n)?), 1.into()))).collect::<Option<_>>()?;
        let mut pattern = Pattern::after(first, self.formulas.clone(), each(&|_| 1.into()));
        if pattern.first_a.len() >= self.from {
            return None;
        }
        integer_form(&pattern).or_else(|| {
            // A formula has a pole at the last irregular term, so that b_n is irregular too.
            pattern.first_b = vec![1.into(); pattern.first_a.len()];
            integer_form(&pattern)
        })
    }

    /// Of the fraction, if it does not end.
    pub fn growth(&self) -> Option<Growth> {
        Growth::of(&Pattern::after(Vec::new(), self.formulas.clone(), each(&|_| 1.into())))
    }
}

fn each(formula: &dyn Fn(i64) -> Formula) -> Sequence {
    Sequence([formula(0), formula(1)])
}

/// Whether the formula stays within `MOST_SIZE` when x is a linear form of so many bits.
fn fits(formula: &Formula, bits: u64) -> bool {
    [formula.numer(), formula.denom()].iter().all(|p| {
        let [in_x, in_n] = [X, N].map(|letter| p.degree(letter) as u64);
        (in_x + in_n + 1) * (p.height() + in_x * bits) <= MOST_SIZE
    })
}

/// The last n > 0 at which the sequence is 0, or else 0.
fn last_zero(sequence: &Sequence) -> Result<i64, Absence> {
    if sequence.0.iter().any(Formula::is_zero) {
        return Err(Absence::Singular);
    }
    let last = sequence.zeros().into_iter().max().unwrap_or_default();
    i64::try_from(last).ok().filter(|last| *last <= LAST_SINGULAR).ok_or(Absence::Singular)
}

/// a_n of the fraction with every b_n = 1 that has the convergents r_n − r_0; `None` if there is no such fraction.
fn ratio(r: &[Rational], n: usize) -> Option<Rational> {
    let gap = |later: usize, earlier: usize| &r[n - later] - &r[n - earlier];
    match n {
        1 => Some(gap(0, 1)),
        2 => gap(1, 0).over(&gap(0, 2)),
        _ => (gap(1, 0) * gap(2, 3)).over(&(gap(0, 2) * gap(1, 3))),
    }
    .filter(|a| !a.is_zero())
}
