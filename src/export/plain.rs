//! The terms and the errors as plain text and as CSV.

use super::results::{Curve, Fraction, TermText, coverage};
use super::series::SeriesText;
use super::subject::SubjectText;
use super::table::{columns, csv};
use crate::analysis::fit::Fit;
use crate::analysis::value::Value;
use crate::math::sentence::Sentence;
use crate::math::template::say;

/// The comment lines, and b_0 if there is one.
pub fn terms_heading(subject: &SubjectText) -> String {
    let (lead, b0) = subject.b0().map_or(("", String::new()), |b0| ("b_0 + ", format!("b_0 = {}\n", b0.plain())));
    let provenance = subject.series().map_or(String::new(), |series| format!("# {}\n", series.provenance()));
    format!("{}{provenance}# exact terms of {lead}a_1/(b_1 + a_2/(b_2 + ...))\n{b0}", heading(subject))
}

/// The sum or the fraction, and how it was read, as comment lines.
fn heading(subject: &SubjectText) -> String {
    let remarks = subject.remarks().into_iter().map(|remark| remark.to_string());
    [subject.sentence()].into_iter().chain(remarks).map(|line| format!("# {line}\n")).collect()
}

pub fn term(k: usize, term: &TermText) -> String {
    format!("a_{k} = {}\nb_{k} = {}\n", term.a, term.denominator().plain())
}

pub fn ending(subject: &SubjectText) -> &'static str {
    if subject.is_fraction() { "# The fraction ends here.\n" } else { "# The fraction ends here, and equals S(x).\n" }
}

pub fn terms(fraction: Fraction) -> String {
    let lines: String = (1..).zip(fraction.terms).map(|(k, text)| term(k, text)).collect();
    terms_heading(fraction.subject) + &lines + if fraction.terminated { ending(fraction.subject) } else { "" }
}

/// b_0, where there is one, is a row with no a.
pub fn terms_csv(fraction: Fraction) -> String {
    let first = fraction.subject.b0().map(|b0| vec!["0".to_owned(), String::new(), b0.plain()]);
    let rows = (1..)
        .zip(fraction.terms)
        .map(|(k, term): (usize, _)| vec![k.to_string(), term.a.clone(), term.denominator().plain()]);
    csv(&["k", "a", "b"], first.into_iter().chain(rows))
}

/// Comment lines that say what η_k is at the x of this curve.
fn error_key(series: &SeriesText, curve: &Curve) -> String {
    let mut text = format!("# eta_k = {} - p_k(x)/q_k(x) at x = {}\n", series.fraction_part().plain(), curve.x);
    if series.number.is_some() {
        let scale = curve.scale.as_deref().filter(|scale| scale.len() <= 60).unwrap_or("the factor of S(x) above");
        let sum = if series.outer().is_some() { "sum within" } else { "whole sum" };
        text += &format!("# The error of the {sum} is eta_k times {scale}.\n");
    }
    text
}

pub fn errors(subject: &SubjectText, curves: &[Curve]) -> String {
    let mut text = heading(subject) + &coverage(curves).map_or(String::new(), |coverage| format!("# {coverage}\n"));
    let undefined = if subject.is_fraction() { "undefined: q_k = 0" } else { "undefined: q_k(x) = 0" };
    for curve in curves {
        text += &subject.series().map_or("# eta_k = value - p_k/q_k\n".to_owned(), |series| error_key(series, curve));
        let rows = curve.points().map(|point| {
            let value = point.value.text().unwrap_or_else(|| undefined.to_owned());
            let sign_room = if point.value.is_negative() { "" } else { " " };
            vec![point.k.to_string(), format!("{sign_room}{value}"), point.certainty.word().to_owned()]
        });
        text += &columns(rows.collect());
        if curve.points().last().is_some_and(|point| point.value == Value::Zero) {
            text += "# The error is 0 at the last k.\n";
        }
    }
    text
}

/// `log10_abs_eta` serves programs whose numbers cannot hold `eta`.
pub fn errors_csv(curves: &[Curve]) -> String {
    let rows = curves.iter().flat_map(|curve| {
        curve.points().map(|point| {
            let log10 = point.value.log10().map(|log10| format!("{log10:.4}"));
            let [eta, log10] = [point.value.text(), log10].map(Option::unwrap_or_default);
            vec![curve.x.clone(), point.k.to_string(), eta, log10, point.certainty.word().to_owned()]
        })
    });
    csv(&["x", "k", "eta", "log10_abs_eta", "certainty"], rows)
}

/// The words for errors that do not fall.
pub fn not_falling(fit: &Fit) -> Sentence {
    say!(
        "Up to $k = {}$ the errors are not falling towards 0 at this $x$, or too slowly to tell. The fraction is built for large $x$, and need not tend to the sum. Try a larger $x$, or a greater depth.",
        fit.to
    )
}
