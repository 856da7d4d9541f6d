//! Fractions with a general term and a range: Gauss's K, Mathematica's ContinuedFractionK, and PCF.

use super::draft::{Draft, General, flaw, whole_number};
use super::fault::Fault;
use super::sheet::Sheet;
use crate::math::template::say;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::pattern::build::{negated_if, product, signed};
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node, Range};
use crate::reader::syntax::print::plain;
use crate::reader::syntax::words::is_letter;
use crate::series::continued_fraction::Level;

const FONTS: &str = r"\mathop \operatornamewithlimits \operatorname* \operatorname \mathrm \mathbf \mathcal \mathbb \mathsf \mathscr \mathfrak \boldsymbol \text \textrm \textbf \mbox \hbox \vcenter \rm \bf \large \Large \LARGE \huge \Huge";

/// Writes each K that has a range as ∑, so that the range is read as that of a sum. Tells where they stand.
pub fn mark_operators(sheet: &mut Sheet, span: &Span) -> Vec<usize> {
    let mut places = Vec::new();
    for at in span.clone() {
        let Some(end) = sheet.after_any(at, r"K \K \bigK \Kop \cfK") else { continue };
        let (sign, scripts) = decorated(sheet, at..end, span);
        if scripts.is_empty() && !has_range(sheet, sheet.skip(sign.end)) {
            continue;
        }
        let typed = sheet.chars[sign.clone()].to_vec();
        sheet.write(sign.clone(), "∑");
        for (mark, group) in scripts {
            sheet.chars[group.start - 1] = mark;
            sheet.chars[group.clone()].copy_from_slice(&typed[group.start - sign.start..group.end - sign.start]);
        }
        places.push(sign.start);
    }
    places
}

/// The sign with all that is wrapped about it, and the groups that `\underset` and `\overset` give it.
fn decorated(sheet: &Sheet, mut sign: Span, within: &Span) -> (Span, Vec<(char, Span)>) {
    let mut scripts = Vec::new();
    loop {
        let (before, behind) = (sheet.back(sign.start), sheet.skip(sign.end));
        let first_group = sheet.opened(before).map(|open| open..before);
        let command = |name: &str| sheet.before_any(sheet.back(first_group.as_ref()?.start), name);
        let (start, end) = if let Some(start) = sheet.before_any(before, FONTS) {
            (start, sign.end)
        } else if sheet.last(before) == '{' && sheet.get(behind) == '}' {
            (before - 1, behind + 1)
        } else if let Some(start) = command(r"\underset").or_else(|| command(r"\overset \stackrel")) {
            scripts.extend(first_group.map(|group| (if sheet.get(start + 1) == 'u' { '_' } else { '^' }, group)));
            (start, sign.end)
        } else {
            return (sign, scripts);
        };
        if start < within.start || end > within.end {
            return (sign, Vec::new());
        }
        sign = start..end;
    }
}

/// As in `_{n=1}`, `^∞_{n=1}`, `ₙ₌₁` or `(a/b, n=1..oo)`.
fn has_range(sheet: &Sheet, at: usize) -> bool {
    let has_relation = |open: usize| {
        let inside = open + 1..sheet.closed(open).unwrap_or(open + 1);
        sheet.outermost(inside).any(|at| {
            "=>≥<≤".contains(sheet.get(at)) || sheet.after_any(at, r"\ge \geq \geqslant \gt \le \leq").is_some()
        })
    };
    match sheet.get(at) {
        '_' => has_relation(sheet.skip(at + 1)) || (is_letter(sheet.get(at + 1)) && "=>≥".contains(sheet.get(at + 2))),
        '^' => (at..at + 12).find(|at| sheet.get(*at) == '_').is_some_and(|below| has_relation(sheet.skip(below + 1))),
        _ => has_relation(at) || sheet.get(at + 1) == '₌',
    }
}

/// The flaw of a K that has a term but no range.
pub fn without_range(sheet: &Sheet, span: &Span) -> Option<Flaw> {
    let (sign, _) = decorated(sheet, sheet.find(span, "K")?, span);
    let next = sheet.skip(sign.end);
    let has_term = sheet.get(next).is_alphanumeric() || "(\\".contains(sheet.get(next));
    let index =
        "nkmj".chars().find(|letter| sheet.find(&(next.min(span.end)..span.end), &letter.to_string()).is_some());
    let index = index.filter(|_| has_term)?;
    Some(flaw(Fault::NoRange, &sign).or_write(sign.end..sign.end, format!("_{{{index}>=1}} ")))
}

/// `block` has the levels of its term, if that is several.
pub fn of_sigma(range: &Range, term: &Expression, block: Option<Vec<Level<Expression>>>) -> Result<Draft, Flaw> {
    let cycle = block.map_or_else(|| level(term).map(|level| vec![level]), Ok)?;
    let (Some(index), Some(lower)) = (range.index, &range.lower) else { return Err(flaw(Fault::BadRange, &term.span)) };
    with_range(index, lower, range.upper.as_ref(), cycle)
}

pub fn with_range(
    index: char,
    lower: &Expression,
    upper: Option<&Expression>,
    cycle: Vec<Level<Expression>>,
) -> Result<Draft, Flaw> {
    let first = whole_number(lower).ok_or_else(|| flaw(Fault::BadRange, &lower.span))?;
    let last = |upper: &Expression| {
        whole_number(upper).filter(|last| *last >= first).ok_or_else(|| flaw(Fault::BadRange, &upper.span))
    };
    let last = upper.filter(|upper| upper.infinite_sign() != Some(false)).map(last).transpose()?;
    let letters: Vec<_> = cycle.iter().flat_map(|level| [level.a.letters(), level.b.letters()].concat()).collect();
    if letters.iter().all(|(letter, _)| *letter != index)
        && let Some((letter, span)) = letters.iter().find(|(letter, _)| "nk".contains(*letter))
    {
        return Err(flaw(Fault::UnusedIndex { index, letter: *letter }, span));
    }
    Ok(Draft::of_general(General { last, ..General::new(index, first, cycle) }))
}

