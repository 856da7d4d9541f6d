//! The two cards, each with its row of tabs: their buttons, and their height.

use super::dom::{self, Build, by_id, on_click};
use crate::page::action::{Action, Dispatch, Item};
use crate::page::session::Session;
use crate::page::tabs::Row;
use crate::page::transfer::has_latex;

/// The ids of the card, of its Copy LaTeX, and of its Export.
pub fn ids(row: Row) -> [&'static str; 3] {
    [["upper", "copy-latex", "export"], ["lower", "copy-panel", "export-panel"]][row as usize]
}

pub fn listen(send: Dispatch) {
    Row::ALL.into_iter().for_each(|row| on_click(ids(row)[1], move || send(Action::Copy(Item::Tab(row)))));
}

pub fn draw(session: &Session) {
    for row in Row::ALL {
        let [card, copy, export] = ids(row).map(by_id);
        card.flag("data-stale", session.is_stale(row == Row::Panel));
        copy.flag("disabled", !has_latex(session, row));
        export.flag("disabled", session.fraction().is_none());
    }
    by_id("download-json").flag("disabled", session.is_stale(true) || session.fraction().is_none());
}

/// Keeps each card from shrinking while its content is replaced. It reads the layout, so it comes before any drawing.
pub fn hold_heights() {
    let cards = Row::ALL.map(|row| by_id(ids(row)[0]));
    if !cards[0].has_attribute("style") {
        let heights = cards.each_ref().map(|card| card.get_bounding_client_rect().height());
        cards.iter().zip(heights).for_each(|(card, height)| card.set("style", &format!("min-height:{height}px")));
    }
}

/// Not during a drag: a page that got shorter would scroll, and take the slider with it.
pub fn release_heights() {
    if dom::document().query_selector("[type=range]:active").is_ok_and(|dragged| dragged.is_none()) {
        Row::ALL.into_iter().for_each(|row| _ = by_id(ids(row)[0]).remove_attribute("style"));
    }
}
