//! Seeks a row or a diagonal of a table whose cross ratios are those of a fraction.
//!
//! A few exact terms of the fraction of each candidate give x, or refute it. Only one that passes goes to the prover.

use super::candidates::{Candidate, candidates};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::analysis::lab::Lab;
use crate::fraction::series::certificate::Line;
use crate::fraction::series::checker::{self, Image};
use crate::fraction::series::contraction::Contraction;
use crate::fraction::series::mobius::{Mobius, Point, convergents_of};
use crate::fraction::series::sequences::{regular_from, value};
use crate::limits::{self, LATEST_START};
use crate::pace::pause;
use crate::proof::growth::contraction::shifted;
use crate::proof::search::Guess;
use crate::proof::theorem::prove;
use crate::series::continued_fraction::{ContinuedFraction, Level};

/// The first index at which cross ratios are compared: past the irregular terms of each family.
const COMPARED: i64 = 5;
/// The first members of a line that are tried as the start, in case some are equal.
const STARTS: usize = 4;

/// Every `stride`-th convergent from the `offset`-th on.
struct Target<'a> {
    fraction: &'a ContinuedFraction,
    stride: usize,
    offset: usize,
    rho: Quotient,
    /// The first m from which the contraction does not degenerate.
    regular: i64,
}

/// The first line that the checker accepts; and whether a limit cut the search short.
pub async fn line(fraction: &ContinuedFraction, stride: usize) -> (Option<(Line, Image)>, bool) {
    let mut is_cut_short = false;
    let offsets = fraction.early.len()..fraction.early.len() + stride;
    for (offset, is_wide) in [false, true].into_iter().flat_map(|is_wide| offsets.clone().map(move |at| (at, is_wide)))
    {
        let Some(target) = Target::new(fraction, stride, offset).await else { continue };
        let (candidates, are_all) = candidates(&target.rho, is_wide).await;
        is_cut_short |= !are_all;
        for candidate in &candidates {
            if let Some(found) = target.confirmed(candidate).await {
                return (Some(found), false);
            }
        }
    }
    (None, is_cut_short)
}

impl<'a> Target<'a> {
    async fn new(fraction: &'a ContinuedFraction, stride: usize, offset: usize) -> Option<Self> {
        let contraction = Contraction::new(fraction, stride, offset).await?;
        let regular = regular_from(&contraction.across[1], 0)?.max(regular_from(&contraction.b, 2)? - 2);
        pause().await;
        let regular = i64::try_from(regular).ok().filter(|regular| *regular <= 2 * LATEST_START as i64)?;
        Some(Self { fraction, stride, offset, rho: contraction.invariant()?, regular })
    }

    async fn confirmed(&self, Candidate { member, origin, xs, .. }: &Candidate) -> Option<(Line, Image)> {
        let (rho, sum) = (shifted(&self.rho, *origin), member.sum()?);
        let at = |k: i64| value(&rho, k).filter(|rho| !rho.is_zero());
        let (k, [first, second]) = (COMPARED..).find_map(|k| Some((k as usize, [at(k)?, at(k + 1)?])))?;
        let (lab, mut terms) = (Lab::new(sum.tail.clone(), limits::PAGE_MEGABYTES), Vec::new());
        for index in 1..=k + 1 {
            let term = lab.term(index).await.ok()??;
            terms.push((term.a.clone(), Poly::new(&term.b)));
        }
        let fitting: Vec<Rational> = match xs {
            Some(xs) => {
                xs.iter().filter(|x| on_diagonal(&lab, &terms[..k], x).as_ref() == Some(&first)).cloned().collect()
            }
            None => {
                let misfit = |k: usize, rho: &Rational| {
                    (&terms[k - 2].1 * &terms[k - 1].1).scaled(rho) - Poly::constant(&terms[k - 1].0)
                };
                let fits = |x: &Rational| misfit(k + 1, &second).at(x).is_zero();
                rational_roots(&misfit(k, &first)).into_iter().rev().filter(fits).collect()
            }
        };
        let fitting: Vec<Rational> = fitting.into_iter().filter(|x| lab.series.pole(x).is_none()).collect();
        let x = fitting.first()?.clone();
        let Guess::Found(theorem) = prove(&lab).await.ok()? else { return None };
        let mut line = Line { sum, theorem, x, is_diagonal: xs.is_some(), first: 0, from: 0, stride: self.stride };
        for x in fitting {
            let Some((_, earliest)) = checker::line::invariant(&line.theorem, &x, line.is_diagonal).await else {
                continue;
            };
            let least = (earliest as i64).max(self.regular - origin) as usize;
            line.x = x;
            for first in (least..least + STARTS).filter(|first| *first <= LATEST_START) {
                (line.first, line.from) = (first, self.offset + self.stride * (first as i64 + origin) as usize);
                match checker::line::check(self.fraction, &line).await {
                    Ok(image) => return Some((line, image)),
                    Err(checker::Fault::Vanishing) => (),
                    Err(_) => break,
                }
            }
        }
        None
    }
}

/// The cross ratio of the last four members of the diagonal that these terms give.
fn on_diagonal(lab: &Lab, terms: &[(Rational, Poly)], start: &Rational) -> Option<Rational> {
    let (series, mut x) = (&lab.series, start.clone());
    let (mut added, mut members) = (Mobius::affine(Rational::ZERO, Rational::ONE), Vec::<Point>::new());
    for count in 1..=terms.len() {
        added = added.after(&Mobius::affine(series.g().at(&x).over(&series.f().at(&x))?, series.eps_at(&x)));
        x = x + Rational::ONE;
        if count + 4 > terms.len() {
            let levels = terms[..count].iter().map(|(a, b)| Level { a: a.clone(), b: b.at(&x) });
            members.push(added.apply(&convergents_of(&Rational::ZERO, levels).last()?));
        }
    }
    let gap = |i: usize, j: usize| Mobius([members[i].clone(), members[j].clone()]).determinant();
    (gap(2, 3) * gap(1, 0)).over(&(gap(3, 1) * gap(2, 0)))
}
