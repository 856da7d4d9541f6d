//! The input that is typed, and the last one that was accepted.

mod found;
mod wanted;

use super::jobs::Jobs;
use super::outcome::{Desk, Outcome, Status};
use super::settings::Settings;
use super::stops::short_decimal;
use crate::export::subject::SubjectText;
use crate::protocol::{JobId, Reading, Task, Update};
use crate::questions::question::{DEPTH, Need, Question};
use crate::reader::input::SeriesInput;
use crate::reader::refusal::{Refusal, Slot};

/// The last input that was read without a refusal.
#[derive(Clone)]
pub struct Accepted {
    pub input: SeriesInput,
    pub subject: SubjectText,
    /// In lowest terms. `x` is `None` until one has been read, and `NO_POINT` for a fraction.
    pub x: Option<String>,
    pub pins: Vec<String>,
    pub from: Option<String>,
    /// Whether the user stopped at it, and did not only pass through it while typing.
    is_chosen: bool,
}

impl Accepted {
    /// Its x, unless it is a fraction, which has none.
    pub fn point(&self) -> Option<&String> {
        self.x.as_ref().filter(|_| !self.subject.is_fraction())
    }
}

#[derive(Default)]
pub struct Session {
    pub settings: Settings,
    pub accepted: Option<Accepted>,
    /// Each with the text that it is about.
    pub refusals: Vec<(Refusal, String)>,
    pub jobs: Jobs,
    /// What the export dialog needs.
    extra: Vec<Task>,
    /// The reading under way. Until it is back, other updates may be stale, and are held.
    reading: Option<JobId>,
    held: Vec<(JobId, Vec<Update>)>,
    /// Whether Stop came before the typed input was read, so that the results are of an earlier one.
    pub is_unread: bool,
    /// Whether the series was changed by itself, so that x and the pins were meant for an earlier one.
    inherits_x: bool,
    /// Whether the last reading left the series as it was.
    is_series_kept: bool,
    /// Whether the typed input may be on the way to another.
    is_passing: bool,
    /// The last chosen input, to which the results go back when one on the way is refused.
    chosen: Option<Accepted>,
}

impl Session {
    /// Takes settings that belong together, as those of a link do.
    pub fn open(&mut self, settings: Settings) {
        (self.inherits_x, self.is_passing) = (false, false);
        self.change(settings);
    }

    /// Takes settings of which the user has changed a part.
    pub fn edit(&mut self, settings: Settings, is_passing: bool) {
        self.is_passing = is_passing;
        self.inherits_x = settings.x == self.settings.x && (self.inherits_x || settings.series != self.settings.series);
        if let Some(reading) = self.reading_at_hand(&settings) {
            self.settings = settings;
            self.accept(reading);
            self.reconcile();
        } else {
            self.change(settings);
        }
    }

    /// What the worker would read, if all that is new is an x like those of the slider, and the sum takes any x.
    fn reading_at_hand(&self, settings: &Settings) -> Option<Reading> {
        let is_settled = self.is_same_series() && self.refusals.is_empty() && !self.is_reading() && !self.is_unread;
        let accepted = self
            .accepted
            .as_ref()
            .filter(|accepted| is_settled && accepted.subject.series().is_some_and(|series| series.number.is_none()))?;
        let rest = |typed: &Settings| (typed.series.clone(), typed.pins.clone(), typed.from.clone());
        let is_moved = settings.x != self.settings.x && rest(settings) == rest(&self.settings);
        let x = short_decimal(settings.x.as_deref().filter(|_| is_moved)?)?;
        let xs = [x].into_iter().chain(accepted.pins.clone()).map(Ok).collect();
        Some(Reading { subject: accepted.subject.clone(), xs, from: accepted.from.clone().map(Ok) })
    }

    /// The user has stopped at what is typed. If that is refused, it is read again, now in earnest.
    pub fn choose(&mut self) {
        let was_passing = std::mem::take(&mut self.is_passing);
        if was_passing && !self.refusals.is_empty() {
            self.read();
        } else if let Some(accepted) =
            self.accepted.as_mut().filter(|_| self.refusals.is_empty() && self.reading.is_none())
        {
            accepted.is_chosen = true;
        }
    }

    /// Half of a formula is no fault, so none is shown while the user types.
    pub fn shown_refusals(&self) -> &[(Refusal, String)] {
        if self.is_passing { &[] } else { &self.refusals }
    }

    /// Whether the results are not those of the typed input, since that is refused. Those of the fraction
    /// alone do not depend on x.
    pub fn is_stale(&self, with_x: bool) -> bool {
        self.shown_refusals().iter().any(|(refusal, typed)| match refusal.slot {
            Slot::X => with_x && typed == self.settings.text(Slot::X),
            slot => slot != Slot::From,
        })
    }

