use super::{Workers, exchange, settled, workers};
use crate::page::outcome::Desk;
use crate::page::query;
use crate::page::session::Session;
use crate::page::summary::notices;
use crate::protocol::{Event, Task};

fn next_event(worker: &mut Workers<impl Fn() -> f64>) -> Option<Event> {
    (0..100).find_map(|_| worker.work())
}

#[test]
fn moving_x_starts_no_job_for_the_terms() {
    let mut session = settled("m=5&depth=30");
    session.open(query::read("m=5&depth=30&x=5/2").0);
    let started = exchange(&mut session, &mut workers(), usize::MAX);
    assert!(
        matches!(
            started[..],
            [Task::Read { .. }, Task::Errors { .. }, Task::Deep { .. }, Task::Ask { x: Some(_), .. }]
        ),
        "{started:?}"
    );
    assert_eq!(session.curves()[0].certified[1].value.text().unwrap(), "-1.12461208526e-5");
}

#[test]
fn a_stop_of_the_slider_for_x_needs_no_reading_and_gives_what_one_would() {
    for (x, is_read) in
        [("2.5", false), ("0", false), ("20", false), ("07.2", false), ("2.55", true), ("2.", true), ("-1.5", true)]
    {
        let link = |x: &str| format!("m=5&depth=30&pin=7/3&from=2&x={x}");
        let mut session = settled(&link("3/2"));
        session.edit(query::read(&link(x)).0, true);
        assert_eq!(session.is_reading(), is_read, "{x}");
        exchange(&mut session, &mut workers(), usize::MAX);
        let found = |session: &Session| (format!("{:?}", session.curves()), session.accepted.clone().unwrap().from);
        assert_eq!(found(&session), found(&settled(&link(x))), "{x}");
    }
    let mut number = settled("sum=1/n^2&depth=30&x=2");
    number.edit(query::read("sum=1/n^2&depth=30&x=2.5").0, true);
    exchange(&mut number, &mut workers(), usize::MAX);
    assert_eq!(number.refusals.len(), 1);
}

#[test]
fn updates_of_a_superseded_series_are_never_applied() {
    let (mut session, mut worker) = (Session::default(), workers());
    session.open(query::read("m=5&k=40").0);
    exchange(&mut session, &mut worker, 2);
    let (shown, late) = (session.terms().unwrap().terms.len(), next_event(&mut worker));
    session.open(query::read("m=3&k=2&depth=5").0);
    let Some(Event::Job { id, updates }) = late else { panic!("the old job goes on") };
    session.receive(id, updates);
    assert_eq!(session.terms().unwrap().terms.len(), shown);
    exchange(&mut session, &mut worker, usize::MAX);
    assert_eq!(session.fraction().unwrap().terms.iter().map(|term| &term.a[..]).collect::<Vec<_>>(), ["1/2", "-1/12"]);
}

#[test]
fn a_refusal_keeps_the_last_good_result() {
    let mut session = settled("m=3&depth=10");
    for link in ["f=(x+1&depth=10", "m=3&x=abc&depth=10"] {
        session.open(query::read(link).0);
        exchange(&mut session, &mut workers(), usize::MAX);
        assert_eq!(
            (session.refusals.len(), session.fraction().unwrap().terms.len(), session.curves()[0].points().count()),
            (1, 6, 11)
        );
        assert_eq!(session.accepted_settings(), query::read("m=3&depth=10").0);
    }
}

#[test]
fn stopping_keeps_the_terms_and_a_later_x_does_not_resume_them() {
    let (mut session, mut worker) = (Session::default(), workers());
    session.open(query::read("m=3&k=500&depth=10").0);
    exchange(&mut session, &mut worker, 4);
    session.stop();
    let kept = session.fraction().unwrap().terms.len();
    session.open(query::read("m=3&k=500&depth=10&x=2").0);
    exchange(&mut session, &mut worker, usize::MAX);
    assert!(
        kept < 500
            && session.fraction().unwrap().terms.len() == kept
            && session.curves()[0].certified.len() == kept + 1
    );
    session.resume();
    exchange(&mut session, &mut worker, usize::MAX);
    assert_eq!((session.fraction().unwrap().terms.len(), session.curves()[0].certified.len()), (500, 501));
}

#[test]
fn resuming_goes_on_where_it_stopped_unless_the_worker_is_lost() {
    let link = "depth=30000";
    for is_lost in [false, true] {
        let (mut session, mut worker) = (Session::default(), workers());
        session.open(query::read(link).0);
        exchange(&mut session, &mut worker, 150);
        let under_way = next_event(&mut worker);
        session.stop();
        let Some(Event::Job { id, updates }) = under_way else { panic!("the run is not over") };
        session.receive(id, updates);
        exchange(&mut session, &mut worker, usize::MAX);
        if is_lost {
            session.lose_worker(Desk::Front);
            worker = workers();
        }
        session.resume();
        let started = exchange(&mut session, &mut worker, usize::MAX);
        assert_eq!(started.iter().any(|task| matches!(task, Task::Deep { .. })), is_lost);
        assert_eq!(session.curves()[0].numerical, settled(link).curves()[0].numerical);
    }
}

#[test]
fn a_panel_computes_only_while_it_is_open() {
    assert!(settled("depth=10").answer("signs").is_none());
    let signs = settled("depth=10&panel=signs");
    assert!(signs.answer("signs").is_some() && signs.curves()[0].points().count() == 0);
}

#[test]
fn each_hard_case_has_its_own_notice() {
    for (link, words) in [
        ("m=2&x=-5/2", "j = 2 is a pole"),
        ("f=x(x+5)&x=1", "from k = 5 on"),
        ("m=2&x=0&depth=10", "q_k(x) = 0"),
        ("f=x^2&x=3/10", "not falling"),
        ("m=2&x=-10^3000", "cost too much"),
    ] {
        let session = settled(link);
        let notices = notices(&session);
        assert!(
            notices.len() == 1 && notices[0].to_string().contains(words) && session.fraction().is_some(),
            "{link}: {notices:?}"
        );
    }
    assert!(notices(&settled("")).is_empty());
}

#[test]
fn the_light_front_worker_gives_way_only_to_what_it_cannot_read() {
    for (link, is_replaced) in [("f=x^2%2B1", false), ("f=x^2%2B", false), ("f=(x%2B2k)^2", true), ("sum=1/n^2", true)]
    {
        let session = settled(&format!("{link}&depth=10"));
        assert_eq!((session.jobs.needs_full_front, session.is_running()), (is_replaced, false), "{link}");
        assert_eq!(session.fraction().is_some(), link != "f=x^2%2B", "{link}");
    }
}

#[test]
fn only_a_series_with_a_general_term_needs_the_workbench() {
    let desk = |link: &str| settled(link).answer("general").map(|outcome| (outcome.desk, outcome.report.is_some()));
    assert!(settled("depth=10").jobs.filed.iter().all(|(_, outcome)| outcome.desk == Desk::Front));
    assert_eq!(desk("m=5&depth=10"), Some((Desk::Front, true)));
    for link in ["m=2", "f=x(x%2B1)", "sum=Sum_{k>=0}1/(x%2Bk%2Ba)^5"] {
        assert_eq!(desk(&format!("{link}&depth=10")), Some((Desk::Workbench, true)), "{link}");
    }
}
