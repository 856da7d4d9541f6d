use super::certificate::{Line, Rewriting, Solution};
use super::checker::{self, Fault};
use super::identity::{Identity, Route};
use super::mobius::Mobius;
use super::term::Term;
use super::{Behind, behind};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::shifts::shift_classes;
use crate::fraction::lab::FractionLab;
use crate::fraction::tests::fraction;
use crate::naming::whole::{Whole, agreeing_bits};
use crate::pace::finish;
use crate::proof::growth::contraction::shifted;
use crate::reader::tests::read_part;
use crate::series::continued_fraction::ContinuedFraction;
use crate::testing::{lab, number, pasted, poly};

fn search(fraction: &ContinuedFraction) -> Behind {
    finish(behind(fraction, &FractionLab::new(fraction), &|_, _| ()))
}

/// Its text must have the value that the fraction has by its tails.
fn identity(text: &str) -> Identity {
    let fraction = fraction(text);
    let Behind::Series(identity) = search(&fraction) else { panic!("no series for {text}") };
    let (series, sum) = identity.reading.as_ref().unwrap_or_else(|| panic!("{} is refused", identity.formula.plain()));
    let by_series = finish(Whole::new(&lab(sum.tail.clone()), sum, &Rational::ZERO).ball(80)).unwrap();
    let by_tails = finish(FractionLab::new(&fraction).enclosure(80)).unwrap();
    assert!(agreeing_bits(&by_series, &by_tails).is_some_and(|bits| bits > 60.0), "{text} is not {series}");
    *identity
}

fn formula(text: &str) -> Quotient {
    read_part(&text.replace('n', "x")).unwrap()
}

fn assert_written(cases: &[(&str, &str)], is_route: impl Fn(&Route) -> bool) {
    let found = cases.iter().map(|(text, _)| identity(text));
    let found: Vec<_> = found.map(|identity| (identity.formula.compact(), is_route(&identity.route))).collect();
    let expected: Vec<_> = cases.iter().map(|(_, series)| (series.to_string(), true)).collect();
    assert_eq!(found, expected);
}

#[test]
fn factors_are_sorted_into_classes() {
    let above = poly("(x+1/2)(x-5/2)^2 (x^2+1)((x+3)^2+1)(x^3+2)(x^2+2)");
    let classes = finish(shift_classes(&above, &poly("((x-1)^3+2)^2 x")));
    let members =
        classes.iter().flat_map(|class| class.members.iter().map(|(shift, power)| (class.member(*shift), *power)));
    let [upper, lower] = super::term::multiplied(&members.collect::<Vec<_>>());
    assert_eq!((upper, lower), (above, poly("((x-1)^3+2)^2 x")));
    let mut sizes: Vec<_> = classes.iter().map(|class| (class.base.degree(), class.members.len())).collect();
    sizes.sort();
    assert_eq!(sizes, [(1, 1), (1, 2), (2, 1), (2, 2), (3, 2)]);
}

#[test]
fn a_hypergeometric_solution_gives_a_series() {
    let cases = [
        ("1; -n^6 | 2n^3+3n^2+3n+1", "1/(Sum_{n>=1} 1/n^3)"),
        ("3; (2n-1)^2 | 6", "3 - Sum_{n>=1} (-1)^n/(n*(2*n+1)*(n+1))"),
        ("0; (2n-1)^2 | 10", "-5 + 4/(Sum_{n>=0} (-1)^n/(2*n+1))"),
        ("0; n | n", "-1 - 1/(-1 + Sum_{n>=0} (-1)^n/n!)"),
        ("0; 1|5; -(n-1)^6 | (2n-1)(n^2-n+5)", "-1 + Sum_{n>=1} 1/n^3"),
        ("0; 1|1; (3n-5)^2 | 3", "Sum_{n>=0} (-1)^n/(3*n+1)"),
        ("3; -n(2n+1) | 3n+3", "1/(Sum_{n>=0} 2^n/((2*n+1)*(2*n+3)*binomial(2*n, n)))"),
        ("0; -(n^2+1)^2 | 2n^2+2n+3", "-2 + 1/(-1 + Sum_{n>=0} 1/(n^2+1))"),
        ("0; 1/n | 1", "-2 + 1/(Sum_{n>=0} (-1)^n/n!)"),
    ];
    assert_written(&cases, |route| matches!(route, Route::Solution(_)));
}

