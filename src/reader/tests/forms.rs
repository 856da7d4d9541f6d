//! Dots, tails, products, restricted ranges, definitions, pFq, several sums and names.

use crate::algebra::exact::rational::Rational;
use crate::naming::whole::Whole;
use crate::pace::finish;
use crate::reader::fraction::looks_like_fraction;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::{Cause, Refusal};
use crate::reader::sides::read_sides;
use crate::reader::{read, read_filling};
use crate::series::sum::Sum;
use crate::testing::{cases, check, lab, number, pasted, text};
use proptest::sample::select;
use serde_json::Value;

fn input(case: &Value) -> SeriesInput {
    let set = case["set"].as_object().into_iter().flatten();
    let set = set.map(|(letter, value)| (letter.parse().unwrap(), text(value).to_owned())).collect();
    SeriesInput { set, ..SeriesInput::of_sum(text(&case["text"])) }
}

fn value(sum: &Sum, x: &Rational) -> Rational {
    let rounded = finish(Whole::new(&lab(sum.tail.clone()), sum, x).rounded(24));
    rounded.ok().and_then(|value| value.text()).map_or(Rational::ZERO, |digits| number(&digits))
}

fn refusal(typed: &str) -> Refusal {
    read(&SeriesInput::of_sum(typed), None).err().unwrap_or_else(|| panic!("{typed} is read"))
}

