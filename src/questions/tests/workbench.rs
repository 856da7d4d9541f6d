use super::{report, report_data};
use crate::algebra::exact::rational::Rational;
use crate::algebra::exact::residue::large_primes;
use crate::analysis::lab::Lab;
use crate::analysis::tests::{certified, outcome};
use crate::analysis::value::Certainty;
use crate::engine::modular::Degrees;
use crate::export::report::Block;
use crate::questions::decay::{Decay, decay};
use crate::questions::degrees::{Stretch, degrees};
use crate::questions::grid::grid;
use crate::questions::signs::{Signs, signs};
use crate::reader::input::SeriesInput;
use crate::testing::{cases, lab, number, series, series_of};
use serde_json::json;

#[test]
fn sign_exceptions_match_the_cases() {
    for case in cases("depth", "signs") {
        let lab = lab(series_of(&case));
        let found: Signs = outcome(async |out| signs(&lab, case["depth"].as_u64().unwrap() as usize, out).await);
        assert_eq!(json!(found.exceptions), case["exceptions"]);
        assert!((500..=1000).contains(&found.certified_to), "{case}: {}", found.certified_to);
    }
}

fn stretches(lab: &Lab, depth: usize) -> Vec<(usize, usize, Option<usize>, Certainty)> {
    let found: Vec<Stretch> = outcome(async |out| degrees(lab, depth, out).await);
    found.into_iter().map(|stretch| (stretch.from, stretch.to, stretch.degree, stretch.certainty)).collect()
}

#[test]
fn a_real_drop_is_found_and_proved() {
    let exact = Certainty::Exact;
    assert_eq!(
        stretches(&lab(series("x^3+3x^2-4x-1", "1", "1")), 50),
        [(1, 1, Some(1), exact), (2, 2, Some(0), exact), (3, 50, Some(1), exact)]
    );
    assert_eq!(stretches(&lab(series("x(x+5)", "1", "1")), 50), [(1, 4, Some(0), exact), (5, 5, None, exact)]);
    assert_eq!(stretches(&lab(series("x(x+500)", "1", "1")), 600)[1], (500, 500, None, Certainty::Numerical));
}

#[test]
fn even_two_unlucky_primes_make_no_counterexample() {
    // Both divide a_3 = −32535/7744, and so the leading coefficient of N_2.
    let lab = lab(series("(x+1/2)^5", "1", "1"));
    let unlucky = || Degrees::with_primes(lab.summand.clone(), [241, 241].into_iter().chain(large_primes()));
    assert_ne!(unlucky().get(2), Some(2));
    lab.degrees.replace(unlucky());
    assert_eq!(stretches(&lab, 400), [(1, 400, Some(2), Certainty::Exact)]);
}

#[test]
fn conjecture_5_3_holds_on_a_grid() {
    let cells: Vec<_> = outcome(async |out| grid(16, 300, out).await);
    assert_eq!(cells.len(), 31);
    assert!(cells.iter().all(|cell| cell.holds() && cell.stretches[0].to == 300));
}

#[test]
fn the_sweeps_of_decay_follow_minus_4x() {
    let lab = lab(series("(x+1/2)^3", "1", "1"));
    let sweep: Decay = outcome(async |out| decay(&lab, &Rational::ONE, 6, 1000, out).await);
    assert!(
        sweep.exponents.len() == 12
            && sweep.exponents.iter().all(|(x, fit)| (fit.power.slope + 4.0 * x.to_f64()).abs() < 0.1)
    );
    assert!(sweep.errors.contains(&(number("3/2"), certified(&lab, &number("3/2"), 6, 6)[6].value.clone())));
}

#[test]
fn the_steps_are_those_of_the_papers_first_example() {
    let step = report_data(SeriesInput::new("(x+1/2)^2", "1", "-1"), "steps", &[2], None);
    assert_eq!(
        (step["term"].to_string(), step["N"].to_string()),
        (r#"{"a":"-1","b":["19/4","0","1"]}"#.into(), r#"["16"]"#.into())
    );
    assert_eq!(
        (step["p"].to_string(), step["q"].to_string()),
        (r#"["19/8","0","1/2"]"#.into(), r#"["41/16","0","11/2","0","1"]"#.into())
    );
}

#[test]
fn decay_gives_no_law_where_the_errors_do_not_fall_and_plots_none_that_it_rejects() {
    let decay = |f: &str, eps: &str, x: &str, depth: usize| {
        report(SeriesInput::new(f, "1", eps), "decay", &[6, depth], Some(x))
    };
    for (x, depth, words) in [("0", 1000, "not falling"), ("1/2", 200, "no law is fitted")] {
        let flat = decay("(x+1/2)^5", "1", x, depth);
        assert!(flat.finding.to_string().contains(words) && flat.written("csv").is_none(), "{}", flat.finding);
    }
    let geometric = decay("x", "1/2", "1", 200);
    let Block::Chart(chart) = &geometric.blocks[3] else { panic!("no sweep") };
    assert!(
        chart.y_label == 'ρ'.into()
            && chart.traces[0].points.iter().all(|(_, base)| (base.unwrap() - 0.5).abs() < 0.07)
    );
}
