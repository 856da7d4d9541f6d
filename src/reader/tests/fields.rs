use super::{marked, read_part};
use crate::algebra::approximate::{ball::Ball, decimal::of_ball};
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::export::series::SeriesText;
use crate::math::polynomial::{expanded, in_x};
use crate::math::text::Target;
use crate::pace::finish;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::{Cause, Fix, Refusal, Slot};
use crate::reader::{read, read_number};
use crate::series::defect::Defect;
use crate::series::enclosure::enclose;
use crate::series::sum::Sum;
use crate::testing::{cases, check, number, pasted, poly, polys, random_series, series, sum_of_fields, text};
use proptest::prelude::*;
use proptest::sample::select;

fn refusal(typed: &str) -> Refusal {
    read_part(typed).unwrap_err()
}

#[test]
fn the_plain_syntax_means_what_it_should() {
    let from_coefficients =
        |texts: &[&str]| Poly::new(&texts.iter().map(|text| Rational::from_text(text).unwrap()).collect::<Vec<_>>());
    assert_eq!(poly("-(x^2)+x/2-3*(x+1)*(x-1)"), from_coefficients(&["3", "1/2", "-4"]));
    assert_eq!(poly("2^3^2-2^-1*x"), from_coefficients(&["512", "-1/2"]));
}

#[test]
fn typed_texts_mean_what_the_cases_say() {
    for case in cases("inputs", "f") {
        assert_eq!(poly(text(&case["text"])), poly(text(&case["means"])), "{case}");
    }
    for case in cases("inputs", "x") {
        assert_eq!(number(text(&case["text"])).to_string(), text(&case["means"]), "{case}");
    }
}

#[test]
fn other_spellings_of_each_kind_are_read() {
    for (typed, means) in [
        (r"\[ \bigl(x + \dfrac{1}{2}\bigr)^{2} \]", "(x+1/2)^2"),
        (r"\(3 \cdot x^2 \times 2 \div 4\,\)", "3*x^2/2"),
        (r"\left\{x+\frac1{3}\right\}^2+\frac x2", "(x+1/3)^2+x/2"),
        (r"\frac12x^2+x\frac13", "x^2/2+x/3"),
        ("x**2 + Rational(-5, 6)*x + Fraction(1,2)", "x^2-5*x/6+1/2"),
        ("1½x² + ⅞ + 2⁻¹x + 1⁄3", "3*x^2/2+7/8+x/2+1/3"),
        ("f(n) := (n+j)^2", "x^2"),
        ("(k+t)(t+k+1)", "x*(x+1)"),
        ("θ^2 + 0,125 + 1234,567 + 2.5E+2 + 5.", "x^2+1/8+1234567/1000+255"),
        ("𝐱^𝟐 + xx", "2*x^2"),
        ("(x^3-1)/(x-1) + x^-1 x", "x^2+x+2"),
        ("x - -1 + +2", "x+3"),
        (r"\theta^2 + {1 \over 2}", "x^2+1/2"),
        (r"\mathrm{x}^{2} + \text{x}", "x^2+x"),
        ("Power[n+1,3] + pow(2,3)", "(x+1)^3+8"),
    ] {
        assert_eq!(poly(typed), poly(means), "{typed}");
    }
    assert_eq!(read_number(Slot::Eps, r"\varepsilon = −½").unwrap(), number("-1/2"));
    assert_eq!(read_number(Slot::X, "x = 21/2").unwrap(), number("21/2"));
}

