//! The jobs whose results arrive piece by piece: terms and errors.

use crate::algebra::exact::rational::Rational;
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::convergents::closed_form;
use crate::analysis::deep::{DeepCurve, deep_errors};
use crate::analysis::errors::scaled_errors;
use crate::analysis::value::Point;
use crate::engine::equivalent::IntegerForm;
use crate::export::results::{Curve, TermText};
use crate::job::Job;
use crate::pace::pause;
use crate::protocol::Update;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use std::cell::RefCell;
use std::mem::take;
use std::rc::Rc;

#[derive(Default)]
pub struct Stream {
    terms: Vec<TermText>,
    done: usize,
    pub ending: Option<Update>,
}

pub fn term_news<Study>(count: usize) -> impl FnMut(&Study, &mut Stream) -> Vec<Update> {
    move |_, stream| {
        let news = [Update::Terms(take(&mut stream.terms)), Update::Progress { done: stream.done, total: count }];
        news.into_iter().chain(stream.ending.take()).collect()
    }
}

pub fn point_news<Study>(last: usize) -> impl FnMut(&Study, &mut Vec<Point>) -> Vec<Update> {
    let mut done = 0;
    move |_, points| {
        done = points.last().map_or(done, |point| point.k);
        vec![Update::Points(take(points)), Update::Progress { done, total: last }]
    }
}

impl Stream {
    pub fn push(&mut self, term: TermText) {
        self.terms.push(term);
        self.done += 1;
    }
}

/// The first `count` terms as text, and p/q if the fraction ends with them.
pub fn terms(subject: Rc<SumStudy>, count: usize) -> Job {
    Job::watching(
        subject,
        async move |SumStudy { lab, .. }, out: &RefCell<Stream>| {
            for k in 1..=count {
                let Some(term) = lab.term(k).await? else { break };
                out.borrow_mut().push(TermText::new(&term));
                pause().await;
            }
            if let Some(length) = lab.length().filter(|&length| length <= count) {
                let form = closed_form(lab, length).await?.map(|c| [&c.p, &c.q].map(Poly::coefficient_texts));
                out.borrow_mut().ending = Some(Update::Ends(form));
            }
            Ok(())
        },
        term_news(count),
    )
}

pub fn integer_terms(subject: Rc<SumStudy>, count: usize) -> Job {
    Job::watching(
        subject,
        async move |SumStudy { lab, .. }, out: &RefCell<Stream>| {
            let (mut form, mut bits) = (IntegerForm::new(), 0);
            for k in 1..=count {
                let Some(term) = lab.term(k).await?.map(|term| form.next(&term)) else { break };
                out.borrow_mut().push(TermText::new(&term));
                bits += term.bits();
                lab.within_budget(k, bits)?;
                pause().await;
            }
            Ok(())
        },
        term_news(count),
    )
}

/// η_0 to η_count, certified.
pub fn errors(subject: Rc<SumStudy>, x: Rational, count: usize, digits: usize) -> Job {
    let (mut news, scale) = (point_news(count), subject.sum.scale_at(&x));
    let mut first_news = scale.as_ref().map(|scale| Update::Scale(scale.to_string()));
    Job::watching(
        subject,
        async move |SumStudy { lab, .. }, out: &RefCell<Vec<Point>>| {
            scaled_errors(lab, &x, scale.as_ref(), count, digits, |point| out.borrow_mut().push(point)).await
        },
        move |study, points| news(study, points).into_iter().chain(first_news.take()).collect(),
    )
}

/// η_1 to η_depth, numerical, with the exceptions of sign among the a_k, and then their fit.
pub fn deep(subject: Rc<SumStudy>, x: Rational, depth: usize, has_every_k: bool) -> Job {
    Job::watching(
        subject,
        async move |SumStudy { lab, sum, .. }, out: &RefCell<DeepCurve>| {
            out.replace(DeepCurve { scale: sum.scale_at(&x), has_every_k, ..DeepCurve::default() });
            deep_errors(lab, &x, depth, out).await
        },
        move |_, curve: &mut DeepCurve| {
            let news =
                [Update::Points(take(&mut curve.points)), Update::Progress { done: curve.reached, total: depth }];
            let exceptions = (!curve.exceptions.is_empty()).then(|| Update::Exceptions(take(&mut curve.exceptions)));
            news.into_iter().chain(exceptions).chain(curve.fit.take().map(Update::Fit)).collect()
        },
    )
}

/// A pole has no row.
pub fn table(subject: Rc<SumStudy>, xs: Vec<Rational>, ks: Vec<usize>, digits: usize) -> Job {
    Job::watching(
        subject,
        async move |SumStudy { lab, sum, .. }, out: &RefCell<Option<Update>>| {
            let (mut curves, mut ending) = (Vec::new(), Ok(()));
            for x in sorted_by_key(xs, Rational::clone) {
                let (mut certified, scale) = (Vec::new(), sum.scale_at(&x));
                let keep = |point: Point| certified.extend(ks.contains(&point.k).then_some(point));
                match scaled_errors(lab, &x, scale.as_ref(), ks.last().copied().unwrap_or(0), digits, keep).await {
                    Err(Obstacle::Pole { .. }) => continue,
                    outcome => ending = ending.and(outcome),
                }
                let scale = scale.map(|scale| scale.to_string());
                curves.push(Curve { x: x.to_string(), scale, certified, ..Curve::default() });
            }
            out.replace(Some(Update::Table(curves)));
            ending
        },
        |_, table| table.take().into_iter().collect(),
    )
}
