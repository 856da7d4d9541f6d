//! A series with the parameters that are not set as symbols.
//!
//! It is first read at generic values, which settles its range, its period and its step. The symbols are then put
//! into the same terms, and the result must have that reading as its member.

use super::fields::INDEX_LETTERS;
use super::forms::Reading;
use super::grouping::Strand;
use super::input::SeriesInput;
use super::meaning::evaluate::{Evaluator, Mixture, Values};
use super::ranges::Reader;
use super::refusal::{Cause, Refusal, Slot};
use super::syntax::expression::{Expression, Node};
use super::syntax::{parse_field, print};
use super::{mend, read_filling};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::interpolate::generic_value;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, N, X};
use crate::math::letters::Letters;
use crate::math::tree::Math;
use crate::series::equation::Equation;
use crate::series::family::Family;
use crate::series::region::Region;
use crate::series::sum::{Role, Sum};

type Symbolic = Evaluator<Formula>;

/// The sum with generic values for the parameters that are not set. An integer parameter must be.
pub fn read_generic(input: &SeriesInput, x: Option<&str>) -> Result<Sum, Refusal> {
    read_filling(input, x, |role, place| (role != Role::Integer).then(|| generic_value(FIRST_PARAMETER + place)))
}

pub fn read_family(input: &SeriesInput) -> Result<Family, Refusal> {
    let generic = read_generic(input, None)?;
    family(input, generic).ok_or(Refusal::new(Slot::Sum, Cause::NoFamily))
}

fn family(input: &SeriesInput, generic: Sum) -> Option<Family> {
    let of_kind = |is_set: bool| -> Vec<(char, Rational)> {
        generic
            .parameters
            .iter()
            .filter(|parameter| parameter.is_set == is_set)
            .filter_map(|parameter| Some((parameter.letter, Rational::from_text(&parameter.value)?)))
            .collect()
    };
    let (set, unset) = (of_kind(true), of_kind(false));
    let symbols = (FIRST_PARAMETER..).zip(&unset).map(|(place, (letter, _))| (*letter, Formula::letter(place)));
    let mut symbolic = Symbolic::for_terms(symbols.chain([('x', Formula::letter(X))]).collect(), &set);
    let mut region = Region::default();
    let text = input.sum.clone().or_else(|| generic.written.as_ref().and_then(|_| mend::stepped_text(input)));
    let parts = match text {
        Some(text) => of_sum(&text, &[&set[..], &unset].concat(), &mut symbolic, &mut region)?,
        None => of_fields(input, &mut symbolic)?,
    };
    let (polynomial, equation) = Equation::of_summand(&parts.summand, parts.eps, generic.tail.step().clone())?;
    let b0 = polynomial + &parts.polynomial;

    let at_values = |formula: &Formula| {
        (FIRST_PARAMETER..)
            .zip(&unset)
            .try_fold(formula.clone(), |partly, (place, (_, value))| partly.at(place, &value.into()))
    };
    let member = Equation::of(&generic.tail);
    let mut agreements =
        vec![(&equation.g / &equation.f, member.g / member.f), (b0.clone(), Formula::of_poly(&generic.b0, X))];
    if let Some(([offset, weight], number)) = parts.number.clone().zip(generic.number.as_ref()) {
        agreements.extend([(offset, Formula::of_poly(&generic.offset, X)), (weight, (&number.weight).into())]);
    }
    let has_ratio = equation.g.is_zero() || at_values(&equation.eps) == Some(member.eps);
    if !has_ratio || agreements.into_iter().any(|(symbolic, member)| at_values(&symbolic) != Some(member)) {
        return None;
    }

    region.require_convergence(&along(&equation.eps, &equation.step), &along(&parts.summand, &equation.step));
    let parts_with_poles = [&b0, &parts.summand, &equation.f, &equation.g, &equation.eps];
    let denominators = parts_with_poles.into_iter().chain(parts.number.iter().flatten()).map(Formula::denom);
    symbolic.divisors.iter().map(Formula::numer).chain(denominators).for_each(|p| region.exclude_zeros(p));
    let letters = Letters(unset.iter().map(|(letter, _)| *letter).collect());
    Some(Family {
        letters,
        region,
        equation,
        b0,
        summand: parts.summand,
        offset: parts.polynomial,
        number: parts.number,
        written: parts.written,
        outer: parts.outer,
        generic,
    })
}

/// With x + hn for x.
fn along(formula: &Formula, step: &Rational) -> Formula {
    formula.shifted(X, Formula::from(step) * Formula::letter(N))
}

/// S(x) = polynomial + Σ ε^j summand(x + hj).
struct Parts {
    summand: Formula,
    eps: Formula,
    polynomial: Formula,
    number: Option<[Formula; 2]>,
    written: Option<Math>,
    outer: Option<Math>,
}

