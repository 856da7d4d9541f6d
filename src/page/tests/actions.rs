use super::workers;
use crate::export::table::Line;
use crate::page::action::{Action, Effect, Item};
use crate::page::export::Form;
use crate::page::fields::Field;
use crate::page::outcome::Desk;
use crate::page::state::State;
use crate::page::tabs::Row;
use crate::page::update::update;
use crate::protocol::Event;
use crate::questions::question::TERMS;
use crate::reader::refusal::Slot;

/// The effect of an action, after which the worker finishes all that follows from it.
pub fn act(state: &mut State, action: Action) -> Option<Effect> {
    let effect = update(state, action);
    let mut worker = workers();
    while state.session.is_running() {
        worker.collect(&mut state.session);
        if let Some(Event::Job { id, updates }) = worker.work() {
            update(state, Action::Receive(id, updates));
        }
    }
    effect
}

pub fn opened(query: &str) -> State {
    let mut state = State::default();
    act(&mut state, Action::Navigate(format!("depth=30&{query}")));
    state
}

pub fn pasted(state: &mut State, slot: Slot, text: &str) -> Option<Effect> {
    act(state, Action::Paste(Field::Formula(slot), text.to_owned()))
}

/// A key at a time, in place of what was there. Nothing is refused on the way.
fn type_out(state: &mut State, slot: Slot, text: &str) {
    for end in 1..=text.len() {
        act(state, Action::Type(Field::Formula(slot), text[..end].to_owned()));
        assert!(state.session.shown_refusals().is_empty() && !state.session.is_stale(true), "{}", &text[..end]);
    }
}

pub fn text_of(effect: Option<Effect>) -> String {
    let Some(Effect::Copy { text, .. } | Effect::Download { text, .. }) = effect else { panic!("{effect:?}") };
    text
}

#[test]
fn a_count_keeps_its_typed_text_and_a_bad_one_changes_nothing() {
    let (mut state, field) = (opened(""), Field::Count(&TERMS));
    act(&mut state, Action::Type(field, "1e1".to_owned()));
    assert_eq!((state.text(field), state.settings().count(&TERMS)), ("1e1".to_owned(), 10));
    assert_eq!(act(&mut state, Action::Type(field, "many".to_owned())), None);
    assert!(!state.is_invalid(field) && state.awaits_pause());
    act(&mut state, Action::Commit);
    assert!(state.is_invalid(field) && state.has_error() && state.settings().count(&TERMS) == 10);
    act(&mut state, Action::SlideCount(&TERMS, 3));
    assert_eq!((state.text(field), state.has_error()), ("3".to_owned(), false));
}

#[test]
fn the_slider_for_m_keeps_its_place_and_its_base() {
    let mut state = opened("m=7");
    pasted(&mut state, Slot::F, "x^2+1");
    assert_eq!((state.text(Field::Power), state.power()), (String::new(), 7));
    act(&mut state, Action::ChooseBase { doubled: true });
    act(&mut state, Action::SlidePower(3));
    assert_eq!(state.text(Field::Formula(Slot::F)), "(2x+1)^3");
}

#[test]
fn a_drag_is_remembered_when_it_ends_and_a_click_at_once() {
    let mut state = opened("");
    let remembered =
        |query: &str, at_once| Some(Effect::Remember { query: format!("m=3&eps=1&x=3/2&{query}"), at_once });
    assert_eq!(act(&mut state, Action::SlidePower(3)), remembered("k=6&depth=30", false));
    assert_eq!(act(&mut state, Action::Commit), remembered("k=6&depth=30", true));
    assert_eq!(act(&mut state, Action::Pin), remembered("pin=3/2&k=6&depth=30", true));
}

#[test]
fn a_neighbouring_power_needs_no_worker_and_gives_the_same_results() {
    let (mut state, mut worker) = (opened("m=5"), workers());
    update(&mut state, Action::Rest);
    worker.collect(&mut state.session);
    while !worker.front.is_idle() {
        if let Some(Event::Job { id, updates }) = worker.work() {
            update(&mut state, Action::Receive(id, updates));
        }
    }
    update(&mut state, Action::SlidePower(6));
    assert!(!state.session.is_running());
    let results = |state: &mut State| text_of(update(state, Action::Download(Item::Results)));
    assert_eq!(results(&mut state), results(&mut opened("m=6")));
    update(&mut state, Action::SlidePower(9));
    assert!(state.session.is_running());
}

