//! The table of r(n, k) as a heat map of correct digits, with the lines that can be picked.

use super::dom::{Build, Drawn, on};
use crate::export::report::Destination;
use crate::export::table::{Accuracy, HeatMap, Line};
use crate::page::action::{Action, Dispatch};
use crate::page::state::State;
use crate::questions::lines::{COLUMN, FASTER, ROW};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

/// The fewest digits that may get the darkest colour.
const FULL_HEAT: usize = 10;

/// The row, the column and the diagonal that are drawn, and the one of them that is picked.
#[derive(Clone, Copy, Default, PartialEq)]
struct Lines {
    row: usize,
    column: usize,
    picked: Option<Line>,
}

impl Lines {
    fn all(self) -> [Line; 3] {
        [Line::Row(self.row), Line::Column(self.column), Line::Diagonal]
    }

    /// The diagonal if the cell is on it. Else its row while a row is picked, or its column.
    fn through(self, n: usize, k: usize) -> Line {
        match self.picked {
            Some(Line::Row(_)) if n != k => Line::Row(n),
            _ if n != k => Line::Column(k),
            _ => Line::Diagonal,
        }
    }

    /// An arrow first picks the row or the column, and then moves it, up to the last of each.
    fn after_key(self, key: &str, [last_row, last_column]: [usize; 2]) -> Option<Line> {
        let step = match key {
            "ArrowUp" | "ArrowLeft" => -1,
            "ArrowDown" | "ArrowRight" => 1,
            _ => return key.eq_ignore_ascii_case("d").then_some(Line::Diagonal),
        };
        Some(match (matches!(key, "ArrowUp" | "ArrowDown"), self.picked) {
            (true, Some(Line::Row(n))) => Line::Row(n.saturating_add_signed(step).min(last_row)),
            (true, _) => Line::Row(self.row),
            (false, Some(Line::Column(k))) => Line::Column(k.saturating_add_signed(step).min(last_column)),
            (false, _) => Line::Column(self.column),
        })
    }
}

pub struct MapView {
    send: Dispatch,
    table: Element,
    /// For the row, the column and the diagonal.
    switches: [Element; 3],
    /// Each with its n and k.
    cells: Vec<(usize, usize, Element)>,
    /// For the handlers: the lines, and the last n and k.
    lines: Rc<Cell<Lines>>,
    last: Rc<Cell<[usize; 2]>>,
    drawn: Drawn<Lines>,
}

impl MapView {
    pub fn new(parent: &Element, send: Dispatch) -> Self {
        let (frame, lines, last) =
            (parent.add("div", "map"), Rc::<Cell<Lines>>::default(), Rc::<Cell<[usize; 2]>>::default());
        let (table, side) = (frame.add("table", ""), frame.add("div", "map-side"));
        table.set_id("heat-map");
        table.set("tabindex", "0");
        table.set("aria-label", "Correct digits, by the terms added n and the convergent k");
        table.set("aria-describedby", "map-keys");
        let (held, extent) = (lines.clone(), last.clone());
        on(&table, "keydown", move |event| {
            let keys = event.unchecked_ref::<KeyboardEvent>();
            let is_plain = !(keys.alt_key() || keys.ctrl_key() || keys.meta_key());
            if let Some(line) = held.get().after_key(&keys.key(), extent.get()).filter(|_| is_plain) {
                event.prevent_default();
                pick(send, line);
            }
        });
        let group = side.add("div", "lines");
        group.set("role", "group");
        group.set("aria-label", "The line");
        let switches = [0, 1, 2].map(|kind| {
            let held = lines.clone();
            group.add_button("", move || pick(send, held.get().all()[kind]))
        });
        let keys = "Click a heading or a cell. In the table, the arrow keys move the row and the column, and D picks the diagonal.";
        side.add_text("p", "note", keys).set_id("map-keys");
        Self { send, table, switches, cells: Vec::new(), lines, last, drawn: Drawn::default() }
    }

    pub fn set(&mut self, map: &HeatMap) {
        let (rows, send) = (map.first().map_or(0, Vec::len), self.send);
        let digits = |accuracy: &Accuracy| if let Accuracy::Digits(count) = accuracy { *count } else { 0 };
        let most = map.iter().flatten().map(digits).max().unwrap_or(0).max(FULL_HEAT);
        let heading = |row: &Element, scope: &str, index: usize, line: Line| {
            let cell = row.add_text("th", "", &index.to_string());
            cell.set("scope", scope);
            cell.set_id(&format!("map-{scope}-{index}"));
            on(&cell, "click", move |_| pick(send, line));
        };
        self.table.clear();
        self.cells.clear();
        let top = self.table.add("thead", "").add("tr", "");
        top.add_text("th", "corner", "n\\k");
        (0..map.len()).for_each(|k| heading(&top, "col", k, Line::Column(k)));
        let body = self.table.add("tbody", "");
        for n in 0..rows {
            let row = body.add("tr", "");
            heading(&row, "row", n, Line::Row(n));
            for (k, column) in map.iter().enumerate() {
                let (text, meaning, heat) = match column[n] {
                    Accuracy::Undefined => ("–".to_owned(), "undefined".to_owned(), 0),
                    Accuracy::Digits(count) => {
                        (count.to_string(), format!("at least {count} correct digits"), 100 * count / most)
                    }
                    Accuracy::Exact => ("=".to_owned(), "the sum itself".to_owned(), 100),
                };
                let (cell, held) = (row.add_text("td", "", &text), self.lines.clone());
                cell.set("style", &format!("--heat: {heat}"));
                cell.set("title", &format!("n = {n}, k = {k}: {meaning}"));
                on(&cell, "click", move |_| pick(send, held.get().through(n, k)));
                self.cells.push((n, k, cell));
            }
        }
        self.last.set([rows, map.len()].map(|count| count.saturating_sub(1)));
        self.drawn.forget();
    }

    pub fn show_lines(&mut self, state: &State) {
        let (settings, answer) = (state.settings(), state.session.answer(FASTER.name));
        let picked = settings.line().or(answer.and_then(|outcome| outcome.report.as_ref()?.line));
        let lines = Lines { row: settings.count(&ROW), column: settings.count(&COLUMN), picked };
        self.lines.set(lines);
        if !self.drawn.differs(lines) {
            return;
        }
        let names = [format!("Row {}", lines.row), format!("Column {}", lines.column), "Diagonal".to_owned()];
        for ((button, name), line) in self.switches.iter().zip(names).zip(lines.all()) {
            button.set_text(&name);
            button.set("aria-pressed", &(picked == Some(line)).to_string());
        }
        for (n, k, cell) in &self.cells {
            let is_on = |line: Line| [n, k].iter().any(|index| line.cell(**index) == (*n, *k));
            cell.flag("data-line", lines.all().into_iter().any(is_on));
            cell.flag("data-picked", picked.is_some_and(is_on));
        }
    }
}

fn pick(send: Dispatch, line: Line) {
    send(Action::GoTo(Destination::Line(line)));
}
