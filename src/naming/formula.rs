//! The sum as a formula in x and the parameters.

use super::whole::Whole;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, X};
use crate::closed_form::hypergeometric::{Reduction, Writer};
use crate::math::letters::Letters;
use crate::math::tree::{Head, Math};
use crate::series::terms::{Position, Terms};

const CHECKED_BITS: u32 = 96;

/// Of the sum without any constants outside. `symbols` are its letters in order, with their values in `whole`, at which
/// the formula is checked.
pub async fn general_formula(
    terms: &Terms,
    symbols: &[(char, Rational)],
    x: &Rational,
    whole: &Whole<'_>,
) -> Option<Math> {
    let letters = Letters(symbols.iter().map(|(letter, _)| *letter).collect());
    let values = (FIRST_PARAMETER..).zip(symbols).map(|(place, (_, value))| (place, value.clone()));
    let writer = Writer { letters, values: values.chain([(X, x.clone())]).collect() };
    let (start, head, weight) = match &terms.number {
        Some(Position { x, head, weight }) => (x.into(), head.clone(), weight.clone()),
        None => (Formula::letter(X), terms.offset.clone(), 1.into()),
    };
    let [ratio, factor] = [&terms.eps, &terms.summand].map(|formula| terms.along(formula, start.clone()));
    let formula = Reduction::new(&ratio, &factor, &writer).await?.value(&head, &weight, &writer);
    let value = &mut |part: &Math| {
        symbols.iter().find(|(letter, _)| part.head == Head::Letter(*letter)).map(|(_, value)| value.into())
    };
    let member = formula.replaced(value).at(&x.into());
    whole.within().agrees_with(&member, CHECKED_BITS).await.then_some(formula)
}
