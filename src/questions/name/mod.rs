//! The value with its name, derived or guessed; its formula; and the verdict on the other side of a pasted equation.

mod findings;
mod fraction;
mod judgement;
mod report;

use super::question::{Arguments, Place, Question, Subcommand};
use super::value;
use crate::job::Job;
use crate::subject::{FractionStudy, SumStudy};
use findings::{Findings, STAGES};
use fraction::FractionFindings;
use std::cell::RefCell;
use std::rc::Rc;

#[cfg(feature = "cli")]
pub use {findings::judgement as judgement_of_sum, fraction::judgement as judgement_of_fraction, judgement::Judgement};

pub const QUESTION: Question = Question {
    name: "name",
    title: "The value and its name",
    place: Place::Name,
    command: Some(Subcommand::Own {
        name: "value",
        about: "The certified value, its closed form, and whether the other side of its equation holds",
        code: &[],
    }),
    of_sum: Some(start),
    of_fraction: Some(start_of_fraction),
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

fn start_of_fraction(study: Rc<FractionStudy>, Arguments { counts, .. }: Arguments) -> Job {
    Job::reporting(
        study,
        async move |study, out: &RefCell<FractionFindings>| fraction::find(study, counts[0], out).await,
        |findings| (findings.name.stages_done, fraction::STAGES),
        fraction::report,
    )
}
