//! A whole sum, from its text to its tail.

use super::fields::random_point;
use super::flaw::Flaw;
use super::forms::{Demand, Reading};
use super::grouping::{Grouping, Groups, Strand};
use super::meaning::arithmetic::{Budget, reciprocal, within_size};
use super::meaning::evaluate::{Evaluator, Values};
use super::ranges::{Reader, Terms};
use super::refusal::{Cause, Refusal};
use super::sigma::{Sigma, or_put_for_x};
use super::survey::Survey;
use super::syntax::expression::{Expression, Node, Range};
use super::syntax::print;
use super::typed_terms::TypedTerms;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::limits;
use crate::math::polynomial::quotient;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::series::defect::Defect;
use crate::series::sum::{Number, Sum, Written};
use num_bigint::BigInt;

/// The random x is divided by this prime, so that no argument of Γ that has x is an integer.
const NO_INTEGER: i64 = 1_000_003;

/// The value of the result is that of the text, for every x.
pub fn read(text: &str, values: &Values) -> Result<Sum, Refusal> {
    attempt(text, values).map_err(|mut refusal| {
        // A Pochhammer symbol that has come to 0 stays 0, wherever the sum starts.
        let has_gap = |cause: &Cause| {
            cause.is_pole()
                || matches!(
                    cause,
                    Cause::DisputedBinomial { .. } | Cause::IrrationalAt { .. } | Cause::ReversedProduct { .. }
                )
        };
        let is_mended = |text: &str| attempt(text, values).err().is_none_or(|refusal| !has_gap(&refusal.cause));
        let may_have_gap = has_gap(&refusal.cause) || matches!(refusal.cause, Cause::NotAStep(_));
        refusal.fixes.retain(|fix| !may_have_gap || is_mended(&fix[0].1));
        refusal
    })
}

fn attempt(text: &str, values: &Values) -> Result<Sum, Refusal> {
    let reading = Reading::of(text, values, &[])?;
    let read = |sigma: Sigma| Reader::new(&sigma, text, values).sum().map(|(sum, _)| sum);
    let mut sum = reading.sigma().and_then(read).map_err(|flaw| reading.refusal(flaw))?;
    for (part, demand) in &reading.parts {
        match Sigma::find(part.clone()).and_then(read) {
            Err(Flaw { cause: Cause::Defect(Defect::ZeroSummand), .. }) | Ok(_) => (),
            Err(Flaw { cause: Cause::Defect(Defect::Harmonic | Defect::TooSlow), .. })
                if *demand == Demand::TermsVanish => {}
            // Its fixes would be those of this part alone.
            Err(flaw) => return Err(reading.refusal(Flaw { edits: Vec::new(), ..flaw })),
        }
    }
    let others = reading.other_sums();
    let offer = (!others.is_empty()).then(|| {
        let others = Sentence::joined(others.iter().map(Sentence::from), " or ");
        say!("The first sum of the equation is read, and not {}.", others)
    });
    sum.written = sum.written.map(|written| {
        let origin: Vec<Sentence> = reading.remarks.iter().cloned().chain(offer).collect();
        Written {
            remarks: [origin.clone(), written.remarks].concat(),
            origin,
            other_sums: others.iter().map(Math::compact).collect(),
            variable: reading.variable,
            has_whole_variable: reading.has_whole_variable,
            ..written
        }
    });
    Ok(sum)
}

impl<'a> Reader<'a> {
    pub fn new(sigma: &'a Sigma, text: &str, values: &Values) -> Self {
        let (x, evaluator) =
            (random_point(text, 0) / Rational::from(NO_INTEGER), Evaluator::for_terms(Vec::new(), values));
        let survey = Survey::new(sigma, &x, values);
        let grouping = Grouping { sigma, x, evaluator, period: 1, suspects: Vec::new() };
        let range = sigma.range.clone();
        Self {
            sigma,
            grouping,
            survey,
            after_gaps: Rational::ZERO,
            range,
            remarks: Vec::new(),
            chosen_start: None,
            is_rewritten: false,
        }
    }

