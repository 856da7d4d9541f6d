//! A fraction taken apart into its levels, which still have their letters.

use super::fault::Fault;
use crate::algebra::exact::rational::Rational;
use crate::math::sentence::Sentence;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::meaning::literal::Literal;
use crate::reader::pattern::build::{numeral, product};
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node};
use crate::series::continued_fraction::Level;
use num_traits::ToPrimitive;

/// The largest bound or subscript.
const LARGEST_INDEX: i64 = 1_000_000_000;

#[derive(Clone)]
pub struct Draft {
    pub b0: Expression,
    pub early: Vec<Level<Expression>>,
    pub general: Option<General>,
    pub remark: Option<Sentence>,
}

/// The levels after the early ones. They take their formulas from the cycle in turn.
#[derive(Clone)]
pub struct General {
    /// Of the first numerator alone.
    pub factor: Expression,
    pub index: char,
    pub first: i64,
    pub last: Option<i64>,
    pub cycle: Vec<Level<Expression>>,
    /// Whether the index goes up at each level, and not once a cycle. Such formulas were put together, not typed.
    pub counts_levels: bool,
}

/// What is written of a fraction that may have dots.
#[derive(Clone)]
pub enum Item {
    Level(Level<Expression>),
    /// Its denominator is left to the dots.
    Numerator(Expression),
    /// With whether a minus stands before them.
    Dots(Span, bool),
}

pub fn flaw(fault: Fault, span: &Span) -> Flaw {
    Flaw::new(Cause::Fraction(fault), span.clone())
}

/// A bound or a subscript.
pub fn whole_number(expression: &Expression) -> Option<i64> {
    let value = Literal::new(&[]).rational(expression).ok()?.filter(Rational::is_integer)?;
    value.numer().to_i64().filter(|value| (-LARGEST_INDEX..=LARGEST_INDEX).contains(value))
}

pub fn each<T, U>(level: &Level<T>, change: impl Fn(&T) -> U) -> Level<U> {
    Level { a: change(&level.a), b: change(&level.b) }
}

pub fn try_each<T, U>(level: &Level<T>, mut change: impl FnMut(&T) -> Result<U, Flaw>) -> Result<Level<U>, Flaw> {
    Ok(Level { a: change(&level.a)?, b: change(&level.b)? })
}

/// One that none of these has, to serve as an index.
pub fn free_index<'a>(taken: impl Iterator<Item = &'a Expression> + Clone) -> char {
    "nkjm".chars().find(|letter| !taken.clone().any(|term| term.has(*letter))).unwrap_or('ν')
}

impl General {
    pub fn new(index: char, first: i64, cycle: Vec<Level<Expression>>) -> Self {
        Self { factor: Expression::number(1, &cycle[0].a.span), index, first, last: None, cycle, counts_levels: false }
    }

    /// The formulas and the index of the level at this place, of which the first is 0.
    pub fn at(&self, place: i64) -> (&Level<Expression>, i64) {
        let length = self.cycle.len() as i64;
        let steps = if self.counts_levels { place } else { place.div_euclid(length) };
        (&self.cycle[place.rem_euclid(length) as usize], self.first + steps)
    }
}

impl Draft {
    pub fn finite(b0: Expression, early: Vec<Level<Expression>>) -> Self {
        Self { b0, early, general: None, remark: None }
    }

    pub fn of_general(general: General) -> Self {
        let b0 = Expression::number(0, &general.factor.span);
        Self { general: Some(general), ..Self::finite(b0, Vec::new()) }
    }

    /// With factor · inner added to the last denominator, or to b_0 if there is none. This one has no general term.
    pub fn continued(mut self, factor: Expression, mut inner: Self) -> Self {
        let scaled = |term: &Expression| product(vec![factor.clone(), term.clone()]);
        if numeral(&inner.b0).is_none_or(|b0| !b0.is_zero()) {
            let last = self.early.last_mut().map_or(&mut self.b0, |level| &mut level.b);
            *last = Expression::joined(vec![last.clone(), scaled(&inner.b0)], Node::Sum);
        }
        match (inner.early.first_mut(), &mut inner.general) {
            (Some(level), _) => level.a = scaled(&level.a),
            (None, Some(general)) => general.factor = scaled(&general.factor),
            (None, None) => (),
        }
        self.early.append(&mut inner.early);
        Self { general: inner.general, remark: inner.remark, ..self }
    }

    /// Those in which the index has no place.
    pub fn constants(&self) -> impl Iterator<Item = &Expression> + Clone {
        let early = self.early.iter().flat_map(|level| [&level.a, &level.b]);
        std::iter::once(&self.b0).chain(early).chain(self.general.iter().map(|general| &general.factor))
    }

    /// With each term changed.
    pub fn mapped(&self, change: &dyn Fn(&Expression) -> Result<Expression, Flaw>) -> Result<Self, Flaw> {
        let levels =
            |levels: &[Level<Expression>]| levels.iter().map(|level| try_each(level, change)).collect::<Result<_, _>>();
        let general = |general: &General| {
            Ok(General { factor: change(&general.factor)?, cycle: levels(&general.cycle)?, ..*general })
        };
        let general = self.general.as_ref().map(general).transpose()?;
        Ok(Self { b0: change(&self.b0)?, early: levels(&self.early)?, general, remark: self.remark.clone() })
    }
}
