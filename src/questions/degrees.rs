//! Conjecture 5.3: the degree of N_k, and with it that of b_(k+1).

use super::question::{Arguments, Input, Need, Place, Question, Subcommand};
use crate::analysis::lab::Lab;
use crate::analysis::value::Certainty;
use crate::analysis::weight::Family;
use crate::export::report::counted;
use crate::export::report::{Block, Report};
use crate::export::series::SeriesText;
use crate::export::table::Table;
use crate::job::Job;
use crate::math::template::say;
use crate::pace::pause_sometimes;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "degrees",
    title: "Degrees",
    place: Place::Panel,
    command: Some(Subcommand::Own {
        name: "degrees",
        about: "The degrees of N_k and b_k, proved modulo primes (Conjecture 5.3)",
        code: &[],
    }),
    inputs: &[Input::DEPTH],
    needs_x: Need::Never,
    needs_terms: true,
    of_sum: Some(start),
    of_family: None,
    of_fraction: None,
};

fn start(subject: Rc<SumStudy>, arguments: Arguments) -> Job {
    let depth = arguments.counts[0];
    Job::reporting(
        subject,
        async move |subject, out| degrees(&subject.lab, depth, out).await,
        move |stretches: &Vec<Stretch>| (stretches.last().map_or(0, |last| last.to), depth),
        |subject, stretches| report(&subject.lab, &subject.text, stretches),
    )
}

/// A drop up to this k is checked in exact arithmetic; a later one stays numerical.
const PROVE_DROPS_TO: usize = 200;
/// The most stretches kept for one series.
const MOST_STRETCHES: usize = 2000;

/// deg N_k for from ≤ k ≤ to; `None` where N_k = 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Stretch {
    pub from: usize,
    pub to: usize,
    pub degree: Option<usize>,
    pub certainty: Certainty,
}

/// deg N_k, and whether that is proved, given that the earlier degrees are.
pub async fn checked_degree(lab: &Lab, k: usize) -> Result<(Option<usize>, bool), Obstacle> {
    loop {
        let degree = lab.degree(k);
        if k == 0 || degree == Some(lab.summand.full_degree()) {
            return Ok((degree, true));
        }
        if k > PROVE_DROPS_TO {
            return Ok((degree, false));
        }
        if lab.exact_degree(k).await? == degree {
            return Ok((degree, true));
        }
        lab.degrees.borrow_mut().retract(k);
    }
}

/// Appends the stretches that cover 1 ≤ k ≤ depth.
pub async fn degrees(lab: &Lab, depth: usize, out: &RefCell<Vec<Stretch>>) -> Result<(), Obstacle> {
    let mut certainty = Certainty::Exact;
    for k in 1..=depth {
        let (degree, proved) = checked_degree(lab, k).await?;
        if !proved {
            certainty = Certainty::Numerical;
        }
        {
            let mut stretches = out.borrow_mut();
            match stretches.last_mut() {
                Some(last) if (last.degree, last.certainty) == (degree, certainty) => last.to = k,
                _ => stretches.push(Stretch { from: k, to: k, degree, certainty }),
            }
            if degree.is_none() || stretches.len() == MOST_STRETCHES {
                break;
            }
        }
        pause_sometimes(k).await;
    }
    Ok(())
}

fn report(lab: &Lab, series: &SeriesText, stretches: &[Stretch]) -> Report {
    let Some(last) = stretches.last() else { return Report::pending() };
    let (sum, full) = (lab.series.degree_sum(), lab.summand.full_degree());
    let mut drops = stretches.iter().filter(|stretch| stretch.degree.is_some_and(|degree| degree < full));
    let count: usize = drops.clone().map(|stretch| stretch.to - stretch.from + 1).sum();
    let finding = match (drops.next(), last.degree) {
        (_, None) => say!("$N_k = 0$ at $k = {}$, so the fraction ends there.", last.to),
        (Some(first), _) => say!(
            "Up to $k = {}$, $deg(N_k)$ drops below {} at {} of $k$, first at $k = {}$, so $deg(b_k)$ jumps at $k = {}$.",
            last.to,
            full,
            counted(count, "value"),
            first.from,
            first.from + 1,
        ),
        (None, _) => say!(
            "$deg(N_k) = {}$ and $deg(b_(k+1)) = {}$ for $1 ≤ k ≤ {}$, proved modulo a prime{}.",
            full,
            sum - full,
            last.to,
            if lab.series.paper_power().is_some() { ", as Conjecture 5.3 says" } else { "" },
        ),
    };
    let row = |stretch: &Stretch| {
        let [n, b] = stretch
            .degree
            .map_or(["zero".to_owned(), "none".to_owned()], |degree| [degree, sum - degree].map(|d| d.to_string()));
        vec![stretch.from.to_string(), stretch.to.to_string(), n, b, stretch.certainty.word().to_owned()]
    };
    let columns = [
        ("from", "from $k$"),
        ("to", "to $k$"),
        ("deg_N", "$deg(N_k)$"),
        ("deg_next_b", "$deg(b_(k+1))$"),
        ("certainty", "status"),
    ];
    let data =
        json!({ "depth": last.to, "deg_b_1": sum - lab.series.g().degree(), "degrees": entries(stretches, sum) });
    Report::new(finding, Some(last.certainty))
        .with_lead(lead(lab))
        .with_blocks([Block::Table(Table::new(columns, stretches.iter().map(row)))])
        .with_data(series, data)
}

/// What N_k is, and what is conjectured of it.
fn lead(lab: &Lab) -> [Block; 2] {
    let scope = match (lab.series.paper_power(), Family::of(&lab.series)) {
        (Some(_), _) => "",
        (_, Some(_)) => " This series is one of those, up to a shift and a scale of $x$.",
        _ => " It does not cover this series.",
    };
    [
        say!("The first $k$ terms of the fraction $a_1/(b_1 + a_2/(b_2 + ⋯))$ make the series telescope, but for a remainder with a polynomial numerator $N_k$. Its degree fixes that of $b_(k+1)$."),
        say!("Conjecture 5.3 of the paper is about the sum of $ε^j/(x + j + 1/2)^m$. It says that for every $k ≥ 1$, $N_k$ has the degree $2 floor((m - 2)/2)$ if $ε = 1$, and $2 floor((m - 1)/2)$ if $ε = -1$.{}", scope),
    ]
    .map(Block::Prose)
}

/// The stretches as JSON.
pub fn entries(stretches: &[Stretch], degree_sum: usize) -> Vec<Value> {
    let entry = |s: &Stretch| json!({ "from": s.from, "to": s.to, "deg_N": s.degree, "deg_next_b": s.degree.map(|d| degree_sum - d), "certainty": s.certainty.word() });
    stretches.iter().map(entry).collect()
}
