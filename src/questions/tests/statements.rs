//! What is said of a pasted fraction is true of what was pasted.

use super::{ask_of_fraction, report, valued};
use crate::reader::fraction::read;
use crate::reader::input::SeriesInput;
use crate::series::known::known;
use crate::testing::{pasted, text};

fn written(typed: &str, question: &str, format: &str) -> String {
    let fraction = read(&SeriesInput::of_fraction(typed), |_, _| None).unwrap();
    ask_of_fraction(fraction, question, &[6]).0.written(format).unwrap()
}

#[test]
fn terms_are_counted_whatever_the_index_starts_at() {
    for (typed, words) in [
        ("K_{n=2}^{10} n/n", "terminates after 9 terms"),
        ("K_{n>=4} (n-5)/n", "terminates after 1 term."),
        ("K_{n>=2} n^3/1", "after 2m terms have one limit, and those after 2m + 1 terms another"),
    ] {
        assert!(["name", "general"].iter().all(|question| written(typed, question, "text").contains(words)), "{typed}");
    }
}

#[test]
fn the_whole_diverges_with_its_fraction_only_if_it_is_affine_in_that() {
    const INFINITE: &str = "(-1 + K_{n>=1} (n+1)/n)";
    for (typed, diverges) in [
        (format!("Pi + 1/{INFINITE}"), true),
        ("sqrt(2)*(K_{n>=1} n^3/1)/Pi".to_owned(), true),
        (format!("1/(Pi + 1/{INFINITE})"), false),
        (format!("atan(1/{INFINITE})"), false),
        ("(sqrt(2)^2-2)*K_{n>=1} n^3/1".to_owned(), false),
    ] {
        for question in ["value", "name", "general"] {
            let fraction = read(&SeriesInput::of_fraction(&typed), |_, _| None).unwrap();
            let (report, data) = ask_of_fraction(fraction, question, &[20]);
            assert_eq!((data["converges"] == false, report.has_finding()), (diverges, diverges), "{typed}");
        }
    }
}

/// The roots of ρ² = 7ρ + 10^e have a quotient of size 1 − 7·10^(−e/2), nearly.
#[test]
fn a_slow_gain_has_its_leading_digits() {
    for (exponent, gain) in [(6, "0.0030"), (10, "3.0e-5"), (30, "3.0e-15"), (60, "3.0e-30")] {
        let typed = format!("K_{{n>=1}} 10^{exponent}/7");
        assert_eq!(text(&valued("--fraction", &typed, &[]).unwrap().1["digits_per_term"]), gain);
    }
    assert!(written("K_{n>=1} 10^30/7", "name", "latex").contains(r"10^{-15}"));
}

#[test]
fn convergents_say_that_constants_are_left_out() {
    const NOTE: &str = "constants outside the pasted";
    assert!(written("Pi*K_{n>=1} n/n", "convergents", "latex").contains(NOTE));
    assert!(!written("2*K_{n>=1} n/n", "convergents", "latex").contains(NOTE));
    let of_sum = report(SeriesInput::of_sum("Pi*Sum_{n>=1} 1/n^2"), "convergents", &[2], None);
    assert!(of_sum.written("latex").unwrap().contains(NOTE));
}

#[test]
fn a_fitted_law_has_its_x() {
    let decay = report(SeriesInput::new("x^3", "1", "1"), "decay", &[2, 40], Some("7/2"));
    assert!(decay.finding.to_string().starts_with("At x = 7/2, for k"));
    assert!(decay.written("latex").unwrap().contains(&decay.finding.latex()[..20]));
    assert!(decay.written("csv").unwrap().lines().zip([",x", ",7/2", ",7/2"]).all(|(line, end)| line.ends_with(end)));
}

#[test]
fn a_series_earns_its_author_no_credit_for_the_fraction() {
    for (sum, credit) in [
        ("Sum_{n>=1} n/(n^2+1)^2", None),
        ("Sum_{n>=1} 1/(n 2^n)", None),
        ("Sum_{n>=1} (-1)^n/(n^2+1)", None),
        ("Sum_{n>=1} (-1)^n/n^2", Some("Apéry")),
        ("Sum_{n>=1} 1/n^3", Some("Ramanujan")),
    ] {
        assert_eq!(known(&pasted(sum).tail).unwrap().credit.as_deref(), credit, "{sum}");
    }
}
