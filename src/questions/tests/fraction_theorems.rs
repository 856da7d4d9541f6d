//! The theorem of a pasted fraction, and the way from a sum to a fraction and back.

use super::{ask_of_fraction, report, report_data};
use crate::analysis::value::Certainty;
use crate::export::report::{Block, Report};
use crate::reader::fraction::read;
use crate::reader::input::SeriesInput;
use crate::testing::{cases, check, number, random_term, text};
use serde_json::{Value, json};
use std::cell::Cell;

fn theorem(typed: &str) -> (Report, Value) {
    let fraction =
        read(&SeriesInput::of_fraction(typed), |_, _| None).unwrap_or_else(|refusal| panic!("{typed}: {refusal}"));
    ask_of_fraction(fraction, "general", &[])
}

fn value(sum: &str, digits: usize) -> Value {
    report_data(SeriesInput::of_sum(sum), "value", &[digits], None)["value"].clone()
}

fn assert_proved_equal(typed: &str, sum: &str) {
    let (_, data) = theorem(typed);
    assert_eq!([&data["converges"], &data["proved"]], [&json!(true); 2], "{sum}: {typed}");
    assert_eq!(value(text(&data["series"]), 25), value(sum, 25), "{sum}: {typed}");
}

/// The fraction and its terms, as a terminal shows them.
fn printed(report: &Report) -> Option<String> {
    report.blocks.iter().find_map(|block| match block {
        Block::Terminal(lines) if lines.contains("a_1/(b_1") => Some(lines.clone()),
        _ => None,
    })
}

#[test]
fn the_cases_equal_their_series() {
    for case in cases("pasted-fractions", "fractions") {
        let (report, data) = theorem(text(&case["text"]));
        assert_eq!((report.certainty, &data["converges"]), (Some(Certainty::Proved), &json!(true)), "{case}");
        assert!(data["proved"] == true || case["proved"] == false, "{case}");
        let opened =
            report.blocks.iter().find_map(|block| if let Block::OpenSum(_, sum) = block { Some(sum) } else { None });
        assert_eq!(opened.map(String::as_str), data["series"].as_str(), "{case}");
        match opened {
            Some(series) => assert_eq!(number(text(&value(series, 30))), number(text(&case["value"])), "{case}"),
            None => assert!(
                report.written("text").unwrap().contains("No series was found") && report.written("gp").is_none()
            ),
        }
    }
    for typed in cases("pasted-fractions", "divergent") {
        let (report, data) = theorem(text(&typed));
        assert_eq!(
            [&data["converges"], &data["proved"], &data["series"]],
            [&json!(false), &json!(false), &json!(null)]
        );
        assert!(report.written("latex").unwrap().contains("diverges"));
    }
}

#[test]
fn the_theorem_has_the_derived_form_and_no_other() {
    let (_, apery) = theorem("PCF(34*n**3 + 51*n**2 + 27*n + 5, -n**6)");
    assert_eq!([&apery["closed_form"], &apery["method"]], ["6/zeta(3)", "diagonal"]);
    let (_, outside) = theorem("sqrt(2)/(1 + K_{n>=1} n^2/(2n+1))");
    assert_eq!(value(text(&outside["series"]), 20), value("sqrt(2)*Sum_{n>=0} (-1)^n/(2n+1)", 20));
    // Neither the guess 1/(2G) nor the other side is stated.
    let (catalan, data) = theorem("12345/Catalan = 1 + K_{n>=1} (-2n^4)/(3n^2+3n+1)");
    assert!(data["closed_form"].is_null() && !catalan.exports.iter().any(|(_, export)| export.contains("12345")));
    for (typed, rational) in [("K_{n>=1} (n(n+2))/1", "1"), ("K_{n>=1} (n-3)/n", "-4")] {
        let (_, data) = theorem(typed);
        assert_eq!(
            (&data["closed_form"], number(text(&value(text(&data["series"]), 9)))),
            (&json!(rational), number(rational))
        );
    }
}

#[test]
fn a_random_column_is_pasted_back_and_proved_to_have_the_same_value() {
    let tried = Cell::new(0);
    check(40, (random_term(), 0..4usize, 0..2), |(term, k, format)| {
        let sum = format!("Sum_{{k>=0}} {term}");
        if crate::reader::read(&SeriesInput::of_sum(&sum), None).is_err() {
            return;
        }
        let column = report(SeriesInput::of_sum(&sum), "accelerate", &[k], None);
        let Some(plain) = printed(&column) else { return };
        assert_proved_equal(&if format == 0 { plain } else { column.written("latex").unwrap() }, &sum);
        tried.set(tried.get() + 1);
    });
    assert!(tried.get() > 20, "{}", tried.get());
}

#[test]
fn rows_and_diagonals_are_pasted_back() {
    let terms = [
        "1/n^2",
        "1/n^3",
        "(-1)^n/(2n+1)",
        "(-1)^n/(n+1)^2",
        "1/(n^2+1)",
        "(-1)^n/(n^2+2)",
        "1/((3n+1) 2^n)",
        "3^n/n!",
    ];
    for (sum, x) in terms.iter().map(|term| format!("Sum_{{n>=1}} {term}")).zip(["2", "3", "1"].iter().cycle()) {
        for (question, counts) in [("general", &[][..]), ("diagonal", &[3])] {
            let line = report(SeriesInput::of_sum(&sum), question, counts, Some(x));
            let last = Report { blocks: line.blocks.iter().rev().cloned().collect(), ..line };
            assert_proved_equal(&printed(&last).unwrap(), &sum);
        }
    }
}