fn of_fields(input: &SeriesInput, symbolic: &mut Symbolic) -> Option<Parts> {
    symbolic.letters.extend(INDEX_LETTERS.map(|index| (index, 0.into())));
    let [f, g, eps] =
        [Slot::F, Slot::G, Slot::Eps].map(|slot| symbolic.quotient(&parse_field(slot, input.text(slot)).ok()?).ok());
    Some(Parts { summand: g?.over(&f?)?, eps: eps?, polynomial: 0.into(), number: None, written: None, outer: None })
}

fn of_sum(text: &str, values: &Values, symbolic: &mut Symbolic, region: &mut Region) -> Option<Parts> {
    let sigma = Reading::of(text, values, &[]).ok()?.sigma().ok()?;
    let mut reader = Reader::new(&sigma, text, values);
    let (sum, terms) =
        reader.sum().ok().filter(|(_, terms)| terms.groups.length().is_none() && terms.strands[0].stride.abs() == 1)?;
    let whole = sigma.within(reader.range.clone()).with_values(&symbolic.values);
    let (written, outer) = (Some(print::formula(&whole)), sigma.outer(reader.range.clone(), &symbolic.values));

    let [outside, with_one] =
        [Rational::ZERO, Rational::ONE].map(|value| symbolic.quotient(&sigma.within_with(Node::Number(value))).ok());
    let factor = with_one? - outside.as_ref()?;
    let mut apart = Formula::from(0);
    for index in &terms.apart {
        apart = apart + term_at(symbolic, sigma.index, Formula::of_poly(index, X), &sigma.term)?.as_quotient()?;
    }
    let (offset, period) = (outside? + &factor * apart, terms.groups.period as i64);
    let mut group = Mixture::ZERO;
    for Strand { first, stride } in &terms.strands {
        let mut of_strand = Mixture::ZERO;
        for place in 0..period {
            let index = Formula::of_poly(first, X) + Formula::letter(N).moved(N, period * stride, place * stride);
            let term = term_at(symbolic, sigma.index, index, &sigma.term)?;
            term.0.iter().for_each(|(kernel, factor)| region.require_vanishing(&kernel.ratio(), factor));
            of_strand = symbolic.sum(of_strand, &term).ok()?;
        }
        of_strand.0.iter().for_each(|(kernel, factor)| region.require_convergence(&kernel.ratio(), factor));
        group = symbolic.sum(group, &of_strand).ok()?;
    }
    let [(kernel, in_n)] = &group.0[..] else { return None };
    if !kernel.constants.is_empty() {
        return None;
    }
    let (ratio, in_n) = (kernel.ratio(), in_n * factor);
    Some(Parts {
        written,
        outer,
        ..if sum.number.is_some() {
            number(&sum, &ratio, &in_n, offset)?
        } else {
            function(sum.tail.step(), &ratio, &in_n, offset, region)?
        }
    })
}

fn term_at(symbolic: &mut Symbolic, index: char, value: Formula, term: &Expression) -> Option<Mixture<Formula>> {
    symbolic.letters.push((index, value));
    let term = symbolic.value(term);
    symbolic.letters.pop();
    term.ok()
}

/// The group n is the term k = start + n.
fn number(sum: &Sum, ratio: &Formula, in_n: &Formula, offset: Formula) -> Option<Parts> {
    let [start, origin] = sum
        .number
        .as_ref()
        .map(|number| [&number.start, &number.origin].map(|index| i8::try_from(index).ok().map(i64::from)))?;
    let (start, origin) = (start?, origin?);
    let [eps, in_k] = [ratio, in_n].map(|formula| formula.at(N, &Formula::letter(X).shifted(X, -start)));
    let (eps, one) = (eps?, Formula::from(1));
    let product = (start.min(origin)..start.max(origin))
        .try_fold(one.clone(), |product, k| Some(product * eps.at(X, &k.into())?))?;
    let weight = if start < origin { one.over(&product)? } else { product };
    Some(Parts {
        summand: in_k?.over(&weight)?,
        eps,
        polynomial: 0.into(),
        number: Some([offset, weight]),
        written: None,
        outer: None,
    })
}

/// The quotient of two groups in a row must be a function of x + hn. It is then ε(x) r(x+h)/r(x).
fn function(step: &Rational, ratio: &Formula, in_n: &Formula, offset: Formula, region: &mut Region) -> Option<Parts> {
    let (quotient, first) = ((ratio * in_n.shifted(N, 1)).over(in_n)?, in_n.at(N, &0.into())?);
    let at_first = quotient.at(N, &0.into()).filter(|at_first| along(at_first, step) == quotient)?;
    let eps = (at_first * &first).over(&first.shifted(X, step))?;
    let (mut polynomial, mut rest) = (Formula::from(0), offset);
    while !rest.is_zero() && rest.degree(X) >= 0 {
        let top = rest.leading(X) * Formula::letter(X).pow(rest.degree(X));
        (polynomial, rest) = (polynomial + &top, rest - top);
    }
    // The rest of the offset is taken for the sum of its differences.
    region.require_vanishing(&along(&eps, step), &along(&rest, step));
    Some(Parts {
        summand: first + &rest - &eps * rest.shifted(X, step),
        eps,
        polynomial,
        number: None,
        written: None,
        outer: None,
    })
}
