use super::report_data;
use crate::algebra::approximate::decimal::of_rational;
use crate::algebra::exact::rational::Rational;
use crate::analysis::first_point::first_point;
use crate::export::report::Block;
use crate::math::polynomial::expanded;
use crate::pace::finish;
use crate::questions::QUESTIONS;
use crate::reader::input::SeriesInput;
use crate::series::known::known;
use crate::testing::{cases, check, lab, number, pasted, random_series, series, text};
use serde_json::Value;

fn value(sum: &str, x: Option<&str>, digits: usize) -> Value {
    report_data(SeriesInput::of_sum(sum), "name", &[digits], x)
}

#[test]
fn the_cases_have_their_values_and_a_closed_form() {
    for case in cases("pasted-sums", "sums") {
        let found = value(text(&case["text"]), case["x"].as_str(), 30);
        assert_eq!(number(text(&found["value"])), number(text(&case["value"])), "{case}");
        assert!(found["closed_form"].is_string(), "{case}");
    }
}

#[test]
fn a_value_is_its_first_terms_plus_the_value_from_a_later_start() {
    check(40, (random_series(), -4..4i64, 1..6i64), |(series, start, count)| {
        let [f, g] = [series.f(), series.g()].map(|p| p.shifted(&Rational::new(1, 11)));
        let [below, above] = [&f, &g].map(|p| expanded(p, 'k').plain());
        let sum = |offset: &Rational, start: i64| {
            format!("{offset} + Sum_{{k>={start}}} ({})^k*({above})/({below})", series.eps())
        };
        let term = |k: i64| series.eps().signed_pow(k) * g.at(&k.into()) / f.at(&k.into());
        let head = (start..start + count).fold(Rational::ZERO, |head, k| head + term(k));
        assert_eq!(
            value(&sum(&Rational::ZERO, start), None, 25)["value"],
            value(&sum(&head, start + count), None, 25)["value"]
        );
    });
}

#[test]
fn a_value_that_no_enclosure_can_round_comes_from_its_closed_form() {
    assert_eq!(value("Sum_{n>=1} (1/(n-1/2)^2 - 3/n^2)", None, 5)["value"], "0");
    assert_eq!(value("1/8 + Sum_{n>=1} (1/(n-1/2)^2 - 3/n^2)", None, 2)["value"], of_rational(&number("1/8"), 2));
}

#[test]
fn a_number_is_first_shown_where_its_errors_fall_like_one_over_k() {
    for (typed, x) in [
        ("(-1)^k/(2k+1)", 1),
        ("1/n^2", 1),
        ("(-1)^n/n", 1),
        ("Sum_{k>=-3} 1/(2k-7)^2", 5),
        ("1/(n 2^n)", 1),
        ("Sum_{n>=9} 1/n^3", 9),
    ] {
        let sum = pasted(typed);
        assert_eq!(finish(first_point(&lab(sum.tail.clone()), &sum)), x.into(), "{typed}");
    }
}

#[test]
fn a_known_fraction_is_matched_up_to_shift_scale_and_grouping() {
    assert_eq!(known(&series("(2x-1)^3", "1", "1")).unwrap().name, "Ramanujan, entry 32 (iii)");
    for (typed, name) in [
        ("2 Sum_{k>=1} (-1)^(k+1)/(x+2k-1)", Some("entry 29")),
        ("Sum_{n>=1} (1/n-1/(n+1/2))", Some("entry 29")),
        ("5 - Sum_{k>=0} 7/(3x+5k)^2", Some("Stieltjes")),
        ("(-1)^k/(2k+1)^2", Some("Apéry")),
        ("1/n^5", None),
        ("(-1)^n/n^3", None),
        ("1/(n^2+1)", Some("entry 30")),
        ("1/(n^3+n+1)", None),
        ("n/(n^2+2)^2", Some("Mathieu")),
        ("(n+1)/(n^2+2)^2", None),
        ("1/(n^2 2^n)", None),
        ("1/((3n+1)(3n+2))", Some("entry 30")),
    ] {
        let found = known(&pasted(typed).tail).map(|known| known.name);
        assert_eq!(found.is_some_and(|found| found.contains(name.unwrap_or(""))), name.is_some(), "{typed}");
    }
}

