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
use crate::subject::{Subject, SumStudy};
use std::cell::RefCell;
use std::rc::Rc;

/// For any subject and any question.
pub fn full_job(subject: Subject, task: Task) -> Job {
    let Subject::Fraction(study) = subject.clone() else { return job(questions::IN_FULL, subject, task) };
    match task {
        Task::Read { .. } => fraction_streams::reading(&study),
        Task::Terms { count } => fraction_streams::terms(study, count, None),
        Task::IntegerTerms { count } => fraction_streams::terms(study, count, Some(IntegerForm::new())),
        Task::Errors { .. } | Task::Deep { .. } | Task::ErrorTable { .. } => Job::telling(Update::Points(Vec::new())),
        Task::Ask { .. } => job(questions::IN_FULL, subject, task),
    }
}

/// A question must be in the table. The terms and the errors are those of a sum.
pub fn job(table: &[Question], subject: Subject, task: Task) -> Job {
    match (subject, task) {
        (subject, Task::Ask { question, counts, x }) => {
            let of_number = match &subject {
                Subject::Sum(study) => study.sum.number.as_ref(),
                Subject::Family(study) => {
                    study.family().as_ref().ok().and_then(|family| family.generic.number.as_ref())
                }
                Subject::Fraction(_) => None,
            };
            let start = of_number.map_or(Rational::new(1, 2), |number| number.start.clone().into());
            questions::ask(table, &question, subject, Arguments { counts, x: x.map_or(start, |x| number(&x)) })
        }
        (Subject::Sum(study), Task::Read { x, pins, from }) => reading(study, x, pins, from),
        (Subject::Sum(study), Task::Terms { count }) => streams::terms(study, count),
        (Subject::Sum(study), Task::IntegerTerms { count }) => streams::integer_terms(study, count),
        (Subject::Sum(study), Task::Errors { x, count, digits }) => streams::errors(study, number(&x), count, digits),
        (Subject::Sum(study), Task::Deep { x, depth }) => streams::deep(study, number(&x), depth),
        (Subject::Sum(study), Task::ErrorTable { xs, ks, digits }) => {
            streams::table(study, xs.iter().map(|x| number(x)).collect(), ks, digits)
        }
        (Subject::Family(_) | Subject::Fraction(_), _) => unreachable!("only questions come here for these"),
    }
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
