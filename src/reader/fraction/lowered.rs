//! Levels side by side, with lowered signs between them or with Pringsheim's bars.

use super::draft::{Item, flaw};
use super::fault::Fault;
use super::gauss::level;
use super::sheet::Sheet;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::pattern::build::negated_if;
use crate::reader::source::scan::depth_change;
use crate::series::continued_fraction::Level;

const LINKS: &str = "₊₋";
/// What stands before a lowered sign or dots, and what behind them.
const WRAPPERS: [(&str, &str); 14] = [
    (r"\genfrac{}{}{0pt}{}{}{", "}"),
    (r"\genfrac{}{}{0pt}{0}{}{", "}"),
    (r"{\atop{", "}}"),
    (r"{{}\atop{", "}}"),
    (r"{\atop", "}"),
    (r"{{}\atop", "}"),
    (r"\underset{", "}{}"),
    (r"\frac{}{", "}"),
    ("{}_{", "}"),
    ("{_{", "}}"),
    ("{_", "}"),
    ("{}_", ""),
    ("_{", "}"),
    ("_", ""),
];
const BARS: &str = r"| \vert \mid \lvert \rvert";
const FRACS: &str = r"\frac \dfrac \tfrac \cfrac";

pub struct Chain {
    pub span: Span,
    pub items: Vec<Item>,
    /// A K that ends it, with whether a minus links it.
    pub operator: Option<(Span, bool)>,
}

fn lowered(c: char) -> char {
    match c {
        '+' => '₊',
        '-' => '₋',
        other => other,
    }
}

/// Writes each spelling of a link as ₊ or ₋ between two levels.
pub fn mark_links(sheet: &mut Sheet, span: &Span) {
    sheet.replace(span, r"\cplus \subplus \lowplus \lplus \cfplus \dplus", "₊");
    sheet.replace(span, r"\cminus \subminus \lowminus \lminus \cfminus \dminus", "₋");
    for at in span.clone() {
        let wrapped = |(before, behind): &(&str, &str)| {
            let start = sheet.skip(sheet.after(at, before)?);
            let end = start + sheet.chars[start..].iter().take_while(|c| "+-… ".contains(**c)).count();
            let signs: String = sheet.chars[start..end].iter().filter(|c| **c != ' ').map(|c| lowered(*c)).collect();
            Some((sheet.after(end, behind)?, signs)).filter(|(_, signs)| !signs.is_empty())
        };
        if let Some((end, signs)) = WRAPPERS.iter().find_map(wrapped) {
            sheet.write_last(at..end, &signs);
        }
    }
    sheet.replace(span, "{}", "");
    for sign in ["+", "-", "₊", "₋"] {
        sheet.replace(span, &format!("{{{{{sign}}}}} {{{sign}}}"), sign);
    }
    for at in span.clone().filter(|at| "+-".contains(sheet.get(*at))).collect::<Vec<_>>() {
        // The sign that ends a denominator moves behind its bracket.
        let close = sheet.skip(at + 1);
        if close < span.end && "})".contains(sheet.get(close)) {
            (sheet.chars[close], sheet.chars[at]) = (lowered(sheet.chars[at]), sheet.chars[close]);
        }
    }
    mark_bars(sheet, span);
    // So do the dots that end the last denominator of a chain.
    if let Some(dots) = span.clone().rfind(|at| sheet.get(*at) == '…')
        && let (sign, close) = (sheet.back(dots).saturating_sub(1), sheet.skip(dots + 1))
        && "+-".contains(sheet.get(sign))
        && "})".contains(sheet.get(close))
        && let Some(open) = sheet.opened(close + 1).filter(|_| close < span.end)
        && LINKS.contains(sheet.last(first_level(sheet, span.start..close + 1).min(open)))
    {
        sheet.write(sign..close + 1, &format!("{}{}…", sheet.get(close), lowered(sheet.get(sign))));
    }
}

