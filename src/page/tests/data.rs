//! An export has all that was asked for, or says what it has.

use super::actions::{act, opened, text_of};
use super::workers;
use crate::page::action::{Action, Effect, Item};
use crate::page::export::Form;
use crate::page::pasting::replaces;
use crate::page::state::State;
use crate::page::tabs::Row;
use crate::page::transfer::{file, has_latex};
use crate::page::update::update;
use crate::protocol::Event;

/// The text and the note of the dialog.
fn export(state: &mut State, format: &str) -> (Option<String>, String) {
    let form = Form { format: format.to_owned(), digits: "3".to_owned(), count: "2".to_owned(), ..Form::default() };
    act(state, Action::OpenExport(Row::Panel, form.clone()));
    act(state, Action::ChangeExport(form.clone()));
    (file(state, Item::Export).map(|(_, text)| text), form.note(&state.session).unwrap_or_default())
}

fn ks(csv: &str) -> Vec<usize> {
    csv.lines().skip(1).map(|row| row.split(',').nth(1).unwrap().parse().unwrap()).collect()
}

#[test]
fn a_csv_has_every_k_and_a_thinned_text_says_so() {
    for subject in ["m=2", "fraction=K_{n>=1} n^2/2"] {
        let mut state = opened(&format!("{subject}&depth=5000"));
        let (csv, note) = export(&mut state, "errors-csv");
        assert_eq!((ks(&csv.unwrap()), note), ((0..=5000).collect(), String::new()));
        let (text, note) = export(&mut state, "errors-text");
        assert!(note.starts_with("Every k up to 20") && text.unwrap().contains(&note), "{note}");
    }
}

#[test]
fn after_stop_every_export_says_how_far_the_curve_got() {
    let (mut state, mut workers) = (State::default(), workers());
    update(&mut state, Action::Navigate("m=2&depth=1000000".to_owned()));
    while state.session.curves().first().and_then(|curve| curve.last_k()) < Some(3000) {
        workers.collect(&mut state.session);
        if let Some(Event::Job { id, updates }) = workers.work() {
            update(&mut state, Action::Receive(id, updates));
        }
    }
    update(&mut state, Action::Stop);
    let last = state.session.curves()[0].last_k().unwrap();
    let words = format!("they reach k = {last} of 1000000");
    let saved = update(&mut state, Action::Download(Item::Results));
    assert!(matches!(&saved, Some(Effect::Download { note: Some(note), .. }) if note.contains(&words)));
    assert!(text_of(saved).contains(&format!(r#""unfinished": {{"reached":{last},"depth":1000000}}"#)));
    assert!(text_of(update(&mut state, Action::Copy(Item::Tab(Row::Panel)))).contains(&words));
    let (csv, note) = export(&mut state, "errors-csv");
    assert!(note.contains(&words) && ks(&csv.unwrap()) == Vec::from_iter(0..=last));
}

#[test]
fn where_there_are_no_errors_none_are_exported() {
    for subject in ["fraction=K_{n>=1} n^3/1", "m=2&x=-1/2"] {
        let mut state = opened(subject);
        assert!(!has_latex(&state.session, Row::Panel));
        for format in ["table", "pgfplots", "errors-csv", "errors-text"] {
            let (text, note) = export(&mut state, format);
            assert!(text.is_none() && !note.is_empty(), "{subject} {format}");
        }
        let document = export(&mut state, "document").0.unwrap();
        assert!(document.contains("The continued fraction") && !document.contains("certified"));
    }
}

#[test]
fn the_terms_say_that_constants_are_left_out() {
    let mut state = opened("fraction=Pi*K_{n>=1} n/n");
    for format in ["latex", "text", "gp", "sympy"] {
        assert!(export(&mut state, format).0.unwrap().contains("constants outside the pasted fraction"), "{format}");
    }
}

#[test]
fn only_a_whole_formula_takes_the_place_of_another() {
    let sum = "Sum_{n>=1} 1/n^2";
    assert!(["K_{n>=1} n/n", r"1 + \frac14 + \frac19 + \cdots", "∑ 1/n³\n"].iter().all(|new| replaces(new, sum)));
    assert!(["n^3", " = Pi^2/6", "+ Sum_{n>=1} 1/n^3", "Sum_{n>=1} 1/n^3 + "].iter().all(|part| !replaces(part, sum)));
    assert!(!replaces(sum, "Sum_{n>=1} 1/n^3 + ") && !replaces(sum, "2"));
}
