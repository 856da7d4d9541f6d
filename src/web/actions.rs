//! The buttons and the menu: examples, sharing, copying, files, help, Stop.

use super::app::{App, update};
use super::dom::{self, Build, by_id, input};
use super::{address, messages, plot, transfer};
use crate::export::format::{Format, Materials, Options};
use crate::export::latex::layout::Dialect;
use crate::page::settings::{Settings, clipped};
use crate::page::{examples, query, saved};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

pub fn on_click(id: &str, act: fn(&mut App)) {
    dom::on(&by_id(id), "click", move |_| update(act));
}

pub fn listen() {
    list_examples();
    on_click("share", |app| transfer::copy(address::link(app), "Link"));
    on_click("copy-latex", |app| {
        if let Some(fraction) = app.session.fraction() {
            let materials = Materials { fraction, integer_terms: None, table: &[], curves: &[] };
            transfer::copy(Format::Fraction(Dialect::Latex).render(&materials, Options::default()), "LaTeX");
        }
    });
    on_click("download-json", |app| {
        if let Some(fraction) = app.session.fraction() {
            transfer::download(
                "tcf.json",
                &saved::write(fraction, &app.session.curves(), &app.session.accepted_settings()),
            );
        }
    });
    on_click("stop", |app| app.session.stop());
    dom::on(&by_id("resume"), "click", |_| messages::resume());
    dom::on(&by_id("help"), "click", |_| drop(dom::dialog("help-dialog").show_modal()));
    dom::on(&by_id("open"), "click", |_| input("file").click());
    dom::on(&by_id("file"), "change", |_| open_file());
    if let Ok(Some(scheme)) = dom::window().match_media("(prefers-color-scheme: dark)") {
        dom::on(&scheme, "change", |_| update(|_| plot::measure_again()));
    }
}

fn list_examples() {
    let menu = input("examples");
    for group in examples::groups() {
        let options = menu.add("optgroup", "");
        options.set("label", group.title);
        for (name, query) in group.examples {
            options.add_text("option", "", &name).set("value", &query);
        }
    }
    dom::on(&menu.clone(), "change", move |_| {
        let example = menu.value();
        if !example.is_empty() {
            update(move |app| open(app, query::read(&example)));
        }
    });
}

fn open(app: &mut App, opened: (Settings, Vec<String>)) {
    app.open(opened);
    address::save(app);
}

fn open_file() {
    let chooser = input("file");
    let Some(file) = chooser.files().and_then(|files| files.get(0)) else { return };
    // So that the same file can be chosen again.
    chooser.set_value("");
    let name = clipped(&file.name());
    let finish = move |opened: Result<(Settings, Vec<String>), String>| {
        update(move |app| match opened {
            Ok(opened) => open(app, opened),
            Err(problem) => app.messages.set_passing(format!("“{name}” was not opened. {problem}")),
        });
    };
    if file.size() > saved::MOST_BYTES {
        return finish(Err(format!("It is over the limit of {} MB.", saved::MOST_BYTES / 1e6)));
    }
    let fail = finish.clone();
    let read = Closure::once(move |buffer: JsValue| finish(saved::open(&Uint8Array::new(&buffer).to_vec())));
    let unread = Closure::once(move |_: JsValue| fail(Err("The browser could not read it.".to_owned())));
    let _ = file.array_buffer().then2(&read, &unread);
    drop([read, unread].map(Closure::into_js_value));
}
