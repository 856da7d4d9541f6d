//! What is copied or downloaded. Nothing is, if it is of an earlier input.

use super::action::{Effect, Item};
use super::session::Session;
use super::state::State;
use super::tabs::Row;
use super::{query, saved, summary};
use crate::export::cas::System;
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::layout::Dialect;
use crate::export::results::shortfall;
use crate::questions::question::Question;

pub fn copy(state: &State, item: Item) -> Option<Effect> {
    let what = match item {
        Item::Link => return Some(Effect::CopyLink(query::write(state.settings()))),
        Item::Tab(_) | Item::Value => "LaTeX",
        _ => "Text",
    };
    Some(Effect::Copy { text: file(state, item)?.1, what })
}

pub fn download(state: &State, item: Item) -> Option<Effect> {
    if let (Item::Plot, false) = (item, state.session.is_stale(true)) {
        let chart = summary::chart(&state.session, &state.session.curves());
        return Some(Effect::DownloadPicture { name: "tcf-errors.png", chart });
    }
    let note = matches!(item, Item::Results).then(|| shortfall(&state.session.curves())).flatten();
    file(state, item).map(|(name, text)| Effect::Download { name, text, note })
}

/// Whether the open tab of this row has anything to copy.
pub fn has_latex(session: &Session, row: Row) -> bool {
    match session.main_question(row) {
        Some(question) => {
            !session.is_answer_stale(question) && session.report(question).is_some_and(|report| report.is_found())
        }
        None if row == Row::Panel => !session.is_stale(true) && session.fraction().is_some() && session.has_errors(),
        None => !session.is_stale(false) && session.fraction().is_some(),
    }
}

/// The name and the text of an item, once there is one.
pub fn file(state: &State, item: Item) -> Option<(String, String)> {
    let session = &state.session;
    match item {
        Item::Link | Item::Plot => None,
        Item::Tab(row) => match session.main_question(row) {
            Some(question) => of_report(session, question, "latex"),
            None => has_latex(session, row).then(|| of_first_tab(session, row))?,
        },
        Item::Results if session.is_stale(true) => None,
        Item::Results => {
            let text = saved::write(session.fraction()?, &session.curves(), &session.accepted_settings());
            Some(("tcf.json".to_owned(), text))
        }
        Item::Export => {
            let form = state.export.as_ref()?;
            match form.report() {
                Some((question, format)) => of_report(session, question, format),
                None => Some((form.file_name().to_owned(), form.with_materials(session, Format::render)?)),
            }
        }
        Item::Value => of_report(session, session.value(), "latex"),
    }
}

/// The terms, or the plot of the errors.
fn of_first_tab(session: &Session, row: Row) -> Option<(String, String)> {
    let (format, curves) = match row {
        Row::View => (Format::Fraction(Dialect::Latex), Vec::new()),
        Row::Panel => (Format::Pgfplots, session.curves()),
    };
    let materials = Materials { fraction: session.fraction()?, integer_terms: None, table: &[], curves: &curves };
    let options = Options { log_k: session.settings.log_k, ..Options::default() };
    Some((format!("tcf-{}.tex", row.first()), format.render(&materials, options)))
}

fn of_report(session: &Session, question: &Question, format: &str) -> Option<(String, String)> {
    let text = session.report(question).filter(|_| !session.is_answer_stale(question))?.written(format)?;
    let text = if format == "json" { saved::with_link(&text, &session.accepted_settings()) } else { text };
    let system = System::ALL.into_iter().map(System::names).find(|[name, ..]| *name == format);
    let extension = system.map_or(if format == "latex" { "tex" } else { format }, |[.., extension]| extension);
    Some((format!("tcf-{}.{extension}", question.name), text))
}