#[test]
fn every_question_is_answered_for_every_kind_of_sum() {
    let sums = [
        "x + Sum_{k>=1} 1/(x+3k)^2",
        "Sum_{n>=2} (n^2+1)/(n 3^n)",
        "Sum_{n>=1} n^2/2^n",
        "Sum_{n=-oo..oo} 1/(n^2+1)",
        "1/(n^2+n)",
        "1/n!",
        "Sum_{k>=0} (-1)^k (x+1/2)_k/(x+1)_k",
        "C(2n,n)/((2n+1) 4^n)",
        "n/(n+1)!",
        "C(5,n)",
    ];
    for (sum, question) in sums.into_iter().flat_map(|sum| {
        QUESTIONS.iter().filter(|question| question.of_sum.is_some()).map(move |question| (sum, question))
    }) {
        let counts: Vec<usize> = question.inputs.iter().map(|input| input.count.default.min(30)).collect();
        let report = super::report(SeriesInput::of_sum(sum), question.name, &counts, Some("2"));
        let is_map = matches!(report.blocks[..], [Block::Map(_)]);
        assert!(
            is_map || question.name == "fastest" || report.json.contains(r#""format": "tcf/1""#),
            "{sum}, {}",
            question.name
        );
    }
}

/// S(x) = Σ 1/(x+3j)^3 is 1/27 of the same sum at x/3 with the step 1.
#[test]
fn a_step_only_stretches_x() {
    let (stepped, unit) = (SeriesInput::of_sum("Sum_{j>=0} 27/(x+3j)^3"), SeriesInput::new("x^3", "1", "1"));
    let [stretched, usual] =
        [(&stepped, "6"), (&unit, "2")].map(|(input, x)| report_data(input.clone(), "decay", &[4, 100], Some(x)));
    let errors = |decay: &Value| {
        decay["errors"].as_array().unwrap().iter().map(|point| point["eta"].clone()).collect::<Vec<_>>()
    };
    assert_eq!((&stretched["fit"], errors(&stretched)), (&usual["fit"], errors(&usual)));
    let (step, signs) = (report_data(stepped.clone(), "steps", &[3], None), report_data(stepped, "signs", &[3], None));
    let a = crate::Series::from_sum("Sum_{j>=0} 27/(x+3j)^3").unwrap().terms().nth(2).unwrap().a();
    assert_eq!((text(&step["term"]["a"]), step["N"].as_array().unwrap().len()), (&a.to_string()[..], 1));
    assert_eq!(signs["sizes"][2]["log10"], format!("{:.4}", (number(&a.to_string()).abs().to_f64() / 81.0).log10()));
}

/// The front worker checks no form, so it must give the one that the workbench has checked.
#[test]
fn the_paper_s_series_has_the_same_name_in_both_questions() {
    let claims = |input: &SeriesInput, question: &str, x: &str| {
        super::report(input.clone(), question, &[20], Some(x)).blocks[0].clone()
    };
    for (f, eps) in [
        ("(x+1/2)^2", "1"),
        ("(x+1/2)^5", "1"),
        ("(2x+1)^4", "1"),
        ("2x+1", "-1"),
        ("(2x+1)^2", "-1"),
        ("(x+1/2)^7", "-1"),
    ] {
        for x in ["0", "1/2", "3/2", "1/4", "1/6", "13/10", "20", "-9/4", "1000"] {
            let input = SeriesInput::new(f, "-3", eps);
            let [Block::Claims(_, short), Block::Claims(_, full)] =
                ["value", "name"].map(|question| claims(&input, question, x))
            else {
                panic!()
            };
            assert_eq!((short.len(), &short[0]), (2, &full[0]), "{f}, {eps}, {x}");
        }
    }
}
