//! All that is found about one diagonal.

use super::approximations::{Approximation, Start, approximations};
use super::fraction::{Fraction, fraction};
use crate::analysis::valuation::{exact_value, rounded_value};
use crate::analysis::value::Value;
use crate::closed_form::form::Form;
use crate::proof::diagonal::Absence;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use std::cell::RefCell;

const LIMIT_DIGITS: usize = 20;

#[derive(Default)]
pub struct Diagonal {
    /// Its digits, and its closed form.
    pub limit: Option<(Value, Option<Form>)>,
    /// Once it has been sought.
    pub fraction: Option<Result<Fraction, Absence>>,
    pub rows: Vec<Approximation>,
}

/// The limit, the fraction, and then the rows up to n = `count`.
pub async fn diagonal(
    subject: &SumStudy,
    start: &Start,
    count: usize,
    out: &RefCell<Diagonal>,
) -> Result<(), Obstacle> {
    let SumStudy { lab, sum, .. } = subject;
    lab.proved_length(count).await?;
    let digits = rounded_value(lab, sum, &start.x, LIMIT_DIGITS).await?;
    if lab.series.pole(&start.x).is_some() {
        return Err(lab.series.singularity(&start.x));
    }
    // The rows need neither of these, so a budget that runs out here does not hold them up.
    let form = exact_value(lab, sum, &start.x).await.ok().flatten();
    let fraction = fraction(subject, start).await.unwrap_or(Err(Absence::TooLarge));
    out.replace(Diagonal { limit: Some((digits, form)), fraction: Some(fraction), rows: Vec::new() });
    approximations(lab, start, count, |row| out.borrow_mut().rows.push(row)).await
}
