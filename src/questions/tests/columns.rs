//! The faster series of a sum, and its fraction.

use super::families::data;
use super::{report, report_data};
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::export::order;
use crate::math::letters::Letters;
use crate::proof::growth::Growth;
use crate::proof::pattern::{Pattern, Sequence};
use crate::reader::input::SeriesInput;
use crate::testing::{cases, check, number, poly, random_term, text};
use serde_json::{Value, json};
use std::cell::Cell;

fn column(sum: &str, k: usize, from: Option<&str>) -> Value {
    report_data(SeriesInput::of_sum(sum), "accelerate", &[k], from)
}

fn value(sum: &str, x: Option<&str>) -> Value {
    report_data(SeriesInput::of_sum(sum), "value", &[25], x)["value"].clone()
}

/// r_0, …, r_(count−1), from the fields of a fraction. `put_in` gives any parameters their values.
fn convergents(fraction: &Value, count: usize, put_in: impl Fn(&str) -> String) -> Vec<Rational> {
    let at = |formula: &Value, n: usize| number(&put_in(text(formula)).replace('n', &format!("({n})")));
    let term =
        |irregular: String, regular: &str, n: usize| at(fraction.get(irregular).unwrap_or(&fraction[regular]), n);
    let (mut p, mut q) = ([Rational::ONE, at(&fraction["b_0"], 0)], [Rational::ZERO, Rational::ONE]);
    let mut values = Vec::new();
    for n in 1..=count {
        values.push(&p[1] / &q[1]);
        let (a, b) = (term(format!("a_{n}"), "a_(n+1)", n - 1), term(format!("b_{n}"), "b_n", n));
        [p, q] = [p, q].map(|[before, last]| [last.clone(), &b * last + &a * before]);
    }
    values
}

fn in_n(formula: &Value) -> Formula {
    Formula::of_poly(&poly(&text(formula).replace('n', "x")), N)
}

#[test]
fn every_case_has_its_members_its_general_term_and_its_value() {
    for case in cases("columns", "columns") {
        let found = column(text(&case["text"]), case["k"].as_u64().unwrap() as usize, Some(&case["from"].to_string()));
        let members: Vec<String> =
            convergents(&found["fraction"], 6, str::to_owned).iter().map(ToString::to_string).collect();
        assert_eq!(json!(members), case["r"]);
        for key in ["a_(n+1)", "b_n"].into_iter().filter(|key| case.get(key).is_some()) {
            assert_eq!(in_n(&found["fraction"][key]), in_n(&case[key]), "{case}");
        }
        assert_eq!(value(text(&found["series"]), None), value(text(&case["text"]), None), "{case}");
    }
}

/// The members are those of the table, the series is read back, and the order is found again from the fraction alone.
#[test]
fn a_random_column_agrees_with_three_other_routes() {
    let tried = Cell::new(0);
    check(80, (random_term(), 0..4usize), |(term, k)| {
        let sum = format!("Sum_{{k>=0}} {term}");
        if crate::reader::read(&SeriesInput::of_sum(&sum), None).is_err() || column(&sum, k, None)["fraction"].is_null()
        {
            return;
        }
        let found = report_data(SeriesInput::of_sum(&sum), "faster", &[8, 2, 0, k], None);
        let members: Vec<Rational> =
            found["members"].as_array().unwrap().iter().map(|member| number(text(&member["r"]))).collect();
        assert_eq!(convergents(&found["fraction"], 9, str::to_owned)[1..], members, "{sum}, {k}");
        assert_eq!(value(text(&found["series"]), None), value(&sum, None), "{sum}, {k}");

        let [a, b] = [in_n(&found["fraction"]["a_(n+1)"]).shifted(N, -1), in_n(&found["fraction"]["b_n"])];
        assert!(a.denom().is_one() && b.denom().is_one(), "{sum}, {k}");
        let [a, b] = [a, b].map(|term| Sequence([term.clone(), term]));
        let rate = Growth::of(&Pattern::after(Vec::new(), a, b)).and_then(|growth| growth.rate()).unwrap();
        for (key, expected) in order::rate(&rate, &Letters::default()).as_object().unwrap() {
            assert_eq!(&found["rate"][key], expected, "{sum}, {k}");
        }
        tried.set(tried.get() + 1);
    });
    assert!(tried.get() > 40, "{}", tried.get());
}

