//! A word that stands where a summation sign should, in a text that has none.

use super::framing::sum_sign;
use super::words::{SUMS, is_letter};
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;

/// They take a range too, or are spelt nearly alike, and are no slip for a sum.
const OTHER_OPERATORS: [&str; 10] = ["sim", "prod", "product", "int", "lim", "max", "min", "sup", "inf", "k"];

/// A word before a range, or one letter away from a name of the sum. Unless the text `is_unreadable`, a bracket or a
/// subscript must follow that, since it may be a product of letters.
pub fn misspelt_sum(text: &[char], is_unreadable: bool) -> Option<Flaw> {
    if sum_sign(text, 0..text.len()).is_some() {
        return None;
    }
    let mut end = 0;
    text.chunk_by(|a, b| is_letter(*a) == is_letter(*b)).find_map(|run| {
        let start = end;
        end += run.len();
        let (typed, rest) = (String::from_iter(run), &text[end..]);
        let word = typed.to_lowercase();
        let is_head = is_unreadable || matches!(rest, ['_' | '(' | '[', ..]);
        let is_near = || run.len() >= 3 && SUMS.split(' ').any(|name| name != "add" && is_one_slip(&word, name));
        let is_slip =
            is_letter(run[0]) && !OTHER_OPERATORS.contains(&&word[..]) && (has_range(rest) || (is_head && is_near()));
        let sign = if matches!(rest, ['[', ..]) { "Sum" } else { "sum" };
        is_slip.then(|| Flaw::new(Cause::MisspeltSum(typed), start..end).or_write(start..end, sign))
    })
}

/// Whether it begins with a subscript that has a relation, as `_{n>=1}` does.
fn has_range(rest: &[char]) -> bool {
    let ['_', '{' | '(', inside @ ..] = rest else { return false };
    let inside: String = inside.iter().take_while(|c| !"})".contains(**c)).collect();
    ["=", ">", "≥", r"\ge"].iter().any(|relation| inside.contains(relation))
}

/// One letter more, less or other, or two neighbours exchanged.
fn is_one_slip(word: &str, name: &str) -> bool {
    let same = word.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count();
    match (&word.as_bytes()[same..], &name.as_bytes()[same..]) {
        ([a, b, rest @ ..], [c, d, other @ ..]) if (a, b, rest) == (d, c, other) => true,
        (word, name) => {
            [(1, 0), (0, 1), (1, 1)].iter().any(|&(i, j)| word.get(i..).is_some_and(|rest| Some(rest) == name.get(j..)))
        }
    }
}
