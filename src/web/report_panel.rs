//! The panels of the workbench. Each shows the report of one job, with its exports.

use super::dom::{Build, Drawn, by_id, on};
use super::heat_map::MapView;
use super::plot::Plot;
use super::{table, typeset};
use crate::export::cas::System;
use crate::export::report::{Block, Report};
use crate::math::template::say;
use crate::math::tree::{Head, Math};
use crate::page::action::{Action, Dispatch, Item};
use crate::page::fields::Field;
use crate::page::outcome::{Outcome, Status};
use crate::page::state::State;
use crate::page::tabs::tab_of;
use crate::protocol::JobId;
use crate::questions::question::{Input, Need, Question};
use crate::reader::refusal::Slot;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::Element;

/// The terms of formulas typeset at first, and added at each request for more.
const PAGE_PIECES: usize = 400;

/// The plot of a block. That of a folded one is put there when it is opened.
type PlotSlot = Rc<RefCell<Option<Plot>>>;

pub struct ReportPanel {
    question: &'static Question,
    send: Dispatch,
    root: Element,
    finding: Element,
    buttons: Element,
    /// Each with the name of its format.
    downloads: Vec<(&'static str, Element)>,
    body: Element,
    more: Element,
    /// What is on the page. A block that a later report repeats stays as it is.
    blocks: Vec<(Block, Element, PlotSlot)>,
    map: Option<MapView>,
    drawn: Drawn<Option<((JobId, u32), usize)>>,
}

impl ReportPanel {
    /// Adds the fields of the question and the place for its report to its tab.
    pub fn new(question: &'static Question, send: Dispatch) -> Self {
        let (name, panel) = (question.name, by_id(&format!("panel-{}", tab_of(question))));
        // Questions with a start share it, in one row with their other fields.
        let fields = match question.needs_x {
            Need::Start => panel.first_element_child().unwrap_or_else(|| add_start(&panel, send)),
            _ => panel.clone(),
        };
        question.inputs.iter().for_each(|input| add_field(&fields, input));
        let root = panel.add("div", "");
        root.set_id(&format!("report-{name}"));
        let head = root.add("div", "report-head");
        let (finding, buttons) = (head.add("div", "finding"), head.add("fieldset", "buttons"));
        let copy = buttons.add_button("Copy this panel", move || send(Action::Copy(Item::Report(name, "latex"))));
        copy.set("title", "Copy what this panel shows, as LaTeX");
        buttons.add_button("JSON", move || send(Action::Download(Item::Report(name, "json"))));
        let formats = [["csv", "CSV", ""]].into_iter().chain(System::ALL.map(System::names));
        let button = |[format, label, _]: [&'static str; 3]| {
            (format, buttons.add_button(label, move || send(Action::Download(Item::Report(name, format)))))
        };
        let downloads = formats.map(button).collect();
        let (body, more) = (root.add("div", "report-body"), root.add("p", "more"));
        body.set("tabindex", "0");
        more.add_button("Show more", move || send(Action::ShowMore(name)));
        Self {
            question,
            send,
            root,
            finding,
            buttons,
            downloads,
            body,
            more,
            blocks: Vec::new(),
            map: None,
            drawn: Drawn::default(),
        }
    }

    pub fn draw(&mut self, state: &State) {
        let is_stale = state.session.is_answer_stale(self.question);
        self.buttons.flag("disabled", is_stale);
        // The whole card is dimmed where more than this answer is stale.
        self.root.flag("data-stale", is_stale && !state.session.is_stale(true));
        // A hidden panel is drawn when it opens.
        let outcome =
            state.session.answer(self.question.name).filter(|_| state.settings().is_open(tab_of(self.question)));
        let pages = 1 + state.shown_more.iter().filter(|name| **name == self.question.name).count();
        if self.drawn.differs(outcome.map(|outcome| (outcome.version(), pages))) {
            let report = outcome.and_then(|outcome| outcome.report.as_ref());
            let blocks = report.map_or(&[][..], |report| &report.blocks);
            self.draw_finding(outcome, report.filter(|report| report.certainty.is_some()));
            for (format, button) in &self.downloads {
                button.show(report.is_some_and(|report| report.offers(format)));
            }
            self.draw_blocks(blocks, pages);
        }
        self.blocks.iter().for_each(|(_, _, plot)| plot.borrow_mut().iter_mut().for_each(Plot::fit_width));
        self.map.iter_mut().for_each(|map| map.show_lines(state));
    }

    fn draw_finding(&self, outcome: Option<&Outcome>, report: Option<&Report>) {
        self.finding.clear();
        self.buttons.show(report.is_some_and(Report::is_found));
        let line = self.finding.add("p", "");
        let status = outcome.map(|outcome| &outcome.status);
        match (report, status) {
            (Some(report), _) => {
                typeset::prose(&line, &report.finding);
                report.certainty.inspect(|certainty| typeset::badge(&line, *certainty));
            }
            (None, Some(Status::Running)) => line.write("Computing…"),
            (None, Some(Status::Stopped)) => line.write("Stopped before anything was found."),
            (None, _) => (),
        }
        if let Some(obstacle) = outcome.and_then(Outcome::obstacle) {
            typeset::prose(&self.finding.add_alert(), &obstacle.to_string().into());
        }
    }

