//! The edits that lengthen a pasted fraction. All later ones are made in place.

use crate::limits;
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;
use crate::reader::source::edited::{Piece, Source};
use crate::reader::source::expanded;
use crate::reader::source::scan::depth_change;

/// The text with its macros expanded, p(n+1) as p_(n+1) if p is defined, and the brackets that dots leave open closed.
pub fn source(typed: &str) -> Result<Source, Flaw> {
    let mut source = expanded(typed)?;
    let mut depths = source.text.iter().scan(0, |depth, c| {
        *depth = 0.max(*depth + depth_change(*c));
        Some(*depth)
    });
    if let Some(at) = depths.position(|depth| depth > limits::NESTING as i32) {
        return Err(Flaw::new(Cause::TooDeep, source.place(&(at..at + 1))));
    }
    let tight: Vec<char> = source.text.iter().copied().filter(|c| *c != ' ').collect();
    let defined = |five: &[char]| matches!(five, [_, '(', 'n' | 'k' | 'j' | 'm', ')', '=' | ':']).then_some(five[0]);
    let defined: Vec<char> = tight.windows(5).filter_map(defined).filter(char::is_ascii_alphabetic).collect();
    let is_open =
        ["...", "…", "dots"].iter().any(|dots| String::from_iter(&tight).trim_end_matches(')').ends_with(dots));
    let missing = if is_open { tight.iter().map(|c| i32::from(*c == '(') - i32::from(*c == ')')).sum() } else { 0 };
    source.rewrite(&mut |Source { text, .. }, at| {
        let is_alone = at == 0 || !(text[at - 1].is_alphabetic() || text[at - 1] == '\\');
        let is_call = is_alone && defined.contains(&text[at]) && text.get(at + 1) == Some(&'(');
        is_call.then(|| (at + 1, vec![Piece::Kept(at..at + 1), "_".into()]))
    });
    if missing > 0 {
        let all = 0..source.text.len();
        source.rewrite(&mut |_, _| {
            Some((all.end, vec![Piece::Kept(all.clone()), Piece::New(")".repeat(missing as usize))]))
        });
    }
    Ok(source)
}
