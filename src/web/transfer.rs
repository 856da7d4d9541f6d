//! Getting things out: the clipboard and downloads.

use super::canvas::{self, Palette};
use super::dom::{self, Build, by_id};
use super::plot::Plot;
use crate::export::chart::Chart;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, HtmlTextAreaElement, Url,
};

const CONFIRMATION_MS: i32 = 2500;
/// A long one stays longer.
const MS_A_CHARACTER: i32 = 80;

/// Must be called within the click: Safari refuses a later write.
pub fn copy(text: String, what: &'static str) {
    let clipboard = dom::window().navigator().clipboard();
    if clipboard.is_undefined() || clipboard.is_null() {
        return offer_to_copy(&text);
    }
    let written = clipboard.write_text(&text);
    let copied = Closure::once(move |_: JsValue| confirm(&format!("{what} copied")));
    let refused = Closure::once(move |_: JsValue| offer_to_copy(&text));
    let _ = written.then2(&copied, &refused);
    // The collector frees them with the promise.
    drop([copied, refused].map(Closure::into_js_value));
}

/// Where there is no clipboard to write to, the text is shown selected.
fn offer_to_copy(text: &str) {
    let area: HtmlTextAreaElement = by_id("copy-text").unchecked_into();
    area.set_value(text);
    let _ = dom::dialog("copy-dialog").show_modal();
    let _ = area.focus();
    area.select();
}

fn confirm(text: &str) {
    // A modal dialog hides everything outside it.
    let place = dom::document().query_selector("dialog[open] .confirmation").ok().flatten();
    let place = place.unwrap_or_else(|| by_id("confirmation"));
    place.clear();
    // A later one takes its place, and stays when this goes.
    let note = place.add_text("span", "", text);
    dom::after(CONFIRMATION_MS.max(MS_A_CHARACTER * text.len() as i32), move || note.remove());
}

pub fn download(name: &str, text: &str, note: Option<String>) {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).unwrap_throw();
    let url = Url::create_object_url_with_blob(&blob).unwrap_throw();
    save(name, &url);
    note.inspect(|note| confirm(&format!("Downloading {name}. {note}")));
    dom::after(60_000, move || drop(Url::revoke_object_url(&url)));
}

fn save(name: &str, url: &str) {
    let link: HtmlElement = dom::document().create_element("a").unwrap_throw().unchecked_into();
    link.set("href", url);
    link.set("download", name);
    link.click();
    confirm(&format!("Downloading {name}"));
}

/// Draws the chart anew out of sight: large, dark on white, and with its legend.
pub fn download_png(name: &'static str, chart: Chart) {
    let root = dom::document().body().unwrap_throw().add("div", "plot for-print");
    let mut plot = Plot::new(root.clone(), None);
    plot.set(chart.clone(), None);
    // uPlot draws once this task is over.
    dom::after(0, move || {
        if let Some(drawn) = plot.uplot().and_then(|uplot| uplot.ctx().canvas()) {
            let picture: HtmlCanvasElement = root.add("canvas", "").unchecked_into();
            // uPlot draws in the pixels of the screen, of which there may be several to one of the picture.
            let (ratio, margin) = (dom::window().device_pixel_ratio(), f64::from(drawn.height()) / 14.0);
            picture.set_width(root.client_width() as u32);
            picture.set_height(((f64::from(drawn.height()) + margin) / ratio).round() as u32);
            let context: CanvasRenderingContext2d =
                picture.get_context("2d").unwrap_throw().unwrap_throw().unchecked_into();
            let palette = Palette::of(&root);
            context.set_fill_style_str(&palette.card);
            context.fill_rect(0.0, 0.0, picture.width().into(), picture.height().into());
            context.scale(1.0 / ratio, 1.0 / ratio).unwrap_throw();
            context.draw_image_with_html_canvas_element(&drawn, 0.0, margin).unwrap_throw();
            canvas::draw_legend(&context, &palette, &chart, margin * 0.6);
            save(name, &picture.to_data_url().unwrap_throw());
        }
        root.remove();
    });
}
