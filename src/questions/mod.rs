//! The questions of the workbench. Each has its inputs, its computation and its report in one place.
//!
//! A computation is an `async fn` that writes what it has found so far into a cell, so that it can be
//! shown while the work goes on, and is kept if the work is stopped.

mod convergents;
mod decay;
mod degrees;
mod fraction;
mod general;
mod grid;
pub mod lines;
pub mod name;
pub mod question;
mod signs;
mod steps;
mod value;

#[cfg(test)]
pub mod tests;

use crate::analysis::value::Certainty;
use crate::export::report::Report;
use crate::job::Job;
use crate::math::template::say;
use crate::protocol::Update;
use crate::subject::Subject;
use question::{Arguments, Question, Start};
use std::rc::Rc;

/// In the order of the tabs, of the subcommands and of the parameters in a link.
const TABLE: &[Question] = &[
    Question { of_fraction: Some(fraction::value::start), ..value::QUESTION },
    name::QUESTION,
    general::guess::QUESTION,
    lines::FIRST_COLUMN,
    general::theorem::QUESTION,
    general::terms::QUESTION,
    lines::MAP,
    lines::FASTER,
    lines::FASTEST,
    steps::QUESTION,
    convergents::QUESTION,
    lines::ACCELERATE,
    lines::DIAGONAL,
    signs::QUESTION,
    degrees::QUESTION,
    decay::QUESTION,
    grid::QUESTION,
];

/// For the command, and for the page's workbench.
pub static IN_FULL: &[Question] = TABLE;

/// What the opening page asks. The front worker carries these alone, which keeps the first load small.
#[cfg(feature = "web")]
pub static AT_FRONT: &[Question] = &[
    Question { of_sum: Some(value::start_at_front), of_fraction: None, ..value::QUESTION },
    Question { of_sum: Some(general::sieve::start), of_family: None, of_fraction: None, ..general::theorem::QUESTION },
];

/// What the questions declare. It names none of their computations, so that reading it links none into a program.
pub static QUESTIONS: [Question; TABLE.len()] = {
    let (mut declared, mut i) = ([TABLE[0]; TABLE.len()], 0);
    while i < TABLE.len() {
        let of_sum = if TABLE[i].of_sum.is_some() { Some(refer as Start<_>) } else { None };
        let of_family = if TABLE[i].of_family.is_some() { Some(refer as Start<_>) } else { None };
        let of_fraction = if TABLE[i].of_fraction.is_some() { Some(refer as Start<_>) } else { None };
        declared[i] = Question { of_sum, of_family, of_fraction, ..TABLE[i] };
        i += 1;
    }
    declared
};

fn refer<Study>(_: Rc<Study>, _: Arguments) -> Job {
    Job::telling(Update::Referred)
}

fn find<'a>(table: &'a [Question], name: &str) -> &'a Question {
    table.iter().find(|question| question.name == name).expect("tasks are made from the table")
}

/// What the question of this name declares.
#[cfg(feature = "web")]
pub fn named(name: &str) -> &'static Question {
    find(&QUESTIONS, name)
}

/// The job that answers the question of this name.
pub fn ask(table: &[Question], name: &str, subject: Subject, arguments: Arguments) -> Job {
    let question = find(table, name);
    let excuse =
        |reason: &'static str| Report::new(say!("This question does not apply: {}.", reason), Some(Certainty::Exact));
    let telling = |report: Report| Job::telling(Update::Report(report.into()));
    match (subject, question.of_sum, question.of_family) {
        (Subject::Sum(study), ..) if question.needs_terms && study.lab.length() == Some(0) => {
            let report = excuse("$S(x)$ is a polynomial, so its fraction has no terms");
            telling(report.with_data(&study.text, serde_json::json!({ "terminated": true })))
        }
        (Subject::Sum(study), Some(start), _) => start(study, arguments),
        (Subject::Family(study), _, Some(start)) => start(study, arguments),
        (Subject::Sum(study), None, _) => match study.family.clone() {
            Some(family) => ask(table, name, Subject::Family(family), arguments),
            None => telling(excuse("the sum has no parameters")),
        },
        (Subject::Fraction(study), ..) => match question.of_fraction {
            Some(start) => start(study, arguments),
            None => telling(excuse("it is about sums, and this is a continued fraction")),
        },
        (Subject::Family(_), _, None) => telling(excuse("the parameters need values")),
    }
}
