//! A label in brackets before or behind a formula: the number of an equation, a citation, or a name such as (Euler).

use super::scan::{after_any, after_spaces, before_spaces, brackets_end, string};
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::syntax::words::is_letter;

const WIDE_GAPS: [&str; 2] = [r"\qquad", r"\quad"];
const FONTS: [&str; 3] = [r"\text{", r"\textrm{", r"\mathrm{"];

/// One with an operand beside it.
pub struct Label {
    pub span: Span,
    /// Between it and the formula.
    gap: Span,
    /// The formula without it.
    pub rest: Span,
    /// Whether a mark or a wide gap shows that it is no factor.
    pub is_set_off: bool,
}

impl Label {
    #[cfg(feature = "programs")]
    pub fn find(text: &[char], side: &Span) -> Option<Self> {
        Self::closing(text, side).or_else(|| Self::opening(text, side))
    }

    pub fn closing(text: &[char], side: &Span) -> Option<Self> {
        let open = side.clone().rfind(|at| "([".contains(text[*at]))?;
        let end = before_spaces(text, open).max(side.start);
        let before = string(text, side.start.max(end.saturating_sub(8))..end);
        let is_closed = before.ends_with(|c: char| c.is_ascii_digit() || ")]}!…".contains(c));
        let is_set_off = (is_closed && open - end >= 2)
            || ([",", ".", "quad"].iter().any(|mark| before.ends_with(mark)) && !before.ends_with(".."));
        // Behind a longer word it is an argument.
        let ends_in_letter =
            matches!(text[side.start..end], [.., before, last] if is_letter(last) && !is_letter(before));
        let is_apart = is_set_off || (end < open && (is_closed || ends_in_letter));
        (is_apart && brackets_end(text, open) == Some(side.end) && is_label(&text[open + 1..side.end - 1]))
            .then_some(Self { span: open..side.end, gap: end..open, rest: side.start..end, is_set_off })
    }

    pub fn opening(text: &[char], side: &Span) -> Option<Self> {
        let text = &text[..side.end];
        let end = brackets_end(text, side.start).filter(|_| text[side.start] != '{')?;
        let (inside, next) = (&text[side.start + 1..end - 1], after_spaces(text, end));
        let wide_end = after_any(text, next, &WIDE_GAPS);
        let start = wide_end.map_or(next, |end| after_spaces(text, end));
        let is_item = matches!(inside, ['a'..='e']) || inside.iter().all(|c| "iv".contains(*c));
        // Before an operator it is the first term.
        let is_operand = text.get(start).is_some_and(|c| !"+-*/^_!".contains(*c))
            && after_any(text, start, &[r"\cdot", r"\times"]).is_none();
        (start > end && is_operand && (is_item || is_label(inside))).then_some(Self {
            span: side.start..end,
            gap: end..start,
            rest: start..side.end,
            is_set_off: !is_item && (wide_end.is_some() || start - end >= 2),
        })
    }

    /// With both readings.
    pub fn doubt(&self) -> Flaw {
        let with_gap = self.span.start.min(self.gap.start)..self.span.end.max(self.gap.end);
        Flaw::new(Cause::AmbiguousLabel, self.span.clone()).or_write(with_gap, "").or_write(self.gap.clone(), "*")
    }
}

fn is_label(inside: &[char]) -> bool {
    is_number_of_equation(inside) || is_attribution(String::from_iter(inside).trim())
}

/// `2`, `1.3`, `4b`, `A.2` or `*`.
fn is_number_of_equation(inside: &[char]) -> bool {
    let digits = match inside {
        ['A'..='Z', '.', rest @ ..] | [rest @ .., 'a'..='d' | '\''] => rest,
        _ => inside,
    };
    let is_numeral =
        digits.first().is_some_and(char::is_ascii_digit) && digits.iter().all(|c| c.is_ascii_digit() || *c == '.');
    is_numeral || inside == ['*']
}

/// `Euler`, `\text{Catalan}` or `Euler, 1735`.
fn is_attribution(inside: &str) -> bool {
    let words = FONTS.iter().find_map(|font| inside.strip_prefix(font)?.strip_suffix('}')).unwrap_or(inside);
    let first = words.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_name =
        first.chars().count() > 1 && first.starts_with(char::is_uppercase) && !first.eq_ignore_ascii_case("pi");
    is_name && words.chars().all(|c| c.is_alphanumeric() || " ,.'".contains(c))
}
