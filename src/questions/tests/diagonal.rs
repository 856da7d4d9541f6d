use super::{report, report_data};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::multivariate::sparse::N;
use crate::analysis::value::Certainty;
use crate::engine::convergents::Solution;
use crate::limits;
use crate::pace::finish;
use crate::proof::diagonal::Ratios;
use crate::reader::input::SeriesInput;
use crate::subject::SumStudy;
use crate::testing::{cases, check, number, poly, rationals, sum_of_fields, text};
use serde_json::{Value, json};

fn diagonal(f: &str, eps: &str, from: Option<&str>, count: usize) -> Value {
    report_data(SeriesInput::new(f, "1", eps), "diagonal", &[count], from)
}

#[test]
fn aperys_diagonal_matches_the_cases() {
    for case in cases("depth", "diagonal") {
        let rows = &diagonal(&format!("(x+1/2)^{}", case["m"]), "1", None, 60)["diagonal"];
        for (n, r) in case["r"].as_array().unwrap().iter().enumerate() {
            assert_eq!(rows[n]["r"], *r);
        }
        for n in [20, 60] {
            assert_eq!(rows[n - 1]["delta"], format!("{:.4}", case["delta"][n.to_string()].as_f64().unwrap()));
        }
    }
    let alternating = diagonal("x+1/2", "-1", None, 20);
    assert_eq!([&alternating["limit"], &alternating["closed_form"]], ["6.9314718055994530942e-1", "log(2)"]);
}

#[test]
fn the_fractions_of_apery_and_zudilin_are_found() {
    let zeta = |m: usize| diagonal(&format!("(x+1/2)^{m}"), "1", None, 1);
    assert_eq!(zeta(2)["fraction"], json!({ "a_1": "5", "a_(n+1)": "n^4", "b_n": "11*n^2 - 11*n + 3" }));
    assert_eq!(zeta(3)["fraction"], json!({ "a_1": "6", "a_(n+1)": "-n^6", "b_n": "(2*n-1)*(17*n^2-17*n+5)" }));
    // 10 log10 of the golden ratio, and 8 log10(1 + √2).
    assert_eq!([&zeta(2)["digits_per_term"], &zeta(3)["digits_per_term"]], ["2.0899", "3.0622"]);

    let catalan = report_data(SeriesInput::of_sum("Sum_{k>=0} (-1)^k/(2k+1)^2"), "diagonal", &[1], None);
    let term = |key: &str| poly(&text(&catalan["fraction"][key]).replace('n', "x"));
    let (p, q) = (poly("20x^2-8x+1"), poly("3520x^6+5632x^5+2064x^4-384x^3-156x^2+16x+7"));
    assert_eq!(term("a_(n+1)"), poly("16x^4(2x-1)^4") * p.shifted(&number("-1")) * p.shifted(&number("1")));
    assert_eq!(term("b_n"), q.shifted(&number("-1")));
    assert_eq!([&catalan["fraction"]["a_1"], &catalan["closed_form"], &catalan["from"]], ["13/2", "Catalan", "0"]);
}

