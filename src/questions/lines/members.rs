//! A line in words: its fraction, and then its members with their errors and δ.

use super::approximations::Approximation;
use super::findings::Findings;
use super::limit::Limit;
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::form::Form;
use crate::export::chart::{Chart, NEUTRAL, Stroke, Trace};
use crate::export::glossary;
use crate::export::json::joined;
use crate::export::report::{Block, Claim, Report, counted, labelled};
use crate::export::series::SeriesText;
use crate::export::table::{Line, Table, value_cell};
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::questions::value::{certified, exact};
use crate::subject::SumStudy;
use serde_json::json;

pub fn report(study: &SumStudy, Findings { statement, limit, members }: &Findings) -> Report {
    let (series, Some((stated, data))) = (&study.text, statement) else { return Report::pending() };
    let Some(limit @ Limit { name, digits: value, form, .. }) = limit else {
        let certainty = stated.certainty.or(Some(Certainty::Exact));
        return Report { certainty, ..stated.clone() }.with_data(series, data.clone());
    };
    let Some(last) = members.last() else { return Report::pending() };
    let (about_delta, certainty) = about_delta(last, name, stated.line == Some(Line::Diagonal));
    let entry = |member: &Approximation| json!({ "n": member.n, "r": member.r, "error": member.error.text(), "denominator_digits": digits(member), "delta": delta(member) });
    let key = if stated.line == Some(Line::Diagonal) { "diagonal" } else { "members" };
    let data = [
        json!({ "from": limit.start.x.to_string(), "limit": value.text(), "closed_form": form.as_ref().map(|form| form.formula().plain()) }),
        data.clone(),
        json!({ "fraction_certainty": stated.certainty.filter(|_| !data["fraction"].is_null()).map(Certainty::word) }),
        json!({ key: members.iter().map(entry).collect::<Vec<_>>() }),
    ];
    // The `certainty` of the JSON is that of δ, whether or not there is a fraction.
    let numerical = Report { line: stated.line, ..Report::new(&about_delta, Some(certainty)) }
        .with_data(series, data.into_iter().fold(json!({}), joined));
    let labelled = labelled(&about_delta, Some(certainty));
    let (head, verdict) = match stated.certainty {
        Some(_) => (Report { json: numerical.json, series: numerical.series, ..stated.clone() }, labelled),
        None if stated.line == Some(Line::Diagonal) => (numerical, stated.finding.clone()),
        None => {
            let error = say!(
                "{} Its error at $n = {}$ is ${}$.",
                &stated.finding,
                last.n,
                Math::number(&value_cell(&last.error))
            );
            (Report { finding: error, certainty: Some(Certainty::Certified), ..numerical }, labelled)
        }
    };
    let (defined, verdict) = (definitions(series, limit, stated.line), vec![Block::Prose(verdict)]);
    let listed = vec![
        Block::Prose(say!(
            "Here $δ = -log(abs({0} - r_n))/log(d_n) - 1$, with $d_n$ the denominator of $r_n$. A positive limit of $δ$ would prove {0} irrational, but no finite $n$ shows that. The $r_n$ are exact, and the errors are certified.",
            name
        )),
        Block::Chart(chart(members)),
        Block::Table(table(members, name)),
    ];
    let folded = |blocks: Vec<Block>| vec![Block::Folded("The convergents, their errors and δ".to_owned(), blocks)];
    let parts = match stated.line {
        Some(Line::Column(_)) => vec![stated.blocks.clone(), folded([defined, verdict, listed].concat())],
        Some(Line::Row(_)) if stated.certainty.is_some() => {
            vec![defined, stated.blocks.clone(), folded([verdict, listed].concat())]
        }
        _ => vec![defined, stated.blocks.clone(), verdict, listed],
    };
    Report { blocks: parts.concat(), ..head }
}

/// Of the limit, and of the r_n.
fn definitions(series: &SeriesText, Limit { start, name, x0, digits, form }: &Limit, line: Option<Line>) -> Vec<Block> {
    let limit = match series.number {
        Some(_) if series.outer().is_some() => say!("Let $C$ be the sum alone, without the constants outside it."),
        Some(_) => say!("Let $C$ be the sum."),
        None => say!("The table starts at $x = {0}$, so it approximates $S({0})$.", x0),
    };
    let member = match line {
        Some(Line::Row(count)) => {
            say!("adds up {}, and takes the $n$th convergent for the rest", counted(count, "term"))
        }
        Some(Line::Column(_)) => say!("is the $n$th convergent of this fraction"),
        _ => say!(
            "adds up the terms before $x = {} n + {}$, and takes the $n$th convergent for the rest",
            &series.step,
            x0
        ),
    };
    let claims = claims(digits, form.as_ref());
    let key = glossary::key(&claims);
    let value = Block::Claims(series.number.is_none().then(|| name.clone()), claims);
    let long_start = (*x0 != (&start.x).into()).then(|| Block::Result(x0.clone().equals(&start.x)));
    [Block::Prose(say!("{} Each $r_n$ {}.", limit, member))]
        .into_iter()
        .chain(long_start)
        .chain([value])
        .chain(key)
        .collect()
}

/// The closed form of the limit, and its digits unless it is rational.
fn claims(limit: &Value, form: Option<&Form>) -> Vec<Claim> {
    let is_rational = form.and_then(Form::as_rational).is_some();
    form.map(|form| exact(form.formula())).into_iter().chain((!is_rational).then(|| certified(limit))).collect()
}

fn about_delta(last: &Approximation, name: &Math, is_diagonal: bool) -> (Sentence, Certainty) {
    let (words, certainty) = match (last.delta, &last.error) {
        (Some(delta), _) => {
            let race = if delta > 0.0 {
                "so far the error has fallen faster than the denominators have grown. That is no proof of irrationality"
            } else {
                "the denominators have grown faster than the error has fallen, which is what defeats Apéry's argument"
            };
            (say!(", $δ = {}${}", format!("{delta:.4}"), is_diagonal.then(|| say!(": {}", race))), Certainty::Numerical)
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
