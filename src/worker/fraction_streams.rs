//! The jobs of a pasted continued fraction that are no questions: its reading, its terms and its errors.

use super::streams::{Stream, term_news};
use crate::engine::Term;
use crate::engine::equivalent::IntegerForm;
use crate::export::results::{NO_POINT, TermText};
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
