//! Plain text and CSV.

use super::results::{Curve, Fraction, TermText};
use super::series::SeriesText;
use crate::algebra::polynomial::print::Syntax;
use crate::analysis::fit::Fit;
use crate::analysis::value::Value;

/// The comment lines, and b_0 if there is one.
pub fn terms_heading(series: &SeriesText) -> String {
    let (lead, b0) = match &series.b0[..] {
        [] => ("", String::new()),
        b0 => ("b_0 + ", format!("b_0 = {}\n", Syntax::Plain.polynomial(b0, "x"))),
    };
    format!("{}# {}\n# exact terms of {lead}a_1/(b_1 + a_2/(b_2 + ...))\n{b0}", heading(series), series.provenance())
}

/// The sum, and how it was read, as comment lines.
pub fn heading(series: &SeriesText) -> String {
    let remarks = series.written.iter().flat_map(|written| &written.remarks).map(|remark| prose(remark));
    [series.sentence()].into_iter().chain(remarks).map(|line| format!("# {line}\n")).collect()
}

pub fn term(k: usize, term: &TermText) -> String {
    format!("a_{k} = {}\nb_{k} = {}\n", term.a, Syntax::Plain.polynomial(&term.b, "x"))
}

pub const ENDING: &str = "# The fraction ends here, and equals S(x).\n";

pub fn terms(fraction: Fraction) -> String {
    let lines: String = (1..).zip(fraction.terms).map(|(k, text)| term(k, text)).collect();
    terms_heading(fraction.series) + &lines + if fraction.terminated { ENDING } else { "" }
}

/// b_0, where there is one, is a row with no a.
pub fn terms_csv(fraction: Fraction) -> String {
    let b0 = &fraction.series.b0;
    let first = (!b0.is_empty()).then(|| vec!["0".to_owned(), String::new(), Syntax::Plain.polynomial(b0, "x")]);
    let rows = (1..)
        .zip(fraction.terms)
        .map(|(k, term): (usize, _)| vec![k.to_string(), term.a.clone(), Syntax::Plain.polynomial(&term.b, "x")]);
    csv(&["k", "a", "b"], first.into_iter().chain(rows))
}

