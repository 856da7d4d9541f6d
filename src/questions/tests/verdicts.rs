use super::names::input;
use super::{report, report_data};
use crate::questions::QUESTIONS;
use crate::testing::{cases, text};

fn verdict(equation: &str, set: &[(char, &str)]) -> Option<String> {
    let ruling = report(input(equation, set), "name", &[20], Some("3/2")).ruling?;
    let words = ruling.summary.words.to_string();
    assert_eq!(ruling.is_refuted, words.contains("is false"), "{equation}");
    Some(words)
}

#[test]
fn the_cases_hold_or_not() {
    for case in cases("constants", "claims") {
        let claim = report_data(input(text(&case["text"]), &[]), "name", &[20], None)["claim"].clone();
        assert_eq!((&claim["holds"], claim.is_null()), (&case["holds"], case["holds"].is_null()), "{case}");
    }
}

#[test]
fn each_verdict_says_what_is_known() {
    let apery = r"\sum_{n=1}^\infty \frac{(-1)^{n-1}}{n^3\binom{2n}{n}}";
    for (equation, words) in [
        (r"\sum_{n\ge1}\frac{1}{n^2+1} = \frac{\pi\coth\pi-1}{2}", "The identity holds exactly."),
        (r"\begin{align} \pi &= 4\sum_{k\ge0} \frac{(-1)^k}{2k+1} \\ &= 3.1415\ldots \end{align}", "holds exactly"),
        ("Sum_{n>=0} 1/(2n)! = (e+1/e)/2", "holds exactly"),
        ("Sum[1/n^2, {n, 1, Infinity}] == Zeta[2]", "holds exactly"),
        ("G = Sum_{n>=0} (-1)^n/(2n+1)^2", "holds exactly"),
        (r"\sum_{n\ge1} 1/n^2 = \frac{\pi^2}{6} \qquad (2)", "holds exactly"),
        (r"\sum_{n\ge1} 1/(n 2^n) = \ln (2)", "holds exactly"),
        (&format!(r"\zeta(3) = \frac52{apery} = 1.20205\,69\ldots"), "The left side agrees to 50 digits"),
        (r"\pi = \sum_{n=0}^\infty \frac{n!}{(2n+1)!!}", "is false: the sum is π/2, half of the left side."),
        (&format!(r"{apery} = \zeta(3)"), "is about 0.48082, which to 50 digits is 2/5 times the right side"),
        ("e = Sum_{n>=1} 1/n!", "the left side less 1"),
        ("355/113 = 4 Sum_{k>=0} (-1)^k/(2k+1)", "π ≈ 3.14159265359, and the left side is about 3.14159292035"),
        ("Sum_{n>=1} 1/(n^2+10^4) = Pi/200 - 1/20000", "is false: the sum is the right side to 272 digits"),
        ("Pi^2/6 = Sum_{n>=1} 1/n^2 = 1.65", "is false"),
        ("1 = 1/Sum_{n>=0} 1/n!", "is false: the right side is 1/exp(1)"),
        ("22/7 ≈ 4 Sum_{k>=0} (-1)^k/(2k+1)", "is an approximation, and agrees to 3 digits"),
        ("Sum_{n>=1} 1/n^2 = 1/sin(Pi)", "could not be checked. No real value"),
        ("Sum_{n>=1} 1/n^2 = exp(exp(exp(9)))", "past a limit"),
        ("Sum_{k>=0} 1/(x+k)^2 = 1/x", "At x = 3/2 the identity is false"),
    ] {
        let found = verdict(equation, &[]).unwrap_or_default();
        assert!(found.contains(words), "{equation}: {found}");
    }
    assert_eq!(verdict("Sum_{n>=0} z^n/n! = e^z", &[('z', "-3")]).unwrap(), "At z = -3 the identity holds exactly.");
}

#[test]
fn a_decimal_may_be_rounded_or_cut_off() {
    for (sum, right, wrong) in [
        (
            "Sum_{n>=0} 1/n!",
            &["2.718", "2.71828182...", "2.71828183", "2.71828 18284…", "0.27183e1"][..],
            &["2.717...", "2.719", "-2.718"][..],
        ),
        ("Sum_{n>=1} (-1)^n/n", &["-0.6931", "-0.69315", "-6.93e-1"], &["-0.6932", "0.6931"]),
        ("Sum_{n>=2} 1/2^n", &["0.5", "0.4999...", "0.500"], &["0.4", "0.6", "0.4..."]),
    ] {
        for (decimals, holds) in [(right, true), (wrong, false)] {
            for decimal in decimals {
                let claim =
                    report_data(input(&format!("{sum} = {decimal}"), &[]), "name", &[20], None)["claim"].clone();
                assert_eq!(claim["holds"], holds, "{sum} = {decimal}");
            }
        }
    }
}

#[test]
fn a_name_is_no_claim_and_neither_is_what_can_be_read_in_two_ways() {
    let names = ["S", "a(n)", "S_2", "A002117", "total", "pi2", "x", "G", r"\gamma", r"\zeta(s)", "Pi :", "Pi !"];
    for side in names.into_iter().chain(["2e-1", "log2(3)", "1.2021(5)", r"\int_0^1 f", "1 + 1/8 + ...", "erf(1)"]) {
        assert_eq!(verdict(&format!("{side}= Sum_{{n>=1}} 1/n^3"), &[]), None, "{side}");
    }
}

#[test]
fn a_false_claim_is_in_no_export() {
    for question in QUESTIONS.iter().filter(|question| question.of_sum.is_some()) {
        let counts: Vec<usize> = question.inputs.iter().map(|input| input.count.default.min(20)).collect();
        let found = report(input("sqrt(987654) = Sum_{k>=0} (-1)^k/(2k+1)", &[]), question.name, &counts, Some("1"));
        for written in
            ["text", "latex", "json", "csv", "gp", "sympy"].into_iter().filter_map(|format| found.written(format))
        {
            assert!(!written.contains("sqrt(987654") && !written.contains("sqrt{987654"), "{}", question.name);
        }
    }
}

#[test]
fn a_side_that_can_be_read_in_two_ways_is_not_judged() {
    for side in ["log 3/2", r"\ln 3/2", "atan 1/2"] {
        assert_eq!(verdict(&format!("Sum_{{n>=1}} 1/(n*3^n) = {side}"), &[]), None, "{side}");
    }
    assert_eq!(verdict("Sum_{n>=1} 1/(n*3^n) = log(3/2)", &[]).unwrap(), "The identity holds exactly.");
}
