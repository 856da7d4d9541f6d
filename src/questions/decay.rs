//! Question 6.2: how η_k(x) falls with k, and how that depends on x.

use super::question::{Arguments, Input, Need, Place, Question, TERMS};
use crate::algebra::exact::rational::Rational;
use crate::analysis::deep::scan;
use crate::analysis::errors::Errors;
use crate::analysis::fit::{Fit, LEAST_DEPTH, Line};
use crate::analysis::lab::Lab;
use crate::analysis::value::{Certainty, Value};
use crate::export::chart::{Chart, NEUTRAL, Stroke, Trace};
use crate::export::order;
use crate::export::plain::not_falling;
use crate::export::report::{Block, Claim, Report};
use crate::export::results::Measure;
use crate::export::table::Table;
use crate::job::Job;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::proof::growth::order::Order;
use crate::proof::search::Guess;
use crate::proof::theorem::Theorem;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "decay",
    title: "Decay",
    place: Place::UnderErrors,
    command: None,
    inputs: &[Input::of(&TERMS), Input::DEPTH],
    needs_x: Need::Always,
    needs_terms: true,
    of_sum: Some(start),
    of_family: None,
    of_fraction: None,
};

fn start(subject: Rc<SumStudy>, Arguments { counts, x }: Arguments) -> Job {
    let (k, depth, at) = (counts[0], counts[1], x.clone());
    Job::reporting(
        subject,
        async move |subject, out| {
            subject.prove().await?;
            decay(&subject.lab, &at, k, depth, out).await?;
            sweep_number(subject, k, out).await
        },
        move |decay: &Decay| match decay.fit {
            None => (decay.reached, depth),
            Some(_) => (decay.exponents.len() + decay.errors.len(), EXPONENT_POINTS + ERROR_POINTS),
        },
        move |subject, decay| report(subject, &x, (k, depth), decay),
    )
}

/// The sweeps cover (x − axis)/h in (0, 6], at this many values of x.
pub const EXPONENT_POINTS: usize = 12;
pub const ERROR_POINTS: usize = 60;
const SWEEP_WIDTH: usize = 6;
const NUMBER_POINTS: i64 = 20;
const SWEEP_DIGITS: usize = 6;

#[derive(Default)]
pub struct Decay {
    pub reached: usize,
    /// At the chosen x. The inner `None`: the fraction ends, or the run is too short.
    pub fit: Option<Option<Fit>>,
    /// The fits at other x, to `sweep_depth`.
    pub exponents: Vec<(Rational, Fit)>,
    /// η_k at other x, for one k.
    pub errors: Vec<(Rational, Value)>,
    /// Of a number: its own error at integers x, for that k.
    pub errors_of_number: Vec<(Rational, Value)>,
}

/// How deep the fits at other x go. For |ε| < 1 the precision grows with k, so less.
pub fn sweep_depth(lab: &Lab, depth: usize) -> usize {
    depth.min(if lab.series.is_on_circle() { 1000 } else { 200 })
}

/// Fits the errors at x up to `depth`, then sweeps x: for the fitted law, and for η_k at this k.
pub async fn decay(lab: &Lab, x: &Rational, k: usize, depth: usize, out: &RefCell<Decay>) -> Result<(), Obstacle> {
    let fit = scan(lab, x, depth, |k, _| out.borrow_mut().reached = k).await?;
    out.borrow_mut().fit = Some(fit);
    for x in sweep(lab, EXPONENT_POINTS) {
        let fit = scan(lab, &x, sweep_depth(lab, depth), |_, _| ()).await?;
        out.borrow_mut().exponents.extend(fit.map(|fit| (x, fit)));
    }
    for x in sweep(lab, ERROR_POINTS) {
        let value = Errors::new(lab, &x, k, SWEEP_DIGITS).await?.at(k).await?;
        out.borrow_mut().errors.push((x, value));
    }
    Ok(())
}

async fn sweep_number(SumStudy { lab, sum, .. }: &SumStudy, k: usize, out: &RefCell<Decay>) -> Result<(), Obstacle> {
    let xs = sum.number.iter().flat_map(|number| (0..NUMBER_POINTS).map(|j| Rational::from(&number.start + j)));
    for (scale, x) in xs.filter_map(|x| Some((sum.scale_at(&x)?, x))) {
        let value = Errors::new(lab, &x, k, SWEEP_DIGITS).await?.times(k, &scale).await?;
        out.borrow_mut().errors_of_number.push((x, value));
    }
    Ok(())
}

