use super::deep::{DeepCurve, deep_errors};
use super::errors::certified_errors;
use super::fit::{Fit, Sampler};
use super::lab::Lab;
use super::telescope::Telescope;
use super::thinning::Thinner;
use super::value::{Certainty, Point, Value};
use crate::algebra::approximate::decimal::of_rational;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::engine::numeric::agreement;
use crate::pace::finish;
use crate::series::obstacle::Obstacle;
use crate::testing::{cases, check, lab, number, pasted, random_series, rationals, series, series_of, text};
use std::cell::RefCell;

pub fn outcome<T: Default>(work: impl AsyncFnOnce(&RefCell<T>) -> Result<(), Obstacle>) -> T {
    let out = RefCell::default();
    finish(work(&out)).unwrap();
    out.into_inner()
}

pub fn certified(lab: &Lab, x: &Rational, count: usize, digits: usize) -> Vec<Point> {
    let mut points = Vec::new();
    finish(certified_errors(lab, x, count, digits, |point| points.push(point))).unwrap();
    points
}

fn deep(lab: &Lab, x: &Rational, depth: usize) -> DeepCurve {
    outcome(async |out| deep_errors(lab, x, depth, out).await)
}

/// The cases drop trailing zeros, so values are compared as numbers.
fn values(points: &[Point]) -> Vec<Option<Rational>> {
    points.iter().map(|point| point.value.text().map(|text| number(&text))).collect()
}

fn listed(list: &serde_json::Value) -> Vec<Option<Rational>> {
    list.as_array().unwrap().iter().map(|value| value.as_str().map(number)).collect()
}

#[test]
fn certified_errors_match_the_cases_to_twenty_digits() {
    for case in [cases("errors", "cases"), cases("paper", "tables")].concat() {
        let expected = listed(&case["eta"]);
        let found = certified(&lab(series_of(&case)), &number(text(&case["x"])), expected.len() - 1, 20);
        assert_eq!(values(&found), expected, "{} at {}", case["f"], case["x"]);
    }
}

#[test]
fn the_papers_tables_are_shifted_by_one_and_off_in_two_last_digits() {
    let mut corrections = Vec::new();
    for case in cases("paper", "tables") {
        let found = certified(&lab(series_of(&case)), &number(text(&case["x"])), 6, 3);
        let pairs = found.iter().map(|point| point.value.text().unwrap()).zip(case["printed"].as_array().unwrap());
        corrections.extend(pairs.filter(|(found, printed)| found != text(printed)).map(|(found, _)| found));
    }
    assert_eq!(corrections, ["-1.95e-16", "-1.07e-17"]);
}

#[test]
fn a_thousand_digits_round_to_the_first_twenty() {
    let (lab, x) = (lab(series("(x+1/2)^5", "1", "1")), number("3/2"));
    let long = certified(&lab, &x, 3, 1000);
    assert_eq!(long[3].value.text().unwrap().len(), "-.e-5".len() + 1000);
    let rounded: Vec<_> =
        values(&long).into_iter().map(|value| Some(number(&of_rational(&value.unwrap(), 20)))).collect();
    assert_eq!(rounded, values(&certified(&lab, &x, 3, 20)));
}

#[test]
fn a_sum_of_zero_is_exact_if_the_fraction_ends_and_a_bound_if_not() {
    // 1/(x(x+1)) − 2/((x+1)(x+2)) sums to 1/x − 2/(x+1).
    let rational = lab(series("1", "1/(x(x+1)) - 2/((x+1)(x+2))", "1"));
    assert_eq!(
        certified(&rational, &Rational::ONE, 0, 10),
        [Point { k: 0, value: Value::Zero, scaled: None, certainty: Certainty::Exact }]
    );
    // π²/2 − 3·π²/6.
    let hidden = lab(series("1", "1/(x+1/2)^2 - 3/(x+1)^2", "1"));
    let points = certified(&hidden, &Rational::ZERO, 3, 10);
    assert!(matches!(points[0].value, Value::Below { exponent } if exponent < -300));
    assert!(points[1..].iter().all(|point| point.value.log10().is_some()));
    assert_eq!(
        values(&deep(&hidden, &Rational::ZERO, 3).points),
        values(&certified(&hidden, &Rational::ZERO, 3, 12)[1..])
    );
}

#[test]
fn the_memory_budget_ends_the_terms_and_keeps_them() {
    let lab = Lab::new(series("(x+1/2)^11", "1", "1"), 1);
    let Err(Obstacle::Memory { k, .. }) = finish(lab.term(2000)) else { panic!("no end") };
    assert!(k > 20 && finish(lab.term(k)).unwrap().is_some());
}

fn assert_deep_agrees(lab: &Lab, x: &Rational, count: usize) {
    let (exact, numerical) = (certified(lab, x, count, 30), deep(lab, x, count).points);
    assert_eq!(exact.len(), numerical.len() + 1);
    for (exact, numerical) in exact[1..].iter().zip(&numerical) {
        let shown =
            numerical.value.text().map_or(0, |text| text.split('e').next().unwrap().replace(['-', '.'], "").len());
        let rounded =
            values(std::slice::from_ref(exact))[0].as_ref().map_or(Value::Undefined, |r| Value::of_rational(r, shown));
        assert_eq!(numerical.value.text(), rounded.text(), "k = {}", exact.k);
        assert!(shown >= 9 || numerical.value.log10().is_none());
    }
}

