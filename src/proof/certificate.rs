//! The search for a certificate: ν_k, e_k and f_k are computed from the general term, and fitted in k.

use super::checker::{Fault, check};
use super::pattern::{Certificate, Pattern, Sequence};
use crate::algebra::field::Field;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::interpolate::through;
use crate::pace::pause;
use crate::series::equation::Equation;
use num_bigint::BigInt;

/// The values of each parity that a fit gets, until one succeeds.
const TRIALS: [usize; 4] = [6, 10, 18, 34];
/// The search ends at a larger value, which only parameters can cause.
const MOST_MONOMIALS: usize = 1000;
/// How far beyond the irregular terms the formulas may begin to hold.
const LATEST_START: i64 = 3;

/// A certificate that the checker has accepted.
pub struct Checked {
    pub certificate: Certificate,
    /// The number of terms, if the fraction ends.
    pub length: Option<BigInt>,
}

/// `Err(None)` if no formulas are found; else the checker's objection to the last that were tried.
pub async fn certify(equation: &Equation, pattern: &Pattern) -> Result<Checked, Option<Fault>> {
    let first = pattern.irregular_to() + LATEST_START;
    let mut values = Values::new(equation, pattern).ok_or(None)?;
    let mut sequences = Vec::new();
    for which in 0..3 {
        sequences.push(fit(&mut values, which, first).await.ok_or(None)?);
    }
    let mut outcome = Err(None);
    for from in pattern.irregular_to()..=first + 1 {
        let [nu, e, f] = [0, 1, 2].map(|which| sequences[which].clone());
        let certificate = Certificate { from, nu, e, f };
        outcome = check(equation, pattern, &certificate).map(|length| Checked { certificate, length }).map_err(Some);
        if !matches!(outcome, Err(Some(Fault::FirstValues))) {
            break;
        }
        pause().await;
    }
    outcome
}

async fn fit(values: &mut Values<'_>, which: usize, first: i64) -> Option<Sequence> {
    for count in TRIALS {
        let last = first + 2 * count as i64 - 1;
        while values.known.len() as i64 <= last {
            values.extend()?;
            pause().await;
        }
        let class = |parity: i64| {
            let ks = (first..=last).filter(|k| k % 2 == parity);
            through(&ks.map(|k| (k, values.known[k as usize][which].clone())).collect::<Vec<_>>())
        };
        if let Some(even) = class(0)
            && let Some(odd) = class(1)
        {
            return Some(Sequence([even, odd]));
        }
    }
    None
}

/// ν_k, e_k and f_k from k = 0 on.
struct Values<'a> {
    equation: &'a Equation,
    pattern: &'a Pattern,
    known: Vec<[Formula; 3]>,
}

impl<'a> Values<'a> {
    fn new(equation: &'a Equation, pattern: &'a Pattern) -> Option<Self> {
        let first = [equation.g.over(&pattern.a_at(1)?)?, &equation.eps * &equation.f, -&equation.f];
        Some(Self { equation, pattern, known: vec![first] })
    }

    fn extend(&mut self) -> Option<()> {
        let k = self.known.len();
        let ([nu, e, f], b) = (&self.known[k - 1], self.pattern.b_at(k as i64)?);
        let next_b = self.equation.next(&b);
        let (next_e, next_f) = (f + &b * nu, e + &next_b * nu);
        let older = if k > 1 { self.pattern.a_at(k as i64)? * &self.known[k - 2][0] } else { 0.into() };
        let next_nu = (b * &next_f + next_b * f + older).over(&self.pattern.a_at(k as i64 + 1)?)?;
        let next = [next_nu, next_e, next_f];
        next.iter().all(|value| value.is_within((MOST_MONOMIALS, u64::MAX))).then(|| self.known.push(next))
    }
}
