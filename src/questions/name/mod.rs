//! The value with its name, derived or guessed; its formula; and the verdict on the other side of a pasted equation.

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
    title: "The value and its name",
    place: Place::Name,
    command: Some(Subcommand::Own {
        name: "value",
        about: "The certified value of the sum, its closed form, and whether the other side of its equation holds",
        code: &[],
    }),
    of_sum: Some(start),
    ..value::QUESTION
};

fn start(study: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    let at = x.clone();
    Job::reporting(
        study,
        async move |study, out: &RefCell<Findings>| findings::find(study, &at, counts[0], out).await,
        |findings| (findings.stages_done, STAGES),
        move |study, findings| report::report(&study.text, &x, findings),
    )
}
