//! The buttons that draw nothing: sharing, files, help, Stop.

use super::dom::{self, by_id, input, on_click};
use crate::page::action::{Action, Dispatch, Item};
use crate::page::saved;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

pub fn listen(send: Dispatch) {
    on_click("share", move || send(Action::Copy(Item::Link)));
    on_click("paper", move || send(Action::ReturnToPaper));
    on_click("download-json", move || send(Action::Download(Item::Results)));
    on_click("download-png", move || send(Action::Download(Item::Plot)));
    on_click("stop", move || send(Action::Stop));
    on_click("resume", move || send(Action::Resume));
    on_click("help", || drop(dom::dialog("help-dialog").show_modal()));
    on_click("open", || input("file").click());
    dom::on(&by_id("file"), "change", move |_| open_file(send));
}

fn open_file(send: Dispatch) {
    let chooser = input("file");
    let Some(file) = chooser.files().and_then(|files| files.get(0)) else { return };
    // So that the same file can be chosen again.
    chooser.set_value("");
    let name = file.name();
    let finish = move |bytes: Result<Vec<u8>, String>| send(Action::OpenFile { name, bytes });
    if file.size() > saved::MOST_BYTES {
        return finish(Err(format!("It is over the limit of {} MB.", saved::MOST_BYTES / 1e6)));
    }
    let fail = finish.clone();
    let read = Closure::once(move |buffer: JsValue| finish(Ok(Uint8Array::new(&buffer).to_vec())));
    let unread = Closure::once(move |_: JsValue| fail(Err("The browser could not read it.".to_owned())));
    let _ = file.array_buffer().then2(&read, &unread);
    drop([read, unread].map(Closure::into_js_value));
}
