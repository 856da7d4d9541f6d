//! The convergents p_k/q_k as polynomials, or for a pasted fraction as numbers.

use super::question::{Arguments, Input, Need, Place, Question, TERMS};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::convergents::{CONVERGENT_BITS, convergents};
use crate::analysis::value::Certainty;
use crate::export::continued_fraction::FractionText;
use crate::export::json::fraction_header;
use crate::export::report::{Block, Report};
use crate::export::series::SeriesText;
use crate::export::subject::SubjectText;
use crate::export::table::Table;
use crate::job::Job;
use crate::math::polynomial::of_coefficients;
use crate::math::template::{math, say};
use crate::pace::pause;
use crate::series::continued_fraction::Level;
use crate::subject::{FractionStudy, SumStudy};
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
    of_fraction: Some(start_for_fraction),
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
    let note = SubjectText::from(series.clone()).outside_note().map(Block::Prose);
    Report::new(finding, Some(Certainty::Exact)).with_blocks(note).with_blocks(blocks).with_data(series, data)
}

fn start_for_fraction(study: Rc<FractionStudy>, arguments: Arguments) -> Job {
    let count = arguments.counts[0];
    Job::reporting(
        study,
        async move |FractionStudy { fraction, .. }, out: &RefCell<Found>| {
            let (mut before, mut last) = ([Rational::ONE, Rational::ZERO], [fraction.b0.clone(), Rational::ONE]);
            let mut bits = 0;
            for Level { a, b } in fraction.levels().take(count) {
                let next = [0, 1].map(|i| &b * &last[i] + &a * &before[i]);
                bits += next[0].bits() + next[1].bits();
                if bits > CONVERGENT_BITS {
                    out.borrow_mut().is_cut_short = true;
                    break;
                }
                out.borrow_mut().convergents.push(next.each_ref().map(|number| vec![number.to_string()]));
                before = std::mem::replace(&mut last, next);
                pause().await;
            }
            Ok(())
        },
        move |found| (found.convergents.len(), count),
        |study, found| report_of_fraction(&study.text, found),
    )
}

fn report_of_fraction(fraction: &FractionText, Found { convergents, is_cut_short }: &Found) -> Report {
    let finding = say!(
        "Cut off after $k$ terms, the fraction is its convergent $p_k/q_k$. These come from the recurrence $y_k = b_k y_(k-1) + a_k y_(k-2)$, with nothing cancelled, for $k ≤ {}${}.",
        convergents.len(),
        if *is_cut_short { "; later ones are too large to show" } else { "" }
    );
    let rows = (1..).zip(convergents).map(|(k, [p, q]): (usize, _)| vec![k.to_string(), p.concat(), q.concat()]);
    let table = Table::new([("k", "$k$"), ("p", "$p_k$"), ("q", "$q_k$")], rows);
    let data = json!({ "convergents": convergents.iter().map(|[p, q]| json!({ "p": p, "q": q })).collect::<Vec<_>>() });
    Report::new(finding, Some(Certainty::Exact))
        .with_blocks(SubjectText::from(fraction.clone()).outside_note().map(Block::Prose))
        .with_blocks([Block::Table(table)])
        .with_header(fraction_header(fraction), data)
}
