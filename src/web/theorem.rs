//! The identity at the head of the Theorem tab, with when it holds and whose it is.

use super::dom::{Build, Drawn, by_id};
use super::typeset;
use crate::export::glossary::glossary;
use crate::export::report::Headline;
use crate::math::template::say;
use crate::page::outcome::Status;
use crate::page::session::Session;
use crate::page::tabs::placed;
use crate::questions::question::Place;
use crate::reader::input::SeriesInput;
use web_sys::Element;

pub struct Theorem {
    root: Element,
    drawn: Drawn<Option<Headline>>,
    /// The input, if the headline is about its whole family, and so outlasts the values of the parameters.
    family: Option<SeriesInput>,
}

impl Theorem {
    /// It comes first on its tab, before the reports.
    pub fn new() -> Self {
        let root = by_id(&format!("panel-{}", placed(Place::Theorem).name)).add("div", "");
        root.set_id("theorem");
        Self { root, drawn: Drawn::default(), family: None }
    }

    pub fn draw(&mut self, session: &Session) {
        let question = session.theorem();
        let outcome = session.answer(question.name).filter(|_| session.settings.shows(question));
        let headline = outcome.and_then(|outcome| outcome.report.as_ref()?.headline.as_ref());
        // While the next theorem is sought, the last keeps its room but is not seen, so that the page does not jump.
        let is_awaited = headline.is_none() && outcome.is_some_and(|outcome| outcome.status == Status::Running);
        let family =
            session.accepted.as_ref().and_then(|accepted| accepted.input.with_symbols(&accepted.series.parameters));
        let is_still_true = session.is_series_kept() || (family.is_some() && family == self.family);
        self.root.flag("data-awaited", is_awaited && !is_still_true);
        if !is_awaited {
            self.family = family.filter(|_| headline.is_some_and(|headline| headline.is_of_family));
        }
        if (is_awaited && self.root.has_child_nodes()) || !self.drawn.differs(headline.cloned()) {
            return;
        }
        self.root.clear();
        let Some(headline) = headline else { return };
        let (identity, condition) = (self.root.add("div", ""), self.root.add("p", ""));
        identity.set_id("theorem-identity");
        identity.set("tabindex", "0");
        headline.formulas.iter().for_each(|formula| typeset::formula(&identity, formula));
        condition.set_id("theorem-condition");
        typeset::badge(&condition, headline.certainty);
        typeset::prose(&condition, &say!(" {}. ", &headline.condition));
        typeset::prose(&condition.add("span", "note"), &glossary(headline.formulas.iter()));
        let series = session.accepted.as_ref().map(|accepted| &accepted.series);
        if let Some(series) = series.filter(|series| series.known.is_some() && question.place == Place::Theorem) {
            self.root.add_text("p", "note", &series.provenance());
        }
    }
}
