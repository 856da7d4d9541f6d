//! That a series is the one that is printed, up to a factor and an offset; and that the value is finite.

use super::{Fault, require};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::quotient::Quotient;
use crate::analysis::lab::Lab;
use crate::analysis::valuation::enclosure;
use crate::fraction::series::certificate::Rewriting;
use crate::fraction::series::mobius::Mobius;
use crate::fraction::series::sequences::{Hypergeometric, has_no_pole, is_regular, value};
use crate::fraction::series::term::Term;
use crate::limits;
use crate::pace::pause;
use crate::proof::growth::contraction::shifted;
use crate::series::sum::{Number, Sum};

/// The precisions at which a denominator is told from 0.
const TRIED_BITS: [u32; 3] = [128, 1024, 8192];

/// The given series is offset + scale·Σ t_n, since from n = `meeting` on its terms are scale·(t_n + ω_(n+1) − ω_n).
#[derive(Clone, Debug)]
pub struct Match {
    pub meeting: i64,
    pub offset: Rational,
    pub scale: Rational,
}

pub async fn check(given: &Hypergeometric, Rewriting { term, shift, telescoped }: &Rewriting) -> Result<Match, Fault> {
    let (printed, meeting) = (term.series(), term.start.max(*shift));
    require(term.start >= 0 && !printed.factor.is_zero(), Fault::Start)?;
    let is_defined = has_no_pole(&printed.factor, term.start) && has_no_pole(telescoped, meeting);
    require(is_regular(&printed.ratio, 0) && is_defined, Fault::Vanishing)?;
    let omega = Hypergeometric { factor: telescoped.clone(), ..printed.clone() };
    require(printed.trend().converges() && (telescoped.is_zero() || omega.trend().terms_vanish()), Fault::Convergence)?;
    pause().await;

    // The two products of ratios differ by a factor φ(n), and the rational factors make up for it.
    let whole = &printed.factor + shifted(telescoped, 1) * &printed.ratio - telescoped;
    pause().await;
    let phi = whole.over(&shifted(&given.factor, -shift)).ok_or(Fault::Vanishing)?;
    pause().await;
    let left = shifted(&given.ratio, -shift) * &phi;
    pause().await;
    require(left == &printed.ratio * shifted(&phi, 1), Fault::Identity)?;

    let found = || {
        let (given_weight, given_head) = given.partial(0, meeting - shift)?;
        let (weight, head) = printed.partial(term.start, meeting)?;
        let scale = given_weight.over(&(&weight * value(&phi, meeting)?))?;
        let offset = given_head - &scale * (head + weight * value(telescoped, meeting)?);
        Some(Match { meeting, offset, scale })
    };
    found().ok_or(Fault::Vanishing)
}

/// Whether a sum that was read from a text has these terms.
pub fn is_read_as(term: &Term, sum: &Sum) -> Option<bool> {
    let (printed, Number { start, weight, .. }) = (term.series(), sum.number.as_ref()?);
    let start = i64::try_from(start).ok().filter(|start| *start >= term.start)?;
    let phi = printed.factor.over(&Quotient::new(&sum.g, &sum.f))?;
    let ratio = sum.tail.ratio().cloned().unwrap_or_else(|| sum.tail.eps().into());
    let (first_weight, head) = printed.partial(term.start, start)?;
    let has_terms = ratio * &phi == printed.ratio * shifted(&phi, 1) && *weight == first_weight * value(&phi, start)?;
    Some(has_terms && sum.offset.leading() == head && sum.others.is_empty() && sum.outer().is_none())
}

/// Whether the image of Σ t_n is certified to be finite.
pub async fn is_finite(Mobius([[_, gamma], [_, delta]]): &Mobius, term: &Term) -> Option<bool> {
    if gamma.is_zero() {
        return Some(true);
    }
    let series = term.series();
    let slope = gamma * series.partial(term.start, term.start)?.0;
    let sum = Sum::new(series.factor.denom, series.factor.numer, series.ratio, Rational::ONE).ok()?;
    let lab = Lab::new(sum.tail.clone(), limits::PAGE_MEGABYTES);
    for bits in TRIED_BITS {
        let tail = enclosure(&lab, &sum, &term.start.into(), bits).await.ok()?;
        if tail.times(&Ball::enclosing(&slope, bits)).plus(&Ball::enclosing(delta, bits)).excludes_zero() {
            return Some(true);
        }
    }
    Some(false)
}
