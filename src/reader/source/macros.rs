//! The macros that a pasted text defines, as TeX expands them.

use super::edited::{Piece, Source};
use super::scan::{after, after_any, after_spaces, argument, group_end, run_end, string, token_end};
use crate::limits;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;

const NEW_COMMANDS: [&str; 4] = [r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand"];

struct Macro {
    name: String,
    arguments: usize,
    /// For a first argument that may be left out.
    default: Option<String>,
    body: Vec<char>,
}

/// Takes the definitions out, and puts the bodies in. Of two with one name the later holds. A flaw has its typed place.
pub fn expand(source: &mut Source) -> Result<(), Flaw> {
    let mut macros = Vec::new();
    source.rewrite(&mut |source, at| {
        let (defined, end) = definition(&source.text, at)?;
        macros.insert(0, defined);
        Some((end, vec![" ".into()]))
    });
    if macros.len() > limits::DEFINITIONS {
        return Err(Flaw::new(Cause::TooManyDefinitions, source.place(&(0..source.text.len()))));
    }
    for round in 1.. {
        let (mut length, mut is_changed, mut flaw) = (source.text.len(), false, None);
        source.rewrite(&mut |source, at| {
            let name_end = token_end(&source.text, at);
            let used = named(&macros, &source.text[at..name_end]).filter(|_| flaw.is_none())?;
            let call = used.call(&source.text, name_end);
            length = length + call.iter().flat_map(|(_, pieces)| pieces).map(size).sum::<usize>()
                - call.as_ref().map_or(0, |(end, _)| end - at);
            let cause = match &call {
                _ if calls_itself(used, &macros) => Cause::CallsItself(used.name.clone()),
                None => Cause::LacksArguments(used.name.clone()),
                _ if length > limits::EXPANDED_CHARACTERS || round > limits::DEFINITION_DEPTH => Cause::ExpansionLimit,
                _ => {
                    is_changed = true;
                    return call;
                }
            };
            flaw = Some(Flaw::new(cause, source.place(&(at..name_end))));
            None
        });
        match flaw {
            Some(flaw) => return Err(flaw),
            None if !is_changed => break,
            None => (),
        }
    }
    Ok(())
}

fn size(piece: &Piece) -> usize {
    match piece {
        Piece::Kept(span) => span.len(),
        Piece::New(text) => text.chars().count(),
    }
}

fn named<'a>(macros: &'a [Macro], token: &[char]) -> Option<&'a Macro> {
    macros.iter().find(|known| token[0] == '\\' && known.name.chars().eq(token.iter().copied()))
}

/// Directly, or through others.
fn calls_itself(first: &Macro, macros: &[Macro]) -> bool {
    let (mut reached, mut done) = (vec![first], 0);
    while let Some(Macro { body, .. }) = reached.get(done) {
        for next in (0..body.len()).filter_map(|at| named(macros, &body[at..token_end(body, at)])) {
            if next.name == first.name {
                return true;
            }
            if reached.iter().all(|known| known.name != next.name) {
                reached.push(next);
            }
        }
        done += 1;
    }
    false
}

/// The one that begins here, and where it ends.
fn definition(text: &[char], at: usize) -> Option<(Macro, usize)> {
    let start = after_any(text, at, &NEW_COMMANDS).or(after_any(
        text,
        at,
        &[r"\def", r"\gdef", r"\let", r"\DeclareMathOperator"],
    ))?;
    let (name, mut at_body) = argument(text, after(text, start, "*").unwrap_or(start))?;
    let name = Some(string(text, name).trim().to_owned()).filter(|name| name.starts_with('\\'))?;
    let mut option = || {
        let start = after_spaces(text, at_body);
        at_body = group_end(text, start, ['[', ']'])?;
        Some(string(text, start + 1..at_body - 1))
    };
    let (count, default) = (option(), option());
    let parameters = at_body..run_end(text, at_body, |c| c.is_ascii_digit() || "#= ".contains(c));
    let arguments = match count {
        Some(count) => count.trim().parse().ok().filter(|count| *count <= 9)?,
        None => text[parameters.clone()].iter().filter(|c| **c == '#').count(),
    };
    let (body, end) = argument(text, parameters.end)?;
    Some((Macro { name, arguments, default, body: text[body].to_vec() }, end))
}

impl Macro {
    /// With the arguments that follow here: where they end, and the body with them.
    fn call(&self, text: &[char], mut at: usize) -> Option<(usize, Vec<Piece>)> {
        let mut arguments = Vec::new();
        if self.default.is_some() {
            let start = after_spaces(text, at);
            arguments.push(group_end(text, start, ['[', ']']).map(|end| {
                at = end;
                start + 1..end - 1
            }));
        }
        while arguments.len() < self.arguments {
            let (span, end) = argument(text, at)?;
            arguments.push(Some(span));
            at = end;
        }
        // The spaces keep a command apart from a letter that comes to stand behind it.
        let mut pieces = Vec::new();
        for (place, part) in self.body.split(|c| *c == '#').enumerate() {
            let number = part.first().and_then(|c| c.to_digit(10)).filter(|_| place > 0);
            if let Some(number) = number {
                let given = arguments.get((number as usize).checked_sub(1)?)?.clone();
                let is_command_last = given.clone().is_some_and(|span| ends_in_command(&text[span]));
                pieces.push(given.map_or(Piece::New(self.default.clone().unwrap_or_default()), Piece::Kept));
                pieces.extend(is_command_last.then(|| " ".into()));
            }
            pieces.push(Piece::New(string(part, usize::from(number.is_some())..part.len())));
            pieces.extend(ends_in_command(part).then(|| " ".into()));
        }
        Some((at, pieces))
    }
}

fn ends_in_command(text: &[char]) -> bool {
    text.iter().rev().find(|c| !c.is_ascii_alphabetic()) == Some(&'\\')
}
