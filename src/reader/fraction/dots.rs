//! What the dots of a fraction stand for: a general term that is written among them, or one that is inferred.

use super::draft::{Draft, General, Item, each, flaw, free_index};
use super::fault::{Fault, Part};
use super::written::with_letters;
use crate::limits;
use crate::math::template::say;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::pattern::build::{numeral, signed};
use crate::reader::pattern::{NoPattern, Pattern, general_term, value};
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::print::formula;
use crate::series::continued_fraction::Level;
use num_integer::Integer;

/// The index of a general term may be so far from the number of its level.
const FARTHEST_START: i64 = 12;
/// A pattern is sought in no more levels than this, and checked against the others.
const FITTED_LEVELS: usize = 40;

/// The levels before the first dots.
struct Start<'a> {
    b0: Expression,
    levels: Vec<Level<Expression>>,
    /// One more, whose denominator is not written.
    numerator: Option<&'a Expression>,
    /// With terms by name all written levels stay, since a pattern takes 1 for the stand-in A^0 of a_0.
    has_names: bool,
    /// Of the whole fraction.
    span: &'a Span,
}

fn levels(items: &[Item]) -> Vec<Level<Expression>> {
    items.iter().map_while(|item| if let Item::Level(level) = item { Some(level.clone()) } else { None }).collect()
}

/// `names` are the letters that stand for sequences, with their subscripts as exponents.
pub fn completed(b0: Expression, items: &[Item], names: &[char], span: &Span) -> Result<Draft, Flaw> {
    let written = levels(items);
    let (numerator, rest) = match &items[written.len()..] {
        [Item::Numerator(a), rest @ ..] => (Some(a), rest),
        rest => (None, rest),
    };
    let start = Start { b0, levels: written, numerator, has_names: !names.is_empty(), span };
    let [Item::Dots(dots, has_minus), later @ ..] = rest else { return Ok(Draft::finite(start.b0, start.levels)) };
    let general = levels(later);
    match &later[general.len()..] {
        [] if general.is_empty() => start.by_name(names).map_or_else(|| start.inferred(dots, *has_minus), Ok),
        [] => Err(flaw(Fault::NoEnd, dots)),
        _ if start.levels.is_empty() && matches!(start.b0.node, Node::Sum(_)) => Err(flaw(Fault::Several, dots)),
        [Item::Dots(..)] | [Item::Numerator(_), Item::Dots(..)] if !general.is_empty() => start.aligned(general),
        _ => Err(flaw(Fault::MisplacedDots, dots)),
    }
}

