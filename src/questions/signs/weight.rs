//! The weight as a formula and a plot, and what follows from its signs.

use crate::analysis::weight::{Family, Weight};
use crate::export::chart::{Chart, NEUTRAL, Stroke, Trace};
use crate::export::numerals::positional;
use crate::export::report::Block;
use crate::export::table::value_cell;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::math::tree::{Math, Operator};
use crate::series::Series;

/// The t > 0 at which it changes sign, in certified digits.
pub fn zeros(weight: &Weight) -> Vec<String> {
    weight.zeros.iter().map(|(_, zero)| positional(&value_cell(zero))).collect()
}

pub fn blocks(series: &Series, weight: &Weight) -> Vec<Block> {
    let opening = if series.paper_power().is_some() { "factor" } else { "factor and a shift and a scale of $x$" };
    let mut blocks = vec![
        Block::Heading(say!("The weight")),
        Block::Prose(say!("Up to a constant {}, the series is, for $x > 0$,", opening)),
    ];
    blocks.extend(formulas(weight.family));
    blocks.extend(consequence(weight));
    blocks.push(Block::Chart(chart(weight)));
    blocks
}

fn formulas(Family { power, order }: Family) -> [Block; 2] {
    let (m, is_odd) = (power + order, order % 2 == 1);
    let (sign, scale) = if power == 2 { (1.into(), 'π'.into()) } else { (math!("(-1)^j"), Math::from(1)) };
    let (kernel, t) = if is_odd { (math!("x^2 + t^2"), 't'.into()) } else { (math!("x + i t"), Math::from(1)) };
    let sum = math!("{}/(x + j + 1/2)^{}", sign, m).under(Operator::Sum, 'j', 0, '∞');
    let integral = math!("w(t)/{}", kernel).under(Operator::Integral, 't', math!("-∞"), '∞');
    let base = math!("sech(π t)^{}", power);
    let derivative = if order == 0 { base } else { math!("diff({}, t, {})", base, order) };
    let weight = math!("({}/2 {}!) {} {}", scale, m - 1, t, derivative).negated_if(order.div_ceil(2) % 2 == 1);
    [sum.equals(integral).marked(','), math!("w(t) = {}", weight).marked('.')].map(Block::Result)
}

fn consequence(weight: &Weight) -> Vec<Block> {
    if weight.zeros.is_empty() {
        return vec![Block::Prose(say!(
            "With $q_k(x)$ the denominator of the fraction cut off after $k$ terms, the $q_k(i t)$ are orthogonal for $w$, which keeps one sign (exact). Of the paper's series, only the four classical ones have such a weight."
        ))];
    }
    vec![
        Block::Prose(say!("It changes sign at these $t$ (certified), and nowhere else:")),
        Block::Result(Math::list(Link::Comma, zeros(weight).iter().map(|t| math!("±{}", t))).marked('.')),
        Block::Prose(say!(
            "On the shaded set, of length $Λ ≈ {}$, its sign is opposite to that at infinity. Let $q_k(x)$ be the denominator of the fraction cut off after $k$ terms. If Conjecture 5.3 holds, the $q_k(i t)$ are orthogonal for $w$. As $w$ takes both signs, so do the integrals of their squares against it, each infinitely often. But Conjecture 6.1 would give all the late ones the same sign.",
            format!("{:.4}", weight.opposite_length())
        )),
    ]
}

fn chart(weight: &Weight) -> Chart {
    let mirrored = weight.graph[1..].iter().rev().map(|&(t, w)| (-t, w));
    let graph: Vec<(f64, Option<f64>)> = mirrored.chain(weight.graph.clone()).map(|(t, w)| (t, Some(w))).collect();
    let zeros = weight.opposite().into_iter().flat_map(|(from, to)| [(from, Some(0.0)), (to, Some(0.0))]);
    let mut chart = Chart::new('t', math!("w(t)/M"));
    chart.traces = vec![
        Trace::bands("the set of length $Λ$", 1, weight.opposite()),
        Trace::new("", Stroke::Dashes, NEUTRAL, [graph[0].0, -graph[0].0].map(|t| (t, Some(0.0)))),
        Trace::new("$w$, scaled to its greatest size $M$", Stroke::Line, 0, graph),
        Trace::new("change of sign", Stroke::Dots, 1, zeros),
    ];
    chart.traces.retain(|trace| !trace.points.is_empty());
    chart
}
