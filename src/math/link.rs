//! What stands between the members of a chain, such as a < b ≤ c or a list.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Link {
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    About,
    Asymptotic,
    SameOrder,
    TendsTo,
    /// A fraction to a series, with no claim that it converges.
    Corresponds,
    Implies,
    PlusMinus,
    Times,
    /// Between two levels of a continued fraction.
    LoweredPlus,
    Comma,
    Or,
    /// Before a condition. It is the last link, and LaTeX has the condition in brackets.
    For,
    Gap,
    Beside,
    /// The punctuation of a sentence that ends or pauses in a display. Nothing follows.
    Mark(char),
}

pub struct Spelling {
    pub latex: &'static str,
    /// In points.
    pub width: f64,
    pub ascii: &'static str,
    pub unicode: &'static str,
}

impl Link {
    /// Those that a template can have. It has them as `unicode` does.
    pub const IN_TEMPLATES: [Self; 16] = {
        use Link::*;
        [
            Equal,
            Unequal,
            Less,
            Greater,
            AtMost,
            AtLeast,
            About,
            Asymptotic,
            SameOrder,
            TendsTo,
            Corresponds,
            Implies,
            PlusMinus,
            Times,
            Comma,
            Gap,
        ]
    };

    /// Between a sum and its fraction.
    pub fn equal_if(is_proved: bool) -> Self {
        if is_proved { Self::Equal } else { Self::Corresponds }
    }

    pub fn spelling(self) -> Spelling {
        let (latex, width, ascii, unicode) = match self {
            Self::Equal => (" = ", 13.5, " = ", " = "),
            Self::Unequal => (r" \ne ", 13.5, " != ", " ≠ "),
            Self::Less => (" < ", 13.5, " < ", " < "),
            Self::Greater => (" > ", 13.5, " > ", " > "),
            Self::AtMost => (r" \le ", 13.5, " <= ", " ≤ "),
            Self::AtLeast => (r" \ge ", 13.5, " >= ", " ≥ "),
            Self::About => (r" \approx ", 13.5, " ≈ ", " ≈ "),
            Self::Asymptotic => (r" \sim ", 13.5, " ~ ", " ∼ "),
            Self::SameOrder => (r" \asymp ", 13.5, " ≍ ", " ≍ "),
            Self::TendsTo => (r" \to ", 16.0, " -> ", " → "),
            Self::Corresponds => (r" \leftrightsquigarrow ", 20.0, " ↭ ", " ↭ "),
            Self::Implies => (r" \quad\Rightarrow\quad ", 36.0, "  =>  ", " ⇒ "),
            Self::PlusMinus => (r" \pm ", 12.5, " +/- ", " ± "),
            Self::Times => (r" \times ", 12.5, "*", " × "),
            Self::LoweredPlus => (r" \genfrac{}{}{0pt}{}{}{+} ", 11.0, " ₊ ", " ₊ "),
            Self::Comma => (", ", 5.0, ", ", ", "),
            Self::Or => (r" \quad\text{or}\quad ", 30.0, "  or  ", " or "),
            Self::For => (r" \quad ", 10.0, "  for ", " for "),
            Self::Gap => (r" \quad ", 10.0, "  ", "; "),
            Self::Beside => ("", 0.0, "", ""),
            Self::Mark('.') => (".", 3.0, "", ""),
            Self::Mark(_) => (",", 3.0, "", ""),
        };
        Spelling { latex, width, ascii, unicode }
    }
}
