//! The flags of the subcommands that stream: terms and errors.

use crate::export::cas::System;
use crate::export::format::Format;
use crate::export::latex::fraction::Style;
use crate::export::latex::layout::Dialect;
use crate::limits;
use crate::reader::counts;
use crate::reader::input::SeriesInput;
use crate::reader::letter_named;
use clap::{Args, Subcommand, ValueEnum};

#[derive(Subcommand)]
pub enum Command {
    /// The exact terms a_k and b_k(x)
    Terms {
        #[command(flatten)]
        series: SeriesFlags,
        /// The number of terms
        #[arg(short = 'k', default_value = "6", value_parser = within::<1, { limits::TERMS }>, allow_hyphen_values = true)]
        count: usize,
        #[arg(long, value_enum, default_value = "text")]
        format: TermsFormat,
        #[command(flatten)]
        fraction: FractionFlags,
        #[command(flatten)]
        points: PointFlags,
    },
    /// The errors eta_k(x) = S(x) - p_k(x)/q_k(x), from eta_0 = S(x) on
    Errors {
        #[command(flatten)]
        series: SeriesFlags,
        /// The last k of the certified errors
        #[arg(short = 'k', default_value = "6", value_parser = within::<0, { limits::TERMS }>, allow_hyphen_values = true)]
        count: usize,
        #[arg(long, value_enum, default_value = "text")]
        format: ErrorsFormat,
        #[command(flatten)]
        fraction: FractionFlags,
        #[command(flatten)]
        points: PointFlags,
    },
}

#[derive(Args)]
pub struct SeriesFlags {
    /// Short for --f '(x+1/2)^M'
    #[arg(long, default_value = "5", value_parser = within::<1, { limits::DEGREE }>, allow_hyphen_values = true)]
    m: usize,
    /// The denominator of the summand, such as 'x^2+1' or '(2x+2k+1)^3'
    #[arg(long, conflicts_with = "m", allow_hyphen_values = true)]
    f: Option<String>,
    /// The numerator of the summand
    #[arg(long, default_value = "1", allow_hyphen_values = true)]
    g: String,
    /// The ratio: a rational with 0 < |eps| <= 1, or a rational function of x
    #[arg(long, default_value = "1", allow_hyphen_values = true)]
    eps: String,
    /// A whole sum, as a paper, the OEIS or a computer algebra system writes it
    #[arg(long, conflicts_with_all = ["m", "f", "g", "eps"], allow_hyphen_values = true)]
    sum: Option<String>,
    /// A continued fraction, such as 'K_{n>=1} n^2/2' or '[1; 2, 3, 4, 5, ...]'
    #[arg(long, conflicts_with_all = ["m", "f", "g", "eps", "sum"], allow_hyphen_values = true)]
    fraction: Option<String>,
    /// The value of a parameter, as in a=1/3; repeat the flag for more
    #[arg(long, value_name = "LETTER=VALUE", value_parser = assignment)]
    set: Vec<(char, String)>,
}

fn assignment(text: &str) -> Result<(char, String), String> {
    let assignment =
        text.split_once('=').and_then(|(name, value)| Some((letter_named(name.trim())?, value.to_owned())));
    assignment.ok_or("it must be a letter, an equals sign and a value, as in a=1/3".to_owned())
}

impl SeriesFlags {
    pub fn input(self) -> SeriesInput {
        SeriesInput {
            f: self.f.unwrap_or_else(|| format!("(x+1/2)^{}", self.m)),
            g: self.g,
            eps: self.eps,
            sum: self.sum,
            fraction: self.fraction,
            set: self.set,
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "The fraction")]
pub struct FractionFlags {
    /// The notation in LaTeX
    #[arg(long, value_enum, default_value = "plus")]
    pub style: Style,
    /// The equivalent fraction with integer coefficients, not the monic one
    #[arg(long)]
    pub integer: bool,
    /// Leave the series out of the LaTeX
    #[arg(long)]
    pub no_series: bool,
}

#[derive(Args)]
#[command(next_help_heading = "The errors")]
pub struct PointFlags {
    /// An exact value of x; repeat the flag for more [default: 3/2, or for a number its first good x]
    #[arg(long, allow_hyphen_values = true)]
    pub x: Vec<String>,
    /// Significant digits of the certified errors [default: 20, or 3 in a LaTeX table]
    #[arg(long, value_parser = within::<1, { limits::DIGITS }>, allow_hyphen_values = true)]
    pub digits: Option<usize>,
    /// The k of the columns of a LaTeX table, such as 1,2,5-8 [default: all up to -k]
    #[arg(long, value_name = "LIST", value_parser = columns)]
    pub columns: Option<Columns>,
    /// Go on to this k with numerical errors, thinned beyond k = 2000 except in CSV
    #[arg(long, value_parser = within::<1, { limits::DEPTH }>, allow_hyphen_values = true)]
    pub depth: Option<usize>,
    /// Plot against k, not log k
    #[arg(long)]
    pub linear: bool,
}

#[derive(Clone)]
pub struct Columns(pub Vec<usize>);

fn columns(text: &str) -> Result<Columns, String> {
    let problem = format!("it must list whole numbers up to the limit of {}, as in 1,2,5-8", limits::TERMS);
    counts::read_selection(text, limits::TERMS).map(Columns).ok_or(problem)
}

fn within<const LEAST: usize, const MOST: usize>(text: &str) -> Result<usize, String> {
    read_count(text, LEAST, MOST)
}

pub fn read_count(text: &str, least: usize, most: usize) -> Result<usize, String> {
    counts::read_count(text, least..=most)
        .ok_or(format!("it must be a whole number from {least} to the limit of {most}"))
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TermsFormat {
    Text,
    Latex,
    Mathjax,
    Json,
    Csv,
    Gp,
    Sympy,
    Sage,
    Mathematica,
    Maple,
    Document,
    Bibtex,
}

impl From<TermsFormat> for Format {
    fn from(format: TermsFormat) -> Self {
        match format {
            TermsFormat::Text => Self::TermsText,
            TermsFormat::Latex => Self::Fraction(Dialect::Latex),
            TermsFormat::Mathjax => Self::Fraction(Dialect::Web),
            TermsFormat::Json => Self::TermsJson,
            TermsFormat::Csv => Self::TermsCsv,
            TermsFormat::Gp => Self::Code(System::Gp),
            TermsFormat::Sympy => Self::Code(System::SymPy),
            TermsFormat::Sage => Self::Code(System::Sage),
            TermsFormat::Mathematica => Self::Code(System::Mathematica),
            TermsFormat::Maple => Self::Code(System::Maple),
            TermsFormat::Document => Self::Document,
            TermsFormat::Bibtex => Self::Bibtex,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ErrorsFormat {
    Text,
    Latex,
    Mathjax,
    Json,
    Csv,
    Pgfplots,
    Document,
}

impl From<ErrorsFormat> for Format {
    fn from(format: ErrorsFormat) -> Self {
        match format {
            ErrorsFormat::Text => Self::ErrorsText,
            ErrorsFormat::Latex => Self::ErrorTable(Dialect::Latex),
            ErrorsFormat::Mathjax => Self::ErrorTable(Dialect::Web),
            ErrorsFormat::Json => Self::ErrorsJson,
            ErrorsFormat::Csv => Self::ErrorsCsv,
            ErrorsFormat::Pgfplots => Self::Pgfplots,
            ErrorsFormat::Document => Self::Document,
        }
    }
}
