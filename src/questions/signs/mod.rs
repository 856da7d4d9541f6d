//! Conjecture 6.1: the sign of a_k. Floating point goes the whole way; balls then certify the start.

mod conjectures;
mod spacing;
mod weight;

use super::degrees::checked_degree;
use super::question::{Arguments, Input, Need, Place, Question, Subcommand};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::analysis::lab::Lab;
use crate::analysis::precision::{raised, rung};
use crate::analysis::thinning::Thinner;
use crate::analysis::value::Certainty;
use crate::analysis::weight::{Family, Weight};
use crate::engine::numeric::agreement;
use crate::engine::recurrence::Recurrence;
use crate::export::chart::{Chart, Stroke, Trace};
use crate::export::numerals::positional;
use crate::export::report::{Block, Report};
use crate::export::series::SeriesText;
use crate::export::table::Table;
use crate::job::Job;
use crate::math::template::{math, say};
use crate::pace::pause;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use spacing::Forecast;
use std::cell::RefCell;
use std::f64::consts::LOG10_2;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "signs",
    title: "Signs",
    place: Place::Panel,
    command: Some(Subcommand::Own { name: "signs", about: "Where a_k has not the sign of Conjecture 6.1", code: &[] }),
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
        async move |subject, out| signs(&subject.lab, depth, out).await,
        move |signs: &Signs| (signs.reached, depth),
        |subject, signs| report(&subject.lab, &subject.text, signs),
    )
}

const AGREEING_BITS: f64 = 32.0;
/// Balls lose a few bits a step, so certifying ends at this k or at this precision.
const CERTIFY_TO: usize = 1000;
const CERTIFY_BITS: u32 = 8192;
/// The run ends once it has found this many exceptions.
pub const MOST_EXCEPTIONS: usize = 2000;

/// a_k/k^(2d), where d is the usual degree of b_k.
#[derive(Clone, Copy, Debug)]
pub struct Scaled {
    pub k: usize,
    pub negative: bool,
    pub log10: f64,
}

#[derive(Default)]
pub struct Signs {
    /// Every k ≤ `reached` at which a_k has the unexpected sign.
    pub exceptions: Vec<usize>,
    /// Thinned.
    pub points: Vec<Scaled>,
    pub reached: usize,
    pub certified_to: usize,
    /// Of a series of the paper's family.
    pub weight: Option<Weight>,
}

/// deg b_k wherever N_(k−1) has its full degree.
pub fn usual_degree(lab: &Lab) -> usize {
    lab.series.degree_sum() - lab.summand.full_degree()
}

/// The sign of the classical fractions of this shape. For the paper's series it is Conjecture 6.1.
pub fn expects_negative(lab: &Lab) -> bool {
    let eps = lab.series.eps();
    usual_degree(lab) == 2 || (Rational::ZERO < *eps && *eps < Rational::ONE)
}

/// Finds the weight, then the exceptions up to `depth` in floats, and then certifies the first of them.
pub async fn signs(lab: &Lab, depth: usize, out: &RefCell<Signs>) -> Result<(), Obstacle> {
    if let Some(family) = Family::of(&lab.series) {
        let weight = Weight::new(family).await;
        out.borrow_mut().weight = weight;
    }
    let (expected, exponent) = (expects_negative(lab), 2.0 * usual_degree(lab) as f64);
    let (mut precision, log2_step) = (rung(0.0), lab.series.step().log2());
    let (mut terms, mut thinner) = (lab.numeric_terms(precision), Thinner::new(depth));
    while terms.count() < depth
        && let Some(degree) = lab.degree(terms.count())
    {
        pause().await;
        let k = terms.count() + 1;
        let Some(pair) = terms.next(degree).filter(|pair| agreement(&pair[0].a, &pair[1].a) >= AGREEING_BITS) else {
            precision = raised(precision, AGREEING_BITS, k, depth)?;
            terms = lab.numeric_terms(precision);
            continue;
        };
        let mut out = out.borrow_mut();
        if k > out.reached {
            // The floats are in x/h.
            let degree_before = k.checked_sub(2).and_then(|k| lab.degree(k)).map_or(0, |q| lab.series.degree_sum() - q);
            let log2 = pair[1].a.log2() + (pair[1].degree() + degree_before) as f64 * log2_step;
            let (negative, log10) = (pair[1].a.is_negative(), log2 * LOG10_2 - exponent * (k as f64).log10());
            out.points.extend(thinner.offer(k, (negative.into(), log10), || Scaled { k, negative, log10 }));
            out.exceptions.extend((negative != expected).then_some(k));
            out.reached = k;
            if out.exceptions.len() == MOST_EXCEPTIONS {
                break;
            }
        }
    }
    out.borrow_mut().points.extend(thinner.flush());
    certify(lab, expected, out).await
}

/// Raises `certified_to` as far as the budget allows. Where a ball and the floats differ, the ball is right.
async fn certify(lab: &Lab, expected: bool, out: &RefCell<Signs>) -> Result<(), Obstacle> {
    let (goal, mut precision) = (out.borrow().reached.min(CERTIFY_TO), 256);
    loop {
        let mut recurrence = Recurrence::new(&lab.summand, &Ball::one(precision)).expect("balls hold every rational");
        let mut k = 0;
        while k < goal {
            let (Some(degree), true) = checked_degree(lab, k).await? else { return Ok(()) };
            let Some(term) = recurrence.step(degree).filter(|term| term.a.excludes_zero()) else { break };
            k += 1;
            out.borrow_mut().certify(k, term.a.mid().is_negative() != expected);
            pause().await;
        }
        if k == goal || precision == CERTIFY_BITS {
            return Ok(());
        }
        precision = (precision * (goal / k.max(1) + 1).clamp(2, 12) as u32).min(CERTIFY_BITS);
    }
}

