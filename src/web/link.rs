//! The page's end of one worker: starts it, feeds it, and replaces it when it is stuck or fails.

use super::dom;
use crate::page::action::{Action, Dispatch};
use crate::page::outcome::Desk;
use crate::page::session::Session;
use crate::protocol::{Event, JobId, Request, Task, Update};
use crate::worker::wire;
use js_sys::{Array, Function, Object, Reflect};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, Worker};

/// How long a worker may leave a ping unanswered before it is replaced; longer if that would lose the
/// terms of a series that is still wanted.
const PATIENCE_MS: i32 = 60;
const PATIENCE_FOR_SAME_SERIES_MS: i32 = 500;
/// Exact terms that take longer than this come in long steps, so a spare worker is made ready.
const SPARE_AFTER_MS: i32 = 700;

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
struct Workers {
    active: Option<Handle>,
    spare: Option<Handle>,
    serials: u32,
    /// Whether the next worker is to run the workbench's module.
    is_full: bool,
    /// Whether a failure would be news to the user.
    is_needed: bool,
    /// The running job of exact terms, and how many it was asked for.
    timed: Option<(JobId, usize)>,
}

/// Its clones, which timers and the workers' events hold, share the workers.
#[derive(Clone)]
pub struct Link {
    desk: Desk,
    workers: Rc<RefCell<Workers>>,
    send: Dispatch,
}

impl Link {
    pub fn new(desk: Desk, send: Dispatch) -> Self {
        let workers = Workers { is_full: desk == Desk::Workbench, ..Workers::default() };
        Self { desk, workers: Rc::new(workers.into()), send }
    }

    /// Starts the first worker ahead of its first job.
    pub fn prepare(&self) {
        let workers = &mut *self.workers.borrow_mut();
        if workers.serials == 0 {
            workers.active = self.spawn(workers);
        }
    }

    /// Whether a worker has been at work, as opposed to the first one still loading.
    pub fn has_started(&self) -> bool {
        let workers = self.workers.borrow();
        workers.serials > 1 || workers.active.as_ref().is_some_and(|active| active.is_ready)
    }

    /// Posts the session's requests. A worker loses what is posted before it is ready, so they wait.
    pub fn send(&self, session: &mut Session) {
        self.workers.borrow_mut().is_needed = self.desk == Desk::Front || session.is_running_at(self.desk);
        let trouble = self.choose_worker(&mut self.workers.borrow_mut(), session);
        match trouble {
            Some(action) => (self.send)(action),
            None => self.post(session),
        }
    }

    fn choose_worker(&self, workers: &mut Workers, session: &Session) -> Option<Action> {
        if session.jobs.needs_full_front && !std::mem::replace(&mut workers.is_full, true) {
            (workers.spare, workers.timed) = (None, None);
            if workers.active.take().is_some() {
                return Some(Action::LoseWorker(self.desk));
            }
        }
        // A new series does not wait for a long step of the old one.
        let has_spare = workers.spare.as_ref().is_some_and(|spare| spare.is_ready);
        if workers.timed.is_some() && session.is_reading() && !session.is_same_series() && has_spare {
            (workers.active, workers.timed) = (None, None);
            return Some(Action::LoseWorker(self.desk));
        }
        if workers.active.is_none() && session.is_running_at(self.desk) {
            workers.active = workers.spare.take().or_else(|| self.spawn(workers));
            return workers
                .active
                .is_none()
                .then(|| Action::WorkerFailed(self.desk, "the browser would not start it".to_owned()));
        }
        None
    }

    fn post(&self, session: &mut Session) {
        let Workers { active, timed, .. } = &mut *self.workers.borrow_mut();
        let Some(active) = active.as_mut().filter(|active| active.is_ready) else { return };
        let requests = session.jobs.collect(self.desk);
        if requests.is_empty() {
            return;
        }
        let post = |request: &Request| active.worker.post_message(&wire::pack(request)).unwrap_throw();
        let is_awaited = requests.iter().any(|request| !matches!(request, Request::Foresee { .. }));
        post(&Request::Ping);
        for request in requests {
            if let Request::Start { id, task: Task::Terms { count }, .. } = request {
                *timed = Some((id, count));
                mark_terms_requested();
                let link = self.clone();
                dom::after(SPARE_AFTER_MS, move || link.prepare_spare(id));
            }
            post(&request);
        }
        active.pings += 1;
        if is_awaited && (self.desk == Desk::Workbench || !session.needs_running_terms()) {
            let patience = if session.is_running_at(self.desk) && session.is_same_series() {
                PATIENCE_FOR_SAME_SERIES_MS
            } else {
                PATIENCE_MS
            };
            let (link, serial, ping) = (self.clone(), active.serial, active.pings);
            // Two timers in a row: a pong that waits behind a busy frame arrives between them.
            dom::after(patience, move || dom::after(0, move || link.replace_if_stuck(serial, ping)));
        }
    }

