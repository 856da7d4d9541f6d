//! Series with parameters.

use crate::export::report::Report;
use crate::pace::finish;
use crate::protocol::{Task, Update};
use crate::questions::IN_FULL;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Cause;
use crate::reader::{self, family::read_generic};
use crate::series::obstacle::Obstacle;
use crate::subject::{FamilyStudy, Subject};
use crate::testing::{cases, lab, pasted, poly, text};
use crate::worker::tasks;
use serde_json::{Value, json};

pub fn symbolic(input: SeriesInput, question: &str, counts: &[usize]) -> (Report, Option<Obstacle>) {
    let subject = Subject::Family(FamilyStudy::new(input));
    let task = Task::Ask { question: question.to_owned(), counts: counts.to_vec(), x: None };
    match &tasks::job(IN_FULL, subject, task).run(|| false).unwrap()[..] {
        [Update::Report(report), .., Update::Done(obstacle)] => ((**report).clone(), obstacle.clone()),
        _ => panic!("no report"),
    }
}

pub fn data(sum: &str, question: &str, counts: &[usize]) -> Value {
    serde_json::from_str(&symbolic(SeriesInput::of_sum(sum), question, counts).0.json).unwrap()
}

const VALUES: [(char, &str); 6] =
    [('a', "2/7"), ('b', "-5/3"), ('c', "31/4"), ('p', "7/5"), ('r', "3/11"), ('z', "-2/9")];

fn put_in(formula: &str, n: usize) -> String {
    VALUES.iter().fold(formula.replace('n', &format!("({n})")), |formula, (letter, value)| {
        formula.replace(*letter, &format!("({value})"))
    })
}

fn with_values(input: SeriesInput) -> SeriesInput {
    SeriesInput { set: VALUES.map(|(letter, value)| (letter, value.to_owned())).into(), ..input }
}

#[test]
fn every_family_of_the_cases_is_found_proved_and_known() {
    for case in cases("parameters", "cases") {
        let (sum, is_lerch) = (text(&case["text"]), text(&case["name"]).contains("Lerch"));
        let found = data(sum, "general", &[]);
        assert_eq!((&found["proved"], &found["period"]), (&json!(true), &case["period"]), "{case}");
        assert!(found["converges_above"].is_string(), "{case}");
        assert_eq!(found["excluded"], if is_lerch { json!(["z - 1"]) } else { json!([]) });
        for (key, n) in ["a_1", "a_(n+1)", "b_n"].into_iter().flat_map(|key| [1, 2, 100, 101].map(|n| (key, n))) {
            let at_n = |formulas: &Value| {
                poly(&put_in(formulas.as_str().unwrap_or_else(|| text(&formulas[["n even", "n odd"][n % 2]])), n))
            };
            assert_eq!(at_n(&found[key]), at_n(&case[key]), "{key} of {case}");
        }
        assert_eq!(data(sum, "guess", &[])["a_(n+1)"], found["a_(n+1)"]);
        assert!(data(sum, "family", &[1])["known"].is_object());
    }
    let two_factors = data("Sum_{k>=0} 1/((x+k+a)(x+k+b))", "general", &[]);
    assert_eq!(poly(&put_in(text(&two_factors["converges_above"]), 0)), poly(&put_in("(1-a-b)/2", 0)));
    assert_eq!(two_factors["ends_where"], json!(["n + a - b", "n - a + b"]));
}

#[test]
fn symbolic_terms_are_those_of_each_member() {
    let sums = [
        "Sum_{k>=0} 1/((x+k)^2 (x+k+a))",
        "a x + 1/(x+b) + Sum_{k>=2} z^k (x+3k)^2/(x+3k+a)",
        "Sum_{n>=1} z^n/(n+a)",
        "Sum[1/(n^2 + a^2), {n, -Infinity, Infinity}]",
        "Sum_{k>=0} (-1)^floor(k/2)/(k+a)",
        "Sum_{n>=0} z^n/n!",
        "Sum_{n>=1} (a)_n z^n/(c)_n",
        "Sum_{n>=0} binomial(a, n) z^n",
        "Sum_{k>=0} (x+a)_k z^k/(x+c)_k",
        "Sum_{n>=0} binomial(-n, n) z^n/8^n",
        "Sum_{n>=0} (a)_n z^n/((a+2)_n (2n+1)!!)",
    ];
    let fields = [("x^2+a", "x+b", "z"), ("(x+2k+a)^2", "1", "-1"), ("1", "1", "z/(x+a)")];
    for input in sums.map(SeriesInput::of_sum).into_iter().chain(fields.map(|(f, g, eps)| SeriesInput::new(f, g, eps)))
    {
        let found: Value = serde_json::from_str(&symbolic(input.clone(), "family", &[2]).0.json)
            .unwrap_or_else(|_| panic!("{input:?}"));
        let member = reader::read(&with_values(input.clone()), None).unwrap();
        let polynomial = |coefficients: &Value| {
            let monomials = coefficients
                .as_array()
                .unwrap()
                .iter()
                .enumerate()
                .map(|(i, c)| format!("+({})*x^{i}", put_in(text(c), 0)));
            poly(&format!("0{}", monomials.collect::<String>()))
        };
        assert_eq!(polynomial(&found["b0"]), member.b0, "{input:?}");
        let lab = lab(member.tail);
        for k in 1..=2 {
            let (term, symbolic) = (finish(lab.term(k)).unwrap().unwrap(), &found["terms"][k - 1]);
            assert_eq!(
                (poly(&put_in(text(&symbolic["a"]), 0)).leading(), polynomial(&symbolic["b"]).coefficients()),
                (term.a.clone(), term.b.clone()),
                "{input:?}"
            );
        }
    }
}

