use super::ask_of_fraction;
use crate::export::report::{Block, Report};
use crate::fraction::lab::FractionLab;
use crate::fraction::tests::fraction;
use crate::math::letters::Letters;
use crate::math::template::math;
use crate::math::tree::Operator;
use crate::pace::finish;
use crate::series::continued_fraction::ContinuedFraction;
use crate::write_up::fraction_convergence::Verdict;
use serde_json::{Value, json};

fn value(fraction: ContinuedFraction, digits: usize) -> (Report, Value) {
    ask_of_fraction(fraction, "value", &[digits])
}

#[test]
fn a_value_comes_with_its_rate() {
    let (_, apery) = value(fraction("5; -n^6 | 34n^3+51n^2+27n+5"), 30);
    assert_eq!(apery["value"], "4.99144423548424481209875767293e0");
    assert_eq!([&apery["converges"], &apery["digits_per_term"]], [&json!(true), &json!("3.0622")]);
    assert_eq!(value(fraction("0; n^2 | 2"), 5).1["rate"], json!({ "base": "1", "exponent": "-2" }));
    let (_, e) = value(fraction("2; 1|1, 1|1, 1|(2n+2)/3"), 5);
    assert_eq!(
        [&e["value"], &e["rate"], &e["rate_by_period"]["period"]],
        [&json!("2.7183e0"), &json!(null), &json!(3)]
    );
}

#[test]
fn constants_outside_are_part_of_the_value() {
    let outer = math!("sqrt(2) {}", math!("n").under(Operator::Fraction, 'n', 1, '∞'));
    let (_, data) = value(ContinuedFraction { outer: Some(outer), ..fraction("0; 1|2") }, 8);
    assert_eq!(data["value"], "5.8578644e-1");
}

#[test]
fn a_rational_halfway_between_two_roundings_has_all_its_digits() {
    assert_eq!(value(fraction("-7/8; n+1 | n"), 2).1["value"], "1.3e-1");
}

#[test]
fn no_value_is_said_in_words() {
    for (text, words) in
        [("0; n^3 | 1", "diverges"), ("0; 1|1; -1|2", "infinite"), ("0; n-3 | 1", "terminates after 2 terms")]
    {
        let (report, data) = value(fraction(text), 20);
        assert!(report.finding.to_string().contains(words) && report.blocks.is_empty(), "{text}");
        assert_eq!([&data["value"], &data["converges"]], [&json!(null), &json!(false)]);
    }
}

/// pdfLaTeX knows § and ö, and no other sign that is not ASCII.
#[test]
fn each_kind_of_proof_can_be_typeset_and_cites_what_it_says() {
    let together = ["0; n | 1", "0; n | n", "0; n+1 | n", "0; 2|0, 1|1", "0; n|n, 2|n+1", "0; 1|1; -1|2", "0; n-4 | 2"];
    let apart = ["0; n^3 | 1", "0; -1 | 1", "0; n^4 | 1", "0; -n | 1", "0; -n^4 | 2n^2+2n", "0; -1|1, 2|1, 1|1"];
    for text in together.into_iter().chain(apart) {
        let (lab, letters) = (FractionLab::new(&fraction(text)), Letters::default());
        let verdict = finish(Verdict::of(&lab, &letters));
        let blocks = [Block::Prose(verdict.summary())].into_iter().chain(verdict.proof());
        let latex = Report::new(verdict.statement(), verdict.certainty()).with_blocks(blocks).written("latex").unwrap();
        assert!(latex.replace(['§', 'ö'], "").is_ascii(), "{latex}");
        assert_eq!(latex.contains("DLMF"), verdict.cites_dlmf(), "{text}");
    }
}
