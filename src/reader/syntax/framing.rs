//! What surrounds a formula and is no part of it: delimiters, punctuation, a label, a signature.

use super::words::{greek_letter, is_letter, is_sum};
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;

const FRAMES: [(&str, &str); 8] = [
    ("$$", "$$"),
    ("$", "$"),
    (r"\(", r"\)"),
    (r"\[", r"\]"),
    (r"{\displaystyle", "}"),
    (r"{\textstyle", "}"),
    ("<math>", "</math>"),
    (r#"<math display="block">"#, "</math>"),
];
/// What may follow a sum in a sentence or at a prompt.
const ENDINGS: [&str; 13] =
    [r"\,", r"\;", r"\!", r"\\", r"\qquad", r"\quad", ".doit()", ".evalf()", "// N", "//N", ", simpsum", ";", ","];
const BEGINNINGS: [&str; 6] = ["Equals", "equals", "The ", "the ", "'", "&"];
const RELATIONS: [&str; 6] = [":=", "==", "=", "≈", r"\approx", r"\equiv"];

fn starts(text: &[char], span: &Span, prefix: &str) -> Option<usize> {
    let end = span.start + prefix.chars().count();
    (end <= span.end && text[span.start..end].iter().copied().eq(prefix.chars())).then_some(end)
}

fn ends(text: &[char], span: &Span, suffix: &str) -> Option<usize> {
    let start = span.end.checked_sub(suffix.chars().count()).filter(|start| *start >= span.start)?;
    starts(text, &(start..span.end), suffix).map(|_| start)
}

/// The text within its maths delimiters, and before any of the `endings`.
pub fn unframed(text: &[char], mut span: Span, endings: &[&str]) -> Span {
    loop {
        // The space or semicolon of `\ ` or `\;` goes with its backslash, unless that ends a line break.
        let shorter = [r"\\ ", r"\ ", r"\;", " "].iter().chain(endings).find_map(|ending| ends(text, &span, ending));
        let framed = |(open, close): &(&str, &str)| {
            let start = starts(text, &span, open)?;
            Some(start..ends(text, &(start..span.end), close)?)
                .filter(|inner| *close != "}" || is_balanced(text, inner))
        };
        span = match (shorter, starts(text, &span, " ")) {
            (Some(end), _) => span.start..end,
            (_, Some(start)) => start..span.end,
            _ => match FRAMES.iter().find_map(framed) {
                Some(inner) => inner,
                None => return span,
            },
        };
    }
}

fn depth_change(c: char) -> i32 {
    i32::from("([{".contains(c)) - i32::from(")]}".contains(c))
}

fn is_balanced(text: &[char], span: &Span) -> bool {
    text[span.clone()]
        .iter()
        .try_fold(0, |depth, c| Some(depth + depth_change(*c)).filter(|depth| *depth >= 0))
        .is_some()
}

/// The first summation sign, in any spelling.
pub fn sum_sign(text: &[char], span: Span) -> Option<Span> {
    let mut at = span.start;
    while at < span.end {
        let end = at + text[at..span.end].iter().take_while(|c| c.is_ascii_alphabetic()).count().max(1);
        if text[at] == '∑' || is_sum(&text[at..end].iter().collect::<String>()) {
            return Some(at - usize::from(at > span.start && text[at - 1] == '\\')..end);
        }
        at = end;
    }
    None
}

/// Whether it is a series with no summation sign: terms with dots, or a hypergeometric function.
pub fn is_written_out(side: &[char]) -> bool {
    let text = String::from_iter(side);
    let has_operator = ["+", "/", "*", r"\frac", r"\cdot"].iter().any(|sign| text.contains(sign));
    text.contains("hypergeom(") || (text.contains('…') && has_operator)
}

/// The sides of the equation that have a series, first those with a summation sign.
pub fn sum_sides(text: &[char]) -> Vec<Span> {
    let sides = sides(text, bare(text, 0..text.len())).into_iter().map(|side| bare(text, side));
    let (signed, others): (Vec<Span>, Vec<Span>) = sides.partition(|side| sum_sign(text, side.clone()).is_some());
    signed.into_iter().chain(others.into_iter().filter(|side| is_written_out(&text[side.clone()]))).collect()
}

/// The side of the equation that has the sum, or the first of them.
pub fn sum_within(text: &[char]) -> Result<Span, Flaw> {
    let sides: Vec<Span> = sides(text, bare(text, 0..text.len())).into_iter().map(|side| bare(text, side)).collect();
    match (sum_sides(text).first(), &sides[..]) {
        (Some(side), _) | (_, [side]) => Ok(side.clone()),
        (_, [name, term]) if is_name_of_term(&text[name.clone()]) => Ok(term.clone()),
        _ => Err(Flaw::new(Cause::EquationWithoutSum, sides[0].end..sides[1].start)),
    }
}

/// All sides, and the place among them of the sum that is read.
pub fn sides_with_sum(text: &[char]) -> (Vec<Span>, Option<usize>) {
    let (sides, read) = (sides(text, bare(text, 0..text.len())), sum_sides(text).into_iter().next());
    let own = sides.iter().position(|side| Some(bare(text, side.clone())) == read);
    (sides, own)
}

/// Another side of the equation than that of the sum or the fraction.
#[cfg(feature = "programs")]
pub struct OtherSide {
    pub span: Span,
    pub is_left: bool,
    /// Whether only signs of equality lie between it and the sum, and no ≈.
    pub is_equated: bool,
}

/// All but the one at the place `own`. What `:=` defines is none of them.
#[cfg(feature = "programs")]
pub fn other_sides(text: &[char], sides: &[Span], own: usize) -> Vec<OtherSide> {
    let relation_after = |place: usize| String::from_iter(&text[sides[place].end..sides[place + 1].start]);
    let is_near = |link: usize| ["≈", r"\approx"].iter().any(|sign| relation_after(link).contains(sign));
    // In “Pi != …” the mark is no factorial.
    let is_denied = |place: usize| ends(text, &sides[place], " !").is_some();
    let side = |place: usize| {
        let mut between = place.min(own)..place.max(own);
        let is_claimed =
            !between.clone().any(is_denied) && (place + 1 == sides.len() || !relation_after(place).contains(":="));
        let is_equated = !between.any(is_near);
        is_claimed.then(|| OtherSide { span: bare(text, sides[place].clone()), is_left: place < own, is_equated })
    };
    (0..sides.len()).filter(|place| *place != own).filter_map(side).collect()
}

/// `a(n)`, `a_n` or `a_{n}`.
fn is_name_of_term(name: &[char]) -> bool {
    matches!(name, [a, '(' | '[', n, ')' | ']'] | [a, '_', n] | [a, '_', '{', n, '}'] if is_letter(*a) && is_letter(*n))
}

/// Without all that frames a sum, in whatever order it is nested.
pub fn bare(text: &[char], mut span: Span) -> Span {
    loop {
        span = unframed(text, span, &ENDINGS);
        let start = BEGINNINGS.iter().find_map(|beginning| starts(text, &span, beginning));
        let full_stop = ends(text, &span, ".").filter(|_| ends(text, &span, "..").is_none());
        let end = full_stop.or_else(|| [":", "$", "&"].iter().find_map(|ending| ends(text, &span, ending)));
        span = match (start, end) {
            (Some(start), _) => start..span.end,
            // Maxima ends a line with a dollar sign; it is no half of a pair.
            (_, Some(end)) if text[end] != '$' || !text[span.start..end].contains(&'$') => span.start..end,
            _ => match signature(text, &span).or_else(|| condition(text, &span)) {
                Some(end) => span.start..end,
                None => return span,
            },
        };
    }
}

/// Where the OEIS's `. - _A. Name_, Jan 01 2020` begins.
fn signature(text: &[char], span: &Span) -> Option<usize> {
    let year = span.end.checked_sub(4).filter(|year| *year > span.start)?;
    text[year..span.end].iter().all(char::is_ascii_digit).then_some(())?;
    let is_name = |at: usize| text[at..year].iter().all(|c| c.is_alphanumeric() || " _.,'-".contains(*c));
    span.clone().rfind(|at| starts(text, &(*at..year), ". - ").is_some()).filter(|at| is_name(*at))
}

/// Where a closing remark on the range of x begins, as `, x > 0` or `\qquad (\Re x > 0)`.
fn condition(text: &[char], span: &Span) -> Option<usize> {
    const FILLERS: [&str; 14] = [
        r"\operatorname{Re}",
        r"\mathrm{Re}",
        r"\text{Re}",
        r"\Re",
        "Re",
        r"\text{for}",
        "for",
        r"\qquad",
        r"\quad",
        r"\,",
        ",",
        "(",
        ")",
        r"\",
    ];
    const LONGEST: usize = 60;
    let is_remark = |at: &usize| {
        let is_set_off =
            [",", r"\quad", r"\qquad", "for "].iter().any(|gap| starts(text, &(*at..span.end), gap).is_some());
        is_set_off && {
            let remark: String = text[*at..span.end].iter().filter(|c| **c != ' ').collect();
            let remark = FILLERS.iter().fold(remark, |remark, filler| remark.replace(filler, ""));
            let bound = ["x>=", "x>", "x≥", "xgeq", "xge"].iter().find_map(|relation| remark.strip_prefix(relation));
            bound.is_some_and(|bound| bound.chars().all(|c| c.is_ascii_digit() || "-/.".contains(c)))
        }
    };
    // Where x is the index, this is its range.
    let has_head = |at: &usize| text[span.start..*at].iter().any(|c| "_=≥".contains(*c));
    (span.start.max(span.end.saturating_sub(LONGEST))..span.end).find(is_remark).filter(has_head)
}

/// The parts between the relations that stand outside all brackets, and give no index its range.
pub fn sides(text: &[char], span: Span) -> Vec<Span> {
    let (mut sides, mut start, mut depth, mut at) = (Vec::new(), span.start, 0, span.start);
    while at < span.end {
        depth += depth_change(text[at]);
        let relation = RELATIONS.iter().find_map(|relation| starts(text, &(at..span.end), relation));
        match relation {
            Some(end) if depth == 0 && !is_in_range(text, start..at) => {
                sides.push(start..at);
                (start, at) = (end, end);
            }
            _ => at += 1,
        }
    }
    sides.push(start..span.end);
    sides
}

/// Whether `=` after this text belongs to a range, as in `sum 1/n^2 for n = 1 to oo`.
fn is_in_range(text: &[char], before: Span) -> bool {
    let last_word = |end: usize| {
        let end = end - text[before.start..end].iter().rev().take_while(|c| **c == ' ').count();
        let length = text[before.start..end].iter().rev().take_while(|c| is_letter(**c)).count().max(1);
        let start = end.saturating_sub(length).max(before.start);
        (text[start..end].iter().collect::<String>(), start)
    };
    let (index, start) = last_word(before.end);
    let (lead, _) = last_word(start);
    let is_index = index.chars().count() == 1 && index.chars().all(is_letter) || greek_letter(&index).is_some();
    let leads_range = [",", "_", "∑", "for", "from", "over", "with", "where"].contains(&&lead[..]) || is_sum(&lead);
    // The sign of 1/n! = e is no !=.
    let is_unequal = index == "!" && start + 1 == before.end && is_in_range(text, before.start..start);
    ["<", ">"].contains(&&index[..]) || is_unequal || (is_index && leads_range)
}