#[test]
fn the_refusals_of_the_cases_name_their_cause_and_mark_their_place() {
    let expected = [
        ("is empty", ""),
        ("f is zero", ""),
        ("diverges", ""),
        ("whole summand", ""),
        ("not closed", "("),
        ("needs a value", "a"),
        ("no function of x+k", "k"),
        ("not a whole number", "2.5"),
        ("only rational functions", "sin"),
        ("must be rational", "pi"),
        ("division by zero", "0"),
        ("comma is ambiguous", "1,000"),
        ("operator is missing between two numbers", "3"),
        ("degree is over the limit", "x^999999999"),
        ("size limit", "9^9^9"),
        ("unexpected character “<”", "<"),
        (r"unknown command “\input”", r"\input"),
        ("j = 2 is a pole", ""),
        ("not a number", "abc"),
        ("diverges: |ε| > 1", ""),
    ];
    let cases = cases("inputs", "refused");
    assert_eq!(cases.len(), expected.len());
    for (case, (words, place)) in cases.iter().zip(expected) {
        let typed = text(&case["text"]);
        let field = |name: &str, usual: &'static str| if case["field"] == name { typed } else { usual };
        let read = read(&SeriesInput::new(field("f", "(x+1/2)^2"), "1", field("eps", "1")), None);
        let (message, marked) = match read.and_then(|series| Ok((series, read_number(Slot::X, field("x", "1"))?))) {
            Ok((series, x)) => (series.tail.detour(&x).err().unwrap().to_string(), String::new()),
            Err(refusal) => (refusal.to_string(), marked(&refusal, typed)),
        };
        assert!(message.contains(words) && marked == place, "{typed}: {message} at {marked}");
    }
}

#[test]
fn what_can_be_read_in_two_ways_is_refused_with_both() {
    for (typed, fixes) in [
        ("x^2+1,000", &["x^2+1000", "x^2+1.000"][..]),
        ("x+1,000,000", &["x+1000000"]),
        ("x2+1", &["x^2+1", "x*2+1"]),
        ("x+1 1/2", &["x+1+1/2", "x+1*1/2"]),
        (r"x+2\frac12", &[r"x+2+\frac12", r"x+2*\frac12"]),
        ("1/x(x+1)(x+2)", &["1/(x(x+1)(x+2))", "1/x*(x+1)(x+2)"]),
        ("(½+x]^2", &["(½+x)^2"]),
        ("(x+1", &["(x+1)"]),
        ("x+1)", &["x+1"]),
    ] {
        assert_eq!(refusal(typed).fixes.iter().map(|fix| &fix[0].1).collect::<Vec<_>>(), fixes, "{typed}");
    }
}

/// The value at x of the sum that a text stands for, to 12 digits.
fn value_of(input: &SeriesInput, x: &str) -> String {
    let sum = read(input, None).unwrap();
    let (point, addend, factor) = sum.in_terms_of_tail(&number(x));
    let [addend, factor] = [addend, factor].map(|r| Ball::enclosing(&r, 128));
    of_ball(&finish(enclose(&sum.tail, &point, 128)).unwrap().times(&factor).plus(&addend), 12).unwrap()
}

/// The value after each fix that is offered.
fn mended_values(f: &str, g: &str, eps: &str, x: &str) -> Vec<String> {
    let input = SeriesInput::new(f, g, eps);
    let mended = |fix: &Fix| match &fix[..] {
        [(Slot::Sum, text)] => SeriesInput::of_sum(text),
        [(Slot::F, text)] => SeriesInput::new(text, g, eps),
        [(Slot::G, text)] => SeriesInput::new(f, text, eps),
        _ => panic!("{fix:?}"),
    };
    read(&input, Some(x)).unwrap_err().fixes.iter().map(|fix| value_of(&mended(fix), x)).collect()
}

