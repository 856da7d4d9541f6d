//! The name of a pasted continued fraction. Its derived form is that of the series that it is proved to equal.

use super::findings::{Findings, search_beside};
use super::judgement::judged;
use super::report::{Named, named};
use crate::export::json::{fraction_header, joined};
use crate::export::report::{Block, Report};
use crate::fraction::series::Behind;
use crate::math::letters::Letters;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::naming::whole::Whole;
use crate::questions::fraction::theorem::closed_form;
use crate::questions::value::all_digits;
use crate::reader::fraction::sides::other_sides;
use crate::series::obstacle::Obstacle;
use crate::series::sum::values_of;
use crate::subject::FractionStudy;
use crate::write_up::fraction_convergence::Verdict;
use std::cell::RefCell;

pub const STAGES: usize = 3;
/// A derived form must agree with the enclosure of the fraction to so many bits.
const CHECKED_BITS: u32 = 96;

#[derive(Default)]
pub struct FractionFindings {
    pub name: Findings,
    /// Whether it converges, as a report with its fields in JSON.
    convergence: Option<(Report, serde_json::Value)>,
    has_value: bool,
    /// Whether the fraction alone was found to be rational, with no search for a series.
    is_rational: bool,
}

pub async fn find(study: &FractionStudy, digits: usize, out: &RefCell<FractionFindings>) -> Result<(), Obstacle> {
    let (whole, letters) = (Whole::of_fraction(&study.lab, &study.fraction), Letters::default());
    let verdict = Verdict::of(&study.lab, &letters).await;
    let has_value = verdict.converges() != Some(false);
    if !has_value {
        whole.inherits_divergence().await?;
    }
    let rounded = if has_value { Some(all_digits(&whole, digits).await?) } else { None };
    let convergence = Some((Report::new(verdict.statement(), verdict.certainty()), verdict.fields()));
    out.replace(FractionFindings {
        name: Findings { rounded, ..Findings::default() },
        convergence,
        has_value,
        is_rational: false,
    });
    let finished = |record: &mut dyn FnMut(&mut Findings)| {
        record(&mut out.borrow_mut().name);
        out.borrow_mut().name.stages_done += 1;
    };

    let rational = if has_value { whole.exact().await? } else { None };
    out.borrow_mut().is_rational = rational.is_some();
    let exact = if has_value && rational.is_none() { by_series(study, &whole).await } else { rational };
    finished(&mut |findings| findings.exact = exact.clone());
    let parameters = &study.fraction.parameters;
    let sides = other_sides(&study.fraction, &values_of(parameters));
    let mut judgement = judged(&whole, &sides, parameters, None, exact.as_ref(), digits).await;
    finished(&mut |findings| findings.judgement = std::mem::take(&mut judgement));
    let mut found = if has_value { search_beside(&whole, exact.as_ref(), digits).await } else { None };
    finished(&mut |findings| findings.search = found.take());
    Ok(())
}

/// The verdict on its other sides, with no digits and no guess.
#[cfg(feature = "cli")]
pub async fn judgement(study: &FractionStudy) -> super::judgement::Judgement {
    let (whole, parameters) = (Whole::of_fraction(&study.lab, &study.fraction), &study.fraction.parameters);
    let sides = other_sides(&study.fraction, &values_of(parameters));
    let exact = match whole.exact().await {
        _ if sides.all.is_empty() => None,
        Ok(None) => by_series(study, &whole).await,
        rational => rational.ok().flatten(),
    };
    judged(&whole, &sides, parameters, None, exact.as_ref(), crate::naming::verdict::DIGITS).await
}

async fn by_series(study: &FractionStudy, whole: &Whole<'_>) -> Option<Math> {
    let form = match study.series().await {
        Behind::Minimal { value, .. } => whole.around(value.as_ref()?.into()).await?,
        behind => closed_form(behind).await?,
    };
    whole.agrees_with(&form, CHECKED_BITS).await.then_some(form)
}

pub fn report(study: &FractionStudy, findings: &FractionFindings) -> Report {
    let FractionFindings { name, convergence, has_value, is_rational } = findings;
    let Some((convergence, fields)) = convergence else { return Report::pending() };
    let origin = match &name.exact {
        None => "No closed form was derived.",
        Some(_) if *is_rational => "The fraction is rational, and was found in exact arithmetic.",
        Some(_) => "The closed form comes from the theorem about the fraction, and was checked against the value.",
    };
    let Named { report, fields: of_name } = named(name, Some(study.text.whole.clone()), origin);
    let report = if *has_value {
        report.with_blocks([Block::Prose(convergence.labelled_finding())])
    } else {
        Report { finding: convergence.finding.clone(), certainty: convergence.certainty, ..report }
            .with_summary(say!("The fraction has no finite value."), convergence.certainty)
    };
    let remarks = study.text.remarks.iter().map(|remark| Block::Terminal(format!("\n{remark}")));
    report.with_blocks(remarks).with_header(fraction_header(&study.text), joined(of_name, fields.clone()))
}
