//! Whose notation a sum is in, where the same word means different things to them.

use super::framing::sum_sign;
use crate::reader::flaw::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Latex,
    Mathematica,
    Maple,
    Pari,
    /// SymPy and mpmath.
    Python,
    /// A call such as `sum(t, n, 1, oo)` that several systems would take.
    Call,
    /// The OEIS, Unicode, or words.
    Free,
}

impl Notation {
    pub fn of(text: &[char], body: &Span) -> Self {
        let whole: String = text[body.clone()].iter().collect();
        let sign = sum_sign(text, body.clone());
        let word: String = sign.iter().flat_map(|sign| &text[sign.clone()]).collect();
        let after = sign.and_then(|sign| text[sign.end..body.end].iter().find(|c| **c != ' '));
        let is_call = after == Some(&'(') && whole.contains(',') && word.is_ascii();
        let has_any = |marks: &[&str]| marks.iter().any(|mark| whole.contains(mark));
        match after {
            Some('[') => Self::Mathematica,
            _ if whole.contains('\\') => Self::Latex,
            _ if is_call && whole.contains("..") && whole.contains("infinity") => Self::Maple,
            _ if is_call && ["sumalt", "suminf", "sumpos", "sumnum"].iter().any(|name| word.starts_with(name)) => {
                Self::Pari
            }
            _ if has_any(&["**", "sympy.", "sp.", "mpmath.", "mp."]) || word == "nsum" => Self::Python,
            _ if is_call || whole.trim_start().starts_with("hypergeom(") => Self::Call,
            _ => Self::Free,
        }
    }

    /// Whether a run of letters is always one name, and never a product.
    pub fn has_long_names(self) -> bool {
        matches!(self, Self::Mathematica | Self::Maple | Self::Pari | Self::Python)
    }
}