pub fn errors(series: &SeriesText, curves: &[Curve]) -> String {
    let mut text = heading(series);
    let b0 = if series.b0.is_empty() { "" } else { " - b_0(x)" };
    for curve in curves {
        text += &format!("# eta_k = S(x){b0} - p_k(x)/q_k(x) at x = {}\n", curve.x);
        if series.number.is_some() {
            let scale = curve.scale.as_deref().filter(|scale| scale.len() <= 60).unwrap_or("the factor of S(x) above");
            text += &format!("# The error of the whole sum is eta_k times {scale}.\n");
        }
        let rows = curve.points().map(|point| {
            let value = point.value.text().unwrap_or_else(|| "undefined: q_k(x) = 0".to_owned());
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

/// A cell with a comma, a quote or a line break is quoted.
pub fn csv(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let quoted = |cell: String| {
        if cell.contains([',', '"', '\n']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
    };
    let line = |row: Vec<String>| row.into_iter().map(quoted).collect::<Vec<_>>().join(",") + "\n";
    header.join(",") + "\n" + &rows.into_iter().map(line).collect::<String>()
}

/// Rows with their cells aligned. A cell of more than 40 characters pushes the rest along.
pub fn columns(rows: Vec<Vec<String>>) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(40);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}

/// Our prose, which has LaTeX between dollar signs, for a terminal or a canvas.
pub fn prose(text: &str) -> String {
    const SYMBOLS: [(&str, &str); 18] = [
        (r"\ne ", "≠ "),
        (r"\Lambda", "Λ"),
        (r"\bigl", ""),
        (r"\bigr", ""),
        (r"\rho", "ρ"),
        (r"\infty", "∞"),
        (r"\varepsilon", "ε"),
        (r"\eta", "η"),
        (r"\delta", "δ"),
        (r"\zeta", "ζ"),
        (r"\le ", "≤ "),
        (r"\ge ", "≥ "),
        (r"\approx", "≈"),
        (r"\deg", "deg"),
        (r"\log", "log"),
        (r"\times", "×"),
        (r"\,", " "),
        (r"\pm", "±"),
    ];
    let text =
        SYMBOLS.iter().fold(with_slashes(text).replace('$', ""), |text, (latex, plain)| text.replace(latex, plain));
    let mut parts = text.split('{');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| match part.split_once('}') {
        Some((group, rest)) if text.ends_with(['_', '^']) && !group.chars().all(|c| c.is_ascii_digit()) => {
            format!("{text}({group}){rest}")
        }
        Some((group, rest)) => format!("{text}{group}{rest}"),
        None => text + part,
    })
}

/// Each `\frac{a}{b}` and `\tfrac{a}{b}` as a/b, with the brackets that keep its meaning.
fn with_slashes(text: &str) -> String {
    let Some(at) = [r"\frac{", r"\tfrac{"].iter().filter_map(|name| text.find(name)).min() else {
        return text.to_owned();
    };
    let group = |text: &str| -> Option<(String, usize)> {
        let (open, mut depth) = (text.find('{')?, 0);
        let close = text.find(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == '}' && depth == 0
        })?;
        let inner = with_slashes(&text[open + 1..close]);
        Some((if inner.chars().all(char::is_alphanumeric) { inner } else { format!("({inner})") }, close + 1))
    };
    let quotient = group(&text[at..]).and_then(|(above, end)| {
        group(&text[at + end..]).map(|(below, more)| (format!("{above}/{below}"), at + end + more))
    });
    let Some((quotient, end)) = quotient else { return text.to_owned() };
    let quotient = if text[end..].starts_with(char::is_alphabetic) { format!("({quotient})") } else { quotient };
    format!("{}{quotient}{}", &text[..at], with_slashes(&text[end..]))
}

/// `3.69e-2` as `0.0369`, if that takes no more digits and at most three more zeros.
pub fn positional(scientific: &str) -> String {
    let Some((mantissa, Ok(exponent))) = scientific.split_once('e').map(|(m, e)| (m, e.parse::<i64>())) else {
        return scientific.to_owned();
    };
    let (sign, digits) = (if mantissa.starts_with('-') { "-" } else { "" }, mantissa.replace(['-', '.'], ""));
    match usize::try_from(exponent) {
        Ok(whole) if whole + 1 < digits.len() => format!("{sign}{}.{}", &digits[..=whole], &digits[whole + 1..]),
        Err(_) if exponent >= -4 => format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() as usize - 1)),
        _ => scientific.to_owned(),
    }
}

/// The words for errors that do not fall.
pub fn not_falling(fit: &Fit) -> String {
    format!(
        r"Up to $k = {}$ the errors are not falling towards 0 at this $x$, or too slowly to tell. The fraction is built for large $x$, and need not tend to the sum. Try a larger $x$, or a greater depth.",
        fit.to
    )
}

/// A number with a true minus, and with `e-5` as `× 10⁻⁵`. Words stay as they are.
#[cfg(feature = "web")]
pub fn typographic(text: &str) -> String {
    let raised = |c: char| "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth("-0123456789".find(c).unwrap_or(0));
    let power = text.rsplit_once('e').filter(|(_, exponent)| exponent.parse::<i64>().is_ok());
    let text =
        match power.map(|(mantissa, exponent)| (mantissa, exponent.chars().filter_map(raised).collect::<String>())) {
            Some(("0 +/- 1", exponent)) => format!("0 ± 10{exponent}"),
            Some((mantissa, exponent)) if exponent == "⁰" => mantissa.to_owned(),
            Some((mantissa, exponent)) => format!("{mantissa} × 10{exponent}"),
            None => text.to_owned(),
        };
    text.strip_prefix('-').map_or(text.clone(), |size| format!("−{size}"))
}
