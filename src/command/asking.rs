//! The subcommands that follow from the table of questions.

use super::arguments::{SeriesFlags, read_count};
use super::runner::{Failure, Runner, note};
use crate::export::json;
use crate::export::report::{Block, Report};
use crate::protocol::{Task, Update};
use crate::questions::QUESTIONS;
use crate::questions::name::Judgement;
use crate::questions::question::{Input, Need, Question, Subcommand};
use crate::reader::refusal::Slot;
use clap::builder::PossibleValue;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

const FORMATS: [&str; 4] = ["text", "latex", "json", "csv"];
/// The subcommands whose report has no table. Their help leaves out CSV.
const WITHOUT_TABLE: [&str; 4] = ["value", "guess", "prove", "accelerate"];
/// Those that state a theorem about what was pasted, and so must say if its own equation is false.
const WITH_VERDICT: [&str; 3] = ["prove", "accelerate", "diagonal"];

fn variants(of: &str) -> impl Iterator<Item = &'static Question> {
    QUESTIONS.iter().filter(move |question| matches!(question.command, Some(Subcommand::VariantOf(name)) if name == of))
}

/// The question that has this subcommand for its own.
pub fn question_of(subcommand: &str) -> Option<&'static Question> {
    QUESTIONS
        .iter()
        .find(|question| matches!(question.command, Some(Subcommand::Own { name, .. }) if name == subcommand))
}

pub fn subcommands() -> impl Iterator<Item = Command> {
    QUESTIONS.iter().filter_map(|question| {
        let Some(Subcommand::Own { name, about, code }) = question.command else { return None };
        let counts = question.inputs.iter().map(|input| flag(input).default_value(input.count.default.to_string()));
        let switches = variants(name)
            .map(|variant| flag(&variant.inputs[0]).conflicts_with_all(["m", "f", "g", "eps", "sum", "fraction"]));
        let x = Arg::new("x")
            .long("x")
            .value_name("X")
            .help("An exact value of x [default: 3/2, or for a number its first good x]");
        let x = [true, false]
            .iter()
            .any(|is_number| question.needs_x.holds(*is_number))
            .then(|| x.allow_hyphen_values(true));
        let from = Arg::new("from")
            .long("from")
            .value_name("X")
            .help("The x at which it starts [default: 1/2, or where a number starts]");
        let from = (question.needs_x == Need::Start).then(|| from.allow_hyphen_values(true));
        let formats = FORMATS.into_iter().chain(code.iter().map(|system| system.names()[0]));
        let formats: Vec<_> = formats
            .map(|format| PossibleValue::new(format).hide(format == "csv" && WITHOUT_TABLE.contains(&name)))
            .collect();
        let format =
            Arg::new("format").long("format").value_name("FORMAT").value_parser(formats).default_value(FORMATS[0]);
        Some(
            SeriesFlags::augment_args(Command::new(name))
                .about(about)
                .args(counts)
                .args(switches)
                .args(x)
                .args(from)
                .arg(format),
        )
    })
}

fn flag(Input { count, flag, .. }: &'static Input) -> Arg {
    let parser = |text: &str| read_count(text, count.least, count.most);
    let named = Arg::new(count.key).value_name(count.key.to_uppercase()).short(flag.short).long(flag.long);
    named.help(flag.help).value_parser(parser).allow_hyphen_values(true)
}

/// Runs the question of a subcommand, or the variant of it that a flag calls for, and prints its report.
pub fn ask(usual: &'static Question, subcommand: &str, flags: &ArgMatches) -> Result<(), Failure> {
    let count = |input: &Input| flags.get_one::<usize>(input.count.key).copied();
    let question = variants(subcommand).find(|variant| count(&variant.inputs[0]).is_some()).unwrap_or(usual);
    let series = SeriesFlags::from_arg_matches(flags).unwrap_or_else(|error| error.exit());
    let (input, typed_x) = (series.input(), flags.try_get_one::<String>("x").ok().flatten());
    if input.fraction.is_some() && question.of_fraction.is_none() {
        return Err(Failure::Input(format!(
            "“tcf {subcommand}” is about sums. A fraction goes to value, terms, errors or prove; prove gives its series, if it finds one."
        )));
    }
    let mut runner = Runner::new(input, typed_x.cloned().as_slice(), question.of_family.is_some())?;
    let needs_x =
        question.needs_x.holds(runner.text.start().is_some()) && !runner.is_symbolic() && !runner.text.is_fraction();
    let from =
        flags.try_get_one::<String>("from").ok().flatten().map(|typed| runner.point(Slot::From, typed)).transpose()?;
    let x = if needs_x { runner.read(typed_x.cloned().as_slice())?.pop() } else { from };
    if let Some(typed) = typed_x.filter(|_| question.needs_x == Need::OfNumber && !needs_x) {
        runner.mind_theorem_at(typed)?;
    }
    let task =
        Task::Ask { question: question.name.to_owned(), counts: question.inputs.iter().filter_map(count).collect(), x };
    let judgement =
        WITH_VERDICT.contains(&subcommand).then(|| runner.judgement(typed_x.cloned().as_slice())).transpose()?;
    print_report(runner, task, flags.get_one::<String>("format").map_or(FORMATS[0], String::as_str), judgement)
}

/// The verdict comes before the theorem. LaTeX and code never have the other side, so there it goes to stderr.
fn with_verdict(mut report: Report, judgement: &Judgement, format: &str) -> Report {
    let lines = judgement.verdict().into_iter().chain(judgement.notes.iter().cloned()).map(|line| line.to_string());
    match (format, serde_json::from_str(&report.json)) {
        ("json", Ok(document)) => report.json = json::text(&json::joined(document, judgement.fields())),
        ("text", _) => _ = report.lead.splice(..0, lines.map(Block::Terminal)),
        _ => lines.for_each(|line| note(&line)),
    }
    report
}

/// Runs a task whose outcome is a report, and prints that in the format of this name.
pub fn print_report(mut runner: Runner, task: Task, format: &str, judgement: Option<Judgement>) -> Result<(), Failure> {
    let mut report = Report::default();
    runner.run(task, |_, update| {
        if let Update::Report(latest) = update {
            report = *latest;
        }
        Ok(())
    })?;
    if let Some(judgement) = judgement {
        report = with_verdict(report, &judgement, format);
    }
    if report.has_finding() {
        let missing = match format {
            "csv" => "There is no table to write as CSV. Try --format json.".to_owned(),
            _ => format!("There is nothing to write as code. {}", report.finding),
        };
        runner.print(&report.written(format).ok_or(Failure::Input(missing))?)?;
    }
    runner.finish()
}
