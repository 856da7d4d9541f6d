//! What a text says of its letters beside its equation, as in “for x > 2”. Only values that satisfy it can refute the equation.

use super::flaw::Span;
use super::meaning::evaluate::Values;
use super::meaning::literal::Literal;
use super::source::scan::{after_any, brackets_end, letter, outermost, string, words};
use super::source::{expanded, layout};
use super::syntax::framing::unframed;
use super::syntax::notation::Notation;
use super::syntax::parse_part;
use crate::algebra::exact::rational::Rational;
use std::cmp::Ordering::{self, Equal, Greater, Less};

const SEPARATORS: [&str; 19] = [
    ",", ";", ". ", r"\,", r"\;", r"\ ", r"\\", r"\qquad", r"\quad", r"\forall", "for", "For", "if", "when", "where",
    "with", "and", "all", "real",
];
const LONGEST_IN_BRACKETS: usize = 200;
/// The values are real, so these change nothing.
const REAL_PARTS: [&str; 5] = [r"\operatorname{Re}", r"\mathrm{Re}", r"\text{Re}", r"\Re", "Re"];
/// Each with the orders of its sides under which it holds.
const RELATIONS: [(&[&str], &[Ordering]); 6] = [
    (&["<=", "≤", r"\le", r"\leq", r"\leqslant"], &[Less, Equal]),
    (&[">=", "≥", r"\ge", r"\geq", r"\geqslant"], &[Greater, Equal]),
    (&["!=", "≠", r"\ne", r"\neq"], &[Less, Greater]),
    (&["<", r"\lt"], &[Less]),
    (&[">", r"\gt"], &[Greater]),
    (&["="], &[Equal]),
];

/// The first remark outside the `formulas` that has a letter with a value, and is not seen to be true.
pub fn unmet_proviso(text: &[char], formulas: impl Iterator<Item = Span>, values: &Values) -> Option<String> {
    let mut rest = text.to_vec();
    formulas.for_each(|span| rest[span].fill(','));
    let rest = String::from_iter(rest);
    let Ok(mut source) = expanded(&rest) else { return Some(rest.replace(',', "")) };
    layout::remove(&mut source);
    source.rewrite(&mut |source, at| {
        let real_part = after_any(&source.text, at, &REAL_PARTS).map(|end| (end, vec![" ".into()]));
        real_part.or(source.is_break(at).then(|| (at + 1, vec![", ".into()])).filter(|_| source.text[at] == ' '))
    });
    let text = &source.text;
    let mut remarks = clauses(text, 0..text.len()).into_iter().map(|span| &text[span]);
    remarks.find(|remark| has_letter(remark, values) && holds(remark, values) != Some(true)).map(String::from_iter)
}

fn clauses(text: &[char], span: Span) -> Vec<Span> {
    let (mut parts, mut start) = (Vec::new(), span.start);
    for at in outermost(text, span.clone()) {
        if let Some(end) = after_any(&text[..span.end], at, &SEPARATORS).filter(|_| at >= start) {
            parts.push(std::mem::replace(&mut start, end)..at);
        }
    }
    let within = |part: Span| match unframed(text, part, &["."]) {
        part if part.is_empty() => Vec::new(),
        part if brackets_end(text, part.start) == Some(part.end) && part.len() < LONGEST_IN_BRACKETS => {
            clauses(text, part.start + 1..part.end - 1)
        }
        part => vec![part],
    };
    parts.into_iter().chain(std::iter::once(start..span.end)).flat_map(within).collect()
}

fn relation_at(text: &[char], at: usize) -> Option<(usize, &'static [Ordering])> {
    RELATIONS.iter().find_map(|(signs, orders)| Some((after_any(text, at, signs)?, *orders)))
}

/// Beside a relation, a word may be a product of letters.
fn has_letter(remark: &[char], values: &Values) -> bool {
    let has_relation = (0..remark.len()).any(|at| relation_at(remark, at).is_some());
    words(remark).into_iter().any(|word| {
        let is_product = has_relation && !remark[..word.start].ends_with(&['\\']);
        let is_in =
            |set: char| letter(remark, &word) == Some(set) || (is_product && remark[word.clone()].contains(&set));
        values.iter().any(|(set, _)| is_in(*set))
    })
}

/// `None` unless it is a chain of relations between rational numbers.
fn holds(remark: &[char], values: &Values) -> Option<bool> {
    let (mut numbers, mut relations, mut start) = (Vec::new(), Vec::new(), 0);
    for at in outermost(remark, 0..remark.len()) {
        if let Some((end, orders)) = relation_at(remark, at).filter(|_| at >= start) {
            numbers.push(number(remark, std::mem::replace(&mut start, end)..at, values)?);
            relations.push(orders);
        }
    }
    numbers.push(number(remark, start..remark.len(), values)?);
    let is_true =
        |(pair, orders): (&[Rational], &&[Ordering])| orders.contains(&(&pair[0] - &pair[1]).cmp(&Rational::ZERO));
    (!relations.is_empty()).then(|| numbers.windows(2).zip(&relations).all(is_true))
}

fn number(text: &[char], span: Span, values: &Values) -> Option<Rational> {
    let typed = string(text, span).replace(r"\left|", "|").replace(r"\right|", "|");
    let size = typed.trim().strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
    let text: Vec<char> = size.unwrap_or(&typed).chars().collect();
    let formula = parse_part(&text, 0..text.len(), Notation::Latex, &[]).ok()?.with_values(values);
    let value = Literal::new(&[]).rational(Some(&formula).filter(|formula| !formula.has_letter())?).ok()??;
    Some(if size.is_some() { value.abs() } else { value })
}
