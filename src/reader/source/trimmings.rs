//! What stands before or behind a formula: a prompt, a label, a remark on its parameters, a call that evaluates it.

use super::edited::Source;
use super::labels::Label;
use super::scan::{
    after, after_any, after_spaces, before_spaces, braces_end, depth_change, group_end, letter, outermost, run_end,
    string, words,
};
use crate::reader::flaw::Span;
use crate::reader::syntax::framing::bare;
use crate::reader::syntax::words::{is_letter, is_sum};

const PROMPTS: [&str; 10] = [">>>", "sage:", "gp >", "gp>", "?", ">", "`", "(Start)", "Conjecture:", "Also,"];
const ENDINGS: [&str; 4] = ["(End)", "`", "?", r"\qed"];
/// Methods and functions that only evaluate or print.
const EVALUATORS: [&str; 13] = [
    "n",
    "N",
    "evalf",
    "doit",
    "simplify",
    "full_simplify",
    "simplify_full",
    "numerical_approx",
    "Simplify",
    "FullSimplify",
    "FunctionExpand",
    "print",
    "hyperexpand",
];
const GAPS: [&str; 8] = [",", ";", r"\qquad", r"\quad", "for", "if", "when", "where"];
const RELATIONS: [&str; 19] = [
    "<",
    ">",
    "≤",
    "≥",
    "≠",
    "!=",
    "∈",
    "∉",
    r"\le",
    r"\leq",
    r"\ge",
    r"\geq",
    r"\ne",
    r"\neq",
    r"\in",
    r"\notin",
    r"\lt",
    r"\gt",
    r"\leqslant",
];
/// The words that a remark on parameters may have.
const WORDS_OF_REMARKS: &str = "for if when where and all any real integer Re Im abs Abs in le leq ge geq ne neq notin lt gt leqslant \
    geqslant quad qquad left right mathbb mathbf mathrm text operatorname frac tfrac dfrac setminus backslash infty oo forall";
const LONGEST_REMARK: usize = 120;

pub fn trim(source: &mut Source) {
    let (text, mut span) = (&source.text[..], 0..source.text.len());
    let indices = indices(text);
    loop {
        span = bare(text, span);
        let (rest, start) = (&text[..span.end], span.start);
        let unlabelled = || {
            let labels = [Label::opening(text, &span), Label::closing(text, &span)];
            labels.into_iter().flatten().find(|label| label.is_set_off).map(|label| label.rest)
        };
        let end = || ending(rest, start).or_else(|| remark(rest, start, &indices));
        let shorter = prompt_end(rest, start).map(|start| start..span.end).or_else(|| wrapped(rest, start));
        match shorter.or_else(unlabelled).or_else(|| Some(start..end()?)) {
            Some(shorter) => span = shorter,
            None => return source.keep_only(span),
        }
    }
}

fn prompt_end(text: &[char], at: usize) -> Option<usize> {
    let digits_end = |at: usize| run_end(text, at, |c| c.is_ascii_digit());
    let numbered = |[open, close]: [&str; 2]| after(text, digits_end(after(text, at, open)?), close);
    let signed = || {
        (at..text.len().min(at + 80))
            .find_map(|end| after(text, end, "(Start)"))
            .filter(|_| after(text, at, "From ").is_some())
    };
    after_any(text, at, &PROMPTS)
        .or_else(|| [["In[", "]:="], ["In [", "]:"], ["(%i", ")"]].into_iter().find_map(numbered))
        .or_else(signed)
}

/// The inside of a box or a call that holds all the rest, without any count of digits.
fn wrapped(text: &[char], at: usize) -> Option<Span> {
    // The N of N(n+1) may be a parameter, but not that before a name.
    let is_before_name = |open: &usize| run_end(text, open + 1, is_letter) > open + 2;
    let rounding = after_any(text, at, &["N", "evalf"]).filter(is_before_name);
    let open = after(text, at, r"\boxed").or(after_any(text, at, &EVALUATORS[8..])).or(rounding)?;
    let end = braces_end(text, open).or(group_end(text, open, ['(', ')'])).or(group_end(text, open, ['[', ']']));
    let inside = Some(open + 1..text.len() - 1).filter(|_| end == Some(text.len()))?;
    let comma =
        inside.clone().rfind(|at| !text[*at].is_ascii_digit() && text[*at] != ' ').filter(|at| text[*at] == ',');
    Some(inside.start..comma.filter(|_| rounding.is_some()).unwrap_or(inside.end))
}

