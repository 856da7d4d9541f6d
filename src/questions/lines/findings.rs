//! All that is found about one line.

use super::approximations::{Approximation, Start, approximations};
use super::{column, diagonal, row};
use crate::algebra::exact::rational::Rational;
use crate::analysis::valuation::{exact_value, rounded_value};
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::form::Form;
use crate::export::report::Report;
use crate::export::table::Line;
use crate::limits::{HEAD_BITS, HEAD_TERMS};
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;

const LIMIT_DIGITS: usize = 20;
/// A start of more characters than this goes by the name x_0.
const WRITTEN_OUT: usize = 12;

#[derive(Default)]
pub struct Findings {
    /// What is said of its fraction, and the fields for that in JSON. It has no certainty if there is no fraction.
    pub statement: Option<(Report, serde_json::Value)>,
    /// `None` if the members are not worked out.
    pub limit: Option<Limit>,
    pub members: Vec<Approximation>,
}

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

/// The limit, the fraction, and then the members up to n = `count`.
pub async fn find(
    study: &SumStudy,
    line: Line,
    x: &Rational,
    count: usize,
    out: &RefCell<Findings>,
) -> Result<(), Obstacle> {
    let (lab, start) = (&study.lab, start_at(study, x)?);
    lab.proved_length(count).await?;
    let limit = match &start {
        Ok(start) => Some(limit(study, start.clone()).await?),
        Err(_) => None,
    };
    let (mut skipped, mut last) = (0, lab.length().map_or(count, |length| length.min(count)));
    let (report, data) = match (line, &limit) {
        (Line::Column(k), _) => {
            let found = column::of_sum(study, k, x).await?;
            (skipped, last) = found.as_ref().map_or((0, 0), |column| (column.skipped, count));
            column::statement(study, k, x, &found)
        }
        (Line::Row(n), Some(limit)) => row::statement(study, limit, n, last).await?,
        (Line::Diagonal, Some(limit)) => diagonal::statement(study, limit, last).await,
        (_, None) => {
            let data = json!({ "from": x.to_string(), "limit": null, "fraction": null, "diagonal": [] });
            (Report::new(start.clone().err(), Some(Certainty::Exact)), data)
        }
    };
    let statement = Some((Report { line: Some(line), ..report }, data));
    out.replace(Findings { statement, limit: limit.filter(|_| last > 0), members: Vec::new() });
    let Ok(start) = start else { return Ok(()) };
    approximations(lab, &start, |n| line.cell(n + skipped), last, |member| out.borrow_mut().members.push(member)).await
}

async fn limit(SumStudy { lab, sum, .. }: &SumStudy, start: Start) -> Result<Limit, Obstacle> {
    let digits = rounded_value(lab, sum, &start.x, LIMIT_DIGITS).await?;
    // The members do not need it, so a budget that runs out here does not hold them up.
    let form = exact_value(lab, sum, &start.x).await.ok().flatten();
    let x0 = if start.x.to_string().len() > WRITTEN_OUT { math!("x_0") } else { Math::from(&start.x) };
    let name = if sum.number.is_some() { math!("C") } else { math!("S({})", &x0) };
    Ok(Limit { start, name, x0, digits, form })
}
