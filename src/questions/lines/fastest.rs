//! The fastest line that is proved.

use super::limit::start_at;
use super::{column, diagonal, row};
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::Certainty;
use crate::export::numerals::gain;
use crate::export::report::Report;
use crate::export::table::Line;
use crate::job::Job;
use crate::math::template::say;
use crate::proof::growth::order::Order;
use crate::questions::question::Arguments;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use std::cell::RefCell;
use std::f64::consts::LOG2_10;
use std::rc::Rc;

/// Of an error: its power of n!, log2 of its base, and its power of n. They compare as words do.
type Size = [f64; 3];

/// Of a fraction that ends.
const NOTHING: Size = [f64::NEG_INFINITY; 3];

/// The line on which the Faster tab opens, with a summary if its errors fall geometrically.
pub fn start(study: Rc<SumStudy>, Arguments { x, .. }: Arguments) -> Job {
    Job::reporting(
        study,
        async move |study, out: &RefCell<Option<(Line, Option<Size>)>>| {
            fastest(study, [0, 1], &x).await.map(|found| _ = out.replace(Some(found)))
        },
        |found| (found.is_some().into(), 1),
        |_, found| match *found {
            Some((line, Some([0.0, base, _]))) if base < 0.0 => {
                let words = say!("{} digits a term", gain(-base / LOG2_10));
                Report { line: Some(line), ..Report::new(&words, Some(Certainty::Proved)) }.with_summary(words, None)
            }
            _ => Report::default(),
        },
    )
}

/// Among this row, this column and the diagonal, with the size of its errors. It is the column if no other is proved.
pub async fn fastest(study: &SumStudy, [n, k]: [usize; 2], x: &Rational) -> Result<(Line, Option<Size>), Obstacle> {
    let column = Line::Column(k);
    let Ok(start) = start_at(study, x)? else { return Ok((column, None)) };
    if study.lab.proved_length(0).await?.is_some_and(|length| length > k) {
        return Ok((Line::Row(n), None));
    }
    let of_row = row::fraction(study, &start, n).await?.ok().and_then(|(row, rate)| match rate {
        Some(rate) => size(&rate),
        None => row.pattern.length().map(|_| NOTHING),
    });
    let of_diagonal = diagonal::fraction(study, &start).await?.ok().and_then(|fraction| match &fraction.growth {
        Some(growth) => growth
            .rate()
            .as_ref()
            .and_then(size)
            .or(growth.digits_per_term().map(|digits| [0.0, -digits * LOG2_10, 0.0])),
        None => (fraction.converges && fraction.length.is_some()).then_some(NOTHING),
    });
    if of_row.or(of_diagonal).is_none() {
        return Ok((column, None));
    }
    let of_column = column::of_sum(study, k, x).await?.ok().and_then(|column| size(&column.error.order));
    let sizes = [(Line::Diagonal, of_diagonal), (Line::Row(n), of_row), (column, of_column)];
    let proved = sizes.into_iter().filter_map(|(line, size)| Some((line, size?)));
    Ok(proved
        .reduce(|best, next| if next.1 < best.1 { next } else { best })
        .map_or((column, None), |(line, size)| (line, Some(size))))
}

fn size(order: &Order) -> Option<Size> {
    Some([order.factorial as f64, order.base.log2()?, order.exponent.rational.as_rational()?.to_f64()])
}
