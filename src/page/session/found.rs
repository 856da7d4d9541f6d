//! What the jobs have found for the accepted input, as the panels ask for it.

use super::Session;
use crate::export::report::Report;
use crate::export::results::{Curve, Fraction, Measure};
use crate::export::series::SeriesText;
use crate::page::outcome::{Outcome, Status};
use crate::page::tabs::{Row, placed};
use crate::protocol::Task;
use crate::questions::question::{DEPTH, Place, Question, TERMS};

impl Session {
    pub fn find(&self, is_it: impl Fn(&Task) -> bool) -> Option<&Outcome> {
        self.jobs.filed.iter().find(|(task, _)| is_it(task)).map(|(_, outcome)| outcome)
    }

    pub fn terms(&self) -> Option<&Outcome> {
        self.find(|task| matches!(task, Task::Terms { .. }))
    }

    /// What the question of this name has found, while it is asked.
    pub fn answer(&self, name: &str) -> Option<&Outcome> {
        self.find(|task| matches!(task, Task::Ask { question, .. } if question == name))
    }

    /// Its report, once it has one.
    pub fn report(&self, question: &Question) -> Option<&Report> {
        self.answer(question.name)?.report.as_ref()
    }

    /// The question whose theorem is shown: that of the fraction, or for want of one that of a faster series.
    pub fn theorem(&self) -> &'static Question {
        let other = placed(Place::ForWantOfTheorem);
        if self.answer(other.name).is_some() { other } else { placed(Place::Theorem) }
    }

    /// The question that has most to say of the value so far.
    pub fn value(&self) -> &'static Question {
        let name = placed(Place::Name);
        if self.report(name).is_some_and(Report::is_found) { name } else { placed(Place::Answer) }
    }

    /// The one that the open tab of this row is about; `None` for the tab that is built in.
    pub fn main_question(&self, row: Row) -> Option<&'static Question> {
        let question = row.questions().find(|question| self.settings.is_open(question.name))?;
        Some(if question.place == Place::Theorem { self.theorem() } else { question })
    }

    /// Whether the results are those of a whole sum or a fraction from the box.
    pub fn is_pasted(&self) -> bool {
        self.accepted.as_ref().map_or(&self.settings.series, |accepted| &accepted.input).pasted().is_some()
    }

    /// Whether they are those of a pasted fraction.
    pub fn is_of_fraction(&self) -> bool {
        self.accepted.as_ref().map_or(&self.settings.series, |accepted| &accepted.input).fraction.is_some()
    }

    /// The sum that they are about.
    pub fn series(&self) -> Option<&SeriesText> {
        self.accepted.as_ref()?.subject.series()
    }

    /// `None` until a term has come, or the fraction is known to have none.
    pub fn fraction(&self) -> Option<Fraction<'_>> {
        let (subject, outcome) = (&self.accepted.as_ref()?.subject, self.terms()?);
        let range = self.report(placed(Place::Theorem)).and_then(|report| report.range_of_terms.as_ref());
        (!outcome.terms.is_empty() || outcome.ending.is_some()).then_some(Fraction {
            subject,
            terms: &outcome.terms,
            terminated: outcome.ending.is_some(),
            range: range.filter(|_| outcome.ending.is_none()),
        })
    }

    /// The current x, then the pinned ones that differ from it.
    pub fn xs(&self) -> Vec<&String> {
        let mut xs = Vec::new();
        for x in self.accepted.iter().flat_map(|accepted| accepted.x.iter().chain(&accepted.pins)) {
            xs.extend((!xs.contains(&x)).then_some(x));
        }
        xs
    }

    /// The certified job at x, and the deep one.
    pub fn errors_at(&self, at: &str) -> [Option<&Outcome>; 2] {
        [
            self.find(|task| matches!(task, Task::Errors { x, .. } if x == at)),
            self.find(|task| matches!(task, Task::Deep { x, .. } if x == at)),
        ]
    }

    pub fn has_errors(&self) -> bool {
        self.xs().into_iter().flat_map(|x| self.errors_at(x)).flatten().any(|outcome| !outcome.points.is_empty())
    }

    /// One for each of `xs`.
    pub fn curves(&self) -> Vec<Curve> {
        let curve = |x: &String| {
            let [certified, numerical] =
                self.errors_at(x).map(|outcome| outcome.map_or(Vec::new(), |outcome| outcome.points.clone()));
            let scale = self.errors_at(x)[0].and_then(|outcome| outcome.scale.clone());
            let is_unfinished = |outcome: &&Outcome| !matches!(outcome.status, Status::Done(_));
            let depth = self.settings.count(&DEPTH).max(self.settings.count(&TERMS));
            let short_of = self.errors_at(x).into_iter().flatten().find(is_unfinished).map(|_| depth);
            Curve { x: x.clone(), scale, certified, numerical, short_of }
        };
        self.xs().into_iter().map(curve).collect()
    }

    /// Which error of these curves is shown.
    pub fn measure(&self, curves: &[Curve]) -> Measure {
        self.accepted.as_ref().map_or(Measure::Tail, |accepted| Measure::of(&accepted.subject, curves))
    }
}
