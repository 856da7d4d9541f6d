//! Text that is easy to misread has its own value or is refused, and a true equation is never called false.

use super::valued;
use crate::reader::refusal::Cause;
use crate::testing::{cases, check, number, text};
use proptest::sample::select;
use serde_json::Value;

const BASEL: &str = r"\sum_{n\ge1} \frac{1}{n^2}";
const EULER: &str = r"\mathop{K}_{n=1}^\infty \frac{n}{n}";

fn has_value(found: &Value, value: &str) -> bool {
    found["value"].as_str().is_some_and(|own| number(own) == number(value))
}

#[test]
fn each_case_has_its_value_or_is_refused_with_a_fix_that_has_it() {
    let mut without_fix = Vec::new();
    for case in cases("wrong-answers", "misread") {
        let (flag, typed, value) = (text(&case["flag"]), text(&case["text"]), text(&case["value"]));
        let set = Vec::from_iter(case["set"]["a"].as_str().map(|a| ('a', a)));
        let is_right = |found: &Value| has_value(found, value) && found["claim"]["holds"] != false;
        match valued(flag, typed, &set) {
            Ok((_, found)) if found.is_null() => without_fix.push(typed.to_owned()),
            Ok((_, found)) => assert!(is_right(&found), "{typed}: {found}"),
            Err(refusal) => {
                let mut mended = refusal.fixes.iter().filter_map(|fix| valued(flag, &fix[0].1, &set).ok());
                without_fix.extend((!mended.any(|(_, found)| is_right(&found))).then(|| typed.to_owned()));
            }
        }
    }
    let starts: Vec<&str> = without_fix.iter().map(|typed| &typed[..8]).collect();
    assert_eq!(starts, ["Zeta[3, ", r"\sum_{n\", "[[2, 1]]", "1/(Pi + "]);
}

#[test]
fn each_kind_is_refused_with_its_cause() {
    for (typed, cause) in [
        (r"\sum_{n\ge1} \frac{1}{2{n+1}n}", Cause::AmbiguousBraces),
        (r"\sum_{n\ge1} \frac{1}{{n+1}n^2}", Cause::AmbiguousBraces),
        (r"\sum_{n\ge1} \frac{1}{3n^2-{\color{red}n+1}}", Cause::AmbiguousBraces),
        ("Sum_{n>=1} 1/(2n{-1})^2", Cause::AmbiguousBraces),
        (r"\sum_{n\ge1} \frac{1}{n^23}", Cause::AmbiguousExponent),
        (r"\sum_{n\ge0} \frac{2^{(n)}}{n!^2}", Cause::AmbiguousRisingPower),
        (r"\sum_{n\ge0} \frac{{\left(\frac12\right)}^{\left(n + 1\right)}}{n!^2}", Cause::AmbiguousRisingPower),
        (r"\sum_{n\ge1} \left(\frac{n}{3}\right) \frac{1}{n^3}", Cause::AmbiguousSymbol),
        ("Sum_{n>=1} (-4/n)/n^2", Cause::AmbiguousSymbol),
        ("3 -\n- Sum_{n>=1} 1/n^2", Cause::RepeatedMinus),
        (r"3 - \right. \\ &\quad \left. - \sum_{n\ge1} 1/n^2", Cause::RepeatedMinus),
        ("Sum_{n>=1} 1/n^2 (Euler)", Cause::AmbiguousLabel),
        ("Sum_{n>=1} 1/n^2 [3]", Cause::AmbiguousLabel),
        ("(2.3) Sum_{n>=1} 1/n^2", Cause::AmbiguousLabel),
        ("(a) Sum_{n>=1} 1/n^2", Cause::AmbiguousLabel),
        ("2. Sum_{n>=1} 1/n^2", Cause::SeveralStatements),
        ("Catalan\nSum_{n>=0} (-1)^n/(2n+1)^2", Cause::SeveralStatements),
        ("Sum_{n>=1} 1/n^2\nzeta(4) = Pi^4/90", Cause::SeveralStatements),
        ("\\zeta(4) = \\pi^4/90\n\\sum_{n\\ge1} 1/n^2 = \\zeta(2)", Cause::SeveralStatements),
        (r"\sum_{n\ge1} 1/n^2 \quad \text{Euler}", Cause::SeveralStatements),
        (r"\sum_{n\ge0} \frac{n!}{\prod_{k=0}^n 3k + 2}", Cause::AmbiguousEndOfProduct),
        ("LerchPhi[1/2, 3, -1/2]", Cause::NegativeShift),
        ("beta(2)", Cause::NoSum),
        ("1/(eta(2))^2", Cause::NoSum),
        ("Gamma(a)/Gamma(a+1/2)", Cause::NoSum),
        ("Gamma(n+1)/Gamma(n+1/2)", Cause::NoSum),
        ("zeta(1)", Cause::BeyondItsSeries),
    ] {
        assert_eq!(valued("--sum", typed, &[]).err().map(|refusal| refusal.cause), Some(cause), "{typed}");
    }
    assert_eq!(valued("--sum", "Zeta[3, a]", &[('a', "-1/2")]).unwrap_err().cause, Cause::NegativeShift);
    for (typed, words) in [
        ("x = 2\nK_{n>=1} n/x", "set off"),
        ("[3, [1]]", "list within a list"),
        ("3 -\n- K_{n>=1} n/n", "repeated"),
        ("K_{n>=1} n/n (Euler)", "citation"),
        ("Zeta[3, -1/2] + ContinuedFractionK[n, n, {n, 1, Infinity}]", "Mathematica"),
    ] {
        assert!(valued("--fraction", typed, &[]).unwrap_err().to_string().contains(words), "{typed}");
    }
}

#[test]
fn their_harmless_neighbours_are_read() {
    for (typed, plain) in [
        (r"\sum_{n\ge1} \frac{1}{n^10}", "zeta(10)"),
        (r"\sum_{n\ge1} \frac{1}{n^12}", "zeta(12)"),
        ("Sum_{n>=1} 1/n^23", "zeta(23)"),
        (r"\sum_{n\ge1} 2{n+1 \over n^3}", "Sum_{n>=1} 2(n+1)/n^3"),
        (r"\sum_{n\ge1} {\frac1n - \frac1{n+2}}", "Sum_{n>=1} 2/(n(n+2))"),
        (r"\sum_{n\ge1} \frac{(-1)^{(n)} 2^{(n+1)}}{n!}", "Sum_{n>=1} 2(-2)^n/n!"),
        (r"\sum_{n\ge1} \left(\frac{3}{n}\right)^2", "Sum_{n>=1} 9/n^2"),
        ("4\n\\sum_{n\\ge0}\n\\frac{(-1)^n}\n{2n+1}", "Pi"),
        ("3 - -Sum_{n>=1} 1/n^2", "3 + Sum_{n>=1} 1/n^2"),
        ("Zeta[3, 1/2]", "Sum_{n>=0} 1/(n+1/2)^3"),
    ] {
        let value = |typed: &str| valued("--sum", typed, &[]).unwrap_or_else(|why| panic!("{typed}: {why}")).1;
        assert_eq!(value(typed)["value"], value(plain)["value"], "{typed}");
    }
}

#[test]
fn a_second_equation_or_a_label_changes_no_value_and_refutes_nothing() {
    let formulas = vec![("--sum", BASEL, r"\frac{\pi^2}{6}"), ("--fraction", EULER, r"\frac{1}{e-1}")];
    let joints = vec![", ", "; ", " and ", r" \text{ and } ", "\n", r" \quad ", r", \qquad ", " \\\\\n", ". ", "$ $"];
    let further = vec![
        r"\zeta(4) = \frac{\pi^4}{90}",
        r"\sum_{k\ge1} \frac{1}{k^4} = \frac{\pi^4}{90}",
        "2 + 2 = 4",
        "-1 = 1 - 2",
    ];
    let labels = vec!["", " (Euler)", r" \quad [3]", r" \text{(Catalan)}", " (2.3)", r" \qquad (\text{Euler, 1735})"];
    let texts = (select(formulas), select(joints), select(further), select(labels), [0..2, 0..2]);
    check(400, texts, |((flag, formula, side), joint, further, label, [is_turned, is_last])| {
        let own = if is_turned == 1 { format!("{side} = {formula}") } else { format!("{formula} = {side}") };
        let is_last = is_last == 1 && !further.contains("sum");
        let typed =
            if is_last { format!("${further}{joint}{own}{label}$") } else { format!("${own}{label}{joint}{further}$") };
        if let Ok((_, found)) = valued(flag, &typed, &[]) {
            assert_eq!(found["value"], valued(flag, formula, &[]).unwrap().1["value"], "{typed}");
            assert_ne!(found["claim"]["holds"], false, "{typed}");
        }
    });
}

#[test]
fn only_values_that_meet_its_conditions_refute_an_equation() {
    for (remark, refutes) in [
        ("", true),
        (r", \quad 0 < z < 1/2", true),
        (r" \qquad (|z| \le \frac12)", true),
        (r" \text{ for } \Re z > 0", true),
        (r", \quad z > 1/2", false),
        (r" \qquad (-1 < z < 0)", false),
        (r", \quad z \ne 1/3", false),
        (r" \text{ for } z \in \mathbb{N}", false),
        (r", \quad 4z^2 = 1", false),
    ] {
        for (flag, formula) in [("--sum", r"\sum_{n\ge0} z^n"), ("--fraction", r"\mathop{K}_{n\ge1} \frac{z}{1}")] {
            let Ok((_, found)) = valued(flag, &format!("{formula} = 2{remark}"), &[('z', "1/3")]) else {
                assert!(flag == "--fraction" && remark.contains("z^2"), "{remark}");
                continue;
            };
            let is_reserved = found["unchecked"].to_string().contains("not judged");
            assert_eq!((found["claim"]["holds"] == false, is_reserved), (refutes, !refutes), "{formula} {remark}");
        }
    }
    let at_x = |remark: &str| valued("--sum", &format!("Sum_{{n>=0}} 1/(n+x)^2 = 2, {remark}"), &[]).unwrap().1;
    assert_eq!([&at_x("x > 1")["claim"]["holds"], &at_x("x > 2")["claim"]], [&Value::Bool(false), &Value::Null]);
}

#[test]
fn a_side_that_is_not_checked_is_reported() {
    for side in [r"\beta(4)", "S", "K(1/2)", "A002117", r"\psi^{(1)}(1)", r"2K/\pi", r"\zeta(s)", r"\int_0^1 f"] {
        for (flag, formula) in [("--sum", BASEL), ("--fraction", EULER)] {
            let (report, found) = valued(flag, &format!("{side} = {formula}"), &[]).unwrap();
            assert!(found["claim"].is_null() && found["unchecked"].as_array().unwrap().len() == 1, "{side}");
            assert!(report.written("text").unwrap().contains("not checked"), "{side}");
        }
    }
    let second = valued("--fraction", &format!("{EULER} = 1/(e-1)\n2 = 3"), &[]).unwrap().1;
    assert!(second["claim"]["holds"] == true && second["unchecked"][0].as_str().unwrap().contains("“2 = 3”"));
}