#[test]
fn every_tab_of_the_table_answers_and_exports() {
    for (row, name) in Row::ALL.into_iter().flat_map(|row| row.questions().map(move |question| (row, question.name))) {
        let mut state = opened("m=2");
        act(&mut state, Action::ChooseTab(row, name));
        act(&mut state, Action::OpenExport(row, Form::default()));
        act(&mut state, Action::ChangeExport(Form { format: format!("{name}.json"), ..Form::default() }));
        let json = text_of(act(&mut state, Action::Download(Item::Export)));
        assert!(json.contains(&format!("&{}={name}", row.key())), "{json}");
        assert!(text_of(act(&mut state, Action::Copy(Item::Tab(row)))).contains(r"\sum"));
    }
}

#[test]
fn the_export_dialog_asks_for_what_its_format_needs_while_it_is_open() {
    let mut state = opened("m=2&k=2");
    let jobs = state.session.jobs.filed.len();
    act(
        &mut state,
        Action::OpenExport(Row::View, Form { format: "text".to_owned(), integer: true, ..Form::default() }),
    );
    assert!(text_of(act(&mut state, Action::Copy(Item::Export))).ends_with("a_2 = 1\nb_2 = 12*x\n"));
    act(&mut state, Action::CloseExport);
    assert_eq!((act(&mut state, Action::Copy(Item::Export)), state.session.jobs.filed.len()), (None, jobs));
}

#[test]
fn a_worker_that_fails_twice_is_not_started_again_unasked() {
    let mut state = State::default();
    update(&mut state, Action::Navigate(String::new()));
    for is_retried in [true, false] {
        update(&mut state, Action::WorkerFailed(Desk::Front, "no".to_owned()));
        assert_eq!((state.session.is_running(), state.has_error()), (is_retried, !is_retried));
    }
    act(&mut state, Action::Resume);
    assert!(!state.has_error() && state.session.fraction().is_some());
}

fn shown(state: &State, slots: &[Slot]) -> Vec<String> {
    slots.iter().map(|slot| state.text(Field::Formula(*slot))).collect()
}

#[test]
fn the_sum_box_and_the_sliders_are_two_views_of_one_series() {
    let mut state = opened("x=5");
    act(&mut state, Action::SlidePower(3));
    assert_eq!(shown(&state, &[Slot::Sum]), ["Sum_{j>=0} 1/(x+j+1/2)^3"]);
    pasted(&mut state, Slot::Sum, r"\sum_{k=0}^\infty \frac{(-1)^k}{(2x+2k+1)^4}");
    assert_eq!(
        (state.text(Field::Power), shown(&state, &[Slot::Eps, Slot::X])),
        ("4".to_owned(), vec!["-1".to_owned(), "5".to_owned()])
    );
    act(&mut state, Action::SlidePower(2));
    assert_eq!(shown(&state, &[Slot::Sum]), ["Sum_{j>=0} (-1)^j/(2*x+2*j+1)^2"]);
    pasted(&mut state, Slot::Sum, "Sum_{k>=0} 2/(x+2k+1)^2");
    pasted(&mut state, Slot::Eps, "-1");
    assert_eq!(shown(&state, &[Slot::Sum]), ["Sum_{j>=0} (-1)^j*2/(x+2*j+1)^2"]);
}

#[test]
fn a_number_gets_its_own_x_unless_a_link_gives_one() {
    let mut state = opened("x=5/2&pin=1/3");
    pasted(&mut state, Slot::Sum, "(-1)^k/(2k+1)");
    assert!(!state.has_error() && state.session.xs() == ["1"]);
    assert_eq!(
        act(&mut state, Action::Copy(Item::Link)),
        Some(Effect::CopyLink("sum=%28-1%29%5Ek/%282k%2B1%29&k=6&depth=30&view=general".to_owned()))
    );
    pasted(&mut state, Slot::X, "1/2");
    assert!(state.session.refusals[0].0.to_string().contains("whole number from 0 on"));
    act(&mut state, Action::SlidePower(2));
    assert!(!state.has_error() && state.session.xs() == ["3/2"]);
    assert_eq!(opened("sum=1/n^2&x=7").session.xs(), ["7"]);
}

#[test]
fn a_tail_starts_at_a_whole_x_unless_a_link_gives_another() {
    for tail in ["Sum_{k>=n+1} 1/k^2", "Sum_{j>=x} (-1)^j/j"] {
        let mut state = opened("x=5/2");
        pasted(&mut state, Slot::Sum, tail);
        assert!(!state.has_error() && state.session.xs() == ["2"], "{tail}");
    }
    assert_eq!(opened("sum=Sum_{k>=x} 1/k^2&x=5/2").session.xs(), ["5/2"]);
}

