//! The settings in the address bar, and the Back button.

use super::app::{App, update};
use super::dom;
use crate::page::query;
use std::cell::Cell;
use wasm_bindgen::JsValue;

/// A drag or a burst of typing makes one entry in the history.
const SETTLE_MS: i32 = 500;

thread_local! {
    static EDITS: Cell<u32> = const { Cell::new(0) };
}

pub fn listen() {
    dom::on(&dom::window(), "popstate", |_| update(load));
}

pub fn load(app: &mut App) {
    EDITS.set(EDITS.get() + 1);
    dom::input("examples").set_value("");
    app.open(query::read(&dom::window().location().search().unwrap_or_default()));
}

pub fn save_soon() {
    let edit = EDITS.get() + 1;
    EDITS.set(edit);
    dom::after(SETTLE_MS, move || {
        if EDITS.get() == edit {
            update(|app| save(app));
        }
    });
}

pub fn save(app: &App) {
    let (settings, search) = (&app.session.settings, dom::window().location().search().unwrap_or_default());
    let ((shown, problems), wanted) = (query::read(&search), query::write(settings));
    if query::write(&shown) != wanted || !problems.is_empty() {
        // A browser may refuse, for too many entries in a short time. The next change tries again.
        let _ = dom::window()
            .history()
            .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(&format!("?{wanted}"))));
    }
}

/// The page's address with these settings.
pub fn link(app: &App) -> String {
    let address = dom::window().location().href().unwrap_or_default();
    format!("{}?{}", address.split(['?', '#']).next().unwrap_or_default(), query::write(&app.session.settings))
}
