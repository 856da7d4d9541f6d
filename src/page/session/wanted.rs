//! The tasks that the accepted input and the settings call for.

use super::Session;
use crate::page::outcome::Status;
use crate::page::settings::Power;
use crate::page::tabs::placed;
use crate::protocol::Task;
use crate::questions::QUESTIONS;
use crate::questions::question::{DEPTH, DIGITS, Input, Need, Place, Question, TERMS};
use crate::series::sum::Role;

impl Session {
    pub(super) fn wanted(&self) -> Vec<Task> {
        let terms = Task::Terms { count: self.settings.count(&TERMS) };
        let errors = if self.settings.shows_errors() { self.error_tasks() } else { Vec::new() };
        let is_asked = |question: &&Question| match question.place {
            _ if self.is_of_fraction() && question.of_fraction.is_none() => false,
            _ if question.of_sum.is_none() && !self.has_symbols() => false,
            Place::Theorem | Place::Answer => true,
            // It is derived from the series, which the theorem seeks.
            Place::Name if self.is_of_fraction() => self.follows_theorem(question, true),
            Place::Name => !self.is_of_paper(),
            Place::AfterTheorem => self.follows_theorem(question, true),
            Place::ForWantOfTheorem => {
                (self.is_pasted() || self.settings.shows(question)) && self.follows_theorem(question, false)
            }
            _ => self.settings.shows(question),
        };
        let questions = QUESTIONS.iter().filter(is_asked).filter_map(|question| self.task(question));
        [terms].into_iter().chain(errors).chain(questions).collect()
    }

    /// Whether it is the paper's series as the sliders give it, which the front worker names.
    fn is_of_paper(&self) -> bool {
        let input = self.accepted.as_ref().map(|accepted| &accepted.input);
        input.is_some_and(|input| Power::of(input).is_some() && matches!(&input.eps[..], "1" | "-1"))
    }

    /// Whether the search for a theorem has ended in this way. While it runs again for another x, the question stays as it is.
    fn follows_theorem(&self, question: &Question, is_found: bool) -> bool {
        match self.answer(placed(Place::Theorem).name).filter(|search| matches!(search.status, Status::Done(_))) {
            Some(search) => search.report.as_ref().is_some_and(|report| report.summary.is_some()) == is_found,
            None => self.answer(question.name).is_some(),
        }
    }

    /// The number of terms asked for; but terms that were stopped are not taken up again unasked.
    fn term_count(&self) -> usize {
        let count = self.settings.count(&TERMS);
        let stopped =
            self.find(|task| *task == Task::Terms { count }).filter(|outcome| outcome.status == Status::Stopped);
        stopped.map_or(count, |outcome| outcome.terms.len())
    }

    /// The jobs behind the plot of the errors.
    pub fn error_tasks(&self) -> Vec<Task> {
        let (count, digits, depth) = (self.term_count(), self.settings.count(&DIGITS), self.settings.count(&DEPTH));
        // Errors that were stopped with the terms stay as they are.
        let asked = |x: &String, count: usize| Task::Errors { x: x.clone(), count, digits };
        let certified = |x: &String| {
            Some(asked(x, self.settings.count(&TERMS)))
                .filter(|task| self.find(|job| job == task).is_some())
                .unwrap_or(asked(x, count))
        };
        self.xs()
            .into_iter()
            .map(certified)
            .chain(self.xs().into_iter().map(|x| Task::Deep { x: x.clone(), depth }))
            .collect()
    }

    /// Whether the series has a parameter that can be a symbol.
    fn has_symbols(&self) -> bool {
        self.accepted
            .iter()
            .flat_map(|accepted| accepted.subject.parameters())
            .any(|parameter| parameter.role != Role::Integer)
    }

    pub(super) fn needs_x(&self, question: &Question) -> bool {
        !self.is_of_fraction() && question.needs_x.holds(self.series().is_some_and(|series| series.number.is_some()))
    }

    /// `None` while it needs an x and there is none.
    fn task(&self, question: &Question) -> Option<Task> {
        let count = |input: &Input| match input.count {
            count if *count == TERMS => self.term_count(),
            count => self.settings.count(count).clamp(*input.on_page.start(), *input.on_page.end()),
        };
        let x = match question.needs_x {
            Need::Start => self.accepted.as_ref()?.from.clone(),
            _ if self.needs_x(question) => Some(self.xs().first()?.to_string()),
            _ => None,
        };
        Some(Task::Ask { question: question.name.to_owned(), counts: question.inputs.iter().map(count).collect(), x })
    }
}
