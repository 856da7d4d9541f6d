//! The page's end of the worker: starts it, feeds it, and replaces it when it is stuck or fails.

use super::app::{App, update};
use super::dom;
use crate::page::session::{Session, Status};
use crate::protocol::{Event, JobId, Request, Task, Update};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};

/// How long a worker may stay silent before it is replaced: when all its work is unwanted, and
/// when only some is, so that replacing it would lose terms that it holds.
const PATIENCE_MS: [i32; 2] = [60, 500];
/// After this many failures in a row the work is not started again unasked.
const MOST_FAILURES: u32 = 2;

#[wasm_bindgen]
extern "C" {
    /// The address of the JavaScript that goes with this module.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static BINDINGS: JsValue;
}

pub struct Link {
    worker: Option<Worker>,
    /// Counts workers, so that the last words of an old one are ignored.
    generation: u32,
    is_ready: bool,
    has_started: bool,
    /// Pings sent, and pongs received.
    pings: (u32, u32),
    failures: u32,
    /// The running job of exact terms, and how many it was asked for.
    timed: Option<(JobId, usize)>,
}

impl Link {
    pub fn new() -> Self {
        Self {
            worker: None,
            generation: 0,
            is_ready: false,
            has_started: false,
            pings: (0, 0),
            failures: 0,
            timed: None,
        }
    }

    pub fn has_started(&self) -> bool {
        self.has_started
    }

    /// New settings deserve new tries.
    pub fn forgive(&mut self) {
        self.failures = 0;
    }

    /// Posts the session's requests. A worker loses what is posted before it is ready, so they wait.
    pub fn send(&mut self, session: &mut Session) {
        if self.worker.is_none() && session.is_running() {
            self.spawn();
        }
        let Some(worker) = self.worker.as_ref().filter(|_| self.is_ready && !session.outbox.is_empty()) else { return };
        let post = |request: &Request| {
            worker.post_message(&serde_wasm_bindgen::to_value(request).unwrap_throw()).unwrap_throw()
        };
        post(&Request::Ping);
        for request in session.outbox.drain(..) {
            if let Request::Start { id, task: Task::Terms { count }, .. } = request {
                self.timed = Some((id, count));
                let performance = dom::window().performance().unwrap_throw();
                performance.clear_marks_with_mark_name("terms-requested");
                performance.mark("terms-requested").unwrap_throw();
            }
            post(&request);
        }
        self.pings.0 += 1;
        if !session.needs_running_terms() {
            let is_same_series =
                session.accepted.as_ref().is_some_and(|accepted| accepted.input == session.settings.series);
            let (generation, ping) = (self.generation, self.pings.0);
            // Two timers in a row: a pong that waits behind a busy frame arrives between them.
            let check = move || dom::after(0, move || update(move |app| replace_if_stuck(app, generation, ping)));
            dom::after(PATIENCE_MS[usize::from(is_same_series && session.is_running())], check);
        }
    }

    fn spawn(&mut self) {
        // The single-file build names a Blob here.
        let url = dom::root().get_attribute("data-worker").unwrap_or_else(|| "./worker.js".to_owned());
        let generation = self.generation;
        let Ok(worker) = Worker::new(&url) else {
            return update(move |app| fail(app, generation, "the browser would not start it"));
        };
        dom::on(&worker, "message", move |event| {
            let event = serde_wasm_bindgen::from_value(event.unchecked_into::<MessageEvent>().data());
            update(move |app| {
                receive(app, generation, event.unwrap_or_else(|error| Event::Crashed { message: error.to_string() }))
            });
        });
        dom::on(&worker, "error", move |event| {
            event.prevent_default();
            let message =
                event.dyn_ref::<ErrorEvent>().map_or("it could not be loaded".to_owned(), ErrorEvent::message);
            update(move |app| fail(app, generation, &message));
        });
        worker.post_message(&js_sys::Array::of2(&wasm_bindgen::module(), &BINDINGS.with(JsValue::clone))).unwrap_throw();
        self.worker = Some(worker);
    }

    fn discard(&mut self) {
        self.worker.take().inspect(|worker| worker.terminate());
        (self.is_ready, self.pings) = (false, (0, 0));
        self.generation += 1;
    }
}

fn receive(app: &mut App, generation: u32, event: Event) {
    if generation != app.link.generation {
        return;
    }
    match event {
        Event::Ready => (app.link.is_ready, app.link.has_started) = (true, true),
        Event::Pong => app.link.pings.1 += 1,
        Event::Crashed { message } => fail(app, generation, &message),
        Event::Job { id, updates } => {
            let is_last = |count: usize| {
                updates.iter().any(|u| {
                    matches!(u, Update::Done(None)) || matches!(u, Update::Progress { done, .. } if *done == count)
                })
            };
            if app.link.timed.take_if(|(timed, count)| *timed == id && is_last(*count)).is_some() {
                // It fails only if a script has cleared the mark.
                let _ = dom::window().performance().unwrap_throw().measure_with_start_mark("terms", "terms-requested");
            }
            app.session.receive(id, updates);
        }
    }
}

fn replace_if_stuck(app: &mut App, generation: u32, ping: u32) {
    if generation == app.link.generation && app.link.pings.1 < ping {
        app.link.discard();
        app.session.outbox.clear();
        if app.session.is_running() {
            app.session.restart(&Status::Running);
        }
    }
}

fn fail(app: &mut App, generation: u32, reason: &str) {
    if generation != app.link.generation {
        return;
    }
    app.link.discard();
    app.link.failures += 1;
    let retries = app.link.failures < MOST_FAILURES;
    if !retries {
        app.session.stop();
    }
    app.session.outbox.clear();
    if retries {
        app.session.restart(&Status::Running);
    }
    app.messages.set_failure(reason, retries);
}
