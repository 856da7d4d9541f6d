//! Solutions of the recurrence of a fraction that are hypergeometric along each class of the index.

use super::petkovsek::hypergeometric_solutions;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::fraction::series::certificate::Solution;
use crate::fraction::series::contraction::Contraction;
use crate::fraction::series::sequences::regular_from;
use crate::limits::{LATEST_START, RECURRENCE_BITS, RECURRENCE_DEGREE};
use crate::pace::pause;
use crate::proof::growth::contraction::{level_along, shifted};
use crate::series::continued_fraction::{ContinuedFraction, Level};
use num_bigint::BigInt;

/// Whether the recurrence of every `stride`-th convergent is within the limits, by an estimate of its size.
pub fn is_small(fraction: &ContinuedFraction, stride: usize) -> bool {
    let quotients = || fraction.classes.iter().flat_map(|level| [&level.a, &level.b]);
    let parts = || quotients().flat_map(|q| [&q.numer, &q.denom]);
    let repeats = stride / fraction.classes.len();
    let degree = repeats * quotients().map(|q| q.numer.degree() + 2 * q.denom.degree()).sum::<usize>();
    let bits = repeats as u64 * parts().map(Poly::height).sum::<u64>();
    degree <= RECURRENCE_DEGREE && (degree as u64 + 10) * bits <= RECURRENCE_BITS
}

/// With the period `stride`; and whether a limit cut the search short.
pub async fn solutions(fraction: &ContinuedFraction, stride: usize) -> (Vec<Solution>, bool) {
    let Some(contraction) = Contraction::new(fraction, stride, 0).await else { return (Vec::new(), false) };
    // With Y_m = Z_m/(L(1) ⋯ L(m)) the coefficients become polynomials.
    let clearing = |lower: &Poly| &contraction.a * Quotient::from(lower * lower.shifted(&(-1).into()));
    let lower = &contraction.b.denom * clearing(&contraction.b.denom).denom;
    pause().await;
    let (a, b) = (clearing(&lower).numer, (&contraction.b * Quotient::from(lower.clone())).numer);
    let found = hypergeometric_solutions(&a, &b).await;
    let (mut all, mut is_cut_short) = (Vec::new(), found.is_cut_short);
    for ratio in found.ratios {
        let ratio = Quotient::new(&ratio.numer, &(ratio.denom * &lower));
        let Some(ratios) = between(fraction, &contraction, stride, ratio).await else { continue };
        match in_n(fraction, &ratios) {
            Some(solution) => all.push(solution),
            None => is_cut_short = true,
        }
        pause().await;
    }
    (all, is_cut_short)
}

/// From Y_m/Y_(m−1), the ratios at n = Pm, …, Pm + P − 1, in m. `None` if the solution is 0 on a whole class.
async fn between(
    fraction: &ContinuedFraction,
    Contraction { across, .. }: &Contraction,
    stride: usize,
    ratio: Quotient,
) -> Option<Vec<Quotient>> {
    let mut ratios = vec![if stride == 1 { ratio } else { across[1].over(&(shifted(&ratio, 1) - &across[0]))? }];
    for offset in 1..stride {
        let Level { a, b } = level_along(&fraction.classes, stride, offset);
        ratios.push(Some(b + a.over(&ratios[offset - 1])?).filter(|ratio| !ratio.is_zero())?);
        pause().await;
    }
    Some(ratios)
}

/// From the first index after which no ratio has a zero or a pole; `None` if that is too late.
fn in_n(fraction: &ContinuedFraction, ratios: &[Quotient]) -> Option<Solution> {
    let (stride, mut solution) = (ratios.len() as i64, Solution { from: fraction.early.len(), ratios: Vec::new() });
    for (offset, ratio) in (0..).zip(ratios) {
        let past: BigInt = (regular_from(ratio, 0)? - 1i64) * stride + offset + 1i64;
        solution.from = usize::try_from(past.max(solution.from.into())).ok()?;
        solution.ratios.push(ratio.compose(&Poly::linear(&Rational::new(1, stride), &Rational::new(-offset, stride))));
    }
    (solution.from <= LATEST_START.max(fraction.early.len())).then_some(solution)
}
