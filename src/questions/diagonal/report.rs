//! The diagonal in words: its limit, its fraction, and δ.

use super::approximations::{Approximation, HEAD_BITS, HEAD_TERMS, Start};
use super::findings::Diagonal;
use super::fraction::{Fraction, excuse};
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::form::Form;
use crate::export::chart::{Chart, NEUTRAL, Stroke, Trace};
use crate::export::report::{Block, Claim, Report};
use crate::export::series::SeriesText;
use crate::export::table::Table;
use crate::export::table::value_cell;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::questions::value::{certified, exact};
use crate::subject::SumStudy;
use serde_json::json;

/// A start of more characters than this goes by the name x_0.
const WRITTEN_OUT: usize = 12;

/// For a number whose terms before the start are not added up.
pub fn too_far(series: &SeriesText, x: &Rational) -> Report {
    let finding = format!(
        "This start is too late. The terms before it are added up exactly, and the limit is {HEAD_TERMS} terms, with a sum of {HEAD_BITS} bits."
    );
    without_diagonal(finding, series, x)
}

/// For a number that is split into sums with different ratios.
pub fn of_several_sums(series: &SeriesText, x: &Rational) -> Report {
    let finding =
        "This sum is split into classes with a ratio each, so no one diagonal tends to it. Paste one class by itself.";
    without_diagonal(finding, series, x)
}

fn without_diagonal(finding: impl Into<Sentence>, series: &SeriesText, x: &Rational) -> Report {
    let data = json!({ "from": x.to_string(), "limit": null, "fraction": null, "diagonal": [] });
    Report::new(finding, Some(Certainty::Exact)).with_data(series, data)
}

pub fn report(subject: &SumStudy, start: &Start, diagonal: &Diagonal) -> Report {
    let (Some((limit, form)), Some(found), Some(last)) = (&diagonal.limit, &diagonal.fraction, diagonal.rows.last())
    else {
        return Report::pending();
    };
    let (series, from) = (&subject.text, start.x.to_string());
    let is_long = from.len() > WRITTEN_OUT;
    let x0 = if is_long { math!("x_0") } else { Math::from(&start.x) };
    let name = if series.number.is_some() { math!("C") } else { math!("S({})", &x0) };
    let (about_delta, certainty) = about_delta(last, &name);

    let mut blocks = vec![Block::Prose(definition(series, &x0))];
    blocks.extend(is_long.then(|| Block::Result(x0.equals(&start.x))));
    blocks.push(Block::Claims(series.number.is_none().then(|| name.clone()), claims(limit, form.as_ref())));
    match found {
        Ok(fraction) => {
            blocks.extend(fraction.blocks(&name));
            blocks.push(Block::Prose(say!("{} ({})", &about_delta, certainty.word())));
        }
        Err(absence) => blocks.push(Block::Prose(excuse(*absence))),
    }
    blocks.extend([
        Block::Prose(say!(
            "Here $δ = -log(abs({0} - r_n))/log(d_n) - 1$, with $d_n$ the denominator of $r_n$. A positive limit of $δ$ would prove {0} irrational, but no finite $n$ shows that. The $r_n$ are exact, and the errors are certified.",
            &name
        )),
        Block::Chart(chart(&diagonal.rows)),
        Block::Table(table(&diagonal.rows, &name)),
    ]);

    let fraction = found.as_ref().ok();
    let entry = |row: &Approximation| json!({ "n": row.n, "r": row.r, "error": row.error.text(), "denominator_digits": digits(row), "delta": delta(row) });
    let data = json!({
        "from": from, "limit": limit.text(), "closed_form": form.as_ref().map(|form| form.formula().plain()),
        "fraction": fraction.map(Fraction::fields), "fraction_certainty": fraction.map(|_| Certainty::Proved.word()),
        "converges": fraction.and_then(|fraction| fraction.converges.then_some(true)),
        "digits_per_term": fraction.and_then(|fraction| fraction.digits_per_term).map(|digits| format!("{digits:.4}")),
        "ends_at": fraction.and_then(|fraction| fraction.length.as_ref()).map(ToString::to_string),
        "diagonal": diagonal.rows.iter().map(entry).collect::<Vec<_>>(),
    });
    // The `certainty` of the JSON is that of δ, whether or not there is a fraction.
    let report = Report::new(about_delta, Some(certainty)).with_blocks(blocks).with_data(series, data);
    match fraction {
        Some(fraction) => Report {
            finding: fraction.finding(if series.number.is_some() { say!("the sum") } else { name.into() }),
            certainty: Some(Certainty::Proved),
            exports: fraction.code(series, start, last.n),
            ..report
        },
        None => report,
    }
}