#[test]
fn a_variable_exponent_is_refused_and_offered_as_the_whole_sum_with_its_value() {
    let (log_2, minus_eta_2) = ("6.93147180560e-1", "-8.22467033424e-1");
    for (f, g, eps, x, value) in [
        ("k*2^k", "1", "1", "1", log_2),
        ("k*2^k", "1", "1", "3/2", log_2),
        ("x*2^x", "1", "1", "1", log_2),
        ("k*2^k", "1", "1", "2", "1.93147180560e-1"),
        ("k*2^k", "1", "-1", "1", "4.05465108108e-1"),
        ("1", "(-1)^k/k^2", "1", "1", minus_eta_2),
        ("(-1)^k/k^2", "1", "1", "1", minus_eta_2),
        ("(x+1/2)^5", "(-1)^k/k^2", "1", "1", minus_eta_2),
        ("x^2", "(-1)^(n+1)", "1", "1", minus_eta_2),
        ("2^j (x+j)", "1", "1", "1", "1.38629436112e0"),
    ] {
        assert_eq!(refusal_of(f, g, eps).cause, Cause::VariableExponent);
        assert_eq!(mended_values(f, g, eps, x), [value], "{f}, {g} at {x}");
    }
    for (f, g) in [("x^2+2^x", "1"), ("x^2", "2^j"), ("x^x", "1"), ("x^2", "1^(2^n)"), ("x^2", "0^n")] {
        assert_eq!((refusal_of(f, g, "1").cause, refusal_of(f, g, "1").fixes), (Cause::VariableExponent, Vec::new()));
    }
}

#[test]
fn an_x_beside_x_plus_k_is_refused_with_both_readings() {
    assert_eq!(mended_values("(x+k)^3", "x", "1", "2"), ["6.44934066848e-1", "4.04113806319e-1"]);
    assert!(matches!(refusal_of("x^3", "x+k", "1").cause, Cause::HeldOrShifted { .. }));
}

#[test]
fn a_whole_sum_in_a_field_is_carried_over_and_a_step_is_read() {
    let typed = r"\zeta(3) = \sum_{n=1}^\infty n^{-3}";
    assert_eq!(refusal_of(typed, "1", "1").fixes, [[(Slot::Sum, typed.to_owned())]]);
    assert_eq!(sum_of_fields("(x+2k+1)^2", "2", "-1").tail, pasted("2 Sum_{k>=0} (-1)^k/(x+2k+1)^2").tail);
}

#[test]
fn no_character_is_dropped() {
    for typed in [
        "x^2$+1",
        "$x^2",
        "x;+1",
        "x^2=1",
        "x_1",
        "x^2+1,",
        "x%2",
        "x!",
        "x^2 # one",
        "xⁿ",
        "x\u{202E}+1",
        "1..5",
        "x+",
        "()",
        r"x\",
    ] {
        assert!(refusal(typed).span.is_some(), "{typed}");
    }
}

#[test]
fn each_limit_is_met_exactly() {
    let nested = |depth: usize| format!("{}x^2{}", "(".repeat(depth), ")".repeat(depth));
    for (allowed, refused, cause) in [
        (nested(100), nested(101), Cause::TooDeep),
        ("x^100".to_owned(), "x^50 x^51".to_owned(), Cause::DegreeLimit),
        ("10^9999*9x".to_owned(), "1e10000x".to_owned(), Cause::SizeLimit),
        ("x/10^9999".to_owned(), "1e-99999999999".to_owned(), Cause::SizeLimit),
        (format!("x{}", " ".repeat(9_999)), format!("x{}", " ".repeat(10_000)), Cause::TooLong),
        ("(x+10^99)^100".to_owned(), "(x+10^99)^100+".repeat(5) + "1", Cause::TooMuchToExpand),
        ("-".repeat(9_999) + "x", "2^".repeat(200) + "2", Cause::TooDeep),
    ] {
        assert!(read_part(&allowed).is_ok(), "{allowed:.40}");
        assert_eq!(refusal(&refused).cause, cause, "{refused:.40}");
    }
}

