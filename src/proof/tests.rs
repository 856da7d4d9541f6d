use super::checker::check;
use super::growth::order::Order;
use super::integer_form::integer_form;
use super::pattern::{Pattern, Sequence};
use super::search::Guess;
use super::theorem::{Limit, Theorem, prove};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{Sparse, X};
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::errors::Errors;
use crate::analysis::lab::Lab;
use crate::pace::finish;
use crate::reader::{self, input::SeriesInput};
use crate::series::sum::Sum;
use crate::testing::{
    self, cases, lab, log_of_order, number, pasted, poly, random_term, rationals, series, series_of, text,
};
use proptest::prelude::*;
use std::cell::Cell;
use std::f64::consts::LN_10;

fn theorem(lab: &Lab) -> Option<Theorem> {
    if let Guess::Found(theorem) = finish(prove(lab)).unwrap() { Some(theorem) } else { None }
}

#[test]
fn every_case_is_proved_with_its_edge_and_its_rate() {
    for case in cases("convergence", "cases") {
        let theorem = theorem(&lab(series_of(&case))).unwrap();
        let edge = case["converges_above"].as_str().map(|edge| Formula::from(&number(edge)));
        assert_eq!(theorem.edge(), Some(edge.as_ref()), "{case}");
        let rate = theorem.convergence().unwrap().growth.rate().unwrap();
        let [base, exponent] = ["base", "exponent"].map(|key| Formula::of_poly(&poly(text(&case["rate"][key])), X));
        assert_eq!((rate.base.as_formula().unwrap().pow(2), rate.exponent), (base.pow(2), exponent.into()));
    }
}

#[test]
fn a_fraction_that_ends_late_is_proved_to_end() {
    let theorem = theorem(&lab(series("x(x+500)", "1", "1"))).unwrap();
    assert!(matches!(theorem.proof.unwrap().limit, Limit::Ends(length) if length == 500.into()));
}

/// Each formula with one coefficient of its numerator or its denominator raised by 1.
fn changes(formula: &Formula) -> Vec<Formula> {
    let raised =
        |p: &Sparse| p.terms().iter().map(|(powers, _)| p + Sparse::monomial(1.into(), *powers)).collect::<Vec<_>>();
    let above = raised(formula.numer()).into_iter().map(|numer| Formula::new(&numer, formula.denom()));
    above.chain(raised(formula.denom()).iter().map(|denom| Formula::new(formula.numer(), denom))).collect()
}

#[test]
fn the_checker_rejects_any_one_changed_coefficient() {
    for (f, g, eps) in
        [("(x+1/2)^3", "1", "1"), ("(2x+1)^2-1/9", "4x+2", "-1"), ("x^2(x+1)", "1", "1"), ("x", "1", "1/2")]
    {
        let Theorem { equation, term, proof } = theorem(&lab(series(f, g, eps))).unwrap();
        let original = (term.pattern, proof.unwrap().checked.certificate);
        assert_eq!(check(&equation, &original.0, &original.1), Ok(None));
        let mut tried = 0;
        for place in 0.. {
            let changed = |change: Option<Formula>| {
                let (mut pattern, mut certificate) = original.clone();
                let sequences: [&mut Sequence; 5] =
                    [&mut pattern.a, &mut pattern.b, &mut certificate.nu, &mut certificate.e, &mut certificate.f];
                let formulas = sequences
                    .into_iter()
                    .flat_map(|sequence| &mut sequence.0)
                    .chain(&mut pattern.first_a)
                    .chain(&mut pattern.first_b);
                let formula = { formulas }.nth(place)?;
                let before = std::mem::replace(formula, change.unwrap_or(formula.clone()));
                Some((before, check(&equation, &pattern, &certificate)))
            };
            let Some((formula, _)) = changed(None) else { break };
            for change in changes(&formula) {
                assert!(changed(Some(change)).unwrap().1.is_err(), "{f}: formula {place}");
                tried += 1;
            }
        }
        assert!(tried > 30);
    }
}

fn convergent(pattern: &Pattern, count: i64) -> Formula {
    (1..=count).rev().fold(0.into(), |tail: Formula, k| pattern.a_at(k).unwrap() / (pattern.b_at(k).unwrap() + tail))
}

#[test]
fn the_integer_form_has_whole_coefficients_and_the_same_convergents() {
    for case in cases("convergence", "cases") {
        let monic = theorem(&lab(series_of(&case))).unwrap().term.pattern;
        let whole = integer_form(&monic).unwrap();
        assert!(whole.a.0.iter().chain(&whole.b.0).chain(&whole.first_b).all(|term| term.denom().is_one()), "{case}");
        assert_eq!(convergent(&whole, 6), convergent(&monic, 6));
    }
}

