//! The theorem of a pasted fraction: whether it converges, and the series that it equals.

use super::value::whole_ball;
use crate::algebra::exact::rational::Rational;
use crate::analysis::lab::Lab;
use crate::closed_form::quotients::narrowest;
use crate::export::report::Report;
use crate::fraction::series::Behind;
use crate::job::Job;
use crate::limits;
use crate::math::letters::Letters;
use crate::math::tree::Math;
use crate::naming::whole::Whole;
use crate::pace::pause;
use crate::questions::question::Arguments;
use crate::series::obstacle::Obstacle;
use crate::subject::FractionStudy;
use crate::write_up::fraction::Findings;
use crate::write_up::fraction_convergence::Verdict;
use std::cell::RefCell;
use std::rc::Rc;

/// With so many bits, constants outside the fraction are seen to leave it a real value.
const CHECKED_BITS: u32 = 32;

#[derive(Default)]
struct Found {
    progress: (usize, usize),
    report: Option<Report>,
}

pub fn start(study: Rc<FractionStudy>, _: Arguments) -> Job {
    Job::reporting(
        study,
        prove,
        |found: &Found| found.progress,
        |_, found| found.report.clone().unwrap_or_else(Report::pending),
    )
}

async fn prove(study: &FractionStudy, out: &RefCell<Found>) -> Result<(), Obstacle> {
    let FractionStudy { fraction, text, lab, .. } = study;
    if fraction.outer.is_some() && matches!(whole_ball(study, CHECKED_BITS).await, Err(Obstacle::NoValue)) {
        return Err(Obstacle::NoValue);
    }
    let letters = Letters::default();
    let verdict = Verdict::of(lab, &letters).await;
    let behind = study.series_telling(&|done, total| out.borrow_mut().progress = (done, total)).await;
    let form = closed_form(behind).await;
    pause().await;
    let findings = Findings { fraction, text, verdict, limit: lab.limit().await, behind, form };
    if findings.converges() == Some(false) {
        Whole::of_fraction(lab, fraction).inherits_divergence().await?;
    }
    let report = findings.report().await;
    out.replace(Found { progress: (1, 1), report: Some(report) });
    Ok(())
}

/// That of the series, if one is derived.
pub async fn closed_form(behind: &Behind) -> Option<Math> {
    let Behind::Series(identity) = behind else { return None };
    let (_, sum) = identity.reading.as_ref()?;
    let (lab, x) = (Lab::new(sum.tail.clone(), limits::PAGE_MEGABYTES), Rational::ZERO);
    Whole::new(&lab, sum, &x).exact().await.ok()?.map(narrowest)
}
