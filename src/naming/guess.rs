//! A name for a number from its digits: an integer relation that half of them give, and the other half confirm.

use super::bases::{Shape, searches};
use super::whole::{Whole, agreeing_bits, value_of};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::approximate::relation::relation;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::closed_form::evaluate::Encloser;
use crate::closed_form::form::Surd;
use crate::closed_form::normal::normal_form;
use crate::closed_form::quotients::narrowest;
use crate::limits;
use crate::math::template::math;
use crate::math::tree::Math;
use crate::series::obstacle::Obstacle;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::cell::Cell;
use std::f64::consts::LOG10_2;

/// The largest number under a square root, and the most that a bit of the enclosure may cost.
const LARGEST_RADICAND: u32 = 10_000_000;
const MOST_COST: f64 = 150.0;

pub struct Guess {
    pub formula: Math,
    /// In which it agrees with the value.
    pub digits: usize,
}

pub enum Search {
    Found(Guess),
    Empty,
    /// A guess could not be confirmed within the limits, so none was looked for.
    NotMade,
}

/// It agrees with the value to at least `digits` digits.
pub async fn search(whole: &Whole<'_>, digits: usize) -> Search {
    let bits = (2.0 * (f64::from(limits::SEARCH_BITS) + whole.misleading_bits())).max(bits_for(digits + 10).into());
    if bits > limits::CONFIRMING_BITS.into() || whole.cost_of_a_bit() > MOST_COST {
        return Search::NotMade;
    }
    // The enclosure of a slow fraction may be past its budget.
    let is_cut_short = Cell::new(false);
    let of = async |whole: &Whole<'_>| {
        let ball = async |bits: u32| {
            let ball = whole.ball(bits).await;
            is_cut_short.set(is_cut_short.get() || matches!(ball, Err(Obstacle::Fraction(_))));
            ball.ok()
        };
        let value = ball(limits::SEARCH_BITS).await?;
        let is_confirmed = async |formula: &Math| {
            (!whole.is_fraction() || ball(bits as u32 + 8).await.is_some())
                && whole.agrees_with(formula, bits as u32).await
        };
        match name_of(&value, &is_confirmed).await {
            None if whole.is_fraction() => by_reciprocal(&value, &is_confirmed).await,
            found => found,
        }
    };
    let mut formula = if shows_its_sum(whole).await { of(whole).await } else { None };
    if formula.is_none()
        && whole.outer.is_some()
        && let Some(within) = of(&whole.within()).await
    {
        formula = whole.around(within).await;
    }
    match formula {
        Some(formula) => Search::Found(Guess { formula, digits: (bits * LOG10_2) as usize }),
        None if is_cut_short.get() => Search::NotMade,
        None => Search::Empty,
    }
}

/// A fraction is often the reciprocal of a combination of several constants.
async fn by_reciprocal(value: &Ball, is_confirmed: impl AsyncFn(&Math) -> bool) -> Option<Math> {
    let inverted = |formula: &Math| narrowest(Math::from(1).over(formula));
    let rows = searches().filter(|(shape, constants)| *shape == Shape::Linear && constants.len() > 1).collect();
    let found =
        among(rows, &value.integer(1).over(value)?, async |formula| is_confirmed(&inverted(formula)).await).await;
    found.as_ref().map(inverted)
}

/// Whether the constants outside leave the sum in sight, as 1 + e^−1000 Σ does not.
async fn shows_its_sum(whole: &Whole<'_>) -> bool {
    let Some(outer) = &whole.outer else { return true };
    let Ok(sum) = whole.within().ball(limits::SEARCH_BITS).await else { return false };
    let nearby = sum.plus(&sum.clone().doubled(-64));
    match (Encloser::with_sum(sum).ball(outer).await, Encloser::with_sum(nearby).ball(outer).await) {
        (Ok(value), Ok(other)) => agreeing_bits(&value, &other).is_none(),
        _ => false,
    }
}

/// The first formula that fits the ball, and is confirmed.
pub async fn name_of(value: &Ball, is_confirmed: impl AsyncFn(&Math) -> bool) -> Option<Math> {
    if !value.excludes_zero() {
        let zero = Math::from(0);
        return is_confirmed(&zero).await.then_some(zero);
    }
    among(searches().collect(), value, is_confirmed).await
}

async fn among(
    searches: Vec<(Shape, Vec<Math>)>,
    value: &Ball,
    is_confirmed: impl AsyncFn(&Math) -> bool,
) -> Option<Math> {
    let mut encloser = Encloser::new(limits::SEARCH_BITS + 32);
    for (shape, constants) in searches {
        let mut balls = vec![value.integer(1)];
        for constant in &constants {
            balls.push(encloser.ball(constant).await.expect("each constant of the table is real"));
        }
        let numbers = match shape {
            Shape::Linear => [balls, vec![value.clone()]].concat(),
            Shape::Multiple => vec![balls[1].pow(2), value.pow(2)],
            Shape::Moebius => vec![balls[0].clone(), balls[1].clone(), value.clone(), value.times(&balls[1])],
            Shape::Quadratic => vec![balls[0].clone(), value.clone(), value.pow(2)],
        };
        let Some(found) = relation(&numbers, limits::SEARCH_BITS).await else { continue };
        for formula in solutions(shape, &constants, &found) {
            let near = value_of(&formula, 64).await.is_ok_and(|near| agreeing_bits(value, &near).is_some());
            if near && is_confirmed(&formula).await {
                return Some(formula);
            }
        }
    }
    None
}

/// The values that satisfy the relation.
fn solutions(shape: Shape, constants: &[Math], relation: &[BigInt]) -> Vec<Math> {
    let tidy = |math: Math| normal_form(&math).map(|form| form.formula());
    let roots = |square: Rational| {
        let is_small = square > Rational::ZERO && Surd::sqrt(&square).root <= LARGEST_RADICAND.into();
        let root = is_small.then(|| math!("sqrt({})", &square));
        root.into_iter().flat_map(|root| [root.clone(), -root])
    };
    match (shape, relation) {
        (_, [.., last]) if last.is_zero() => Vec::new(),
        (Shape::Linear, [first, multiples @ .., last]) => {
            let terms =
                multiples.iter().zip(constants).map(|(multiple, constant)| Math::from(multiple).times(constant));
            tidy(Math::sum(terms.chain([first.into()])).over(&-last)).into_iter().collect()
        }
        (Shape::Multiple, [a, b]) => {
            roots(Rational::new(-a, b.clone())).filter_map(|root| tidy(root.times(&constants[0]))).collect()
        }
        (Shape::Moebius, [a, b, c, d]) => {
            let side = |constant: &BigInt, multiple: &BigInt, sign: BigInt| {
                tidy(math!("{} {} + {}", &(multiple * &sign), &constants[0], &(constant * &sign)))
            };
            side(a, b, -d.signum())
                .zip(side(c, d, d.signum()))
                .map(|(above, below)| above.over(below))
                .into_iter()
                .collect()
        }
        (Shape::Quadratic, [c, b, a]) => {
            let centre = Rational::new(-b, a * 2);
            let square = centre.pow(2) - Rational::new(c.clone(), a.clone());
            roots(square).filter_map(|root| tidy(math!("{} + {}", &centre, root))).collect()
        }
        _ => Vec::new(),
    }
}
