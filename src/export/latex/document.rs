//! The error table, the citation, and a whole document.

use super::layout::{Dialect, Layout};
use crate::analysis::value::Value;
use crate::export::results::{Curve, Measure};
use crate::export::subject::SubjectText;
use crate::export::table::value_cell;
use crate::math::letters::Letters;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;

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
pub fn error_table(subject: &SubjectText, curves: &[Curve], dialect: Dialect) -> Layout {
    let ks: Vec<usize> = curves
        .iter()
        .max_by_key(|curve| curve.certified.len())
        .iter()
        .flat_map(|curve| &curve.certified)
        .map(|point| point.k)
        .collect();
    let measure = Measure::of(subject, curves);
    // A pasted fraction has no x, so its one row is headed by the name of the errors, and its columns by k.
    let is_fraction = subject.is_fraction();
    let row = |curve: &Curve| {
        let values = curve.certified.iter().map(|point| Math::number(&value_cell(measure.value(point))));
        let head = if is_fraction { math!("η_k") } else { Math::number(&curve.x) };
        [head].into_iter().chain(values).chain(std::iter::repeat_with(Math::blank)).take(1 + ks.len()).collect()
    };
    let heading = |&k: &usize| if is_fraction { k.into() } else { measure.name(k, 'x') };
    let header = [if is_fraction { 'k' } else { 'x' }.into()].into_iter().chain(ks.iter().map(heading)).collect();
    let mut layout = Layout::new(dialect, &Letters::default());
    layout.table(header, curves.iter().map(row).collect());
    layout.caption(caption(subject, curves), MOST_FLOATING);
    layout
}

fn caption(subject: &SubjectText, curves: &[Curve]) -> Sentence {
    let (errors, sum, key) = match (Measure::of(subject, curves), subject.series()) {
        (_, None) => (say!("$η_k = F - p_k/q_k$"), math!("F = {}", subject.whole()), Sentence::default()),
        (Measure::Number, Some(series)) => (
            say!("$C - r_k(x)$"),
            Math::from('C').equals(series.whole()),
            say!(" Here {}", Measure::Number.key(subject)),
        ),
        (_, Some(series)) => (
            say!("$η_k(x) = {} - p_k(x)/q_k(x)$", series.fraction_part()),
            math!("S(x) = {}", series.definition()),
            Sentence::default(),
        ),
    };
    let sum = (sum.width() < 180.0).then(|| say!(" for {}", sum));
    let has_gap = curves.iter().flat_map(|curve| &curve.certified).any(|point| point.value == Value::Undefined);
    let gap = if has_gap { " An error is undefined where the denominator $q_k$ is 0." } else { "" };
    say!("The errors {}{}, certified and correctly rounded.{}{}", errors, sum, key, gap)
}

const OF_ALGORITHM: &str = r"These terms are exact, and come from Algorithm TCF of Bhatnagar and Rajkumar, \emph{The method of
telescoping continued fractions}. An arrow means that the fraction corresponds to the series at
infinity. It does not assert that the fraction converges.";

/// The section of a document on the errors, from its two parts in LaTeX.
pub fn errors(subject: &SubjectText, measure: Measure, table: &str, plot: &str) -> String {
    let sum = match (subject.start(), subject.b0().is_none()) {
        (None, true) => "the sum",
        (None, false) => "the sum less its polynomial part",
        (Some(_), true) => "the terms from $x$ on, without their common factor,",
        (Some(_), false) => "the terms from $x$ on, without their common factor and their polynomial part,",
    };
    let errors = match measure {
        Measure::Number => say!("The error is $C - r_k(x)$, where {}", measure.key(subject)),
        Measure::Fraction => measure.key(subject),
        Measure::Tail => say!(
            "With $S(x)$ {} and $p_k/q_k$ the convergent of $k$ terms, the error is $η_k(x) = S(x) - p_k(x)/q_k(x)$, so $η_0 = S$.",
            sum
        ),
    }
    .latex();
    format!(
        r"\section*{{The errors}}
{errors} The values in the table are certified and
correctly rounded. In the plot, filled marks are positive and hollow ones negative.
{table}
\begin{{center}}
{plot}\end{{center}}
"
    )
}

/// A whole file for pdflatex, from its parts in LaTeX.
pub fn document(subject: &SubjectText, fraction: &str, errors: &str) -> String {
    let origin = if subject.is_fraction() { "These terms are exact." } else { OF_ALGORITHM };
    format!(
        r"\documentclass[10pt]{{article}}
\usepackage{{amsmath,amssymb,pgfplots}}
\pgfplotsset{{compat=1.16}}
\raggedbottom
\begin{{document}}

\section*{{The continued fraction}}
{origin}
{fraction}
{errors}
\end{{document}}
"
    )
}
