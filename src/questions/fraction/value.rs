//! The value of a pasted fraction, with any constants outside it, to certified digits.

use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::{Certainty, Value};
use crate::export::json::{fraction_header, joined};
use crate::export::report::{Block, Report};
use crate::fraction::exact::Exact;
use crate::fraction::lab::Limit;
use crate::job::Job;
use crate::math::letters::Letters;
use crate::naming::whole::Whole;
use crate::questions::question::Arguments;
use crate::questions::value::{all_digits, certified, exact};
use crate::series::obstacle::Obstacle;
use crate::subject::FractionStudy;
use crate::write_up::fraction_convergence::Verdict;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

/// An exact value is shown beside its digits if it has at most so many bits.
const SHOWN_BITS: u64 = 400;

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
    Whole::of_fraction(lab, fraction).ball(bits).await
}

/// Of all that was pasted, if it is known to be rational.
async fn rational(FractionStudy { lab, fraction, .. }: &FractionStudy) -> Option<&Rational> {
    match lab.limit().await {
        Ok(Limit::Exact(Exact { value, .. })) if fraction.outer.is_none() => value.as_ref(),
        _ => None,
    }
}

async fn report(study: &FractionStudy, digits: usize) -> Result<Report, Obstacle> {
    let (header, letters) = (fraction_header(&study.text), Letters::default());
    let verdict = Verdict::of(&study.lab, &letters).await;
    let fields = |value: Option<String>| joined(json!({ "value": value }), verdict.fields());
    if verdict.converges() == Some(false) {
        Whole::of_fraction(&study.lab, &study.fraction).inherits_divergence().await?;
        return Ok(Report::new(verdict.statement(), verdict.certainty()).with_header(header, fields(None)));
    }
    let value = all_digits(&Whole::of_fraction(&study.lab, &study.fraction), digits).await?;
    let form = rational(study).await.filter(|value| value.bits() <= SHOWN_BITS).map(|value| exact(value.into()));
    let finding = match value {
        Value::Below { .. } => "The value cannot be told from 0. The bound comes from an enclosure.",
        _ => "The digits come from an enclosure.",
    };
    Ok(Report::new(finding, Some(Certainty::Certified))
        .with_blocks([Block::Claims(
            Some(study.text.whole.clone()),
            form.into_iter().chain([certified(&value)]).collect(),
        )])
        .with_header(header, fields(value.text())))
}
