//! The name of the value, derived or guessed; its formula; and the verdict on the other side of a pasted equation.

mod findings;
mod judgement;
mod report;

use super::question::{Arguments, Place, Question, Subcommand};
use super::value;
use crate::job::Job;
use crate::subject::SumStudy;
use findings::{Findings, STAGES};
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "name",
    title: "The name",
    place: Place::Nowhere,
    of_sum: Some(start::<false>),
    ..value::QUESTION
};

/// Both questions in one report.
pub const WITH_VALUE: Question = Question {
    name: "named-value",
    title: "The value and its name",
    command: Some(Subcommand::Own {
        name: "value",
        about: "The certified value of the sum, its closed form, and whether the other side of its equation holds",
        code: &[],
    }),
    of_sum: Some(start::<true>),
    ..QUESTION
};

fn start<const WITH_DIGITS: bool>(study: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    let at = x.clone();
    Job::reporting(
        study,
        async move |study, out: &RefCell<Findings>| findings::find(study, &at, counts[0], WITH_DIGITS, out).await,
        |findings| (findings.stages_done, STAGES),
        move |study, findings| report::report(&study.text, &x, findings),
    )
}
