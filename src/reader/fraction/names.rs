//! Terms that the fraction has by name, as a_n and b_n, and the statements that define them.

use super::draft::{Draft, General, flaw, try_each, whole_number};
use super::fault::Fault;
use super::sheet::Sheet;
use super::statements::{definition_at, subscript};
use crate::algebra::exact::rational::Rational;
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::words::is_letter;
use num_integer::Integer;

const CONDITION: &str = r"for if when otherwise else even odd , ; . \quad \qquad where with and";
const IDLE_IN_CONDITION: &str = r"for if when is all where with and \quad \qquad \forall , ; ( ) …";

/// name_(slope · n + offset) = formula, for the n that satisfy its condition. With the slope 0 it has no n.
struct Definition {
    name: char,
    letter: char,
    slope: i64,
    offset: i64,
    from: Option<i64>,
    parity: Option<i64>,
    is_otherwise: bool,
    formula: Expression,
}

#[derive(Default)]
pub struct Names {
    /// The letter that stands for each in the fraction, and the name as it was typed.
    stand_ins: Vec<(char, String)>,
    definitions: Vec<Definition>,
}

impl Names {
    /// Writes each a_n of the fraction as A^n, with a spare letter A. `defined` are the names that statements define.
    pub fn mark(sheet: &mut Sheet, span: &Span, defined: &[String], spare: &[char]) -> Result<Self, Flaw> {
        let mut names = Self::default();
        for at in span.clone() {
            let before = sheet.get(at.wrapping_sub(1));
            if !is_letter(sheet.get(at)) || is_letter(before) || before == '\\' || spare.contains(&sheet.get(at)) {
                continue;
            }
            let name_end = at + 1 + usize::from(sheet.get(at + 1) == '\'');
            let Some(script) = subscript(sheet, name_end).filter(|script| script.end <= span.end) else { continue };
            let (name, is_call) = (sheet.text(&(at..name_end)), script.start == name_end);
            if is_call && (script.len() != 3 || !(is_letter(sheet.get(script.start + 1)) || defined.contains(&name))) {
                continue;
            }
            let place = names.stand_ins.iter().position(|(_, known)| *known == name).unwrap_or(names.stand_ins.len());
            let stand_in = *spare.get(place).ok_or_else(|| flaw(Fault::Undefined(name.clone()), &(at..script.end)))?;
            names.stand_ins.extend((place == names.stand_ins.len()).then_some((stand_in, name)));
            let inside = if is_call { script.start + 1..script.end - 1 } else { script.clone() };
            let end = sheet.after(script.end, "(x)").filter(|_| !is_call).unwrap_or(script.end);
            sheet.write(inside.end..end, "");
            sheet.write(at..inside.start, &stand_in.to_string());
            sheet.chars[inside.start - 1] = '^';
        }
        Ok(names)
    }

    pub fn letters(&self) -> Vec<char> {
        self.stand_ins.iter().map(|(letter, _)| *letter).collect()
    }

    /// Takes up a statement, if it defines one of the names. Tells whether it does.
    pub fn define(&mut self, sheet: &Sheet, statement: &Span) -> Result<bool, Flaw> {
        let Some((name_end, start)) = definition_at(sheet, statement.start) else { return Ok(false) };
        let typed = sheet.text(&(statement.start..name_end));
        let Some((name, _)) = self.stand_ins.iter().find(|(_, known)| *known == typed).cloned() else {
            return Ok(false);
        };
        let script = sheet.parse(subscript(sheet, name_end).expect("a definition has one"))?;
        let letter = script.letters().first().map_or('n', |(letter, _)| *letter);
        let (slope, offset) = progression(&script, letter).ok_or_else(|| flaw(Fault::BadSubscript, &script.span))?;
        let start = sheet.skip(start).min(statement.end);
        let cases = sheet.closed(start).filter(|end| sheet.get(start) == '{' && *end <= statement.end);
        let cases = cases.map(|end| sheet.split(start + 1..end - 1, ";")).filter(|cases| cases.len() > 1);
        for case in cases.unwrap_or(vec![start..statement.end; 1]).into_iter().filter(|case| !case.is_empty()) {
            let end = condition_start(sheet, &case);
            let formula = sheet.parse(case.start..end)?;
            let mut definition =
                Definition { name, letter, slope, offset, from: None, parity: None, is_otherwise: false, formula };
            definition
                .restrict(sheet, end..case.end)
                .ok_or_else(|| flaw(Fault::BadCondition, &sheet.trimmed(end..case.end)))?;
            self.definitions.push(definition);
        }
        Ok(true)
    }

