//! The jobs of the page with what each has found, and the requests that start and end them.

use super::outcome::{Desk, Outcome, Status};
use crate::protocol::{JobId, Request, Task, Update};
use crate::questions::{named, question::Place};
use crate::reader::input::SeriesInput;

/// A result is filed under its task, and is dropped with it, so nothing stale is there to be drawn.
#[derive(Default)]
pub struct Jobs {
    pub filed: Vec<(Task, Outcome)>,
    /// Of the filed jobs.
    series: Option<SeriesInput>,
    outbox: Vec<(Desk, Request)>,
    last_id: JobId,
    /// Whether the front worker is to run the workbench's module, which alone reads what is pasted. It then stays so.
    pub needs_full_front: bool,
}

impl Jobs {
    /// Whether nothing has been asked of a worker yet.
    pub fn is_new(&self) -> bool {
        self.last_id == 0
    }

    /// Takes the requests that wait for this worker.
    pub fn collect(&mut self, desk: Desk) -> Vec<Request> {
        self.outbox.extract_if(.., |(own, _)| *own == desk).map(|(_, request)| request).collect()
    }

    /// Where a task starts. The light front worker sieves out the series that have no theorem, to spare the download.
    pub fn first_desk(&self, task: &Task) -> Desk {
        let Task::Ask { question, .. } = task else { return Desk::Front };
        match named(question).place {
            Place::Answer => Desk::Front,
            Place::Theorem if !self.needs_full_front => Desk::Front,
            _ => Desk::Workbench,
        }
    }

    /// Starts a job whose outcome is not filed.
    pub fn start(&mut self, series: SeriesInput, task: Task) -> JobId {
        self.needs_full_front |= series.pasted().is_some();
        self.post(self.first_desk(&task), |id| Request::Start { id, series, task })
    }

    /// The same behind all other work of the front worker.
    pub fn foresee(&mut self, series: SeriesInput, task: Task) -> JobId {
        self.post(Desk::Front, |id| Request::Foresee { id, series, task })
    }

    fn post(&mut self, desk: Desk, request: impl FnOnce(JobId) -> Request) -> JobId {
        self.last_id += 1;
        self.outbox.push((desk, request(self.last_id)));
        self.last_id
    }

    /// Takes back the first start at the front worker for which `answer` has something.
    pub fn intercept<T>(&mut self, answer: impl Fn(&SeriesInput, &Task) -> Option<T>) -> Option<(JobId, T)> {
        let (place, answered) = self.outbox.iter().enumerate().find_map(|(place, request)| match request {
            (Desk::Front, Request::Start { id, series, task }) => Some((place, (*id, answer(series, task)?))),
            _ => None,
        })?;
        self.outbox.remove(place);
        Some(answered)
    }

    /// Of a job of the front worker.
    pub fn cancel(&mut self, id: Option<JobId>) {
        self.outbox.extend(id.map(|id| (Desk::Front, Request::Cancel { id })));
    }

    /// Drops the jobs that are not wanted, and starts those that are missing.
    pub fn keep_to(&mut self, series: &SeriesInput, wanted: Vec<Task>) {
        let dropped = self.filed.extract_if(.., |(task, _)| !wanted.contains(task));
        let unfinished = dropped.filter(|(_, outcome)| !matches!(outcome.status, Status::Done(_)));
        self.outbox.extend(unfinished.map(|(_, outcome)| (outcome.desk, Request::Cancel { id: outcome.id })));
        self.series = Some(series.clone());
        for task in wanted {
            if self.filed.iter().all(|(running, _)| *running != task) {
                let (id, desk) = (self.start(series.clone(), task.clone()), self.first_desk(&task));
                self.filed.push((task, Outcome { id, desk, ..Outcome::default() }));
            }
        }
    }

    /// Updates of a job that has been dropped are ignored.
    pub fn receive(&mut self, id: JobId, updates: Vec<Update>) {
        let Some((task, outcome)) = self.filed.iter_mut().find(|(_, outcome)| outcome.id == id) else { return };
        if matches!(updates.first(), Some(Update::Referred)) {
            outcome.desk = Desk::Workbench;
            let start = self.series.clone().map(|series| Request::Start { id, series, task: task.clone() });
            let pause = (outcome.status == Status::Stopped).then_some(Request::Pause { id });
            self.outbox.extend(start.into_iter().chain(pause).map(|request| (Desk::Workbench, request)));
        } else if outcome.status == Status::Stopped {
            outcome.late.extend(updates);
        } else {
            updates.into_iter().for_each(|update| outcome.apply(update));
        }
    }

    pub fn is_running_at(&self, desk: Desk) -> bool {
        self.filed.iter().any(|(_, outcome)| outcome.desk == desk && outcome.status == Status::Running)
    }

    /// The first job with this status.
    pub fn with_status(&self, status: &Status) -> Option<&(Task, Outcome)> {
        self.filed.iter().find(|(_, outcome)| outcome.status == *status)
    }

    /// Halts the work of one worker, and keeps what it has found.
    pub fn stop(&mut self, desk: Desk) {
        for (_, outcome) in self.filed.iter_mut().filter(|(_, own)| own.desk == desk && own.status == Status::Running) {
            outcome.status = Status::Stopped;
            outcome.revision += 1;
            self.outbox.push((desk, Request::Pause { id: outcome.id }));
        }
    }

    /// Goes on from where Stop left off. A job whose worker is gone is dropped, to be started anew.
    pub fn resume(&mut self) {
        self.filed.retain(|(_, outcome)| !outcome.is_lost);
        for (_, outcome) in self.filed.iter_mut().filter(|(_, outcome)| outcome.status == Status::Stopped) {
            outcome.status = Status::Running;
            self.outbox.push((outcome.desk, Request::Resume { id: outcome.id }));
            std::mem::take(&mut outcome.late).into_iter().for_each(|update| outcome.apply(update));
        }
    }

    /// Forgets what a lost worker was running, and what was to be sent to it.
    pub fn lose_worker(&mut self, desk: Desk) {
        self.filed.retain(|(_, outcome)| outcome.desk != desk || outcome.status != Status::Running);
        for (_, outcome) in self.filed.iter_mut().filter(|(_, outcome)| outcome.desk == desk) {
            outcome.is_lost = outcome.status == Status::Stopped;
        }
        self.collect(desk);
    }
}
