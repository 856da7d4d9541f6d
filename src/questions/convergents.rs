//! The convergents p_k/q_k as polynomials.

use super::question::{Arguments, Input, Need, Place, Question, TERMS};
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::convergents::convergents;
use crate::analysis::value::Certainty;
use crate::export::report::{Block, Report};
use crate::export::series::SeriesText;
use crate::job::Job;
use crate::math::polynomial::of_coefficients;
use crate::math::template::{math, say};
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "convergents",
    title: "Convergents",
    place: Place::View,
    command: None,
    inputs: &[Input::of(&TERMS)],
    needs_x: Need::Never,
    needs_terms: true,
    of_sum: Some(start),
    of_family: None,
    of_fraction: None,
};

#[derive(Default)]
struct Found {
    /// The coefficients of p_k and q_k, from k = 1.
    convergents: Vec<[Vec<String>; 2]>,
    is_cut_short: bool,
}

fn start(subject: Rc<SumStudy>, arguments: Arguments) -> Job {
    let count = arguments.counts[0];
    Job::reporting(
        subject,
        async move |SumStudy { lab, .. }, out: &RefCell<Found>| {
            convergents(lab, count, |c| out.borrow_mut().convergents.push([&c.p, &c.q].map(Poly::coefficient_texts)))
                .await?;
            let found = out.borrow().convergents.len();
            out.borrow_mut().is_cut_short = found < count && lab.length() != Some(found);
            Ok(())
        },
        move |found| (found.convergents.len(), count),
        |subject, found| report(&subject.text, found),
    )
}

fn report(series: &SeriesText, Found { convergents, is_cut_short }: &Found) -> Report {
    let count = convergents.len();
    let rest = if *is_cut_short { "; later ones are too large to show" } else { "" };
    let lead = if series.b0.is_empty() { "" } else { " They approximate $S(x) - b_0(x)$." };
    let finding = say!(
        "Cut off after $k$ terms, the fraction is its convergent $p_k(x)/q_k(x)$, with $q_k$ monic. These are the ones for $k ≤ {}${}.{}",
        count,
        rest,
        lead
    );
    let blocks = (1..).zip(convergents).flat_map(|(k, pair): (usize, _)| {
        ['p', 'q']
            .into_iter()
            .zip(pair)
            .map(move |(letter, p)| Block::Formula(math!("{}_{}(x) = {}", letter, k, of_coefficients(p, 'x'))))
    });
    let data = json!({ "convergents": convergents.iter().map(|[p, q]| json!({ "p": p, "q": q })).collect::<Vec<_>>() });
    Report::new(finding, Some(Certainty::Exact)).with_blocks(blocks).with_data(series, data)
}