    /// The sum, and the terms that its fraction was made from.
    pub fn sum(&mut self) -> Result<(Sum, Terms), Flaw> {
        let mut classes = self.terms()?;
        let outside = self.in_x(&self.sigma.within_with(Node::Number(Rational::ZERO)))?;
        let factor = self.in_x(&self.sigma.within_with(Node::Number(Rational::ONE)))? - &outside;
        let endless = classes.iter().position(|terms| terms.groups.length().is_none());
        let terms = classes.remove(endless.unwrap_or(0));
        let (mut offset, mut others) = (outside, Vec::new());
        for class in &classes {
            match self.part(class, &factor, Poly::ZERO.into())? {
                finite if finite.number.is_none() => offset = offset + Quotient::from(finite.b0),
                other => others.push((self.written_class(class, &factor), other)),
            }
        }
        self.explain(&terms, !others.is_empty());
        let mut sum = Sum { others, ..self.part(&terms, &factor, offset)? };
        let is_counted_anew = self.is_rewritten || sum.number.is_some();
        sum.name_index(self.sigma.index, if is_counted_anew { 0.into() } else { terms.first().floor() });
        sum.written = Some(self.written(&sum));
        if self.sigma.within(self.range.clone()).has('x') {
            sum.keep_typed(TypedTerms {
                sigma: self.sigma.clone(),
                values: self.grouping.evaluator.values.clone(),
                strands: terms.strands.clone(),
                period: terms.groups.period,
                apart: terms.apart.clone(),
                length: terms.groups.length().and_then(|length| length.try_into().ok()),
                b0: sum.b0.clone(),
            });
        }
        Ok((sum, terms))
    }

    /// outside + factor · Σ terms.
    fn part(&mut self, terms: &Terms, factor: &Quotient, outside: Quotient) -> Result<Sum, Flaw> {
        let offset = outside + factor * self.total(&terms.apart)?;
        match (terms.groups.length(), self.sigma.with_range(self.range.clone()).has('x')) {
            (Some(length), _) => self.finite(terms, &length, factor, &offset),
            (None, true) => self.function(terms, factor, &offset),
            (None, false) => self.number(&terms.groups, factor, &offset, &terms.first()),
        }
    }

    /// Says how these terms differ from the typed ones.
    fn explain(&mut self, Terms { strands, groups, irregular, .. }: &Terms, has_others: bool) {
        let (index, stride) = (self.sigma.index, strands[0].stride.abs());
        if self.sigma.has_constants {
            self.remarks.push(
                "The fraction and its errors are those of the sum alone, without the constants outside it.".into(),
            );
        }
        if groups.length().is_some() {
            let remark = "The series stops, since its terms are 0 from some point on. It is summed exactly.";
            return self.remarks.push(remark.into());
        }
        if stride > 1 {
            let rest =
                if has_others { " The fraction is that of one of them, and the rest stands before it." } else { "" };
            self.rewrite(say!(
                "The formula of the terms depends on ${}$ modulo {}, so the sum is split into these classes, each counted from 0.{}",
                index, stride, rest
            ));
        }
        match irregular {
            0 => (),
            1 => self.rewrite("The first term does not follow the formula of the others, and is added by itself."),
            _ => self.rewrite(format!(
                "The first {irregular} terms are added by themselves, since only the later ones follow one formula."
            )),
        }
        if groups.period > 1 {
            self.rewrite(format!("The signs are periodic, so the terms are summed {} at a time.", groups.period));
        }
    }

