//! From the range of a Σ to its terms: from a start on, backwards, or folded.

use super::flaw::Flaw;
use super::grouping::{Grouping, Groups, Strand};
use super::meaning::literal::Undefined;
use super::refusal::Cause;
use super::sigma::Sigma;
use super::survey::{Gap, Sample, Survey};
use super::syntax::expression::{Expression, Range};
use super::syntax::print;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::series::defect::Defect;

/// The most classes of the index that a sum is split into.
const MOST_CLASSES: i64 = 6;

/// Terms of the Σ: those `apart`, and the groups of the strands.
pub struct Terms {
    pub strands: Vec<Strand>,
    pub groups: Groups,
    /// Indices, as polynomials in x.
    pub apart: Vec<Poly>,
    /// How many of them are apart because they do not follow the formula of the groups.
    pub irregular: usize,
}

pub struct Reader<'a> {
    pub sigma: &'a Sigma,
    pub grouping: Grouping<'a>,
    pub survey: Survey<'a>,
    /// The index after the last term that was found to have no value.
    pub after_gaps: Rational,
    /// With the bounds worked out.
    pub range: Range,
    pub remarks: Vec<Sentence>,
    pub chosen_start: Option<Sentence>,
    pub is_rewritten: bool,
}

impl Terms {
    /// The index of the first group, where the groups are single terms that are counted as they were typed; else 0.
    pub fn first(&self) -> Rational {
        let Strand { first, stride } = &self.strands[0];
        if self.groups.period == 1 && *stride == 1 && first.degree() == 0 { first.leading() } else { Rational::ZERO }
    }
}

