//! The state of the page, and the one loop by which it changes and is drawn.

use super::dom::{self, Build};
use super::errors_panel::ErrorsPanel;
use super::export_dialog::ExportDialog;
use super::fraction_panel::FractionPanel;
use super::link::Link;
use super::messages::Messages;
use super::report_panel::ReportPanels;
use super::{address, controls, plot, status, tabs, typeset};
use crate::page::session::Session;
use crate::page::settings::Settings;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// Drawing is put off this long for first results, which spares the page an empty frame.
const WAIT_FOR_RESULTS_MS: f64 = 25.0;
/// A run shorter than this shows no progress.
const BRIEF_RUN_MS: f64 = 120.0;

pub struct App {
    pub session: Session,
    pub link: Link,
    pub messages: Messages,
    pub fraction: FractionPanel,
    pub errors: ErrorsPanel,
    pub reports: ReportPanels,
    pub export: ExportDialog,
    is_draw_due: bool,
    /// Whether the last drawing has yet to reach the screen. The next one waits for that.
    awaits_frame: bool,
    /// Since when drawing has been put off, and since when there has been work.
    waiting_since: Option<f64>,
    running_since: Option<f64>,
}

thread_local! {
    static APP: RefCell<App> = RefCell::new(App {
        session: Session::default(),
        link: Link::default(),
        messages: Messages::default(),
        fraction: FractionPanel::default(),
        errors: ErrorsPanel::new(),
        reports: ReportPanels::new(),
        export: ExportDialog::default(),
        is_draw_due: false,
        awaits_frame: false,
        waiting_since: None,
        running_since: None,
    });
}

pub fn start() {
    update(address::load);
    dom::on(&dom::window(), "resize", |_| update(|_| plot::measure_again()));
    for (id, event) in [("fraction", "scroll"), ("own-series", "toggle")] {
        dom::on(&dom::by_id(id), event, |_| update(|_| ()));
    }
    // The worker needs a moment to load; KaTeX's slow first run fits into it.
    dom::after(0, typeset::warm_up);
}

/// Changes the state, sends the requests that follow, and draws for the next frame.
pub fn update(change: impl FnOnce(&mut App) + 'static) {
    apply(Box::new(change));
}

// Not generic, so that the page carries one copy of it.
fn apply(change: Box<dyn FnOnce(&mut App)>) {
    APP.with(|app| match app.try_borrow_mut() {
        Ok(mut app) => {
            change(&mut app);
            app.changed();
        }
        // Moving the focus fires events from within an update.
        Err(_) => dom::after(0, || apply(change)),
    });
}

/// Reads the state from an event that changes nothing.
pub fn inspect<T>(read: impl FnOnce(&App) -> T) -> Option<T> {
    APP.with(|app| app.try_borrow().ok().map(|app| read(&app)))
}

impl App {
    /// Changes some settings. `source` is the control that the user is typing in, which is left alone.
    pub fn edit(&mut self, source: &str, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.session.settings.clone();
        change(&mut settings);
        self.messages.clear_passing();
        dom::input("examples").set_value("");
        for field in controls::show(&settings, Some(&self.session.settings), source) {
            self.messages.set_field_problem(&field, None);
        }
        self.session.change(settings);
        self.link.forgive();
        address::save_soon();
    }

    /// Replaces all settings, as a link or a file does.
    pub fn open(&mut self, (settings, problems): (Settings, Vec<String>)) {
        self.messages.reset(problems);
        controls::show(&settings, None, "");
        self.session.change(settings);
    }

    fn changed(&mut self) {
        self.export.ask(&mut self.session);
        self.link.send(&mut self.session);
        if self.session.is_running() && self.link.has_started() {
            dom::root().set("data-state", "running");
        }
        if !std::mem::replace(&mut self.is_draw_due, true) {
            self.draw_soon();
        }
    }

    /// Drawing is a task of its own: in the frame, it and the layout together would block input too long.
    fn draw_soon(&self) {
        if self.is_draw_due && !self.awaits_frame {
            dom::after(0, || APP.with_borrow_mut(Self::draw));
        }
    }

    fn await_frame(&mut self) {
        self.awaits_frame = true;
        let frame = Closure::once_into_js(|| {
            APP.with_borrow_mut(|app| {
                app.awaits_frame = false;
                app.draw_soon();
            })
        });
        dom::window().request_animation_frame(frame.unchecked_ref()).unwrap_throw();
    }

    fn draw(&mut self) {
        self.is_draw_due = false;
        let now = dom::now();
        if self.session.awaits_first_results() && now - *self.waiting_since.get_or_insert(now) < WAIT_FOR_RESULTS_MS {
            return self.changed();
        }
        self.waiting_since = None;
        self.await_frame();
        self.running_since = self.session.is_running().then(|| self.running_since.unwrap_or(now));
        let session = &self.session;
        let has_grown = self.fraction.look_ahead(session);
        tabs::draw(&session.settings);
        controls::draw(session);
        self.messages.draw(session);
        self.fraction.draw(session);
        self.errors.draw(session);
        self.reports.draw(session);
        self.export.draw(session);
        let is_brief = self.running_since.is_some_and(|since| now - since < BRIEF_RUN_MS);
        if !is_brief {
            status::draw(session);
        }
        // A frame that typesets may leave room for more terms, which the next one looks for.
        let has_typeset = typeset::is_busy() && self.fraction.has_more(session);
        if typeset::work_for_a_frame() || has_grown || has_typeset || is_brief {
            self.changed();
        } else if !session.is_running() {
            dom::root().set("data-state", if self.messages.has_error(session) { "error" } else { "done" });
        }
    }
}
