//! A pasted function at an x where its reduced form has a pole, and its typed terms may have none.

use super::grouping::Strand;
use super::meaning::literal::{Literal, Undefined};
use super::sigma::Sigma;
use super::syntax::expression::Node;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::limits;
use crate::series::obstacle::Obstacle;
use crate::series::{Detour, Series, Typed};
use num_bigint::BigInt;

#[derive(Debug)]
pub struct TypedTerms {
    pub sigma: Sigma,
    pub values: Vec<(char, Rational)>,
    pub strands: Vec<Strand>,
    pub period: usize,
    pub apart: Vec<Poly>,
    /// The number of groups, if the series stops.
    pub length: Option<usize>,
    pub b0: Poly,
}

/// The typed sum at one x. Its values are `None` where they are too long, or not rational.
struct AtPoint<'a> {
    terms: &'a TypedTerms,
    x: &'a Rational,
    literal: Literal,
}

impl Typed for TypedTerms {
    /// From some group J on, the terms at x are w times those at y = x + hJ, and there the reduced form has no pole.
    fn detour(&self, series: &Series, x: &Rational, first_pole: &BigInt) -> Result<Detour, Obstacle> {
        let mut here = AtPoint::new(self, x);
        // A pole of ε shows in the group after it.
        here.group(first_pole).and(here.group(&(first_pole + 1)))?;
        let regular_from = series.regular_from(x);
        let too_far = || series.singularity(x);
        let near = usize::try_from(&regular_from).ok().filter(|count| *count <= limits::FINITE_TERMS);
        let first = near.ok_or_else(too_far)?.max(self.length.unwrap_or(0));
        if self.length.is_some() {
            let addend = here.tail_before(first)?.ok_or_else(too_far)?;
            return Ok(Detour {
                point: x + series.step() * Rational::from(regular_from),
                addend,
                factor: Rational::ZERO,
            });
        }
        // The first group at y is 0 at no more points than the limit on degrees.
        for count in first..=first + limits::DEGREE {
            let point = x + series.step() * Rational::from(count as i64);
            let mut there = AtPoint::new(self, &point);
            let (Ok(Some(before)), Ok(Some(after))) = (there.tail_before(0), there.tail_before(1)) else { continue };
            if before != after {
                let (head, next) = here.tail_before(count)?.zip(here.tail_before(count + 1)?).ok_or_else(too_far)?;
                let factor = (next - &head) / (after - &before);
                return Ok(Detour { addend: head - &factor * before, factor, point });
            }
        }
        Err(too_far())
    }
}

impl<'a> AtPoint<'a> {
    fn new(terms: &'a TypedTerms, x: &'a Rational) -> Self {
        let mut literal = Literal::new(&terms.values);
        literal.set('x', x.clone());
        Self { terms, x, literal }
    }

    fn group(&mut self, n: &BigInt) -> Result<Option<Rational>, Obstacle> {
        self.total(&Strand::group(&self.terms.strands, self.terms.period, n))
    }

    fn total(&mut self, indices: &[Poly]) -> Result<Option<Rational>, Obstacle> {
        let (Sigma { index: letter, term, .. }, mut total) = (&self.terms.sigma, Some(Rational::ZERO));
        for index in indices.iter().map(|index| index.at(self.x)) {
            self.literal.set(*letter, index.clone());
            let term =
                self.literal.rational(term).or_else(|reason| self.pole(&reason, format!("{letter} = {index}")))?;
            total = total.zip(term).map(|(total, term)| total + term);
        }
        Ok(total)
    }

    /// The whole sum less b_0, with only so many groups.
    fn tail_before(&mut self, count: usize) -> Result<Option<Rational>, Obstacle> {
        let TypedTerms { sigma, strands, period, apart, b0, .. } = self.terms;
        let Some(total) = self.total(&[apart.clone(), Strand::beginning(strands, count * period)].concat())? else {
            return Ok(None);
        };
        let whole = self.literal.rational(&sigma.within_with(Node::Number(total)));
        Ok(whole.or_else(|reason| self.pole(&reason, "outside the sum".to_owned()))?.map(|whole| whole - b0.at(self.x)))
    }

    fn pole(&self, reason: &Undefined, term: String) -> Result<Option<Rational>, Obstacle> {
        match reason {
            Undefined::Divisor(_) | Undefined::Infinite(_) => Err(Obstacle::Pole { x: self.x.to_string(), term }),
            _ => Ok(None),
        }
    }
}
