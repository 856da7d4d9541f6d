//! Looking at a text, place by place. Each function that finds something gives the place behind it.

use crate::reader::flaw::Span;
use crate::reader::syntax::words::{greek_letter, is_letter};

pub fn string(text: &[char], span: Span) -> String {
    text[span].iter().collect()
}

pub fn after(text: &[char], at: usize, prefix: &str) -> Option<usize> {
    prefix.chars().try_fold(at, |at, c| (text.get(at) == Some(&c)).then_some(at + 1))
}

/// The first of these that stands here, and is no mere part of a word or a command.
pub fn after_any(text: &[char], at: usize, choices: &[&str]) -> Option<usize> {
    let is_letter_at = |at: usize| text.get(at).is_some_and(char::is_ascii_alphabetic);
    let is_inside = at > 0 && is_letter_at(at) && (is_letter_at(at - 1) || text[at - 1] == '\\');
    let mut ends = choices.iter().filter(|_| !is_inside).filter_map(|choice| after(text, at, choice));
    ends.find(|end| !(is_letter_at(end - 1) && is_letter_at(*end)))
}

pub fn run_end(text: &[char], at: usize, belongs: fn(char) -> bool) -> usize {
    at + text.iter().skip(at).take_while(|c| belongs(**c)).count()
}

pub fn after_spaces(text: &[char], at: usize) -> usize {
    run_end(text, at, |c| c == ' ')
}

/// The place behind the last character before `at` that is no space.
pub fn before_spaces(text: &[char], at: usize) -> usize {
    at - text[..at].iter().rev().take_while(|c| **c == ' ').count()
}

/// A command, or else one character.
pub fn token_end(text: &[char], at: usize) -> usize {
    match text.get(at) {
        Some('\\') => run_end(text, at + 1, |c| c.is_ascii_alphabetic()).max(at + 2).min(text.len()),
        _ => (at + 1).min(text.len()),
    }
}

pub fn depth_change(c: char) -> i32 {
    i32::from("([{".contains(c)) - i32::from(")]}".contains(c))
}

/// Behind the partner of the bracket of any shape that opens here.
pub fn brackets_end(text: &[char], open: usize) -> Option<usize> {
    let mut depth = 0;
    let last = (open..text.len()).find(|at| {
        depth += depth_change(text[*at]);
        depth <= 0
    });
    last.filter(|last| *last > open).map(|last| last + 1)
}

/// Behind the partner of the bracket `open`, if that stands here. Brackets of other shapes do not count.
pub fn group_end(text: &[char], at: usize, [open, close]: [char; 2]) -> Option<usize> {
    let (mut depth, mut next) = (1, after(text, at, open.encode_utf8(&mut [0; 4]))?);
    while depth > 0 {
        let c = *text.get(next)?;
        depth += i32::from(c == open) - i32::from(c == close);
        next += if c == '\\' && open == '{' { 2 } else { 1 };
    }
    Some(next)
}

pub fn braces_end(text: &[char], at: usize) -> Option<usize> {
    group_end(text, at, ['{', '}'])
}

/// An argument as TeX takes it, without any braces; and the place behind it.
pub fn argument(text: &[char], at: usize) -> Option<(Span, usize)> {
    let start = after_spaces(text, at);
    match text.get(start)? {
        '{' => braces_end(text, start).map(|end| (start + 1..end - 1, end)),
        '}' => None,
        _ => Some((start..token_end(text, start), token_end(text, start))),
    }
}

/// The places within the span that lie outside all its brackets, with those at which the outermost ones open.
pub fn outermost(text: &[char], span: Span) -> Vec<usize> {
    let mut depth = 0;
    let is_outside = |at: &usize| {
        let was_outside = depth <= 0;
        depth += depth_change(text[*at]);
        was_outside
    };
    span.filter(is_outside).collect()
}

/// The words and the commands, the latter without their backslashes.
pub fn words(text: &[char]) -> Vec<Span> {
    let mut end = 0;
    let runs = text.chunk_by(|a, b| is_letter(*a) == is_letter(*b)).map(|run| {
        end += run.len();
        end - run.len()..end
    });
    runs.filter(|run| is_letter(text[run.start])).collect()
}

/// The letter that a word is, or names.
pub fn letter(text: &[char], word: &Span) -> Option<char> {
    if word.len() == 1 { Some(text[word.start]) } else { greek_letter(&string(text, word.clone())) }
}
