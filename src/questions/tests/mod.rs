mod claims;
mod columns;
mod diagonal;
mod families;
mod faster;
mod fraction_names;
mod fraction_theorems;
mod fraction_value;
mod general;
mod names;
mod ratios;
mod theorems;
mod value;
mod verdicts;
mod weight;
mod workbench;

use crate::export::report::Report;
use crate::limits;
use crate::protocol::{Task, Update};
use crate::questions::{IN_FULL, question::Question};
use crate::reader::{self, input::SeriesInput};
use crate::series::continued_fraction::ContinuedFraction;
use crate::subject::{FractionStudy, Subject, SumStudy};
use crate::worker::tasks;
use serde_json::Value;

fn report_data(series: SeriesInput, question: &str, counts: &[usize], x: Option<&str>) -> Value {
    serde_json::from_str(&report(series, question, counts, x).json).unwrap()
}

fn report(series: SeriesInput, question: &str, counts: &[usize], x: Option<&str>) -> Report {
    report_from(IN_FULL, series, question, counts, x)
}

fn report_from(table: &[Question], series: SeriesInput, question: &str, counts: &[usize], x: Option<&str>) -> Report {
    let task = Task::Ask { question: question.to_owned(), counts: counts.to_vec(), x: x.map(str::to_owned) };
    let mut job =
        tasks::job(table, SumStudy::new(reader::read(&series, None).unwrap(), limits::PAGE_MEGABYTES).into(), task);
    let Update::Report(report) = job.run(|| false).unwrap().remove(0) else { panic!("no report") };
    *report
}

/// With its JSON.
fn ask_of_fraction(fraction: ContinuedFraction, question: &str, counts: &[usize]) -> (Report, serde_json::Value) {
    let task = Task::Ask { question: question.to_owned(), counts: counts.to_vec(), x: None };
    let mut job = tasks::job(IN_FULL, Subject::Fraction(FractionStudy::new(fraction).into()), task);
    let Update::Report(report) = job.run(|| false).unwrap().remove(0) else { panic!("no report") };
    let data = serde_json::from_str(&report.json).unwrap();
    (*report, data)
}
