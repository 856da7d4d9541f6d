use super::actions::{act, opened, pasted};
use crate::page::action::{Action, Item};
use crate::page::fields::Field;
use crate::page::state::State;
use crate::page::tabs::Row;
use crate::page::transfer::file;
use crate::page::{query, saved};
use crate::reader::refusal::Slot;

const BROUNCKER: &str = "1 + K_{n>=1} (2n-1)^2/2";

fn link(state: &State) -> String {
    query::write(state.settings())
}

#[test]
fn the_box_takes_a_fraction_and_leaves_what_only_a_sum_has() {
    let mut state = opened("m=3&x=2&pin=3&view=steps&panel=signs");
    pasted(&mut state, Slot::Sum, BROUNCKER);
    assert_eq!(link(&state), "fraction=1%20%2B%20K_%7Bn%3E%3D1%7D%20%282n-1%29%5E2/2&k=6&depth=30".replace('_', "%5F"));
    assert_eq!(Row::ALL.map(|row| state.settings().tab(row)), ["general", "error"]);
    assert_eq!(state.text(Field::Formula(Slot::Sum)), BROUNCKER);
    let terms = state.session.fraction().unwrap().terms;
    assert_eq!((&terms[2].a[..], &terms[2].b[0][..], state.has_error()), ("25", "2", false));

    pasted(&mut state, Slot::Sum, "Sum_{n>=1} 1/n^2");
    assert!(link(&state).starts_with("sum=") && state.session.xs() == ["1"], "{}", link(&state));
}

#[test]
fn the_link_of_a_fraction_keeps_its_tab_and_takes_x_as_a_letter() {
    for (given, tab) in [("", "general"), ("&view=terms", "terms"), ("&view=faster", "general")] {
        let state = opened(&format!("fraction=K_{{n>=1}} n^2/x&x=2{given}"));
        assert_eq!((state.settings().tab(Row::View), state.settings().series.value('x')), (tab, Some("2")));
        assert_eq!(query::read(&link(&state)), (state.settings().clone(), Vec::new()));
    }
}

#[test]
fn a_fraction_given_as_a_sum_is_moved_by_its_fix() {
    let mut state = opened("sum=K_{n>=1} n^2/2");
    let fix = state.session.refusals[0].0.fixes[0].clone();
    act(&mut state, Action::Mend(fix));
    assert!(state.session.is_of_fraction() && !state.has_error());
}

#[test]
fn a_refused_fraction_marks_the_box_and_keeps_the_last_result() {
    let mut state = opened("fraction=K_{n>=1} n^2/2");
    pasted(&mut state, Slot::Sum, "K_{n>=1} n^2/(2");
    assert!(state.is_invalid(Field::Formula(Slot::Sum)) && state.session.is_stale(false));
    assert_eq!(state.session.fraction().unwrap().terms[2].a, "9");
}

#[test]
fn every_json_file_of_a_fraction_opens_it_again() {
    let state = opened("fraction=K_{n>=1} n^2/a&set.a=4&view=convergents");
    let (_, results) = file(&state, Item::Results).unwrap();
    assert_eq!(saved::open(results.as_bytes()), Ok((state.settings().clone(), Vec::new())));
    // As the command writes it, with no link.
    let report = state.session.answer("convergents").unwrap().report.as_ref().unwrap();
    assert!(report.json.contains(r#"{"p":["25"],"q":["116"]}"#), "{}", report.json);
    let reopened = opened(&query::write(&saved::open(report.json.as_bytes()).unwrap().0));
    assert_eq!(reopened.session.fraction().unwrap().terms[2].b, ["4"]);
}
