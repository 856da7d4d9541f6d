//! Whether a paste into the box is a new formula, or a part of the one that is there.

use crate::reader::has_formula;

/// A whole sum or fraction takes the place of another, unless one of them waits for more.
pub fn replaces(pasted: &str, present: &str) -> bool {
    let is_open = |text: &str| text.trim_end().ends_with(['+', '-', '*', '/', '=', '(']);
    has_formula(pasted)
        && has_formula(present)
        && !is_open(present)
        && !is_open(pasted)
        && !pasted.trim_start().starts_with(['+', '='])
}
