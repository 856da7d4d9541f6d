//! Series whose ratio depends on x.

use super::report_data;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::analysis::deep::{DeepCurve, deep_errors};
use crate::analysis::errors::certified_errors;
use crate::engine::Term;
use crate::export::results::TermText;
use crate::pace::finish;
use crate::reader::input::SeriesInput;
use crate::series::Series;
use crate::series::enclosure::enclose;
use crate::series::sum::Sum;
use crate::testing::{cases, check, lab, number, poly, polys, rationals, sum_of_fields, text};
use proptest::prelude::*;
use serde_json::json;
use std::cell::RefCell;

fn terms(series: &Series, count: usize) -> Vec<Term> {
    let lab = lab(series.clone());
    (1..=count).map_while(|k| finish(lab.term(k)).unwrap()).map(|term| (*term).clone()).collect()
}

#[test]
fn the_fractions_of_the_cases_are_found_and_their_general_terms_proved() {
    for case in cases("ratios", "fractions") {
        let [f, g, eps] = ["f", "g", "eps"].map(|key| text(&case[key]));
        let sum = sum_of_fields(f, g, eps);
        assert_eq!(json!(terms(&sum.tail, 5).iter().map(TermText::new).collect::<Vec<_>>()), case["terms"]);
        assert_eq!(json!(sum.b0.coefficient_texts()), case["b0"]);
        let found = report_data(SeriesInput::new(f, g, eps), "general", &[], None);
        assert_eq!(found["proved"], case.get("general_term").is_none_or(|term| !term.is_null()), "{case}");
        for (key, formula) in case["general_term"].as_object().into_iter().flatten() {
            let at_17 = |formula| poly(&text(formula).replace('n', "(17)"));
            assert_eq!(at_17(&found[key]), at_17(formula));
        }
    }
}

#[test]
fn the_values_of_the_cases_are_certified() {
    let cancelling = json!({ "text": "(-300)^k/k!", "value": "5.14820022241201378115486192107e-131" });
    for case in cases("ratios", "sums").into_iter().chain([cancelling]) {
        let found = report_data(SeriesInput::of_sum(text(&case["text"])), "name", &[30], None);
        assert_eq!(number(text(&found["value"])), number(text(&case["value"])), "{case}");
    }
}

/// Convergent, with ε tending to 0, to a ratio inside the circle, to −1 or to 1.
fn random_sums() -> impl Strategy<Value = Sum> {
    let limits = prop_oneof![Just("0"), Just("1/3"), Just("-3/4"), Just("-1"), Just("1")];
    (polys(0..4), polys(0..2), polys(1..3), polys(0..2), limits, 1..=2i64).prop_filter_map(
        "converges",
        |(f, g, u, lower, limit, step)| {
            let ratio = Quotient::new(&(u.scaled(&number(limit)) + lower.div_rem(&u).1), &u);
            let r = Quotient::new(&g, &f);
            Sum::new(r.denom, r.numer, ratio, step.into())
                .ok()
                .filter(|sum| sum.tail.ratio().is_some() && !sum.tail.g().is_zero())
        },
    )
}

/// Euclid's algorithm on x^−order · P(x), the expansion of the tail at infinity.
fn by_euclid(series: &Series, order: usize, count: usize) -> Vec<Term> {
    let (u, v, h) = (series.f(), series.eps_f(), series.step());
    let [power, next_power] = [Poly::x(), Poly::x_plus(h)].map(|p| p.pow(order));
    let (mut rest, mut expansion) = (series.g() * &power * &next_power, Poly::ZERO);
    for monomial in (0..order).rev().map(|i| Poly::monomial(&Rational::ONE, i)) {
        let image = u * &monomial * &next_power - &v * monomial.shifted(h) * &power;
        if rest.degree() == series.degree_sum() + order + monomial.degree() {
            let c = rest.leading() / image.leading();
            (rest, expansion) = (rest - image.scaled(&c), expansion + monomial.scaled(&c));
        }
    }
    let (mut upper, mut lower) = (power, expansion);
    let term = |_| {
        let (quotient, remainder) = upper.div_rem(&lower);
        let a = quotient.leading().recip();
        upper = std::mem::replace(&mut lower, remainder.scaled(&a));
        Term { b: quotient.monic().coefficients(), a }
    };
    (0..count).map(term).collect()
}

#[test]
fn random_ratios_agree_with_euclids_algorithm() {
    check(60, random_sums(), |sum| {
        let terms = terms(&sum.tail, 5);
        let order = 2 * terms.iter().map(Term::degree).sum::<usize>() + 1;
        assert_eq!(terms, by_euclid(&sum.tail, order, terms.len()));
    });
}

#[test]
fn enclosures_are_narrow_hold_the_finer_ones_and_solve_the_equation() {
    check(80, (random_sums(), rationals()), |(Sum { tail, .. }, x)| {
        let at = |x: &Rational, precision: u32| finish(enclose(&tail, x, precision));
        let (Ok(coarse), Ok(fine)) = (at(&x, 64), at(&x, 400)) else { return };
        let exact = |r: Rational| Ball::enclosing(&r, 400);
        let stepped = at(&(&x + tail.step()), 300)
            .unwrap()
            .times(&exact(tail.eps_at(&x)))
            .plus(&exact(tail.g().at(&x) / tail.f().at(&x)));
        assert!(fine.accuracy() > 300.0 || fine.bound().log2() < -300.0, "{}", fine.accuracy());
        assert!([coarse, stepped].iter().all(|other| fine.minus(other).accuracy() <= 0.0));
    });
}

#[test]
fn deep_errors_agree_with_the_certified_ones() {
    check(25, random_sums(), |sum| {
        let (lab, x, deep, mut certified) =
            (lab(sum.tail), number("31/7"), RefCell::<DeepCurve>::default(), Vec::new());
        if finish(certified_errors(&lab, &x, 12, 12, |point| certified.push(point.value))).is_ok() {
            finish(deep_errors(&lab, &x, 12, &deep)).unwrap();
            for point in &deep.borrow().points {
                let sizes = [&point.value, &certified[point.k]].map(|value| value.log10().unwrap_or(0.0));
                assert!((sizes[0] - sizes[1]).abs() < 1e-6);
            }
        }
    });
}

#[test]
fn a_series_that_stops_at_x_and_one_that_telescopes_have_exact_values() {
    let value = |series: SeriesInput, x| report_data(series, "name", &[20], x)["closed_form"].clone();
    assert_eq!(value(SeriesInput::new("1", "1", "(x-3)/(2x+2)"), Some("0")), "1/8");
    assert_eq!(value(SeriesInput::of_sum("n/(n+1)!"), None), "1");
    assert_eq!(value(SeriesInput::of_sum("C(2n,n)/(4^n (n+1))"), None), "2");
}
