//! Other ways to write the term of a number as H(k) r(k). A factor φ of r can go into H, whose ratio then gains φ(k+1)/φ(k).

use super::equation::Equation;
use super::family::Family;
use super::sum::{Number, Sum, Written};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::factor::part_in;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::algebra::polynomial::factor::factor;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;

/// The most splits that are tried, and the largest term for which any is: its degree, and the bits of a coefficient.
const MOST_SPLITS: usize = 16;
const MOST_DEGREE: usize = 12;
const MOST_BITS: u64 = 200;

/// The same number in each of them, with the most factors moved first. There is none for a function.
pub fn other_splits(sum: &Sum) -> impl Iterator<Item = Sum> {
    movable([&sum.f, &sum.g], sum).into_iter().filter_map(|phi| with_moved(sum, &phi))
}

/// Likewise. Only factors without a parameter are moved.
pub fn other_splits_of_family(family: &Family) -> impl Iterator<Item = Family> {
    let [f, g] =
        [family.summand.denom(), family.summand.numer()].map(|p| if p.is_zero() { Poly::ZERO } else { part_in(p, X) });
    movable([&f, &g], &family.generic).into_iter().filter_map(|phi| {
        let generic = with_moved(&family.generic, &phi)?;
        let first = Rational::from(generic.number.as_ref()?.start.clone());
        let phi = Formula::of_poly(&phi.numer.scaled(&phi.at(&first).recip()), X) / Formula::of_poly(&phi.denom, X);
        let (summand, eps) = (&family.summand / &phi, &family.equation.eps * phi.shifted(X, 1) / phi);
        let (b0, equation) = Equation::of_summand(&summand, eps, Rational::ONE)?;
        Some(Family { equation, b0, summand, generic, ..family.clone() })
    })
}

/// The products of factors of g and of 1/f, other than 1, that are not 0 from the start of the number on.
fn movable([f, g]: [&Poly; 2], sum: &Sum) -> Vec<Quotient> {
    let is_small = f.degree() + g.degree() <= MOST_DEGREE && f.height().max(g.height()) <= MOST_BITS;
    let Some(number) = sum.number.as_ref().filter(|_| is_small && !g.is_zero()) else { return Vec::new() };
    let has_no_zero = |p: &Poly| rational_roots(p).iter().all(|root| !root.is_integer() || root.floor() < number.start);
    let mut products = vec![Quotient::from(Poly::one())];
    for (p, is_below) in [(f, true), (g, false)] {
        for (piece, multiplicity) in factor(p).factors.into_iter().filter(|(piece, _)| has_no_zero(piece)) {
            let power = |count: usize| {
                if is_below { Quotient::new(&Poly::one(), &piece.pow(count)) } else { piece.pow(count).into() }
            };
            let powers: Vec<Quotient> = (0..=multiplicity).rev().map(power).collect();
            products = products
                .iter()
                .flat_map(|product| powers.iter().map(move |power| product * power))
                .take(MOST_SPLITS)
                .collect();
        }
    }
    products.retain(|product| product.as_constant().is_none());
    products
}

fn with_moved(sum: &Sum, phi: &Quotient) -> Option<Sum> {
    let (Number { start, weight, .. }, tail) = (sum.number.as_ref()?, &sum.tail);
    let (inverse, first) = (Quotient::new(&phi.denom, &phi.numer), Rational::from(start.clone()));
    let eps = tail.ratio().cloned().unwrap_or_else(|| tail.eps().into());
    let ratio = eps * phi.compose(&Poly::x_plus(&Rational::ONE)) * &inverse;
    let summand = (Quotient::new(&sum.g, &sum.f) * inverse).scaled(&(weight * phi.at(&first)));
    let mut split = Sum {
        number: Some(Number { start: start.clone(), origin: start.clone(), weight: Rational::ONE }),
        written: sum.written.clone().map(|written| Written { split: None, ..written }),
        offset: sum.offset.clone(),
        others: sum.others.clone(),
        parameters: sum.parameters.clone(),
        ..Sum::new(summand.denom, summand.numer, ratio, Rational::ONE).ok()?
    };
    split.tail.index = tail.index.clone();
    split.tail.pole(&first).is_none().then_some(split)
}
