//! The gallery of examples. Its entries are links in `static/gallery.html`.

use super::dom::{self, Build, by_id, on_click};
use super::typeset;
use crate::page::action::{Action, Dispatch};
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent};

pub fn listen(send: Dispatch) {
    on_click("examples", move || {
        while let Ok(Some(formula)) = by_id("gallery").query_selector("code:not([data-set])") {
            let latex = format!(r"\displaystyle {}", formula.text_content().unwrap_or_default());
            formula.clear();
            formula.flag("data-set", true);
            typeset::add(&formula, "", latex);
        }
        _ = dom::dialog("gallery").show_modal();
        send(Action::Refresh);
    });
    dom::on(&by_id("gallery"), "click", move |event| {
        let click: &MouseEvent = event.unchecked_ref();
        let link = event.target().and_then(|target| target.unchecked_into::<Element>().closest("a").ok()?);
        // With a key held down, the browser opens it elsewhere.
        let is_plain = !(click.ctrl_key() || click.meta_key() || click.shift_key());
        if let Some(query) = link.and_then(|link| link.get_attribute("href")).filter(|_| is_plain) {
            event.prevent_default();
            dom::dialog("gallery").close();
            send(Action::ChooseExample(query));
        }
    });
}