    /// A series that stops after `length` groups. Its sum is a number, or a rational function that telescopes.
    fn finite(&mut self, terms: &Terms, length: &BigInt, factor: &Quotient, offset: &Quotient) -> Result<Sum, Flaw> {
        let count = usize::try_from(length * terms.groups.period).ok().filter(|count| *count <= limits::FINITE_TERMS);
        let count = count.ok_or(self.grouping.flaw(Cause::TooManyTerms))?;
        let total = if self.sigma.term.has('x') {
            self.total(&Strand::beginning(&terms.strands, count))?
        } else {
            self.refuse_gamma_factor(&terms.groups)?;
            let (ratio, budget) = (terms.groups.kernel.ratio(), &mut self.grouping.evaluator.budget);
            let mut ns = (0..(count / terms.groups.period) as i64).rev().map(Rational::from);
            let total = ns.try_fold(Poly::ZERO.into(), |rest: Quotient, n| {
                budget.sum(&rest.scaled(&ratio.at(&n)), &terms.groups.factor.at(&n).into())
            });
            total.map_err(|cause| self.grouping.flaw(cause))?
        };
        let total = offset + factor * total;
        match total.as_constant() {
            Some(value) => Ok(Sum::constant(&value)),
            None => self.with_offset(Poly::ZERO.into(), &total, Rational::ONE.into(), Rational::ONE),
        }
    }

    /// A value such as Γ(1/3) that is left over. The fix divides it out.
    fn refuse_gamma_factor(&self, groups: &Groups) -> Result<(), Flaw> {
        let (Some((beta, _)), span) = (groups.kernel.constants.first(), &self.sigma.span) else { return Ok(()) };
        let divided = groups.kernel.constants.iter().fold(self.sigma.term.clone(), |term, (beta, e)| {
            let value =
                Expression::new(Node::Call("gamma".to_owned(), vec![Expression::number(beta.clone(), span)]), span);
            term.over(if *e == 1 {
                value
            } else {
                Expression::new(Node::Power(value.into(), Expression::number(*e, span).into()), span)
            })
        });
        let mended = self.sigma.with_node(&Node::Sigma(
            Range { index: Some(self.sigma.index), ..self.range.clone() }.into(),
            divided.into(),
        ));
        Err(self.grouping.flaw(Cause::GammaFactor(beta.to_string())).or_replace(print::plain(&mended)))
    }

    /// The group n is ε^n R(n), so the term k = first + n is ε^k r(k) with r(k) = R(k − first)/ε^first.
    fn number(&mut self, groups: &Groups, factor: &Quotient, offset: &Quotient, first: &Rational) -> Result<Sum, Flaw> {
        self.refuse_gamma_factor(groups)?;
        let (budget, back) = (&mut self.grouping.evaluator.budget, Poly::x_plus(&-first.clone()));
        let mut in_k = || {
            let ratio = budget.composed(&groups.kernel.ratio(), &back)?;
            Ok((number_from(budget, &ratio, first)?, ratio, budget.composed(&groups.factor, &back)?))
        };
        let (number, ratio, shifted) = in_k().map_err(|cause| self.grouping.flaw(cause))?;
        let summand = shifted.scaled(&(factor.numer.leading() / &number.weight));
        Ok(Sum { offset: offset.numer.clone(), number: Some(number), ..self.checked(&summand, ratio, Rational::ONE)? })
    }

    /// The first group is r(x). Where the kernel is geometric, the group n must be ε^n r(x + hn). Otherwise the
    /// quotient of two groups in a row must be a function of x + hn, and is ε(x) r(x+h)/r(x).
    fn function(
        &mut self,
        Terms { strands, groups, .. }: &Terms,
        factor: &Quotient,
        offset: &Quotient,
    ) -> Result<Sum, Flaw> {
        let first = self.total(&Strand::group(strands, groups.period, &0.into()))?;
        let summand = factor * &first;
        if groups.kernel.has_constant_ratio() {
            let step = self.step(&summand, &groups.factor.scaled(&factor.at(&self.grouping.x)))?;
            return self.with_offset(summand, offset, (&groups.kernel.base).into(), step);
        }
        let over = |above: Quotient, below: &Quotient| Some(above * reciprocal(below).ok()?);
        let next = |r: &Quotient, step: &Rational| r.compose(&Poly::x_plus(step));
        let second = self.total(&Strand::group(strands, groups.period, &1.into()))?;
        let in_n = over(groups.kernel.ratio() * next(&groups.factor, &Rational::ONE), &groups.factor);
        let (quotient, in_n) = over(second, &first).zip(in_n).ok_or_else(|| self.not_a_shift())?;
        let step = self.step(&quotient, &in_n)?;
        let ratio = over(quotient * &summand, &next(&summand, &step))
            .ok_or(self.grouping.flaw(Cause::Defect(Defect::ZeroSummand)))?;
        self.with_offset(summand, offset, ratio, step)
    }

