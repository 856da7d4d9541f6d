//! All that is found about one line.

use super::approximations::{Approximation, approximations};
use super::limit::{Limit, limit, start_at};
use super::{column, diagonal, row};
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::Certainty;
use crate::export::report::Report;
use crate::export::table::Line;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;

#[derive(Default)]
pub struct Findings {
    /// What is said of its fraction, and the fields for that in JSON. It has no certainty if there is no fraction.
    pub statement: Option<(Report, serde_json::Value)>,
    /// `None` if the members are not worked out.
    pub limit: Option<Limit>,
    pub members: Vec<Approximation>,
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