    /// With each name replaced by its formula.
    pub fn resolved(&self, mut draft: Draft) -> Result<Draft, Flaw> {
        let has_name = |term: &Expression| self.stand_ins.iter().any(|(letter, _)| term.has(*letter));
        if let Some(general) =
            draft.general.take_if(|general| general.cycle.iter().any(|level| has_name(&level.a) || has_name(&level.b)))
        {
            let (span, index) = (general.cycle[0].a.span.clone(), general.index);
            let period = self
                .definitions
                .iter()
                .fold(1, |period, definition| period.lcm(&definition.period()).min(i64::from(i32::MAX)));
            let period = if general.counts_levels { period.lcm(&(general.cycle.len() as i64)) } else { period };
            let terms = general.cycle.iter().flat_map(|level| [level.a.all(), level.b.all()].concat());
            let scripts: Vec<&Expression> = terms.filter_map(|part| Some(self.name_in(part)?.1)).collect();
            let lag = scripts.iter().filter_map(|script| Some(-progression(script, index)?.1)).fold(0, i64::max);
            let regular_from =
                self.definitions.iter().map(|definition| definition.regular_from() + lag).fold(general.first, i64::max);
            if period > limits::WRITTEN_PERIOD as i64 || (general.cycle.len() > 1 && !general.counts_levels) {
                return Err(flaw(Fault::LongPeriod, &span));
            }
            let regular_from = general.last.map_or(regular_from, |last| last + 1);
            if regular_from - general.first > limits::FRACTION_LEVELS as i64 {
                return Err(flaw(Fault::TooManyLevels, &span));
            }
            self.refuse_long(scripts.len() * (regular_from - general.first + period) as usize, &span)?;
            let level = |n: i64| try_each(general.at(n - general.first).0, |term| self.replaced(term, index, n));
            let early_level =
                |n: i64| try_each(&level(n)?, |term| Ok(term.substituted(index, &Node::Number(n.into()))));
            let early = (general.first..regular_from).map(early_level).collect::<Result<_, _>>()?;
            let mut inner = Draft { remark: draft.remark.take(), ..Draft::finite(Expression::number(0, &span), early) };
            if general.last.is_none() {
                let cycle = (regular_from..regular_from + period).map(level).collect::<Result<_, _>>()?;
                inner.general = Some(General { counts_levels: true, ..General::new(index, regular_from, cycle) });
            }
            draft = draft.continued(general.factor, inner);
        }
        let uses = draft.constants().flat_map(Expression::all).filter(|part| self.name_in(part).is_some()).count();
        self.refuse_long(uses, &draft.b0.span)?;
        draft.mapped(&|term| match self.replaced(term, '\0', 0)? {
            term if has_name(&term) => Err(flaw(Fault::BadSubscript, &term.span)),
            term => Ok(term),
        })
    }

    fn refuse_long(&self, uses: usize, span: &Span) -> Result<(), Flaw> {
        let longest = self.definitions.iter().map(|definition| definition.formula.all().len()).max().unwrap_or(0);
        if uses.saturating_mul(longest) > limits::DEFINED_PARTS {
            Err(flaw(Fault::LongDefinitions, span))
        } else {
            Ok(())
        }
    }

    /// The name and the subscript, if this is a term by name.
    fn name_in<'a>(&self, part: &'a Expression) -> Option<(&(char, String), &'a Expression)> {
        let Node::Power(base, script) = &part.node else { return None };
        let name =
            self.stand_ins.iter().find(|(letter, _)| matches!(base.node, Node::Letter(found) if found == *letter));
        Some((name?, script))
    }

    /// With the formulas that hold where the index is n, still written in the index.
    fn replaced(&self, term: &Expression, index: char, n: i64) -> Result<Expression, Flaw> {
        let name_in = |part: &Expression| {
            let (name, script) = self.name_in(part)?;
            Some(self.formula(name, script, index, n).map_err(|fault| flaw(fault, &part.span)))
        };
        if let Some(flaw) = term.all().into_iter().find_map(|part| name_in(part)?.err()) {
            return Err(flaw);
        }
        Ok(term.replaced(&|part| Some(name_in(part)?.ok()?.node)))
    }

    fn formula(
        &self,
        (name, typed): &(char, String),
        script: &Expression,
        index: char,
        n: i64,
    ) -> Result<Expression, Fault> {
        let (slope, offset) = progression(script, index).ok_or(Fault::BadSubscript)?;
        let place = slope * n + offset;
        let holding =
            || self.definitions.iter().filter(|definition| definition.name == *name && definition.holds_at(place));
        let rank = |definition: &Definition| (definition.slope != 0, definition.is_otherwise);
        let best =
            holding().min_by_key(|definition| rank(definition)).ok_or(Fault::Undefined(format!("{typed}_{place}")))?;
        if holding().filter(|other| rank(other) == rank(best)).count() > 1 {
            return Err(Fault::DefinedTwice(format!("{typed}_{place}")));
        }
        if best.formula.has(index) && (best.slope == 0 || best.letter != index) {
            return Err(Fault::IndexOutside(index));
        }
        // n = (subscript − offset)/slope.
        let less_offset =
            Expression::joined(vec![script.clone(), Expression::number(-best.offset, &script.span)], Node::Sum);
        let n = less_offset.over(Expression::number(best.slope, &script.span));
        Ok(if best.slope == 0 { best.formula.clone() } else { best.formula.substituted(best.letter, &n.node) })
    }
}

