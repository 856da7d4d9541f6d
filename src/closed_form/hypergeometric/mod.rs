//! The sum of a hypergeometric term, by taking off what telescopes until only the basic sums of a table are left.
//!
//! It works alike with numbers and with symbols. With symbols, both sides are analytic where the series converges, so
//! the result holds wherever it is defined there.

mod kernel;
mod table;
mod telescoping;
mod writer;

pub use table::Class;
pub use writer::Writer;

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::limits;
use crate::math::tree::Math;
use crate::pace::pause;
use kernel::{Kernel, Poles, as_integer};
use table::Basic;

/// The highest degree of a ratio; and of a polynomial on the way, with numbers and with symbols.
const RATIO_DEGREE: usize = 16;
const MOST_DEGREE: [i64; 2] = [110, 12];
/// The most terms that are taken off the basic sums, likewise.
const MOST_SKIPPED: [i64; 2] = [limits::HEAD_TERMS as i64, 12];
const MOST_SIZE: (usize, u64) = (200, 4000);

/// From n = `start` on the terms are G(n+1) B(n+1) − G(n) B(n) + Σ c_i b_i(n) B(n), where B(0) = 1.
pub struct Reduction {
    pub class: Class,
    /// B(n+1)/B(n).
    pub ratio: Formula,
    pub start: i64,
    pub certificate: Formula,
    /// Of G(n) B(n), as a multiple of a product of values of Γ.
    limit: (Formula, Math),
    /// Each c_i other than 0, with its basic sum.
    parts: Vec<(Formula, Basic)>,
    /// What the sum has beside those and the limit.
    rational: Formula,
}

impl Reduction {
    /// Of Σ_{n≥0} factor(n) ratio(0) ⋯ ratio(n−1), which must converge.
    pub async fn new(ratio: &Formula, factor: &Formula, writer: &Writer) -> Option<Self> {
        let kind = usize::from(!writer.values.is_empty());
        let is_small = |formula: &Formula, most: usize| {
            formula.is_within(MOST_SIZE) && formula.numer().degree(N).max(formula.denom().degree(N)) <= most
        };
        if factor.is_zero() || !is_small(ratio, RATIO_DEGREE) || !is_small(factor, MOST_DEGREE[kind] as usize) {
            return None;
        }
        let typed = Kernel::of_ratio(ratio)?;
        if typed.upper.iter().chain(&typed.lower).filter_map(as_integer).any(|whole| whole <= 0) {
            return None;
        }
        // The index is counted so that a factorial is n!.
        let (reduced, _) = typed.clone().reduced();
        let anchor =
            [&reduced.lower, &reduced.upper].into_iter().find_map(|side| side.iter().filter_map(as_integer).min());
        let start = Some(anchor.unwrap_or(1) - 1).filter(|start| *start <= MOST_SKIPPED[kind])?;
        let (class, kernel) = table::classify(reduced.delayed(start));
        let shape = typed.delayed(start).over(&kernel).filter(|shape| is_small(shape, MOST_DEGREE[kind] as usize))?;
        let at = |formula: &Formula, n: i64| formula.at(N, &n.into());
        // The terms are r(n) B(n)/B(start).
        let r = factor.shifted(N, -start) * &shape / at(&shape, start).filter(|first| !first.is_zero())?;
        pause().await;

        let basics = table::basics(class, &kernel, &Poles::of(&[&r])?, writer);
        let factors: Vec<&Formula> = basics.iter().map(|basic| &basic.factor).collect();
        let (certificate, multiples) = telescoping::telescoped(&r, &kernel, &factors, MOST_DEGREE[kind]).await?;
        let left = multiples.iter().zip(factors).fold(Formula::from(0), |sum, (c, factor)| sum + c * factor);
        let [p, q] = kernel.ratio();
        let (ratio, mut weight, mut skipped) = (p / q, Formula::from(1), Formula::from(0));
        for n in 0..start {
            (skipped, weight) = (skipped + at(&left, n)? * &weight, weight * at(&ratio, n)?);
            pause().await;
        }
        let rational = -&(at(&certificate, start)? + skipped / &weight);
        let certificate = certificate / &weight;
        let parts = multiples.into_iter().zip(basics).filter(|(c, _)| !c.is_zero());
        let parts = parts.map(|(c, basic)| (c / &weight, basic)).collect();
        Some(Self { class, limit: limit(&certificate, &kernel, writer)?, ratio, start, certificate, parts, rational })
    }

    /// head + weight · the sum.
    pub fn value(&self, head: &Formula, weight: &Formula, writer: &Writer) -> Math {
        let parts = self.parts.iter().map(|(c, basic)| (c, &basic.sum)).chain([(&self.limit.0, &self.limit.1)]);
        let parts = parts.map(|(c, sum)| writer.multiple(&(c * weight), sum.clone()));
        Math::sum(parts.chain([writer.multiple(&(head + weight * &self.rational), 1.into())]))
    }

    /// Each c_i and b_i, with Σ_{n≥0} b_i(n) B(n).
    pub fn basic_sums(&self) -> impl Iterator<Item = (&Formula, &Formula, &Math)> {
        self.parts.iter().map(|(c, basic)| (c, &basic.factor, &basic.sum))
    }

    pub fn limit(&self, writer: &Writer) -> Math {
        writer.multiple(&self.limit.0, self.limit.1.clone())
    }
}

/// Of G(n) B(n). It is 0 unless the ratio tends to 1; at −1, in Abel's sense.
fn limit(certificate: &Formula, kernel: &Kernel, writer: &Writer) -> Option<(Formula, Math)> {
    let decay = kernel.decay().and_then(|decay| decay.as_rational()).filter(|_| !certificate.is_zero());
    match decay.map(|decay| Rational::from(certificate.degree(N)) - decay) {
        Some(growth) if growth.is_zero() => Some((certificate.leading(N), writer.gammas(&kernel.lower, &kernel.upper))),
        Some(growth) if !growth.is_negative() => None,
        _ => Some((0.into(), 1.into())),
    }
}
