//! Dots, tails, products, restricted ranges, definitions, pFq, several sums and names.

use crate::algebra::exact::rational::Rational;
use crate::naming::whole::Whole;
use crate::pace::finish;
use crate::reader::input::SeriesInput;
use crate::reader::read;
use crate::reader::refusal::Refusal;
use crate::series::sum::Sum;
use crate::testing::{cases, lab, number, text};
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
        let expected = number(text(&case["value"]));
        let check = |input: SeriesInput| {
            let sum = read(&input, None).map_err(|refusal| format!("{:?}: {refusal}", input.sum))?;
            let found = value(&sum, &x);
            let is_right = (&found - &expected).abs() < expected.abs() * number("1e-22");
            if is_right { Ok(sum) } else { Err(format!("{:?} is {}", input.sum, found.to_f64())) }
        };
        let read_back = |sum: Sum| {
            let written = sum.written.map(|written| written.outer.unwrap_or(written.whole)).unwrap();
            [written.compact(), written.latex()].iter().try_for_each(|again| check(SeriesInput::of_sum(again)).map(drop))
        };
        check(input(case)).and_then(read_back).err().map(|fault| format!("{typed}\n    {fault}"))
    };
    let faults: Vec<String> = ["written-forms", "more-forms"].iter().flat_map(|file| cases(file, "sums")).filter_map(|case| fault(&case)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_refusal_names_its_cause() {
    let fault = |case: Value| match read(&input(&case), None) {
        Err(refusal) if refusal.to_string().contains(text(&case["words"])) && (refusal.fixes.is_empty() || !refusal.to_string().contains("out of scope")) => None,
        other => Some(format!("{}\n    {:?}", case["text"], other.map(drop).map_err(|refusal| (refusal.to_string(), refusal.fixes)))),
    };
    let faults: Vec<String> = cases("more-forms", "refused").into_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
