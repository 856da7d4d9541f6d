//! The tokens of a formula.

use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// Written in digits.
    Numeral(Rational),
    /// ½, and its kin.
    Fraction(Rational),
    Letter(char),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    /// `!`, or `!!` if `double`.
    Bang {
        double: bool,
    },
    Open(char),
    Close(char),
    /// `\frac` and its kin.
    Frac,
    /// TeX's infix `\over`.
    Over,
    /// TeX's infix `\choose`.
    Choose,
    Equals,
    Comma,
    /// In lower case, by its usual name.
    Function(String),
    Pi,
    /// Any other that has a name, by the usual one.
    Constant(&'static str),
    Infinity,
    /// Any spelling of the summation sign.
    Sigma,
    /// Those of a product and of a hypergeometric function.
    Product,
    Hypergeometric,
    /// One that only a condition on the index has, such as `odd` or ≡.
    Word(&'static str),
    Underscore,
    Colon,
    /// `..`, `to` or an ellipsis.
    To,
    /// `for`, `from` or `over`.
    For,
    Of,
    Lambda,
    /// `>`, or `≥` if not strict.
    Above {
        strict: bool,
    },
    Below {
        strict: bool,
    },
    Unequal,
    In,
    Without,
    Integers,
    Naturals,
}

impl Kind {
    pub fn is_operator(&self) -> bool {
        matches!(self, Self::Sigma | Self::Product | Self::Hypergeometric)
    }

    pub fn depth_change(&self) -> i32 {
        i32::from(matches!(self, Self::Open(_))) - i32::from(matches!(self, Self::Close(_)))
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The bracket that closes `open`.
pub fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        '⌊' => '⌋',
        '⌈' => '⌉',
        _ => '}',
    }
}