#[test]
fn a_theorem_is_in_the_x_of_its_sum() {
    let theorem = theorem(&lab(pasted(r"2\sum_{k=0}^\infty \frac{1}{(x+2k+4)^2}").tail)).unwrap();
    let exponent = theorem.convergence().unwrap().growth.rate().unwrap().exponent.rational;
    assert_eq!((theorem.edge(), exponent.as_poly(X)), (Some(Some(&(-3).into())), Some(poly("-2x-6"))));
}

/// log10 |η_k|, at the larger of two neighbours.
pub fn sizes(lab: &Lab, x: &Rational, ks: [usize; 2]) -> Option<[f64; 2]> {
    let mut errors = finish(Errors::new(lab, x, ks[1], 6)).ok()?;
    let all: Vec<_> = (0..=ks[1]).map(|k| finish(errors.at(k)).unwrap().log10()).collect();
    Some(ks.map(|k| all[k - 1].unwrap().max(all[k].unwrap())))
}

/// By how much the exponent of the rate misses that of two `sizes`. The earlier neighbour is the larger, as a rule.
pub fn misfit(rate: &Order, [early, late]: [f64; 2], [first, last]: [usize; 2]) -> f64 {
    let expected = log_of_order(rate, last - 1) - log_of_order(rate, first - 1);
    (((late - early) * LN_10 - expected) / (last as f64 / first as f64).ln()).abs()
}

#[test]
fn each_proved_claim_holds_on_the_certified_errors() {
    let (proved, ratios) =
        (Cell::new(0), prop_oneof![3 => Just("1"), 3 => Just("-1"), 1 => Just("1/3"), 1 => Just("-2/3")]);
    let small = || (-4..=4i64, 1..=3i64).prop_map(|(n, d)| Poly::constant(&Rational::new(n, d)));
    testing::check(60, (0..6, small(), rationals(), ratios, 1..=3i64), |(shape, r, centre, eps, step)| {
        let (y, step) = (Poly::x_plus(&centre), Rational::from(step));
        let square = y.pow(2) + &r;
        let (f, g) = match shape {
            _ if !number(eps).is_integer() => (y, Poly::one()),
            0 | 1 => (square, Poly::one()),
            2 => (square * &y, Poly::one()),
            3 if !r.is_zero() => (square.pow(if eps == "1" { 2 } else { 1 }), y),
            _ => (y.pow(2) * (&y + Poly::constant(&step)), Poly::one()),
        };
        let lab = lab(Sum::new(f, g, number(eps), step.clone()).unwrap().tail);
        let Some(theorem) = theorem(&lab).filter(|theorem| theorem.convergence().is_some()) else { return };
        for k in [40, 41] {
            let term = finish(lab.term(k)).unwrap().unwrap();
            assert_eq!(theorem.term.pattern.a_at(k as i64), Some((&term.a).into()));
            assert_eq!(theorem.term.pattern.b_at(k as i64), Some(Formula::of_poly(&Poly::new(&term.b), X)));
        }
        let edge = theorem.edge().unwrap().map_or(-centre - Rational::ONE, |edge| edge.as_rational().unwrap());
        for x in [Rational::new(2, 7), Rational::new(15, 7)].map(|distance| &edge + distance * &step) {
            let (rate, Some([early, late])) = (theorem.rate_at(&x).unwrap(), sizes(&lab, &x, [200, 400])) else {
                continue;
            };
            // Near the edge the two solutions are not yet far apart, and the slope only tends to its limit.
            let tolerance = if rate.base.log2() == Some(0.0) && &x - &edge < step { 0.25 } else { 0.1 };
            assert!(late < early && misfit(&rate, [early, late], [200, 400]) < tolerance, "x = {x}");
            proved.set(proved.get() + 1);
        }
    });
    assert!(proved.get() > 60, "{}", proved.get());
}

#[test]
fn each_proved_claim_about_factorials_holds_on_the_certified_errors() {
    let (factorial, other) = (Cell::new(0), Cell::new(0));
    testing::check(120, random_term(), |term| {
        let Ok(sum) = reader::read(&SeriesInput::of_sum(&format!("Sum_{{k>=0}} {term}")), None) else { return };
        let lab = lab(sum.tail);
        let Some(theorem) = theorem(&lab).filter(|theorem| theorem.convergence().is_some()) else { return };
        let x = theorem.edge().unwrap().map_or(lab.series.axis() - number("3"), |edge| edge.as_rational().unwrap())
            + number("15/11");
        let (rate, [early, late]) = (theorem.rate_at(&x).unwrap(), sizes(&lab, &x, [300, 600]).unwrap());
        assert!(late < early && misfit(&rate, [early, late], [300, 600]) < 0.3, "{term}");
        let count = if rate.factorial < 0 { &factorial } else { &other };
        count.set(count.get() + 1);
    });
    assert!(factorial.get() >= 5 && other.get() >= 10, "{factorial:?} {other:?}");
}
