//! What the parameters of a family must satisfy, as inequalities.

use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, Sparse};
use crate::math::letters::Letters;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::series::region::{Condition, Region};
use num_traits::Signed;

/// The conditions for the sum to converge.
pub fn inequalities(region: &Region, letters: &Letters) -> Vec<Math> {
    let size = |side: &Formula| {
        if side.as_rational().is_some() { letters.neat(side) } else { math!("abs({})", letters.neat(side)) }
    };
    let written = |condition: &Condition| match condition {
        Condition::Small(formula) => match sizes(formula) {
            [less, more] if less.as_rational().is_some() => math!("{} > {}", size(&more), size(&less)),
            [less, more] => math!("{} < {}", size(&less), size(&more)),
        },
        Condition::Positive(formula) => match sides(formula) {
            [less, more] if more.as_rational().is_some() => math!("{} < {}", letters.neat(&less), letters.neat(&more)),
            [less, more] => math!("{} > {}", letters.neat(&more), letters.neat(&less)),
        },
    };
    region.conditions.iter().map(written).collect()
}

/// |formula| < 1 as |P| < |Q|, with the constant on a side that has no letter, if there is one.
fn sizes(formula: &Formula) -> [Formula; 2] {
    let [above, below] = [formula.numer(), formula.denom()].map(|p| if p.is_negative() { -p } else { p.clone() });
    without_content([above, below])
}

/// formula > 0 as P < Q, with no minus sign that can be avoided.
fn sides(formula: &Formula) -> [Formula; 2] {
    let constant = formula.numer().terms().iter().find(|(powers, _)| powers.iter().all(|power| *power == 0));
    let constant = Sparse::constant(constant.map(|(_, c)| c.clone()).unwrap_or_default());
    let part = |p: &Sparse| p.map(|c| if c.is_positive() { c.clone() } else { 0.into() });
    let rest = formula.numer() - &constant;
    match [part(&-&rest), part(&rest)] {
        _ if formula.denom().as_integer().is_none() => [0.into(), formula.clone()],
        [less, more] if less.is_zero() => without_content([-&constant, more]),
        [less, more] if more.is_zero() => without_content([less, constant]),
        _ => [part(&-formula.numer()).into(), part(formula.numer()).into()],
    }
}

fn without_content(sides: [Sparse; 2]) -> [Formula; 2] {
    let content = match sides.each_ref().map(|p| p.as_integer().is_some()) {
        [false, true] => sides[0].content(),
        [true, false] => sides[1].content(),
        _ => 1.into(),
    };
    sides.map(|p| Formula::new(&p, &Sparse::constant(content.clone())))
}

/// “|z| < 1 and a > 1”, if there is any condition.
pub fn in_prose(region: &Region, letters: &Letters) -> Option<Sentence> {
    let each = inequalities(region, letters).into_iter().map(Sentence::from);
    (!region.conditions.is_empty()).then(|| Sentence::joined(each, " and "))
}

/// The inequalities, and that none of the `excluded` without an n is 0.
pub fn conditions(region: &Region, excluded: &[Formula], letters: &Letters) -> Vec<String> {
    let needed = excluded.iter().filter(|p| !p.has(N) && !region.avoids_zeros(p));
    let not_zero = needed.map(|p| math!("{} ≠ 0", letters.expanded(p)));
    inequalities(region, letters).into_iter().chain(not_zero).map(|condition| condition.plain()).collect()
}

/// A sentence to follow a finding about a family, with a space in front; or nothing.
pub fn proviso(region: &Region, letters: &Letters) -> Sentence {
    in_prose(region, letters)
        .map(|region| say!(" This is for {}, where the sum converges unless a term has the denominator 0.", region))
        .into()
}
