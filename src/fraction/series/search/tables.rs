//! Seeks a row or a diagonal of a table whose cross ratios are those of a fraction.
//!
//! The zeros of ρ suggest the series. A few exact terms of its fraction then give x, or refute it; and only a series
//! that passes goes to the prover.

use super::families::{Member, about_half, families, include};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::analysis::lab::Lab;
use crate::fraction::series::certificate::Line;
use crate::fraction::series::checker::{self, Image};
use crate::fraction::series::contraction::Contraction;
use crate::fraction::series::mobius::{Mobius, Point, convergents_of};
use crate::fraction::series::sequences::{regular_from, shifted, value};
use crate::limits::{self, LATEST_START, TABLES};
use crate::pace::pause;
use crate::proof::search::Guess;
use crate::proof::theorem::prove;
use crate::series::continued_fraction::{ContinuedFraction, Level};

/// The first index at which cross ratios are compared: past the irregular terms of each family.
const COMPARED: i64 = 5;
/// The most rational zeros and poles that ρ may have, and the most bits of each.
const MOST_ROOTS: usize = 24;
const MOST_BITS: u64 = 128;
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

/// A series, and the m at which its line has the member 0.
struct Candidate {
    member: Member,
    origin: i64,
    /// Those to try for a diagonal. A row finds its x itself.
    xs: Option<Vec<Rational>>,
    /// How many of the zeros of ρ it leaves to chance.
    doubt: usize,
}

/// The first line that the checker accepts; and whether a limit cut the search short.
pub async fn line(fraction: &ContinuedFraction, stride: usize) -> (Option<(Line, Image)>, bool) {
    let mut is_cut_short = false;
    for offset in fraction.early.len()..fraction.early.len() + stride {
        let Some(target) = Target::new(fraction, stride, offset).await else { continue };
        let Some(candidates) = target.candidates().await else {
            is_cut_short = true;
            continue;
        };
        is_cut_short |= candidates.len() > TABLES;
        for candidate in sorted_by_key(candidates, |candidate| candidate.doubt).iter().take(TABLES) {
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
        Some(Self { fraction, stride, offset, rho: contraction.invariant()?, regular: regular.try_into().ok()? })
    }

    /// `None` if ρ is over the limits.
    async fn candidates(&self) -> Option<Vec<Candidate>> {
        let kinds = [false, true].map(|is_diagonal| (is_diagonal, families(&self.rho, is_diagonal)));
        if kinds.iter().all(|(_, families)| families.is_empty()) {
            return Some(Vec::new());
        }
        let [zeros, poles] = [&self.rho.numer, &self.rho.denom].map(rational_roots);
        let roots: Vec<Rational> = zeros.iter().chain(&poles).cloned().collect();
        if roots.len() > MOST_ROOTS || roots.iter().any(|root| root.bits() > MOST_BITS) {
            return None;
        }
        // The factor k of a_(k+1) is a zero of ρ, unless it has cancelled against a denominator.
        let mut places: Vec<Rational> = zeros.iter().rev().filter(|zero| zero.is_integer()).cloned().collect();
        let near_poles = poles.iter().flat_map(|pole| [0, 1].map(|step| Rational::from(pole.floor() + step)));
        near_poles.chain([Rational::ONE]).for_each(|place| include(&mut places, place));
        let mut candidates = Vec::new();
        for place in places.iter().filter(|place| place.abs() <= (LATEST_START as i64).into()) {
            let seen: Vec<Rational> = zeros.iter().map(|zero| place - zero).collect();
            let mut pool = seen.clone();
            include(&mut pool, Rational::ZERO);
            for (is_diagonal, families) in &kinds {
                for member in families.iter().flat_map(|family| family.members(&pool)) {
                    let xs = is_diagonal.then(|| starts(&member, &pool));
                    let deltas = member.deltas();
                    let doubt = deltas.iter().filter(|delta| !seen.contains(delta)).count()
                        + seen.iter().filter(|zero| !deltas.contains(zero)).count() * usize::from(!is_diagonal);
                    if xs.as_ref().is_none_or(|xs| !xs.is_empty()) {
                        let origin = i64::try_from(place.floor()).ok()? - 1;
                        candidates.push(Candidate { member, origin, xs, doubt });
                    }
                }
                pause().await;
            }
        }
        Some(candidates)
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

/// The ρ of a diagonal also has the factors of U and V at x + k − 1.
fn starts(member: &Member, pool: &[Rational]) -> Vec<Rational> {
    let mut known = pool.to_vec();
    if member.u.len() == 1 {
        pool.iter().flat_map(about_half).for_each(|delta| include(&mut known, delta));
    }
    let fits = |shift: &Rational| member.u.iter().chain(&member.v).all(|other| known.contains(&(shift + other)));
    pool.iter().map(|delta| delta - &member.u[0]).filter(fits).map(|shift| shift + Rational::ONE).collect()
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
