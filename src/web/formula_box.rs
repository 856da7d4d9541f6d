//! The box for a pasted formula. It takes several lines, and otherwise acts as a field of one line does.

use super::dom::{self, by_id, input};
use crate::page::action::{Action, Dispatch};
use crate::page::pasting::replaces;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlTextAreaElement, KeyboardEvent};

const ID: &str = "sum-text";

pub fn listen(send: Dispatch) {
    dom::on(&by_id(ID), "keydown", move |event| {
        let key: &KeyboardEvent = event.unchecked_ref();
        if key.key() == "Enter" && !key.shift_key() && !key.is_composing() {
            event.prevent_default();
            send(Action::Commit);
        }
    });
    dom::on(&by_id(ID), "keyup", |event| {
        if event.unchecked_ref::<KeyboardEvent>().key() == "Tab" {
            input(ID).select();
        }
    });
    dom::on(&by_id(ID), "paste", |event| {
        let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
        let pasted = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        let area: HtmlTextAreaElement = by_id(ID).unchecked_into();
        let has_caret = area.selection_start().ok() == area.selection_end().ok();
        let is_sample = !by_id("paste").has_attribute("data-own");
        if has_caret && !by_id("paste").has_attribute("data-unread") && (is_sample || replaces(&pasted, &area.value()))
        {
            area.select();
        }
    });
}
