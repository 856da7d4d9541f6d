//! Shares the worker among jobs, a slice at a time, so that it can read requests in between.

use super::abilities::{Abilities, Read};
use crate::job::Job;
use crate::limits;
use crate::protocol::{Event, JobId, Request, Task, Update};
use crate::questions::{self, question::Place};
use crate::reader::input::SeriesInput;
use crate::series::sum::Sum;
use crate::subject::{FamilyStudy, FractionStudy, Subject, SumStudy};
use std::rc::Rc;

const SLICE_MS: f64 = 8.0;
/// Work that no one waits for gives way sooner.
const IDLE_SLICE_MS: f64 = 2.0;
/// By then there are terms enough to fill the view, so the first slice of a long list ends there.
const FIRST_TERM_PAUSES: usize = 48;
/// A job tells its news after its first slice, and then at gaps that double between these. Each telling costs the
/// page a frame. A report, which is dear to draw, always has the longer gap.
const LEAST_GAP_MS: f64 = 60.0;
const MOST_GAP_MS: f64 = 240.0;

/// Foreseen work counts as having had this much time, which no job that it could delay has had.
const FORESEEN_MS: f64 = 1e9;
const FORESEEN_SERIES: usize = 3;

/// The id of work whose results no one has asked for.
pub const NOBODY: JobId = 0;

struct Running {
    id: JobId,
    job: Job,
    /// The time it has had, less its head start. The job with the least goes next.
    spent: f64,
    told_at: f64,
    gap_ms: f64,
    /// The pauses after which its next slice ends at the latest.
    most_pauses: usize,
}

impl Running {
    /// It tells nothing before its end.
    fn silent(id: JobId, job: Job, spent: f64) -> Self {
        Self { id, job, spent, told_at: f64::INFINITY, gap_ms: 0.0, most_pauses: usize::MAX }
    }
}

pub struct Scheduler<Clock> {
    abilities: &'static Abilities,
    /// Milliseconds.
    now: Clock,
    running: Vec<Running>,
    paused: Vec<Running>,
    /// The last series read, and the text that it was last read from.
    subject: Option<(SeriesInput, Rc<SumStudy>)>,
    /// Likewise.
    fraction: Option<(SeriesInput, Rc<FractionStudy>)>,
    /// The last series of which work was foreseen.
    foreseen: Vec<(SeriesInput, Rc<SumStudy>)>,
}

impl<Clock: Fn() -> f64> Scheduler<Clock> {
    pub fn new(abilities: &'static Abilities, now: Clock) -> Self {
        Self {
            abilities,
            now,
            fraction: None,
            running: Vec::new(),
            paused: Vec::new(),
            subject: None,
            foreseen: Vec::new(),
        }
    }

    pub fn is_idle(&self) -> bool {
        self.running.is_empty()
    }

    /// Only a ping is answered at once.
    pub fn receive(&mut self, request: Request) -> Option<Event> {
        match request {
            Request::Ping => return Some(Event::Pong),
            Request::Cancel { id } => {
                [&mut self.running, &mut self.paused].into_iter().for_each(|jobs| jobs.retain(|job| job.id != id))
            }
            Request::Pause { id } => self.paused.extend(self.running.extract_if(.., |job| job.id == id)),
            Request::Resume { id } => self.running.extend(self.paused.extract_if(.., |job| job.id == id)),
            Request::Foresee { id, series, task } => {
                let spent = FORESEEN_MS - head_start_ms(&task).min(FORESEEN_MS / 2.0);
                let job = (self.abilities.job)(Subject::Sum(self.foreseen_subject(series)?), task);
                self.running.push(Running::silent(id, job, spent));
            }
            Request::Start { id, series, task } => {
                let spent = -head_start_ms(&task);
                let most_pauses = if matches!(task, Task::Terms { .. }) { FIRST_TERM_PAUSES } else { usize::MAX };
                let x = if let Task::Read { x, .. } = &task { x.as_deref() } else { None };
                let subject = if series.fraction.is_some() { self.fraction(series) } else { self.sum(series, x) };
                let job = match subject {
                    Some(Ok(subject)) => (self.abilities.job)(subject, task),
                    Some(Err(refusal)) => Job::telling(Update::Refused(refusal)),
                    None => Job::telling(Update::Referred),
                };
                let gap_ms = if job.is_report { MOST_GAP_MS } else { 0.0 };
                self.running.push(Running { id, job, spent, told_at: (self.now)(), gap_ms, most_pauses });
            }
        }
        None
    }