#[test]
fn the_deep_engine_agrees_with_the_exact_one() {
    for case in cases("errors", "cases") {
        assert_deep_agrees(&lab(series_of(&case)), &number(text(&case["x"])), 25);
    }
    for case in cases("fractions", "cases") {
        assert_deep_agrees(&lab(series_of(&case)), &number("100001/7"), 12);
    }
    check(60, (random_series(), rationals()), |(series, x)| {
        assert_deep_agrees(&lab(series), &(x + number("1/11")), 12)
    });
    // It all but ends, by less than the first precision can see.
    assert_deep_agrees(&lab(series("x(x+1)+10^-90", "1", "1")), &number("2"), 10);
}

#[test]
fn the_telescoped_sum_gives_the_certified_errors() {
    let assert_agrees = |lab: &Lab, x: &Rational, count: usize| {
        let mut telescope = Telescope::new(lab, x, 4096).unwrap();
        let exact = certified(lab, x, count, 20).pop().unwrap().value;
        let eta = finish(telescope.at(lab, count, 52.0)).unwrap().eta;
        let exact = eta.rational(&number(&exact.text().unwrap())).unwrap();
        assert!(agreement(&eta, &exact) > 50.0, "{:?} at {x}", lab.series);
    };
    let ratios = ["1/2", "-2/3", "9/10", "1/(x+1/7)", "(x+1)/(4x+2)"];
    for (f, g) in [("x", "1"), ("x^2", "1"), ("3x^3+2", "x-5"), ("x(2x-61)", "1")] {
        for (eps, x) in ratios.into_iter().zip(["1", "-37/3", "5/3", "40", "2"]) {
            assert_agrees(&lab(series(f, g, eps)), &number(x), 30);
        }
    }
    assert_agrees(&lab(pasted("Sum_{k>=0} (1/3)^k/(x+2k+1)^2").tail), &number("1/2"), 30);
    // So deep that the run changes over to it.
    let (lab, x) = (lab(series("x", "1", "1/2")), number("1"));
    assert_deep_agrees(&lab, &x, 600);
    assert!(Telescope::new(&lab, &number("-2001/2"), 512).is_none());
}

#[test]
fn a_denominator_that_vanishes_by_cancellation_is_a_gap() {
    // b_1 = x + 1/9 for ε = 1/10.
    let lab = lab(series("x", "1", "1/10"));
    assert_eq!(deep(&lab, &number("-1/9"), 5).points[0].value, Value::Undefined);
    assert_deep_agrees(&lab, &number("-1/9"), 5);
}

#[test]
fn deep_errors_match_the_cases() {
    for case in cases("depth", "errors") {
        let expected = case["eta"].as_object().unwrap();
        let depth = expected.keys().map(|k| k.parse().unwrap()).max().unwrap();
        let curve = deep(&lab(series_of(&case)), &number(text(&case["x"])), depth);
        for (k, eta) in expected {
            let point = curve.points.iter().find(|point| point.k.to_string() == *k).unwrap();
            assert_eq!(number(&point.value.text().unwrap()), number(text(eta)), "{case} at {k}");
        }
    }
}

#[test]
fn thinning_is_bounded_and_keeps_spikes_and_changes_of_sign() {
    let (mut thinner, mut kept) = (Thinner::new(1_000_000), Vec::new());
    for k in 1..=1_000_000 {
        let size = -(k as f64)
            + if k == 654_321 {
                1e4
            } else if k == 7_777 {
                -1e4
            } else {
                0.0
            };
        kept.extend(thinner.offer(k, (usize::from(k == 333_333), size), || k));
    }
    assert!([654_321, 7_777, 333_333, 100_000, 1_000_000].iter().all(|k| kept.contains(k)));
    assert!(kept.len() < 3000 && kept.is_sorted_by(|a, b| a < b));
}

fn fit(f: &str, eps: &str, x: &str) -> Fit {
    deep(&lab(series(f, "1", eps)), &number(x), 1000).fit.unwrap()
}

#[test]
fn classical_errors_fall_with_slopes_minus_4x_and_minus_2x() {
    for (m, eps, slope) in [(2, "1", -6.0), (3, "1", -6.0), (1, "-1", -3.0), (2, "-1", -3.0)] {
        let fit = fit(&format!("(x+1/2)^{m}"), eps, "3/2");
        assert!(fit.falling && fit.is_power_law() && (fit.power.slope - slope).abs() < 0.02, "{fit:?}");
    }
}

#[test]
fn other_kinds_of_decay_are_told_apart() {
    assert!(!fit("x", "1/2", "1").is_power_law());
    assert!(
        !fit("x^2", "1", "3/10").falling
            && !fit("(x+1/2)^3", "1", "-9/4").falling
            && !fit("(x+1/2)^2", "1", "0").falling
    );
    for (f, eps, x) in [
        ("3x+1", "-1", "0"),
        ("(x+1/2)^5", "1", "0"),
        ("(x+1/2)^6", "-1", "0"),
        ("x^2", "1", "0.49"),
        ("x^3", "1", "1/2"),
    ] {
        assert!(!fit(f, eps, x).falling, "{f} at {x}");
    }
    assert!(fit("(x+1/2)^2", "1", "1/10").falling);
    assert!(fit("(x+1/2)^5", "-1", "1/2").falling, "one parity passes through 0 here");
}

#[test]
fn spikes_do_not_drag_the_fit() {
    let mut sampler = Sampler::new(1000);
    (1..=1000).for_each(|k| sampler.offer(k, -6.0 * (k as f64).log10() + if k % 7 == 0 { 30.0 } else { 0.0 }));
    assert!((sampler.fit(false).unwrap().power.slope + 6.0).abs() < 1e-9);
}
