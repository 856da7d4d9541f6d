mod actions;
mod data;
mod fractions;
mod session;
mod stored;

use super::outcome::Desk;
use super::query;
use super::session::Session;
use crate::protocol::{Event, Request, Task};
use crate::worker::abilities::{FULL, LIGHT};
use crate::worker::scheduler::Scheduler;
use crate::worker::tests::scheduler;

struct Workers<Clock> {
    front: Scheduler<Clock>,
    workbench: Scheduler<Clock>,
    /// Until it has replaced the light one.
    full_front: Option<Scheduler<Clock>>,
}

fn workers() -> Workers<impl Fn() -> f64> {
    Workers { front: scheduler(&LIGHT), workbench: scheduler(&FULL), full_front: Some(scheduler(&FULL)) }
}

impl<Clock: Fn() -> f64> Workers<Clock> {
    /// Returns the tasks that were started.
    fn collect(&mut self, session: &mut Session) -> Vec<Task> {
        if let Some(full) = self.full_front.take_if(|_| session.jobs.needs_full_front) {
            self.front = full;
            session.lose_worker(Desk::Front);
        }
        let mut started = Vec::new();
        for (desk, worker) in [(Desk::Front, &mut self.front), (Desk::Workbench, &mut self.workbench)] {
            for request in session.jobs.collect(desk) {
                if let Request::Start { task, .. } = &request {
                    started.push(task.clone());
                }
                worker.receive(request);
            }
        }
        started
    }

    fn work(&mut self) -> Option<Event> {
        if self.front.is_idle() { self.workbench.work() } else { self.front.work() }
    }
}

/// Passes messages until the workers are idle, or for so many slices. Returns the tasks that were started.
fn exchange(session: &mut Session, workers: &mut Workers<impl Fn() -> f64>, slices: usize) -> Vec<Task> {
    let mut started = Vec::new();
    for _ in 0..slices {
        started.extend(workers.collect(session));
        if workers.front.is_idle() && workers.workbench.is_idle() {
            break;
        }
        if let Some(Event::Job { id, updates }) = workers.work() {
            session.receive(id, updates);
        }
    }
    started
}

fn settled(link: &str) -> Session {
    let mut session = Session::default();
    session.open(query::read(link).0);
    exchange(&mut session, &mut workers(), usize::MAX);
    session
}
