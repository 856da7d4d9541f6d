//! Why an input is refused, where, and what would mend it. The page and the command both render this.

use crate::series::defect::Defect;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A field that holds mathematics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Slot {
    F,
    G,
    Eps,
    X,
    /// A whole sum.
    Sum,
    /// A whole continued fraction.
    Fraction,
    /// The x at which the diagonal starts.
    From,
    /// The value of this parameter.
    Set(char),
}

impl Slot {
    #[cfg(feature = "web")]
    pub const ALL: [Self; 6] = [Self::F, Self::G, Self::Eps, Self::X, Self::Sum, Self::From];

    /// Its name in the URL.
    pub fn key(self) -> String {
        match self {
            Self::F => "f",
            Self::G => "g",
            Self::Eps => "eps",
            Self::X => "x",
            Self::Sum => "sum",
            Self::Fraction => "fraction",
            Self::From => "from",
            Self::Set(letter) => return format!("set.{letter}"),
        }
        .to_owned()
    }

    pub fn symbol(self) -> String {
        match self {
            Self::Eps => "ε".to_owned(),
            Self::Sum => "the sum".to_owned(),
            Self::Fraction => "the fraction".to_owned(),
            Self::From => "the start".to_owned(),
            Self::Set(letter) => letter.to_string(),
            _ => self.key(),
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Eps | Self::X | Self::From | Self::Set(_))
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
    WholeSummand,
    Defect(Defect),
    /// One field has x + k, and the other a lone x.
    HeldOrShifted {
        variable: char,
        index: char,
    },
    /// The x of a number, with the least that it may be.
    StartOfTail(String),
    UnknownName(String),
    Misplaced,
    Subscript,
    Ellipsis,
    AmbiguousArgument,
    AmbiguousNaturals,
    EquationWithoutSum,
    SeveralSums,
    /// Outside the Σ.
    UnknownFunction(String),
    TooManyConstants,
    TooManySides,
    BadRange,
    BadBound,
    BadStep,
    EmptyRange,
    FiniteSum,
    NoIndex,
    /// The term lacks the index, and has this other letter.
    UnusedIndex {
        index: char,
        letter: char,
    },
    MisspeltSum(String),
    IndexOrVariable,
    IndexOutside(char),
    NeedsValue(char),
    ExponentNeedsValue(char),
    NotWhole,
    NoSuchParameter(char),
    TooManyParameters,
    /// A letter that may be a constant such as e.
    AmbiguousConstant(char),
    /// A letter before a bracket, which may be a function.
    AmbiguousCall(char),
    /// A name such as `nu`, which may be a product.
    AmbiguousName(String),
    /// Two commands for one letter.
    AmbiguousVariants([String; 2]),
    /// A numeral such as 2e+1 beside a parameter of this name.
    AmbiguousNumeral(char),
    AmbiguousGamma,
    GammaWithoutArgument,
    GammaInMaple,
    AmbiguousDoubleFactorial,
    AmbiguousIndex,
    NoFamily,
    NotGeometric,
    PowerOfX,
    NoValuesFound,
    NotPeriodic,
    MixedRatios,
    NotLinearArgument,
    PoleOfGamma,
    /// With its argument.
    GammaFactor(String),
    GammaOfX,
    TooManyTerms,
    QSeries,
    Pole {
        index: char,
        at: String,
    },
    /// A factorial that is infinite at this index.
    InfiniteAt {
        index: char,
        at: String,
    },
    /// A binomial of two negative integers.
    DisputedBinomial {
        index: char,
        at: String,
    },
    IrrationalAt {
        index: char,
        at: String,
    },
    TooManyIrregular,
    #[cfg(feature = "programs")]
    Fraction(super::fraction::fault::Fault),
    /// The typed term and its reduced form differ.
    Mismatch,
    /// With the index.
    NotAStep(char),
    FallingStep(char),
    /// A macro, or a function that the text defines.
    CallsItself(String),
    LacksArguments(String),
    TooManyDefinitions,
    ExpansionLimit,
    OutOfScope(OutOfScope),
    BadProductRange,
    TooManyFactors,
    AmbiguousEndOfProduct,
    ReversedProduct {
        index: char,
        at: String,
    },
    /// Of a hypergeometric function.
    BadParameters,
    /// What is written before the dots.
    TooFewWritten,
    NoPattern,
    SeveralPatterns,
    OtherGeneralTerm,
    UnclearFactors,
    BadCondition,
    TooFarExcluded,
    PrimedSum,
    AmbiguousPoint,
    AmbiguousLabel,
    AmbiguousBraces,
    AmbiguousExponent,
    AmbiguousRisingPower,
    /// That of Kronecker or Legendre.
    AmbiguousSymbol,
    RepeatedMinus,
    SeveralStatements,
    /// In Mathematica's Zeta or LerchPhi.
    NegativeShift,
    NoSum,
    BeyondItsSeries,
    /// That of a column, for a tail with a factor such as (−1)^x.
    StartNotWhole,
    /// On another side of the equation.
    UncheckedSum,
    UncheckedFraction,
    LetterWithoutValue(char),
    TooManyWritten,
    TooManySums,
    DefinedTwice(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum OutOfScope {
    InfiniteProduct,
    /// One of a product in a term.
    Factor,
    NestedProduct,
    InnerSum,
    Integral,
    Limit,
    Derivative,
    Harmonic,
    BasicSeries,
    /// With its name.
    Function(String),
    Sequence(String),
    Primes,
    /// That of an absolute value, or of “divides”.
    Bar,
}

impl Cause {
    /// Whether it is a term that is infinite.
    pub fn is_pole(&self) -> bool {
        #[cfg(feature = "programs")]
        if let Self::Fraction(super::fraction::fault::Fault::Pole { .. }) = self {
            return true;
        }
        matches!(self, Self::Pole { .. } | Self::InfiniteAt { .. } | Self::DivisionByZero | Self::PoleOfGamma)
    }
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
    #[cfg(feature = "programs")]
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
#[cfg(feature = "web")]
pub fn describe(fix: &Fix) -> String {
    let assignment = |(slot, text): &(Slot, String)| match slot {
        Slot::Sum => text.trim().to_owned(),
        _ => format!("{} = {}", slot.symbol(), text.trim()),
    };
    fix.iter().map(assignment).collect::<Vec<_>>().join(", ")
}