#[test]
fn a_whole_sum_in_f_moves_to_the_box_and_a_saved_file_keeps_it() {
    let (mut state, sum) = (opened(""), "Sum_{k>=1} 1/(x+2*k)^3");
    pasted(&mut state, Slot::F, sum);
    assert_eq!((state.settings().series.sum.as_deref(), state.has_error()), (Some(sum), false));
    let (bytes, mut other) =
        (Ok(text_of(act(&mut state, Action::Download(Item::Results))).into_bytes()), opened("m=2"));
    act(&mut other, Action::OpenFile { name: String::new(), bytes });
    assert_eq!(other.settings(), state.settings());
    assert!(opened("sum=1/n^2&eps=-1").problems.passing[0].contains("both"));
}

#[test]
fn a_whole_term_in_g_gets_a_word_about_the_default_f() {
    assert!(opened("g=1/x^2").settings().series.caution().unwrap().contains("(x+1/2)^5"));
    assert_eq!(
        ["g=x", "f=x&g=1/x^2", "g=1/2"].map(|link| opened(link).settings().series.caution()),
        [None, None, None]
    );
}

#[test]
fn a_refusal_goes_back_to_the_last_chosen_input_which_cannot_be_copied() {
    let mut state = opened("m=3");
    let shown_f = |state: &State| state.session.series().unwrap().f.clone();
    type_out(&mut state, Slot::F, "x^2+1/0");
    assert_eq!(shown_f(&state), "x^2+1");
    act(&mut state, Action::Commit);
    assert_eq!(shown_f(&state), "(x+1/2)^3");
    for item in [Item::Tab(Row::View), Item::Results, Item::Plot, Item::Tab(Row::Panel), Item::Value] {
        assert_eq!([act(&mut state, Action::Copy(item)), act(&mut state, Action::Download(item))], [None, None]);
    }
    type_out(&mut state, Slot::F, "x^2+7");
    act(&mut state, Action::Commit);
    for (text, good) in [("x^2+70/", "x^2+7"), ("x^4+2", "x^4+2"), ("x^4+2/", "x^4+2")] {
        type_out(&mut state, Slot::F, text);
        act(&mut state, Action::Commit);
        assert_eq!(shown_f(&state), good);
    }
}

#[test]
fn a_refused_x_goes_back_too_and_leaves_the_fraction_current() {
    let mut state = opened("");
    type_out(&mut state, Slot::X, "7/0");
    act(&mut state, Action::Commit);
    assert_eq!(act(&mut state, Action::Download(Item::Results)), None);
    assert!(act(&mut state, Action::Copy(Item::Tab(Row::View))).is_some() && state.session.xs() == ["3/2"]);
}

#[test]
fn copy_latex_copies_what_the_open_tab_shows() {
    let copied = |link: &str| text_of(act(&mut opened(link), Action::Copy(Item::Tab(Row::View))));
    assert!(copied("m=3&view=general").contains("a_{n+1}") && !copied("m=3").contains("a_{n+1}"));
}

#[test]
fn a_sum_is_read_once_it_is_finished_and_then_opens_on_its_theorem() {
    let mut state = opened("");
    type_out(&mut state, Slot::Sum, "sum 1/(n^2+1), n=1..oo");
    assert!(state.awaits_pause() && !state.session.is_pasted());
    act(&mut state, Action::Commit);
    assert!(!state.awaits_pause() && state.settings().is_open("general") && !state.has_fields());

    act(&mut state, Action::ChooseTab(Row::View, "steps"));
    type_out(&mut state, Slot::Sum, "sum 1/(n^2+2), n=1..oo");
    act(&mut state, Action::Commit);
    pasted(&mut state, Slot::Sum, "sum 1/(n^2+");
    assert!(state.has_error() && state.settings().is_open("steps"));
    for _ in 0..2 {
        act(&mut state, Action::ChooseTab(Row::View, "steps"));
        pasted(&mut state, Slot::Sum, "sum 1/(n^2+3), n=1..oo");
        assert!(state.settings().is_open("general"));
    }
    act(&mut state, Action::ReturnToPaper);
    assert_eq!(state.settings(), opened("").settings());
}

#[test]
fn the_box_never_holds_another_sum_than_the_one_that_is_refused() {
    let mut state = opened("sum=Sum_{n>=1} 1/n^2");
    act(&mut state, Action::SlidePower(1));
    assert_eq!((shown(&state, &[Slot::Sum]), state.has_error()), (vec!["Sum_{j>=0} 1/(x+j+1/2)".to_owned()], true));
    pasted(&mut state, Slot::F, "x^2+");
    assert_eq!(shown(&state, &[Slot::Sum]), [""]);
}

