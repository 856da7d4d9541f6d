//! The error table, the citation, and a whole document.

use super::digits::number;
use super::layout::{Dialect, Layout};
use super::sum::SumWriter;
use super::width::width;
use crate::analysis::value::Value;
use crate::export::report::value_cell;
use crate::export::results::{Curve, Measure};
use crate::export::series::SeriesText;

pub const BIBTEX: &str = "@misc{BhatnagarRajkumarTCF,
  author = {Bhatnagar, Gaurav and Rajkumar, Krishnan},
  title  = {The method of telescoping continued fractions}
}

@misc{tcf,
  author = {{The tcf contributors}},
  title  = {tcf: an explorer for telescoping continued fractions}
}
";

/// A table of more arrays than this does not fit into a float.
const MOST_FLOATING: usize = 4;

/// The certified errors: a row for each x, and a column for each k that the curves have.
pub fn error_table(series: &SeriesText, curves: &[Curve], dialect: Dialect) -> Layout {
    let ks: Vec<usize> = curves
        .iter()
        .max_by_key(|curve| curve.certified.len())
        .iter()
        .flat_map(|curve| &curve.certified)
        .map(|point| point.k)
        .collect();
    let measure = Measure::of(series, curves);
    let row = |curve: &Curve| {
        let cell = |column: usize| {
            curve.certified.get(column).map_or(String::new(), |point| number(&value_cell(measure.value(point))))
        };
        [number(&curve.x)].into_iter().chain((0..ks.len()).map(cell)).collect()
    };
    let header = ["x".to_owned()]
        .into_iter()
        .chain(ks.iter().map(|k| {
            if measure == Measure::Tail { format!(r"\eta_{{{k}}}(x)") } else { measure.name(&k.to_string(), "x") }
        }))
        .collect();
    let mut layout = Layout::new(dialect);
    layout.table(header, curves.iter().map(row).collect());
    layout.caption(caption(series, curves), MOST_FLOATING);
    layout
}

fn caption(series: &SeriesText, curves: &[Curve]) -> String {
    let sum = Some(SumWriter::unbroken(series).definition()).filter(|sum| width(sum) < 150.0);
    let sum = sum.map_or(String::new(), |sum| format!(" for $S(x) = {sum}$"));
    let b0 = if series.b0.is_empty() { "" } else { " - b_0(x)" };
    let has_gap = curves.iter().flat_map(|curve| &curve.certified).any(|point| point.value == Value::Undefined);
    let gap = if has_gap { " An error is undefined where $q_k(x) = 0$." } else { "" };
    if Measure::of(series, curves) == Measure::Number {
        let sum = Some(series.latex()).filter(|sum| width(sum) < 150.0).map(|sum| format!(" for $C = {sum}$"));
        let (sum, key) = (sum.unwrap_or_default(), Measure::Number.key(series));
        return format!("The errors $C - r_k(x)${sum}, certified and correctly rounded. Here {key}{gap}");
    }
    format!(r"The errors $\eta_k(x) = S(x){b0} - p_k(x)/q_k(x)${sum}, certified and correctly rounded.{gap}")
}

/// A whole file for pdflatex, from its three parts in LaTeX.
pub fn document(series: &SeriesText, measure: Measure, fraction: &str, table: &str, plot: &str) -> String {
    let sum = match (&series.number, series.b0.is_empty()) {
        (None, true) => "the sum",
        (None, false) => "the sum less its polynomial part",
        (Some(_), true) => "the terms from $x$ on, without their common factor,",
        (Some(_), false) => "the terms from $x$ on, without their common factor and their polynomial part,",
    };
    let errors = match measure {
        Measure::Number => format!("The error is $C - r_k(x)$, where {}", measure.key(series)),
        Measure::Tail => format!(
            r"With $S(x)$ {sum} and $p_k/q_k$ the convergent of $k$ terms, the error is
$\eta_k(x) = S(x) - p_k(x)/q_k(x)$, so $\eta_0 = S$."
        ),
    };
    format!(
        r"\documentclass[10pt]{{article}}
\usepackage{{amsmath,amssymb,pgfplots}}
\pgfplotsset{{compat=1.16}}
\raggedbottom
\begin{{document}}

\section*{{The continued fraction}}
These terms are exact, and come from Algorithm TCF of Bhatnagar and Rajkumar, \emph{{The method of
telescoping continued fractions}}. An arrow means that the fraction corresponds to the series at
infinity. It does not assert that the fraction converges.
{fraction}
\section*{{The errors}}
{errors} The values in the table are certified and
correctly rounded. In the plot, filled marks are positive and hollow ones negative.
{table}
\begin{{center}}
{plot}\end{{center}}

\end{{document}}
"
    )
}
