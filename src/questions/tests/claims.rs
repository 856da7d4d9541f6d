//! Each statement has the conditions under which it is true.

use super::families::{data, symbolic};
use super::{report, report_data};
use crate::analysis::value::Point;
use crate::limits;
use crate::protocol::{Task, Update};
use crate::questions::IN_FULL;
use crate::reader::input::SeriesInput;
use crate::subject::SumStudy;
use crate::testing::{pasted, poly, text};
use crate::worker::tasks;
use serde_json::json;

fn theorem(sum: &str) -> String {
    symbolic(SeriesInput::of_sum(sum), "general", &[]).0.written("text").unwrap()
}

#[test]
fn a_family_has_the_region_where_its_sum_converges() {
    for (sum, conditions) in [
        ("Sum_{k>=0} z^k", &["abs(z) < 1"][..]),
        ("Sum_{k>=0} (x)_k/(x+a)_k", &["a > 1"]),
        ("Sum_{k>=0} (-1)^k (x)_k/(x+2a)_k", &["a > 0"]),
        ("Sum_{k>=0} (x+3a)_k/(x)_k", &["a < -1/3"]),
        ("Sum_{k>=0} (a)_k (b)_k/((c)_k k!)", &["c > a + b"]),
        ("Sum_{k>=0} binomial(2k,k) z^k", &["abs(z) < 1/4"]),
        ("Sum_{k>=0} (-1)^floor(k/2) z^k/(k+1)", &["abs(z) < 1"]),
        ("Sum_{k>=0} 1/(z^k (x+k))", &["abs(z) > 1"]),
        ("Sum_{k>=0} z^k/k!", &[]),
        ("Sum_{k>=0} 1/(x+k+a)^2", &[]),
        ("1/a + Sum_{k>=0} 1/(x+k)^2", &["a != 0"]),
        ("1/(a-1) + Sum_{k>=1} 1/k^2", &["a - 1 != 0"]),
        ("Sum_{k>=0} 1/(a (x+k)^2 + 1)", &["a != 0"]),
    ] {
        assert_eq!(data(sum, "general", &[])["conditions"], json!(conditions), "{sum}");
        assert_eq!(data(sum, "guess", &[])["conditions"], json!(conditions), "{sum}");
    }
    for question in ["general", "guess", "family"] {
        let report = symbolic(SeriesInput::of_sum("Sum_{k>=0} z^k"), question, &[1]).0;
        assert!(
            ["text", "latex"].iter().all(|format| report.written(format).unwrap().contains("|z| < 1")),
            "{question}"
        );
    }
    assert!(theorem("Sum_{k>=0} z^k/(x+k)").contains("This holds for all real z with |z| < 1."));
    assert!(theorem("1/a + Sum_{k>=0} 1/(x+k)^2").contains("except where\na = 0"));
}

#[test]
fn the_condition_for_an_ending_knows_the_parity() {
    let sum = "Sum_{k>=0} (-1)^k (x+k)/((x+k)^2-a^2)";
    let factors = data(sum, "general", &[])["ends_where"].as_array().unwrap().clone();
    for a in ["1/2", "1", "3/2", "2", "-5/2", "3"] {
        let is_zero = |n: i64| {
            factors
                .iter()
                .any(|p| poly(&text(p).replace('n', &n.to_string()).replace('a', &format!("({a})"))).is_zero())
        };
        let input = SeriesInput { set: vec![('a', a.to_owned())], ..SeriesInput::of_sum(sum) };
        assert_eq!((1..9).any(is_zero), report_data(input, "guess", &[], None)["terminated"] == true, "{a}");
    }
}

#[test]
fn the_theorem_leaves_out_the_zeros_of_u() {
    let input = SeriesInput::of_sum("Sum_{k>=0} (-1)^k (x-5) (x)_k/(x+1/2)_k");
    let words = report(input.clone(), "general", &[], None).written("text").unwrap();
    assert!(words.contains("x + j - 4 ≠ 0 for all integers j ≥ 0"), "{words}");
    assert_eq!(report_data(input.clone(), "general", &[], None)["excluded_x"], json!(["x - 4"]));
    for (x, is_proved) in [("3", false), ("7/2", true), ("5", true)] {
        assert_eq!(report_data(input.clone(), "decay", &[2, 20], Some(x))["proved_rate"].is_object(), is_proved, "{x}");
    }
}

#[test]
fn a_diagonal_that_ends_has_no_rate() {
    let diagonal =
        |from| report_data(SeriesInput::of_sum("Sum_{k>=0} (-1)^k (x)_k/(x+1/3)_k"), "diagonal", &[28], Some(from));
    let (ending, endless) = (diagonal("-25"), diagonal("1/2"));
    assert_eq!([&ending["ends_at"], &ending["digits_per_term"]], [&json!("26"), &json!(null)]);
    assert!(ending["diagonal"][24]["error"] != "0" && ending["diagonal"][25]["error"] == "0");
    assert!(endless["ends_at"].is_null() && endless["digits_per_term"].is_string());
}

#[test]
fn a_general_term_comes_with_its_b0() {
    for question in ["general", "guess"] {
        let of_sum = |sum: &str| report_data(SeriesInput::of_sum(sum), question, &[], Some("1"))["b_0"].clone();
        assert_eq!([of_sum("Sum_{n>=0} 1/n!"), of_sum("Sum_{n>=1} 1/n^2")], [json!("1"), json!(null)]);
        assert_eq!(of_sum("x + Sum_{k>=0} 1/(x+k)^5"), "x");
        assert_eq!(data("1/a + Sum_{k>=0} 1/(x+k)^2", question, &[])["b_0"], "1/a");
    }
}

#[test]
fn the_error_of_a_number_is_that_of_what_was_pasted() {
    let updates = |sum: &str, task: Task| {
        tasks::job(IN_FULL, SumStudy::new(pasted(sum), limits::PAGE_MEGABYTES).into(), task).run(|| false).unwrap()
    };
    let scaled = |updates: &[Update], k: usize| {
        let Update::Points(points) = &updates[0] else { panic!("no points") };
        points.iter().find(|point| point.k == k).and_then(|Point { scaled, .. }| scaled.as_ref()?.text()).unwrap()
    };
    // e − Σ_{n<10} 1/n! − (1 + 1/10)/10!, and G − 13/14.
    for (sum, x, scale, error) in [
        ("Sum_{n>=0} 1/n!", "10", "1/3628800", "-2.44658468343e-10"),
        ("Sum_{n>=0} (-1)^n/(2n+1)^2", "1", "-1", "-1.26058343942e-2"),
    ] {
        let certified = updates(sum, Task::Errors { x: x.to_owned(), count: 1, digits: 12 });
        assert!(certified.iter().any(|update| matches!(update, Update::Scale(found) if found == scale)), "{sum}");
        assert_eq!(scaled(&certified, 1), error);
        assert_eq!(scaled(&updates(sum, Task::Deep { x: x.to_owned(), depth: 2 }), 1), error);
    }
}
