//! Apéry's diagonal: the nth convergent, taken after n terms of the series.

mod approximations;
mod findings;
mod fraction;
mod report;

use super::question::{Arguments, Count, Input, Need, Place, Question, Subcommand};
use crate::export::cas::System;
use crate::job::Job;
use crate::limits;
use crate::protocol::Update;
use crate::subject::SumStudy;
use approximations::Start;
use findings::{Diagonal, diagonal};
use std::rc::Rc;

const LAST_N: Input = Input {
    label: Some("last $n$"),
    ..Input::of(&Count { key: "n", noun: "The last n", default: 20, most: limits::TERMS })
};

pub const QUESTION: Question = Question {
    name: "diagonal",
    title: "Diagonal",
    place: Place::Panel,
    command: Some(Subcommand::Own {
        name: "diagonal",
        about: "Apéry's diagonal: the rationals r_n, their errors and delta, and their own fraction",
        code: &System::ALL,
    }),
    inputs: &[LAST_N],
    needs_x: Need::Start,
    needs_terms: true,
    of_sum: Some(start),
    of_family: None,
};

fn start(subject: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    let count = counts[0];
    if !subject.sum.others.is_empty() {
        return Job::telling(Update::Report(report::of_several_sums(&subject.text, &x)));
    }
    let Some(start) = Start::new(&subject.sum, x.clone()) else {
        return Job::telling(Update::Report(report::too_far(&subject.text, &x)));
    };
    let shown = start.clone();
    Job::reporting(
        subject,
        async move |subject, out| diagonal(subject, &start, count, out).await,
        move |diagonal: &Diagonal| (diagonal.rows.len(), count),
        move |subject, diagonal| report::report(subject, &shown, diagonal),
    )
}
