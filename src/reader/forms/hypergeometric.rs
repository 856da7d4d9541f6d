//! The hypergeometric function pFq. Its many spellings become `hypergeom([a, b], [c], z)`, and that a Σ.

use super::build::{call, free_index, letter, power, product, sigma};
use super::linear::number;
use super::rewriting::Rewriting;
use super::witness::{ROUNDS, at, plainly};
use crate::algebra::exact::rational::Rational;
use crate::math::template::say;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::source::edited::{Piece, Source};
use crate::reader::source::scan::{after, after_any, after_spaces, argument, brackets_end, token_end};
use crate::reader::syntax::characters::raised;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::operators::HYPERGEOMETRIC;
use crate::reader::syntax::print::{formula, plain};
use crate::reader::syntax::words::{is_letter, is_spacing};
use crate::series::defect::Defect;

const WITH_LISTS: [&str; 7] =
    ["hypergeom", "hyper", "hypergeometric", "Hypergeom", "HypergeometricPFQ", "hypergeometric_pFq", "pFq"];
const ROW_ENDS: [&str; 4] = [";", "|", r"\\", r"\atop"];

/// What a name says of the arguments.
#[derive(Clone, Copy)]
enum Name {
    Counted([usize; 2]),
    WithLists,
    /// F alone, which needs its semicolons.
    Plain,
}

/// One whose arguments are not understood is left with none.
pub fn respell(source: &mut Source) {
    source.rewrite(&mut |source, at| {
        let text = &source.text[..];
        let (name, end) = name_at(text, at)?;
        let open = idle_end(text, end);
        let close = Some(open)
            .filter(|open| text.get(*open).is_some_and(|c| "([".contains(*c)))
            .and_then(|open| brackets_end(text, open))?;
        let mut pieces = vec![Piece::from(" "), HYPERGEOMETRIC.into(), "([".into()];
        let rows = match (rows(text, open + 1..close - 1, name), name) {
            (None, Name::Plain) => return None,
            (None, _) => return Some((close, vec![" ".into(), HYPERGEOMETRIC.into(), "()".into()])),
            (Some(rows), _) => rows,
        };
        for (row, ending) in rows.into_iter().zip(["], [", "], ", ")"]) {
            pieces.extend(
                row.into_iter().flat_map(|item| [", ".into(), Piece::Kept(item)]).skip(1).chain([ending.into()]),
            );
        }
        Some((close, pieces))
    });
}

fn name_at(text: &[char], at: usize) -> Option<(Name, usize)> {
    let follows = |is_so: fn(char) -> bool| at > 0 && is_so(text[at - 1]);
    let digit =
        |at: usize| text.get(at).and_then(|c| raised(*c).unwrap_or(*c).to_digit(10)).map(|digit| digit as usize);
    let subscript = |at: usize| match after(text, at, "_") {
        Some(start) => argument(text, start)
            .filter(|(inside, _)| inside.len() == 1)
            .and_then(|(inside, end)| Some((digit(inside.start)?, end))),
        None => Some((digit(at)?, at + 1)),
    };
    let counted = || {
        let prefix = ["{}", "{ }", "{", "Hypergeometric", "hypergeometric", "hypergeom", "hyp"]
            .iter()
            .find_map(|prefix| after(text, at, prefix));
        let (is_braced, start) = (prefix == Some(at + 1), after_spaces(text, prefix.unwrap_or(at)));
        let (above, end) =
            subscript(start).filter(|_| prefix.is_some() || !follows(|c| c.is_ascii_digit()) || text[at] == '_')?;
        let early_close = after(text, end, "}").filter(|_| is_braced);
        let sign = idle_end(text, early_close.unwrap_or(end));
        let end = ["F", r"\mathrm{F}", r"{\rm F}", "{F}"]
            .iter()
            .chain(prefix.map(|_| &"f"))
            .find_map(|letter| after(text, sign, letter))?;
        let (below, end) = subscript(after_spaces(text, end))?;
        Some((
            Name::Counted([above, below]),
            if is_braced && early_close.is_none() { after(text, end, "}")? } else { end },
        ))
    };
    let plain = || after(text, at, "F").filter(|_| !follows(is_letter)).map(|end| (Name::Plain, end));
    counted().or_else(|| Some((Name::WithLists, after_any(text, at, &WITH_LISTS)?))).or_else(plain)
}