    fn draw_blocks(&mut self, blocks: &[Block], pages: usize) {
        let mut room = PAGE_PIECES * pages;
        let mut shown = Vec::new();
        for block in blocks {
            if room == 0 {
                break;
            }
            shown.push(if let Block::Formula(math) = block {
                Block::Formula(cut_short(math, &mut room))
            } else {
                block.clone()
            });
        }
        self.more.show(shown != blocks);
        self.body.show(!shown.is_empty());
        self.blocks.drain(shown.len().min(self.blocks.len())..).for_each(|(_, element, _)| element.remove());
        for (index, block) in shown.into_iter().enumerate() {
            if index == self.blocks.len() {
                self.blocks.push((Block::Terminal(String::new()), self.body.add("div", ""), PlotSlot::default()));
            }
            let (old, element, plot) = &mut self.blocks[index];
            if let Block::Map(map) = &block {
                // It keeps the focus while it grows.
                self.map.take_if(|_| !matches!(old, Block::Map(_)));
                self.map.get_or_insert_with(|| MapView::new(element, self.send)).set(map);
                *old = block;
            } else if *old != block {
                if !matches!((&old, &block), (Block::Chart(_), Block::Chart(_))) {
                    plot.take();
                    element.clear();
                }
                draw_block(&block, element, plot, self.send);
                typeset::defer_mathml(element.clone());
                *old = block;
            }
        }
    }
}

/// With at most `room` terms on its right side. Those that it keeps are taken from the room.
fn cut_short(equation: &Math, room: &mut usize) -> Math {
    let mut shown = equation.clone();
    let right = shown.parts.last_mut().filter(|right| right.head == Head::Sum);
    let count = right.as_ref().map_or(1, |sum| sum.parts.len());
    if let Some(sum) = right.filter(|_| count > *room) {
        sum.parts.splice(*room.., ['⋯'.into()]);
    }
    *room = room.saturating_sub(count + 1);
    shown
}

fn add_field(panel: &Element, input: &Input) {
    let Some(text) = input.label else { return };
    let label = panel.add("label", "option");
    typeset::prose(&label, &say!("{} ", text));
    let field = label.add("input", "");
    field.set_id(&Field::Count(input.count).id());
    for (attribute, value) in
        [("type", "number"), ("min", "1"), ("max", &input.count.most.to_string()), ("autocomplete", "off")]
    {
        field.set(attribute, value);
    }
}

/// Gives the row that it is in.
fn add_start(panel: &Element, send: Dispatch) -> Element {
    let row = panel.add("div", "fields");
    let label = row.add("label", "option");
    typeset::prose(&label, &say!("from $x =$ "));
    let field = label.add("input", "");
    field.set_id(&Field::Formula(Slot::From).id());
    for (attribute, value) in [("type", "text"), ("size", "8"), ("placeholder", "default"), ("autocomplete", "off")] {
        field.set(attribute, value);
    }
    row.add_button("Use the current x", move || send(Action::StartAtPoint)).set_id("start-at-x");
    row
}

fn draw_block(block: &Block, element: &Element, plot: &PlotSlot, send: Dispatch) {
    match block {
        Block::Heading(text) => typeset::prose(&element.add("h3", ""), text),
        Block::Prose(text) | Block::Aside(text) | Block::Caveat(text) => {
            typeset::prose(&element.add("p", "note"), text)
        }
        Block::ProofLink(_) => (),
        Block::Formula(math) | Block::Result(math) => typeset::formula(element, math),
        Block::Terminal(_) | Block::Map(_) => (),
        Block::Claims(name, claims) => typeset::claims(&element.add("p", ""), name.as_ref(), claims),
        &Block::Jump(ref label, place) => drop(element.add_button(label, move || send(Action::GoTo(place)))),
        Block::Folded(title, blocks) => draw_folded(element, title, blocks.clone(), plot.clone(), send),
        Block::Table(table) if table.rows.is_empty() => (),
        Block::Table(table) => table::draw(element, table.clone()),
        Block::Chart(chart) => plot
            .borrow_mut()
            .get_or_insert_with(|| Plot::new(element.add("div", "plot"), None))
            .set(chart.clone(), None),
    }
}

/// Its blocks are typeset when it is first opened.
fn draw_folded(parent: &Element, title: &str, blocks: Vec<Block>, plot: PlotSlot, send: Dispatch) {
    let details = parent.add("details", "folded");
    details.add_text("summary", "", title);
    let waiting = RefCell::new(blocks);
    on(&details.clone(), "toggle", move |_| {
        waiting.take().iter().for_each(|block| draw_block(block, &details.add("div", ""), &plot, send));
        send(Action::Refresh);
    });
}