    fn prepare_spare(&self, job: JobId) {
        let workers = &mut *self.workers.borrow_mut();
        if workers.spare.is_none() && workers.timed.is_some_and(|(timed, _)| timed == job) {
            workers.spare = self.spawn(workers);
        }
    }

    fn replace_if_stuck(&self, serial: u32, ping: u32) {
        let stuck = self.workers.borrow_mut().active.take_if(|active| active.serial == serial && active.pongs < ping);
        if stuck.is_some() {
            (self.send)(Action::LoseWorker(self.desk));
        }
    }

    fn spawn(&self, workers: &mut Workers) -> Option<Handle> {
        workers.serials += 1;
        let (worker, serial, link) = (
            take_early(self.desk, workers.is_full).or_else(|| Worker::new(&script(workers.is_full)).ok())?,
            workers.serials,
            self.clone(),
        );
        let receive = move |event: Event| {
            let action = link.workers.borrow_mut().receive(link.desk, serial, event);
            action.into_iter().for_each(link.send);
        };
        let fail = receive.clone();
        dom::on(&worker, "message", move |event| {
            let event = wire::unpack(event.unchecked_ref());
            receive(event.unwrap_or_else(|| Event::Crashed { message: "its answer could not be read".to_owned() }));
        });
        dom::on(&worker, "error", move |event| {
            event.prevent_default();
            let message =
                event.dyn_ref::<ErrorEvent>().map_or("it could not be loaded".to_owned(), ErrorEvent::message);
            fail(Event::Crashed { message });
        });
        give_module(&worker, workers.is_full)?;
        Some(Handle { worker, serial, is_ready: false, pings: 0, pongs: 0 })
    }
}

/// The worker that `head-start.js` has begun to load, if it has.
fn take_early(desk: Desk, is_full: bool) -> Option<Worker> {
    let name = match desk {
        Desk::Front if is_full => "fullFront",
        Desk::Front => "front",
        Desk::Workbench => "workbench",
    };
    let (all, name) = (Reflect::get(&dom::window(), &"earlyWorkers".into()).ok()?, name.into());
    let worker = Reflect::get(&all, &name).ok()?.dyn_into().ok()?;
    Reflect::delete_property(all.unchecked_ref::<Object>(), &name).ok().and(Some(worker))
}

/// The single-file build names a Blob for each script.
fn script(is_full: bool) -> String {
    let attribute = if is_full { "data-workbench-worker" } else { "data-worker" };
    dom::root().get_attribute(attribute).unwrap_or("./worker.js".to_owned())
}

/// Sends a worker its first message: its wasm, and the address of the JavaScript that goes with that. `head-start.js` has
/// the workbench's; in the single file that worker brings its own, and heeds only that a message has come.
fn give_module(worker: &Worker, is_full: bool) -> Option<()> {
    match Reflect::get(&dom::window(), &"giveFullModule".into()).ok()?.dyn_into::<Function>() {
        Ok(give) if is_full => give.call1(&JsValue::NULL, worker).ok().map(drop),
        _ => worker.post_message(&Array::of2(&wasm_bindgen::module(), &BINDINGS.with(JsValue::clone))).ok(),
    }
}

impl Workers {
    /// What an event of the worker with this serial number means for the page.
    fn receive(&mut self, desk: Desk, serial: u32, event: Event) -> Option<Action> {
        if let Some(spare) = self.spare.as_mut().filter(|spare| spare.serial == serial) {
            spare.is_ready = matches!(event, Event::Ready);
            self.spare.take_if(|spare| !spare.is_ready);
        }
        let active = self.active.as_mut().filter(|active| active.serial == serial)?;
        match event {
            Event::Ready => {
                active.is_ready = true;
                Some(Action::Refresh)
            }
            Event::Pong => {
                active.pongs += 1;
                None
            }
            Event::Crashed { message } => {
                self.active = None;
                Some(if self.is_needed { Action::WorkerFailed(desk, message) } else { Action::LoseWorker(desk) })
            }
            Event::Job { id, updates } => {
                self.measure_terms(id, &updates);
                Some(Action::Receive(id, updates))
            }
        }
    }

    /// Ends the measure `terms` with the last of them.
    fn measure_terms(&mut self, id: JobId, updates: &[Update]) {
        let ends = |update: &Update, count: usize| match update {
            Update::Progress { done, .. } => *done == count,
            update => matches!(update, Update::Done(_)),
        };
        if self
            .timed
            .take_if(|(timed, count)| *timed == id && updates.iter().any(|update| ends(update, *count)))
            .is_some()
        {
            end_terms_measure();
        }
    }
}

pub fn mark_terms_requested() {
    let performance = dom::window().performance().unwrap_throw();
    performance.clear_marks_with_mark_name("terms-requested");
    performance.mark("terms-requested").unwrap_throw();
}

pub fn end_terms_measure() {
    // It fails only if a script has cleared the mark.
    let _ = dom::window().performance().unwrap_throw().measure_with_start_mark("terms", "terms-requested");
}
