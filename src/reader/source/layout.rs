//! What only says how a formula is to look, and the many spellings of dots.

use super::edited::{Piece, Source, has_doubled_backslashes};
use super::scan::{
    after, after_any, after_spaces, argument, before_spaces, braces_end, run_end, string, token_end, words,
};
use crate::reader::syntax::words::is_letter;

const DISPLAYS: &str =
    "equation align aligned alignat alignedat flalign gather gathered multline displaymath eqnarray split math";
/// They go, and so does their argument.
const WITH_ARGUMENT: [&str; 10] = [
    r"\label",
    r"\tag*",
    r"\tag",
    r"\hspace*",
    r"\hspace",
    r"\vspace",
    r"\phantom",
    r"\vphantom",
    r"\hphantom",
    r"\color",
];
const IDLE: [&str; 14] = [
    r"\left.",
    r"\right.",
    r"\middle",
    r"\bigm",
    r"\Bigm",
    r"\biggm",
    r"\Biggm",
    r"\mleft",
    r"\mright",
    r"\ensuremath",
    r"\nonumber",
    r"\notag",
    r"\large",
    r"\Large",
];
const SPELLINGS: [(&[&str], &str); 7] = [
    (&[r"\ldots", r"\cdots", r"\dots", r"\dotsb", r"\dotsc", r"\dotsm", r"\dotso", r"\hdots"], "…"),
    (&[r"\cdot\cdot\cdot", r"\cdot \cdot \cdot", "***", "* * *", ". . .", "etc.", "etc", "&c."], "…"),
    (&[r"\coloneqq", r"\coloneq", "≔"], ":="),
    (&[r"\lvert", r"\rvert", r"\vert", r"\mid", "∣"], "|"),
    (&[r"\ast"], "*"),
    (&[r"\enspace", r"\hfill", r"\space"], " "),
    (&[r"\eqno"], r"\quad"),
];
const TEXTS: [&str; 8] = [r"\text", r"\textrm", r"\textit", r"\textup", r"\textnormal", r"\mbox", r"\hbox", r"\mathrm"];
/// A text with one of these is prose, and no name in another font.
const PROSE: [&str; 14] =
    ["where", "with", "at", "for", "and", "if", "is", "odd", "even", "mod", "prime", "not", "when", "etc"];

/// Halves the backslashes of a string from a program, and drops TeX's comments.
pub fn undo_escapes(source: &mut Source) {
    if has_doubled_backslashes(&source.text) {
        source.rewrite(&mut |source, at| Some((after(&source.text, at, r"\\")?, vec![r"\".into()])));
    }
    if source.text.contains(&'\\') {
        source.rewrite(&mut |source, at| {
            let start = after(&source.text, at, "%")?;
            let end = (start..source.text.len()).find(|at| source.is_line_break(*at));
            Some((end.unwrap_or(source.text.len()), Vec::new()))
        });
    }
}

pub fn remove(source: &mut Source) {
    let has_pairs = source.text.iter().filter(|c| **c == '$').count() >= 2;
    source.rewrite(&mut |source, at| prose(&source.text, at));
    source.rewrite(&mut |source, at| {
        let text = &source.text[..];
        let spelt = || SPELLINGS.iter().find_map(|(forms, usual)| Some((after_any(text, at, forms)?, *usual)));
        let (end, new) = match text[at] {
            '$' if has_pairs => (at + 1, " "),
            '.' if after(text, at, "...").is_some() => (run_end(text, at, |c| c == '.'), "…"),
            '…' => (run_end(text, at, |c| c == '…' || c == '.'), "…"),
            _ => idle_end(text, at).map(|end| (end, " ")).or_else(spelt)?,
        };
        Some((end, vec![new.into()]))
    });
    if !source.text.windows(6).any(|six| after(six, 0, r"\begin").is_some()) {
        source.rewrite(&mut |source, at| Some((alignment_end(&source.text, at)?, vec![" ".into()])));
    }
}

/// The words of a `\text{…}` that is prose or punctuation. One in brackets is set off, as a label.
fn prose(text: &[char], at: usize) -> Option<(usize, Vec<Piece>)> {
    let start = after_spaces(text, after_any(text, at, &TEXTS)?);
    let end = braces_end(text, start)?;
    let inside = &text[start + 1..end - 1];
    let found = words(inside);
    let is_prose = found.is_empty() || found.into_iter().any(|word| PROSE.contains(&&string(inside, word)[..]));
    let is_label = !is_prose && inside.iter().find(|c| **c != ' ').is_some_and(|first| "([".contains(*first));
    let lead = if is_label { r"\quad " } else { " " };
    (is_prose || is_label).then(|| (end, vec![lead.into(), Piece::Kept(start + 1..end - 1), " ".into()]))
}

/// Behind what follows the `\begin` of this environment and is no part of its content: its position, and its columns.
pub fn options_end(text: &[char], environment: &str, at: usize) -> usize {
    let end = after_any(text, at, &["[t]", "[b]", "[c]"]).unwrap_or(at);
    let has_columns = ["alignat", "alignedat", "array"].contains(&environment.trim_end_matches('*'));
    argument(text, end).filter(|_| has_columns).map_or(end, |(_, end)| end)
}

fn idle_end(text: &[char], at: usize) -> Option<usize> {
    if text[at] != '\\' {
        return None;
    }
    if let Some(start) = after_any(text, at, &[r"\begin", r"\end"]) {
        let (name, end) = argument(text, start)?;
        let name = string(text, name);
        let is_display = DISPLAYS.split(' ').any(|display| display == name.trim_end_matches('*'));
        return is_display.then(|| if text[at + 1] == 'b' { options_end(text, &name, end) } else { end });
    }
    if let Some(start) = after_any(text, at, &WITH_ARGUMENT) {
        return Some(argument(text, start)?.1);
    }
    // Mathematica's \[Infinity] opens no display.
    let is_named = text.get(run_end(text, at + 2, is_letter)) == Some(&']');
    after_any(text, at, &[r"\(", r"\)", r"\]", r"\["]).filter(|_| !is_named).or(after_any(text, at, &IDLE))
}

/// A line break or an `&` next to an operator or a relation, where the formula plainly goes on.
fn alignment_end(text: &[char], at: usize) -> Option<usize> {
    const MARKS: [&str; 5] = [r"\\", "&", r"\qquad", r"\quad", "{}"];
    let mut end = after_any(text, at, &MARKS[..2])?;
    while let Some(next) = after_any(text, after_spaces(text, end), &MARKS) {
        end = next;
    }
    let next = after_spaces(text, end);
    let goes_on =
        |token: &[char]| ["+", "-", "=", ":", r"\approx", r"\times", r"\cdot"].contains(&&String::from_iter(token)[..]);
    let last = before_spaces(text, at);
    let is_within = text[..at].iter().map(|c| i32::from(*c == '{') - i32::from(*c == '}')).sum::<i32>() > 0;
    (!is_within && (goes_on(&text[next..token_end(text, next)]) || goes_on(&text[last.saturating_sub(1)..last])))
        .then_some(end)
}
