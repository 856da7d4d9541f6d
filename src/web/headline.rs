//! The theorem at the head of the page.

use super::dom::{Build, Drawn, by_id, on_click};
use super::typeset;
use crate::export::report::Headline;
use crate::math::template::say;
use crate::page::action::{Action, Dispatch, Item};
use crate::page::outcome::Status;
use crate::page::session::Session;
use crate::questions::QUESTIONS;
use crate::questions::question::{Place, Question};
use crate::reader::input::SeriesInput;

pub struct HeadlinePanel {
    question: &'static Question,
    drawn: Drawn<Option<Headline>>,
    /// The input, if the headline is about its whole family, and so outlasts the values of the parameters.
    family: Option<SeriesInput>,
}

impl HeadlinePanel {
    pub fn new(send: Dispatch) -> Self {
        let question =
            QUESTIONS.iter().find(|question| question.place == Place::Headline).expect("one question heads the page");
        on_click("copy-theorem", move || send(Action::Copy(Item::Report(question.name, "latex"))));
        Self { question, drawn: Drawn::default(), family: None }
    }

    pub fn draw(&mut self, session: &Session) {
        let (root, outcome) = (by_id("theorem"), session.answer(self.question.name));
        let headline = outcome.and_then(|outcome| outcome.report.as_ref()?.headline.as_ref());
        let is_stale = session.is_answer_stale(self.question);
        root.flag("data-stale", is_stale);
        by_id("copy-theorem").flag("disabled", is_stale);
        // While the next theorem is sought, the last keeps its room but is not seen, so that the page does not jump.
        let is_awaited = headline.is_none() && outcome.is_some_and(|outcome| outcome.status == Status::Running);
        let family =
            session.accepted.as_ref().and_then(|accepted| accepted.input.with_symbols(&accepted.series.parameters));
        root.flag("data-awaited", is_awaited && (family.is_none() || family != self.family));
        if !is_awaited {
            self.family = family.filter(|_| headline.is_some_and(|headline| headline.is_of_family));
        }
        if is_awaited || !self.drawn.differs(headline.cloned()) {
            return;
        }
        root.show(headline.is_some());
        let [identity, condition] = ["theorem-identity", "theorem-condition"].map(by_id);
        [&identity, &condition].into_iter().for_each(Build::clear);
        let Some(headline) = headline else { return };
        headline.formulas.iter().for_each(|formula| typeset::formula(&identity, formula));
        typeset::badge(&condition, headline.certainty);
        typeset::prose(&condition, &say!(" {}", &headline.condition));
        let known = session.accepted.as_ref().and_then(|accepted| accepted.series.known.as_ref());
        known.inspect(|known| {
            condition.add_text("span", "quiet", &format!(" · {}", known.name)).set("title", &known.source)
        });
    }
}
