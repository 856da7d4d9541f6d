//! The choices of the Export dialog, the jobs that they call for, and the text that comes of them.

use super::outcome::{Outcome, Status};
use super::session::Session;
use super::settings::read_count;
use super::tabs::Row;
use crate::analysis::thinning::KEEP_ALL_TO;
use crate::export::cas::System;
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::fraction::Style;
use crate::export::latex::layout::Dialect;
use crate::export::results::{Curve, coverage, shortfall};
use crate::limits;
use crate::protocol::Task;
use crate::questions::QUESTIONS;
use crate::questions::question::{DEPTH, DIGITS, Question};
use crate::reader::counts;

/// By the value in the menu: the format, and the name of its file.
const FORMATS: [(&str, Format, &str); 15] = [
    ("latex", Format::Fraction(Dialect::Latex), "fraction.tex"),
    ("mathjax", Format::Fraction(Dialect::Web), "fraction.md"),
    ("table", Format::ErrorTable(Dialect::Latex), "errors.tex"),
    ("pgfplots", Format::Pgfplots, "plot.tex"),
    ("document", Format::Document, "tcf.tex"),
    ("bibtex", Format::Bibtex, "tcf.bib"),
    ("gp", Format::Code(System::Gp), "fraction.gp"),
    ("sympy", Format::Code(System::SymPy), "fraction.py"),
    ("sage", Format::Code(System::Sage), "fraction.sage"),
    ("mathematica", Format::Code(System::Mathematica), "fraction.wl"),
    ("maple", Format::Code(System::Maple), "fraction.mpl"),
    ("text", Format::TermsText, "terms.txt"),
    ("terms-csv", Format::TermsCsv, "terms.csv"),
    ("errors-text", Format::ErrorsText, "errors.txt"),
    ("errors-csv", Format::ErrorsCsv, "errors.csv"),
];

/// The dialog's controls, with their texts as they stand.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form {
    /// One of `FORMATS`, or the name of a question, a point, and a format of its report.
    pub format: String,
    pub style: String,
    pub integer: bool,
    pub with_series: bool,
    pub count: String,
    /// Of the error table. No columns stands for all.
    pub digits: String,
    pub columns: String,
}

/// A format in which the report of a question can be had.
pub struct Offer {
    pub question: &'static Question,
    format: &'static str,
    pub label: &'static str,
}

impl Offer {
    /// In the menu.
    pub fn value(&self) -> String {
        format!("{}.{}", self.question.name, self.format)
    }
}

/// Those of the reports on the open tabs.
pub fn report_formats(session: &Session) -> Vec<Offer> {
    let data = [["latex", "LaTeX", ""], ["json", "JSON", ""], ["csv", "CSV", ""]];
    let mut offers = Vec::new();
    for question in QUESTIONS.iter().filter(|question| session.settings.shows(question)) {
        let Some(report) = session.report(question).filter(|report| report.is_found()) else { continue };
        let formats =
            data.into_iter().chain(System::ALL.map(System::names)).filter(|[format, ..]| report.offers(format));
        offers.extend(formats.map(|[format, label, _]| Offer { question, format, label }));
    }
    offers
}

fn available(session: &Session) -> usize {
    session.fraction().map_or(0, |fraction| fraction.terms.len()).max(1)
}

impl Form {
    /// With all the terms that are there, and a format that suits the open tab of this row. The last one stays if it does.
    pub fn opened(self, row: Row, session: &Session) -> Self {
        let is_of_errors = !self.format().needs_terms();
        let format = match report_formats(session)
            .into_iter()
            .find(|offer| session.main_question(row).is_some_and(|main| main.name == offer.question.name))
        {
            Some(offer) => offer.value(),
            None if self.report().is_none() && is_of_errors == (row == Row::Panel) => self.format,
            None => ["latex", "pgfplots"][row as usize].to_owned(),
        };
        Self { count: available(session).to_string(), format, ..self }
    }

    /// The question and the format, if a report is chosen.
    pub fn report(&self) -> Option<(&'static Question, &str)> {
        let (name, format) = self.format.split_once('.')?;
        Some((QUESTIONS.iter().find(|question| question.name == name)?, format))
    }

    fn entry(&self) -> (&'static str, Format, &'static str) {
        FORMATS.into_iter().find(|(name, ..)| *name == self.format).unwrap_or(FORMATS[0])
    }

    pub fn format(&self) -> Format {
        self.entry().1
    }

