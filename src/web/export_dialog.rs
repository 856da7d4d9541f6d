//! The Export dialog: a format, its options, a preview, and the text ready for a click.

use super::actions::on_click;
use super::app::update;
use super::dom::{self, Build, Drawn, by_id, input};
use super::{errors_panel, transfer, typeset};
use crate::export::cas::System;
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::fraction::Style;
use crate::export::latex::layout::{Dialect, Part, aligned};
use crate::limits;
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
use crate::protocol::{JobId, Task};

const TABLE_DIGITS: usize = 3;
/// The text box and the preview show only the start of a long export.
const SHOWN_BYTES: usize = 20_000;
const PREVIEWED_LINES: usize = 24;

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

#[derive(Clone, PartialEq)]
struct Choice {
    /// An index into `FORMATS`.
    format: usize,
    style: Style,
    integer: bool,
    with_series: bool,
    count: Result<usize, String>,
}

impl Choice {
    fn read(available: usize) -> Self {
        let style = match &input("export-style").value()[..] {
            "nested" => Style::Nested,
            "gauss" => Style::Gauss,
            "bars" => Style::Bars,
            _ => Style::Plus,
        };
        let count = limits::read_count(&input("export-count").value(), 1..=available.max(1));
        let count = count.ok_or_else(|| {
            format!("Choose from 1 to {available} terms. For more, close this and raise “exact terms”.")
        });
        let format = FORMATS.iter().position(|(name, ..)| *name == input("export-format").value()).unwrap_or(0);
        Self {
            format,
            style,
            integer: input("export-integer").checked(),
            with_series: input("export-series").checked(),
            count,
        }
    }

    fn format(&self) -> Format {
        FORMATS[self.format].1
    }
}

#[derive(Default)]
pub struct ExportDialog {
    /// `Some` while the dialog is open.
    choice: Option<Choice>,
    drawn: Drawn<(Choice, Vec<(JobId, Status)>)>,
    text: String,
}

pub fn listen() {
    on_click("export", |app| {
        input("export-count").set_value(&app.session.fraction().map_or(1, |fraction| fraction.terms.len()).to_string());
        app.export.drawn.forget();
        let _ = dom::dialog("export-dialog").show_modal();
    });
    for event in ["input", "close"] {
        dom::on(&by_id("export-dialog"), event, |_| update(|_| ()));
    }
    // The text is brought up to date first, in case the click comes before the next frame.
    on_click("export-copy", |app| {
        app.export.with_text(&app.session, |text, _| transfer::copy(text.to_owned(), "Text"))
    });
    on_click("export-download", |app| app.export.with_text(&app.session, |text, name| transfer::download(name, text)));
    on_click("download-png", |app| {
        transfer::download_png("tcf-errors.png", errors_panel::chart(&app.session, &app.session.curves()))
    });
}

impl ExportDialog {
    /// Reads the form, and asks the session for what the chosen format needs.
    pub fn ask(&mut self, session: &mut Session) {
        let available = session.fraction().map_or(0, |fraction| fraction.terms.len());
        self.choice = dom::dialog("export-dialog").open().then(|| Choice::read(available));
        let mut tasks = Vec::new();
        if let Some(choice @ Choice { count: Ok(count), .. }) = &self.choice {
            let (format, count, xs) = (choice.format(), *count, session.xs().into_iter().cloned().collect());
            tasks.extend((choice.integer && format.needs_terms()).then_some(Task::IntegerTerms { count }));
            tasks.extend(format.needs_table().then_some(Task::ErrorTable { xs, count, digits: TABLE_DIGITS }));
            tasks.extend(if format.needs_curves() { session.error_tasks() } else { Vec::new() });
        }
        session.also_want(tasks);
    }

    fn with_text(&mut self, session: &Session, hand_over: impl FnOnce(&str, &str)) {
        self.draw(session);
        if let Some(choice) = self.choice.as_ref().filter(|_| !self.text.is_empty()) {
            hand_over(&self.text, FORMATS[choice.format].2);
        }
    }

    pub fn draw(&mut self, session: &Session) {
        let (Some(choice), Some(fraction)) = (&self.choice, session.fraction()) else { return };
        let needed: Vec<&Outcome> = session.extra_outcomes().collect();
        if !self
            .drawn
            .differs((choice.clone(), needed.iter().map(|outcome| (outcome.id, outcome.status.clone())).collect()))
        {
            return;
        }
        let format = choice.format();
        let is_typeset = matches!(format, Format::Fraction(_) | Format::Document);
        let enabled = [
            ("style", is_typeset),
            ("series", is_typeset),
            ("integer", format.needs_terms()),
            ("count", format.needs_terms() || format.needs_table()),
        ];
        for (option, applies) in enabled {
            by_id(&format!("export-{option}")).flag("disabled", !applies);
        }
        let is_waiting = needed.iter().any(|outcome| outcome.status == Status::Running);
        let obstacle = needed
            .iter()
            .find_map(|outcome| if let Status::Done(obstacle) = &outcome.status { obstacle.as_ref() } else { None });
        let mut note = choice.count.clone().err().or(obstacle.map(ToString::to_string)).unwrap_or_default();
        by_id("export-preview").clear();
        self.text.clear();

        if let (Ok(count), false) = (&choice.count, is_waiting) {
            let integers =
                session.find(|task| matches!(task, Task::IntegerTerms { .. })).map(|outcome| &outcome.terms[..]);
            let table =
                session.find(|task| matches!(task, Task::ErrorTable { .. })).map_or(&[][..], |outcome| &outcome.table);
            let curves = if format.needs_curves() { session.curves() } else { Vec::new() };
            let fraction = fraction.truncated(integers.map_or(*count, <[_]>::len));
            let materials = Materials { fraction, integer_terms: integers, table, curves: &curves };
            let options =
                Options { style: choice.style, with_series: choice.with_series, log_k: session.settings.log_k };
            self.text = format.render(&materials, options);
            preview(format, &materials, options);
        }
        if is_waiting {
            note = "Computing…".to_owned();
        } else if self.text.len() > SHOWN_BYTES {
            note += &format!(" The box shows the start; Copy and Download give all {} characters.", self.text.len());
        }
        by_id("export-note").set_text(&note);
        input("export-text").set_value(&self.text.chars().take(SHOWN_BYTES).collect::<String>());
        ["export-copy", "export-download"].into_iter().for_each(|id| by_id(id).flag("disabled", self.text.is_empty()));
    }
}

/// The same displays as KaTeX sets them, with the same breaks.
fn preview(format: Format, materials: &Materials, options: Options) {
    let format = match format {
        Format::Fraction(_) | Format::Document => Format::Fraction(Dialect::Web),
        other => other,
    };
    let (preview, mut room) = (by_id("export-preview"), PREVIEWED_LINES);
    for part in format.layout(materials, options).map(|layout| layout.parts()).unwrap_or_default() {
        match part {
            _ if room == 0 => break,
            Part::Prose(text) => typeset::prose(&preview.add("p", ""), &text),
            Part::Display(lines) => {
                typeset::display(&preview, aligned(&lines[..lines.len().min(room)]));
                room = room.saturating_sub(lines.len().max(4));
            }
        }
    }
    if room == 0 {
        preview.add_text("p", "note", "The preview shows only the first lines.");
    }
}
