//! The levels of a draft as numbers and rational functions, at values of its letters.

use super::draft::{Draft, General, flaw, try_each};
use super::fault::Fault;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::limits;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::meaning::evaluate::Evaluator;
use crate::reader::meaning::literal::{Literal, Undefined};
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::Expression;
use crate::series::continued_fraction::Level;

/// The formulas are compared with what was typed at so many levels.
const CHECKED_LEVELS: i64 = 16;

/// b_0 + a_1/(b_1 + … + factor · K).
pub struct Levels {
    pub b0: Rational,
    pub early: Vec<Level>,
    pub factor: Rational,
    /// Those of K. The one at the place r gives the levels r, r + period, …, as a function of m = 0, 1, ….
    pub cycle: Vec<Level<Quotient>>,
    /// How many levels K has, if it was given an end.
    pub count: Option<i64>,
}

/// A formula of the cycle, and the m at which what it divides by is 0.
struct Formula {
    value: Quotient,
    poles: Vec<Rational>,
    span: Span,
}

/// The draft has no letter but its index.
pub fn levels(draft: &Draft) -> Result<Levels, Flaw> {
    if let Some(level) = draft.early.get(limits::FRACTION_LEVELS) {
        return Err(flaw(Fault::TooManyLevels, &level.b.span));
    }
    let mut evaluator = Evaluator::with(Vec::new(), &[]);
    let mut number = |term: &Expression| Ok(function(&mut evaluator, term)?.numer.leading());
    let early = draft.early.iter().map(|level| try_each(level, &mut number)).collect::<Result<_, _>>()?;
    let mut levels = Levels { b0: number(&draft.b0)?, early, factor: Rational::ONE, cycle: Vec::new(), count: None };
    let Some(general) = &draft.general else { return Ok(levels) };
    levels.factor = number(&general.factor)?;
    levels.count = general.last.map(|last| (last - general.first + 1) * general.cycle.len() as i64);
    if levels.count.is_some_and(|count| count + levels.early.len() as i64 > limits::FRACTION_LEVELS as i64) {
        return Err(flaw(Fault::TooManyLevels, &general.cycle[0].a.span));
    }
    let cycle = with_least_period(general, &mut evaluator)?;
    let end = refuse_poles(general, &cycle, levels.count)?;
    levels.cycle = cycle.into_iter().map(|Level { a, b }| Level { a: a.value, b: b.value }).collect();
    (0..CHECKED_LEVELS.min(end)).try_for_each(|place| check(general, place, &levels.of_general(place)))?;
    Ok(levels)
}

impl Levels {
    /// That of K at this place, without the factor.
    pub fn of_general(&self, place: i64) -> Level {
        let period = self.cycle.len() as i64;
        let (Level { a, b }, m) = (&self.cycle[(place % period) as usize], Rational::from(place / period));
        Level { a: a.at(&m), b: b.at(&m) }
    }
}

fn function(evaluator: &mut Evaluator, term: &Expression) -> Result<Quotient, Flaw> {
    let value = evaluator.quotient(term).map_err(|found| match found.cause {
        Cause::NotGeometric
        | Cause::NotPeriodic
        | Cause::MixedRatios
        | Cause::NotLinearArgument
        | Cause::NotRationalFunction(_) => flaw(Fault::NotRational, &term.span),
        Cause::SeveralSums => flaw(Fault::Several, &term.span),
        Cause::SizeLimit => flaw(Fault::TooManyDigits, &term.span),
        _ => found,
    })?;
    if value.numer.height().max(value.denom.height()) > bits_for(limits::FRACTION_DIGITS).into() {
        return Err(flaw(Fault::TooManyDigits, &term.span));
    }
    Ok(value)
}

/// The first multiple of the typed cycle along which (−1)^n, ⌊n/2⌋ and their kin are rational functions.
fn with_least_period(general: &General, evaluator: &mut Evaluator) -> Result<Vec<Level<Formula>>, Flaw> {
    let length = general.cycle.len();
    let mut outcome = Err(flaw(Fault::LongPeriod, &general.cycle[length - 1].b.span));
    for period in (length..=limits::WRITTEN_PERIOD).step_by(length).map(|period| period as i64) {
        let class = |place: i64| {
            let (level, first) = general.at(place);
            let index = Poly::linear(&(general.at(place + period).1 - first).into(), &first.into());
            evaluator.letters = vec![(general.index, index.into())];
            try_each(level, |term| {
                evaluator.divisors.clear();
                let value = function(evaluator, term)?;
                let divisors = evaluator.divisors.iter().map(|divisor| &divisor.numer).chain([&value.denom]);
                let poles = divisors.flat_map(whole_roots).collect();
                Ok(Formula { value, poles, span: term.span.clone() })
            })
        };
        outcome = (0..period).map(class).collect();
        if !matches!(&outcome, Err(Flaw { cause: Cause::Fraction(Fault::NotRational) | Cause::FractionalExponent, .. }))
        {
            break;
        }
    }
    outcome
}

/// Those from 0 on. The zero polynomial has the root 0.
fn whole_roots(p: &Poly) -> Vec<Rational> {
    if p.degree() == 0 {
        return Vec::from_iter(p.is_zero().then_some(Rational::ZERO));
    }
    rational_roots(p).into_iter().filter(|root| root.is_integer() && !root.is_negative()).collect()
}

/// A pole counts even where it cancels, unless the fraction has ended before it. Tells a place up to which there is none.
fn refuse_poles(general: &General, cycle: &[Level<Formula>], count: Option<i64>) -> Result<i64, Flaw> {
    let period = Rational::from(cycle.len() as i64);
    let place = |class: i64, m: &Rational| m * &period + Rational::from(class);
    let classes = || cycle.iter().zip(0..);
    let formulas = classes().flat_map(|(level, class)| [(&level.a, class), (&level.b, class)]);
    let poles =
        formulas.flat_map(|(formula, class)| formula.poles.iter().map(move |m| (place(class, m), class, m, formula)));
    let first = poles.min_by(|left, right| left.0.cmp(&right.0));
    let Some((pole, class, m, formula)) = first.filter(|first| count.is_none_or(|count| first.0 < count.into())) else {
        return Ok(count.unwrap_or(i64::MAX));
    };
    let ends_before = |(level, class): (&Level<Formula>, i64)| {
        whole_roots(&level.a.value.numer).iter().any(|m| place(class, m) < pole)
    };
    if count.is_none() && classes().any(ends_before) {
        return Ok(i64::try_from(pole.numer()).unwrap_or(i64::MAX));
    }
    let first = general.at(class).1;
    let at = Rational::from(first) + m * Rational::from(general.at(class + cycle.len() as i64).1 - first);
    Err(flaw(Fault::Pole { index: general.index, at: at.to_string() }, &formula.span))
}

/// By the definitions of its functions, which share nothing with the formulas.
fn check(general: &General, place: i64, expected: &Level) -> Result<(), Flaw> {
    let (level, n) = general.at(place);
    for (term, expected) in [(&level.a, &expected.a), (&level.b, &expected.b)] {
        match Literal::new(&[(general.index, n.into())]).rational(term) {
            Ok(value) if value.as_ref().is_none_or(|value| value == expected) => (),
            Err(Undefined::Divisor(span) | Undefined::Infinite(span)) => {
                return Err(flaw(Fault::Pole { index: general.index, at: n.to_string() }, &span));
            }
            _ => return Err(Flaw::new(Cause::Mismatch, term.span.clone())),
        }
    }
    Ok(())
}
