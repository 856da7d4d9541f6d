//! The two rows of tabs.

use super::address;
use super::app::update;
use super::dom::{self, Build, by_id};
use crate::page::settings::{PANELS, Panel, Settings, VIEWS};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

fn tab(name: &str) -> HtmlElement {
    by_id(&format!("tab-{name}")).unchecked_into()
}

pub fn listen() {
    listen_to_row(&VIEWS, |settings, view| settings.view = view);
    listen_to_row(&PANELS, |settings, panel| settings.panel = panel);
}

fn listen_to_row<T: Copy + 'static>(row: &'static [(T, &str)], choose: fn(&mut Settings, T)) {
    for (index, &(choice, name)) in row.iter().enumerate() {
        dom::on(&tab(name), "click", move |_| {
            update(move |app| {
                app.edit("", |settings| choose(settings, choice));
                address::save(app);
            });
        });
        dom::on(&tab(name), "keydown", move |event| {
            let target = match &event.unchecked_ref::<KeyboardEvent>().key()[..] {
                "ArrowRight" => index + 1,
                "ArrowLeft" => index + row.len() - 1,
                "Home" => 0,
                "End" => row.len() - 1,
                _ => return,
            };
            event.prevent_default();
            let target = tab(row[target % row.len()].1);
            let _ = target.focus();
            target.click();
        });
    }
}

pub fn draw(settings: &Settings) {
    let views = VIEWS.map(|(view, name)| (name, view == settings.view));
    for (name, is_open) in views.into_iter().chain(PANELS.map(|(panel, name)| (name, panel == settings.panel))) {
        tab(name).set("aria-selected", &is_open.to_string());
        tab(name).set("tabindex", if is_open { "0" } else { "-1" });
        by_id(&format!("panel-{name}")).show(is_open);
    }
    by_id("error-plot").show(matches!(settings.panel, Panel::Error | Panel::Decay));
}
