use super::{ask_of_fraction, report, report_data};
use crate::export::report::{Block, Report};
use crate::questions::IN_FULL;
use crate::questions::question::{Question, Subcommand};
use crate::reader::fraction::read;
use crate::reader::input::SeriesInput;
use crate::testing::{cases, number, text};
use serde_json::{Value, json};

fn named(typed: &str) -> (Report, Value) {
    let input = SeriesInput { set: vec![('x', "3/2".to_owned())], ..SeriesInput::of_fraction(typed) };
    ask_of_fraction(read(&input, |_, _| None).unwrap(), "name", &[30])
}

#[test]
fn the_cases_have_their_values_and_names() {
    for case in cases("pasted-fractions", "fractions") {
        let form = case["form"].as_str().filter(|form| !form.starts_with("sum"));
        let typed = form.map_or(String::new(), |form| format!("{form} = ")) + text(&case["text"]);
        let (report, data) = named(&typed);
        assert_eq!(number(text(&data["value"])), number(text(&case["value"])), "{typed}");
        assert!(matches!(report.blocks[0], Block::Claims(Some(_), _)) && report.series.is_none());
        let is_named = !data["closed_form"].is_null() || !data["guessed_form"].is_null();
        assert_eq!((is_named, &data["converges"]), (!case["form"].is_null(), &json!(true)), "{typed}");
        assert_eq!(data["claim"]["holds"].as_bool(), form.map(|_| true), "{typed}");
        assert!(case["proved"] == false || !data["closed_form"].is_null(), "{typed}");
    }
}

#[test]
fn a_form_is_derived_or_guessed_and_written_as_one_quotient() {
    for (typed, field, form) in [
        ("2 + K_{n>=1} n^2/2", "closed_form", "2/(4-Pi)"),
        ("K_{n>=1} n/n", "closed_form", "1/(exp(1)-1)"),
        ("Pi*PCF(2n+1, n^2)", "closed_form", "4"),
        ("[3; 7, 15, 1]", "closed_form", "355/113"),
        ("K_{n>=1} (n+1)/n", "closed_form", "1"),
        ("PCF(3n^2+3n+1, -2n^3(n+2))", "guessed_form", "24/(18*Catalan-11)"),
    ] {
        assert_eq!(named(typed).1[field], form, "{typed}");
    }
}

#[test]
fn what_is_only_near_a_simple_number_is_not_named_so() {
    // The first is within 10^−220 of 1 + √2, and the second within 10^−250 of 299.
    let long_start = format!("[2; {}3, (1)]", "2, ".repeat(300));
    assert_ne!(named(&long_start).1["guessed_form"], "sqrt(2) + 1");
    let (_, near) = named("299 = K_{n>=1} 90000/(2n+1)");
    assert_eq!([&near["guessed_form"], &near["claim"]["holds"]], [&Value::Null, &json!(false)]);
}

#[test]
fn a_fraction_without_a_value_says_so() {
    let divergent = cases("pasted-fractions", "divergent");
    for typed in divergent.iter().map(text).chain(["1/(-1 + K_{n>=1} (n+1)/n)", "[1; 1, -1]"]) {
        let (report, data) = named(&format!("2 = {typed}"));
        assert_eq!(
            [&data["value"], &data["converges"], &data["claim"]["holds"]],
            [&Value::Null, &json!(false), &json!(false)]
        );
        let finding = report.finding.to_string();
        assert!(finding.contains("diverges") || finding.contains("infinite"), "{finding}");
    }
}

#[test]
fn the_other_sides_are_judged_even_where_they_are_sums() {
    let of_x = "1/2/(x^2+1/4 + K_{n>=1} (-n^6/(4(4n^2-1)))/(x^2+(2n^2+2n+1)/4))";
    for (typed, words) in [
        ("2/(4-Pi) - 2 = K_{n>=1} n^2/2", "holds exactly"),
        ("K_{n>=1} n^2/2 = 0.32989...", "right side agrees to the 5 digits given"),
        ("Pi = 2/PCF(2n+1, n^2)", "is false: the fraction is π/2, half of the left side"),
        ("Sum_{n>=1} 1/n^3 = 6/PCF(34n^3+51n^2+27n+5, -n^6)", "holds exactly"),
        ("Sum_{n>=2} 1/n^3 = 6/PCF(34n^3+51n^2+27n+5, -n^6)", "the left side plus 1"),
        (
            r"\[ \frac{1}{2\sum_{k\ge0}\frac{(-1)^k}{(2k+1)^2}} = 1+K_{n\ge1}\frac{-2n^4}{3n^2+3n+1}, \]",
            "agrees to 50 digits",
        ),
        (&format!("Sum_{{j>=0}} 1/(x+j+1/2)^3 = {of_x}"), "At x = 3/2 the identity holds exactly"),
        (&format!("Sum_{{j>=0}} 1/(x+j)^3 = {of_x}"), "is false"),
        ("Pi ≈ [3; 7, 15, 1]", "is an approximation"),
    ] {
        let found = named(typed).0.ruling.map(|ruling| ruling.summary.words.to_string()).unwrap_or_default();
        assert!(found.contains(words), "{typed}: {found}");
    }
    assert!(named(&format!("S(x) = {of_x}")).0.ruling.is_none());
}

#[test]
fn each_theorem_that_is_printed_reads_back_with_the_value_of_its_sum() {
    for (question, sum) in [
        ("prove", "Sum_{k>=0} 1/(x+k+1/2)^3"),
        ("prove", "Sum_{k>=0} (-1)^k (x+k)/((x+k)^2+1)"),
        ("accelerate", "2 - 3*Sum_{k>=0} 1/(k^2+k+1)"),
        ("diagonal", "Sum_{k>=0} (-1)^k/(2k+1)^2"),
    ] {
        let is_it =
            |declared: &&Question| matches!(declared.command, Some(Subcommand::Own { name, .. }) if name == question);
        let declared = IN_FULL.iter().find(is_it).unwrap();
        let counts: Vec<usize> = declared.inputs.iter().map(|input| input.count.default).collect();
        let x = sum.contains('x').then_some("3/2");
        let printed = report(SeriesInput::of_sum(sum), declared.name, &counts, x);
        let value = report_data(SeriesInput::of_sum(sum), "name", &[30], x)["value"].clone();
        for format in ["text", "latex"] {
            let typed = printed.written(format).unwrap();
            assert_eq!(named(&typed).1["value"], value, "{typed}");
        }
    }
}
