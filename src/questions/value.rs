//! The value of all that was pasted, to certified digits. Its name is a question of its own, for which this never waits.

use super::question::{Arguments, Count, Flag, Input, Need, Place, Question};
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::normal::rational_value;
use crate::closed_form::of_paper;
use crate::export::numerals::positional;
use crate::export::report::{Block, Claim, Report};
use crate::export::series::SeriesText;
use crate::export::table::value_cell;
use crate::job::Job;
use crate::limits;
use crate::math::link::Link;
use crate::math::template::math;
use crate::math::tree::{Head, Math};
use crate::naming::whole::Whole;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

/// The page has one count of digits for this and for the errors, and never asks for fewer than the default here.
pub const DIGITS: Input = Input {
    on_page: 20..=limits::DIGITS,
    flag: Flag { short: None, long: Some("digits"), help: "Significant digits of the value" },
    ..Input::of(&Count { default: 20, ..super::question::DIGITS })
};

pub const QUESTION: Question = Question {
    name: "value",
    title: "The value",
    place: Place::Answer,
    command: None,
    inputs: &[DIGITS],
    needs_x: Need::OfFunction,
    needs_terms: false,
    of_sum: Some(start),
    of_family: None,
    of_fraction: None,
};

fn start(subject: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    let at = x.clone();
    Job::reporting(
        subject,
        async move |SumStudy { lab, sum, .. }, out: &RefCell<Option<Value>>| {
            out.replace(Some(all_digits(&Whole::new(lab, sum, &at), counts[0]).await?));
            Ok(())
        },
        |rounded| (rounded.is_some().into(), 1),
        move |subject, rounded| rounded.as_ref().map_or_else(Report::pending, |value| report(subject, &x, value)),
    )
}

/// The front worker's part: the same report where the enclosure of the sum gives it, and else a referral.
#[cfg(feature = "web")]
pub fn start_at_front(subject: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    use crate::analysis::valuation::rounded_value;
    use crate::protocol::Update;
    Job::watching(
        subject,
        async move |study, out: &RefCell<Option<Update>>| {
            let rounded = rounded_value(&study.lab, &study.sum, &x, counts[0]).await?;
            let is_whole = has_all_digits(&rounded, counts[0]);
            out.replace(Some(if is_whole {
                Update::Report(report(study, &x, &rounded).into())
            } else {
                Update::Referred
            }));
            Ok(())
        },
        |_, update| update.take().into_iter().collect(),
    )
}

/// A rational may be 0, or lie halfway between two roundings, which no enclosure can tell. Its closed form then does.
pub async fn all_digits(whole: &Whole<'_>, digits: usize) -> Result<Value, Obstacle> {
    let rounded = whole.rounded(digits).await?;
    if has_all_digits(&rounded, digits) {
        return Ok(rounded);
    }
    Ok(whole
        .exact()
        .await?
        .as_ref()
        .and_then(rational_value)
        .map_or(rounded, |value| Value::of_rational(&value, digits)))
}

fn has_all_digits(value: &Value, digits: usize) -> bool {
    match value {
        Value::Digits { text, .. } => {
            text.bytes().take_while(|c| *c != b'e').filter(u8::is_ascii_digit).count() == digits
        }
        _ => *value == Value::Zero,
    }
}

/// The paper's series has its name here already, so that the opening page needs no workbench.
fn report(SumStudy { sum, text: series, .. }: &SumStudy, x: &Rational, rounded: &Value) -> Report {
    let form = of_paper(&sum.tail, x).filter(|_| sum.written.is_none() && sum.b0.is_zero());
    let claims = form.map(|form| exact(form.formula())).into_iter().chain([certified(rounded)]).collect();
    Report::new("The digits come from an enclosure.", Some(Certainty::Certified))
        .with_blocks([Block::Claims(left_side(series, x), claims)])
        .with_data(series, json!({ "x": point(series, x), "value": rounded.text() }))
}

/// x, unless the value does not depend on it.
pub fn point(series: &SeriesText, x: &Rational) -> Option<String> {
    let has_x = series.outer().is_some_and(|outer| outer.any(&|part| part.head == Head::Letter('x')));
    let is_number = series.number.is_some() || (!series.has_terms && series.b0.len() <= 1 && !has_x);
    (!is_number).then(|| x.to_string())
}

/// What has the value. `None` for a number with no constants outside, which is the sum.
pub fn left_side(series: &SeriesText, x: &Rational) -> Option<Math> {
    let at_x = point(series, x).map(|_| math!("S({})", x));
    let Some(outer) = series.outer() else { return at_x };
    Some(at_x.map_or(outer.clone(), |at_x| outer.at(&x.into()).around(&at_x)))
}

pub fn exact(formula: Math) -> Claim {
    let numeral = formula.sign_and_size().1.is_number().then(|| formula.plain());
    Claim { relation: Link::Equal, value: formula, numeral, certainty: Certainty::Exact }
}

pub fn certified(rounded: &Value) -> Claim {
    let (digits, relation) =
        (positional(&value_cell(rounded)), if rounded.log10().is_some() { Link::About } else { Link::Equal });
    Claim { relation, value: Math::number(&digits), numeral: Some(digits), certainty: Certainty::Certified }
}
