//! Reads continued fractions as people type or paste them: statements → equation → parts → levels.

mod dots;
mod draft;
mod equation;
pub mod fault;
mod gauss;
mod levels;
mod list;
mod lowered;
mod names;
mod nested;
mod parts;
pub mod scan;
mod sheet;
pub mod sides;
mod source;
mod statements;
mod written;

#[cfg(test)]
mod tests;

use super::filling::{Filler, with_parameters};
use super::flaw::Flaw;
use super::forms::conventions::refuse_negative_shifts;
use super::input::SeriesInput;
use super::meaning::evaluate::Values;
use super::refusal::{Cause, Refusal, Slot};
use super::syntax::characters::canonical;
use super::syntax::expression::{Expression, Node};
use super::syntax::framing::sum_sign;
use super::syntax::notation::Notation;
use super::syntax::print::real_formula;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::math::template::math;
use crate::math::tree::Operator;
use crate::series::continued_fraction::{ContinuedFraction, Level};
use draft::each;
use equation::Equation;
use fault::Fault;
use levels::{Levels, levels};
use parts::{Parts, parts};
use scan::has_fraction;

pub use scan::looks_like_fraction;

/// The fraction of the input. Letters that it does not set take their values from the filler.
pub fn read(input: &SeriesInput, filler: Filler) -> Result<ContinuedFraction, Refusal> {
    let text = input.text(Slot::Fraction);
    let source = source::source(text).map_err(|flaw| flaw.refusal(Slot::Fraction, text))?;
    let parts = Equation::find(&source).and_then(|equation| {
        let parts = parts(&equation)?;
        refuse_calls(&parts, &equation).map(|()| parts)
    });
    let parts =
        parts.map_err(|flaw| as_sum(text).unwrap_or_else(|| source.restored(flaw).refusal(Slot::Fraction, text)))?;
    // The places of the parts are those in the expanded text.
    let input = SeriesInput { fraction: Some(String::from_iter(&source.text)), ..input.clone() };
    let read = |values: &Values| {
        let outside = parts.outer.iter().try_for_each(|outer| refuse_negative_shifts(outer, &source.text, values));
        outside
            .and_then(|()| at(&parts, values))
            .map_err(|flaw| flaw.refusal(Slot::Fraction, input.text(Slot::Fraction)))
    };
    match with_parameters(&input, vec![(Slot::Fraction, all_terms(&parts), Vec::new())], filler, &read) {
        Ok((fraction, parameters)) => Ok(ContinuedFraction { parameters, pasted: text.to_owned(), ..fraction }),
        Err(Refusal { slot: Slot::Fraction, span: Some(span), cause, fixes }) => {
            Err(Refusal { slot: Slot::Fraction, span: Some(source.place(&span)), cause, fixes })
        }
        Err(refusal) => Err(refusal),
    }
}

/// The refusal of a text that has no fraction, but a Σ or terms that end in dots.
fn as_sum(text: &str) -> Option<Refusal> {
    let chars: Vec<char> = text.chars().map(canonical).collect();
    let has_dots = ["…", "⋯", "...", "dots"].iter().any(|dots| text.contains(dots));
    let is_flat = !text.contains(r"\cfrac") && !text.contains(['[', '⟨', 'K']);
    let is_sum = sum_sign(&chars, 0..chars.len()).is_some() || (has_dots && is_flat);
    let refusal = Refusal::new(Slot::Fraction, Cause::Fraction(Fault::IsSum));
    (is_sum && !has_fraction(text)).then(|| refusal.with_fix(vec![(Slot::Sum, text.to_owned())]))
}

/// In plain text the letter of F(n+1) may be a function. But x(n+1) is a product.
fn refuse_calls(parts: &Parts, equation: &Equation) -> Result<(), Flaw> {
    let Some(general) = &parts.draft.general else { return Ok(()) };
    let terms = general.cycle.iter().flat_map(|level| [level.a.all(), level.b.all()].concat());
    let products = terms.filter_map(|part| if let Node::Product(factors) = &part.node { Some(factors) } else { None });
    for pair in products.flat_map(|factors| factors.windows(2)) {
        let (Node::Letter(letter), end) = (&pair[0].node, pair[0].span.end) else { continue };
        let is_factor = equation.sheet.notation == Notation::Latex || "xyzt".contains(*letter);
        let is_argument = !is_factor && matches!(pair[1].letters()[..], [(only, _)] if only == general.index);
        if *letter != general.index
            && is_argument
            && "([".contains(equation.sheet.get(end))
            && pair[1].span.start == end
        {
            return Err(
                Flaw::new(Cause::AmbiguousCall(*letter), pair[0].span.start..pair[1].span.end).or_write(end..end, "*")
            );
        }
    }
    Ok(())
}

/// One expression with every letter but the index.
fn all_terms(Parts { draft, outer }: &Parts) -> Expression {
    let general = draft.general.iter().flat_map(|general| {
        let terms = general.cycle.iter().flat_map(|level| [&level.a, &level.b]);
        terms.map(|term| term.substituted(general.index, &Node::Number(Rational::ONE)))
    });
    Expression::joined(draft.constants().chain(outer).cloned().chain(general).collect(), Node::Sum)
}

fn at(Parts { draft, outer }: &Parts, values: &Values) -> Result<ContinuedFraction, Flaw> {
    let draft = draft.mapped(&|term| Ok(term.clone().with_values(values)))?;
    let levels = levels(&draft)?;
    let place_holder = math!("a_n/b_n").under(Operator::Fraction, 'n', 1, '∞');
    Ok(ContinuedFraction {
        written: written::written(&draft, &levels),
        outer: outer.clone().map(|outer| real_formula(&outer.with_values(values)).around(&place_holder)),
        remarks: draft.remark.into_iter().collect(),
        pasted: String::new(),
        parameters: Vec::new(),
        classes: classes(&levels),
        early: early(&levels),
        b0: levels.b0,
    })
}

/// With those of K that follow no formula: all if it was given an end, and else the first if that has a factor.
fn early(levels: &Levels) -> Vec<Level> {
    let count = levels.count.unwrap_or(i64::from(!levels.factor.is_one()));
    let mut later: Vec<Level> = (0..count).map(|place| levels.of_general(place)).collect();
    if let Some(first) = later.first_mut() {
        first.a = &first.a * &levels.factor;
    }
    [&levels.early[..], &later].concat()
}

/// The cycle as functions of the number n of a level, by n modulo the least period.
fn classes(levels: &Levels) -> Vec<Level<Quotient>> {
    let (first, period) = (levels.early.len() as i64 + 1, if levels.count.is_none() { levels.cycle.len() } else { 0 });
    let class = |n: i64| {
        let place = (n - first).rem_euclid(period as i64);
        let m = Poly::x_plus(&(-first - place).into()).scaled(&Rational::new(1, period));
        each(&levels.cycle[place as usize], |term| term.compose(&m))
    };
    let mut classes: Vec<_> = (0..period as i64).map(class).collect();
    let least = (1..period).find(|least| period % least == 0 && classes[*least..] == classes[..period - least]);
    classes.truncate(least.unwrap_or(period));
    classes
}
