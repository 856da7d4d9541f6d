//! Why an input is refused, where, and what would mend it. The page and the command both render this.

use crate::limits;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;

/// A field that holds mathematics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Slot {
    F,
    G,
    Eps,
    X,
}

impl Slot {
    /// Its name in the URL and on the command line.
    pub fn key(self) -> &'static str {
        match self {
            Self::F => "f",
            Self::G => "g",
            Self::Eps => "eps",
            Self::X => "x",
        }
    }

    pub fn symbol(self) -> &'static str {
        if self == Self::Eps { "ε" } else { self.key() }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Eps | Self::X)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cause {
    Empty,
    TooLong,
    TooDeep,
    DegreeLimit,
    SizeLimit,
    TooMuchToExpand,
    UnexpectedCharacter(char),
    UnknownCommand(String),
    NotRationalFunction(String),
    Irrational(String),
    NotANumber,
    Unclosed(char),
    Unopened(char),
    MissingOperand,
    MissingOperator,
    NumberAfterFactor,
    AmbiguousComma,
    AmbiguousDivision,
    SecondVariable(char),
    NotAShift {
        variable: char,
        index: char,
    },
    FractionalExponent,
    VariableExponent,
    SummationSign,
    DivisionByZero,
    ZeroDenominator,
    ZeroSummand,
    ZeroRatio,
    RatioTooLarge,
    WholeSummand,
    /// ε = 1 and deg f − deg g = 1.
    Harmonic,
    /// |ε| = 1 and deg g ≥ deg f.
    TermsDoNotVanish,
    /// |ε| < 1 and deg g ≥ deg f.
    PolynomialPart,
}

/// New texts for one or more fields.
pub type Fix = Vec<(Slot, String)>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    pub slot: Slot,
    pub cause: Cause,
    /// The place in the typed text, counted in characters.
    pub span: Option<Range<usize>>,
    pub fixes: Vec<Fix>,
}

impl Refusal {
    pub fn new(slot: Slot, cause: Cause) -> Self {
        Self { slot, cause, span: None, fixes: Vec::new() }
    }

    pub fn with_fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// The text before, at and after the place, cut to a few dozen characters about it.
    pub fn excerpt(&self, text: &str) -> Option<[String; 3]> {
        const REACH: usize = 30;
        let span = self.span.clone()?;
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let part = |from: usize, count: usize| text.chars().skip(from).take(count).map(visible).collect::<String>();
        let dots = |cut: bool| if cut { "…" } else { "" };
        let from = span.start.saturating_sub(REACH);
        Some([
            format!("{}{}", dots(from > 0), part(from, span.start - from)),
            format!("{}{}", part(span.start, span.len().min(2 * REACH)), dots(span.len() > 2 * REACH)),
            format!("{}{}", part(span.end, REACH), dots(text.chars().count() > span.end + REACH)),
        ])
    }
}

/// A fix in words: `f = (x+1)^3, g = 1`.
pub fn describe(fix: &Fix) -> String {
    fix.iter().map(|(slot, text)| format!("{} = {}", slot.symbol(), text.trim())).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = self.slot.symbol();
        if self.span.is_some() {
            write!(out, "In {name}: ")?;
        }
        match &self.cause {
            Cause::Empty => write!(out, "The field for {name} is empty."),
            Cause::TooLong => {
                write!(out, "The text for {name} is over the limit of {} characters.", limits::INPUT_CHARACTERS)
            }
            Cause::TooDeep => {
                write!(out, "brackets and powers are nested deeper than the limit of {}.", limits::NESTING)
            }
            Cause::DegreeLimit => write!(out, "the degree is over the limit of {}.", limits::DEGREE),
            Cause::SizeLimit => {
                write!(out, "a number is over the size limit of {} digits.", limits::COEFFICIENT_DIGITS)
            }
            Cause::TooMuchToExpand => {
                write!(out, "the numbers are too many and too large to multiply out within the size limit.")
            }
            Cause::UnexpectedCharacter(c) if c.is_ascii_graphic() => write!(out, "unexpected character “{c}”."),
            Cause::UnexpectedCharacter(c) => {
                write!(out, "unexpected character “{}” (U+{:04X}).", c.escape_debug(), u32::from(*c))
            }
            Cause::UnknownCommand(command) => write!(out, "unknown command “{command}”."),
            Cause::NotRationalFunction(word) => write!(out, "only rational functions are allowed, so “{word}” is not."),
            Cause::Irrational(word) => {
                write!(out, "numbers and coefficients must be rational, so “{word}” is not allowed.")
            }
            Cause::NotANumber => write!(out, "this is not a number. Write one such as 3/2 or 1.5."),
            Cause::Unclosed(bracket) => write!(out, "the bracket “{bracket}” is not closed."),
            Cause::Unopened(bracket) => write!(out, "the bracket “{bracket}” closes nothing."),
            Cause::MissingOperand => write!(out, "a number or a term is missing here."),
            Cause::MissingOperator => write!(out, "an operator is missing between two numbers."),
            Cause::NumberAfterFactor => write!(out, "an operator is missing before this number: a power or a product?"),
            Cause::AmbiguousComma => write!(out, "this comma is ambiguous: it may mark decimals or thousands."),
            Cause::AmbiguousDivision => write!(out, "it is ambiguous whether this factor is above or below the line."),
            Cause::SecondVariable(letter) => {
                write!(out, "“{letter}” is a second variable. Use one letter, and numbers for the rest.")
            }
            Cause::NotAShift { variable, index } => {
                write!(out, "this has {variable} and {index} but is no function of {variable}+{index}.")
            }
            Cause::FractionalExponent => write!(out, "the exponent is not a whole number."),
            Cause::VariableExponent => write!(
                out,
                "an exponent must be a whole number, not a variable. A factor such as (−1)^j belongs in the ratio ε, with j counted from 0."
            ),
            Cause::SummationSign => {
                write!(out, "leave out the summation sign. For Σ 1/n³ from n = 1, put f = n^3 and x = 1.")
            }
            Cause::DivisionByZero => write!(out, "division by zero."),
            Cause::ZeroDenominator => write!(out, "f is zero, so every term divides by zero."),
            Cause::ZeroSummand => write!(out, "g is zero, so the sum is 0 and has no continued fraction."),
            Cause::ZeroRatio => write!(out, "With ε = 0 the series has a single term. Choose 0 < |ε| ≤ 1."),
            Cause::RatioTooLarge => write!(out, "The series diverges: |ε| > 1."),
            Cause::WholeSummand => write!(out, "This looks like the whole summand, but f is its denominator alone."),
            Cause::Harmonic => write!(
                out,
                "The series diverges, like the harmonic series: ε = +1 needs deg f − deg g of 2 or more. With ε = −1 it converges."
            ),
            Cause::TermsDoNotVanish => {
                write!(out, "The series diverges: its terms do not tend to 0, since deg g ≥ deg f.")
            }
            Cause::PolynomialPart => write!(
                out,
                "The series converges, but the fraction needs deg g < deg f. Leave out the polynomial part of g/f: its sum is a polynomial in x."
            ),
        }
    }
}