    /// The same for the answer to a question.
    pub fn is_answer_stale(&self, question: &Question) -> bool {
        let has_bad_start = self.shown_refusals().iter().any(|(refusal, _)| refusal.slot == Slot::From);
        self.is_stale(self.needs_x(question)) || (has_bad_start && question.needs_x == Need::Start)
    }

    fn change(&mut self, settings: Settings) {
        let typed = |s: &Settings| (s.series.clone(), s.x.clone(), s.pins.clone(), s.from.clone());
        let is_retyped = self.jobs.is_new() || typed(&settings) != typed(&self.settings);
        self.settings = settings;
        if is_retyped { self.read() } else { self.reconcile() }
    }

    /// These tasks replace those of the last call.
    pub fn also_want(&mut self, tasks: Vec<Task>) {
        if self.extra != tasks {
            self.extra = tasks;
            self.reconcile();
        }
    }

    /// Updates that come during a reading are held until it is back, since they may be of the input before.
    pub fn receive(&mut self, id: JobId, updates: Vec<Update>) {
        if self.reading == Some(id) {
            let Some(answer) = updates.into_iter().next() else { return };
            self.reading = None;
            match answer {
                Update::Read(reading) if self.needs_own_x(&reading.subject) => {
                    (self.settings.x, self.settings.pins, self.settings.from) = (None, Vec::new(), None);
                    return self.read();
                }
                Update::Read(reading) => self.accept(reading),
                Update::Refused(refusal) => self.refuse(refusal),
                Update::Referred => {
                    self.jobs.needs_full_front = true;
                    return self.read();
                }
                _ => (),
            }
            self.reconcile();
            self.release();
        } else if self.reading.is_some() {
            self.held.push((id, updates));
        } else {
            let is_over = matches!(updates.last(), Some(Update::Done(_)));
            self.jobs.receive(id, updates);
            // Some questions are asked only once another is answered.
            if is_over && self.jobs.with_status(&Status::Stopped).is_none() {
                self.reconcile();
            }
        }
    }

    /// Halts all work, and keeps what it has found.
    pub fn stop(&mut self) {
        self.is_unread |= self.reading.is_some();
        self.jobs.cancel(self.reading.take());
        self.release();
        self.jobs.stop(Desk::Front);
        self.jobs.stop(Desk::Workbench);
    }

    /// Goes on from where Stop left off; from the start for a job whose worker is gone.
    pub fn resume(&mut self) {
        self.jobs.resume();
        self.read();
    }

    /// Forgets what a lost worker held, and starts again what it was running.
    pub fn lose_worker(&mut self, desk: Desk) {
        let was_running = self.is_running_at(desk);
        self.jobs.lose_worker(desk);
        if desk == Desk::Front {
            self.reading = None;
            self.release();
        }
        if was_running {
            self.read();
        }
    }

    pub fn is_running_at(&self, desk: Desk) -> bool {
        self.jobs.is_running_at(desk) || (desk == Desk::Front && self.is_reading())
    }

    pub fn is_running(&self) -> bool {
        self.reading.is_some() || self.jobs.with_status(&Status::Running).is_some()
    }

