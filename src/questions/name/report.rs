//! What has been found about a value, as a report. The other side of an equation is in none of its exports.

use super::findings::{Findings, General};
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::definitions::in_pari;
use crate::export::glossary;
use crate::export::json::joined;
use crate::export::report::{Block, Claim, Report, Summary};
use crate::export::series::SeriesText;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::{Head, Math};
use crate::naming::guess::{Guess, Search};
use crate::questions::value::{certified, exact, left_side, point};
use serde_json::json;

/// A report that lacks its JSON document, and the fields that it adds to that.
pub struct Named {
    pub report: Report,
    pub fields: serde_json::Value,
}

pub fn report(series: &SeriesText, x: &Rational, findings: &Findings) -> Report {
    if findings.rounded.is_none() {
        return Report::pending();
    }
    let Named { report, fields } = named(findings, left_side(series, x), origin(series, findings.exact.as_ref()));
    let start = series.written.iter().flat_map(|written| &written.chosen_start);
    report
        .with_blocks(start.map(|remark| Block::Terminal(format!("\n{remark}"))))
        .with_data(series, joined(json!({ "x": point(series, x) }), fields))
}

/// `left` is what has the value, and `origin` says where the closed form comes from. With no digits there is no value.
pub fn named(findings: &Findings, left: Option<Math>, origin: &'static str) -> Named {
    let Findings { stages_done, rounded, exact: form, judgement, search, general } = findings;
    let guess = if let Some(Search::Found(guess)) = search { Some(guess) } else { None };
    let is_whole = form.as_ref().is_some_and(|form| matches!(form.sign_and_size().1.head, Head::Numeral(_)));
    let forms: Vec<Claim> = form.clone().map(exact).into_iter().chain(guess.map(guessed)).collect();
    let claims: Vec<Claim> = forms.into_iter().chain(rounded.as_ref().filter(|_| !is_whole).map(certified)).collect();
    let key = glossary::key(&claims);

    let mut blocks = Vec::from_iter(rounded.is_some().then_some(Block::Claims(left, claims)));
    blocks.extend(key);
    blocks.extend(search.as_ref().map(about_search).map(Block::Prose));
    if let Some(General { left, right, region }) = general {
        let region = region.as_ref().map(|region| say!(" for {}, and", region));
        blocks.push(Block::Prose(say!("The exact formula,{} wherever both sides are defined and real, is", region)));
        blocks.push(Block::Result(left.clone().equals(right).marked('.')));
    }
    blocks.extend(judgement.verdict().map(|verdict| Block::Terminal(format!("\n{verdict}"))));
    blocks.extend(judgement.notes.iter().cloned().map(Block::Caveat));

    let fields = json!({
        "value": rounded.as_ref().and_then(Value::text),
        "closed_form": form.as_ref().map(in_pari),
        "guessed_form": guess.map(|guess| in_pari(&guess.formula)),
        "guessed_digits": guess.map(|guess| guess.digits),
        "formula": general.as_ref().map(|general| in_pari(&general.right)),
    });
    let summary =
        guess.map(|guess| Summary { words: say!("The guess agrees to {} digits.", guess.digits), certainty: None });
    let origin = (*stages_done > 0).then(|| say!("{} ", origin));
    let finding = say!("{}The digits come from an enclosure.", origin);
    let report = Report {
        summary,
        ruling: judgement.ruling.clone().map(Box::new),
        ..Report::new(finding, Some(Certainty::Certified))
    };
    Named { report: report.with_blocks(blocks), fields: joined(fields, judgement.fields()) }
}

fn guessed(guess: &Guess) -> Claim {
    Claim { relation: Link::About, certainty: Certainty::Guessed, ..exact(guess.formula.clone()) }
}

fn origin(series: &SeriesText, form: Option<&Math>) -> &'static str {
    match form {
        None => "No closed form was derived.",
        Some(form) if form.sign_and_size().1.is_number() => "The value is rational, and was found in exact arithmetic.",
        Some(_) if series.ratio.is_none() => {
            "The closed form comes from partial fractions, and was checked against the value."
        }
        Some(_) => {
            "The closed form comes from taking off terms that telescope until only classical series are left, and was checked against the value."
        }
    }
}

fn about_search(search: &Search) -> Sentence {
    match search {
        Search::Found(Guess { formula, digits }) => {
            say!("The form {} is guessed: it agrees with the value to {} digits, and is not proved.", formula, digits)
        }
        Search::Empty => say!("A search among the usual constants found no name for it."),
        Search::NotMade => {
            say!("No name was looked for, since a guess would take too many digits to confirm.")
        }
    }
}
