use super::{report, report_data};
use crate::reader::input::SeriesInput;
use crate::testing::{cases, number, poly, text};
use serde_json::{Value, json};

fn guess(case: &Value) -> Value {
    report_data(
        SeriesInput::new(text(&case["f"]), case["g"].as_str().unwrap_or("1"), text(&case["eps"])),
        "guess",
        &[],
        None,
    )
}

#[test]
fn every_known_general_term_is_guessed_and_confirmed() {
    for case in cases("general-terms", "cases") {
        let found = guess(&case);
        assert_eq!((&found["found"], &found["certainty"]), (&true.into(), &"guessed".into()), "{case}");
        assert_eq!(number(text(&found["a_1"])), number(text(&case["a_1"])));
        assert!(found["checked_to"].as_u64().unwrap() >= found["fitted_to"].as_u64().unwrap() + 20);
        for (key, n) in
            ["a_(n+1)", "b_n"].into_iter().flat_map(|key| (1..40).chain([1000, 1001]).map(move |n| (key, n)))
        {
            let at_n = |formulas: &Value| {
                let formula = formulas.as_str().unwrap_or_else(|| text(&formulas[["n even", "n odd"][n % 2]]));
                poly(&formula.replace('n', &format!("({n})")))
            };
            assert_eq!(at_n(&found[key]), at_n(&case[key]), "{key} of {case}");
        }
    }
}

#[test]
fn no_general_term_is_claimed_where_none_is_known() {
    for case in cases("general-terms", "none_known") {
        assert_eq!(guess(&case)["found"], false);
    }
}

#[test]
fn irregular_first_terms_are_given_by_themselves() {
    let found = report_data(SeriesInput::new("x(x+1)(x+2)", "1", "-1"), "guess", &[], None);
    let terms: Vec<_> = crate::Series::parse("x(x+1)(x+2)", "1", "-1").unwrap().terms().take(102).collect();
    assert_eq!((text(&found["a_2"]), poly(text(&found["b_1"])).degree()), (&terms[1].a().to_string()[..], 3));
    for (n, kind) in [(2, "n even"), (3, "n odd"), (100, "n even"), (101, "n odd")] {
        let formula = text(&found["a_(n+1)"][kind]).replace('n', &format!("({n})"));
        assert_eq!(number(&formula).to_string(), terms[n].a().to_string());
    }
}

#[test]
fn a_proof_has_the_fields_of_the_guess_and_its_own() {
    let ask = |f: &str, question: &str| report_data(SeriesInput::new(f, "1", "1"), question, &[], None);
    let (guessed, proved) = (ask("x^2", "guess"), ask("x^2", "general"));
    for (key, value) in guessed.as_object().unwrap().iter().filter(|(key, _)| *key != "certainty") {
        assert_eq!(&proved[key], value);
    }
    let claims = |found: &Value| json!([found["certainty"], found["proved"], found["converges_above"], found["rate"]]);
    assert_eq!(claims(&proved), json!(["proved", true, "1/2", { "base": "1", "exponent": "-4*x + 2" }]));
    assert_eq!(claims(&ask("x^5", "general")), json!(["numerical", false, null, null]));
    assert_eq!(claims(&ask("x(x+5)", "general")), json!(["exact", true, "-inf", null]));
}

#[test]
fn the_identity_of_a_number_is_claimed_only_inside_the_half_line() {
    let headline = |x: &str| {
        let report = report(SeriesInput::of_sum("Sum_{k>=0} (-1)^k/(2k+1)"), "general", &[], Some(x));
        report.headline.unwrap().formulas[0].latex()
    };
    assert!(headline("2").contains(r"= \tfrac{2}{3} + \tfrac{1}{2} \cdot \cfrac{1}{4 + "), "{}", headline("2"));
    assert!(headline("0").contains("{2x}") && !headline("0").contains(r"\pi"), "{}", headline("0"));
}

#[cfg(feature = "web")]
#[test]
fn the_front_worker_denies_a_general_term_in_the_words_of_the_workbench() {
    use crate::questions::{AT_FRONT, IN_FULL};
    for input in [SeriesInput::new("x^5", "1", "1"), SeriesInput::of_sum("Sum_{k>=1} 1/((x+k)^3+2)")] {
        let [front, full] =
            [AT_FRONT, IN_FULL].map(|table| super::report_from(table, input.clone(), "general", &[], Some("2")));
        assert_eq!(format!("{front:?}"), format!("{full:?}"));
    }
}