#[test]
fn the_derived_fraction_gives_every_r_n() {
    const COUNT: usize = 45;
    let series = [
        ("x^2+1", "1", "1"),
        ("x^3+2x", "1", "1"),
        ("x(x+1)", "1", "-1"),
        ("(2x+1)^2-1/9", "4x+2", "-1"),
        ("2x+1", "1", "-1/3"),
    ];
    for (f, g, eps) in series {
        let subject = SumStudy::new(sum_of_fields(f, g, eps), limits::PAGE_MEGABYTES);
        finish(subject.prove()).unwrap();
        let theorem = subject.theorem.get().unwrap().found().unwrap();
        check(3, rationals(), |offset| {
            let start = offset.abs() + Rational::ONE;
            let data = report_data(SeriesInput::new(f, g, eps), "diagonal", &[COUNT], Some(&start.to_string()));
            let rows =
                data["diagonal"].as_array().unwrap().iter().map(|row| Rational::from_text(text(&row["r"])).unwrap());
            let r: Vec<Rational> = [Rational::ZERO].into_iter().chain(rows).collect();
            let pattern = finish(Ratios::new(theorem, &start)).unwrap().fraction(&r).unwrap();
            assert!(
                pattern.a.0.iter().chain(&pattern.b.0).all(|term| term.as_poly(N).is_some() && term.denom().is_one())
            );
            let [mut p, mut q] = [Solution::numerator(&start), Solution::denominator(&start)];
            for (n, expected) in (1..).zip(&r[1..]) {
                let [a, b] = [pattern.a_at(n), pattern.b_at(n)].map(|term| term.unwrap().as_rational().unwrap());
                p.advance(&a, &b);
                q.advance(&a, &b);
                assert_eq!(p.value.over(&q.value).as_ref(), Some(expected), "{f} from {start}");
            }
        });
    }
}

#[test]
fn the_digits_per_term_are_those_of_the_certified_errors() {
    for (f, g, eps) in [("x^3+2x", "1", "1"), ("(2x+1)^2-1/9", "4x+2", "-1"), ("x", "1", "1/5"), ("x", "1", "-9/10")] {
        let data = report_data(SeriesInput::new(f, g, eps), "diagonal", &[60], Some("1"));
        let log10 = |n: usize| text(&data["diagonal"][n - 1]["error"]).parse::<f64>().unwrap().abs().log10();
        let claimed: f64 = text(&data["digits_per_term"]).parse().unwrap();
        assert!(((log10(40) - log10(60)) / 20.0 - claimed).abs() < 0.02, "{f}, {eps}: {claimed}");
    }
}

#[test]
fn a_number_is_its_own_limit_from_any_start() {
    let from = |x: &str| report_data(SeriesInput::of_sum("Sum_{k>=1} (k^2+1)/(k*2^k)"), "diagonal", &[20], Some(x));
    let (first, later) = (from("1"), from("4"));
    assert_eq!([&first["closed_form"], &later["closed_form"]], ["log(2) + 2"; 2]);
    let r = Rational::from_text(text(&later["diagonal"][19]["r"])).unwrap();
    assert!((r.to_f64() - 2.0 - std::f64::consts::LN_2).abs() < 1e-12 && later["fraction"]["b_0"].is_string());
    assert_eq!(from("5000")["diagonal"], json!([]));
}

#[test]
fn where_there_is_no_fraction_the_report_says_why() {
    let long = format!("{}/7", "9".repeat(400));
    for (f, from, reason) in [
        ("(x+1/2)^5", "1/2", "proved general term"),
        ("x(x+5)", "1/2", "ends"),
        ("x(x+500)", "1/2", "ends"),
        ("x^2", "-1/2", "undefined or repeats"),
        ("x^3", &long, "too long"),
    ] {
        let report = report(SeriesInput::new(f, "1", "1"), "diagonal", &[2], Some(from));
        assert!(report.written("text").unwrap().contains(reason) && report.written("gp").is_none(), "{f}");
        assert!(report.json.contains(r#""fraction": null"#));
    }
}

#[test]
fn a_positive_delta_is_never_called_a_proof() {
    let with_fraction = report(SeriesInput::new("(x+1/2)^3", "1", "1"), "diagonal", &[20], None);
    assert!(with_fraction.certainty == Some(Certainty::Proved) && !with_fraction.finding.to_string().contains('δ'));
    assert!(with_fraction.written("text").unwrap().contains("That is no proof of irrationality. (numerical)"));
    let without = report(SeriesInput::new("(x+1/2)^4", "1", "1"), "diagonal", &[1], None);
    assert!(
        without.certainty == Some(Certainty::Numerical)
            && without.finding.to_string().contains("no proof of irrationality")
    );
}