/// Whether the token only makes room, or sizes a bracket.
fn is_idle(token: &[char]) -> bool {
    matches!(token, [' ' | '~'] | ['\\', ',' | ';' | '!' | ':' | ' '])
        || matches!(token, ['\\', name @ ..] if is_spacing(&String::from_iter(name)))
}

fn idle_end(text: &[char], mut at: usize) -> usize {
    while is_idle(&text[at..token_end(text, at)]) {
        at = token_end(text, at);
    }
    at
}

/// The items between commas, in the rows between semicolons and their kin. A dash stands for no item.
fn split(text: &[char], span: Span) -> Vec<Vec<Span>> {
    let (mut rows, mut item, mut at) = (vec![Vec::new()], None::<Span>, span.start);
    while at <= span.end {
        let row_end = after_any(&text[..span.end], at, &ROW_ENDS);
        let end = brackets_end(&text[..span.end], at).unwrap_or(token_end(text, at).max(at + 1));
        if at == span.end || row_end.is_some() || ",&".contains(text[at]) {
            rows.last_mut()
                .expect("there is a row")
                .extend(item.take().filter(|item| text[item.clone()].iter().any(|c| *c != '-')));
            rows.extend(row_end.map(|_| Vec::new()));
        } else if !is_idle(&text[at..end]) {
            item = Some(item.map_or(at, |item| item.start)..end.min(span.end));
        }
        at = if at < span.end { end.min(span.end) } else { end };
    }
    rows
}

/// The parameters above, those below, and z.
fn rows(text: &[char], span: Span, name: Name) -> Option<Vec<Vec<Span>>> {
    let inside = |item: &Span| {
        (brackets_end(text, item.start) == Some(item.end)).then(|| split(text, item.start + 1..item.end - 1))
    };
    let outer = split(text, span);
    let rows = match (name, &outer[..]) {
        (Name::WithLists, [items]) if items.len() == 3 => {
            let list = |item: &Span| inside(item).map_or(vec![item.clone()], |rows| rows.concat());
            vec![list(&items[0]), list(&items[1]), vec![items[2].clone()]]
        }
        _ => outer.iter().flat_map(|row| opened(row, &inside, 3)).collect(),
    };
    let sizes: Vec<usize> = rows.iter().map(Vec::len).collect();
    match name {
        Name::Counted([above, below]) if sizes == [above, below, 1] => Some(rows),
        Name::Counted([above, below]) => {
            let all = rows.concat();
            let ends: Vec<usize> = (1..=sizes.len()).map(|count| sizes[..count].iter().sum()).collect();
            let fits = all.len() == above + below + 1
                && ends.iter().all(|end| [above, above + below, all.len()].contains(end) || *end == 0);
            fits.then(|| vec![all[..above].to_vec(), all[above..above + below].to_vec(), all[above + below..].to_vec()])
        }
        _ => (sizes.len() == 3 && sizes[2] == 1).then_some(rows),
    }
}

/// A row in which each bracket that holds a list or a stack gives rows of its own.
fn opened(row: &[Span], inside: &dyn Fn(&Span) -> Option<Vec<Vec<Span>>>, depth: usize) -> Vec<Vec<Span>> {
    let (mut rows, mut is_open) = (Vec::<Vec<Span>>::new(), false);
    for item in row {
        let within = inside(item)
            .filter(|_| depth > 0)
            .map(|rows| rows.iter().flat_map(|row| opened(row, inside, depth - 1)).collect::<Vec<_>>());
        match (within.filter(|rows| rows.len() > 1 || rows[0].len() != 1), rows.last_mut()) {
            (Some(within), _) => (_, is_open) = (rows.extend(within), false),
            (None, Some(last)) if is_open => last.push(item.clone()),
            _ => (_, is_open) = (rows.push(vec![item.clone()]), true),
        }
    }
    if rows.is_empty() { vec![Vec::new()] } else { rows }
}

