//! Where the table starts, and what its lines tend to.

use super::approximations::Start;
use crate::algebra::exact::rational::Rational;
use crate::analysis::valuation::{exact_value, rounded_value};
use crate::analysis::value::Value;
use crate::closed_form::form::Form;
use crate::limits::{HEAD_BITS, HEAD_TERMS};
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;

const LIMIT_DIGITS: usize = 20;
/// A start of more characters than this goes by the name x_0.
const WRITTEN_OUT: usize = 12;

/// What the lines from one start tend to.
pub struct Limit {
    pub start: Start,
    pub name: Math,
    /// The start, or a name for it.
    pub x0: Math,
    pub digits: Value,
    pub form: Option<Form>,
}

/// The start, or else why the table cannot be worked out. It fails where a term has a pole.
pub fn start_at(study: &SumStudy, x: &Rational) -> Result<Result<Start, Sentence>, Obstacle> {
    study.lab.series.require_regular(x)?;
    if !study.sum.others.is_empty() {
        return Ok(Err(say!(
            "This sum is split into classes with a ratio each, so no one table tends to it. Paste one class by itself."
        )));
    }
    Ok(Start::new(&study.sum, x.clone()).ok_or_else(|| {
        say!(
            "This start is too late. The terms before it are added up exactly, and the limit is {} terms, with a sum of {} bits.",
            HEAD_TERMS,
            HEAD_BITS
        )
    }))
}

pub async fn limit(SumStudy { lab, sum, .. }: &SumStudy, start: Start) -> Result<Limit, Obstacle> {
    let digits = rounded_value(lab, sum, &start.x, LIMIT_DIGITS).await?;
    // The members do not need it, so a budget that runs out here does not hold them up.
    let form = exact_value(lab, sum, &start.x).await.ok().flatten();
    let x0 = if start.x.to_string().len() > WRITTEN_OUT { math!("x_0") } else { Math::from(&start.x) };
    let name = if sum.number.is_some() { math!("C") } else { math!("S({})", &x0) };
    Ok(Limit { start, name, x0, digits, form })
}
