//! Tables of numbers, a page of rows at a time.

use super::dom::Build;
use super::typeset;
use crate::export::numerals::{shortened, typographic};
use crate::export::table::Table;
use std::cell::Cell;
use std::rc::Rc;
use web_sys::Element;

const PAGE_ROWS: usize = 30;

pub fn draw(parent: &Element, table: Table) {
    let frame = parent.add("div", "table");
    frame.set("tabindex", "0");
    let element = frame.add("table", "");
    let header = element.add("thead", "").add("tr", "");
    for (_, heading) in &table.columns {
        let cell = header.add("th", "");
        cell.set("scope", "col");
        typeset::prose(&cell, heading);
    }
    let (body, shown, total) = (element.add("tbody", ""), Cell::new(0), table.rows.len());
    let add_page = Rc::new(move || {
        for row in table.rows.iter().skip(shown.get()).take(PAGE_ROWS) {
            let line = body.add("tr", "");
            row.iter().for_each(|text| add_cell(&line, &typographic(&shortened(text))));
        }
        shown.set(shown.get() + PAGE_ROWS);
        shown.get() < total
    });
    if add_page() {
        let more = frame.add("p", "more");
        more.clone().add_button(&format!("Show more of the {total} rows"), move || more.show(add_page()));
    }
}

/// Where a cell may wrap, a fraction breaks after its slash and never within a number.
fn add_cell(line: &Element, text: &str) {
    let cell = line.add("td", "");
    match text.split_once('/') {
        Some((above, below)) => {
            cell.write(&format!("{above}/"));
            cell.add("wbr", "");
            cell.write(below);
        }
        None => cell.write(text),
    }
}
