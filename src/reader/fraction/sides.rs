//! The other sides of an equation with a continued fraction. One of them may be a sum.

use super::equation::Equation;
use super::fault::Fault;
use super::scan::has_fraction;
use super::source::source;
use super::statements::definition_at;
use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Span;
use crate::reader::input::SeriesInput;
use crate::reader::meaning::literal::Literal;
use crate::reader::provisos::unmet_proviso;
use crate::reader::read;
use crate::reader::refusal::Cause;
use crate::reader::sides::{Assertion, Side, Sides, gathered, read_sides};
use crate::reader::syntax::framing::{self, OtherSide};
use crate::reader::syntax::notation::Notation;
use crate::series::continued_fraction::ContinuedFraction;

/// `values` are those of its letters.
pub fn other_sides(fraction: &ContinuedFraction, values: &[(char, Rational)]) -> Sides {
    let Ok(source) = source(&fraction.pasted) else { return Sides::default() };
    let Ok(equation) = Equation::find(&source) else { return Sides::default() };
    let Equation { sheet, sides, side: own, statements, extent, .. } = &equation;
    let mut values = values.to_vec();
    let settings = equation.settings(None).unwrap_or_default();
    values.extend(
        settings.iter().filter_map(|(letter, value)| Some((*letter, Literal::new(&[]).rational(value).ok()??))),
    );
    let read = |other: &OtherSide| side(&equation, other, &values);
    let mut all = gathered(&sheet.chars, framing::other_sides(&sheet.chars, sides, *own), extent, &read);
    let others =
        statements.iter().map(|statement| statement.span.clone()).filter(|span| !span.contains(&sides[*own].start));
    let (definitions, others): (Vec<Span>, _) = others.partition(|span| definition_at(sheet, span.start).is_some());
    let further = others.into_iter().find(|span| framing::sides(&sheet.chars, span.clone()).len() > 1);
    all.extend(further.map(|span| Side::Aside(sheet.text(&span))));
    let formulas = sides.iter().map(|side| framing::bare(&sheet.chars, side.clone())).chain(definitions);
    Sides { all, unmet: unmet_proviso(&source.text, formulas, &values) }
}

fn side(
    equation: &Equation,
    &OtherSide { ref span, is_equated, .. }: &OtherSide,
    values: &[(char, Rational)],
) -> Option<Side> {
    let (Equation { sheet, operators, .. }, typed) = (equation, equation.sheet.text(span));
    if operators.iter().any(|at| span.contains(at)) || has_fraction(typed.trim()) {
        return Some(Side::Unread(Cause::Fraction(Fault::Several)));
    }
    // Our own text has the word “sum” as a name.
    if typed.trim() == "sum" {
        return Some(Side::Name(typed));
    }
    if equation.has_sum(span) || sheet.find(span, "+… -…").is_some() {
        return Some(of_sum(&typed, values).unwrap_or_else(Side::Unread));
    }
    // A side without a Σ is read as that of a sum in the same notation.
    let stand_in = match sheet.notation {
        Notation::Latex => r"\sum_{n=1}^\infty 1/n^2",
        Notation::Mathematica => "Sum[1/n^2, {n, 1, Infinity}]",
        _ => "Sum_{n>=1} 1/n^2",
    };
    let Sides { all, unmet } =
        read_sides(&format!("{stand_in} {} {typed}", if is_equated { "=" } else { "≈" }), values, None);
    all.into_iter().next().map(|side| side.doubted_if(unmet.is_some()))
}

fn of_sum(typed: &str, values: &[(char, Rational)]) -> Result<Side, Cause> {
    let set = values.iter().map(|(letter, value)| (*letter, value.to_string())).collect();
    let sum = read(&SeriesInput { set, ..SeriesInput::of_sum(typed) }, None).map_err(|refusal| refusal.cause)?;
    let written = sum.written.as_ref().ok_or(Cause::UncheckedSum)?;
    let value = written.outer.as_ref().unwrap_or(&written.whole);
    let x = values.iter().find(|(letter, _)| *letter == 'x').map(|(_, x)| x.clone());
    let x = if value.any(&|part| *part == 'x'.into()) { Some(x.ok_or(Cause::LetterWithoutValue('x'))?) } else { None };
    let value = x.as_ref().map_or(value.clone(), |x| value.at(&x.into()));
    Ok(Side::Claim(Assertion { sum: Some((sum, x).into()), ..Assertion::of(value) }))
}