#[test]
fn whatever_is_printed_reads_back() {
    check(200, (polys(0..5), polys(0..3), 0..3usize), |(a, b, power)| {
        let p = a * b.pow(power);
        for tree in [in_x(&p), expanded(&p, 'x')] {
            for text in [tree.compact(), tree.plain(), tree.text(Target::SymPy), tree.latex()] {
                assert_eq!(poly(&text), p);
            }
        }
    });
    check(100, random_series(), |original| {
        let whole =
            Sum::new(original.f().clone(), original.g().clone(), original.eps().clone(), Rational::ONE).unwrap();
        let SeriesText { f, g, eps, sum, tail, .. } = SeriesText::new(&whole);
        let again = pasted(&sum).tail;
        assert_eq!((again.f() * original.g(), again.eps()), (again.g() * original.f(), original.eps()));
        assert_eq!((series(&f, &g, &eps), pasted(&tail.latex()).tail), (original, again));
    });
}

#[test]
fn random_text_is_read_or_refused_with_a_place_within_it() {
    let pieces = r"x|k|a|0|1|2|99|1e|e9|.|,|+|-|*|/|^|**|(|)|[|]|{|}| |\|\frac|\left|\,|$|;|=|²|⁻|½|−|π|Rational(|f(x)=|\(|\)|é|𝑥".split('|').collect::<Vec<_>>();
    let texts = prop_oneof![9 => proptest::collection::vec(select(pieces), 0..14).prop_map(|pieces| pieces.concat()), 1 => any::<String>()];
    check(20_000, texts, |typed| match read_part(&typed) {
        Ok(value) => assert!(value.denom.leading().is_one()),
        Err(refusal) => {
            assert!(
                refusal.span.as_ref().is_none_or(|span| span.start <= span.end && span.end <= typed.chars().count())
            );
            assert_eq!(refusal.excerpt(&typed).is_some(), refusal.span.is_some());
        }
    });
}

fn refusal_of(f: &str, g: &str, eps: &str) -> Refusal {
    read(&SeriesInput::new(f, g, eps), None).unwrap_err()
}

#[test]
fn series_that_have_no_fraction_are_refused_with_their_cause() {
    for (f, g, eps, cause) in [
        ("x^2", "0", "1", Cause::Defect(Defect::ZeroSummand)),
        ("x^2", "1", "0", Cause::Defect(Defect::ZeroRatio)),
        ("x^2", "1", "-1.01", Cause::Defect(Defect::RatioTooLarge)),
        ("x^2", "x", "1", Cause::Defect(Defect::Harmonic)),
        ("3", "1", "-1", Cause::Defect(Defect::TermsDoNotVanish)),
        ("x^60", "1/(x+1)^60", "1", Cause::DegreeLimit),
        ("n^2+1", "x", "-1", Cause::SecondVariable('x')),
    ] {
        assert_eq!(refusal_of(f, g, eps).cause, cause, "{f}, {g}, {eps}");
    }
}

#[test]
fn fixes_lead_to_the_series_that_was_meant() {
    let fix = |f: &str, g: &str| vec![vec![(Slot::F, f.to_owned()), (Slot::G, g.to_owned())]];
    assert_eq!(refusal_of("1/(x+1)^3", "1", "1").fixes, fix("(x+1)^3", "1"));
    assert_eq!(refusal_of("2x/(x^2+1)^2", "1", "1").fixes, fix("(x^2+1)^2", "2*x"));
    assert_eq!(refusal_of("1/(2k+1)^2", "1", "1").fixes, fix("(2*x+1)^2", "1"));
    assert_eq!(refusal_of("x+1", "1", "1").fixes, [[(Slot::Eps, "-1".to_owned())]]);
}

#[test]
fn common_factors_cancel_across_both_fields() {
    let cancelled = series("(x+1)^3/(x+2)", "(x+1)/(x+2)", "1");
    assert_eq!((cancelled.f(), cancelled.g()), (&poly("(x+1)^2"), &poly("1")));
}

#[test]
fn a_polynomial_part_becomes_b0() {
    let sum = sum_of_fields("x", "x^2+1", "1/2");
    assert_eq!((sum.b0, sum.tail), (poly("2x+2"), series("x", "1", "1/2")));
}
