//! The corner of the table, as the correct digits of each member.

use super::approximations::{Start, Walk, distance};
use super::limit::start_at;
use crate::algebra::exact::rational::Rational;
use crate::analysis::precision::rung;
use crate::analysis::valuation::rounded_value;
use crate::analysis::value::{Certainty, Value};
use crate::export::report::{Block, Report};
use crate::export::table::{Accuracy, HeatMap};
use crate::job::Job;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::questions::question::Arguments;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use std::cell::RefCell;
use std::rc::Rc;

/// The last n, and the last k.
const LAST: usize = 12;
/// It covers the rounding of the logarithms, which are those of values with six certified digits.
const MARGIN: f64 = 1e-4;

#[derive(Default)]
struct Found {
    map: HeatMap,
    excuse: Option<Sentence>,
}

pub fn start(study: Rc<SumStudy>, Arguments { x, .. }: Arguments) -> Job {
    Job::reporting(
        study,
        async move |study, out: &RefCell<Found>| match start_at(study, &x) {
            Ok(Ok(start)) => fill(study, &start, &x, out).await,
            // The report of the line names a pole.
            excuse => {
                out.borrow_mut().excuse = excuse.ok().and_then(Result::err);
                Ok(())
            }
        },
        |found| (found.map.len(), LAST + 1),
        |_, Found { map, excuse }| {
            let finding = say!(
                "Add $n$ terms of the sum, and put the $k$th convergent for the rest. The table has the correct digits of the result, and each line through it is a continued fraction."
            );
            match excuse {
                Some(excuse) => Report::new(excuse, Some(Certainty::Exact)),
                None if map.is_empty() => Report::pending(),
                None => Report::new(finding, Some(Certainty::Certified)).with_blocks([Block::Map(map.clone())]),
            }
        },
    )
}

/// A column at a time, since each takes one more term of the fraction.
async fn fill(
    SumStudy { lab, sum, .. }: &SumStudy,
    start: &Start,
    x: &Rational,
    out: &RefCell<Found>,
) -> Result<(), Obstacle> {
    // Of a sum that cannot be told from 0, decimals are counted.
    let size = rounded_value(lab, sum, x, 6).await?.log10().unwrap_or(0.0);
    let digits = |error: f64| Accuracy::Digits((size - error - MARGIN).max(0.0) as usize);
    let (mut walks, mut precision) = ((0..=LAST).map(|_| Walk::new(lab, start)).collect::<Vec<_>>(), rung(0.0));
    for k in 0..=LAST {
        let mut column = Vec::new();
        for (n, walk) in walks.iter_mut().enumerate() {
            let error = match walk.at((n, k)).await? {
                Some(r) => distance(lab, start, &r, (k + 1, LAST + 1), &mut precision).await?,
                None => Value::Undefined,
            };
            column.push(match error {
                Value::Undefined => Accuracy::Undefined,
                Value::Zero => Accuracy::Exact,
                Value::Digits { log10, .. } => digits(log10),
                Value::Below { exponent } => digits(exponent as f64),
            });
        }
        out.borrow_mut().map.push(column);
    }
    Ok(())
}
