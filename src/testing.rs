//! What the unit tests share: the cases, short constructors, and seeded random input.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::polynomial::gcd::gcd;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::lab::Lab;
use crate::limits;
use crate::proof::growth::order::Order;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Slot;
use crate::reader::tests::read_part;
use crate::reader::{self, read_number};
use crate::series::Series;
use crate::series::sum::Sum;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::Value;
use std::ops::Range;

/// The list under `key` in a file of tests/cases.
pub fn cases(file: &str, key: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(format!("{}/tests/cases/{file}.json", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let cases = serde_json::from_str::<Value>(&text).unwrap()[key].as_array().unwrap().clone();
    assert!(!cases.is_empty());
    cases
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub fn number(text: &str) -> Rational {
    read_number(Slot::X, text).unwrap()
}

pub fn poly(text: &str) -> Poly {
    let value = read_part(text).unwrap();
    assert_eq!(value.denom, Poly::one());
    value.numer
}

pub fn series(f: &str, g: &str, eps: &str) -> Series {
    sum_of_fields(f, g, eps).tail
}

pub fn sum_of_fields(f: &str, g: &str, eps: &str) -> Sum {
    reader::read(&SeriesInput::new(f, g, eps), None).unwrap()
}

pub fn pasted(text: &str) -> Sum {
    reader::read(&SeriesInput::of_sum(text), None).unwrap_or_else(|refusal| panic!("{text}: {refusal}"))
}

/// The series of a case, which gives `f` or `m`.
pub fn series_of(case: &Value) -> Series {
    let f = case["f"].as_str().map_or_else(|| format!("(x+1/2)^{}", case["m"]), str::to_owned);
    series(&f, case["g"].as_str().unwrap_or("1"), case["eps"].as_str().unwrap_or("1"))
}

pub fn lab(series: Series) -> Lab {
    Lab::new(series, limits::PAGE_MEGABYTES)
}

/// Runs a property on the same random cases every time.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&strategy, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap();
}

pub fn rationals() -> impl Strategy<Value = Rational> + Clone {
    (-9..=9, prop_oneof![Just(1), 1..=6]).prop_map(|(n, d)| Rational::new(n, d))
}

/// Never 0.
pub fn polys(degrees: Range<usize>) -> impl Strategy<Value = Poly> {
    let leading = rationals().prop_filter("not 0", |r| *r != Rational::ZERO);
    (vec(rationals(), degrees), leading).prop_map(|(lower, leading)| Poly::new(&[lower, vec![leading]].concat()))
}

/// Convergent series: about a third symmetric, and some with f a power.
pub fn random_series() -> impl Strategy<Value = Series> {
    let ratios = prop_oneof![3 => Just("1"), 3 => Just("-1"), 1 => Just("1/2"), 1 => Just("-2/3"), 1 => Just("9/10")];
    (polys(1..6), polys(0..3), ratios, 0..6, rationals()).prop_filter_map("converges", |(f, g, eps, shape, centre)| {
        let symmetric = |p: Poly| {
            let reflected = p.compose(&poly("-x")).scaled(&if p.degree().is_multiple_of(2) { 1 } else { -1 }.into());
            (p + reflected).shifted(&centre)
        };
        let (f, g) = match shape {
            0 | 1 => (symmetric(f), symmetric(g)),
            2 => (Poly::x_plus(&centre).pow(f.degree()), g),
            _ => (f, g),
        };
        let is_proper = gcd(&f, &g).degree() == 0 && g.degree() < f.degree();
        is_proper.then(|| Sum::new(f, g, number(eps), Rational::ONE).ok()).flatten().map(|sum| sum.tail)
    })
}

/// The natural logarithm of an order without letters, at this n.
pub fn log_of_order(order: &Order, n: usize) -> f64 {
    let value = |number: &Quadratic| {
        let [rational, surd] = [&number.rational, &number.surd].map(|part| part.as_rational().unwrap().to_f64());
        rational + surd * Rational::from(number.radicand.clone()).to_f64().sqrt()
    };
    let (log_factorial, n): (f64, _) = ((1..=n).map(|i| (i as f64).ln()).sum(), n as f64);
    order.factorial as f64 * log_factorial
        + n * value(&order.base).abs().ln()
        + n.sqrt() * value(&order.stretch)
        + n.ln() * value(&order.exponent)
        + n.ln().ln() * order.logarithm as f64
}

/// A hypergeometric term in k, as text. Most have a convergent series.
pub fn random_term() -> impl Strategy<Value = String> {
    let shapes = vec![
        "(z)^k/(a)_k",
        "(z/10)^k (a)_k/(c)_k",
        "(-1)^k (a)_k/(a+p)_k",
        "(a)_k (c)_k/((a+c+p)_k k!)",
        "(z/10)^k/(k+a)",
        "(z/3)^k (k+c)/binomial(2k, k)",
        "(z)^k (k+c)/((k+a) (2k+1)!!)",
        "(k+c)/((k+a)^2 (k^2+p))",
        "(-1)^k/(k+a)^3",
    ];
    (proptest::sample::select(shapes), [rationals(), rationals(), rationals()], 1..9).prop_map(
        |(shape, [a, c, z], p)| {
            let shape = shape.replace("binomial", "B").replace('a', &format!("({a})")).replace('B', "binomial");
            shape.replace('c', &format!("({c})")).replace('z', &format!("({z})")).replace('p', &format!("({p}/3)"))
        },
    )
}
