//! The value of the sum: in closed form, and to certified digits.

use super::question::{Arguments, Count, Flag, Input, Need, Place, Question, Subcommand};
use crate::algebra::exact::rational::Rational;
use crate::analysis::valuation::{exact_value, rounded_value};
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::form::Form;
use crate::export::numerals::positional;
use crate::export::report::{Block, Claim, Report};
use crate::export::series::SeriesText;
use crate::export::table::value_cell;
use crate::job::Job;
use crate::limits;
use crate::math::link::Link;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

/// The page has one count of digits for this and for the errors, and never asks for fewer than the default here.
const DIGITS: Input = Input {
    on_page: 20..=limits::DIGITS,
    flag: Flag { short: None, long: Some("digits"), help: "Significant digits of the value" },
    ..Input::of(&Count { default: 20, ..super::question::DIGITS })
};

pub const QUESTION: Question = Question {
    name: "value",
    title: "The value",
    place: Place::Answer,
    command: Some(Subcommand::Own {
        name: "value",
        about: "The certified value of the sum, and its closed form",
        code: &[],
    }),
    inputs: &[DIGITS],
    needs_x: Need::OfFunction,
    needs_terms: false,
    of_sum: Some(start),
    of_family: None,
};

#[derive(Default)]
struct Found {
    rounded: Option<Value>,
    form: Option<Form>,
}

fn start(subject: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    let (digits, at) = (counts[0], x.clone());
    Job::reporting(
        subject,
        async move |SumStudy { lab, sum, .. }, out: &RefCell<Found>| {
            let rounded = rounded_value(lab, sum, &at, digits).await?;
            out.borrow_mut().rounded = Some(rounded);
            let form = exact_value(lab, sum, &at).await?;
            let mut out = out.borrow_mut();
            // A rational may be 0, or lie halfway between two roundings, which no enclosure can tell.
            if let Some(value) = form.as_ref().and_then(Form::as_rational) {
                out.rounded = Some(Value::of_rational(&value, digits));
            }
            out.form = form;
            Ok(())
        },
        |found| (found.rounded.is_some().into(), 1),
        move |subject, found| report(&subject.text, &x, found),
    )
}

fn report(series: &SeriesText, x: &Rational, Found { rounded, form }: &Found) -> Report {
    let Some(rounded) = rounded else { return Report::pending() };
    let is_number = series.number.is_some() || (!series.has_terms && series.b0.len() <= 1);
    let finding = match form {
        Some(form) if form.as_rational().is_some() => "The value is rational, and was found in exact arithmetic.",
        Some(_) => "The closed form comes from partial fractions, and agrees with the enclosure that gives the digits.",
        None => "No closed form is known to tcf. The digits come from an enclosure.",
    };
    let is_whole = form.as_ref().and_then(Form::as_rational).is_some_and(|value| value.is_integer());
    let claims = form.iter().map(exact).chain((!is_whole).then(|| certified(rounded))).collect();
    let pari = form.as_ref().map(|form| form.formula().plain());
    let data = json!({ "x": (!is_number).then(|| x.to_string()), "value": rounded.text(), "closed_form": pari });
    Report::new(finding, Some(Certainty::Certified))
        .with_blocks([Block::Claims((!is_number).then(|| math!("S({})", x)), claims)])
        .with_data(series, data)
}

pub fn exact(form: &Form) -> Claim {
    let numeral = form.as_rational().map(|value| value.to_string());
    Claim { relation: Link::Equal, value: form.formula(), numeral, certainty: Certainty::Exact }
}

pub fn certified(rounded: &Value) -> Claim {
    let (digits, relation) =
        (positional(&value_cell(rounded)), if rounded.log10().is_some() { Link::About } else { Link::Equal });
    Claim { relation, value: Math::number(&digits), numeral: Some(digits), certainty: Certainty::Certified }
}
