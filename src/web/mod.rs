//! The page: a control sends an action, and each panel draws the state that comes of it.
//! Only `app` knows them all; none of them knows `app`.

mod address;
mod answer;
mod app;
mod blocks;
mod buttons;
mod canvas;
mod cards;
mod controls;
mod dom;
mod errors_panel;
mod export_dialog;
mod focus;
mod formula_box;
mod fraction_panel;
mod gallery;
mod heat_map;
mod link;
mod messages;
mod parameters;
mod plot;
mod reading;
mod report_panel;
mod ruling;
mod status;
mod table;
mod tabs;
mod theorem;
mod ticks;
mod transfer;
mod typeset;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);
}

pub fn run() {
    std::panic::set_hook(Box::new(|panic| {
        log_error(&panic.to_string());
        messages::show_fatal("The page has failed. Reload it: the address holds your settings.");
    }));
    app::start();
}
