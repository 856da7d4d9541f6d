//! A column of a sum, or of a family.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::algebra::polynomial::poly::Poly;
use crate::export::report::Report;
use crate::job::Job;
use crate::math::tree::Math;
use crate::naming::whole::Whole;
use crate::pace::pause;
use crate::proof::column::{Absence, Column, Convergent};
use crate::proof::family::SymbolicTerms;
use crate::questions::question::Arguments;
use crate::series::Series;
use crate::series::family::Family;
use crate::series::obstacle::Obstacle;
use crate::series::terms::Terms;
use crate::subject::{FamilyStudy, SumStudy};
use crate::write_up::column::write_up;
use crate::write_up::topic::Topic;
use crate::write_up::variable::stated_in;
use serde_json::Value;
use std::cell::RefCell;
use std::rc::Rc;

type Found = Result<Column, Absence>;

pub fn start(study: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    reporting(study, async move |study: &SumStudy| of_study(study, counts[0], &x).await)
}

/// Column 1; or Euler's fraction, which is column 0, where that of column 1 would fill more than a few lines.
pub fn start_readable(study: Rc<SumStudy>, Arguments { x, .. }: Arguments) -> Job {
    const MOST_POINTS: f64 = 900.0;
    reporting(study, async move |study: &SumStudy| {
        let report = of_study(study, 1, &x).await?;
        let width = report.headline.as_ref().map(|headline| headline.formulas.iter().map(Math::width).sum::<f64>());
        if width.is_some_and(|width| width <= MOST_POINTS) { Ok(report) } else { of_study(study, 0, &x).await }
    })
}

async fn of_study(study: &SumStudy, k: usize, x: &Rational) -> Result<Report, Obstacle> {
    let (report, data) = statement(study, k, x, &of_sum(study, k, x).await?);
    Ok(stated_in(study.text.variable, report).with_data(&study.text, data))
}

pub fn start_for_family(study: Rc<FamilyStudy>, Arguments { counts, x }: Arguments) -> Job {
    reporting(study, async move |study: &FamilyStudy| {
        let Ok(family) = study.family() else { return Ok(Report::pending()) };
        let topic = Topic::of_family(family);
        let (report, data) = write_up(&topic, counts[0], &x, &of_family(family, counts[0], &x).await?);
        Ok(topic.with_data(stated_in(topic.variable, report), data))
    })
}

fn reporting<Study: 'static>(
    study: Rc<Study>,
    work: impl AsyncFnOnce(&Study) -> Result<Report, Obstacle> + 'static,
) -> Job {
    Job::reporting(
        study,
        async move |study, out: &RefCell<Option<Report>>| work(study).await.map(|report| _ = out.replace(Some(report))),
        |report| (report.is_some().into(), 1),
        |_, report| report.clone().unwrap_or_else(Report::pending),
    )
}

pub fn statement(study: &SumStudy, k: usize, x: &Rational, found: &Found) -> (Report, Value) {
    write_up(&Topic::of_series(&study.sum, &study.text), k, x, found)
}

pub async fn of_sum(SumStudy { sum, lab, .. }: &SumStudy, k: usize, x: &Rational) -> Result<Found, Obstacle> {
    Whole::new(lab, sum, x).require_value().await?;
    let term = async |k: usize| {
        Ok(lab.term(k).await?.map(|term| ((&term.a).into(), Formula::of_poly(&Poly::new(&term.b), X))))
    };
    column(&Terms::of_sum(sum), &sum.tail, k, x, term).await
}

async fn of_family(family: &Family, k: usize, x: &Rational) -> Result<Found, Obstacle> {
    let mut symbolic = SymbolicTerms::new(&family.equation);
    let term = async |k: usize| symbolic.extend().map(|()| symbolic.known.get(k - 1).cloned());
    match column(&Terms::of_family(family), &family.generic.tail, k, x, term).await {
        Err(Obstacle::Symbols { .. }) => Ok(Err(Absence::TooLarge)),
        found => found,
    }
}

/// `term` gives a_k and b_k for k = 1, 2, …, until the fraction ends. The poles are those of the `tail`.
async fn column(
    terms: &Terms,
    tail: &Series,
    k: usize,
    x: &Rational,
    mut term: impl AsyncFnMut(usize) -> Result<Option<(Formula, Formula)>, Obstacle>,
) -> Result<Found, Obstacle> {
    tail.require_regular(x)?;
    let mut convergent = Convergent::default();
    for level in 1..=k {
        let Some((a, b)) = term(level).await? else { break };
        if let Err(absence) = convergent.advance(&a, &b) {
            return Ok(Err(absence));
        }
        pause().await;
    }
    Ok(Column::new(terms, if k == 0 { [0.into(), 1.into()] } else { convergent.correction(terms) }, x).await)
}
