//! The panels of the workbench. Each shows the report of one job.

use super::blocks::{PlotSlot, draw_block};
use super::dom::{self, Build, Drawn, by_id};
use super::heat_map::MapView;
use super::plot::Plot;
use super::typeset;
use crate::export::report::{Block, Report};
use crate::math::template::say;
use crate::math::tree::{Head, Math};
use crate::page::action::{Action, Dispatch};
use crate::page::fields::Field;
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
use crate::page::state::State;
use crate::page::tabs::tab_of;
use crate::protocol::JobId;
use crate::questions::QUESTIONS;
use crate::questions::question::{Input, Need, Place, Question};
use crate::reader::refusal::Slot;
use web_sys::Element;

/// The terms of formulas typeset at first, and added at each request for more.
const PAGE_PIECES: usize = 400;

/// The version of the outcome, the pages asked for, and whether it is folded away.
type Shown = ((JobId, u32), usize, bool);

pub struct ReportPanel {
    question: &'static Question,
    send: Dispatch,
    root: Element,
    lead: (Element, Drawn<Vec<Block>>),
    finding: Element,
    body: Element,
    more: Element,
    /// What is on the page. A block that a later report repeats stays as it is.
    blocks: Vec<(Block, Element, PlotSlot)>,
    map: Option<MapView>,
    drawn: Drawn<Option<Shown>>,
}

impl ReportPanel {
    /// One for each question that has a tab, or a place among the details of the value.
    pub fn all(send: Dispatch) -> Vec<Self> {
        let panel = |question: &Question| {
            tab_of(question).or(matches!(question.place, Place::Answer | Place::Name).then_some("value"))
        };
        let new = |question| Some(Self::new(question, &by_id(&format!("panel-{}", panel(question)?)), send));
        QUESTIONS.iter().filter_map(new).collect()
    }

    /// Adds the fields of the question and the place for its report.
    fn new(question: &'static Question, panel: &Element, send: Dispatch) -> Self {
        let name = question.name;
        // Questions with a start share it, in one row with their other fields.
        let fields = match question.needs_x {
            Need::Start => panel.first_element_child().unwrap_or_else(|| add_start(panel, send)),
            _ => panel.clone(),
        };
        question.inputs.iter().for_each(|input| add_field(&fields, input));
        let is_folded = matches!(question.place, Place::FoldedWith(_));
        let root = panel.add(if is_folded { "details" } else { "div" }, "");
        root.set_id(&format!("report-{name}"));
        if is_folded {
            root.add_text("summary", "", question.title);
            dom::on(&root, "toggle", move |_| send(Action::Refresh));
        }
        let (lead, finding) = ((root.add("div", ""), Drawn::default()), root.add("div", "finding"));
        let (body, more) = (root.add("div", "report-body"), root.add("p", "more"));
        body.set("tabindex", "0");
        more.add_button("Show more", move || send(Action::ShowMore(name)));
        Self { question, send, root, lead, finding, body, more, blocks: Vec::new(), map: None, drawn: Drawn::default() }
    }

    pub fn draw(&mut self, state: &State) {
        let session = &state.session;
        // The whole card is dimmed where more than this answer is stale.
        self.root.flag("data-stale", session.is_answer_stale(self.question) && !session.is_stale(true));
        let outcome = session.answer(self.question.name).filter(|_| self.is_due(session));
        self.root.show(outcome.is_some());
        // A hidden panel is drawn when it opens.
        let outcome = outcome.filter(|_| self.root.tag_name() != "DETAILS" || self.root.has_attribute("open"));
        let pages = 1 + state.shown_more.iter().filter(|name| **name == self.question.name).count();
        let is_headed = self.is_headed(session);
        if self.drawn.differs(outcome.map(|outcome| (outcome.version(), pages, is_headed))) {
            let report = outcome.and_then(|outcome| outcome.report.as_ref());
            self.draw_lead(report);
            self.draw_finding(outcome, report.filter(|report| report.has_finding()), is_headed);
            self.draw_blocks(
                &report
                    .map_or(Vec::new(), |report| if is_headed { Self::folded(report) } else { report.blocks.clone() }),
                pages,
            );
        }
        self.blocks.iter().for_each(|(_, _, plot)| plot.borrow_mut().iter_mut().for_each(Plot::fit_width));
        self.map.iter_mut().for_each(|map| map.show_lines(state));
    }

    /// That there is no general term is told only after the theorem that stands in for one.
    fn is_due(&self, session: &Session) -> bool {
        let is_running =
            |question: &Question| session.answer(question.name).is_some_and(|job| job.status == Status::Running);
        match self.question.place {
            Place::Answer | Place::Name => {
                dom::dialog("value-dialog").open() && session.value().place == self.question.place
            }
            Place::Theorem if session.theorem().place != Place::Theorem && is_running(session.theorem()) => false,
            _ => session.settings.shows(self.question),
        }
    }

    /// Whether it stands below the identity that heads the Theorem tab.
    fn is_headed(&self, session: &Session) -> bool {
        matches!(self.question.place, Place::Theorem | Place::ForWantOfTheorem)
            && session.report(session.theorem()).is_some_and(|report| report.headline.is_some())
    }

    /// There all is folded away but for what is left open, and the way on.
    fn folded(report: &Report) -> Vec<Block> {
        if report.headline.is_none() {
            let tried = report.blocks.iter().cloned().flat_map(|block| match block {
                Block::Folded(_, inner) => inner,
                Block::Jump(..) => Vec::new(),
                other => vec![other],
            });
            let blocks = [Block::Prose(report.labelled_finding())].into_iter().chain(tried).collect();
            return vec![Block::Folded("The fraction on the Terms tab has no such theorem".to_owned(), blocks)];
        }
        let (mut caveats, mut statement, mut folds) =
            (Vec::new(), vec![Block::Prose(report.finding.clone())], Vec::new());
        for block in report.blocks.iter().cloned() {
            match block {
                Block::Caveat(_) | Block::OpenSum(..) => caveats.push(block),
                Block::Folded(..) => folds.push(block),
                _ => statement.push(block),
            }
        }
        [caveats, vec![Block::Folded("The full statement".to_owned(), statement)], folds].concat()
    }

    fn draw_lead(&mut self, report: Option<&Report>) {
        let (element, drawn) = &mut self.lead;
        let lead = report.map_or(&[][..], |report| &report.lead);
        if drawn.differs(lead.to_vec()) {
            element.clear();
            lead.iter().for_each(|block| draw_block(block, element, &PlotSlot::default(), self.send));
        }
    }

    fn draw_finding(&self, outcome: Option<&Outcome>, report: Option<&Report>, is_headed: bool) {
        self.finding.clear();
        match (report, outcome.map(|outcome| &outcome.status)) {
            (Some(_), _) if is_headed => (),
            (Some(report), _) => {
                let line = self.finding.add("p", "");
                typeset::prose(&line, &report.finding);
                report.certainty.inspect(|certainty| typeset::badge(&line, *certainty));
            }
            (None, Some(Status::Running)) => drop(self.finding.add_text("p", "note", "Computing…")),
            (None, Some(Status::Stopped)) => drop(self.finding.add_text("p", "", "Stopped before anything was found.")),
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
    typeset::prose(&label, &say!("The table starts at $x =$ "));
    let field = label.add("input", "");
    field.set_id(&Field::Formula(Slot::From).id());
    for (attribute, value) in [("type", "text"), ("size", "8"), ("placeholder", "default"), ("autocomplete", "off")] {
        field.set(attribute, value);
    }
    row.add_button("Use the current x", move || send(Action::StartAtPoint)).set_id("start-at-x");
    row
}