fn definition(series: &SeriesText, x0: &Math) -> Sentence {
    let limit = match series.number {
        Some(_) => say!("Let $C$ be the sum."),
        None => say!("This diagonal starts at $x = {0}$, so it approximates $S({0})$.", x0),
    };
    say!(
        "{} Each $r_n$ adds up the terms before $x = {} n + {}$, and takes the $n$th convergent for the rest.",
        limit,
        &series.step,
        x0
    )
}

/// The closed form of the limit, and its digits unless it is rational.
fn claims(limit: &Value, form: Option<&Form>) -> Vec<Claim> {
    let is_rational = form.and_then(Form::as_rational).is_some();
    form.map(exact).into_iter().chain((!is_rational).then(|| certified(limit))).collect()
}

fn about_delta(last: &Approximation, name: &Math) -> (Sentence, Certainty) {
    let (words, certainty) = match (last.delta, &last.error) {
        (Some(delta), _) => {
            let race = if delta > 0.0 {
                "so far the error has fallen faster than the denominators have grown. That is no proof of irrationality"
            } else {
                "the denominators have grown faster than the error has fallen, which is what defeats Apéry's argument"
            };
            (say!(", $δ = {}$: {}", format!("{delta:.4}"), race), Certainty::Numerical)
        }
        (None, Value::Zero) => (say!(", $r_n = {}$, which is therefore rational", name), Certainty::Exact),
        (None, _) => (
            say!(" there is no $δ$: $r_n$ is an integer or undefined, or its error cannot be told from 0"),
            Certainty::Certified,
        ),
    };
    (say!("At $n = {}${}.", last.n, words), certainty)
}

/// Of the denominator.
fn digits(row: &Approximation) -> Option<usize> {
    row.r.as_ref().map(|r| r.split_once('/').map_or(1, |(_, denominator)| denominator.len()))
}

fn delta(row: &Approximation) -> Option<String> {
    row.delta.map(|delta| format!("{delta:.4}"))
}

fn table(rows: &[Approximation], name: &Math) -> Table {
    let cells = |row: &Approximation| {
        let [r, digits, delta] =
            [row.r.clone(), digits(row).map(|count| count.to_string()), delta(row)].map(Option::unwrap_or_default);
        vec![row.n.to_string(), delta, value_cell(&row.error), digits, r]
    };
    let columns = [
        ("n", say!("$n$")),
        ("delta", say!("$δ$")),
        ("error", say!("${} - r_n$", name)),
        ("denominator_digits", say!("digits of $d_n$")),
        ("r", say!("$r_n$")),
    ];
    Table::new(columns, rows.iter().map(cells))
}

fn chart(rows: &[Approximation]) -> Chart {
    let mut chart = Chart::new('n', 'δ');
    let deltas = rows.iter().filter(|row| row.delta.is_some()).map(|row| (row.n as f64, row.delta));
    chart.traces = vec![
        Trace::new("$δ = 0$", Stroke::Dashes, NEUTRAL, [(1.0, Some(0.0)), (rows.len() as f64, Some(0.0))]),
        Trace::new("", Stroke::Line, 0, deltas.clone()),
        Trace::new("", Stroke::Dots, 0, deltas),
    ];
    chart
}
