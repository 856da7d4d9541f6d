//! The answers for the neighbouring values of m and x. They are found while the page is idle, so that a slider need not wait.

use super::outcome::{Desk, Status};
use super::session::Session;
use super::settings::Power;
use super::stops::approximately;
use crate::export::results::TermText;
use crate::export::subject::SubjectText;
use crate::protocol::{JobId, Task, Update};
use crate::questions::question::{DEPTH, DIGITS, TERMS};
use crate::reader::input::SeriesInput;

/// Beyond these the work is too long to be done on a chance.
const MOST_POWER: usize = 16;
const MOST_TERMS: usize = 12;
const MOST_DIGITS: usize = 50;
const MOST_X: f64 = 20.0;

/// A job, and all that the worker has said of it.
struct Record {
    series: SeriesInput,
    task: Task,
    id: JobId,
    updates: Vec<Update>,
}

impl Record {
    fn is_for(&self, series: &SeriesInput, task: &Task) -> bool {
        self.task == *task && self.series == *series
    }

    fn is_complete(&self) -> bool {
        matches!(self.updates.last(), Some(Update::Done(_)))
    }
}

#[derive(Default)]
pub struct Ahead {
    records: Vec<Record>,
    /// Whether exact terms have been recalled since this was last cleared.
    pub has_recalled_terms: bool,
}

impl Ahead {
    /// Keeps the updates, if the job is one of these. Otherwise gives them back.
    pub fn receive(&mut self, id: JobId, updates: Vec<Update>) -> Option<Vec<Update>> {
        let Some(record) = self.records.iter_mut().find(|record| record.id == id) else { return Some(updates) };
        record.updates.extend(updates);
        None
    }

    /// Answers the requests of the session that it can, as the worker would, and gives way to those that are left.
    pub fn serve(&mut self, session: &mut Session) {
        while let Some((id, record)) = session.jobs.intercept(|series, task| {
            self.records.iter().find(|record| record.is_complete() && record.is_for(series, task))
        }) {
            self.has_recalled_terms |= matches!(record.task, Task::Terms { .. });
            session.receive(id, record.updates.clone());
        }
        if session.is_running_at(Desk::Front) {
            self.drop_if(session, |record| !record.is_complete());
        }
    }

    /// Starts on the neighbours of `power`, unless the front worker is busy.
    pub fn look(&mut self, session: &mut Session, power: Option<Power>) {
        if session.is_running_at(Desk::Front) {
            return;
        }
        let wanted = power.map_or(Vec::new(), |power| neighbours(session, power));
        self.drop_if(session, |record| !wanted.iter().any(|(series, task)| record.is_for(series, task)));
        for (series, task) in wanted {
            if !self.records.iter().any(|record| record.is_for(&series, &task)) {
                let id = session.jobs.foresee(series.clone(), task.clone());
                self.records.push(Record { series, task, id, updates: Vec::new() });
            }
        }
    }

    /// What was under way is gone with the worker.
    pub fn lose_worker(&mut self) {
        self.records.retain(Record::is_complete);
    }

    /// Each neighbour that has been read, with its terms so far.
    pub fn fractions(&self) -> impl Iterator<Item = (&SubjectText, impl Iterator<Item = &TermText>)> {
        self.records.iter().filter_map(|record| {
            let Some(Update::Read(reading)) = record.updates.first() else { return None };
            let updates =
                self.records.iter().filter(|other| other.series == record.series).flat_map(|other| &other.updates);
            let terms = updates.flat_map(|update| if let Update::Terms(terms) = update { &terms[..] } else { &[] });
            Some((&reading.subject, terms))
        })
    }

    fn drop_if(&mut self, session: &mut Session, is_dropped: impl Fn(&Record) -> bool) {
        for record in self.records.extract_if(.., |record| is_dropped(record)) {
            session.jobs.cancel((!record.is_complete()).then_some(record.id));
        }
    }
}

/// What the front worker has done for this m, for the one above and the one below; and the curve at a larger x.
fn neighbours(session: &Session, power: Power) -> Vec<(SeriesInput, Task)> {
    let settings = &session.settings;
    let limits = [(&TERMS, MOST_TERMS), (&DEPTH, DEPTH.default), (&DIGITS, MOST_DIGITS)];
    let is_light = limits.iter().all(|(count, most)| settings.count(count) <= *most);
    let is_at_rest = session.refusals.is_empty() && session.jobs.with_status(&Status::Stopped).is_none();
    if !is_light || !is_at_rest || !session.is_same_series() || settings.series.pasted().is_some() {
        return Vec::new();
    }
    let tasks = session
        .jobs
        .filed
        .iter()
        .map(|(task, _)| task.clone())
        .filter(|task| session.jobs.first_desk(task) == Desk::Front);
    let tasks: Vec<Task> = [session.reading_task()].into_iter().chain(tasks).collect();
    let with_power = |m: usize| {
        let mut settings = settings.clone();
        settings.set_power(Power { m, ..power });
        tasks.iter().map(move |task| (settings.series.clone(), task.clone()))
    };
    let others = [power.m + 1, power.m - 1].into_iter().filter(|m| (1..=MOST_POWER).contains(m)).flat_map(with_power);
    // A larger x cancels more bits. Its run leaves the terms at the next precision with the worker.
    let further = tasks.iter().find_map(|task| {
        let Task::Deep { x, depth } = task else { return None };
        let x = approximately(x).filter(|x| (0.0..MOST_X).contains(x) && power.m <= MOST_POWER)?;
        Some((settings.series.clone(), Task::Deep { x: (x as u32 + 2).to_string(), depth: *depth }))
    });
    others.chain(further).collect()
}