impl Start<'_> {
    fn terms(&self) -> impl Iterator<Item = &Expression> + Clone {
        self.levels.iter().flat_map(|level| [&level.a, &level.b]).chain([&self.b0]).chain(self.numerator)
    }

    /// a_1/(b_1 + a_2/(b_2 + …)), whose levels differ in their subscripts alone.
    fn by_name(&self, names: &[char]) -> Option<Draft> {
        let index = free_index(self.terms());
        let in_index = |(level, n): (&Level<Expression>, i64)| {
            let subscripted = |part: &Expression| match &part.node {
                Node::Power(name, at)
                    if names.iter().any(|known| name.has(*known)) && numeral(at) == Some(n.into()) =>
                {
                    Some(Node::Power(name.clone(), Expression::new(Node::Letter(index), &at.span).into()))
                }
                _ => None,
            };
            each(level, |term| term.replaced(&subscripted))
        };
        let mut cycle: Vec<_> = self.levels.iter().zip(1..).map(in_index).collect();
        let first = cycle.first().filter(|first| cycle.len() > 1 && (first.a.has(index) || first.b.has(index)))?;
        if cycle.iter().any(|level| each(level, formula) != each(first, formula)) {
            return None;
        }
        cycle.truncate(1);
        Some(Draft { b0: self.b0.clone(), ..Draft::of_general(General::new(index, 1, cycle)) })
    }

    fn inferred(&self, dots: &Span, has_minus: bool) -> Result<Draft, Flaw> {
        let index = free_index(self.terms());
        let a: Vec<Expression> = self.levels.iter().map(|level| &level.a).chain(self.numerator).cloned().collect();
        let b: Vec<Expression> = self.levels.iter().map(|level| level.b.clone()).collect();
        let (failure, part, other) = match (numerators(&a, index), denominators(&self.b0, &b, index)) {
            (Ok(next), _) if has_minus && goes_on_with_plus(&a, &next, index) => {
                (NoPattern::TooFew(Vec::new()), Part::Numerators, None)
            }
            (Ok(a), Ok(b)) => return self.following(&a, &b, index).ok_or_else(|| flaw(Fault::LongPeriod, dots)),
            (other, Err(failure)) => (failure, Part::Denominators, other.ok()),
            (Err(failure), other) => (failure, Part::Numerators, other.ok()),
        };
        let (fault, candidates) = match failure {
            NoPattern::TooFew(candidates) => (Fault::TooFew(part), candidates),
            NoPattern::Several(candidates) => (Fault::SeveralPatterns(part), candidates),
            NoPattern::NoneFits if self.has_long_period(index) => (Fault::LongPeriod, Vec::new()),
            NoPattern::NoneFits => (Fault::NoPattern(part), Vec::new()),
        };
        let offer = |candidate: &Pattern| match part {
            Part::Numerators => with_letters(&self.following(candidate, other.as_ref()?, index)?),
            Part::Denominators => with_letters(&self.following(other.as_ref()?, candidate, index)?),
        };
        let offers = candidates.iter().filter_map(offer);
        Err(offers.fold(flaw(fault, dots), |flaw, text| flaw.or_write(self.span.clone(), format!("({text})"))))
    }

    /// Whether the levels end in two equal runs that are each longer than a period may be.
    fn has_long_period(&self, index: char) -> bool {
        let last_first = self.levels.iter().rev().take(FITTED_LEVELS);
        let values: Vec<_> = last_first.map(|level| each(level, |term| value(term, index, 0))).collect();
        let repeats = |period: &usize| values[..*period] == values[*period..2 * period];
        let is_shortest = |period: &usize| {
            (1..=limits::WRITTEN_PERIOD).all(|short| values[..*period] != values[short..short + period])
        };
        (limits::WRITTEN_PERIOD + 1..=values.len() / 2).filter(repeats).any(|period| is_shortest(&period))
    }

    /// `None` if the common period is too long.
    fn following(&self, a: &Pattern, b: &Pattern, index: char) -> Option<Draft> {
        let period = Some(a.classes.len().lcm(&b.classes.len())).filter(|period| *period <= limits::WRITTEN_PERIOD)?;
        let early =
            self.levels.get(..if self.has_names { self.levels.len() } else { a.irregular.max(b.irregular) })?.to_vec();
        let first = early.len() as i64 + 1;
        let level = |n: i64| Level { a: a.class_of(n).clone(), b: b.class_of(n).clone() };
        let cycle = (first..).take(period).map(level).collect();
        let remark = say!(
            "The general term was inferred from the {} levels that are written, and agrees with them.",
            self.levels.len()
        );
        let general = General { counts_levels: true, ..General::new(index, first, cycle) };
        Some(Draft { b0: self.b0.clone(), early, general: Some(general), remark: Some(remark) })
    }

    /// With the index at which the general levels give the written ones, but for a few first.
    fn aligned(&self, mut cycle: Vec<Level<Expression>>) -> Result<Draft, Flaw> {
        let place = cycle[0].a.span.start..cycle[cycle.len() - 1].b.span.end.max(cycle[0].a.span.end);
        let index = self.index_of(&cycle).ok_or_else(|| flaw(Fault::NoIndex, &place))?;
        let at = |level: &Level<Expression>, n: i64| each(level, |term| value(term, index, n));
        // Levels for n and n + 1 are one formula twice.
        if cycle.iter().zip(0..).all(|(level, shift)| (7..10).all(|n| at(level, n) == at(&cycle[0], n + shift))) {
            cycle.truncate(1);
        }
        if cycle.len() > limits::WRITTEN_PERIOD {
            return Err(flaw(Fault::LongPeriod, &place));
        }
        let (general, length) = (General::new(index, 0, cycle.clone()), cycle.len() as i64);
        let written: Vec<_> = self.levels.iter().map(|level| at(level, 0)).collect();
        let formula_at = |place: i64| at(general.at(place).0, general.at(place).1);
        // The first written level is at the place `shift` of the general ones.
        let irregular = |shift: i64| {
            let agrees = |(level, place): (&Level<Option<_>>, i64)| {
                level.a.is_some() && level.b.is_some() && *level == formula_at(place)
            };
            let count = written.iter().zip(shift..).take(limits::IRREGULAR_WRITTEN + 1).position(agrees)?;
            let has_numerator = |a: &Expression| value(a, index, 0) == formula_at(shift + written.len() as i64).a;
            // One level is too little to show that the index starts below 0.
            let is_chance = shift + (count as i64) < 0 && written.len() - count < 2;
            let all_agree = written.iter().zip(shift..).skip(count).all(agrees);
            (all_agree && !is_chance && self.numerator.is_none_or(has_numerator)).then_some(count)
        };
        let shifts = (-FARTHEST_START * length..=FARTHEST_START * length).rev();
        let best = shifts.filter_map(|shift| Some((irregular(shift)?, shift))).min_by_key(|(count, _)| *count);
        let (count, shift) = best.ok_or_else(|| flaw(Fault::Disagrees, &place))?;
        let count = if self.has_names { written.len() } else { count };
        // The formulas take over where a cycle starts.
        let first = Integer::div_ceil(&(shift + count as i64), &length);
        let level = |place: i64| {
            let (level, n) = general.at(place);
            each(level, |term| term.substituted(index, &Node::Number(n.into())))
        };
        let early =
            self.levels[..count].iter().cloned().chain((shift + count as i64..first * length).map(level)).collect();
        Ok(Draft { general: Some(General::new(index, first, cycle)), ..Draft::finite(self.b0.clone(), early) })
    }

    /// The one letter that the written levels do not have.
    fn index_of(&self, general: &[Level<Expression>]) -> Option<char> {
        let letters = general.iter().flat_map(|level| [level.a.letters(), level.b.letters()].concat());
        let mut new = letters.map(|(letter, _)| letter).filter(|letter| !self.terms().any(|term| term.has(*letter)));
        let index = new.next()?;
        new.all(|other| other == index).then_some(index)
    }
}

