//! The statement with the fraction: its side, the other sides, and what trails them.

use super::draft::flaw;
use super::fault::Fault;
use super::gauss::mark_operators;
use super::scan::has_fraction;
use super::sheet::Sheet;
use super::statements::{Statement, definition_at, of_fraction, statements};
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::source::edited::Source;
use crate::reader::source::joints::{Chain, Extent};
use crate::reader::source::labels::Label;
use crate::reader::source::trimmings::trim;
use crate::reader::syntax::expression::Expression;
use crate::reader::syntax::framing::{bare, sides, sum_sign};
use crate::reader::syntax::words::is_letter;

const TRAILING: &str = r", ; where with for if when";
const RELATIONS: &str = r"< > ≥ ≤ ≠ != \ge \geq \le \leq \ne \neq \in ∈ \gt \lt";

pub struct Equation {
    /// Each K is ∑ here.
    pub sheet: Sheet,
    pub statements: Vec<Statement>,
    /// The place of this one among them.
    pub place: usize,
    pub sides: Vec<Span>,
    /// The place of the fraction among those.
    pub side: usize,
    /// Where a K stands.
    pub operators: Vec<usize>,
    pub extent: Extent,
    trailing: Span,
}

fn without_trimmings(sheet: &Sheet, span: &Span) -> Span {
    let mut statement = Source::new(&sheet.text(span));
    trim(&mut statement);
    let kept = statement.place(&(0..statement.text.len()));
    let kept = span.start + kept.start..span.start + kept.end;
    // Wikipedia puts braces about a whole equation.
    let is_braced = sheet.get(kept.start) == '{' && sheet.closed(kept.start) == Some(kept.end);
    if is_braced { without_trimmings(sheet, &(kept.start + 1..kept.end - 1)) } else { kept }
}

/// What lies of each within the span.
fn clipped(sides: &[Span], span: &Span) -> Vec<Span> {
    let within = sides.iter().filter(|side| span.start <= side.end && side.start <= span.end);
    within.map(|side| side.start.max(span.start)..side.end.min(span.end)).collect()
}

/// Where a_n and b_n are only defined, it is open which is the numerator.
fn without_fraction(sheet: &Sheet, statements: &[Statement]) -> Flaw {
    let flaw = Flaw::unplaced(if statements.is_empty() { Cause::Empty } else { Cause::Fraction(Fault::NoFraction) });
    let defines = |name: char| {
        let starts = statements.iter().map(|statement| statement.span.start);
        starts.filter(|start| sheet.get(*start) == name).any(|start| {
            definition_at(sheet, start).is_some_and(|(name_end, end)| sheet.chars[name_end..end].contains(&'n'))
        })
    };
    let offer = |flaw: Flaw, level: &str| flaw.or_write(0..0, format!("K_{{n>=1}} {level}\nwhere\n"));
    if defines('a') && defines('b') { ["a_n/b_n", "b_n/a_n"].into_iter().fold(flaw, offer) } else { flaw }
}

impl Equation {
    pub fn find(source: &Source) -> Result<Self, Flaw> {
        let (mut sheet, statements) = statements(source);
        let place = of_fraction(&sheet, &statements).ok_or_else(|| without_fraction(&sheet, &statements))?;
        let whole = without_trimmings(&sheet, &statements[place].span);
        let operators = mark_operators(&mut sheet, &whole);
        let all = sides(&sheet.chars, whole.clone());
        let is_fraction =
            |side: &Span| operators.iter().any(|at| side.contains(at)) || has_fraction(sheet.text(side).trim());
        let side = all.iter().position(is_fraction).unwrap_or(all.len() - 1);
        let is_trailing = |at: &usize| {
            let is_remark = |end: usize| sheet.find(&(end..whole.end), RELATIONS).is_some();
            sheet.after_any(*at, TRAILING).is_some() || sheet.after_any(*at, r"\quad \qquad").is_some_and(is_remark)
        };
        let end = sheet.outermost(all[side].start..whole.end).find(is_trailing).unwrap_or(whole.end);
        // The range of a sum may follow its term.
        let end =
            if end > all[side].end && sum_sign(&sheet.chars, all[side].end..end).is_some() { whole.end } else { end };
        // Without a K, any quotient may be a term.
        let is_core = |part: &Span| {
            is_fraction(part)
                || (operators.is_empty() && ["frac", "/", "…"].iter().any(|mark| sheet.text(part).contains(mark)))
        };
        let all = clipped(&all, &(whole.start..end));
        let extent = Chain { source, text: &sheet.chars, sides: &all, own: side, is_core: &is_core }.extent()?;
        let side = side - all.iter().filter(|side| side.end < extent.span.start).count();
        let mut sides = clipped(&all, &extent.span);
        sides[side] = bare(&sheet.chars, sides[side].clone());
        if let Some(label) = Label::find(&sheet.chars, &sides[side]) {
            return Err(label.doubt());
        }
        Ok(Self { sheet, statements, place, sides, side, operators, extent, trailing: end..whole.end })
    }

    /// Whether a side has a Σ that is no K.
    pub fn has_sum(&self, side: &Span) -> bool {
        let mut from = side.start;
        while let Some(sign) = sum_sign(&self.sheet.chars, from..side.end) {
            if !self.operators.contains(&sign.start) {
                return true;
            }
            from = sign.end;
        }
        false
    }

    /// The numbers that trailing words such as “where x = 2” give to letters. Conditions such as x > 0 are passed over,
    /// unless they have the index.
    pub fn settings(&self, index: Option<char>) -> Result<Vec<(char, Expression)>, Flaw> {
        let (mut sheet, mut settings) = (self.sheet.clone(), Vec::new());
        sheet.replace(&self.trailing, r"where with for if when and \quad \qquad", ",");
        for part in sheet.split(self.trailing.clone(), ",;").into_iter().filter(|part| !part.is_empty()) {
            let is_condition = sheet.find(&part, RELATIONS).is_some();
            let has_index = index.is_some_and(|index| sheet.find(&part, &index.to_string()).is_some());
            match sheet.after(sheet.skip(part.start + 1), "=").filter(|_| is_letter(sheet.get(part.start))) {
                _ if has_index => return Err(flaw(Fault::Trailing, &part)),
                Some(start) if start <= part.end => match sheet.parse(start..part.end)? {
                    value if value.has_letter() || value.all().len() > limits::CONSTANT_PARTS => {
                        return Err(flaw(Fault::Trailing, &part));
                    }
                    value => settings.push((sheet.get(part.start), value)),
                },
                _ if is_condition => (),
                _ => return Err(flaw(Fault::Trailing, &part)),
            }
        }
        Ok(settings)
    }
}
