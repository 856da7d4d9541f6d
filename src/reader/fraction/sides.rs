//! The other sides of an equation with a continued fraction. One of them may be a sum.

use super::equation::Equation;
use super::fault::Fault;
use super::scan::has_fraction;
use super::source::source;
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::reader::input::SeriesInput;
use crate::reader::meaning::literal::Literal;
use crate::reader::read;
use crate::reader::refusal::Cause;
use crate::reader::sides::{Assertion, Side, read_sides};
use crate::reader::syntax::notation::Notation;
use crate::series::continued_fraction::ContinuedFraction;
use crate::series::sum::Sum;

/// A side, with the sum that gives its value if it has a Σ or dots, and the x of that sum unless it is a number.
pub type SideWithSum = (Side, Option<(Sum, Option<Rational>)>);

/// `values` are those of its letters. A side with any other letter is a name.
pub fn other_sides(fraction: &ContinuedFraction, values: &[(char, Rational)]) -> Vec<SideWithSum> {
    let Ok(equation) = source(&fraction.pasted).and_then(|source| Equation::find(&source)) else { return Vec::new() };
    let Equation { sheet, sides, side: place_of_fraction, operators, .. } = &equation;
    let mut values = values.to_vec();
    let settings = equation.settings(None).unwrap_or_default();
    values.extend(
        settings.iter().filter_map(|(letter, value)| Some((*letter, Literal::new(&[]).rational(value).ok()??))),
    );
    // The sides without a Σ are read as those of a sum in the same notation.
    let stand_in = match sheet.notation {
        Notation::Latex => r"\sum_{n=1}^\infty 1/n^2",
        Notation::Mathematica => "Sum[1/n^2, {n, 1, Infinity}]",
        _ => "Sum_{n>=1} 1/n^2",
    };
    let (mut formulas, mut found) = (String::new(), Vec::new());
    for (place, span) in sides.iter().enumerate() {
        let typed = sheet.text(span);
        formulas += &sheet.text(&(sides[place.saturating_sub(1)].end.min(span.start)..span.start));
        if place == *place_of_fraction {
            formulas += stand_in;
            continue;
        }
        let is_fraction = operators.iter().any(|at| span.contains(at)) || has_fraction(typed.trim());
        if !is_fraction && !equation.has_sum(span) && sheet.find(span, "+… -…").is_none() {
            formulas += &typed;
            continue;
        }
        formulas += " total ";
        let between = sides[place.min(*place_of_fraction)].end..sides[place.max(*place_of_fraction)].start;
        let is_equated = sheet.find(&between, r"≈ \approx").is_none();
        match () {
            _ if found.len() >= limits::OTHER_SIDES => (),
            _ if is_fraction => found.push((Side::Unread(Cause::Fraction(Fault::Several)), None)),
            _ => found.extend(of_sum(&typed, &values, place < *place_of_fraction, is_equated)),
        }
    }
    found.extend(read_sides(&formulas, &values, false).into_iter().map(|side| (side, None)));
    found
}

fn of_sum(typed: &str, values: &[(char, Rational)], is_left: bool, is_equated: bool) -> Option<SideWithSum> {
    let set = values.iter().map(|(letter, value)| (*letter, value.to_string())).collect();
    let sum = match read(&SeriesInput { set, ..SeriesInput::of_sum(typed) }, None) {
        Ok(sum) => sum,
        // Our own text has the word “sum” as a name.
        Err(_) if typed.trim() == "sum" => return None,
        Err(refusal) => return Some((Side::Unread(refusal.cause), None)),
    };
    let written = sum.written.as_ref()?;
    let value = written.outer.as_ref().unwrap_or(&written.whole);
    let x = values.iter().find(|(letter, _)| *letter == 'x').map(|(_, x)| x.clone());
    let x = if value.any(&|part| *part == 'x'.into()) { Some(x?) } else { None };
    let value = x.as_ref().map_or(value.clone(), |x| value.at(&x.into()));
    Some((Side::Claim(Assertion { value, decimal: None, is_left, is_equated, may_be_name: false }), Some((sum, x))))
}