    /// Whether the first terms or the first points are asked for, and not yet back. For another x of the same series
    /// the whole curve counts, which is soon there.
    pub fn awaits_first_results(&self) -> bool {
        let is_silent = |(task, outcome): &(Task, Outcome)| match task {
            Task::Terms { .. } => outcome.revision == 0,
            // The errors come after the terms, so they are not waited for behind a long run.
            Task::Errors { .. } => outcome.revision == 0 && !self.needs_running_terms(),
            Task::Deep { depth, .. } => {
                self.is_series_kept && *depth <= DEPTH.default && outcome.status == Status::Running
            }
            _ => false,
        };
        self.is_reading() || self.jobs.filed.iter().any(is_silent)
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    /// Whether the series that is typed is the one whose results are shown.
    pub fn is_same_series(&self) -> bool {
        self.accepted.as_ref().is_some_and(|accepted| accepted.input == self.settings.series)
    }

    /// Whether the worker holds exact terms in the making that are still wanted.
    pub fn needs_running_terms(&self) -> bool {
        self.is_same_series() && self.terms().is_some_and(|outcome| outcome.status == Status::Running)
    }

    /// The settings with the accepted input in place of any that is refused.
    pub fn accepted_settings(&self) -> Settings {
        let mut settings = self.settings.clone();
        if let Some(accepted) =
            self.accepted.as_ref().filter(|_| !self.refusals.is_empty() || self.is_unread || self.is_reading())
        {
            (settings.series, settings.pins) = (accepted.input.clone(), accepted.pins.clone());
            (settings.x, settings.from) = (accepted.point().cloned(), accepted.from.clone());
        }
        settings
    }

    fn read(&mut self) {
        self.is_unread = false;
        self.jobs.cancel(self.reading);
        self.reading = Some(self.jobs.start(self.settings.series.clone(), self.reading_task()));
    }

    pub fn reading_task(&self) -> Task {
        Task::Read { x: self.settings.x.clone(), pins: self.settings.pins.clone(), from: self.settings.from.clone() }
    }

    fn release(&mut self) {
        for (id, updates) in std::mem::take(&mut self.held) {
            self.receive(id, updates);
        }
    }

    /// An x that counts terms is where a tail starts, so it means nothing to another sum, nor another's x to it. A fraction has none.
    fn needs_own_x(&self, subject: &SubjectText) -> bool {
        let is_other = |before: &Accepted| {
            before.subject != *subject
                && !self.is_of_family(before)
                && (before.subject.has_whole_x() || subject.has_whole_x())
        };
        let has_points = self.settings.x.is_some() || !self.settings.pins.is_empty() || self.settings.from.is_some();
        let is_inherited = self.inherits_x && self.accepted.as_ref().map_or(subject.has_whole_x(), is_other);
        has_points && (is_inherited || subject.is_fraction())
    }

    /// Whether the typed series differs from it only in the values of parameters.
    pub fn is_of_family(&self, other: &Accepted) -> bool {
        SeriesInput { set: other.input.set.clone(), ..self.settings.series.clone() } == other.input
    }

    fn refuse(&mut self, refusal: Refusal) {
        self.refusals = vec![(refusal.clone(), self.settings.text(refusal.slot).to_owned())];
        if let Some(chosen) = self.last_chosen().filter(|_| !self.is_passing) {
            self.show(chosen);
        }
    }

    fn last_chosen(&self) -> Option<Accepted> {
        self.accepted.clone().filter(|accepted| accepted.is_chosen).or(self.chosen.clone())
    }

    /// The results of another series are dropped.
    fn show(&mut self, accepted: Accepted) {
        // The other side of an equation is in the text alone.
        let is_same =
            |before: &Accepted| before.subject == accepted.subject && before.input.pasted() == accepted.input.pasted();
        self.is_series_kept = self.accepted.as_ref().is_some_and(is_same);
        if !self.is_series_kept {
            self.jobs.keep_to(&accepted.input, Vec::new());
        }
        self.accepted = Some(accepted);
    }

    fn accept(&mut self, reading: Reading) {
        (self.inherits_x, self.chosen) = (false, self.last_chosen());
        let typed = [self.settings.text(Slot::X)].into_iter().chain(self.settings.pins.iter().map(String::as_str));
        self.refusals =
            reading.xs.iter().zip(typed).filter_map(|(x, typed)| Some((x.clone().err()?, typed.to_owned()))).collect();
        let mut xs = reading.xs.into_iter().map(Result::ok);
        let before = self
            .chosen
            .as_ref()
            .filter(|_| !self.is_passing)
            .or(self.accepted.as_ref())
            .filter(|before| before.subject.start() == reading.subject.start() && !before.subject.is_fraction());
        let x = xs.next().flatten().or(before.and_then(|before| before.x.clone()));
        let from = reading.from.and_then(|from| {
            self.refusals
                .extend(from.clone().err().map(|refusal| (refusal, self.settings.text(Slot::From).to_owned())));
            from.ok().or(before.and_then(|before| before.from.clone()))
        });
        if !self.is_passing {
            self.settings
                .series
                .set
                .retain(|(letter, _)| reading.subject.parameters().iter().any(|parameter| parameter.letter == *letter));
        }
        if reading.subject.is_fraction() {
            self.settings.leave_tabs_of_sums();
        }
        let (input, pins, is_chosen) = (self.settings.series.clone(), xs.flatten().collect(), !self.is_passing);
        self.show(Accepted { input, subject: reading.subject, x, pins, from, is_chosen });
    }

    fn reconcile(&mut self) {
        if let Some(accepted) = self.accepted.as_ref().filter(|_| self.reading.is_none()) {
            let wanted = [self.wanted(), self.extra.clone()].concat();
            self.jobs.keep_to(&accepted.input, wanted);
        }
    }

    /// Those of the tasks given to `also_want`.
    pub fn extra_outcomes(&self) -> impl Iterator<Item = &Outcome> {
        self.extra.iter().filter_map(|wanted| self.find(|task| task == wanted))
    }
}