    /// The h > 0 with r(x + hn) = `at_x`(n). It shows in the mean of the roots, and is then checked exactly, for all n,
    /// at the random x.
    fn step(&mut self, r: &Quotient, at_x: &Quotient) -> Result<Rational, Flaw> {
        let x = self.grouping.x.clone();
        let [fixed, moved] = [r, at_x].map(|term| if r.denom.degree() > 0 { &term.denom } else { &term.numer });
        let step = match (fixed.degree(), moved.degree()) {
            (0, 0) => Some(Rational::ONE),
            (0, _) | (_, 0) => None,
            _ => Some(moved.centroid()).filter(|mean| !mean.is_zero()).map(|mean| (fixed.centroid() - &x) / mean),
        };
        let budget = &mut self.grouping.evaluator.budget;
        let holds =
            |step: &Rational| !step.is_zero() && budget.composed(r, &Poly::linear(step, &x)).is_ok_and(|r| r == *at_x);
        let step = step.filter(holds).ok_or_else(|| self.not_a_shift())?;
        if step.is_negative() { Err(self.backwards()) } else { Ok(step) }
    }

    /// o(x) = Σ ε^j (o − ε o⁺)(x + hj), for an o that tends to 0.
    fn with_offset(
        &mut self,
        summand: Quotient,
        offset: &Quotient,
        ratio: Quotient,
        step: Rational,
    ) -> Result<Sum, Flaw> {
        let (polynomial, rest) = offset.numer.div_rem(&offset.denom);
        let rest = Quotient::new(&rest, &offset.denom);
        if !rest.is_zero() {
            self.rewrite("What stands outside the sum is taken into its terms, where it telescopes.");
            // Else ε^j o(x + hj) need not tend to 0.
            let defect = Defect::of_terms(&rest.denom, &rest.numer, &ratio.compose(&Poly::monomial(&step, 1)));
            defect.map_or(Ok(()), |_| Err(self.not_a_shift()))?;
        }
        let summand = summand + &rest - rest.compose(&Poly::x_plus(&step)) * &ratio;
        let sum = self.checked(&summand, ratio, step)?;
        Ok(Sum { b0: &sum.b0 + &polynomial, offset: polynomial, ..sum })
    }

    /// f is monic where g is then whole; otherwise both are whole.
    fn checked(&self, summand: &Quotient, ratio: Quotient, step: Rational) -> Result<Sum, Flaw> {
        let Quotient { numer, denom } = summand;
        let flaw = |cause: Cause| self.grouping.flaw(cause);
        within_size(summand).and(within_size(&ratio)).map_err(flaw)?;
        if numer.degree().max(denom.degree()) + ratio.denom.degree() > limits::DEGREE {
            return Err(flaw(Cause::DegreeLimit));
        }
        let whole = denom.primitive().leading();
        let scale = if *numer.denom() == 1.into() {
            Rational::ONE
        } else {
            Rational::from(numer.scaled(&whole).denom().clone()) * whole
        };
        Sum::new(denom.scaled(&scale), numer.scaled(&scale), ratio, step).map_err(|defect| flaw(Cause::Defect(defect)))
    }

    fn not_a_shift(&self) -> Flaw {
        let whole = self.sigma.with_range(self.range.clone());
        let values = [Node::Number(Rational::ONE), self.sigma.free_letter("atyzuw")];
        let flaw = self.grouping.flaw(Cause::NotAStep(self.sigma.index));
        values.into_iter().fold(flaw, |flaw, value| or_put_for_x(flaw, &whole, value))
    }

