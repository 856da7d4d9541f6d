//! The jobs of a pasted continued fraction that are no questions: its reading, its terms and its errors.

use super::streams::{Stream, point_news, term_news};
use crate::analysis::value::Point;
use crate::engine::Term;
use crate::engine::equivalent::IntegerForm;
use crate::export::results::{Curve, NO_POINT, TermText};
use crate::fraction::errors::{certified_errors, deep_errors};
use crate::job::Job;
use crate::pace::pause;
use crate::protocol::{Reading, Update};
use crate::series::continued_fraction::Level;
use crate::subject::FractionStudy;
use std::cell::RefCell;
use std::rc::Rc;

pub fn reading(study: &FractionStudy) -> Job {
    let subject = study.text.clone().into();
    Job::telling(Update::Read(Reading { subject, xs: vec![Ok(NO_POINT.to_owned())], from: None }))
}

/// As they were read, or with an `integer_form` those of the equivalent fraction.
pub fn terms(study: Rc<FractionStudy>, count: usize, mut integer_form: Option<IntegerForm>) -> Job {
    Job::watching(
        study,
        async move |study, out: &RefCell<Stream>| {
            let mut levels = study.fraction.levels().fuse();
            for Level { a, b } in levels.by_ref().take(count) {
                let term = Term { a, b: vec![b] };
                let term = integer_form.as_mut().map(|form| form.next(&term)).unwrap_or(term);
                out.borrow_mut().push(TermText::new(&term));
                pause().await;
            }
            out.borrow_mut().ending = levels.next().is_none().then_some(Update::Ends(None));
            Ok(())
        },
        term_news(count),
    )
}

/// η_0 to η_count, certified.
pub fn errors(study: Rc<FractionStudy>, count: usize, digits: usize) -> Job {
    Job::watching(
        study,
        async move |study, out: &RefCell<Vec<Point>>| {
            certified_errors(&study.lab, count, digits, |point| out.borrow_mut().push(point)).await
        },
        point_news(count),
    )
}

/// η_1 to η_depth, numerical.
pub fn deep(study: Rc<FractionStudy>, depth: usize, has_every_k: bool) -> Job {
    Job::watching(
        study,
        async move |study, out: &RefCell<Vec<Point>>| {
            deep_errors(&study.lab, depth, has_every_k, |point| out.borrow_mut().push(point)).await
        },
        point_news(depth),
    )
}

/// Its one row.
pub fn table(study: Rc<FractionStudy>, ks: Vec<usize>, digits: usize) -> Job {
    Job::watching(
        study,
        async move |study, out: &RefCell<Option<Update>>| {
            let mut curve = Curve { x: NO_POINT.to_owned(), ..Curve::default() };
            let keep = |point: Point| curve.certified.extend(ks.contains(&point.k).then_some(point));
            certified_errors(&study.lab, ks.last().copied().unwrap_or(0), digits, keep).await?;
            out.replace(Some(Update::Table(vec![curve])));
            Ok(())
        },
        |_, table| table.take().into_iter().collect(),
    )
}