/// Evenly spaced x to the right of the axis, without the poles.
fn sweep(lab: &Lab, count: usize) -> impl Iterator<Item = Rational> {
    let points =
        (1..=count).map(move |i| lab.series.axis() + lab.series.step() * Rational::new(SWEEP_WIDTH * i, count));
    points.filter(|x| lab.series.pole(x).is_none())
}

fn report(subject: &SumStudy, x: &Rational, (k, depth): (usize, usize), decay: &Decay) -> Report {
    let Some(fit) = &decay.fit else { return Report::pending() };
    let mut report = match fit {
        Some(fit) => Report::new(finding(fit, x), Some(Certainty::Numerical))
            .with_blocks(fit.has_law().then(|| Block::Table(laws(fit, x)))),
        None => Report::new(
            say!(
                "There is nothing to fit: that takes a depth of {} or more, and a fraction that does not end.",
                LEAST_DEPTH
            ),
            None,
        ),
    };
    let (lab, series) = (&subject.lab, &subject.text);
    if series.number.is_some() {
        let words = "Here $η_k$ is the error of the tail $S(x)$. That of the sum, $C - r_k(x)$, is $η_k$ times a factor that is free of $k$.";
        report.blocks.insert(0, Block::Prose(words.into()));
    }
    let theorem = subject.theorem.get().and_then(Guess::found);
    let rate = theorem.and_then(|theorem| theorem.rate_at(x));
    let is_exact = theorem.is_some_and(Theorem::is_rate_exact);
    report.blocks.splice(..0, rate.as_ref().map(|rate| proved_rate(rate, is_exact, x)));
    // Where x itself is too long for a plot, the sweeps go by their distance from the axis.
    let axis = lab.series.axis();
    let (offset, x_label) =
        if axis.bits() < 24 { (Rational::ZERO, math!("x")) } else { (axis.clone(), math!("x - x_0")) };
    let along = |x: &Rational| (x - &offset).to_f64();
    if !offset.is_zero() {
        report.blocks.push(Block::Prose("Here $x_0$ is half a step more than the mean of the roots of $f$.".into()));
    }
    report.blocks.extend(laws_against_x(lab, decay, depth, (&x_label, &along)));
    let measure = if series.number.is_some() { Measure::Number } else { Measure::Tail };
    let errors = if measure == Measure::Number { &decay.errors_of_number } else { &decay.errors };
    if errors.iter().any(|(_, value)| value.log10().is_some()) {
        let name = measure.name(k, 'x');
        let sizes = errors.iter().map(|(x, value)| (along(x), value.log10(), value.is_negative()));
        let chart = Chart {
            log_y: true,
            traces: Trace::signed("", 0, sizes).into(),
            ..Chart::new(x_label, math!("abs({})", &name))
        };
        report.blocks.extend([Block::Heading(say!("The error {} against $x$ (certified)", name)), Block::Chart(chart)]);
    }

    let line =
        |line: Line| json!({ "slope": format!("{:.3e}", line.slope), "deviation": format!("{:.1e}", line.deviation) });
    let data = json!({
        "x": x.to_string(),
        "fit": fit.as_ref().map(|fit| json!({
            "from": fit.from, "to": fit.to, "falling": fit.falling, "better": if fit.is_power_law() { "power" } else { "exponential" },
            "power": line(fit.power), "exponential": line(fit.exponential),
        })),
        "exponents": decay.exponents.iter().map(|(x, fit)| json!({ "x": x.to_string(), "s": format!("{:.2}", fit.power.slope) })).collect::<Vec<_>>(),
        "proved_rate": rate.map(|rate| order::rate(&rate, &Letters::default())),
        "fixed_k": k,
        "errors": decay.errors.iter().map(|(x, value)| json!({ "x": x.to_string(), "eta": value.text() })).collect::<Vec<_>>(),
    });
    let lead = say!(
        "Question 6.2 of the paper asks how fast the error $η_k(x)$ falls as $k$ grows, and how that depends on $x$."
    );
    report.with_lead([Block::Prose(lead)]).with_data(series, data)
}

