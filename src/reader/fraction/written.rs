//! A fraction as a formula with its general term, which reads back as the same fraction.

use super::draft::{Draft, General, each};
use super::levels::Levels;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::math::link::Link;
use crate::math::polynomial::quotient;
use crate::math::tree::{Head, Math, Operator, Rule};
use crate::reader::pattern::build::numeral;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::print::formula;
use crate::series::continued_fraction::Level;

/// More levels than this stand side by side.
const MOST_NESTED: usize = 4;

/// A general term that was typed is shown as it was, and one that was put together from its formulas.
pub fn written(draft: &Draft, levels: &Levels) -> Math {
    let operator = draft.general.as_ref().map(|general| {
        if !general.counts_levels {
            return typed(general);
        }
        let in_index = |term: &Quotient| {
            let Quotient { numer, denom } = term.compose(&Poly::x_plus(&(-1).into()));
            quotient(&numer, &denom).at(&general.index.into())
        };
        let cycle = levels.cycle.iter().map(|level| each(level, in_index)).collect();
        block(cycle).under(Operator::Fraction, general.index, 1, '∞')
    });
    let early = levels.early.iter().map(|level| each(level, |term| term.into())).collect();
    with_start((&levels.b0).into(), early, operator.map(|operator| Math::from(&levels.factor).times(operator)))
}

/// As text with its letters, if it has one general level, which is rational.
pub fn with_letters(draft: &Draft) -> Option<String> {
    let general = draft.general.as_ref()?;
    let [level] = &general.cycle[..] else { return None };
    let is_other = |part: &&Expression| match &part.node {
        Node::Power(base, exponent) => exponent.has(general.index) && numeral(base) != Some((-1).into()),
        node => matches!(node, Node::Call(..)),
    };
    let early = draft.early.iter().map(|level| each(level, formula)).collect();
    let whole = with_start(formula(&draft.b0), early, Some(typed(general)));
    (![level.a.all(), level.b.all()].concat().iter().any(is_other)).then(|| whole.plain())
}

fn typed(general: &General) -> Math {
    let cycle = general.cycle.iter().map(|level| each(level, formula)).collect();
    block(cycle).under(Operator::Fraction, general.index, general.first, general.last.map_or('∞'.into(), Math::from))
}

/// Several levels under one K stand in brackets, with lowered signs.
fn block(mut cycle: Vec<Level<Math>>) -> Math {
    if cycle.len() > 1 {
        return Math::new(Head::Application, [Math::blank(), side_by_side(cycle, None)]);
    }
    let Level { a, b } = cycle.remove(0);
    Math::level(Rule::Nested, a, b)
}

fn side_by_side(levels: Vec<Level<Math>>, tail: Option<Math>) -> Math {
    Math::list(Link::LoweredPlus, levels.into_iter().map(|Level { a, b }| Math::level(Rule::Flat, a, b)).chain(tail))
}

fn with_start(b0: Math, early: Vec<Level<Math>>, tail: Option<Math>) -> Math {
    if early.len() == 1 && tail.is_none() {
        // Without its K a single level is a mere quotient.
        return Math::sum([b0, block(early).under(Operator::Fraction, 'n', 1, 1)]);
    }
    if early.len() > MOST_NESTED || tail.is_none() {
        return Math::sum([b0, side_by_side(early, tail)]);
    }
    let nested = early.into_iter().rfold(tail.unwrap_or(0.into()), |tail, Level { a, b }| {
        let (is_negative, size) = a.into_sign_and_size();
        Math::level(Rule::Nested, size, Math::sum([b, tail])).negated_if(is_negative)
    });
    Math::sum([b0, nested])
}