/// The whole slope, which is not negative, and the whole offset of a subscript.
fn progression(script: &Expression, letter: char) -> Option<(i64, i64)> {
    let at = |n: i64| whole_number(&script.substituted(letter, &Node::Number(n.into())));
    let is_plain = script.all().iter().all(|part| !matches!(part.node, Node::Call(..) | Node::Power(..)));
    let (offset, slope) = (at(0)?, at(1)? - at(0)?);
    (is_plain && slope >= 0 && (2..5).all(|n| at(n) == Some(slope * n + offset))).then_some((slope, offset))
}

/// At a word, a comma, or a bracket with a relation or a parity in it.
fn condition_start(sheet: &Sheet, case: &Span) -> usize {
    let is_start = |at: &usize| {
        let bracket = sheet.closed(*at).filter(|_| sheet.get(*at) == '(');
        let is_decimal = sheet.get(*at) == '.' && sheet.get(at + 1).is_ascii_digit();
        (sheet.after_any(*at, CONDITION).is_some() && !is_decimal)
            || bracket.is_some_and(|end| sheet.find(&(*at..end), r"= > ≥ \ge \geq \geqslant even odd").is_some())
    };
    sheet.outermost(case.clone()).find(is_start).unwrap_or(case.end)
}

impl Definition {
    /// `None` unless all of the condition is understood.
    fn restrict(&mut self, sheet: &Sheet, condition: Span) -> Option<()> {
        let mut at = sheet.skip(condition.start);
        while at < condition.end {
            let number = |from: usize| {
                let start = sheet.skip(from);
                let end = (start..).find(|at| !sheet.get(*at).is_ascii_digit())?;
                Some((i64::from(sheet.text(&(start..end)).parse::<u32>().ok()?), end))
            };
            let end = if let Some(end) = sheet.after_any(at, "even odd") {
                self.parity = Some(i64::from(sheet.get(at) == 'o'));
                end
            } else if let Some(end) = sheet.after_any(at, "otherwise else") {
                self.is_otherwise = true;
                end
            } else if let Some(end) = sheet.after_any(at, r">= ≥ \geqslant \geq \ge >") {
                let (bound, number_end) = number(end)?;
                self.from = Some(bound + i64::from(sheet.text(&(at..end)) == ">"));
                number_end
            } else if sheet.get(at) == '=' {
                self.list_values(sheet, at + 1..condition.end)?
            } else if sheet.get(at) == self.letter || sheet.get(at) == '.' {
                at + 1
            } else {
                sheet.after_any(at, IDLE_IN_CONDITION)?
            };
            at = sheet.skip(end);
        }
        Some(())
    }

    /// n = 1, or n = 1, 2, …, or n = 1, 3, …. Tells where that ends.
    fn list_values(&mut self, sheet: &Sheet, rest: Span) -> Option<usize> {
        let end = rest.clone().find(|at| !matches!(sheet.get(*at), '0'..='9' | ',' | ' ')).unwrap_or(rest.end);
        let text = sheet.text(&(rest.start..end));
        let values = text
            .split(',')
            .map(str::trim)
            .filter(|value| !value.is_empty())
            .map(|value| value.parse::<u32>().ok().map(i64::from));
        let values: Vec<i64> = values.collect::<Option<_>>()?;
        let has_step = |step: i64| {
            sheet.get(end) == '…' && values.len() > 1 && values.windows(2).all(|pair| pair[1] - pair[0] == step)
        };
        match values[..] {
            [first, ..] if has_step(1) => self.from = Some(first),
            [first, ..] if has_step(2) => (self.from, self.parity) = (Some(first), Some(first % 2)),
            [only] if sheet.get(end) != '…' => {
                self.formula = self.formula.substituted(self.letter, &Node::Number(Rational::from(only)));
                (self.slope, self.offset) = (0, self.slope * only + self.offset);
            }
            _ => return None,
        }
        Some(end)
    }

    fn holds_at(&self, place: i64) -> bool {
        if self.slope == 0 {
            return place == self.offset;
        }
        let (n, rest) = (place - self.offset).div_mod_floor(&self.slope);
        rest == 0
            && self.from.is_none_or(|from| n >= from)
            && self.parity.is_none_or(|parity| n.rem_euclid(2) == parity)
    }

    fn period(&self) -> i64 {
        self.slope.max(1) * if self.parity.is_some() { 2 } else { 1 }
    }

    /// The subscript from which it holds in each period, or never again.
    fn regular_from(&self) -> i64 {
        match (self.slope, self.from) {
            (0, _) => self.offset + 1,
            (slope, Some(from)) => slope * (from - 1) + self.offset + 1,
            (_, None) => i64::MIN,
        }
    }
}
