//! Reads sums, rational functions and numbers as people type or paste them.

#[cfg(feature = "programs")]
pub mod counts;
#[cfg(feature = "programs")]
pub mod family;
mod fields;
mod filling;
mod flaw;
mod forms;
#[cfg(feature = "programs")]
pub mod fraction;
mod grouping;
pub mod input;
mod meaning;
mod mend;
mod outside;
mod parameters;
mod pasted;
mod pattern;
#[cfg(feature = "programs")]
mod provisos;
mod ranges;
pub mod refusal;
#[cfg(feature = "programs")]
pub mod sides;
mod sigma;
mod source;
mod survey;
mod syntax;
mod typed_terms;
mod wording;

#[cfg(test)]
pub mod tests;

use crate::algebra::exact::rational::Rational;
#[cfg(feature = "web")]
use crate::series::sum::Role;
use crate::series::sum::Sum;
use filling::{Filler, with_parameters};
use input::SeriesInput;
use meaning::evaluate::Values;
use parameters::{Parsed, parsed_fields, parsed_sum};
use refusal::{Cause, Refusal, Slot};

pub use fields::read_number;
#[cfg(feature = "programs")]
pub use syntax::words::letter_named;

/// The sum that the input stands for, which must set every parameter. The text of `x` only goes into the fixes of a refusal.
pub fn read(input: &SeriesInput, x: Option<&str>) -> Result<Sum, Refusal> {
    read_filling(input, x, |_, _| None)
}

/// The same with values filled in. If the sum then diverges or has a pole, their reciprocals, their negatives,
/// smaller values and values far apart are tried.
pub fn read_filling(input: &SeriesInput, x: Option<&str>, filler: Filler) -> Result<Sum, Refusal> {
    match &input.sum {
        Some(text) => parsed_sum(input, text).and_then(|(parsed, reading)| {
            read_with(input, vec![parsed], filler, &|values| pasted::read(text, values))
                .map_err(|refusal| Refusal { cause: reading.reworded(refusal.cause), ..refusal })
        }),
        None => read_with(input, parsed_fields(input), filler, &|values| {
            fields::read(input, values).or_else(|refusal| mend::as_whole_sum(input, x, values, refusal))
        }),
    }
    .map_err(|refusal| misplaced_fraction(input).unwrap_or_else(|| parameters::with_set_letters(refusal, input)))
}

/// The refusal of a continued fraction that was given as a sum.
#[cfg(feature = "programs")]
fn misplaced_fraction(input: &SeriesInput) -> Option<Refusal> {
    let text = input.sum.clone().filter(|text| fraction::looks_like_fraction(text))?;
    let refusal = Refusal::new(Slot::Sum, Cause::Fraction(fraction::fault::Fault::GivenAsSum));
    Some(refusal.with_fix(vec![(Slot::Fraction, text)]))
}

#[cfg(not(feature = "programs"))]
fn misplaced_fraction(_: &SeriesInput) -> Option<Refusal> {
    None
}

/// The same for f, g and ε, with none of the code for whole sums. `None` where that is needed after all.
#[cfg(feature = "web")]
pub fn read_fields(input: &SeriesInput, filler: Filler) -> Option<Result<Sum, Refusal>> {
    if input.pasted().is_some() {
        return None;
    }
    match read_with(input, parsed_fields(input), filler, &|values| fields::read(input, values)) {
        Err(refusal) if mend::applies_to(&refusal.cause) => None,
        read => Some(read.map_err(|refusal| parameters::with_set_letters(refusal, input))),
    }
}

fn read_with(
    input: &SeriesInput,
    texts: Vec<Parsed>,
    filler: Filler,
    read: &dyn Fn(&Values) -> Result<Sum, Refusal>,
) -> Result<Sum, Refusal> {
    let (sum, parameters) = with_parameters(input, texts, filler, read)?;
    Ok(Sum { parameters, pasted: input.sum.clone(), ..sum })
}

/// Whether the text is seen to have a sum or a continued fraction, without being read.
#[cfg(feature = "web")]
pub fn has_formula(text: &str) -> bool {
    let chars: Vec<char> =
        text.replace("...", "…").replace("dots", "…").chars().map(syntax::characters::canonical).collect();
    syntax::framing::sum_sign(&chars, 0..chars.len()).is_some()
        || syntax::framing::is_written_out(&chars)
        || fraction::scan::has_fraction(text)
}

/// Where the sliders of the page start.
#[cfg(feature = "web")]
pub fn simple_value(role: Role, place: usize) -> Option<Rational> {
    Some(if role == Role::Integer { 2.into() } else { Rational::new(1, [3, 5, 7, 11][place]) })
}

/// A value of x at which the sum has a tail: for a number, an integer from its start on.
pub fn read_point(sum: &Sum, slot: Slot, text: &str) -> Result<Rational, Refusal> {
    let x = read_number(slot, text)?;
    match &sum.number {
        Some(number) if !x.is_integer() || *x.numer() < number.start => {
            let nearest = (-(-x).floor()).max(number.start.clone()).to_string();
            Err(Refusal::new(slot, Cause::StartOfTail(number.start.to_string())).with_fix(vec![(slot, nearest)]))
        }
        None if slot == Slot::From && sum.needs_whole_x() && !x.is_integer() => {
            Err(Refusal::new(slot, Cause::StartNotWhole))
        }
        _ => Ok(x),
    }
}
