use super::{report, report_data};
use crate::algebra::approximate::float::Float;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::analysis::deep::{DeepCurve, deep_errors};
use crate::analysis::tests::outcome;
use crate::analysis::weight::{Family, Weight};
use crate::engine::convergents::{Solution, advance_all};
use crate::export::report::Block;
use crate::export::report::Destination;
use crate::pace::finish;
use crate::reader::input::SeriesInput;
use crate::testing::{cases, lab, number, series, text};
use serde_json::json;

fn paper(m: usize, eps: &str) -> SeriesInput {
    SeriesInput::new(&format!("(x+1/2)^{m}"), "1", eps)
}

#[test]
fn zeros_and_spacing_match_the_cases_at_any_shift_and_scale() {
    for case in cases("weights", "cases") {
        for (f, g) in [("x+1/2", "1"), ("3x-7", "-5"), ("x+3j+1", "2")] {
            let input = SeriesInput::new(&format!("({f})^{}", case["m"]), g, text(&case["eps"]));
            let data = report_data(input, "signs", &[5], None);
            assert_eq!([&data["weight_zeros"], &data["spacing"]], [&case["weight_zeros"], &case["spacing"]], "{f}");
        }
    }
    for (f, g, eps) in [("x^4+1", "1", "1"), ("x^4", "x+1", "1"), ("x^4", "1", "1/2")] {
        assert!(report_data(SeriesInput::new(f, g, eps), "signs", &[5], None)["weight_zeros"].is_null());
    }
}

#[test]
fn every_zero_is_found_to_twelve_digits_up_to_the_greatest_degree() {
    for (power, order) in (0..20).chain([33, 64, 98, 99]).flat_map(|order| [(1, order), (2, order)]) {
        let weight = finish(Weight::new(Family { power, order })).unwrap();
        assert_eq!(weight.zeros.len(), order / 2);
        assert!(weight.zeros.iter().all(|(_, zero)| zero.text().unwrap().find('e') == Some(13)));
    }
}

/// The graph has no scale, so two values of x are compared.
#[test]
fn the_graph_integrates_to_the_sum() {
    for (m, eps) in [(2, "1"), (4, "1"), (5, "1"), (6, "1"), (2, "-1"), (3, "-1"), (4, "-1")] {
        let lab = lab(series(&format!("(x+1/2)^{m}"), "1", eps));
        let family = Family::of(&lab.series).unwrap();
        let graph = finish(Weight::new(family)).unwrap().graph;
        let scale = |x: &Rational| {
            let (sum, x) = (finish(lab.sum(x, 128)).unwrap().mid().log2().exp2(), x.to_f64());
            let height = |(t, w): (f64, f64)| w * if family.degree() == 1 { x } else { 1.0 } / (x * x + t * t);
            graph.windows(2).map(|ends| (ends[1].0 - ends[0].0) * (height(ends[0]) + height(ends[1]))).sum::<f64>()
                / sum
        };
        let [near, far] = ["1/5", "1/2"].map(|x| scale(&number(x)));
        assert!(near > 0.0 && (far / near - 1.0).abs() < 0.04, "{m}, {eps}: {near}, {far}");
    }
}

#[test]
fn the_button_goes_past_the_next_pair_while_that_is_in_reach() {
    let jump = |m: usize, eps: &str, depth: usize| {
        let blocks = report(paper(m, eps), "signs", &[depth], None).blocks;
        blocks
            .iter()
            .find_map(|block| if let Block::Jump(_, Destination::Depth(depth)) = block { Some(*depth) } else { None })
    };
    assert!(jump(4, "1", 1000).is_some_and(|depth| (3138..5000).contains(&depth)));
    assert!(jump(4, "1", 1).is_some_and(|depth| depth > 73));
    // The pair that is due at 2,300 comes at 8,103.
    assert!(jump(6, "1", 3000).is_some_and(|depth| depth > 8104));
    assert_eq!(jump(3, "1", 100), None);
    assert_eq!(report_data(paper(4, "1"), "signs", &[50], None)["next_pair"], json!(null));
}

#[test]
fn the_errors_know_the_exceptions_and_spike_where_q_k_changes_sign() {
    let curve = |f: &str, eps: &str, x: &str| -> DeepCurve {
        outcome(async |out| deep_errors(&lab(series(f, "1", eps)), &number(x), 460, out).await)
    };
    assert_eq!(curve("(2x+1)^3", "-1", "0").exceptions, [450, 451]);
    assert!(curve("(x+1/2)^3", "1", "1").exceptions.is_empty() && curve("x^5+x+3", "1", "1").exceptions.is_empty());

    let opening = curve("(x+1/2)^5", "1", "3/2");
    assert_eq!(opening.exceptions, [81, 82]);
    let size = |k: &usize| opening.points[k - 1].value.log10().unwrap();
    assert_eq!((82..460).max_by(|a, b| size(a).total_cmp(&size(b))), Some(112));
    let (lab, x) = (lab(series("(x+1/2)^5", "1", "1")), Float::one(256).rational(&number("3/2")).unwrap());
    let (mut terms, mut q) = (lab.numeric_terms(192), [Solution::denominator(&x)]);
    let is_negative = |k: &usize| {
        advance_all(&mut q, &terms.next(lab.degree(k - 1).unwrap()).unwrap()[1], &x);
        q[0].value.is_negative()
    };
    // A zero of q_k comes in from infinity at the pair, and passes x at the spike.
    assert!((1..200).filter(is_negative).eq(81..112));
}