#[test]
fn each_form_has_its_value_and_is_printed_so_as_to_read_back() {
    let fault = |case: &Value| {
        let (typed, x) = (text(&case["text"]), number(case["x"].as_str().unwrap_or("1")));
        assert!(!looks_like_fraction(typed), "{typed}");
        let expected = number(text(&case["value"]));
        let checked = |input: SeriesInput| {
            let sum = read(&input, None).map_err(|refusal| format!("{:?}: {refusal}", input.sum))?;
            let found = value(&sum, &x);
            let is_right = (&found - &expected).abs() < expected.abs() * number("1e-22");
            if is_right { Ok(sum) } else { Err(format!("{:?} is {}", input.sum, found.to_f64())) }
        };
        let read_back = |sum: Sum| {
            let written = sum.written.map(|written| written.outer.unwrap_or(written.whole)).unwrap();
            [written.compact(), written.latex()]
                .iter()
                .try_for_each(|again| checked(SeriesInput::of_sum(again)).map(drop))
        };
        checked(input(case)).and_then(read_back).err().map(|fault| format!("{typed}\n    {fault}"))
    };
    let faults: Vec<String> = ["written-forms", "more-forms"]
        .iter()
        .flat_map(|file| cases(file, "sums"))
        .filter_map(|case| fault(&case))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_refusal_names_its_cause() {
    let fault = |case: Value| match read(&input(&case), None) {
        Err(refusal)
            if refusal.to_string().contains(text(&case["words"]))
                && (refusal.fixes.is_empty() || !refusal.to_string().contains("out of scope")) =>
        {
            None
        }
        other => Some(format!(
            "{}\n    {:?}",
            case["text"],
            other.map(drop).map_err(|refusal| (refusal.to_string(), refusal.fixes))
        )),
    };
    let faults: Vec<String> = cases("more-forms", "refused").into_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_fix_keeps_the_other_side_and_the_definitions() {
    for (typed, fixes) in [
        (r"$\frac{\pi^2}{6} = \sum_{n=0}^\infty \frac1{n^2}$.", r"$\frac{\pi^2}{6} = Sum_{n>=1} 1/n^2$."),
        (r"-\log(1-x) = \sum_{n\ge1} x^n/n", r"-\log(1-z) = Sum_{n>=1} z^n/n"),
        ("Sum_{n>=0} 1/p(n) = 1, where p(n) = n*(n+1)", "Sum_{n>=1} 1/(n*(n+1)) = 1, where p(n) = n*(n+1)"),
        ("1 + 1/4 + 1/9 + ... + 1/n^2 = 2", "1 + 1/4 + 1/9 + ... + 1/n^2 + ... = 2"),
        (r"\sum_{n>0} \frac1{n^2} (1.1)", r"\sum_{n>0} \frac1{n^2} | \sum_{n>0} \frac1{n^2}*(1.1)"),
        ("e = 1 + ... + 1/n! + ...", "e = Sum_{n>=0} 1/n! | e = Sum_{n>=1} 1/n!"),
        (r"\sum_{k\ge1} \f{1}{k^2}", r"\sum_{k\ge1} \frac{1}{k^2} | \sum_{k\ge1} \binom{1}{k^2}"),
        ("Sum_{n>0} Prod_{k=1..n} k/(2n)!", "Sum_{n>0} (prod_{k=1..n} k)/(2n)! | Sum_{n>0} Prod_{k=1..n} (k/(2n)!)"),
    ] {
        let offered: Vec<String> = refusal(typed).fixes.into_iter().map(|fix| fix[0].1.clone()).collect();
        assert_eq!(offered.join(" | "), fixes);
    }
}

#[test]
fn what_was_inferred_or_opened_is_said() {
    for (typed, words) in [
        ("1 - 1/3 + 1/5 - 1/7 + ...", "inferred from the 4 terms that are written: it was read as (-1)^n/(2n+1)"),
        ("log(2)", "Mercator's series"),
        ("Sum_{n>0} 1/n^2 = 3*Sum_{n>0} 1/(n^2*binomial(2n,n))", "is read, and not"),
        ("Sum_{k>n} 1/k^2", "a function of n"),
    ] {
        let origin = pasted(typed).written.unwrap().origin;
        assert!(origin.iter().any(|remark| remark.to_string().contains(words)), "{}", origin[0]);
    }
}

#[test]
fn the_new_forms_have_limits() {
    let chain = |body: &str| -> String {
        let links = ('A'..='Z')
            .zip('B'..='Z')
            .map(|(a, b)| format!(", fun{a}(n) = {}", body.replace('@', &format!("fun{b}(n)"))));
        format!("Sum_{{n>=1}} 1/funA(n){}, funZ(n) = n^2", links.collect::<String>())
    };
    for (typed, cause) in [
        (chain("@"), Cause::ExpansionLimit),
        (chain("@+@+@").replace("1/funA", "1/funK"), Cause::ExpansionLimit),
        ("Sum_{n>=1} 1/Product_{k=1..n+5000} k".to_owned(), Cause::TooManyFactors),
        ("Sum_{n>=1} 1/Product_{k=1..200n} k".to_owned(), Cause::DegreeLimit),
        ("Sum_{n>=1} 1/Product_{k=1..n^2} k".to_owned(), Cause::BadProductRange),
        ("1/2 + ".repeat(101) + "...", Cause::TooManyWritten),
        ("Sum_{n>=1} 1/n^2 + ".repeat(13) + "1", Cause::TooManySums),
        ("Sum_{n>=1, n == 1 (mod 25)} 1/n^2".to_owned(), Cause::BadCondition),
    ] {
        assert_eq!(refusal(&typed).cause, cause, "{typed:.60}");
    }
}

/// `TCF_FUZZ` asks for more texts, and names each that takes over a second.
#[test]
fn a_form_with_random_changes_is_read_so_as_to_read_back_or_refused_with_a_place_within_it() {
    let seeds = [cases("more-forms", "sums"), cases("more-forms", "refused")].concat();
    let seeds: Vec<Vec<char>> = seeds.iter().map(|case| text(&case["text"]).chars().collect()).collect();
    let pieces = r"@@@...@\cdots@\prod_{k=1}^n@Sum_{k>=1}@ odd@,@;@\\@{@}@(@)@[@]@_@^@n@k@x@0@1@2@-@+@/@*@=@!@$@ @|@\ne@ mod @99@ where @\def\a@\a@#1@{}_2F_1@p(n)@ℱ";
    let change = (0..1000usize, 0..4usize, select(pieces.split('@').collect::<Vec<_>>()));
    let count = std::env::var("TCF_FUZZ").ok().and_then(|count| count.parse().ok());
    check(count.unwrap_or(600), (select(seeds), proptest::collection::vec(change, 1..4)), |(mut typed, changes)| {
        for (place, length, piece) in changes {
            let start = place * (typed.len() + 1) / 1000;
            typed.splice(start..typed.len().min(start + length), piece.chars());
        }
        let (length, typed, start) = (typed.len(), String::from_iter(typed), std::time::Instant::now());
        let outcome = read_filling(&SeriesInput::of_sum(&typed), None, |_, _| Some(2.into()));
        if count.is_some() && start.elapsed().as_secs() > 0 {
            println!("{:?}: {typed}", start.elapsed());
        }
        match outcome {
            Ok(sum) => {
                read_sides(&typed, &sum.values(), Some(&2.into()));
                let written = sum.written.clone().unwrap();
                let again = pasted(&written.outer.unwrap_or(written.whole).compact());
                assert_eq!((again.f, again.g, again.b0), (sum.f, sum.g, sum.b0), "{typed}");
            }
            Err(Refusal { span, .. }) => {
                assert!(span.is_none_or(|span| span.start <= span.end && span.end <= length), "{typed}")
            }
        }
    });
}