#[test]
fn a_general_term_may_have_parameters_in_its_denominators() {
    for sum in ["Sum_{k>=0} (a)_k (b)_k/((c)_k k!)", "Sum_{n>=0} (a)_n/(n! (n+1)^2)"] {
        assert_eq!(data(sum, "general", &[])["proved"], true, "{sum}");
    }
}

#[test]
fn a_family_is_read_where_it_converges() {
    for sum in ["Sum_{k>=0} (a)_k/(b)_k", "Sum_{k>=0} (b)_k/(a)_k"] {
        assert_eq!(data(sum, "family", &[1])["terminated"], true, "{sum}");
    }
    assert_eq!(read_generic(&SeriesInput::of_sum("Sum_{k>=1} 1/(k+a)"), None).unwrap_err().cause, Cause::NoValuesFound);
}

#[test]
fn a_theorem_reaches_the_number_from_within_its_half_line() {
    let text = symbolic(SeriesInput::of_sum("Sum_{n>=0} 1/(n^2+a^2)"), "general", &[]).0.written("text").unwrap();
    assert!(text.ends_with(" = 1/a^2 + S(1)\n") && !text.contains("ends"), "{text}");
}

#[test]
fn a_power_series_in_x_is_offered_another_letter() {
    let fixes = |sum: &str| reader::read(&SeriesInput::of_sum(sum), None).unwrap_err().fixes;
    assert_eq!(fixes("Sum_{n>=0} x^n/n!")[0][0].1, "Sum_{n>=0} z^n/n!");
    assert_eq!(fixes("Sum_{n=-oo..oo} 1/(n+x)^2")[0][0].1, "Sum_{n=-oo..oo} 1/(n+a)^2");
    assert!(fixes("Sum_{n>=0} (-3)_n/((-5)_n n!)").is_empty());
}

#[test]
fn a_family_with_no_general_term_says_so_and_its_terms_end_at_the_budget() {
    let input = SeriesInput::new("(x+a)(x+b)(x+c)x", "1", "1");
    assert!(symbolic(input.clone(), "general", &[]).0.finding.to_string().contains("no general term"));
    let (report, obstacle) = symbolic(input, "family", &[50]);
    assert!(matches!(obstacle, Some(Obstacle::Symbols { k: 1.. })) && report.json.contains(r#""terms": ["#));
}

#[test]
fn with_values_it_is_the_sum_with_numbers_in_their_places() {
    let set = |sum: &str, values: &[(char, &str)]| {
        reader::read(
            &SeriesInput {
                set: values.iter().map(|(letter, value)| (*letter, value.to_string())).collect(),
                ..SeriesInput::of_sum(sum)
            },
            None,
        )
    };
    let abstracts = set(r"\sum_{k=0}^\infty \frac{\varepsilon^k}{(x+k)^s}", &[('ε', "-1"), ('s', "3")]).unwrap();
    assert_eq!(abstracts.tail, pasted("Sum_{k>=0} (-1)^k/(x+k)^3").tail);
    assert_eq!(pasted(&abstracts.written.unwrap().whole.compact()).tail, abstracts.tail);
    for (sum, values, cause) in [
        ("1/(n+a)^2", &[][..], Cause::NeedsValue('a')),
        ("1/n^s", &[], Cause::ExponentNeedsValue('s')),
        ("1/n^s", &[('s', "5/2")], Cause::NotWhole),
        ("Sum_{n>=1} d(n)/n^2", &[('d', "1")], Cause::AmbiguousCall('d')),
        ("Sum_{n>=1} 1/(n^2+i)", &[], Cause::AmbiguousConstant('i')),
        ("1/(a^2+b^2)", &[], Cause::AmbiguousIndex),
        ("1/((n+a)(n+b)(n+c)(n+d))", &[], Cause::TooManyParameters),
    ] {
        assert_eq!(set(sum, values).unwrap_err().cause, cause, "{sum}");
    }
}

#[test]
fn a_proof_uses_no_parameter_for_anything_else() {
    let written = |letter: &str, format: &str| {
        let sum = format!("Sum_{{k>=0}} 1/((x+k)^2+{letter}^2)");
        symbolic(SeriesInput::of_sum(&sum), "general", &[]).0.written(format).unwrap()
    };
    for (letter, other_use) in [("α", r"^{\alpha}"), ("z", "z_{"), ("ε", r"\varepsilon = "), ("ρ", r"\rho^{n}")] {
        assert!(written("c", "latex").contains(other_use) && !written(letter, "latex").contains(other_use), "{letter}");
    }
    assert!(written("α", "text").contains("for all real α"));
}

#[test]
fn a_shifted_letter_has_no_idle_brackets() {
    let latex = symbolic(SeriesInput::new("(x+a)^2", "1", "1"), "general", &[]).0.written("latex").unwrap();
    assert!(latex.contains("(x+j+a)^{2}"), "{latex}");
}
