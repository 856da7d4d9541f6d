mod claims;
mod columns;
mod diagonal;
mod families;
mod faster;
mod fraction_names;
mod fraction_theorems;
mod fraction_value;
mod general;
mod misleading;
mod misreadings;
mod names;
mod ratios;
mod statements;
mod theorems;
mod value;
mod verdicts;
mod weight;
mod workbench;

use crate::export::report::Report;
use crate::limits;
use crate::protocol::{Task, Update};
use crate::questions::{IN_FULL, question::Question};
use crate::reader::refusal::Refusal;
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

/// The report on the value of a sum or a fraction with its JSON, or the refusal. `flag` is that of the command.
fn valued(flag: &str, typed: &str, set: &[(char, &str)]) -> Result<(Report, Value), Refusal> {
    let input = names::input(typed, set);
    if flag == "--fraction" {
        let input = SeriesInput { set: input.set, ..SeriesInput::of_fraction(typed) };
        return Ok(ask_of_fraction(reader::fraction::read(&input, |_, _| None)?, "name", &[30]));
    }
    reader::read(&input, None)?;
    let report = report(input, "name", &[30], Some("3/2"));
    let data = serde_json::from_str(&report.json).unwrap();
    Ok((report, data))
}

/// With its JSON.
fn ask_of_fraction(fraction: ContinuedFraction, question: &str, counts: &[usize]) -> (Report, serde_json::Value) {
    let task = Task::Ask { question: question.to_owned(), counts: counts.to_vec(), x: None };
    let mut job = tasks::job(IN_FULL, Subject::Fraction(FractionStudy::new(fraction).into()), task);
    let Update::Report(report) = job.run(|| false).unwrap().remove(0) else { panic!("no report") };
    let data = serde_json::from_str(&report.json).unwrap_or_default();
    (*report, data)
}