#[test]
fn a_zero_moves_the_start_and_keeps_the_value() {
    for (sum, k, asked, from) in [
        ("Sum_{k>=0} 1/(x+k+1/2)^2", 1, "0", "1"),
        ("Sum_{n>=0} 1/n!", 1, "0", "1"),
        ("Sum_{n>=0} (n-7)/(2^n (n+1))", 0, "0", "8"),
        ("Sum_{k>=0} (-1)^k/(x+2k+1)", 1, "-6", "2"),
    ] {
        let found = column(sum, k, Some(asked));
        assert_eq!([&found["asked_from"], &found["from"]], [asked, from], "{sum}");
        assert_eq!(value(text(&found["series"]), None), value(sum, Some(asked)), "{sum}");
        let finding = report(SeriesInput::of_sum(sum), "accelerate", &[k], Some(asked)).finding.to_string();
        assert!(finding.contains(&format!("later, at x = {from}")), "{finding}");
    }
}

#[test]
fn a_column_without_a_fraction_says_why() {
    for (sum, k, from, reason) in [
        ("Sum_{n>=0} binomial(5, n)", 1, None, "The series stops"),
        ("Sum_{k>=0} (x)_k/(2^k (x+1/2)_k)", 1, Some("-3"), "The series stops"),
        ("Sum_{n>=0} n/2^n", 1, None, "the sum itself, 2."),
        ("Sum_{n>=1} 1/(n (n+2))", 2, None, "the sum itself, 3/4."),
        ("Sum_{n>=0} (n-5000)/(2^n (n+1))", 0, None, "too late"),
        ("Sum_{n>=1} 1/(n^9+10^40)", 24, None, "over the limit"),
    ] {
        let found = report(SeriesInput::of_sum(sum), "accelerate", &[k], from);
        assert!(
            found.finding.to_string().contains(reason) && found.json.contains(r#""fraction": null"#),
            "{}",
            found.finding
        );
    }
}

#[test]
fn the_column_of_a_family_is_that_of_each_member() {
    let values = [('a', "2/7"), ('c', "31/4"), ('z', "-2/9")];
    let put_in = |formula: &str| {
        values.iter().fold(formula.to_owned(), |text, (letter, value)| text.replace(*letter, &format!("({value})")))
    };
    for sum in
        ["Sum_{k>=0} z^k (a)_k/(c)_k", "Sum_{k>=1} z^k/k^2", "Sum_{k>=0} 1/(x+k+a)^2", "a + Sum_{k>=2} (a)_k/((c)_k k)"]
    {
        for k in 0..3 {
            let set = values
                .iter()
                .filter(|(letter, _)| sum.contains(*letter))
                .map(|(letter, value)| (*letter, value.to_string()));
            let member =
                report_data(SeriesInput { set: set.collect(), ..SeriesInput::of_sum(sum) }, "accelerate", &[k], None);
            let family = data(sum, "accelerate", &[k]);
            assert_eq!(
                convergents(&family["fraction"], 7, put_in),
                convergents(&member["fraction"], 7, str::to_owned),
                "{sum}"
            );
        }
    }
    let found = data("Sum_{k>=0} 1/(k+a)^2", "accelerate", &[1]);
    assert_eq!(found["excluded"], json!(["n + a", "2*n + 2*a - 1"]));
}

#[test]
fn a_row_without_a_general_term_offers_the_column() {
    let found = report(SeriesInput::new("(x+1/2)^5", "1", "1"), "general", &[], None);
    assert!(found.written("text").unwrap().contains("tcf accelerate") && found.json.contains(r#""proved": false"#));
}
