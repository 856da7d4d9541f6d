//! The page's end of the worker: starts it, feeds it, and replaces it when it is stuck or fails.

use super::app::{App, update};
use super::dom;
use crate::page::session::Session;
use crate::protocol::{Event, JobId, Request, Task, Update};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};

/// How long a worker may leave a ping unanswered before it is replaced; longer if that would lose the
/// terms of a series that is still wanted.
const PATIENCE_MS: i32 = 80;
const PATIENCE_FOR_SAME_SERIES_MS: i32 = 500;
/// Exact terms that take longer than this come in long steps, so a spare worker is made ready.
const SPARE_AFTER_MS: i32 = 700;
/// After this many failures in a row the work is not started again unasked.
const MOST_FAILURES: u32 = 2;

#[wasm_bindgen]
extern "C" {
    /// The address of the JavaScript that goes with this module.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static BINDINGS: JsValue;
}

struct Handle {
    worker: Worker,
    /// Tells the last words of an old worker from those of the present one.
    serial: u32,
    is_ready: bool,
    pings: u32,
    pongs: u32,
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Default)]
pub struct Link {
    active: Option<Handle>,
    spare: Option<Handle>,
    serials: u32,
    failures: u32,
    /// The running job of exact terms, and how many it was asked for.
    timed: Option<(JobId, usize)>,
}

impl Link {
    /// Whether a worker has been at work, as opposed to the first one still loading.
    pub fn has_started(&self) -> bool {
        self.serials > 1 || self.active.as_ref().is_some_and(|active| active.is_ready)
    }

    /// New settings deserve new tries.
    pub fn forgive(&mut self) {
        self.failures = 0;
    }

    /// Posts the session's requests. A worker loses what is posted before it is ready, so they wait.
    pub fn send(&mut self, session: &mut Session) {
        // A new series does not wait for a long step of the old one.
        if self.timed.is_some()
            && session.is_reading()
            && !session.is_same_series()
            && self.spare.as_ref().is_some_and(|spare| spare.is_ready)
        {
            (self.active, self.timed) = (None, None);
            session.lose_worker();
        }
        if self.active.is_none() && session.is_running() {
            self.active = self.spare.take().or_else(|| self.spawn());
            if self.active.is_none() {
                return update(|app| recover(app, "the browser would not start it"));
            }
        }
        let Some(active) = self.active.as_mut().filter(|active| active.is_ready && !session.outbox.is_empty()) else {
            return;
        };
        let post = |request: &Request| {
            active.worker.post_message(&serde_wasm_bindgen::to_value(request).unwrap_throw()).unwrap_throw()
        };
        post(&Request::Ping);
        for request in session.outbox.drain(..) {
            if let Request::Start { id, task: Task::Terms { count }, .. } = request {
                self.timed = Some((id, count));
                let performance = dom::window().performance().unwrap_throw();
                performance.clear_marks_with_mark_name("terms-requested");
                performance.mark("terms-requested").unwrap_throw();
                dom::after(SPARE_AFTER_MS, move || update(move |app| app.link.prepare_spare(id)));
            }
            post(&request);
        }
        active.pings += 1;
        if !session.needs_running_terms() {
            let patience = if session.is_running() && session.is_same_series() {
                PATIENCE_FOR_SAME_SERIES_MS
            } else {
                PATIENCE_MS
            };
            let (serial, ping) = (active.serial, active.pings);
            // Two timers in a row: a pong that waits behind a busy frame arrives between them.
            dom::after(patience, move || dom::after(0, move || update(move |app| replace_if_stuck(app, serial, ping))));
        }
    }

    fn prepare_spare(&mut self, job: JobId) {
        if self.spare.is_none() && self.timed.is_some_and(|(timed, _)| timed == job) {
            self.spare = self.spawn();
        }
    }

    fn spawn(&mut self) -> Option<Handle> {
        // The single-file build names a Blob here.
        let url = dom::root().get_attribute("data-worker").unwrap_or_else(|| "./worker.js".to_owned());
        self.serials += 1;
        let (worker, serial) = (Worker::new(&url).ok()?, self.serials);
        dom::on(&worker, "message", move |event| {
            let event = serde_wasm_bindgen::from_value(event.unchecked_into::<MessageEvent>().data());
            update(move |app| {
                receive(app, serial, event.unwrap_or_else(|error| Event::Crashed { message: error.to_string() }))
            });
        });
        dom::on(&worker, "error", move |event| {
            event.prevent_default();
            let message =
                event.dyn_ref::<ErrorEvent>().map_or("it could not be loaded".to_owned(), ErrorEvent::message);
            update(move |app| receive(app, serial, Event::Crashed { message }));
        });
        worker.post_message(&js_sys::Array::of2(&wasm_bindgen::module(), &BINDINGS.with(JsValue::clone))).ok()?;
        Some(Handle { worker, serial, is_ready: false, pings: 0, pongs: 0 })
    }
}

fn receive(app: &mut App, serial: u32, event: Event) {
    if let Some(spare) = app.link.spare.as_mut().filter(|spare| spare.serial == serial) {
        spare.is_ready = matches!(event, Event::Ready);
        app.link.spare.take_if(|spare| !spare.is_ready);
    }
    let Some(active) = app.link.active.as_mut().filter(|active| active.serial == serial) else { return };
    match event {
        Event::Ready => active.is_ready = true,
        Event::Pong => active.pongs += 1,
        Event::Crashed { message } => recover(app, &message),
        Event::Job { id, updates } => {
            let ends = |update: &Update, count: usize| match update {
                Update::Progress { done, .. } => *done == count,
                update => matches!(update, Update::Done(_)),
            };
            if app
                .link
                .timed
                .take_if(|(timed, count)| *timed == id && updates.iter().any(|update| ends(update, *count)))
                .is_some()
            {
                // It fails only if a script has cleared the mark.
                let _ = dom::window().performance().unwrap_throw().measure_with_start_mark("terms", "terms-requested");
            }
            app.session.receive(id, updates);
        }
    }
}

fn replace_if_stuck(app: &mut App, serial: u32, ping: u32) {
    if app.link.active.take_if(|active| active.serial == serial && active.pongs < ping).is_some() {
        app.session.lose_worker();
    }
}

fn recover(app: &mut App, reason: &str) {
    app.link.active = None;
    app.link.failures += 1;
    let retries = app.link.failures < MOST_FAILURES;
    if !retries {
        app.session.stop();
    }
    app.session.lose_worker();
    app.messages.set_failure(reason, retries);
}
