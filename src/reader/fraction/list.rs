//! The list [b_0; b_1, b_2, …] of a fraction whose numerators are 1.

use super::draft::{Draft, General, Item, flaw};
use super::fault::Fault;
use super::gauss::of_sigma;
use super::sheet::Sheet;
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::syntax::expression::{Expression, Node};
use crate::series::continued_fraction::Level;

pub struct List {
    pub span: Span,
    pub b0: Expression,
    pub items: Vec<Item>,
    pub period: Option<Draft>,
}

/// The first one. Brackets behind a name hold arguments.
pub fn list(sheet: &Sheet, span: &Span) -> Result<Option<List>, Flaw> {
    let is_list = |open: usize| sheet.outermost(open + 1..span.end).any(|at| ",;".contains(sheet.get(at)));
    let opens = span.clone().filter(|at| sheet.get(*at) == '[' && !sheet.get(at.wrapping_sub(1)).is_alphabetic());
    let Some(open) = opens.take(limits::NESTING).find(|open| is_list(*open)) else { return Ok(None) };
    let end =
        sheet.closed(open).filter(|end| *end <= span.end).ok_or_else(|| flaw(Fault::BadList, &(open..span.end)))?;
    let is_inner = |at: usize| sheet.get(at) == '[' && "[,;".contains(sheet.last(at));
    if let Some(inner) = (open..end).find(|at| is_inner(*at)) {
        return Err(flaw(Fault::InnerList, &(inner..sheet.closed(inner).unwrap_or(end))));
    }
    let (whole, mut parts) = (open..end, sheet.split(open + 1..end - 1, ",;"));
    if sheet.split(parts[1].start..end - 1, ";").len() > 1 {
        return Err(flaw(Fault::BadList, &whole));
    }
    let period = period(sheet, &parts[parts.len() - 1])?;
    parts.truncate(parts.len() - usize::from(period.is_some()));
    let mut items = Vec::new();
    for part in parts[1..].iter().filter(|part| !part.is_empty() || part.end < end - 1) {
        let is_dots = |at: usize| !part.is_empty() && sheet.get(at) == '…';
        // The comma beside dots is often left out.
        let (is_behind_dots, is_before_dots) = (is_dots(part.start), part.len() > 1 && is_dots(part.end - 1));
        let term = part.start + usize::from(is_behind_dots)..part.end - usize::from(is_before_dots);
        items.extend(is_behind_dots.then_some(Item::Dots(part.start..term.start, false)));
        if !is_behind_dots || !term.is_empty() {
            items.push(Item::Level(level(sheet, &term)?));
        }
        items.extend(is_before_dots.then_some(Item::Dots(term.end..part.end, false)));
    }
    if items.is_empty() && period.is_none() {
        return Err(flaw(Fault::BadList, &whole));
    }
    Ok(Some(List { span: whole, b0: sheet.parse(parts[0].clone())?, items, period }))
}

fn level(sheet: &Sheet, term: &Span) -> Result<Level<Expression>, Flaw> {
    Ok(Level { a: Expression::number(1, term), b: sheet.parse(term.clone())? })
}

/// `\overline{1, 2}` or `(1, 2)`, and with an index `\overline{1, 2k, 1}_{k=1}^\infty`.
fn period(sheet: &Sheet, part: &Span) -> Result<Option<Draft>, Flaw> {
    let bar = sheet.after_any(part.start, r"\overline \bar").map(|end| sheet.skip(end));
    let open = bar.unwrap_or(part.start);
    let (inside, end) = match sheet.closed(open).filter(|end| *end <= part.end) {
        Some(end) => (open + 1..end - 1, end),
        None if bar.is_some() => (open..part.end, part.end),
        None => return Ok(None),
    };
    let terms = sheet.split(inside.clone(), ",");
    let is_numeral = sheet.chars[inside].iter().all(char::is_ascii_digit) && end == part.end;
    if bar.is_none() && terms.len() == 1 && !is_numeral {
        return Ok(None);
    }
    let cycle: Vec<_> = terms.iter().map(|term| level(sheet, term)).collect::<Result<_, _>>()?;
    if end < part.end {
        // Its range is read as that of a sum of 1.
        let mut head = sheet.clone();
        head.chars[end - 1] = '∑';
        head.chars.splice(part.end.., [' ', '1']);
        let Node::Sigma(range, term) = head.parse(end - 1..part.end + 2).map_err(|_| flaw(Fault::BadRange, part))?.node
        else {
            return Err(flaw(Fault::BadList, part));
        };
        return of_sigma(&range, &Expression::new(term.node, part), Some(cycle)).map(Some);
    }
    if let Some(letter) = "nkjm".chars().find(|letter| cycle.iter().any(|level| level.b.has(*letter))) {
        let with_start = |flaw: Flaw, start: u8| flaw.or_write(end..end, format!("_{{{letter}>={start}}}"));
        return Err([1, 0].into_iter().fold(flaw(Fault::AmbiguousPeriod(letter), part), with_start));
    }
    Ok(Some(Draft::of_general(General { counts_levels: true, ..General::new('n', 1, cycle) })))
}