/// `(End)`, `.n(30)`, `// Simplify`, or the OEIS's `[A. Name, Jan 01 2020]`.
fn ending(text: &[char], start: usize) -> Option<usize> {
    let is_last = |at: usize| match text[at] {
        '.' => after_any(text, at + 1, &EVALUATORS).and_then(|open| group_end(text, open, ['(', ')'])),
        '/' => after(text, at, "//").and_then(|name| after_any(text, after_spaces(text, name), &EVALUATORS)),
        '[' if text[start..before_spaces(text, at).max(start)].ends_with(&['.']) => group_end(text, at, ['[', ']']),
        _ => after_any(text, at, &ENDINGS),
    } == Some(text.len());
    (start.max(text.len().saturating_sub(LONGEST_REMARK))..text.len()).find(|at| is_last(*at))
}

/// The letters that may be the index of a head: the first one in its subscript, or any that begins an argument of its call and has a comma or a relation behind it.
pub fn indices(text: &[char]) -> Vec<char> {
    let (words, mut found) = (words(text), Vec::new());
    for at in 1..text.len() {
        let is_after = |word: &&Span| word.end == before_spaces(text, at);
        let is_sign = |word: &Span| is_sum(&string(text, word.clone())) || string(text, word.clone()) == "limits";
        let is_head = "_([{".contains(text[at])
            && (text[..before_spaces(text, at)].ends_with(&['∑']) || words.iter().find(is_after).is_some_and(is_sign));
        let open = after_spaces(text, at + usize::from(text[at] == '_'));
        let inside = || {
            open..(open..text.len())
                .scan(0, |depth, at| {
                    *depth += depth_change(text[at]);
                    (*depth > 0).then_some(at)
                })
                .last()
                .unwrap_or(open)
                + 1
        };
        if is_head || (text[at] == '_' && text[at - 1] == '}') || (text[at] == '_' && text[at - 1] == 'K') {
            let (inside, is_call) = (inside(), text[at] != '_');
            let is_alone = |word: &&Span| {
                !text[..before_spaces(text, word.start)].last().is_some_and(|c| "+-*/^".contains(*c))
                    && text.get(after_spaces(text, word.end)).is_some_and(|c| ",=>≥:".contains(*c))
            };
            let within = words.iter().filter(|word| inside.contains(&word.start) && (!is_call || is_alone(word)));
            found.extend(within.filter_map(|word| letter(text, word)).take(if is_call { usize::MAX } else { 1 }));
        }
    }
    found
}

/// Where a closing remark such as `\quad (r > 0)` or `for |z| < 1` begins. One that may be about the index stays.
fn remark(text: &[char], start: usize, indices: &[char]) -> Option<usize> {
    let has_dots_or_call =
        || text.contains(&'…') || text.contains(&'F') || string(text, start..text.len()).contains("yp");
    let is_remark = |at: usize| {
        let rest = &text[at..];
        let is_allowed = |word: Span| match letter(rest, &word) {
            Some(letter) if indices.is_empty() => !"ijkmn".contains(letter) && has_dots_or_call(),
            Some(letter) => !indices.contains(&letter),
            None => WORDS_OF_REMARKS.split_whitespace().any(|known| known == string(rest, word.clone())),
        };
        let has_equation = rest.windows(2).any(|pair| pair[1] == '=' && !"<>!".contains(pair[0]));
        let is_bracketed = at > 0 && text[at - 1] == ' ' && group_end(text, at, ['(', ')']) == Some(text.len());
        (is_bracketed || after_any(text, at, &GAPS).is_some())
            && (0..rest.len()).any(|at| after_any(rest, at, &RELATIONS).is_some())
            && !has_equation
            && rest.iter().any(|c| is_letter(*c))
            && words(rest).into_iter().all(is_allowed)
    };
    let is_command = |at: usize| at > start && text[at - 1] == '\\';
    outermost(text, start..text.len())
        .into_iter()
        .find(|at| *at > start && text.len() - at < LONGEST_REMARK && !is_command(*at) && is_remark(*at))
}