fn pattern(terms: &[Expression], index: char, first: i64) -> Result<Pattern, NoPattern> {
    let found = general_term(&terms[..terms.len().min(FITTED_LEVELS)], index, first)?;
    let agrees = |(term, n): (&Expression, i64)| {
        value(term, index, n).is_some_and(|written| Some(written) == value(found.class_of(n), index, n))
    };
    if terms.iter().zip(first..).skip(FITTED_LEVELS).all(agrees) { Ok(found) } else { Err(NoPattern::NoneFits) }
}

/// Where the sign of each written numerator is that of its value.
fn goes_on_with_plus(terms: &[Expression], pattern: &Pattern, index: char) -> bool {
    let (next, is_negative) =
        (terms.len() as i64 + 1, |term, n| value(term, index, n).map(|value| value.is_negative()));
    is_negative(pattern.class_of(next), next) == Some(false)
        && terms.iter().all(|term| is_negative(term, 0) == Some(signed(term).0))
}

/// The first is only a factor of the fraction, and need not stand out to be irregular.
fn numerators(terms: &[Expression], index: char) -> Result<Pattern, NoPattern> {
    pattern(terms, index, 1).or_else(|failure| {
        match (&failure, pattern(terms.get(1..).unwrap_or_default(), index, 2)) {
            (NoPattern::TooFew(_) | NoPattern::NoneFits, Ok(later)) if later.irregular == 0 => {
                Ok(Pattern { irregular: 1, ..later })
            }
            _ => Err(failure),
        }
    })
}

/// Where they are too few, b_0 may confirm them, as in [1; 2, 3, …].
fn denominators(b0: &Expression, terms: &[Expression], index: char) -> Result<Pattern, NoPattern> {
    let with_b0 =
        || pattern(&[std::slice::from_ref(b0), terms].concat(), index, 0).ok().filter(|all| all.irregular == 0);
    let is_written = numeral(b0).is_none_or(|b0| !b0.is_zero());
    match pattern(terms, index, 1) {
        Err(failure @ NoPattern::TooFew(_)) if is_written && terms.len() > 1 => with_b0().ok_or(failure),
        outcome => outcome,
    }
}
