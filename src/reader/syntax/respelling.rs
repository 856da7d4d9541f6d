//! The tokens of a sum, changed where the grammar has another way to say the same.

use super::operators::HYPERGEOMETRIC;
use super::tokens::{Kind, Token};

/// The constant that stands for an ellipsis among terms or factors.
pub const DOTS: &str = "…";
/// It marks the name of a function that the text defines.
pub const DEFINED: char = '≔';

/// `functions` are the names that the text defines, as they are typed.
pub fn respelt(tokens: Vec<Token>, text: &[char], functions: &[&str]) -> Vec<Token> {
    let (mut done, mut at) = (Vec::<Token>::new(), 0);
    while let Some(token) = tokens.get(at) {
        let typed = String::from_iter(&text[token.span.clone()]);
        let like = |kind: Kind| Token { kind, span: token.span.clone() };
        let next = tokens.get(at + 1).map(|next| &next.kind);
        at += 1;
        match &token.kind {
            _ if functions.contains(&&typed[..]) && matches!(next, Some(Kind::Open('(' | '[') | Kind::Underscore)) => {
                done.push(like(Kind::Function(format!("{DEFINED}{typed}"))));
                at += usize::from(next == Some(&Kind::Underscore));
                if let Some(alone) = tokens.get(at).filter(|first| !matches!(first.kind, Kind::Open(_))) {
                    let about = |kind: Kind| Token { kind, span: alone.span.clone() };
                    done.extend([about(Kind::Open('{')), alone.clone(), about(Kind::Close('}'))]);
                    at += 1;
                }
            }
            Kind::Function(name) if name == "prod" => done.push(like(Kind::Product)),
            Kind::Function(name) if name == HYPERGEOMETRIC => done.push(like(Kind::Hypergeometric)),
            // (a)^2_k is (a)_k^2.
            Kind::Caret if matches!(done.last(), Some(Token { kind: Kind::Close(')'), .. })) => {
                let middle = at + group_length(&tokens[at..]);
                if tokens.get(middle).is_some_and(|sign| sign.kind == Kind::Underscore) {
                    let end = middle + 1 + group_length(&tokens[middle + 1..]);
                    done.extend_from_slice(&tokens[middle..end]);
                    done.extend_from_slice(&tokens[at - 1..middle]);
                    at = end;
                } else {
                    done.push(token.clone());
                }
            }
            Kind::To if typed.starts_with(['.', '…']) && is_ellipsis(&done, next) => {
                // “+ − …” and “± …” only say that the signs go on alternating.
                let signs = done
                    .iter()
                    .rev()
                    .take_while(|sign| matches!(sign.kind, Kind::Plus | Kind::Minus | Kind::Word("±")))
                    .count();
                done.truncate(done.len() - signs);
                let ends_here = matches!(next, None | Some(Kind::Close(_) | Kind::Infinity));
                match done.last().map(|last| &last.kind) {
                    None | Some(Kind::Open(_) | Kind::Times) => (),
                    _ if signs > 0
                        || (ends_here && at_this_depth(&done).any(|kind| matches!(kind, Kind::Plus | Kind::Minus))) =>
                    {
                        done.push(like(Kind::Plus))
                    }
                    _ if matches!(next, Some(Kind::Plus | Kind::Minus)) => done.push(like(Kind::Plus)),
                    _ => done.push(like(Kind::Times)),
                }
                let is_term = done.last().is_some_and(|last| last.kind == Kind::Plus);
                done.push(like(Kind::Constant(DOTS)));
                match (next, tokens.get(at + 1).map(|token| &token.kind)) {
                    (Some(Kind::Infinity), _) => at += 1,
                    (Some(Kind::To | Kind::Plus), Some(Kind::Infinity)) => at += 2,
                    (
                        None | Some(Kind::Close(_) | Kind::Times | Kind::Plus | Kind::Minus | Kind::Comma | Kind::Over),
                        _,
                    ) => (),
                    _ => done.push(like(if is_term { Kind::Plus } else { Kind::Times })),
                }
            }
            _ => done.push(token.clone()),
        }
    }
    done
}

/// Of the bracket or the single token that comes first.
fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let last = tokens.iter().position(|token| {
        depth += token.kind.depth_change();
        depth <= 0
    });
    last.map_or(tokens.len(), |last| last + 1)
}

/// Backwards from the last token to the bracket or the comma before it, and without what other brackets hold.
fn at_this_depth(tokens: &[Token]) -> impl Iterator<Item = &Kind> {
    let with_depths = tokens.iter().rev().scan(0, |depth, token| {
        *depth -= token.kind.depth_change();
        (*depth >= 0).then_some((&token.kind, *depth))
    });
    with_depths.filter(|(_, depth)| *depth == 0).map(|(kind, _)| kind).take_while(|kind| **kind != Kind::Comma)
}

/// Whether dots stand for terms or factors, and are no part of a range.
fn is_ellipsis(before: &[Token], next: Option<&Kind>) -> bool {
    match before.last().map(|last| &last.kind) {
        Some(Kind::Plus | Kind::Minus | Kind::Times | Kind::Word("±")) => true,
        Some(Kind::Comma) => false,
        Some(Kind::Numeral(_))
            if before.len() > 1
                && before[before.len() - 2].kind == Kind::Comma
                && matches!(next, Some(Kind::Close('}') | Kind::Comma | Kind::Infinity)) =>
        {
            false
        }
        _ if next == Some(&Kind::Infinity) => at_this_depth(before).any(|kind| *kind == Kind::Plus),
        _ => {
            next == Some(&Kind::Times)
                || !at_this_depth(before).any(|kind| matches!(kind, Kind::Equals | Kind::For | Kind::In))
        }
    }
}
