//! Reduction of order. With τ_N = 1, τ_n = (b_n/r_n − 1) τ_(n−1) and s_n = τ_N + ⋯ + τ_n, every solution y has
//!
//! y_n/h_n = y_(N−1) + (y_N/r_N − y_(N−1)) s_n, where h_(N−1) = 1.
//!
//! So each convergent from the Nth on is the image of s_n under one Möbius map.

use super::{Fault, Image, require};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::quotient::Quotient;
use crate::fraction::series::certificate::Solution;
use crate::fraction::series::mobius::{Mobius, convergents};
use crate::fraction::series::sequences::{Hypergeometric, has_no_pole, is_regular};
use crate::pace::pause;
use crate::proof::growth::contraction::{along, level_along, shifted};
use crate::series::continued_fraction::{ContinuedFraction, Level};

/// The series has the τ_n in groups, one for each period of the solution.
pub async fn check(fraction: &ContinuedFraction, Solution { from, ratios }: &Solution) -> Result<Image, Fault> {
    let (from, period) = (*from, ratios.len());
    require(period > 0 && period.is_multiple_of(fraction.classes.len()) && from >= fraction.early.len(), Fault::Start)?;
    let ratio = |n: usize| along(&ratios[n % period], period, n as i64);

    // τ_n/τ_(n−1) at n = N + Pm + 1, …, N + Pm + P.
    let mut steps = Vec::new();
    for n in from + 1..=from + period {
        let (Level { a, b }, earlier, r) = (level_along(&fraction.classes, period, n), ratio(n - 1), ratio(n));
        require(is_regular(&a, 0) && has_no_pole(&b, 0) && is_regular(&earlier, 0), Fault::Vanishing)?;
        pause().await;
        require((&r - &b) * earlier == a, Fault::Identity)?;
        pause().await;
        steps.push((b - &r).over(&r).ok_or(Fault::Vanishing)?);
        pause().await;
    }

    // The partial sums of each class of n are those of one way to form the groups.
    let mut groupings = Vec::new();
    for _ in 0..period {
        groupings.push(grouped(&steps));
        let first = steps.remove(0);
        steps.push(shifted(&first, 1));
        pause().await;
    }
    let single = |group: &Hypergeometric| Hypergeometric { factor: Rational::ONE.into(), ..group.clone() };
    require(groupings.iter().all(|group| !group.factor.is_zero()), Fault::Convergence)?;
    let converges = groupings[0].trend().converges() && groupings.iter().all(|all| single(all).trend().terms_vanish());
    require(converges || groupings.iter().all(|group| group.trend().escapes()), Fault::Convergence)?;

    let mut points = convergents(fraction).skip(from);
    let (earlier, last) = points.next().zip(points.next()).ok_or(Fault::Start)?;
    let r = ratio(from).at(&Rational::ZERO);
    let slope = [0, 1].map(|i| &last[i] / &r - &earlier[i]);
    Ok(Image { map: Mobius([slope, earlier]), series: groupings.swap_remove(0), converges })
}

fn grouped(steps: &[Quotient]) -> Hypergeometric {
    let (mut ratio, mut factor) = (steps[0].clone(), Quotient::from(Rational::ONE));
    for step in &steps[1..] {
        (factor, ratio) = (factor + &ratio, ratio * step);
    }
    Hypergeometric { ratio, factor }
}
