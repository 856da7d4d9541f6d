//! Words and commands of a sum that the lexer knows in another spelling.

use crate::reader::source::edited::{Piece, Source};
use crate::reader::source::scan::{
    after, after_any, after_spaces, argument, before_spaces, braces_end, group_end, string, words,
};
use crate::reader::syntax::words::{greek_letter, is_letter};

const USUAL: [(&[&str], &str); 13] = [
    (&[r"\not\equiv", r"\not \equiv", r"\nequiv"], "≢"),
    (&[r"\nmid", r"\not|", r"\not |"], "∤"),
    (&[r"\not=", r"\not ="], "≠"),
    (&[r"\pm", r"\mp", "∓", "+/-"], "±"),
    (&[r"\pmod", r"\bmod", "modulo"], " mod "),
    (&[r"\gcd"], "gcd"),
    (&["∏", r"\Pi_", "Π"], " prod"),
    (&["Prod", "mul", "nprod", "NProduct"], "prod"),
    (&[r"\substack"], ""),
    (&["and"], ","),
    (&["is even"], "even"),
    (&["is odd"], "odd"),
    (&["ff("], "fallfac("),
];
const STACKS: [&str; 4] = ["matrix", "smallmatrix", "array", "subarray"];

/// Stacks become groups with `\\` or `\atop` between their rows.
pub fn flatten_stacks(source: &mut Source) {
    source.rewrite(&mut |source, at| {
        let text = &source.text[..];
        if let Some(start) = after_any(text, at, &[r"\genfrac"]) {
            let next = |(_, end): (_, usize)| argument(text, end);
            let (left, right) = (argument(text, start)?, argument(text, start).and_then(next)?);
            let (rule, is_bare) = (next(right.clone())?, left.0.is_empty() && right.0.is_empty());
            let above =
                next(rule.clone()).and_then(next).filter(|_| is_bare && text[rule.0.clone()].starts_with(&['0']))?;
            let (below, end) = next(above.clone())?;
            return Some((
                end,
                vec!["{".into(), Piece::Kept(above.0), r"\atop ".into(), Piece::Kept(below), "}".into()],
            ));
        }
        let (name, end) = argument(text, after_any(text, at, &[r"\begin", r"\end"])?)?;
        let (name, is_start) =
            (Some(string(text, name)).filter(|name| STACKS.contains(&&name[..]))?, text[at + 1] == 'b');
        let columns_end = braces_end(text, end).filter(|_| is_start && name.ends_with("array"));
        Some((columns_end.unwrap_or(end), vec![if is_start { "{" } else { "}" }.into()]))
    });
}

pub fn respell(source: &mut Source) {
    source.rewrite(&mut |source, at| closing_parity(&source.text, at));
    let index = spelt_index(&source.text);
    let mut head_end = 0;
    source.rewrite(&mut |source, at| {
        let text = &source.text[..];
        if text[at] == '_' {
            head_end = head_end.max(braces_end(text, after_spaces(text, at + 1)).unwrap_or(0));
        }
        let usual = || USUAL.iter().find_map(|(forms, usual)| Some((after_any(text, at, forms)?, *usual)));
        let in_head = || {
            let stacked = after_any(text, at, &[r"\\", r"\atop", ";"]).map(|end| (end, ","));
            stacked.or(after_any(text, at, &[r"\equiv"]).map(|end| (end, "≡"))).filter(|_| at < head_end)
        };
        let (end, new) = match (usual().or_else(in_head), &index) {
            (Some((end, new)), _) if text[end - 1] == '_' => (end - 1, new.to_owned()),
            (Some((end, new)), _) => (end, new.to_owned()),
            (_, Some((name, letter))) if after_any(text, at, &[name]).is_some() => {
                (at + name.len(), letter.to_string())
            }
            _ => return rising_power(text, at),
        };
        Some((end, vec![Piece::New(new)]))
    });
}

/// “(n odd)” at the end of the text becomes “, n odd”.
fn closing_parity(text: &[char], at: usize) -> Option<(usize, Vec<Piece>)> {
    let inside = text[at..].strip_prefix(&['('])?.strip_suffix(&[')'])?;
    let typed = String::from_iter(inside);
    let [index, .., parity] = typed.split_whitespace().collect::<Vec<_>>()[..] else { return None };
    let is_condition = index.chars().count() == 1 && ["odd", "even"].contains(&parity) && !inside.contains(&')');
    is_condition.then(|| (text.len(), vec![",".into(), Piece::Kept(at + 1..text.len() - 1)]))
}

/// `nu` is no product where a relation or the bracket of a range marks it as the index.
fn spelt_index(text: &[char]) -> Option<(String, char)> {
    words(text).into_iter().filter(|word| word.len() == 2).find_map(|word| {
        let name = string(text, word.clone());
        let (before, next) = (text[..before_spaces(text, word.start)].last(), text.get(after_spaces(text, word.end))?);
        let is_index = before.is_some_and(|c| "{(,_".contains(*c)) && "=>≥,".contains(*next);
        greek_letter(&name).filter(|_| is_index && (*next != ',' || before == Some(&','))).map(|letter| (name, letter))
    })
}

/// Knuth's a^{\overline{n}} and a^{\underline{n}}, of a letter or a bracket.
fn rising_power(text: &[char], at: usize) -> Option<(usize, Vec<Piece>)> {
    let is_alone = is_letter(text[at]) && (at == 0 || !is_letter(text[at - 1]));
    let base_end = if is_alone { at + 1 } else { group_end(text, at, ['(', ')'])? };
    let (power, end) = argument(text, after(text, base_end, "^")?)?;
    let (command, name) = [(r"\overline", " rf("), (r"\underline", " fallfac(")]
        .into_iter()
        .find_map(|(command, name)| Some((after(text, power.start, command)?, name)))?;
    let (count, _) = argument(text, command).filter(|(_, count_end)| *count_end == power.end)?;
    Some((end, vec![name.into(), Piece::Kept(at..base_end), ",".into(), Piece::Kept(count), ")".into()]))
}
