//! The one loop of the page: an action updates the state, and the state is drawn.

use super::answer::Answer;
use super::controls::Controls;
use super::dom::{self, Build};
use super::errors_panel::ErrorsPanel;
use super::export_dialog::ExportDialog;
use super::focus::Focus;
use super::fraction_panel::{self, FractionPanel};
use super::link::{self, Link};
use super::messages::Messages;
use super::parameters::Parameters;
use super::reading::Reading;
use super::report_panel::ReportPanel;
use super::ruling::RulingPanel;
use super::theorem::Theorem;
use super::{address, buttons, cards, formula_box, gallery, plot, status, tabs, transfer, typeset};
use crate::page::action::{Action, Effect};
use crate::page::outcome::Desk;
use crate::page::state::State;
use crate::page::update::update;
use std::cell::RefCell;
use std::collections::VecDeque;
use wasm_bindgen::prelude::*;

/// Drawing is put off this long for first results, which spares the page an empty frame.
const WAIT_FOR_RESULTS_MS: i32 = 30;
/// By then the last drawing has been laid out and painted, with no other work beside it.
const REST_AFTER_MS: i32 = 30;
/// A run shorter than this shows no progress.
const BRIEF_RUN_MS: i32 = 250;

struct App {
    state: State,
    front: Link,
    workbench: Link,
    controls: Controls,
    parameters: Parameters,
    messages: Messages,
    reading: Reading,
    answer: Answer,
    ruling: RulingPanel,
    theorem: Theorem,
    fraction: FractionPanel,
    errors: ErrorsPanel,
    reports: Vec<ReportPanel>,
    export: ExportDialog,
    is_draw_due: bool,
    /// Whether there has been work since the last `Action::Rest`.
    is_rest_due: bool,
    /// Whether the results of the link are done, so that any later work is the user's.
    has_rested: bool,
    has_shown_terms: bool,
    /// Whether the last drawing has yet to reach the screen. The next one waits for that.
    awaits_frame: bool,
    /// Since when drawing has been put off for first results.
    waiting_since: Option<f64>,
    /// Since when there has been work, and whether that is only briefly.
    running: Option<(f64, bool)>,
}

thread_local! {
    static APP: RefCell<App> = RefCell::new(App::new());
    /// Actions that were sent from within an update or a drawing, as moving the focus does.
    static WAITING: RefCell<VecDeque<Action>> = RefCell::default();
}

pub fn start() {
    // start-guard.js has found that a part of the page is missing, and has said so.
    if dom::root().get_attribute("data-state").as_deref() == Some("error") {
        return;
    }
    send(Action::Navigate(address::query()));
}

/// An action takes effect within its event, so that the clipboard is written within the click.
fn send(action: Action) {
    WAITING.with_borrow_mut(|waiting| waiting.push_back(action));
    with_app(|_| ());
}

/// Unless the app is at work already: does the work, and then takes every waiting action.
fn with_app(work: impl FnOnce(&mut App)) {
    APP.with(|app| {
        let Ok(mut app) = app.try_borrow_mut() else { return };
        work(&mut app);
        while let Some(action) = WAITING.with_borrow_mut(VecDeque::pop_front) {
            app.take(action);
        }
    });
}

/// A run that is brief, until a timer finds it still going.
fn begin_run() -> (f64, bool) {
    let since = dom::now();
    dom::after(BRIEF_RUN_MS, move || {
        with_app(|app| {
            if app.running == Some((since, true)) {
                app.running = Some((since, false));
                app.ask_for_drawing();
            }
        })
    });
    (since, true)
}

fn perform(effect: Effect) {
    match effect {
        Effect::Copy { text, what } => transfer::copy(text, what),
        Effect::CopyLink(query) => transfer::copy(address::link(&query), "Link"),
        Effect::Download { name, text, note } => transfer::download(&name, &text, note),
        Effect::DownloadPicture { name, chart } => transfer::download_png(name, chart),
        Effect::Remember { query, at_once } => address::remember(query, at_once),
    }
}

impl App {
    /// The tabs and the reports come first, since they make the fields of their questions.
    fn new() -> Self {
        tabs::build(send);
        let (theorem, reports) = (Theorem::new(), ReportPanel::all(send));
        address::listen(send);
        buttons::listen(send);
        cards::listen(send);
        formula_box::listen(send);
        gallery::listen(send);
        plot::listen(send);
        let workbench = Link::new(Desk::Workbench, send);
        // Whoever touches the page will soon want a theorem.
        for event in ["pointerdown", "keydown"] {
            let workbench = workbench.clone();
            dom::on(&dom::root(), event, move |_| workbench.prepare());
        }
        Self {
            state: State::default(),
            front: Link::new(Desk::Front, send),
            workbench,
            controls: Controls::new(send),
            parameters: Parameters::new(send),
            messages: Messages::new(send),
            reading: Reading::new(send),
            answer: Answer::new(send),
            ruling: RulingPanel::default(),
            theorem,
            fraction: FractionPanel::new(send),
            errors: ErrorsPanel::new(send),
            reports,
            export: ExportDialog::new(send),
            is_draw_due: false,
            is_rest_due: false,
            has_rested: false,
            has_shown_terms: false,
            awaits_frame: false,
            waiting_since: None,
            running: None,
        }
    }

