//! The blocks of a report, as elements.

use super::dom::{self, Build, on};
use super::plot::Plot;
use super::{table, typeset};
use crate::export::report::Block;
use crate::page::action::{Action, Dispatch};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::Element;

/// The plot of a block. That of a folded one is put there when it is opened.
pub type PlotSlot = Rc<RefCell<Option<Plot>>>;

pub fn draw_block(block: &Block, element: &Element, plot: &PlotSlot, send: Dispatch) {
    match block {
        Block::Heading(text) => typeset::prose(&element.add("h3", ""), text),
        Block::Prose(text) | Block::Aside(text) => typeset::prose(&element.add("p", ""), text),
        Block::Caveat(text) => typeset::prose(&element.add("p", "caveat"), text),
        Block::ProofLink(label) => {
            let link = element.add_text("a", "", label);
            // The single-file build names a Blob.
            link.set("href", &dom::root().get_attribute("data-proof").unwrap_or("proof.html".to_owned()));
            link.set("target", "_blank");
        }
        Block::Formula(math) | Block::Result(math) => typeset::formula(element, math),
        Block::Terminal(_) | Block::Map(_) => (),
        Block::Claims(name, claims) => typeset::claims(&element.add("p", ""), name.as_ref(), claims),
        &Block::Jump(ref label, place) => drop(element.add_button(label, move || send(Action::GoTo(place)))),
        Block::OpenSum(label, text) => {
            let text = text.clone();
            element.add_button(label, move || send(Action::OpenSum(text.clone()))).set_id("open-series");
        }
        Block::Folded(title, blocks) => drop(draw_folded(element, title, blocks.clone(), plot.clone(), send)),
        Block::Table(table) if table.rows.is_empty() => (),
        Block::Table(table) => table::draw(element, table.clone()),
        Block::Chart(chart) => plot
            .borrow_mut()
            .get_or_insert_with(|| Plot::new(element.add("div", "plot"), None))
            .set(chart.clone(), None),
    }
}

/// Its blocks are typeset when it is first opened.
pub fn draw_folded(parent: &Element, title: &str, blocks: Vec<Block>, plot: PlotSlot, send: Dispatch) -> Element {
    let details = parent.add("details", "folded");
    details.add_text("summary", "", title);
    let (waiting, fold) = (RefCell::new(blocks), details.clone());
    on(&details, "toggle", move |_| {
        waiting.take().iter().for_each(|block| draw_block(block, &fold.add("div", ""), &plot, send));
        send(Action::Refresh);
    });
    details
}