impl Reader<'_> {
    pub fn rewrite(&mut self, remark: impl Into<Sentence>) {
        self.remarks.push(remark.into());
        self.is_rewritten = true;
    }

    pub fn in_x(&mut self, expression: &Expression) -> Result<Quotient, Flaw> {
        self.grouping.evaluator.letters = vec![('x', Poly::x().into())];
        self.grouping.evaluator.quotient(expression)
    }

    /// An integer, or a linear function of x.
    fn bound(&mut self, bound: &Expression) -> Result<Poly, Flaw> {
        let is_allowed = |p: &Poly| p.degree() == 1 || (p.degree() == 0 && p.leading().is_integer());
        self.in_x(bound)?
            .as_polynomial()
            .cloned()
            .filter(is_allowed)
            .ok_or(Flaw::new(Cause::BadBound, bound.span.clone()))
    }

    /// All of them together, or else in classes of the index that have a ratio each.
    pub fn terms(&mut self) -> Result<Vec<Terms>, Flaw> {
        let Range { lower, upper, omits_zero, .. } = &self.sigma.range;
        let signs = [lower, upper].map(|bound| bound.as_ref().and_then(Expression::infinite_sign));
        match (lower, upper, signs) {
            (Some(bound), _, [Some(false), _]) | (_, Some(bound), [_, Some(true)]) => {
                Err(Flaw::new(Cause::BadBound, bound.span.clone()))
            }
            (_, None, [Some(true), _]) | (_, _, [Some(true), Some(false)]) => Ok(vec![self.folded(*omits_zero)?]),
            (_, Some(upper), [Some(true), None]) => {
                self.rewrite("The sum is read backwards, from its last term.");
                let first = self.bound(upper)?;
                self.in_classes(Strand { first, stride: -1 })
            }
            (_, Some(upper), [_, None]) => {
                let endless = self.sigma.with_range(Range { upper: None, ..self.range.clone() });
                Err(Flaw::new(Cause::FiniteSum, upper.span.clone()).or_replace(print::plain(&endless)))
            }
            (Some(lower), ..) => {
                let first = self.bound(lower)?;
                if first.degree() == 0 {
                    self.range.lower = Some(Expression::number(first.leading(), &lower.span));
                } else {
                    self.rewrite("The index is counted from 0.");
                }
                self.in_classes(Strand { first, stride: 1 })
            }
            (None, ..) => self.with_chosen_start(),
        }
    }

    /// The terms of 1/n!! have one ratio for even n and another for odd n.
    fn in_classes(&mut self, strand: Strand) -> Result<Vec<Terms>, Flaw> {
        let may_split = self.sigma.has_factorial() && !self.sigma.expression().has('x');
        let mixed = match self.along(vec![strand.clone()]) {
            Err(flaw) if flaw.cause == Cause::MixedRatios && may_split => flaw,
            whole => return Ok(vec![whole?]),
        };
        self.grouping.evaluator.budget = Default::default();
        for count in 2..=MOST_CLASSES {
            let sample = self.survey.sample(std::slice::from_ref(&strand), count as usize, &[]);
            let class = |place: i64| match self
                .along(vec![Strand { first: strand.index(place), stride: strand.stride * count }])
            {
                Err(flaw) if flaw.cause == Cause::Defect(Defect::ZeroSummand) => None,
                terms => Some(terms),
            };
            match (0..count).filter_map(class).collect::<Result<Vec<Terms>, Flaw>>() {
                Err(flaw) if matches!(flaw.cause, Cause::MixedRatios | Cause::NotPeriodic) => (),
                // Classes that diverge by themselves may converge together.
                Err(flaw) if matches!(flaw.cause, Cause::Defect(_) | Cause::TooMuchToExpand | Cause::DegreeLimit) => {
                    break;
                }
                classes => return self.refuse_gaps(&sample, &[strand]).and(classes),
            }
        }
        Err(mixed)
    }

    /// First terms that do not follow the formula of the later ones are set apart.
    fn along(&mut self, mut strands: Vec<Strand>) -> Result<Terms, Flaw> {
        let mut apart = Vec::new();
        loop {
            let (groups, irregular) = self.checked_groups(&strands)?;
            if irregular == 0 && apart.is_empty() && groups.factor.is_zero() {
                return Err(self.grouping.flaw(Cause::Defect(Defect::ZeroSummand)));
            }
            if irregular == 0 {
                return Ok(Terms { strands, groups, irregular: apart.len(), apart });
            }
            let count = irregular * groups.period;
            apart.extend(Strand::beginning(&strands, count));
            if apart.len() > limits::FINITE_TERMS {
                return Err(self.grouping.flaw(Cause::TooManyIrregular));
            }
            strands.iter_mut().for_each(|strand| strand.first = strand.index(count));
        }
    }

    /// The reduced form, and how many first groups of the typed terms differ from it.
    fn checked_groups(&mut self, strands: &[Strand]) -> Result<(Groups, usize), Flaw> {
        let groups = match self.grouping.groups(strands) {
            Err(flaw) if !flaw.cause.is_pole() => return Err(flaw),
            groups => groups,
        };
        let sample = self.survey.sample(strands, self.grouping.period, &self.grouping.suspects);
        // What is infinite at every index needs none named.
        let is_disputed = sample.gaps.iter().any(|gap| matches!(gap.reason, Undefined::Disputed(_)));
        if groups.is_ok() || sample.has_values() || is_disputed {
            self.refuse_gaps(&sample, strands)?;
        }
        let groups = groups?;
        let irregular = self.survey.irregular_groups(&sample, &groups).map_err(|cause| self.grouping.flaw(cause))?;
        Ok((groups, irregular))
    }

    /// Names the first term that has no value, and offers a range without any.
    fn refuse_gaps(&mut self, Sample { gaps, .. }: &Sample, strands: &[Strand]) -> Result<(), Flaw> {
        let Some(first) = gaps.iter().min_by_key(|gap| gap.index.abs()) else { return Ok(()) };
        self.after_gaps = gaps.iter().map(|gap| &gap.index + Rational::ONE).max().unwrap_or(Rational::ZERO);
        let mended = match strands {
            [Strand { stride: 1.., first }] if first.degree() == 0 => Range {
                lower: Some(Expression::number(self.after_gaps.clone(), &self.sigma.span)),
                ..self.range.clone()
            },
            [_, _] if gaps.iter().all(|gap| gap.index.is_zero()) => Range { omits_zero: true, ..self.range.clone() },
            _ => return Err(self.flaw_of(first)),
        };
        Err(self.flaw_of(first).or_replace(print::plain(&self.sigma.with_range(mended))))
    }

    fn flaw_of(&self, gap: &Gap) -> Flaw {
        gap.flaw(self.sigma.index, &self.sigma.term.span)
    }

    /// The sum of the terms at these indices. A number is taken from the typed terms, and a function of x checked on them.
    pub fn total(&mut self, indices: &[Poly]) -> Result<Quotient, Flaw> {
        let has_x = self.sigma.term.has('x') || indices.iter().any(|index| index.degree() > 0);
        let reduced = has_x.then(|| self.grouping.total_in_x(indices)).transpose()?;
        match (reduced, self.survey.total(indices).map_err(|gap| self.flaw_of(&gap))?) {
            (Some(reduced), Some(typed)) if reduced.at(&self.grouping.x) != typed => {
                Err(self.grouping.flaw(Cause::Mismatch))
            }
            (Some(reduced), _) => Ok(reduced),
            (None, typed) => typed.map(Quotient::from).ok_or(self.grouping.flaw(Cause::TooManyIrregular)),
        }
    }

    fn with_chosen_start(&mut self) -> Result<Vec<Terms>, Flaw> {
        let (start, terms) = match self.in_classes(Strand::new(&Rational::ZERO, 1)) {
            Err(pole @ Flaw { cause: Cause::Pole { .. } | Cause::InfiniteAt { .. }, .. }) => {
                let start = self.after_gaps.clone();
                let terms = self.in_classes(Strand::new(&start, 1));
                // Where the poles never end, the first is the one to name.
                (start, terms.map_err(|later| if later.cause.is_pole() { pole } else { later })?)
            }
            terms => (Rational::ZERO, terms?),
        };
        let reason = if start.is_zero() { "" } else { ", after the last pole" };
        self.chosen_start =
            Some(say!("No range was given, so the sum starts at ${} = {}${}.", self.sigma.index, &start, reason));
        self.remarks.extend(self.chosen_start.clone());
        self.range.lower = Some(Expression::number(start, &self.sigma.span));
        Ok(terms)
    }

    /// Pairs k with −k, or with −k − 1 where that gives a lower degree.
    fn folded(&mut self, omits_zero: bool) -> Result<Terms, Flaw> {
        let (k, down) = (self.sigma.index, Strand::new(&(-1).into(), -1));
        let shifted =
            (!omits_zero).then(|| self.along(vec![Strand::new(&Rational::ZERO, 1), down.clone()])).transpose()?;
        let mirrored = self.along(vec![Strand::new(&Rational::ONE, 1), down]);
        let degree = |terms: &Terms| terms.groups.factor.denom.degree();
        if let Some(shifted) =
            shifted.filter(|shifted| !mirrored.as_ref().is_ok_and(|folded| degree(folded) <= degree(shifted)))
        {
            self.rewrite(say!("The sum is folded: the terms for ${0}$ and $-{0} - 1$ are added.", k));
            return Ok(shifted);
        }
        self.rewrite(say!("The sum is folded: the terms for ${0}$ and $-{0}$ are added.", k));
        let mut mirrored = mirrored?;
        mirrored.apart.extend((!omits_zero).then_some(Poly::ZERO));
        Ok(mirrored)
    }
}