    /// A browser compiles wasm well only once it has run for a while. This queues a moment's work on the sum of 1/f
    /// behind all other jobs, so that the first real job of the same kind starts at speed.
    pub fn warm_up(&mut self, f: &str, tasks: Vec<Task>) {
        let Some(Ok(series)) = (self.abilities.read_sum)(&SeriesInput::new(f, "1", "1"), None) else { return };
        let subject = Subject::from(SumStudy::new(series, limits::PAGE_MEGABYTES));
        for task in tasks {
            self.running.push(Running::silent(NOBODY, (self.abilities.job)(subject.clone(), task), f64::INFINITY));
        }
    }

    /// Runs one job for one slice.
    pub fn work(&mut self) -> Option<Event> {
        let index = (0..self.running.len()).min_by(|&a, &b| self.running[a].spent.total_cmp(&self.running[b].spent))?;
        let (running, start) = (&mut self.running[index], (self.now)());
        let slice = if running.spent < FORESEEN_MS / 2.0 { SLICE_MS } else { IDLE_SLICE_MS };
        let mut pauses = 1..std::mem::replace(&mut running.most_pauses, usize::MAX);
        if let Some(updates) = running.job.run(|| pauses.next().is_none() || (self.now)() - start >= slice) {
            return Some(Event::Job { id: self.running.remove(index).id, updates });
        }
        let end = (self.now)();
        running.spent += end - start;
        (end - running.told_at >= running.gap_ms).then(|| {
            let updates = running.job.news();
            (running.told_at, running.gap_ms) = ((self.now)(), (2.0 * running.gap_ms).clamp(LEAST_GAP_MS, MOST_GAP_MS));
            Event::Job { id: running.id, updates }
        })
    }

    fn foreseen_subject(&mut self, input: SeriesInput) -> Option<Rc<SumStudy>> {
        if let Some((_, subject)) = self.foreseen.iter().chain(&self.subject).find(|(read, _)| *read == input) {
            return Some(subject.clone());
        }
        let subject = Rc::new(SumStudy::new((self.abilities.read_sum)(&input, None)?.ok()?, limits::PAGE_MEGABYTES));
        self.foreseen.insert(0, (input, subject.clone()));
        self.foreseen.truncate(FORESEEN_SERIES);
        Some(subject)
    }

    fn fraction(&mut self, input: SeriesInput) -> Read<Subject> {
        let study = match &self.fraction {
            Some((last, study)) if *last == input => Ok(study.clone()),
            _ => (self.abilities.read_fraction)(&input)?.map(Rc::new),
        };
        Some(study.map(|study| Subject::Fraction(self.fraction.insert((input, study)).1.clone())))
    }

    fn sum(&mut self, input: SeriesInput, x: Option<&str>) -> Read<Subject> {
        self.subject = self.foreseen.extract_if(.., |(read, _)| *read == input).next().or(self.subject.take());
        let study = match &self.subject {
            Some((last, study)) if *last == input => Ok(study.clone()),
            _ => (self.abilities.read_sum)(&input, x)?.map(|sum| self.study_of(&input, sum)),
        };
        Some(study.map(|study| Subject::Sum(self.subject.insert((input, study)).1.clone())))
    }

    /// The same series keeps its lab, however it is spelt, and a family keeps its theorem.
    fn study_of(&self, input: &SeriesInput, sum: Sum) -> Rc<SumStudy> {
        let last = self.subject.as_ref().map(|(_, study)| study);
        let family = input.with_symbols(&sum.parameters).map(|input| {
            last.and_then(|last| last.family.clone())
                .filter(|last| last.input == input)
                .unwrap_or_else(|| FamilyStudy::new(input))
        });
        let same = last.filter(|last| last.sum == sum && family.is_none()).cloned();
        same.unwrap_or_else(|| Rc::new(SumStudy::new(sum, limits::PAGE_MEGABYTES).with_family(family)))
    }
}

/// What the eye waits for goes first: the reading, the fraction, the first points, then the value and the theorem.
fn head_start_ms(task: &Task) -> f64 {
    match task {
        Task::Read { .. } => f64::INFINITY,
        Task::Terms { .. } => 600.0,
        Task::Errors { .. } => 40.0,
        Task::Ask { question, .. } if matches!(questions::named(question).place, Place::Answer | Place::Theorem) => {
            30.0
        }
        Task::Deep { .. } | Task::EveryError { .. } => 20.0,
        _ => 0.0,
    }
}