#[test]
fn lines_of_tables_are_found() {
    let diagonals = [
        ("5; -n^6 | 34n^3+51n^2+27n+5", "6/(Sum_{n>=1} 1/n^3)"),
        ("3; n^4 | 11n^2+11n+3", "5/(Sum_{n>=1} 1/n^2)"),
        ("1; n^2 | 2n+1", "1/(Sum_{n>=0} (-1)^n/(2*n+1))"),
        ("2; 1 | 4n+2", "1 + 2/(-1 + Sum_{n>=0} 1/n!)"),
    ];
    assert_written(&diagonals, |route| matches!(route, Route::Line(line) if line.is_diagonal));
    let rows = [
        ("0; n^2 | 1/3", "-1/3 + 1/(3*Sum_{n>=0} (-1)^n/(3*n+2))"),
        ("0; n^4 | (2n+1)/3", "-1/3 + 2/(9*Sum_{n>=0} 1/(3*n+2)^2)"),
        ("0; -n^6 | (2n+1)(n^2+n+5/2)", "-5/2 + 1/(-8 + 8*Sum_{n>=0} 1/(2*n+1)^3)"),
        ("0; -n^4 | 2n^2+2n+7/4", "-7/4 - 1/(-8 + 8*Sum_{n>=0} (-1)^n/(2*n+1)^2)"),
        ("0; -2n^2 | 3n+1/3", "-1/3 + 4/(-3 + 3*Sum_{n>=0} 1/((3*n+1)*2^n))"),
        ("0; -n^2(n^2+1) | 2n^2+2n+4", "-4 + 1/(-1 + 2*Sum_{n>=0} (-1)^n/(n^2+1))"),
        ("0; 2n | n+1/3", "-1/3 + 18/(-16 + Sum_{n>=0} 2^n/pochhammer(1/3, n))"),
    ];
    assert_written(&rows, |route| matches!(route, Route::Line(line) if !line.is_diagonal));
}

#[test]
fn a_minimal_solution_gives_the_value() {
    // In the first two the tails are ±(n + 1), by t_(n−1) = a_n/(b_n + t_n).
    for (text, expected) in [("0; n(n+2) | 1", "1"), ("0; -n(2n+3) | 3n+4", "-1"), ("0; 1/2|0; n | n-7", "7/86")] {
        let Behind::Minimal { value, .. } = search(&fraction(text)) else { panic!("{text}") };
        assert_eq!(value, Some(number(expected)), "{text}");
    }
}

#[test]
fn nothing_is_claimed_without_a_proof() {
    for text in ["1; -2n^4 | 3n^2+3n+1", "0; n^3+1 | n^2+7"] {
        assert!(matches!(search(&fraction(text)), Behind::NotFound(tried) if !tried.is_cut_short), "{text}");
    }
    for text in ["0; -n^2 | n+1", "0; n^3 | 1", "0; n-5 | n"] {
        assert!(matches!(search(&fraction(text)), Behind::NotSought), "{text}");
    }
}

