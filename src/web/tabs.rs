//! The two rows of tabs, and an empty panel for each question.

use super::dom::{self, Build, by_id};
use crate::page::action::{Action, Dispatch};
use crate::page::session::Session;
use crate::page::tabs::Row;
use crate::questions::question::Question;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

fn tab(name: &str) -> HtmlElement {
    by_id(&format!("tab-{name}")).unchecked_into()
}

pub fn build(send: Dispatch) {
    for row in Row::ALL {
        row.questions().for_each(|question| add_tab(row, question));
        for name in row.names() {
            dom::on(&tab(name), "click", move |_| send(Action::ChooseTab(row, name)));
            dom::on(&tab(name), "keydown", move |event| move_by_key(row, name, event.unchecked_ref()));
        }
    }
}

/// Beside the tab and the panel that are built in.
fn add_tab(row: Row, Question { name, title, .. }: &Question) {
    let sibling = |kind: &str, tag: &str, role: &str| {
        let parent = by_id(&format!("{kind}-{}", row.first())).parent_element().unwrap_or_else(dom::root);
        let element = parent.add(tag, "");
        element.set_id(&format!("{kind}-{name}"));
        element.set("role", role);
        element
    };
    let (tab, panel) = (sibling("tab", "button", "tab"), sibling("panel", "div", "tabpanel"));
    tab.write(title);
    tab.set("aria-controls", &panel.id());
    panel.set("aria-labelledby", &tab.id());
    panel.set("data-refocus", &tab.id());
    panel.show(false);
}

fn move_by_key(row: Row, from: &str, event: &KeyboardEvent) {
    let names: Vec<&str> = row.names().into_iter().filter(|name| !tab(name).hidden()).collect();
    let index = names.iter().position(|name| *name == from).unwrap_or(0);
    let target = match &event.key()[..] {
        "ArrowRight" => index + 1,
        "ArrowLeft" => index + names.len() - 1,
        "Home" => 0,
        "End" => names.len() - 1,
        _ => return,
    };
    event.prevent_default();
    let target = tab(names[target % names.len()]);
    let _ = target.focus();
    target.click();
}

pub fn draw(session: &Session) {
    let (settings, offered) = (&session.settings, Row::ALL.map(|row| row.names_for(session.is_of_fraction())).concat());
    for name in Row::ALL.into_iter().flat_map(Row::names) {
        let is_open = settings.is_open(name);
        tab(name).show(offered.contains(&name));
        tab(name).set("aria-selected", &is_open.to_string());
        tab(name).set("tabindex", if is_open { "0" } else { "-1" });
        by_id(&format!("panel-{name}")).show(is_open);
    }
    by_id("error-plot").show(settings.shows_errors());
}