    fn backwards(&self) -> Flaw {
        let minus_x = Expression::new(Node::Letter('x'), &self.sigma.span).wrapped(Node::Negation);
        let flaw = self.grouping.flaw(Cause::FallingStep(self.sigma.index));
        or_put_for_x(flaw, &self.sigma.with_range(self.range.clone()), minus_x.node)
    }

    /// factor · Σ of one class of the index, with its terms apart.
    fn written_class(&self, Terms { strands, apart, .. }: &Terms, factor: &Quotient) -> Math {
        let (span, index) = (&self.sigma.span, self.sigma.index);
        let first = Expression::number(apart.first().unwrap_or(&strands[0].first).leading(), span);
        let term = self.sigma.term.substituted(index, &Expression::progression(first, strands[0].stride.into(), index));
        let range = Range { index: Some(index), lower: Some(Expression::number(0, span)), ..Range::default() };
        let factor = Some(factor.numer.leading()).filter(|factor| !factor.is_one());
        let parts = factor.map(Node::Number).into_iter().chain([Node::Sigma(range.into(), term.into())]);
        let whole = Expression::joined(parts.map(|node| Expression::new(node, span)).collect(), Node::Product)
            .with_values(&self.grouping.evaluator.values);
        print::formula(&whole)
    }

    fn written(&self, sum: &Sum) -> Written {
        let span = &self.sigma.span;
        let before_x = vec![Expression::new(Node::Letter('x'), span), Expression::number(-1, span)];
        let head = Range { upper: Some(Expression::joined(before_x, Node::Sum)), ..self.range.clone() };
        let [whole, head] = [self.range.clone(), head]
            .map(|range| self.sigma.within(range).with_values(&self.grouping.evaluator.values));
        Written {
            whole: print::formula(&whole),
            outer: self.sigma.outer(self.range.clone(), &self.grouping.evaluator.values),
            index: self.sigma.index,
            head: print::formula(&head),
            split: split(sum, self.sigma.index),
            remarks: self.remarks.clone(),
            is_rewritten: self.is_rewritten,
            origin: Vec::new(),
            chosen_start: self.chosen_start.clone(),
            other_sums: Vec::new(),
            variable: 'x',
            has_whole_variable: false,
        }
    }
}

/// The farthest start to which ε^k is counted from 0, if ε depends on k.
const FARTHEST_START: i64 = 100;

fn number_from(budget: &mut Budget, ratio: &Quotient, first: &Rational) -> Result<Number, Cause> {
    let start = first.floor();
    if let Some(eps) = ratio.as_constant() {
        return Ok(Number { weight: budget.number_power(&eps, &start)?, origin: 0.into(), start });
    }
    let factor = |weight: Rational, k: i64| {
        let [above, below] =
            [&ratio.numer, &ratio.denom].map(|p| Some(p.at(&k.into())).filter(|value| !value.is_zero()));
        Some(weight * above? / below?)
    };
    let near = i64::try_from(&start).ok().filter(|start| (0..=FARTHEST_START).contains(start));
    Ok(match near.and_then(|start| (0..start).try_fold(Rational::ONE, factor)) {
        Some(weight) => Number { weight, origin: 0.into(), start },
        None => Number { weight: Rational::ONE, origin: start.clone(), start },
    })
}

fn split(sum: &Sum, index: char) -> Option<Sentence> {
    let (ratio, k) = (sum.tail.ratio()?, Math::from(if sum.number.is_some() { index } else { 'x' }));
    let [r, eps] = [quotient(&sum.g, &sum.f), quotient(&ratio.numer, &ratio.denom)].map(|in_x| in_x.at(&k));
    Some(say!(
        "The term is split into the rational part ${}$ and a factor with the ratio $ε({}) = {}$. The fraction depends on this split.",
        r,
        k,
        eps
    ))
}