    pub fn file_name(&self) -> &'static str {
        self.entry().2
    }

    fn style(&self) -> Style {
        match &self.style[..] {
            "nested" => Style::Nested,
            "gauss" => Style::Gauss,
            "bars" => Style::Bars,
            _ => Style::Plus,
        }
    }

    fn count(&self, session: &Session) -> Result<usize, String> {
        let available = available(session);
        let problem = || {
            format!("Choose from 1 to {available} terms. For more, close this and raise “exact terms” under “more”.")
        };
        counts::read_count(&self.count, 1..=available).ok_or_else(problem)
    }

    /// The k and the digits of the error table, if the format has one.
    fn table(&self, count: usize) -> Result<Option<(Vec<usize>, usize)>, String> {
        if !self.format().needs_table() {
            return Ok(None);
        }
        let ks = if self.columns.trim().is_empty() {
            Some((0..=count).collect())
        } else {
            counts::read_selection(&self.columns, count)
        };
        Ok(Some((
            ks.ok_or(format!("List values of k up to {count}, as in 1, 2, 4-6."))?,
            read_count(&DIGITS, &self.digits)?,
        )))
    }

    /// The number of terms, if all choices are in order.
    fn checked(&self, session: &Session) -> Result<usize, String> {
        let is_stale = match self.report() {
            Some((question, _)) => session.is_answer_stale(question),
            None => session.is_stale(self.format().needs_table() || self.format().needs_curves()),
        };
        if is_stale {
            return Err(
                "The input is refused, so there is nothing current to export. Close this, and mend it.".to_owned()
            );
        }
        self.count(session).and_then(|count| self.table(count).map(|_| count))
    }

    /// What the format needs beyond the terms.
    pub fn tasks(&self, session: &Session) -> Vec<Task> {
        let (Ok(count), None) = (self.checked(session), self.report()) else { return Vec::new() };
        let (format, xs) = (self.format(), session.xs().into_iter().cloned().collect());
        let integers = (self.integer && format.needs_terms()).then_some(Task::IntegerTerms { count });
        let table = self.table(count).ok().flatten().map(|(ks, digits)| Task::ErrorTable { xs, ks, digits });
        integers
            .into_iter()
            .chain(table)
            .chain(if format.needs_curves() { session.error_tasks() } else { Vec::new() })
            .chain(session.xs().into_iter().filter_map(|x| self.rows_task(session, x)))
            .collect()
    }

    /// A CSV has the k that the plot leaves out, as far as the limit, and no further than a curve that was stopped.
    fn rows_task(&self, session: &Session, x: &str) -> Option<Task> {
        let stopped = session.errors_at(x)[1].filter(|plotted| plotted.status == Status::Stopped);
        let reached = stopped.map(|plotted| plotted.points.last().map_or(0, |point| point.k));
        let depth = reached.unwrap_or(session.settings.count(&DEPTH)).min(limits::EVERY_ERROR);
        (self.format() == Format::ErrorsCsv && depth > KEEP_ALL_TO).then(|| Task::EveryError { x: x.to_owned(), depth })
    }

    fn curves(&self, session: &Session) -> Vec<Curve> {
        let mut curves = if self.format().needs_curves() { session.curves() } else { Vec::new() };
        for Curve { x, numerical, .. } in &mut curves {
            let rows = self.rows_task(session, x).and_then(|wanted| session.find(|task| *task == wanted));
            let rows = rows.map_or(&[][..], |rows| &rows.points);
            let replaced = numerical.partition_point(|point| rows.last().is_some_and(|last| point.k <= last.k));
            numerical.splice(..replaced, rows.iter().cloned());
        }
        curves
    }

    /// Why the text is missing or cut short, if it is.
    pub fn note(&self, session: &Session) -> Option<String> {
        let obstacle = session.extra_outcomes().find_map(Outcome::obstacle).map(ToString::to_string);
        let extent = || {
            let words =
                if matches!(self.format(), Format::ErrorsCsv | Format::ErrorsText) { coverage } else { shortfall };
            self.report().is_none().then(|| words(&self.curves(session)))?
        };
        let is_void = || self.report().is_none() && self.with_materials(session, |_, _, _| ()).is_none();
        is_waiting(session)
            .then(|| "Computing…".to_owned())
            .or(self.checked(session).err())
            .or(obstacle)
            .or_else(extent)
            .or_else(|| is_void().then(|| "There is nothing of this kind to export here.".to_owned()))
    }

    /// What `write` makes of the chosen results, once they are all there.
    pub fn with_materials<T>(
        &self,
        session: &Session,
        write: impl FnOnce(Format, &Materials, Options) -> T,
    ) -> Option<T> {
        let count = self.checked(session).ok().filter(|_| !is_waiting(session))?;
        let integer_terms =
            session.find(|task| matches!(task, Task::IntegerTerms { .. })).map(|outcome| &outcome.terms[..]);
        let table =
            session.find(|task| matches!(task, Task::ErrorTable { .. })).map_or(&[][..], |outcome| &outcome.table);
        let curves = self.curves(session);
        let fraction = session.fraction()?.truncated(integer_terms.map_or(count, <[_]>::len));
        let options = Options { style: self.style(), with_series: self.with_series, log_k: session.settings.log_k };
        let materials = Materials { fraction, integer_terms, table, curves: &curves };
        (!self.format().is_void(&materials)).then(|| write(self.format(), &materials, options))
    }
}

fn is_waiting(session: &Session) -> bool {
    session.extra_outcomes().any(|outcome| outcome.status == Status::Running)
}