/// A term with one line of division, which comes last. What stands before that is the numerator.
pub fn level(term: &Expression) -> Result<Level<Expression>, Flaw> {
    let (is_negative, size) = signed(term);
    let is_below = |factor: &Expression| matches!(factor.node, Node::Reciprocal(_));
    let is_quotient = |factor: &Expression| matches!(&factor.node, Node::Product(parts) if parts.iter().any(is_below));
    let Node::Product(factors) = &size.node else {
        let has_line = size.parts().into_iter().any(|part| is_quotient(&signed(part).1));
        return Err(flaw(if has_line { Fault::AmbiguousLevel } else { Fault::NoLevel }, &term.span));
    };
    let (last, front) = factors.split_last().expect("a product has factors");
    let ambiguous = || flaw(Fault::AmbiguousLevel, &term.span);
    let Level { a, b } = match (&last.node, front.iter().position(is_below)) {
        (Node::Reciprocal(below), None) => Level { a: product(front.to_vec()), b: (**below).clone() },
        (_, Some(first)) => return Err(with_readings(ambiguous(), factors, first, is_negative, &term.span)),
        _ if front.iter().any(is_quotient) => return Err(ambiguous()),
        _ if is_quotient(last) => level(last).map(|Level { a, b }| Level { a: product([front, &[a]].concat()), b })?,
        _ => return Err(flaw(Fault::NoLevel, &term.span)),
    };
    Ok(Level { a: negated_if(a, is_negative), b })
}

/// Of a/b/c or a/b*c: all that follows the first line is below it, or only what follows the last.
fn with_readings(flaw: Flaw, factors: &[Expression], first: usize, is_negative: bool, span: &Span) -> Flaw {
    let unwrapped = |factor: &Expression| {
        if let Node::Reciprocal(inner) = &factor.node { (**inner).clone() } else { factor.clone() }
    };
    let text = |above: Vec<Expression>, below: Vec<Expression>| {
        format!("({})/({})", plain(&negated_if(product(above), is_negative)), plain(&product(below)))
    };
    let all_below = text(factors[..first].to_vec(), factors[first..].iter().map(unwrapped).collect());
    let last = factors.iter().rposition(|factor| matches!(factor.node, Node::Reciprocal(_))).unwrap_or(first);
    let last_below = text([&factors[..last], &factors[last + 1..]].concat(), vec![unwrapped(&factors[last])]);
    flaw.or_write(span.clone(), last_below).or_write(span.clone(), all_below)
}

/// The first call of PCF or ContinuedFractionK, with its place.
pub fn call(sheet: &Sheet, span: &Span) -> Result<Option<(Span, Draft)>, Flaw> {
    let Some(name) = sheet.find(span, "PCF ContinuedFractionK") else { return Ok(None) };
    let open = sheet.skip(name.end);
    let end = match sheet.closed(open).filter(|end| *end <= span.end) {
        Some(end) => end,
        None if "([".contains(sheet.get(open)) => {
            return Err(Flaw::new(Cause::Unclosed(sheet.get(open)), open..open + 1));
        }
        None => return Err(flaw(Fault::BadCall, &name)),
    };
    let (whole, arguments) = (name.start..end, sheet.split(open + 1..end - 1, ","));
    let parse = |argument: &Span| sheet.parse(argument.clone());
    let draft = match (name.len(), &arguments[..]) {
        (3, [b, a]) => of_pcf(Level { a: parse(&unquoted(sheet, a))?, b: parse(&unquoted(sheet, b))? }),
        (4.., [terms @ .., range]) if sheet.get(range.start) == '{' && sheet.closed(range.start) == Some(range.end) => {
            let one = Expression::number(1, range);
            let level = match terms {
                [b] => Level { a: one.clone(), b: parse(b)? },
                [a, b] => Level { a: parse(a)?, b: parse(b)? },
                _ => return Err(flaw(Fault::BadCall, &whole)),
            };
            let range: Vec<_> =
                sheet.split(range.start + 1..range.end - 1, ",").iter().map(parse).collect::<Result<_, _>>()?;
            match (&range[0].node, &range[1..]) {
                (Node::Letter(index), [upper]) => with_range(*index, &one, Some(upper), vec![level])?,
                (Node::Letter(index), [lower, upper]) => with_range(*index, lower, Some(upper), vec![level])?,
                _ => return Err(flaw(Fault::BadCall, &whole)),
            }
        }
        _ => return Err(flaw(Fault::BadCall, &whole)),
    };
    Ok(Some((whole, draft)))
}

/// ramanujantools takes each polynomial as a string too.
fn unquoted(sheet: &Sheet, argument: &Span) -> Span {
    let Span { start, end } = sheet.trimmed(argument.clone());
    let is_string = end > start + 1 && "'\"".contains(sheet.get(start)) && sheet.get(end - 1) == sheet.get(start);
    if is_string { start + 1..end - 1 } else { start..end }
}

fn of_pcf(level: Level<Expression>) -> Draft {
    let has = |letter: char| level.a.has(letter) || level.b.has(letter);
    let index = if has('k') && !has('n') { 'k' } else { 'n' };
    let b0 = level.b.substituted(index, &Node::Number(0.into()));
    let remark = say!(
        "PCF is read as the Ramanujan Machine writes it: the partial denominator comes first, and its value at 0 is the leading term."
    );
    Draft { b0, remark: Some(remark), ..Draft::of_general(General::new(index, 1, vec![level])) }
}
