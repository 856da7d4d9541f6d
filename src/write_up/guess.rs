//! A general term as a guess, with the evidence for it.

use super::topic::Topic;
use crate::analysis::value::Certainty;
use crate::export::general_term::{Shape, fields, statements};
use crate::export::json::joined;
use crate::export::latex::fraction::gauss_k;
use crate::export::region::proviso;
use crate::export::report::{Block, Report, counted};
use crate::math::template::{math, say};
use crate::proof::search::{GeneralTerm, Guess, IRREGULAR, TOTAL_DEGREE};
use serde_json::{Value, json};

pub fn guessed(topic: &Topic, guess: &Guess) -> Report {
    let (report, data) = described(topic, guess, |term| found(topic, term));
    topic.completed(report, data)
}

/// The report and the fields of its JSON. `found` gives them where there is a general term.
pub fn described<T>(topic: &Topic, guess: &Guess<T>, found: impl FnOnce(&T) -> (Report, Value)) -> (Report, Value) {
    match guess {
        Guess::Found(term) => found(term),
        Guess::Ends(length) => ends(topic, *length),
        Guess::NotFound => not_found(topic),
    }
}

fn ends(Topic { letters, region, .. }: &Topic, length: usize) -> (Report, Value) {
    let finding = say!(
        "The fraction ends after {}, so it needs no general term.{}",
        counted(length, "term"),
        proviso(region, letters)
    );
    let report = Report::new(finding, Some(Certainty::Exact));
    let summary = say!("The fraction ends after {}", counted(length, "term"));
    (report.with_summary(summary, Some(Certainty::Exact)), json!({ "found": false, "terminated": true }))
}

pub fn not_found(topic: &Topic) -> (Report, Value) {
    let finding = say!(&topic.letters;
        "There is no general term up to the degree tried: no rational functions of $k$ whose two degrees add up to {} or less, with period one or two, give the terms after the first {} modulo a prime.",
        TOTAL_DEGREE, IRREGULAR
    );
    (Report::new(finding, Some(Certainty::Numerical)), json!({ "found": false, "degree_tried": TOTAL_DEGREE }))
}

pub fn found(Topic { letters, region, sum, b0, .. }: &Topic, term: &GeneralTerm) -> (Report, Value) {
    let GeneralTerm { pattern, fitted_to, checked_to } = term;
    let data = json!({ "found": true, "period": pattern.period(), "fitted_to": fitted_to, "checked_to": checked_to });
    let finding = say!(letters;
        "These formulas were fitted to terms with $n ≤ {}$, and give the next {} exact terms as well; they are not proved.{}",
        fitted_to, checked_to - fitted_to, proviso(region, letters)
    );
    let report = Report::new(finding, Some(Certainty::Guessed))
        .with_blocks([Block::Formula(math!("{} ↭ {} + {}", sum, b0, gauss_k(letters.index(), None)))])
        .with_blocks(statements(pattern, letters, Shape::InPowersOfX).into_iter().map(Block::Result));
    (report, joined(data, fields(pattern, letters, Shape::InPowersOfX)))
}