/// In a|/|b + c|/|d the bars go, and the signs are lowered.
fn mark_bars(sheet: &mut Sheet, span: &Span) {
    sheet.replace(span, BARS, "|");
    let mut barred = Vec::new();
    for at in span.clone() {
        if let Some(end) = sheet.after_any(at, "|}{| |/|") {
            sheet.chars[at..end].iter_mut().filter(|c| **c == '|').for_each(|c| *c = ' ');
            barred.push(at);
        }
    }
    let (Some(first), Some(last)) = (barred.first(), barred.last()) else { return };
    // The first bar may be within the braces of a numerator.
    let from = sheet.skip(*first) + 1;
    let mut signs: Vec<usize> = sheet.outermost(from..span.end).filter(|at| "+-".contains(sheet.get(*at))).collect();
    signs.retain(|at| at < last || sheet.get(sheet.skip(at + 1)) == '…');
    signs.into_iter().for_each(|at| sheet.chars[at] = lowered(sheet.chars[at]));
}

/// The chain of the first link. A minus before it becomes that of its first numerator.
pub fn chain(sheet: &mut Sheet, span: &Span) -> Result<Option<Chain>, Flaw> {
    let is_subscript = |at: usize| ('₀'..='ₜ').contains(&sheet.get(at.wrapping_sub(1)));
    let is_link = |at: &usize| LINKS.contains(sheet.get(*at)) && !is_subscript(*at);
    let Some(link) = span.clone().find(is_link) else { return Ok(None) };
    let start = first_level(sheet, span.start..link);
    let is_beside_dots = |at: usize| sheet.last(at) == '…' || sheet.get(sheet.skip(at + 1)) == '…';
    let ends_chain =
        |at: &usize| "+-,".contains(sheet.get(*at)) && !is_beside_dots(*at) && !"₊₋^".contains(sheet.last(*at));
    let close = sheet.outermost(link..span.end).last().map_or(span.end, |last| sheet.closed(last).unwrap_or(last + 1));
    let end = sheet.outermost(link..span.end).find(ends_chain).unwrap_or(close.min(span.end));
    let is_mark =
        |at: &usize| is_link(at) || sheet.get(*at) == '…' || ("+-".contains(sheet.get(*at)) && is_beside_dots(*at));
    let marks: Vec<usize> = sheet.outermost(start..end).filter(is_mark).chain([end]).collect();

    let before = sheet.back(start);
    let has_minus = before > span.start && sheet.last(before) == '-';
    let (mut chain, mut from, mut is_negative) =
        (Chain { span: start..end, items: Vec::new(), operator: None }, start, has_minus);
    let mut has_link = false;
    for mark in marks {
        let part = sheet.trimmed(from..mark);
        if sheet.chars[part.clone()].contains(&'∑') {
            chain.operator = Some((part.start..end, is_negative));
            break;
        }
        if !part.is_empty() {
            if let Some(Item::Dots(dots, _)) = chain.items.last().filter(|_| !has_link) {
                return Err(flaw(Fault::MisplacedDots, dots));
            }
            let Level { a, b } = level(&sheet.parse(part)?)?;
            chain.items.push(Item::Level(Level { a: negated_if(a, is_negative), b }));
        }
        // A last link stands for dots.
        let follows_link = sheet.trimmed(from..mark).is_empty();
        let is_open = mark == end && follows_link && LINKS.contains(sheet.last(mark));
        if (is_open || (mark < end && sheet.get(mark) == '…')) && !matches!(chain.items.last(), Some(Item::Dots(..)))
        {
            chain.items.push(Item::Dots(mark.min(end - 1)..mark.min(end - 1) + 1, is_negative && follows_link));
        }
        // The sign before dots holds for the level behind them, unless that has its own.
        if sheet.get(mark) != '…' {
            (has_link, is_negative) = (true, "₋-".contains(sheet.get(mark)));
        }
        from = mark + 1;
    }
    if has_minus {
        sheet.chars[before - 1] = '+';
    }
    Ok(Some(chain))
}

/// Where the level that ends this span starts: at its `\frac`, or else behind the last sign.
fn first_level(sheet: &Sheet, span: Span) -> usize {
    let numerator = sheet.opened(sheet.back(span.end)).and_then(|open| sheet.opened(sheet.back(open)));
    let frac = numerator.and_then(|open| sheet.before_any(sheet.back(open), FRACS));
    let mut depth = 0;
    let ends_level = |at: &usize| {
        depth += depth_change(sheet.get(*at));
        depth > 0 || (depth == 0 && "+-".contains(sheet.get(*at)) && sheet.last(*at) != '^')
    };
    let start = frac.unwrap_or_else(|| span.clone().rfind(ends_level).map_or(span.start, |at| at + 1));
    sheet.skip(start.max(span.start)).min(span.end)
}
