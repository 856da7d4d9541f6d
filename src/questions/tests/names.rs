use super::{report, report_data};
use crate::analysis::value::Certainty;
use crate::export::report::Block;
use crate::math::link::Link;
use crate::reader::input::SeriesInput;
use crate::testing::{cases, check, number, polys, rationals, text};
use proptest::sample::select;
use serde_json::Value;

pub fn input(sum: &str, set: &[(char, &str)]) -> SeriesInput {
    SeriesInput {
        set: set.iter().map(|(letter, value)| (*letter, value.to_string())).collect(),
        ..SeriesInput::of_sum(sum)
    }
}

fn named(sum: &str) -> Value {
    report_data(input(sum, &[]), "name", &[30], Some("3/2"))
}

#[test]
fn the_cases_have_their_values_and_a_name_of_their_kind() {
    for case in cases("constants", "sums") {
        let found = named(text(&case["text"]));
        assert_eq!(number(text(&found["value"])), number(text(&case["value"])), "{case}");
        assert!(found[if case["exact"] == true { "closed_form" } else { "guessed_form" }].is_string(), "{case}");
    }
    for case in cases("constants", "nameless") {
        let found = named(text(&case));
        assert!(found["closed_form"].is_null() && found["guessed_form"].is_null(), "{case}");
    }
}

#[test]
fn derived_forms_are_as_a_mathematician_writes_them() {
    for (sum, form) in [
        ("Sum_{n>=3} 1/n!", "exp(1) - 5/2"),
        ("Sum_{n>=0} (-1)^n/(n! (n+2))", "1 - 2*exp(-1)"),
        ("Sum_{n>=0} (-1)^floor(n/2)/n!", "cos(1) + sin(1)"),
        ("Sum_{n>=0} 2^n/(2n+1)!", "sinh(sqrt(2))/sqrt(2)"),
        ("Sum_{n>=0} 1/(3n)!", "exp(1)/3 + 2*exp(-1/2)*cos(sqrt(3)/2)/3"),
        ("Sum_{n>=0} binomial(1/3,n)/2^n", "(3/2)^(1/3)"),
        ("Sum_{n>=0} (-1)^n binomial(2n,n)/4^n", "1/sqrt(2)"),
        ("Sum_{n>=0} binomial(2n,n)/((2n+1) 4^n)", "Pi/2"),
        ("Sum_{n>=1} binomial(2n,n)/(n 4^n)", "2*log(2)"),
        ("Sum_{n>=1} (-1)^n/(n^2 binomial(2n,n))", "-2*asinh(1/2)^2"),
        ("Sum_{n>=1} 4^n/(n^2 binomial(2n,n))", "Pi^2/2"),
        ("Sum_{n>=0} binomial(2n,n)^2/((n+1)^2 16^n)", "16/Pi - 4"),
        ("Sum_{n>=0} (1/3)_n (2/3)_n/(n! (n+1)!)", "9*sqrt(3)/(4*Pi)"),
        ("Sum_{n>=0} (2n-2) (1/3)_n (3/4)^n/n!", "0"),
        ("sqrt(6 Sum_{n>=1} 1/n^2)", "Pi"),
        ("4 sqrt(2) Sum_{n>=0} (-1)^n/(4n+1) - 2 log(1+sqrt(2))", "Pi"),
        ("Sum_{n>=1} 1/n^2 - Pi^2/6", "0"),
    ] {
        assert_eq!(named(sum)["closed_form"], form, "{sum}");
    }
    assert!(text(&named("Sum_{n>=400} 1/n!")["closed_form"]).starts_with("exp(1) - "));
}

/// Each form has passed its check against the certified value.
#[test]
fn every_member_of_a_class_has_a_derived_form() {
    let classes = select(vec![
        "(Z)^n/(n! (n+3))",
        "(Z)^n/((2n)! (2n+3) (n+2))",
        "(Z)^n/(3n+1)!",
        "(Z/10)^n (-7/3)_n/(n! (n+2))",
        "(Z/40)^n binomial(2n,n)/((2n-3) (2n+5) (n+1))",
        "(Z/3)^n/(binomial(2n,n) n^2 (2n+3))",
        "(Z/11)_n (1/7)_n/((13/2)_n (n+1)!)",
    ]);
    check(70, (classes, rationals(), polys(0..3), 1..6), |(class, z, p, start)| {
        let factor = crate::math::polynomial::expanded(&p, 'n').plain();
        let sum = format!("Sum_{{n>={start}}} ({factor})*{}", class.replace('Z', &format!("({z})")));
        assert!(z.is_zero() || named(&sum)["closed_form"].is_string(), "{sum}");
    });
}

