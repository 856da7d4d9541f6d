use super::{NoPattern, Pattern, general_term};
use crate::reader::refusal::Slot;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::parse;
use crate::reader::syntax::print::plain;

fn terms(list: &str) -> Vec<Expression> {
    let term = |text: &str| match parse(Slot::Sum, text).unwrap().node {
        Node::Sigma(_, term) => *term,
        _ => panic!("a bare term is given a Σ"),
    };
    list.split(',').map(term).collect()
}

fn described(pattern: &Pattern) -> String {
    let classes: Vec<String> = pattern.classes.iter().map(plain).collect();
    "_, ".repeat(pattern.irregular) + &classes.join(" | ")
}

fn outcome(list: &str) -> String {
    let listed = |patterns: Vec<Pattern>| patterns.iter().map(described).collect::<Vec<_>>().join(" or ");
    match general_term(&terms(list), 'n', 1) {
        Ok(pattern) => described(&pattern),
        Err(NoPattern::TooFew(patterns)) => format!("too few: {}", listed(patterns)),
        Err(NoPattern::NoneFits) => "none".to_owned(),
        Err(NoPattern::Several(patterns)) => format!("several: {}", listed(patterns)),
    }
}

fn assert_outcomes(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(list, expected)| outcome(list) != *expected);
    let wrong: Vec<String> = wrong.map(|(list, _)| format!("{list} gave {}", outcome(list))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn numbers_in_progression_give_their_rule() {
    assert_outcomes(&[
        ("1, -1/3, 1/5, -1/7", "(-1)^(n-1)/(2*n-1)"),
        ("1/2, 1/4, 1/8", "1/2^n"),
        ("1/2, 1/4, 1/6", "1/(2*n)"),
        ("1, 1/4, 1/9", "1/n^2"),
        ("1, -1/27, 1/125", "(-1)^(n-1)/(2*n-1)^3"),
        ("1/2, 1/6, 1/12, 1/20", "1/(n^2+n)"),
        ("1, 1, 1/2, 1/6, 1/24", "1/(n-1)!"),
        ("1, -1/6, 1/120", "(-1)^(n-1)/(2*n-1)!"),
        ("1, 1/3, 1/15, 1/105", "1/(2*n-1)!!"),
        ("1/2, 1/8, 1/24, 1/64", "1/(n*2^n)"),
        ("1, 3, 7, 15", "2^n-1"),
        ("-1, -64, -729", "-n^6"),
        ("5, 117, 535, 1463, 3105", "34*n^3-51*n^2+27*n-5"),
        ("1/2, 2/4, 3/8, 4/16", "n/2^n"),
        ("1/3, 4/15, 9/35, 16/63", "n^2/(4*n^2-1)"),
    ]);
}

#[test]
fn terms_are_taken_apart_as_they_are_written() {
    assert_outcomes(&[
        ("1, 1/2^3, 1/3^3", "1/n^3"),
        ("x, -x^2/2, x^3/3", "(-1)^(n-1)*x^n/n"),
        ("1, x, x^2/2!, x^3/3!", "x^(n-1)/(n-1)!"),
        ("1, 2x, 3x^2, 4x^3", "n*x^(n-1)"),
        ("1/x^2, 1/(x+1)^2, 1/(x+2)^2", "1/(x+n-1)^2"),
        ("3, 4/(2*3*4), -4/(4*5*6), 4/(6*7*8)", "_, (-1)^(n-2)*4/((2*n-2)*(2*n-1)*2*n)"),
        ("1, 1/(1*3), 1/(1*3*5), 1/(1*3*5*7)", "1/(2*n-1)!!"),
        ("1, -(1/2)^3, ((1*3)/(2*4))^3, -((1*3*5)/(2*4*6))^3", "(-1)^(n-1)*((2*n-3)!!/(2*n-2)!!)^3"),
        ("x, (1/2)*x^3/3, (1*3)/(2*4)*x^5/5, (1*3*5)/(2*4*6)*x^7/7", "(2*n-3)!!*x^(2*n-1)/((2*n-2)!!*(2*n-1))"),
        ("1/a, 1/(a*(a+1)), 1/(a*(a+1)*(a+2))", "1/pochhammer(a, n)"),
        ("1/3, (1*4)/(3*6), (1*4*7)/(3*6*9)", "3^n*pochhammer(1/3, n)/(3^n*pochhammer(1, n))"),
        ("4, 1^2, 3^2, 5^2", "_, (2*n-3)^2"),
    ]);
}

#[test]
fn a_period_has_a_formula_for_each_class() {
    assert_outcomes(&[
        ("1, 2, 1, 1, 4, 1, 1, 6, 1", "1 | 1 | (2*n+2)/3"),
        ("1, 1, 1, 4, 1, 1, 1, 4", "4 | 1 | 1 | 1"),
        ("1, 1/3, -1/5, -1/7, 1/9, 1/11", "-1/(2*n-1) | 1/(2*n-1) | 1/(2*n-1) | -1/(2*n-1)"),
        ("1, -1/2, 1/4, -1/5, 1/7, -1/8", "-1/((3*n-2)/2) | 1/((3*n-1)/2)"),
    ]);
}

#[test]
fn what_the_terms_do_not_confirm_is_not_guessed() {
    assert_outcomes(&[
        ("1/2, 1/4", "too few: 1/(2*n) or 1/2^n"),
        ("1, 1/2, 1/6", "too few: "),
        ("1/2, 1/3, 1/5, 1/7", "too few: _, 1/(2*n-1)"),
        ("1/2, 1/3, 1/5, 1/7, 1/11, 1/13", "none"),
        ("1, 1, 2, 3, 5, 8", "none"),
        ("7, 15, 1, 292, 1, 1, 1", "none"),
        ("1, 4, 9, 16, 26", "none"),
        ("1, 3, 6, 10, 15, 22", "none"),
        ("3, 6, 12, 24, 48", "3*2^(n-1)"),
        ("1, 2, 2^2, 2^3, 2^4", "2^(n-1)"),
        ("1, 1, 2, 4", "several: (n^2-3*n+4)/2 or _, 2^(n-2)"),
    ]);
}
