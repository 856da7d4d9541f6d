//! The value of a whole sum: its certified digits, and its closed form.

use super::lab::Lab;
use super::precision::{patience, raised};
use super::value::Value;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::decimal::bits_for;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::closed_form::form::Form;
use crate::limits;
use crate::series::Detour;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;

/// Without any constants that stand outside it.
pub async fn rounded_value(lab: &Lab, sum: &Sum, x: &Rational, digits: usize) -> Result<Value, Obstacle> {
    let (point, addend, factor) = sum.in_terms_of_tail(x);
    if let Some(tail) = lab.rational_sum(&point, 0).await?.filter(|_| sum.others.is_empty()) {
        return Ok(Value::of_rational(&(addend + factor * tail), digits));
    }
    let patience = patience(&lab.series, &point, addend.bits() as f64);
    rounded(digits, patience, async |precision| enclosure(lab, sum, x, precision).await).await
}

/// The precision rises until every digit is known, or until so many more bits leave the value too near 0 to tell.
pub async fn rounded(
    digits: usize,
    patience: f64,
    enclose: impl AsyncFn(u32) -> Result<Ball, Obstacle>,
) -> Result<Value, Obstacle> {
    let wanted = f64::from(bits_for(digits) + 16);
    let mut precision = wanted as u32 + 80;
    loop {
        let value = enclose(precision).await?;
        if Value::of_ball(&value, digits).is_some() || f64::from(precision) > wanted + patience {
            return Ok(Value::best_of_ball(&value, digits));
        }
        precision = raised(precision, wanted, 0, 0)?;
    }
}

pub async fn enclosure(lab: &Lab, sum: &Sum, x: &Rational, precision: u32) -> Result<Ball, Obstacle> {
    let mut value = of_one_class(lab, sum, x, precision).await?;
    for (_, other) in &sum.others {
        let lab = Lab::new(other.tail.clone(), limits::PAGE_MEGABYTES);
        value = value.plus(&of_one_class(&lab, other, x, precision).await?);
    }
    Ok(value)
}

/// Of the sum without its `others`.
async fn of_one_class(lab: &Lab, sum: &Sum, x: &Rational, precision: u32) -> Result<Ball, Obstacle> {
    let (point, addend, factor) = sum.in_terms_of_tail(x);
    let [addend, factor] = [&addend, &factor].map(|r| Ball::enclosing(r, precision));
    Ok(lab.sum(&point, precision).await?.times(&factor).plus(&addend))
}

/// `None` if no closed form is found.
pub async fn exact_value(lab: &Lab, sum: &Sum, x: &Rational) -> Result<Option<Form>, Obstacle> {
    if !sum.others.is_empty() {
        return Ok(None);
    }
    let (point, addend, factor) = sum.in_terms_of_tail(x);
    let tail = match lab.rational_sum(&point, 0).await? {
        Some(tail) => Some(Form::rational(tail)),
        None => {
            let Detour { point, addend, factor } = lab.series.detour(&point)?;
            lab.closed_form(&point).await.map(|form| linear(form, &factor, addend))
        }
    };
    Ok(tail.map(|tail| linear(tail, &factor, addend)))
}

fn linear(form: Form, factor: &Rational, addend: Rational) -> Form {
    [form.times(factor), Form::rational(addend)].into_iter().sum()
}
