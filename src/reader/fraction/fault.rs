//! Why a continued fraction is refused, in words.

use crate::limits::{DEFINED_PARTS, FRACTION_DIGITS, FRACTION_LEVELS, IRREGULAR_WRITTEN, WRITTEN_PERIOD};
use serde::{Deserialize, Serialize};

/// Of a level a/b.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Part {
    Numerators,
    Denominators,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fault {
    GivenAsSum,
    IsSum,
    NoFraction,
    Several,
    NoLevel,
    AmbiguousLevel,
    NoRange,
    BadRange,
    UnusedIndex { index: char, letter: char },
    IndexOutside(char),
    BadCall,
    BadList,
    InnerList,
    AmbiguousPeriod(char),
    MisplacedDots,
    TooFew(Part),
    NoPattern(Part),
    SeveralPatterns(Part),
    NoEnd,
    NoIndex,
    Disagrees,
    Undefined(String),
    DefinedTwice(String),
    BadSubscript,
    BadCondition,
    Trailing,
    NotRational,
    Pole { index: char, at: String },
    LongPeriod,
    TooManyLevels,
    TooManyDigits,
    LongDefinitions,
}

impl Part {
    fn name(self) -> &'static str {
        if self == Self::Numerators { "numerators" } else { "denominators" }
    }
}

impl Fault {
    pub fn words(&self) -> String {
        let sentence: &str = match self {
            Self::GivenAsSum => "This is a continued fraction, and it was given as a sum.",
            Self::IsSum => "This is a sum, and it was given as a continued fraction.",
            Self::NoFraction => {
                "No continued fraction was found here. Write one as 1 + K_{n>=1} n^2/(2n+1), as 1/(1 + 1/(2 + 1/(3 + ...))) or as [1; 2, 3, ...]."
            }
            Self::Several => "this has a second fraction, or a sum beside the fraction. One is read at a time.",
            Self::NoLevel => {
                "this is no level of a fraction. Write it as a partial numerator over a partial denominator."
            }
            Self::AmbiguousLevel => {
                "it is ambiguous what the partial numerator is, and what the partial denominator. Put each in brackets."
            }
            Self::NoRange => "this K does not say where its index starts.",
            Self::BadRange => "the index must start at a whole number, and run to infinity or to a later whole number.",
            Self::UnusedIndex { index, letter } => &format!(
                "the fraction is over {index}, but its terms have no {index}. Was {index} meant for this {letter}?"
            ),
            Self::IndexOutside(index) => &format!("the index {index} stands outside its fraction."),
            Self::BadCall => {
                "these arguments are not understood. Write PCF(b, a) or ContinuedFractionK[a, b, {n, 1, Infinity}]."
            }
            Self::BadList => "this list is not understood. Write it as [1; 2, 3, ...], with any period at its end.",
            Self::InnerList => {
                "a list within a list is ambiguous: in SymPy it is a period. Write a period as in [1; (2, 3)]."
            }
            Self::AmbiguousPeriod(letter) => {
                &format!("it is ambiguous whether {letter} counts the periods, and from where. Give its range.")
            }
            Self::MisplacedDots => "these dots do not stand for further levels of the fraction.",
            Self::TooFew(part) => &format!(
                "too few {} are written to tell how they go on, since a pattern must predict one of them. Write more levels, or the general term.",
                part.name()
            ),
            Self::NoPattern(part) => &format!(
                "no pattern was found in the {}, with a period up to {WRITTEN_PERIOD} and up to {IRREGULAR_WRITTEN} irregular first ones. Write more levels, or the general term.",
                part.name()
            ),
            Self::SeveralPatterns(part) => &format!(
                "it is ambiguous how the {} go on, since they fit several patterns. Write more levels, or the general term.",
                part.name()
            ),
            Self::NoEnd => {
                "the fraction stops after these dots, at a level that is not given. Write all its levels, or end it with dots."
            }
            Self::NoIndex => "it is not clear which letter is the index of this general term.",
            Self::Disagrees => "the general term does not give the levels that are written before it.",
            Self::Undefined(term) => {
                &format!("{term} is not defined. Add its formula, as in “where a_n = n^2, b_n = 2”.")
            }
            Self::DefinedTwice(term) => &format!("{term} is defined twice."),
            Self::BadSubscript => {
                "this subscript is not understood. It can be a whole number, or one such as n, n+1 or 2n."
            }
            Self::BadCondition => "this condition is not understood. It can be one such as n >= 2, n = 1 or n odd.",
            Self::Trailing => {
                "this is no part of the fraction, and no definition of its terms. Paste the formula alone."
            }
            Self::NotRational => &format!(
                "the terms must be rational functions of the index, with a period up to {WRITTEN_PERIOD}. Those with 2^n, n! or q^n are out of scope."
            ),
            Self::Pole { index, at } => {
                &format!("there is a pole at {index} = {at}: this partial numerator or denominator is infinite there.")
            }
            Self::LongPeriod => &format!("the period is over the limit of {WRITTEN_PERIOD} levels."),
            Self::TooManyLevels => {
                &format!("the levels that follow no general term are over the limit of {FRACTION_LEVELS}.")
            }
            Self::LongDefinitions => &format!(
                "with their definitions put in, the terms are over the limit of {DEFINED_PARTS} numbers, letters and operations."
            ),
            Self::TooManyDigits => {
                &format!("a number is over the size limit of {FRACTION_DIGITS} digits for a fraction.")
            }
        };
        sentence.to_owned()
    }
}