    /// The controls follow at once, so that no keystroke meets a stale text. The results follow with the next frame.
    fn take(&mut self, action: Action) {
        let is_shown_later = !matches!(
            action,
            Action::Commit
                | Action::Receive(..)
                | Action::Rest
                | Action::Refresh
                | Action::Copy(_)
                | Action::Download(_)
        );
        update(&mut self.state, action).into_iter().for_each(perform);
        let is_recalled = std::mem::take(&mut self.state.ahead.has_recalled_terms);
        if is_recalled {
            link::mark_terms_requested();
            link::end_terms_measure();
        }
        self.controls.show(&self.state);
        self.parameters.show(&self.state);
        self.export.show(&self.state);
        self.front.send(&mut self.state.session);
        self.workbench.send(&mut self.state.session);
        let has_work = self.state.session.is_running() || is_recalled;
        self.is_rest_due |= has_work;
        // A change that takes no work, such as a count that is refused, is not done either until it is drawn.
        if (has_work || is_shown_later || self.state.awaits_pause()) && self.front.has_started() {
            dom::root().set("data-state", "running");
        }
        // Results that were waited for, or found ahead, catch the next frame.
        if (is_recalled || self.waiting_since.is_some()) && !self.awaits_frame {
            self.draw_or_wait();
        } else {
            self.ask_for_drawing();
        }
    }

    fn ask_for_drawing(&mut self) {
        if !std::mem::replace(&mut self.is_draw_due, true) {
            self.draw_soon();
        }
    }

    /// Drawing is a task of its own: in the frame, it and the layout together would block input too long.
    fn draw_soon(&self) {
        if self.is_draw_due && !self.awaits_frame {
            dom::after(0, || with_app(|app| _ = (app.is_draw_due && !app.awaits_frame).then(|| app.draw_or_wait())));
        }
    }

    fn await_frame(&mut self) {
        self.awaits_frame = true;
        let frame = Closure::once_into_js(|| {
            with_app(|app| {
                app.awaits_frame = false;
                app.draw_soon();
            })
        });
        dom::window().request_animation_frame(frame.unchecked_ref()).unwrap_throw();
    }

    fn draw_or_wait(&mut self) {
        if !self.state.session.awaits_first_results() {
            self.draw();
        } else if self.waiting_since.is_none() {
            let since = Some(*self.waiting_since.insert(dom::now()));
            dom::after(WAIT_FOR_RESULTS_MS, move || {
                with_app(|app| _ = (app.waiting_since == since).then(|| app.draw()))
            });
        }
    }

    fn draw(&mut self) {
        (self.is_draw_due, self.waiting_since) = (false, None);
        self.await_frame();
        self.running = self.state.session.is_running().then(|| self.running.unwrap_or_else(begin_run));
        let session = &self.state.session;
        let is_brief = self.running.is_some_and(|(_, is_brief)| is_brief);
        // Filling the view takes the processor from the terms, so it waits for the end of a brief run.
        let fills_view = !is_brief || !session.needs_running_terms();
        self.fraction.look_ahead(session, fills_view);
        // Results that were found ahead come with no run at all.
        if is_brief || (self.is_rest_due && self.running.is_none()) {
            cards::hold_heights();
        }
        let focus = Focus::now();
        tabs::draw(session);
        cards::draw(session);
        Controls::place_sliders(session);
        self.answer.draw(session);
        self.ruling.draw(session);
        self.messages.draw(&self.state);
        self.reading.draw(session, send);
        self.theorem.draw(session);
        self.fraction.draw(session);
        // Setting up the plot takes long the first time, and would hold up the first fraction.
        if self.has_shown_terms || !is_brief {
            self.errors.draw(session);
        }
        self.reports.iter_mut().for_each(|report| report.draw(&self.state));
        self.export.draw(&self.state);
        if !is_brief {
            status::draw(session);
        }
        focus.into_iter().for_each(Focus::keep);
        let may_grow = fills_view && self.fraction.may_grow(session);
        let is_unfinished = typeset::work_for_a_frame() || may_grow;
        self.has_shown_terms |= !is_unfinished && session.fraction().is_some();
        if !is_unfinished && !is_brief {
            cards::release_heights();
        }
        if is_unfinished {
            self.ask_for_drawing();
        } else if !session.is_running() && !self.state.awaits_pause() {
            dom::root().set("data-state", if self.state.has_error() { "error" } else { "done" });
            if std::mem::take(&mut self.is_rest_due) {
                dom::after(REST_AFTER_MS, || send(Action::Rest));
                if std::mem::replace(&mut self.has_rested, true) {
                    dom::after(REST_AFTER_MS, || with_app(|app| app.workbench.prepare()));
                }
            }
            typeset::prepare(
                self.state.ahead.fractions().flat_map(|(series, terms)| fraction_panel::formulas(series, terms)),
            );
        }
    }
}
