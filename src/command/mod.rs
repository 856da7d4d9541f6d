//! The `tcf` command: the jobs of the page, run one after another.

mod arguments;
mod asking;
mod runner;

use crate::export::format::{Format, Materials, Options};
use crate::export::plain;
use crate::export::results::{Curve, Fraction, TermText};
use crate::protocol::{Task, Update};
use arguments::{Command, FractionFlags, PointFlags};
use clap::{ArgMatches, FromArgMatches, Subcommand, ValueEnum};
use runner::{Failure, Runner};
use std::process::ExitCode;

/// The digits of the errors by default: in a table for print, and otherwise.
const TABLE_DIGITS: usize = 3;
const DIGITS: usize = 20;

pub fn run() -> ExitCode {
    let tcf = Command::augment_subcommands(clap::Command::new("tcf"))
        .version(env!("CARGO_PKG_VERSION"))
        .about("Telescoping continued fractions of the series S(x) = sum over j >= 0 of eps^j g(x+j)/f(x+j)")
        .after_help(
            "Examples:\n  tcf terms --m 5 --eps 1 -k 6 --format latex\n  tcf value --sum 'Sum_{k>=0} (-1)^k/(2k+1)^2'\n  tcf prove --fraction '1 + K_{n>=1} (2n-1)^2/2'",
        )
        .subcommands(asking::subcommands())
        .subcommand_required(true)
        .arg_required_else_help(true);
    execute(&tcf.get_matches()).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn execute(matches: &ArgMatches) -> Result<(), Failure> {
    if let Some((name, flags)) = matches.subcommand()
        && let Some(question) = asking::question_of(name)
    {
        return asking::ask(question, name, flags);
    }
    match Command::from_arg_matches(matches).unwrap_or_else(|error| error.exit()) {
        Command::Terms { series, count, format, fraction, points } => {
            let takes_symbols = !fraction.integer && !matches!(format.into(), Format::Document);
            match (Runner::new(series.input(), &points.x, takes_symbols)?, format.to_possible_value()) {
                (runner, Some(name)) if runner.is_symbolic() && Format::from(format).needs_terms() => {
                    asking::print_report(
                        runner,
                        Task::Ask { question: "family".to_owned(), counts: vec![count], x: None },
                        name.get_name(),
                        None,
                    )
                }
                (runner, _) => export(runner, count, format.into(), fraction, points),
            }
        }
        Command::Errors { series, count, format, fraction, points } => {
            export(Runner::new(series.input(), &points.x, false)?, count, format.into(), fraction, points)
        }
    }
}

/// Gathers what the format needs, and prints it. Terms as text are printed as they come.
fn export(
    mut runner: Runner,
    count: usize,
    format: Format,
    flags: FractionFlags,
    points: PointFlags,
) -> Result<(), Failure> {
    let has_use_for_x = format.needs_table() || format.needs_curves() || !points.x.is_empty();
    let xs = if has_use_for_x { runner.read(&points.x)? } else { Vec::new() };
    let is_streamed = format == Format::TermsText && !flags.integer;
    let (mut terms, mut integer_terms, mut terminated) = (Vec::<TermText>::new(), Vec::new(), false);
    if is_streamed {
        runner.print(&plain::terms_heading(&runner.text))?;
    }
    if format.needs_terms() {
        let mut k = 0;
        runner.run(Task::Terms { count }, |runner, update| {
            match update {
                Update::Terms(new) if is_streamed => {
                    runner.print(&(k + 1..).zip(&new).map(|(k, term)| plain::term(k, term)).collect::<String>())?;
                    k += new.len();
                }
                Update::Terms(new) => terms.extend(new),
                Update::Ends(_) => terminated = true,
                _ => (),
            }
            Ok(())
        })?;
    }
    if is_streamed {
        runner.print(if terminated { plain::ending(&runner.text) } else { "" })?;
        return runner.finish();
    }
    if format.needs_terms() && flags.integer {
        runner.run(Task::IntegerTerms { count }, |_, update| {
            integer_terms.extend(if let Update::Terms(new) = update { new } else { Vec::new() });
            Ok(())
        })?;
    }
    let mut table = Vec::new();
    if format.needs_table() {
        let ks = points.columns.map_or((0..=count).collect(), |columns| columns.0);
        table = runner.table(&xs, ks, points.digits.unwrap_or(TABLE_DIGITS))?;
    }
    let curve = |x: &String| {
        runner.curve(x, count, points.digits.unwrap_or(DIGITS), points.depth.unwrap_or(0), format == Format::ErrorsCsv)
    };
    let curves: Vec<Curve> = xs.iter().filter(|_| format.needs_curves()).map(curve).collect::<Result<_, _>>()?;

    let terminated = terminated && (!flags.integer || integer_terms.len() == terms.len());
    let fraction = Fraction { subject: &runner.text, terms: &terms, terminated, range: None };
    let materials =
        Materials { fraction, integer_terms: flags.integer.then_some(&integer_terms), table: &table, curves: &curves };
    let options = Options { style: flags.style, with_series: !flags.no_series, log_k: !points.linear };
    if !format.is_void(&materials) {
        runner.print(&format.render(&materials, options))?;
    }
    runner.finish()
}
