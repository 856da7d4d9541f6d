//! The panels of the workbench. Each shows the report of one job, with its exports.

use super::app::{inspect, update};
use super::dom::{Build, Drawn, by_id};
use super::messages::alert;
use super::plot::Plot;
use super::{table, transfer, typeset};
use crate::export::report::{Block, Report};
use crate::page::outcome::{Outcome, Status};
use crate::page::saved;
use crate::page::session::Session;
use crate::protocol::{JobId, Task};
use web_sys::Element;

/// The pieces of formulas typeset at first, and added at each request for more.
const PAGE_PIECES: usize = 400;

type Selector = fn(&Task) -> bool;

const PANELS: [(&str, Selector); 8] = [
    ("steps", |task| matches!(task, Task::Steps { .. })),
    ("convergents", |task| matches!(task, Task::Convergents { .. })),
    ("general", |task| matches!(task, Task::Guess)),
    ("signs", |task| matches!(task, Task::Signs { .. })),
    ("degrees", |task| matches!(task, Task::Degrees { .. })),
    ("grid", |task| matches!(task, Task::Grid { .. })),
    ("decay", |task| matches!(task, Task::Decay { .. })),
    ("diagonal", |task| matches!(task, Task::Diagonal { .. })),
];

pub struct ReportPanels(Vec<ReportPanel>);

impl ReportPanels {
    pub fn new() -> Self {
        Self(
            PANELS
                .iter()
                .enumerate()
                .map(|(index, &(name, selector))| ReportPanel::new(index, name, selector))
                .collect(),
        )
    }

    pub fn draw(&mut self, session: &Session) {
        self.0.iter_mut().for_each(|panel| panel.draw(session.find(panel.selector)));
    }
}

struct ReportPanel {
    selector: Selector,
    finding: Element,
    buttons: Element,
    csv: Element,
    body: Element,
    more: Element,
    /// What is on the page. A block that a later report repeats stays as it is.
    blocks: Vec<(Block, Element, Option<Plot>)>,
    pages: usize,
    drawn: Drawn<Option<((JobId, u32), usize)>>,
}

impl ReportPanel {
    fn new(index: usize, name: &'static str, selector: Selector) -> Self {
        let root = by_id(&format!("report-{name}"));
        let head = root.add("div", "report-head");
        let (finding, buttons) = (head.add("div", "finding"), head.add("div", "buttons"));
        let export = move |write: fn(&Report, &Session) -> Option<String>| {
            inspect(|app| write(app.session.find(selector)?.report.as_ref()?, &app.session))
                .flatten()
                .unwrap_or_default()
        };
        let copy = buttons.add_button("Copy this panel", move || {
            transfer::copy(export(|report, _| Some(report.latex())), "The panel's LaTeX")
        });
        copy.set("title", "Copy what this panel shows, as LaTeX");
        buttons.add_button("JSON", move || {
            let text = export(|report, session| Some(saved::with_link(&report.json, &session.accepted_settings())));
            transfer::download(&format!("tcf-{name}.json"), &text);
        });
        let csv = buttons.add_button("CSV", move || {
            transfer::download(&format!("tcf-{name}.csv"), &export(|report, _| report.csv()))
        });
        let (body, more) = (root.add("div", "report-body"), root.add("p", "more"));
        body.set("tabindex", "0");
        more.add_button("Show more", move || update(move |app| app.reports.0[index].pages += 1));
        Self { selector, finding, buttons, csv, body, more, blocks: Vec::new(), pages: 1, drawn: Drawn::default() }
    }

    fn draw(&mut self, outcome: Option<&Outcome>) {
        // A hidden panel is drawn when it opens.
        let outcome = outcome.filter(|_| self.finding.closest("[hidden]").is_ok_and(|hidden| hidden.is_none()));
        if self.drawn.differs(outcome.map(|outcome| (outcome.version(), self.pages))) {
            let report = outcome.and_then(|outcome| outcome.report.as_ref());
            let blocks = report.map_or(&[][..], |report| &report.blocks);
            self.draw_finding(outcome, report.filter(|report| !report.json.is_empty()));
            self.csv.show(blocks.iter().any(|block| matches!(block, Block::Table(_))));
            self.draw_blocks(blocks);
        }
        self.blocks.iter_mut().filter_map(|(_, _, plot)| plot.as_mut()).for_each(Plot::fit_width);
    }

    fn draw_finding(&self, outcome: Option<&Outcome>, report: Option<&Report>) {
        self.finding.clear();
        self.buttons.show(report.is_some());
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
        if let Some(Status::Done(Some(obstacle))) = status {
            typeset::prose(&alert(&self.finding), &obstacle.to_string());
        }
    }

    fn draw_blocks(&mut self, blocks: &[Block]) {
        let mut room = PAGE_PIECES * self.pages;
        let mut shown = Vec::new();
        for block in blocks {
            if room == 0 {
                break;
            }
            shown.push(match block {
                Block::Formula(pieces) if pieces.len() > room => {
                    Block::Formula([&pieces[..room], &[r"+ \cdots".to_owned()]].concat())
                }
                _ => block.clone(),
            });
            room = room.saturating_sub(if let Block::Formula(pieces) = block { pieces.len() } else { 0 });
        }
        self.more.show(shown != blocks);
        self.body.show(!shown.is_empty());
        self.blocks.drain(shown.len().min(self.blocks.len())..).for_each(|(_, element, _)| element.remove());
        for (index, block) in shown.into_iter().enumerate() {
            if index == self.blocks.len() {
                self.blocks.push((Block::Prose(String::new()), self.body.add("div", ""), None));
            }
            let (old, element, plot) = &mut self.blocks[index];
            if *old != block {
                draw_block(&block, element, plot);
                *old = block;
            }
        }
    }
}

fn draw_block(block: &Block, element: &Element, plot: &mut Option<Plot>) {
    if plot.is_none() || !matches!(block, Block::Chart(_)) {
        *plot = None;
        element.clear();
    }
    match block {
        Block::Heading(text) => typeset::prose(&element.add("h3", ""), text),
        Block::Prose(text) => typeset::prose(&element.add("p", "note"), text),
        Block::Formula(pieces) | Block::Result(pieces, _) => drop(typeset::formula(element, pieces)),
        Block::Table(table) if table.rows.is_empty() => (),
        Block::Table(table) => table::draw(element, table.clone()),
        Block::Chart(chart) => {
            plot.get_or_insert_with(|| Plot::new(element.add("div", "plot"), None)).set(chart.clone(), None)
        }
    }
}