#[test]
fn a_class_has_its_formula_in_x_and_the_parameters() {
    let gauss = "gamma(c)*gamma(c-a-b)/(gamma(c-a)*gamma(c-b))";
    for (sum, set, formula) in [
        ("Sum_{n>=0} z^n/n!", &[('z', "-3/2")][..], "exp(z)"),
        ("Sum_{n>=0} (-1)^n z^(2n+1)/(2n+1)!", &[('z', "2")], "sin(z)"),
        ("Sum_{n>=0} z^n/(2n)!", &[('z', "-2")], "cos(sqrt(-z))"),
        ("Sum_{n>=0} binomial(a,n) z^n", &[('a', "1/3"), ('z', "1/2")], "(z+1)^a"),
        ("Sum_{n>=1} z^(2n)/(n^2 binomial(2n,n))", &[('z', "1/2")], "2*asin(z/2)^2"),
        ("Sum_{n>=0} (a)_n (b)_n/((c)_n n!)", &[('a', "1/3"), ('b', "-1/5"), ('c', "2")], gauss),
        ("sqrt(z) Sum_{n>=1} z^n/n", &[('z', "1/5")], "-sqrt(z)*log(1-z)"),
        ("Sum_{k>=0} 1/(x+k)^3", &[], "zetahurwitz(3,x)"),
    ] {
        assert_eq!(report_data(input(sum, set), "name", &[20], Some("3/2"))["formula"], formula, "{sum}");
    }
}

#[test]
fn a_guess_is_labelled_and_enters_no_theorem() {
    let sum = r"\frac{2\sqrt2}{9801}\sum_{k=0}^\infty\frac{(4k)!(1103+26390k)}{(k!)^4 396^{4k}}";
    let name = report(input(sum, &[]), "name", &[20], None);
    let Block::Claims(_, claims) = &name.blocks[0] else { panic!("the forms come first") };
    let forms: Vec<_> = claims.iter().map(|claim| (claim.relation, claim.value.plain(), claim.certainty)).collect();
    let digits = (Link::About, "0.31830988618379067154".to_owned(), Certainty::Certified);
    assert_eq!(forms, [(Link::About, "1/Pi".to_owned(), Certainty::Guessed), digits]);
    for (question, counts) in [("general", &[][..]), ("accelerate", &[1])] {
        assert!(!report(input(sum, &[]), question, counts, None).written("latex").unwrap().contains(r"\frac{1}{\pi}"));
    }
    assert_eq!(named("Sum_{n>=1} 1/(n^2 2^n)")["guessed_form"], "Pi^2/12 - log(2)^2/2");
    assert!(named("Sum_{n>=1} 1/n^2")["guessed_form"].is_null());
}

#[test]
fn what_is_only_very_near_a_simple_number_gets_no_guess() {
    for sum in [
        "1 + Sum_{n>=90} 1/n!^2",
        "Sum_{n>=0} 1/(10^(300n) n!^2)",
        "1 + exp(-1000) Sum_{n>=0} 1/n!^2",
        "Sum_{n=-oo..oo} 1/(n^4+4*80^4)",
        "Sum_{n>=0} 1/n!^90",
    ] {
        assert!(named(sum)["guessed_form"].is_null(), "{sum}");
    }
}

#[test]
fn random_sums_get_no_guess() {
    let shapes = select(vec!["(Z)^n/(n!^2 (n^2+P))", "(Z/70)^n binomial(3n,n)/(n^2+n+P)", "Z/(n^3+2n+P/7+1/11)"]);
    check(12, (shapes, rationals(), 1..30), |(shape, z, p)| {
        let sum = format!("Sum_{{n>=0}} {}", shape.replace('Z', &format!("({z})")).replace('P', &format!("{p}")));
        assert!(z.is_zero() || named(&sum)["guessed_form"].is_null(), "{sum}");
    });
}

#[test]
fn an_identity_carries_the_constants_outside_its_sum() {
    let sum = "sqrt(3)*(3*Sum_{n>=0} (-1)^n/(3n+1) - log(2))";
    let identity = report(input(sum, &[]), "general", &[], Some("1")).headline.unwrap().formulas[0].plain();
    assert!(
        identity.starts_with("Pi = sqrt(3)*(3*Sum")
            && identity.matches("- log(2))").count() + identity.matches("-log(2))").count() == 2,
        "{identity}"
    );
    let faster = report_data(input(sum, &[]), "accelerate", &[2], None);
    assert_eq!(named(text(&faster["series"]))["value"], named(sum)["value"]);
    assert_eq!(
        [&faster["sum_within"], &faster["outer"]],
        ["Sum_{n>=0} (-1)^n/(3*n+1)", "sqrt(3)*(3*sum_within-log(2))"]
    );
}

#[cfg(feature = "web")]
#[test]
fn the_front_gives_the_digits_of_a_plain_sum_and_refers_the_rest() {
    use crate::protocol::{Task, Update};
    use crate::questions::AT_FRONT;
    let plain = input("Sum_{n>=0} 1/n!", &[]);
    assert_eq!(super::report_from(AT_FRONT, plain.clone(), "value", &[20], None), report(plain, "value", &[20], None));
    let zero = crate::testing::pasted("Sum_{n>=1} (1/(n-1/2)^2 - 3/n^2)");
    let study = crate::subject::SumStudy::new(zero, crate::limits::PAGE_MEGABYTES);
    let task = Task::Ask { question: "value".to_owned(), counts: vec![20], x: None };
    let updates = crate::worker::tasks::job(AT_FRONT, study.into(), task).run(|| false).unwrap();
    assert!(matches!(updates[0], Update::Referred));
}
