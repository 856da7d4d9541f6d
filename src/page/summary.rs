//! The errors in words, in rows and as a chart.

use super::outcome::Outcome;
use super::session::Session;
use crate::analysis::value::{Certainty, Point, Value};
use crate::export::chart::{Chart, NEUTRAL, Trace};
use crate::export::plain::not_falling;
use crate::export::results::{Curve, Measure};
use crate::export::table::{Table, value_cell};
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;

/// Whatever keeps the errors from being a plain curve that falls.
pub fn notices(session: &Session) -> Vec<Sentence> {
    let (xs, mut notices) = (session.xs(), Vec::new());
    for x in &xs {
        let at = Sentence::from((xs.len() > 1).then(|| say!("$x = {}$: ", *x)));
        let outcomes = || session.errors_at(x).into_iter().flatten();
        let obstacle = outcomes().find_map(Outcome::obstacle);
        notices.extend(obstacle.map(|obstacle| obstacle.to_string().into()));
        let fit = outcomes().find_map(|outcome| outcome.fit.as_ref());
        notices.extend(fit.filter(|fit| !fit.falling).map(|fit| at.clone() + not_falling(fit)));

        let first = |is_it: fn(&Value) -> bool| {
            outcomes().flat_map(|outcome| &outcome.points).find(|point| is_it(&point.value)).map(|point| point.k)
        };
        let gap = |k: usize| {
            say!(
                "{}Cut off after $k = {}$ terms, the fraction has the denominator ${} = 0$. There the plot has a gap, marked ×.",
                &at,
                k,
                if session.is_of_fraction() { math!("q_k") } else { math!("q_k(x)") }
            )
        };
        notices.extend(first(|value| *value == Value::Undefined).map(gap));
        let bound = |k: usize| {
            say!("{}The error at $k = {}$ cannot be told from 0. It may be exactly 0; the table gives a bound.", &at, k)
        };
        notices.extend(first(|value| matches!(value, Value::Below { .. })).map(bound));
    }
    // Only the end of the fraction makes a deep error 0.
    let end = xs.iter().find_map(|x| session.errors_at(x)[1]?.points.last().filter(|point| point.value == Value::Zero));
    notices.extend(end.map(|point| {
        say!("The fraction ends: the error is 0 from $k = {}$ on ({}).", point.k, point.certainty.word())
    }));
    notices
}

/// A row for each k, and a column for each x. The status is that of the least certain value in the row.
pub fn errors_table(measure: Measure, curves: &[Curve]) -> Table {
    let mut rows: Vec<(usize, Vec<Option<&Point>>)> = Vec::new();
    for (column, point) in
        curves.iter().enumerate().flat_map(|(column, curve)| curve.points().map(move |point| (column, point)))
    {
        let place = rows.partition_point(|(k, _)| *k < point.k);
        if rows.get(place).is_none_or(|(k, _)| *k != point.k) {
            rows.insert(place, (point.k, vec![None; curves.len()]));
        }
        rows[place].1[column] = Some(point);
    }
    let row = |(k, points): (usize, Vec<Option<&Point>>)| {
        let status = points.iter().flatten().map(|point| point.certainty).max().map_or("", Certainty::word);
        let values = points.iter().map(|point| point.map_or(String::new(), |point| value_cell(measure.value(point))));
        [k.to_string()].into_iter().chain(values).chain([status.to_owned()]).collect()
    };
    let errors = curves.iter().map(|curve| measure.name('k', Math::number(&curve.x)).into());
    let headings = [say!("$k$")].into_iter().chain(errors).chain([say!("status")]);
    Table::new(headings.map(|heading| ("", heading)), rows.into_iter().map(row))
}

/// The exceptions of sign as far as any curve has come, if there are any. They do not depend on x.
fn exceptions(session: &Session) -> Option<&Vec<usize>> {
    let found = session.xs().into_iter().filter_map(|x| Some(&session.errors_at(x)[1]?.exceptions));
    found.max_by_key(|ks| ks.len()).filter(|ks| !ks.is_empty())
}

/// How the spikes of the plot go with its exceptions of sign.
pub fn about_exceptions(session: &Session) -> Option<Sentence> {
    Some(say!(
        "The $k$th numerator of the fraction flips its sign at $k = {}$ (numerical). For $x ≥ 1$ a spike is seen after each flip.",
        exceptions(session)?[0]
    ))
}

/// The errors and the exceptions of sign, with the fitted law if the Decay panel is open.
pub fn chart(session: &Session, curves: &[Curve]) -> Chart {
    let measure = session.measure(curves);
    let mut chart = Chart::of_errors(measure, curves, session.settings.log_k);
    if let Some(ks) = exceptions(session) {
        chart.traces.insert(
            0,
            Trace::bands("a numerator has the unexpected sign", NEUTRAL, ks.iter().map(|&k| (k as f64, k as f64))),
        );
    }
    let fit = curves.first().and_then(|curve| session.errors_at(&curve.x)[1]?.fit.as_ref());
    let gap = |point: &Point| Some(measure.value(point).log10()? - point.value.log10()?);
    let log10_scale = curves.first().and_then(|curve| curve.points().find_map(gap)).unwrap_or(0.0);
    let shown = fit.filter(|fit| fit.has_law() && session.settings.shows_fit());
    chart.traces.extend(shown.map(|fit| Trace::of_fit(fit, log10_scale)));
    chart
}
