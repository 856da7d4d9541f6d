//! The Export dialog: a format, its options, a preview, and the text ready for a click.

use super::dom::{self, Build, Drawn, by_id, input};
use super::typeset;
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::layout::{Dialect, Part, aligned};
use crate::page::action::{Action, Dispatch, Item};
use crate::page::export::Form;
use crate::page::outcome::Status;
use crate::page::session::Session;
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
        dom::on_click("export", move || send(Action::OpenExport(read_form())));
        dom::on(&by_id("export-dialog"), "input", move |_| send(Action::ChangeExport(read_form())));
        dom::on(&by_id("export-dialog"), "close", move |_| send(Action::CloseExport));
        dom::on_click("export-copy", move || send(Action::Copy(Item::Export)));
        dom::on_click("export-download", move || send(Action::Download(Item::Export)));
        Self { is_open: false, drawn: Drawn::default() }
    }

    /// Opens the dialog as soon as there is a form. The user closes it.
    pub fn show(&mut self, form: Option<&Form>) {
        if let Some(form) = form.filter(|_| !self.is_open) {
            input("export-count").set_value(&form.count);
            self.drawn.forget();
            let _ = dom::dialog("export-dialog").show_modal();
        }
        self.is_open = form.is_some();
    }

    pub fn draw(&mut self, form: Option<&Form>, session: &Session) {
        let needed = || session.extra_outcomes().map(|outcome| (outcome.id, outcome.status.clone())).collect();
        let Some(form) = form.filter(|form| self.drawn.differs(((*form).clone(), needed()))) else { return };
        let format = form.format();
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
        ["export-digits", "export-columns"]
            .into_iter()
            .flat_map(|id| by_id(id).parent_element())
            .for_each(|label| label.show(format.needs_table()));
        by_id("export-preview").clear();
        form.with_materials(session, preview);
        let (text, mut note) =
            (form.with_materials(session, Format::render).unwrap_or_default(), form.note(session).unwrap_or_default());
        if text.len() > SHOWN_BYTES {
            note += &format!(" The box shows the start; Copy and Download give all {} characters.", text.len());
        }
        by_id("export-note").set_text(&note);
        input("export-text").set_value(&text.chars().take(SHOWN_BYTES).collect::<String>());
        ["export-copy", "export-download"].into_iter().for_each(|id| by_id(id).flag("disabled", text.is_empty()));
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
