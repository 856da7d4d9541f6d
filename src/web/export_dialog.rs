//! The Export dialog: a format, its options, a preview, and the text ready for a click.

use super::cards;
use super::dom::{self, Build, Drawn, by_id, input};
use super::typeset;
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::layout::{Dialect, Part, aligned};
use crate::page::action::{Action, Dispatch, Item};
use crate::page::export::{Form, report_formats};
use crate::page::outcome::Status;
use crate::page::session::Session;
use crate::page::state::State;
use crate::page::tabs::Row;
use crate::page::transfer::file;
use crate::protocol::JobId;

/// The text box and the preview show only the start of a long export.
const SHOWN_BYTES: usize = 20_000;
const PREVIEWED_LINES: usize = 24;

pub struct ExportDialog {
    is_open: bool,
    drawn: Drawn<(Form, Vec<(JobId, Status)>)>,
}

fn read_form() -> Form {
    let [format, style, count, digits, columns] =
        ["format", "style", "count", "digits", "columns"].map(|name| input(&format!("export-{name}")).value());
    Form {
        format,
        style,
        count,
        digits,
        columns,
        integer: input("export-integer").checked(),
        with_series: input("export-series").checked(),
    }
}

impl ExportDialog {
    pub fn new(send: Dispatch) -> Self {
        for row in Row::ALL {
            dom::on_click(cards::ids(row)[2], move || send(Action::OpenExport(row, read_form())));
        }
        dom::on(&by_id("export-dialog"), "input", move |_| send(Action::ChangeExport(read_form())));
        dom::on(&by_id("export-dialog"), "close", move |_| send(Action::CloseExport));
        dom::on_click("export-copy", move || send(Action::Copy(Item::Export)));
        dom::on_click("export-download", move || send(Action::Download(Item::Export)));
        Self { is_open: false, drawn: Drawn::default() }
    }

    /// Opens the dialog as soon as there is a form. The user closes it.
    pub fn show(&mut self, state: &State) {
        let form = state.export.as_ref();
        if let Some(form) = form.filter(|_| !self.is_open) {
            list_reports(&state.session);
            input("export-format").set_value(&form.format);
            input("export-count").set_value(&form.count);
            self.drawn.forget();
            let _ = dom::dialog("export-dialog").show_modal();
        }
        self.is_open = form.is_some();
    }

    pub fn draw(&mut self, state: &State) {
        let (session, Some(form)) = (&state.session, &state.export) else { return };
        let report = form.report().map(|(question, _)| session.answer(question.name));
        let needed =
            session.extra_outcomes().chain(report.flatten()).map(|outcome| (outcome.id, outcome.status.clone()));
        if !self.drawn.differs((form.clone(), needed.collect())) {
            return;
        }
        let format = report.is_none().then(|| form.format());
        let is_typeset = matches!(format, Some(Format::Fraction(_) | Format::Document));
        let (has_terms, has_table) = (format.is_some_and(Format::needs_terms), format.is_some_and(Format::needs_table));
        let options = [
            ("style", is_typeset),
            ("series", is_typeset),
            ("integer", has_terms),
            ("count", has_terms || has_table),
            ("digits", has_table),
            ("columns", has_table),
        ];
        for (option, applies) in options {
            by_id(&format!("export-{option}")).parent_element().inspect(|label| label.show(applies));
        }
        by_id("download-png").show(format == Some(Format::Pgfplots) && !session.is_stale(true) && session.has_errors());
        by_id("export-preview").clear();
        format.and_then(|_| form.with_materials(session, preview));
        let text = file(state, Item::Export).map_or(String::new(), |(_, text)| text);
        let mut note = form.note(session).unwrap_or_default();
        if text.len() > SHOWN_BYTES {
            note += &format!(" The box shows the start; Copy and Download give all {} characters.", text.len());
        }
        by_id("export-note").set_text(&note);
        input("export-text").set_value(&text.chars().take(SHOWN_BYTES).collect::<String>());
        ["export-copy", "export-download"].into_iter().for_each(|id| by_id(id).flag("disabled", text.is_empty()));
    }
}

/// Puts the formats of the open tabs at the top of the menu, in place of those of the last time.
fn list_reports(session: &Session) {
    let menu = by_id("export-format");
    while let Ok(Some(group)) = menu.query_selector(".of-report") {
        group.remove();
    }
    for offers in report_formats(session).chunk_by(|one, next| one.question.name == next.question.name).rev() {
        let (group, title) = (menu.add("optgroup", "of-report"), offers[0].question.title);
        group.set("label", title);
        for offer in offers {
            group.add_text("option", "", &format!("{title}: {}", offer.label)).set("value", &offer.value());
        }
        _ = menu.prepend_with_node_1(&group);
    }
}

/// The same displays as KaTeX sets them, with the same breaks.
fn preview(format: Format, materials: &Materials, options: Options) {
    let format = match format {
        Format::Fraction(_) | Format::Document => Format::Fraction(Dialect::Web),
        Format::ErrorTable(_) => Format::ErrorTable(Dialect::Web),
        other => other,
    };
    let (preview, mut room) = (by_id("export-preview"), PREVIEWED_LINES);
    for part in format.layout(materials, options).map(|layout| layout.parts()).unwrap_or_default() {
        match part {
            _ if room == 0 => break,
            Part::Source(_) => (),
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