impl Signs {
    fn certify(&mut self, k: usize, is_exception: bool) {
        match (self.exceptions.binary_search(&k), is_exception) {
            (Ok(place), false) => drop(self.exceptions.remove(place)),
            (Err(place), true) => self.exceptions.insert(place, k),
            _ => (),
        }
        self.certified_to = self.certified_to.max(k);
    }
}

/// An exception up to this k is among the irregular first terms, which the conjecture allows for.
const EARLY: usize = 10;
/// Up to this many exceptions are named in the sentence.
const LISTED: usize = 10;

/// A decimal without the zeros at its end.
fn trimmed(decimal: &str) -> String {
    if decimal.contains('e') { decimal } else { decimal.trim_end_matches('0').trim_end_matches('.') }.to_owned()
}

fn report(lab: &Lab, series: &SeriesText, signs: &Signs) -> Report {
    if signs.reached == 0 {
        return Report::pending();
    }
    let Signs { exceptions, reached, certified_to, points, weight } = signs;
    let negative = expects_negative(lab);
    let [usual, other] = if negative { ["negative", "positive"] } else { ["positive", "negative"] };
    let certainty = |k: usize| if k <= *certified_to { Certainty::Certified } else { Certainty::Numerical };
    let places = match &exceptions[..] {
        [] => say!("nowhere"),
        few if few.len() <= LISTED => {
            say!("at $k$ = {}", few.iter().map(usize::to_string).collect::<Vec<_>>().join(", "))
        }
        [.., last] => say!("at {} values of $k$, the last being {}", exceptions.len(), last),
    };
    let verdict = match exceptions.last() {
        _ if Family::of(&lab.series).is_none() => None,
        Some(&last) if last > EARLY => {
            Some("Such late exceptions are evidence against Conjecture 6.1. No computation alone can disprove it.")
        }
        _ if *reached < 2 * EARLY => Some("These are too few terms to bear on Conjecture 6.1."),
        _ => Some("So far this agrees with Conjecture 6.1, which allows early exceptions."),
    };
    let mut blocks: Vec<Block> = verdict.map(|verdict| Block::Prose(verdict.into())).into_iter().collect();
    if certified_to < reached && *certified_to > 0 {
        blocks.push(Block::Aside(say!("Certified for $k ≤ {}$, numerical beyond.", certified_to)));
    }
    if exceptions.len() == MOST_EXCEPTIONS {
        blocks.push(Block::Prose(say!("The search ends at {} exceptions.", MOST_EXCEPTIONS)));
    }

    let forecast = weight.as_ref().and_then(|weight| Forecast::new(weight, exceptions, *reached));
    blocks.extend(forecast.iter().flat_map(Forecast::blocks));

    let power = 2 * usual_degree(lab);
    let mut chart = Chart { log_x: true, log_y: true, ..Chart::new('k', math!("abs(a_k)/k^{}", power)) };
    let [line, mut dots, mut rings] =
        Trace::signed("", 0, points.iter().map(|p| (p.k as f64, Some(p.log10), p.negative)));
    for trace in [&mut dots, &mut rings] {
        let is_exception = (trace.stroke == Stroke::Rings) != negative;
        (trace.colour, trace.label) =
            if is_exception { (1, say!("$a_k$ {}: exception", other)) } else { (0, say!("$a_k$ {}", usual)) };
    }
    chart.traces = if negative { vec![line, rings, dots] } else { vec![line, dots, rings] };
    chart.certified_to = (certified_to < reached).then_some(*certified_to as f64);
    let rows = exceptions.iter().map(|&k| vec![k.to_string(), other.to_owned(), certainty(k).word().to_owned()]);
    blocks.extend([
        Block::Chart(chart),
        Block::Table(Table::new([("k", "exception at $k$"), ("sign", "sign of $a_k$"), ("certainty", "status")], rows)),
    ]);
    blocks.extend(weight.iter().flat_map(|weight| weight::blocks(&lab.series, weight)));

    let sizes = points
        .iter()
        .map(|p| json!({ "k": p.k, "sign": if p.negative { "-1" } else { "1" }, "log10": format!("{:.4}", p.log10) }));
    let data = json!({
        "depth": reached, "certified_to": certified_to, "expected_sign": if negative { "-1" } else { "1" },
        "exceptions": exceptions, "scaled_by": format!("k^{power}"), "sizes": sizes.collect::<Vec<_>>(),
        "weight_zeros": weight.as_ref().map(|weight| weight::zeros(weight).iter().map(|zero| trimmed(zero)).collect::<Vec<_>>()),
        "spacing": forecast.as_ref().map(|forecast| trimmed(&positional(&format!("{:.7e}", forecast.spacing)))),
        "next_pair": forecast.as_ref().and_then(Forecast::next_pair),
    });
    let finding = say!("Up to $k = {}$, $a_k$ departs from the expected {} sign {}.", reached, usual, places);
    Report::new(finding, Some(certainty(*reached)))
        .with_lead(
            conjectures::stated(&lab.series, weight.as_ref())
                .into_iter()
                .chain([Block::Heading(say!("The signs as computed"))]),
        )
        .with_blocks(blocks)
        .with_data(series, data)
}
