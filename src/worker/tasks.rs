//! The job for each task.

use super::{fraction_streams, streams};
use crate::algebra::exact::rational::Rational;
use crate::analysis::first_point::first_point;
use crate::engine::equivalent::IntegerForm;
use crate::job::Job;
use crate::protocol::{Reading, Task, Update};
use crate::questions::{
    self,
    question::{Arguments, Question},
};
use crate::reader::{read_point, refusal::Slot};
use crate::series::sum::Sum;
use crate::subject::{FractionStudy, Subject, SumStudy};
use std::cell::RefCell;
use std::rc::Rc;

/// A question must be in the table.
pub fn job(table: &[Question], subject: Subject, task: Task) -> Job {
    match (subject, task) {
        (Subject::Sum(study), task) => job_of_sum(table, study, task),
        (Subject::Family(study), Task::Ask { question, counts, x }) => {
            let x = point(x, study.family().as_ref().ok().map(|family| &family.generic));
            questions::ask(table, &question, Subject::Family(study), Arguments { counts, x })
        }
        (Subject::Family(_), _) => unreachable!("a family is only asked questions"),
        (Subject::Fraction(study), task) => job_of_fraction(table, study, task),
    }
}

pub fn job_of_sum(table: &[Question], study: Rc<SumStudy>, task: Task) -> Job {
    match task {
        Task::Read { x, pins, from } => reading(study, x, pins, from),
        Task::Terms { count } => streams::terms(study, count),
        Task::IntegerTerms { count } => streams::integer_terms(study, count),
        Task::Errors { x, count, digits } => streams::errors(study, number(&x), count, digits),
        Task::Deep { x, depth } => streams::deep(study, number(&x), depth, false),
        Task::EveryError { x, depth } => streams::deep(study, number(&x), depth, true),
        Task::ErrorTable { xs, ks, digits } => {
            streams::table(study, xs.iter().map(|x| number(x)).collect(), ks, digits)
        }
        Task::Ask { question, counts, x } => {
            let x = point(x, Some(&study.sum));
            questions::ask(table, &question, Subject::Sum(study), Arguments { counts, x })
        }
    }
}

fn job_of_fraction(table: &[Question], study: Rc<FractionStudy>, task: Task) -> Job {
    match task {
        Task::Read { .. } => fraction_streams::reading(&study),
        Task::Terms { count } => fraction_streams::terms(study, count, None),
        Task::IntegerTerms { count } => fraction_streams::terms(study, count, Some(IntegerForm::new())),
        Task::Errors { count, digits, .. } => fraction_streams::errors(study, count, digits),
        Task::Deep { depth, .. } => fraction_streams::deep(study, depth, false),
        Task::EveryError { depth, .. } => fraction_streams::deep(study, depth, true),
        Task::ErrorTable { ks, digits, .. } => fraction_streams::table(study, ks, digits),
        Task::Ask { question, counts, .. } => {
            questions::ask(table, &question, Subject::Fraction(study), Arguments { counts, x: Rational::ZERO })
        }
    }
}

/// The x of a question: the one given, or where a number starts, or 1/2.
fn point(given: Option<String>, sum: Option<&Sum>) -> Rational {
    let start = || Some(sum?.number.as_ref()?.start.clone().into());
    given.map(|x| number(&x)).or_else(start).or_else(|| sum?.first_whole_x()).unwrap_or(Rational::new(1, 2))
}

fn reading(subject: Rc<SumStudy>, x: Option<String>, pins: Vec<String>, from: Option<String>) -> Job {
    Job::watching(
        subject,
        async move |SumStudy { lab, sum, text, .. }, out: &RefCell<Option<Update>>| {
            let x = match x {
                Some(typed) => read_point(sum, Slot::X, &typed),
                None => Ok(first_point(lab, sum).await),
            };
            let xs = [x]
                .into_iter()
                .chain(pins.iter().map(|pin| read_point(sum, Slot::X, pin)))
                .map(|x| x.map(|x| x.to_string()));
            let from = from.map(|typed| read_point(sum, Slot::From, &typed).map(|from| from.to_string()));
            out.replace(Some(Update::Read(Reading { subject: text.clone().into(), xs: xs.collect(), from })));
            Ok(())
        },
        |_, reading| reading.take().into_iter().collect(),
    )
}

fn number(text: &str) -> Rational {
    Rational::from_text(text).expect("a task's x is one that was read")
}
