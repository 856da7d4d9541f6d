//! The value of a pasted fraction, with any constants outside it, to certified digits.

use crate::algebra::approximate::ball::Ball;
use crate::analysis::valuation::rounded;
use crate::analysis::value::{Certainty, Value};
use crate::closed_form::evaluate::Encloser;
use crate::export::json::{fraction_header, joined};
use crate::export::report::{Block, Report};
use crate::fraction::exact::Exact;
use crate::fraction::lab::Limit;
use crate::job::Job;
use crate::math::letters::Letters;
use crate::naming::whole::accurate;
use crate::questions::question::Arguments;
use crate::questions::value::certified;
use crate::series::obstacle::Obstacle;
use crate::subject::FractionStudy;
use crate::write_up::fraction_convergence::Verdict;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

/// The bits beyond those of the digits, after which a value that lies between two roundings gets fewer digits.
const PATIENCE: f64 = 256.0;

pub fn start(study: Rc<FractionStudy>, Arguments { counts, .. }: Arguments) -> Job {
    Job::reporting(
        study,
        async move |study, out: &RefCell<Option<Report>>| {
            out.replace(Some(report(study, counts[0]).await?));
            Ok(())
        },
        |report| (report.is_some().into(), 1),
        |_, report| report.clone().unwrap_or_else(Report::pending),
    )
}

/// Of all that was pasted, with so many leading bits known unless it is too near 0.
pub async fn whole_ball(FractionStudy { lab, fraction, .. }: &FractionStudy, bits: u32) -> Result<Ball, Obstacle> {
    let Some(outer) = &fraction.outer else { return lab.enclosure(bits).await };
    accurate(bits, async |precision| Encloser::with_sum(lab.enclosure(precision).await?).ball(outer).await).await
}

/// Of all that was pasted.
pub async fn all_digits(study: &FractionStudy, digits: usize) -> Result<Value, Obstacle> {
    match (study.lab.limit().await, &study.fraction.outer) {
        (Ok(Limit::Exact(Exact { value: Some(value), .. })), None) => Ok(Value::of_rational(value, digits)),
        _ => rounded(digits, PATIENCE, async |bits| whole_ball(study, bits).await).await,
    }
}

async fn report(study: &FractionStudy, digits: usize) -> Result<Report, Obstacle> {
    let (header, letters) = (fraction_header(&study.text), Letters::default());
    let verdict = Verdict::of(&study.lab, &letters).await;
    let fields = |value: Option<String>| joined(json!({ "value": value }), verdict.fields());
    if verdict.converges() == Some(false) {
        return Ok(Report::new(verdict.statement(), verdict.certainty()).with_header(header, fields(None)));
    }
    let value = all_digits(study, digits).await?;
    Ok(Report::new("The digits come from an enclosure.", Some(Certainty::Certified))
        .with_blocks([Block::Claims(Some(study.text.whole.clone()), vec![certified(&value)])])
        .with_header(header, fields(value.text())))
}