pub fn is_hypergeometric(part: &Expression) -> bool {
    matches!(&part.node, Node::Call(name, _) if name == HYPERGEOMETRIC)
}

impl Rewriting {
    /// Σ (a)_n (b)_n ⋯ zⁿ/((c)_n ⋯ n!). `whole` is all that the part stands in.
    pub fn hypergeometric(&mut self, part: &Expression, whole: &Expression) -> Result<Option<Expression>, Flaw> {
        let (true, [above, below, z]) = (is_hypergeometric(part), &part.parts()[..]) else { return Ok(None) };
        let (index, span) = (free_index(whole), &part.span);
        if number(z).is_some_and(|z| z.is_zero()) {
            return Err(Flaw::new(Cause::Defect(Defect::ZeroRatio), z.span.clone()));
        }
        let (one, is_one) =
            (Expression::number(1, span), |part: &&Expression| number(part).is_some_and(|value| value.is_one()));
        let (mut upper, mut lower) = (above.parts(), below.parts());
        match upper.iter().position(is_one) {
            Some(place) => drop(upper.remove(place)),
            None => lower.push(&one),
        }
        let symbols = |parameters: Vec<&Expression>| {
            let symbol = |equal: &[&Expression]| {
                let n = letter(index, span);
                let symbol = if is_one(&equal[0]) {
                    call("factorial", vec![n], span)
                } else {
                    call("pochhammer", vec![equal[0].clone(), n], &equal[0].span)
                };
                if equal.len() == 1 { symbol } else { power(symbol, Expression::number(equal.len() as i64, span)) }
            };
            parameters.chunk_by(|a, b| plain(a) == plain(b)).map(symbol).collect::<Vec<_>>()
        };
        let geometric = (!is_one(z)).then(|| power((*z).clone(), letter(index, span)));
        let term =
            product(symbols(upper).into_iter().chain(geometric).collect(), span).over(product(symbols(lower), span));
        let term = Expression::new(term.node, span);
        for round in ROUNDS {
            self.confirm_ratios(&term, index, [above.parts(), below.parts(), vec![z]], round)?;
        }
        let series = sigma(index, 0, term, span);
        self.remark(say!("The hypergeometric function was opened as its series, ${}$.", formula(&series)));
        self.is_opened = true;
        Ok(Some(series))
    }

    /// The first term is 1, and each next one is (a+n)(b+n)⋯z/((c+n)⋯(n+1)) times the last.
    fn confirm_ratios(
        &mut self,
        term: &Expression,
        index: char,
        parts: [Vec<&Expression>; 3],
        round: u32,
    ) -> Result<(), Flaw> {
        let values = parts.map(|side| {
            side.into_iter().map(|part| self.witness.value(&plainly(part), round)).collect::<Option<Vec<_>>>()
        });
        let [Some(above), Some(below), Some(z)] = values else { return Ok(()) };
        let mut expected = Rational::ONE;
        for n in (0..4).map(Rational::from) {
            if self.witness.value(&at(term, index, n.clone()), round).is_some_and(|read| read != expected) {
                return Err(Flaw::new(Cause::Mismatch, term.span.clone()));
            }
            let [top, bottom] =
                [&above, &below].map(|side| side.iter().fold(Rational::ONE, |product, value| product * (value + &n)));
            if bottom.is_zero() || top.bits() + bottom.bits() + z[0].bits() > 4000 {
                break;
            }
            expected = expected * top * &z[0] / (bottom * (n + Rational::ONE));
        }
        Ok(())
    }
}
