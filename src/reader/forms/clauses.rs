//! The clauses of a text that define something, or explain a usual symbol.

use super::definitions::Definition;
use crate::reader::flaw::Span;
use crate::reader::source::edited::Source;
use crate::reader::source::scan::{
    after, after_any, after_spaces, argument, before_spaces, group_end, letter, outermost, run_end, string, token_end,
    words,
};
use crate::reader::source::trimmings::indices;
use crate::reader::syntax::framing::{bare, is_written_out, sum_sign};
use crate::reader::syntax::words::is_letter;

const SEPARATORS: [&str; 15] =
    [",", ";", ". ", ": ", r"\qquad", r"\quad", r"\\", "where", "with", "for", "at", "Let", "let", "Then", "then"];
/// A clause with one of these says what we take for granted, or what is refused anyway.
const EXPLAINED: [&str; 11] = [
    "Pochhammer",
    "rising",
    "binomial",
    "Catalan",
    "gamma",
    "Gamma",
    "zeta",
    "harmonic",
    "Fibonacci",
    "Bernoulli",
    "double",
];

/// Its body, and where the separators before it begin.
struct Clause {
    lead: usize,
    body: Span,
}

/// The text with spaces for those clauses, and what they define.
pub fn taken_apart(source: &Source) -> (Vec<char>, Vec<Definition>) {
    let (text, clauses) = (&source.text[..], clauses(source));
    let (mut rest, mut found, indices) = (text.to_vec(), Vec::new(), indices(text));
    let has_series = |span: &Span| sum_sign(text, span.clone()).is_some() || is_written_out(&text[span.clone()]);
    let series: Vec<bool> = clauses.iter().map(|clause| has_series(&clause.body)).collect();
    let all_words: Vec<(Span, String)> =
        words(text).into_iter().map(|word| (word.clone(), string(text, word))).collect();
    for (place, Clause { lead, body }) in clauses.iter().enumerate() {
        let is_announced =
            (*lead..body.start).any(|at| after_any(text, at, &["where", "with", "Let", "let"]).is_some());
        let has_series_elsewhere = (0..series.len()).any(|other| other != place && series[other]);
        let defined = definition(text, body.clone()).filter(|defined| {
            let name = string(text, defined.name.clone());
            let is_use = |(span, word): &(Span, String)| {
                !body.contains(&span.start)
                    && (name.trim_start_matches('\\') == word || (word.len() < 4 && word.contains(&name)))
            };
            let is_range = |letter: char| {
                let has_end =
                    (defined.body.clone()).any(|at| after_any(text, at, &["..", "…", "to", r"\to"]).is_some());
                has_end || indices.contains(&letter) || (indices.is_empty() && sum_sign(text, 0..text.len()).is_some())
            };
            let is_aside = !series[place] || (is_announced && has_series_elsewhere);
            is_aside
                && match defined.constant {
                    Some(letter) => has_series_elsewhere && !is_range(letter) && all_words.iter().any(is_use),
                    None => has_series_elsewhere || all_words.iter().any(is_use),
                }
        });
        if defined.is_some() || (is_announced && place > 0 && is_explanation(&text[body.clone()])) {
            let is_first = rest[..*lead].iter().all(|c| *c == ' ');
            let end =
                if is_first { clauses.get(place + 1).map_or(text.len(), |next| next.body.start) } else { body.end };
            rest[*lead..end].fill(' ');
            found.extend(defined);
        }
    }
    (rest, found)
}

fn clauses(source: &Source) -> Vec<Clause> {
    let (text, mut clauses, mut lead, mut start) = (&source.text[..], Vec::new(), 0, 0);
    let is_sign = |at: usize| text.get(at).is_some_and(|c| "+-*/^=".contains(*c));
    let ends_line = |at: usize| {
        source.is_line_break(at)
            && !is_sign(after_spaces(text, at))
            && !is_sign(before_spaces(text, at).saturating_sub(1))
    };
    for at in outermost(text, 0..text.len()).into_iter().chain([text.len()]) {
        let is_escaped = at > 0 && at < text.len() && text[at - 1] == '\\';
        let is_lambda = || text[start.min(at)..at].windows(6).any(|six| after(six, 0, "lambda").is_some());
        let end = after_any(text, at, &SEPARATORS)
            .filter(|_| text[at] != ':' || !is_lambda())
            .or(ends_line(at).then_some(at + 1));
        if let Some(end) = end.or((at == text.len()).then_some(at)).filter(|_| at >= start && !is_escaped) {
            let body = bare(text, start..at);
            if !body.is_empty() {
                clauses.push(Clause { lead, body });
                lead = at;
            }
            start = end;
        }
    }
    clauses
}

/// `p(n) = …`, `p[n_] := …`, `a_n = …`, `p := n -> …`, `p = lambda n: …` or `z = …`.
fn definition(text: &[char], span: Span) -> Option<Definition> {
    let text = &text[..span.end];
    let name = span.start..run_end(text, span.start + usize::from(text[span.start] == '\\'), is_letter);
    let word = name.start + usize::from(text[span.start] == '\\')..name.end;
    let (inside, end) = match text.get(name.end)? {
        '_' => argument(text, name.end + 1).map(|(inside, end)| (Some(inside), end))?,
        '(' | '[' => group_end(text, name.end, ['(', ')'])
            .or(group_end(text, name.end, ['[', ']']))
            .map(|end| (Some(name.end + 1..end - 1), end))?,
        _ => (None, name.end),
    };
    let start =
        after_spaces(text, after_any(text, after_spaces(text, end), &[":=", "="]).filter(|_| !word.is_empty())?);
    let arrow = || {
        let first = after_any(text, start, &["lambda"]).map(|end| after_spaces(text, end));
        let letter = first.unwrap_or(start)..token_end(text, first.unwrap_or(start));
        let end = after(text, after_spaces(text, letter.end), if first.is_some() { ":" } else { "->" })?;
        Some((Some(letter), end))
    };
    let (inside, start) = if inside.is_some() { (inside, start) } else { arrow().unwrap_or((None, start)) };
    let Some(inside) = inside else {
        return Some(Definition {
            constant: Some(letter(text, &word)?),
            name,
            arguments: Vec::new(),
            body: start..span.end,
        });
    };
    let argument = |typed: &[char]| {
        let typed: Vec<char> = typed.iter().copied().filter(|c| !" _\\".contains(*c)).collect();
        letter(&typed, &(0..typed.len())).filter(|letter| is_letter(*letter))
    };
    let arguments = text[inside].split(|c| *c == ',').map(argument).collect::<Option<_>>()?;
    // Two letters in a row are a product.
    (name.len() != 2).then_some(Definition { name, constant: None, arguments, body: start..span.end })
}

/// “(a)_n is the Pochhammer symbol”, or “(a)_n = a(a+1)⋯(a+n−1)”.
fn is_explanation(clause: &[char]) -> bool {
    let words: Vec<String> = words(clause).into_iter().map(|word| string(clause, word)).collect();
    let has = |choices: &[&str]| words.iter().any(|word| choices.contains(&&word[..]));
    let tight: Vec<char> = clause.iter().copied().filter(|c| !" {}:".contains(*c)).collect();
    let is_rising = matches!(tight[..], ['(', a, ')', '_', _, '=', b, '(', c, '+', '1', ')', ..] if a == b && b == c);
    is_rising || (has(&["is", "are", "denotes"]) && has(&EXPLAINED) && !has(&["falling", "q"]))
}
