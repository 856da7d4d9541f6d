//! Convergence for terms with factorials and parameters.

use super::families::{data, symbolic};
use super::report_data;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{FIRST_PARAMETER, N, X};
use crate::pace::finish;
use crate::proof::growth::order::Order;
use crate::proof::tests::{misfit, sizes};
use crate::reader::{self, input::SeriesInput};
use crate::series::region::Condition;
use crate::subject::FamilyStudy;
use crate::testing::{cases, check, lab, number, rationals, text};
use serde_json::json;
use std::cell::Cell;

const FAMILIES: [&str; 8] = [
    "Sum_{k>=0} z^k/(x)_k",
    "Sum_{k>=0} z^k/(x+k)",
    "Sum_{k>=0} z^k (a)_k/(c)_k",
    "Sum_{k>=0} (-1)^k/(a*k+b)",
    "Sum_{k>=0} (-1)^k (x)_k/(x+a)_k",
    "Sum_{k>=0} (a)_k (b)_k/((c)_k k!)",
    "Sum_{k>=0} 1/(z^k (x+2k+a))",
    "Sum_{k>=1} z^k/(k binomial(2k, k))",
];

#[test]
fn what_was_undecided_is_a_theorem() {
    for sum in cases("columns", "undecided").iter().map(text).chain(FAMILIES) {
        let has_symbols = reader::read(&SeriesInput::of_sum(sum), None).is_err();
        let found = if has_symbols {
            data(sum, "general", &[])
        } else {
            report_data(SeriesInput::of_sum(sum), "general", &[], None)
        };
        assert!(found["converges_above"].is_string() && found["undecided"].is_null(), "{sum}");
    }
    assert_eq!(
        data(FAMILIES[0], "general", &[])["rate"],
        json!({ "base": "abs(z)", "exponent": "-2*x + 1", "factorial": "-1" })
    );
}

#[test]
fn a_theorem_names_no_case_that_its_conditions_rule_out() {
    let theorem = |sum: &str| symbolic(SeriesInput::of_sum(sum), "general", &[]).0.written("text").unwrap();
    for sum in ["Sum_{k>=0} 1/(z^k (k+1))", "Sum_{k>=-2} z^k/(k+3)", "Sum_{k>=0} (-1)^k (a)_k/(b)_k"] {
        assert!(!theorem(sum).contains("ends"), "{sum}");
    }
    assert!(theorem(FAMILIES[5]).contains("except where\n2*n - a - b + c - 1 = 0  or  2*n - a - b + c - 2 = 0\n"));
}

#[test]
fn another_split_of_the_term_may_have_the_general_term() {
    let input = SeriesInput::of_sum("Sum_{k>=1} 1/(k*binomial(2k,k))");
    assert_eq!(report_data(input.clone(), "guess", &[], None)["found"], false);
    let found = report_data(input.clone(), "general", &[], Some("1"));
    assert_eq!([&found["proved"], &found["converges_above"]], [&json!(true), &json!("-inf")]);
    let [f, g, eps] = ["f", "g", "eps"].map(|key| text(&found[key]));
    let value = |input: SeriesInput| report_data(input, "value", &[30], Some("1"))["value"].clone();
    assert_eq!(value(SeriesInput::new(f, g, eps)), value(input));
}

/// Values are put into the theorem of each family wherever it claims to hold, and its rate is tried on that member.
#[test]
fn each_claim_about_a_family_holds_on_the_certified_errors_of_its_members() {
    for sum in FAMILIES {
        let (study, tried) = (FamilyStudy::new(SeriesInput::of_sum(sum)), Cell::new(0));
        finish(study.prove(|_, _| ()));
        let (family, theorem) =
            (study.best_split().unwrap(), study.theorem.get().unwrap().as_ref().unwrap().found().unwrap());
        let convergence = theorem.convergence().unwrap();
        check(40, [rationals(), rationals(), rationals()], |values| {
            let values = values.map(|value| value / Rational::from(3));
            let put_in = |formula: &Formula| {
                (FIRST_PARAMETER..)
                    .zip(&values)
                    .try_fold(formula.clone(), |partly, (place, value)| partly.at(place, &value.into()))
            };
            let holds = |condition: &Condition| match condition {
                Condition::Small(small) => {
                    put_in(small).is_some_and(|small| small.as_rational().unwrap().abs() < number("9/10"))
                }
                Condition::Positive(positive) => put_in(positive).unwrap().as_rational().unwrap() > Rational::ZERO,
            };
            let vanishes =
                |factor: &Formula| (0..40).any(|n| put_in(factor).unwrap().at(N, &n.into()).unwrap().is_zero());
            let special = [theorem.excluded(&family.region), theorem.ending()].concat();
            if tried.get() >= 5 || !family.region.conditions.iter().all(holds) || special.iter().any(vanishes) {
                return;
            }
            let [f, g, eps] =
                [&family.equation.f, &family.equation.g, &family.equation.eps].map(|formula| put_in(formula).unwrap());
            let quotient = |formula: &Formula| {
                let [above, below] =
                    [formula.numer(), formula.denom()].map(|p| Formula::from(p.clone()).as_poly(X).unwrap());
                crate::algebra::polynomial::quotient::Quotient::new(&above, &below)
            };
            let summand = quotient(&(g / f));
            let member = crate::series::sum::Sum::new(
                summand.denom,
                summand.numer,
                quotient(&eps),
                family.equation.step.clone(),
            );
            let edge =
                convergence.edge.as_ref().map_or(number("-3"), |edge| put_in(edge).unwrap().as_rational().unwrap());
            let (x, rate) = (edge + number("15/11"), convergence.growth.rate().unwrap());
            let rate =
                Order { base: rate.base.map(put_in).unwrap(), exponent: rate.exponent.map(put_in).unwrap(), ..rate };
            let [early, late] = sizes(&lab(member.unwrap().tail), &x, [300, 600]).unwrap();
            assert!(
                late < early && misfit(&rate.at(&(&x).into()), [early, late], [300, 600]) < 0.3,
                "{sum} at {values:?}"
            );
            tried.set(tried.get() + 1);
        });
        assert!(tried.get() >= 3, "{sum}");
    }
}

#[test]
fn the_theorem_of_a_tail_is_stated_in_the_letter_at_which_it_starts() {
    let proved = |text: &str| super::report(SeriesInput::of_sum(text), "general", &[], None);
    let [in_n, in_x] = [r"\sum_{k=n+1}^\infty 1/k^2", r"\sum_{k=x+1}^\infty 1/k^2"].map(proved);
    let [text, latex] = ["text", "latex"].map(|format| in_n.written(format).unwrap());
    assert!(text.contains("every real n > -1/2") && text.contains("b_m = n + 1/2  for m >= 1"), "{text}");
    assert!(latex.contains(r"\sum_{k=n+1}") && !latex.contains("(x)") && !latex.contains("_{n}"), "{latex}");
    assert_eq!((&in_n.json, in_n.series.unwrap().variable), (&in_x.json, 'n'));
    let alternating = proved(r"\sum_{j=N}^\infty (-1)^j/j").written("latex").unwrap();
    assert!(alternating.contains("every integer $N > 1/2$") && !alternating.contains("N_{n}"), "{alternating}");
}
