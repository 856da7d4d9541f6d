//! A family in formulas and in words: its sum, the number that it stands for, and the head of its JSON.

use super::cas::Listing;
use super::json::{FORMAT, joined, outer_fields};
use super::region::{conditions, inequalities};
use super::summand::{summand, weights};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::math::template::math;
use crate::math::text::Target;
use crate::math::tree::{Math, Operator};
use crate::series::family::Family;
use crate::series::terms::Terms;
use serde_json::{Value, json};

/// The most first terms of a number that are written out.
const HEAD_TERMS: i64 = 4;

/// g and f.
fn parts(family: &Family) -> [Math; 2] {
    [family.summand.numer(), family.summand.denom()].map(|p| family.letters.neat(&p.clone().into()))
}

/// The sum that S(x) stands for.
pub fn definition(family: &Family) -> Math {
    if let (Some(typed), None) = (&family.written, &family.number) {
        return typed.clone();
    }
    let j = family.letters.for_role('j');
    let [g, f] = parts(family).map(|part| part.at(&math!("x + {} {}", &family.equation.step, j)));
    summand(&weights(&Terms::of_family(family), &family.letters, j), &g, &f).under(Operator::Sum, j, 0, '∞')
}

/// The polynomial part.
pub fn b0(family: &Family) -> Math {
    family.letters.in_powers_of_x(&family.b0)
}

/// For a number: how it is found from S. S is taken above `edge`, if that is near.
pub fn as_number(family: &Family, edge: Option<Rational>) -> Option<Math> {
    let (mut k, [mut head, mut weight]) =
        (Rational::from(family.generic.number.as_ref()?.start.clone()), family.number.clone()?);
    let edge = edge.filter(|edge| edge - &k < HEAD_TERMS.into());
    while edge.as_ref().is_some_and(|edge| k <= *edge) {
        let [term, eps] = [&family.summand, &family.equation.eps].map(|formula| formula.at(X, &(&k).into()));
        (head, weight, k) = (head + &weight * term?, weight * eps?, k + Rational::ONE);
    }
    let letters = &family.letters;
    Some(
        math!(letters; "{} = {} + {} S({})", family.written.clone()?, letters.factored(&head), letters.factored(&weight), &k).carrying(family.outer.as_ref()),
    )
}

/// What S(x) is, on one line of text.
pub fn sentence(family: &Family, target: Target) -> String {
    let [summand, eps, offset] = [&family.summand, &family.equation.eps, &family.offset]
        .map(|formula| family.letters.in_powers_of_x(formula).text(target));
    let (lead, step) = (if family.offset.is_zero() { String::new() } else { offset + " + " }, &family.equation.step);
    let j = family.letters.for_role('j');
    let next = Math::from(step).times(j).plain();
    let weight = if family.equation.eps.has(X) { format!("eps(x)...eps(x+{next}-{step})") } else { format!("eps^{j}") };
    let name = if family.letters.0.contains(&'r') { "term" } else { "r" };
    format!("S(x) = {lead}sum over {j} >= 0 of {weight} {name}(x+{next}), with {name} = {summand}, eps = {eps}")
}

pub fn header(family: &Family) -> Value {
    let (letters, [g, f]) = (&family.letters, parts(family).map(|part| part.plain()));
    let plain = |formula: &Formula| letters.neat(formula).plain();
    let mut header =
        json!({ "format": FORMAT, "f": f, "g": g, "eps": plain(&family.equation.eps), "parameters": letters.0 });
    if let Some(sum) = &family.written {
        header = joined(header, json!({ "sum": sum.compact(), "step": family.equation.step.to_string() }));
        header = joined(header, outer_fields(family.outer.as_ref(), || sum.clone()));
    }
    if let Some(([offset, weight], number)) = family.number.as_ref().zip(family.generic.number.as_ref()) {
        let offset: Vec<String> = (!offset.is_zero()).then(|| plain(offset)).into_iter().collect();
        header =
            joined(header, json!({ "offset": offset, "start": number.start.to_string(), "weight": plain(weight) }));
    }
    joined(header, json!({ "conditions": conditions(&family.region, &family.region.divisors, letters) }))
}

/// Its first terms, for a program.
pub fn listing(family: &Family, terms: &[(Formula, Formula)], terminated: bool) -> Listing {
    let provided = inequalities(&family.region, &family.letters)
        .into_iter()
        .map(|bound| format!(", for {}", bound.text(Target::Code)));
    Listing {
        is_pasted: false,
        sentence: sentence(family, Target::Code) + &provided.collect::<String>(),
        symbols: family.letters.0.clone(),
        b0: (!family.b0.is_zero()).then(|| b0(family)),
        terms: terms.iter().map(|(a, b)| [a, b].map(|term| family.letters.in_powers_of_x(term))).collect(),
        terminated,
    }
}