fn proved_rate(rate: &Order, is_exact: bool, x: &Rational) -> Block {
    let order = order::size(rate, &Letters::default(), 'k');
    let (relation, value) = if is_exact { (Link::SameOrder, order) } else { (Link::Equal, math!(r"\O({})", order)) };
    let claim = Claim { relation, value, numeral: None, certainty: Certainty::Proved };
    Block::Claims(Some(say!("By the theorem, $abs(η_k({}))$", x).into_math()), vec![claim])
}

/// The parameter of the law that holds for this ε, at each x where that law fits better than the other.
fn laws_against_x(
    lab: &Lab,
    decay: &Decay,
    depth: usize,
    (x_label, along): (&Math, &dyn Fn(&Rational) -> f64),
) -> Vec<Block> {
    let (eps, axis) = (lab.series.eps(), lab.series.axis());
    let is_power = lab.series.is_on_circle();
    let fits: Vec<_> =
        decay.exponents.iter().filter(|(_, fit)| fit.has_law() && fit.is_power_law() == is_power).collect();
    // Where ε tends to 0, the errors fall faster than by either law.
    if fits.is_empty() || eps.is_zero() {
        return Vec::new();
    }
    let rate = if eps.is_one() { -4.0 } else { -2.0 } / lab.series.step().to_f64();
    let (letter, law, classical) = match (rate * 1e4).round() / 1e4 {
        _ if !is_power => ('ρ', "The base $ρ$ in $abs(η_k) ≈ c ρ^k$", say!("$abs(ε)$")),
        slope if axis.is_zero() => ('s', "The exponent $s$ in $abs(η_k) ≈ c k^s$", say!("${} x$", slope.to_string())),
        slope => ('s', "The exponent $s$ in $abs(η_k) ≈ c k^s$", say!("slope ${}$", slope.to_string())),
    };
    let fitted = |fit: &Fit| if is_power { fit.power.slope } else { 10f64.powf(fit.exponential.slope) };
    let expected = |x: &Rational| if is_power { rate * (x - &axis).to_f64() } else { eps.abs().to_f64() };
    let traces = vec![
        Trace::new(
            say!("fitted {}", letter),
            Stroke::Dots,
            0,
            fits.iter().map(|(x, fit)| (along(x), Some(fitted(fit)))),
        ),
        Trace::new(classical, Stroke::Dashes, NEUTRAL, fits.iter().map(|(x, _)| (along(x), Some(expected(x))))),
    ];
    vec![
        Block::Heading(say!("{} against $x$, to depth {} (numerical)", law, sweep_depth(lab, depth))),
        Block::Chart(Chart { traces, ..Chart::new(x_label, letter) }),
    ]
}

fn finding(fit: &Fit, x: &Rational) -> Sentence {
    if !fit.falling {
        return say!("Let $x = {}$. {}", x, not_falling(fit));
    }
    if !fit.has_law() {
        return say!(
            "At $x = {}$ the errors have fallen, but not for $k$ from {} to {}, so no law is fitted. Try a greater depth.",
            x,
            fit.from,
            fit.to
        );
    }
    let [power, exponential] = [fit.power, fit.exponential].map(|line| format!("{:.4}", line.deviation));
    let (law, [better, worse]) = if fit.is_power_law() {
        let slope = format!("{:.2}", fit.power.slope);
        (say!("a power law, $abs(η_k) ≈ c k^{}$, fits better than an exponential", slope), [power, exponential])
    } else {
        let slope = three_digits(fit.exponential.slope);
        (say!("an exponential, $abs(η_k) ≈ c 10^({} k)$, fits better than a power law", slope), [exponential, power])
    };
    say!(
        "At $x = {}$, for $k$ from {} to {}, {}: its median miss in $log10(abs(η_k))$ is {}, against {}.",
        x,
        fit.from,
        fit.to,
        law,
        better,
        worse
    )
}

fn three_digits(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.abs().log10().floor()).clamp(0.0, 12.0) as usize)
}

fn laws(fit: &Fit, x: &Rational) -> Table {
    let rows = [
        ("power law", format!("{:.2}", fit.power.slope), fit.power),
        ("exponential", three_digits(fit.exponential.slope), fit.exponential),
    ];
    let columns = [("law", "law"), ("slope", "slope of $log10(abs(η_k))$"), ("deviation", "median miss"), ("x", "$x$")];
    Table::new(
        columns,
        rows.map(|(name, slope, line)| vec![name.to_owned(), slope, format!("{:.4}", line.deviation), x.to_string()]),
    )
}
