//! Takes a telescoping term off a series, so that its irrational poles go.
//!
//! The polynomial part c of a solution puts c(n) c(n+1) below each term. A pole can be moved one step along its class
//! by the difference of a term with that pole (Abramov and Petkovšek), and there the two cancel.

use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::shifts::{ShiftClass, shift_classes};
use crate::fraction::series::sequences::Hypergeometric;
use crate::pace::pause;
use crate::proof::growth::contraction::shifted;

/// The most steps that a pole is moved, and the most bits that an inverse modulo it is estimated to take.
const MOST_STEPS: i64 = 4;
const MOST_BITS: u64 = 60_000;

/// The factor that is left, and that of the term whose differences were taken off. That is 0 if nothing is gained.
pub async fn without_irrational_poles(series: &Hypergeometric) -> (Quotient, Quotient) {
    let classes = shift_classes(&series.factor.denom, &Poly::one()).await;
    let is_movable = |ShiftClass { base, members }: &&ShiftClass| {
        base.degree() > 1 && (1..=MOST_STEPS).contains(&(members[members.len() - 1].0 - members[0].0))
    };
    let classes: Vec<&ShiftClass> = classes.iter().filter(is_movable).collect();
    let size = |factor: &Quotient| factor.numer.degree() + factor.denom.degree();
    let mut best = (series.factor.clone(), Quotient::from(Rational::ZERO));
    // With the first of these factors the difference brings no new poles, and with the second it falls faster.
    let mut weights = vec![series.ratio.denom.shifted(&(-1).into()), Poly::one()];
    weights.dedup();
    for weight in weights.iter().filter(|_| !classes.is_empty()) {
        let Some((factor, telescoped)) = reduced(series, &classes, weight).await else { continue };
        let trend = |factor: &Quotient| Hypergeometric { factor: factor.clone(), ..series.clone() }.trend();
        let is_sound = !factor.is_zero() && trend(&factor).converges() && trend(&telescoped).terms_vanish();
        if is_sound && (best.1.is_zero() || size(&factor) < size(&best.0)) {
            best = (factor, telescoped);
        }
    }
    best
}

/// `None` unless some class goes altogether.
async fn reduced(series: &Hypergeometric, classes: &[&ShiftClass], weight: &Poly) -> Option<(Quotient, Quotient)> {
    let mut reached = (series.factor.clone(), Quotient::from(Rational::ZERO));
    for class in classes {
        let (mut factor, mut telescoped) = reached.clone();
        let (first, last) = (class.members[0].0, class.members[class.members.len() - 1].0);
        for shift in first..last {
            let (pole, rest) = split(&factor.denom, &class.member(shift));
            let residue = divided_modulo(&factor.numer, &(rest * weight), &pole).await?;
            let part = Quotient::new(&-&(residue * weight), &pole);
            pause().await;
            factor = factor + &part;
            pause().await;
            factor = factor - shifted(&part, 1) * &series.ratio;
            telescoped = telescoped + part;
            pause().await;
        }
        if split(&factor.denom, &class.member(last)).0.degree() == 0 {
            reached = (factor, telescoped);
        }
    }
    Some(reached).filter(|(_, telescoped)| !telescoped.is_zero())
}

/// The highest power of `base` in p, and the rest.
fn split(p: &Poly, base: &Poly) -> (Poly, Poly) {
    let (mut power, mut rest) = (Poly::one(), p.clone());
    while let Some((quotient, _)) = Some(rest.div_rem(base)).filter(|(_, remainder)| remainder.is_zero()) {
        (power, rest) = (power * base, quotient);
    }
    (power, rest)
}

/// By Euclid's algorithm, keeping remainder ≡ multiple·below/above. `None` if there is no quotient, or it is too large.
async fn divided_modulo(above: &Poly, below: &Poly, modulus: &Poly) -> Option<Poly> {
    let below = below.div_rem(modulus).1;
    if modulus.degree() as u64 * (modulus.height() + below.height()) > MOST_BITS {
        return None;
    }
    let (mut earlier, mut later) = ((modulus.clone(), Poly::ZERO), (below, Poly::one()));
    while !later.0.is_zero() {
        later = (later.0.monic(), later.1.scaled(&later.0.leading().recip()));
        let (quotient, remainder) = earlier.0.div_rem(&later.0);
        let multiple = earlier.1 - quotient * &later.1;
        earlier = std::mem::replace(&mut later, (remainder, multiple));
        pause().await;
    }
    (earlier.0.degree() == 0).then(|| (above.div_rem(modulus).1 * earlier.1).div_rem(modulus).1)
}