#[test]
fn the_checker_rejects_a_false_solution() {
    let fault = |text: &str, from: usize, ratios: &[&str]| {
        let solution = Solution { from, ratios: ratios.iter().map(|ratio| formula(ratio)).collect() };
        finish(checker::solution::check(&fraction(text), &solution)).err()
    };
    let zeta = "1; -n^6 | 2n^3+3n^2+3n+1";
    assert_eq!(fault(zeta, 0, &["(n+1)^3"]), None);
    assert_eq!(fault(zeta, 0, &["(n+1)^3", "(n+1)^3"]), None);
    assert_eq!(fault(zeta, 0, &["(n+2)^3"]), Some(Fault::Identity));
    assert_eq!(fault(zeta, 0, &["(n+1)^3", "2(n+1)^3"]), Some(Fault::Identity));
    assert_eq!(fault("1; 1|1; -n^6 | 2n^3+3n^2+3n+1", 0, &["(n+1)^3"]), Some(Fault::Start));
    // The solution (n − 2) n!, and one of a fraction that ends.
    assert_eq!(fault("0; -n(n-1)(n-2) | (n-2)(n+1)+n(n-2)", 0, &["n(n-2)/(n-3)"]), Some(Fault::Vanishing));
    assert_eq!(fault("0; -(n-3)^2 | 2n-5", 0, &["n-2"]), Some(Fault::Vanishing));
    // Euler's fraction of 1 − 1 + 1 − ⋯.
    assert_eq!(fault("0; 1 | 0", 0, &["1"]), Some(Fault::Convergence));
}

#[test]
fn the_checker_rejects_a_false_rewriting() {
    let Identity { image, rewriting, .. } = identity("0; (2n-1)^2 | 10");
    let fault = |changed: Rewriting| finish(checker::rewriting::check(&image.series, &changed)).err();
    let with_term = |term: Term| Rewriting { term, ..rewriting.clone() };
    let term = || rewriting.term.clone();
    assert_eq!(fault(rewriting.clone()), None);
    assert_eq!(fault(Rewriting { shift: rewriting.shift + 1, ..rewriting.clone() }), Some(Fault::Identity));
    assert_eq!(fault(Rewriting { telescoped: Rational::ZERO.into(), ..rewriting.clone() }), Some(Fault::Identity));
    assert_eq!(fault(with_term(Term { factor: shifted(&term().factor, 1), ..term() })), Some(Fault::Identity));
    assert_eq!(fault(with_term(Term { base: 1.into(), ..term() })), Some(Fault::Convergence));
    assert_eq!(fault(with_term(Term { factor: formula("1/(n-3)"), ..term() })), Some(Fault::Vanishing));

    // At Σ 1/2ⁿ = 2 the first map has a pole.
    let geometric = Term { base: number("1/2"), factor: Rational::ONE.into(), ..term() };
    let is_finite = |delta: i64| {
        let map = Mobius([[0.into(), 1.into()], [1.into(), delta.into()]]);
        finish(checker::rewriting::is_finite(&map, &geometric))
    };
    assert_eq!([is_finite(-2), is_finite(-3)], [Some(false), Some(true)]);

    let is_read_as = |text: &str| checker::rewriting::is_read_as(&term(), &pasted(text)) == Some(true);
    assert!(is_read_as("Sum_{n>=0} (-1)^n/(2n+1)"));
    for text in ["Sum_{n>=1} (-1)^n/(2n+1)", "Sum_{n>=0} 2(-1)^n/(2n+1)", "Sum_{n>=0} (-1)^n/(3n+1)"] {
        assert!(!is_read_as(text), "{text}");
    }
}

#[test]
fn the_checker_rejects_a_false_line() {
    let fault = |text: &str, change: &dyn Fn(&mut Line)| {
        let Route::Line(mut line) = identity(text).route else { panic!("{text}") };
        change(&mut line);
        finish(checker::line::check(&fraction(text), &line)).err()
    };
    let (apery, row) = ("3; n^4 | 11n^2+11n+3", "0; n^4 | (2n+1)/3");
    assert_eq!(fault(apery, &|_| ()), None);
    assert_eq!(fault(apery, &|line| line.from += 1), Some(Fault::Identity));
    assert_eq!(fault(apery, &|line| line.x = &line.x + Rational::ONE), Some(Fault::Identity));
    assert_eq!(fault(apery, &|line| line.is_diagonal = false), Some(Fault::Identity));
    assert_eq!(fault(apery, &|line| line.first = 0), Some(Fault::Start));
    // At 1 − x the row has the same cross ratios, but does not tend to its sum.
    assert_eq!(fault(row, &|line| line.x = Rational::ONE - &line.x), Some(Fault::Convergence));
}