#[test]
fn m_and_epsilon_are_offered_only_for_a_pasted_sum_that_they_say_all_of() {
    let sums = ["(-1)^k/(x+k+1/2)^3", "(-1)^k/(2k+1)^3", "(-1)^k/(x+k+1/2)^s", "z^k/(x+k+1/2)^3", "1/(x+k)^3"];
    let offered = sums.map(|term| opened(&format!("sum=Sum_{{k>=0}} {term}")).has_fields());
    assert_eq!(offered, [true, false, false, false, false]);
    assert!(!opened("sum=1 + Sum_{k>=0} 1/(x+k+1/2)^3").has_fields());
}

#[test]
fn the_terms_have_an_equals_sign_just_where_their_own_fraction_is_proved() {
    let copied = |link: &str| text_of(act(&mut opened(link), Action::Copy(Item::Tab(Row::View))));
    let ranges =
        [("m=3", "For every real $x > 0$,"), ("sum=Sum_{n>=0} (-1)^n/(2n+1)&x=3", r"For every integer $x \ge 3$,")];
    for (link, range) in ranges {
        assert!(copied(link).contains(range) && !copied(link).contains("squigarrow"), "{}", copied(link));
    }
    for link in ["m=5", "sum=Sum_{n>=1} 1/n^5", "sum=Sum_{n>=0} (-1)^n/(2n+1)&x=0"] {
        assert!(copied(link).contains("squigarrow") && !copied(link).contains("For"), "{link}");
    }
}

#[test]
fn a_sum_with_no_general_term_gets_the_theorem_of_a_column() {
    let theorem = |link: &str| opened(link).session.theorem().name;
    assert_eq!(
        ["m=5", "m=5&view=general", "m=3&view=general", "sum=1/n^5", "sum=1/(n(n+1))"].map(theorem),
        ["general", "column", "general", "column", "general"]
    );
    let copied = text_of(act(&mut opened("sum=1/n^5&view=general"), Action::Copy(Item::Tab(Row::View))));
    assert!(copied.contains(r"\begin{proof}") && copied.contains("faster series"));
}

/// Apéry's error falls like (1 + √2)^(−8n).
#[test]
fn the_answer_has_the_rate_of_the_fastest_line() {
    let rate = |link: &str| Some(opened(link).session.answer("fastest")?.report.clone()?.summary?.words.to_string());
    assert_eq!(rate("m=3"), Some(format!("{:.2} digits a term", 8.0 * (1.0 + 2f64.sqrt()).log10())));
    assert_eq!(rate("m=5"), None);
}

#[test]
fn export_opens_on_the_formats_of_the_tab_of_its_card() {
    let mut state = opened("m=3&view=faster");
    for (row, format, start) in [(Row::View, "faster.latex", "% Needs"), (Row::Panel, "pgfplots", "% Needs")] {
        act(&mut state, Action::OpenExport(row, Form { format: "text".to_owned(), ..Form::default() }));
        assert_eq!(state.export.as_ref().unwrap().format, format);
        assert!(text_of(act(&mut state, Action::Copy(Item::Export))).starts_with(start));
    }
    let form = Form { format: "faster.gp".to_owned(), ..state.export.clone().unwrap() };
    act(&mut state, Action::ChangeExport(form));
    assert!(text_of(act(&mut state, Action::Download(Item::Export))).contains("r = (n)"));
}

#[test]
fn another_side_for_the_same_sum_is_judged_anew_and_a_false_one_is_in_no_copy() {
    let mut state = opened("");
    for (side, is_refuted) in [("Pi/2", false), ("Pi/2 + 1/777", true), ("2*atan(1)", false)] {
        pasted(&mut state, Slot::Sum, &format!("{side} = Sum_{{n>=0}} n!/(2n+1)!!"));
        assert_eq!(
            state.session.report(state.session.value()).unwrap().ruling.as_ref().unwrap().is_refuted,
            is_refuted
        );
        for item in [Item::Value, Item::Tab(Row::View), Item::Tab(Row::Panel)] {
            assert!(!text_of(act(&mut state, Action::Copy(item))).contains("{777}"));
        }
    }
}

#[test]
fn a_column_that_would_fill_the_page_gives_way_to_euler_s_fraction() {
    let line = |sum: &str| opened(&format!("sum={sum}")).session.answer("column").unwrap().report.clone().unwrap().line;
    assert_eq!(
        [line("1/n^5"), line("Sum_{k>=0} (4k)!(1103+26390k)/(k!^4 396^(4k))")],
        [1, 0].map(|k| Some(Line::Column(k)))
    );
}
