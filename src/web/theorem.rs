//! The identity at the head of the Theorem tab, with when it holds and whose it is.

use super::dom::{Build, Drawn, by_id};
use super::typeset;
use crate::export::glossary::glossary;
use crate::export::report::Headline;
use crate::math::template::say;
use crate::page::outcome::Status;
use crate::page::session::{Accepted, Session};
use crate::page::tabs::placed;
use crate::questions::question::Place;
use crate::reader::input::SeriesInput;
use web_sys::Element;

pub struct Theorem {
    root: Element,
    drawn: Drawn<Option<Headline>>,
    /// The input that the headline is about. That of a whole family has no values for its parameters.
    subject: Option<SeriesInput>,
}

impl Theorem {
    /// It comes first on its tab, before the reports.
    pub fn new() -> Self {
        let root = by_id(&format!("panel-{}", placed(Place::Theorem).name)).add("div", "");
        root.set_id("theorem");
        Self { root, drawn: Drawn::default(), subject: None }
    }

    pub fn draw(&mut self, session: &Session) {
        let question = session.theorem();
        let outcome = session.answer(question.name).filter(|_| session.settings.shows(question));
        let headline = outcome.and_then(|outcome| outcome.report.as_ref()?.headline.as_ref());
        let Some(Accepted { input, subject, .. }) = &session.accepted else { return };
        let family = input.with_symbols(subject.parameters());
        // While the next theorem is sought the last keeps its room, and is seen if it is still about this sum.
        let is_awaited = headline.is_none() && outcome.is_some_and(|outcome| outcome.status == Status::Running);
        let is_about_it =
            self.subject.as_ref().is_some_and(|subject| subject == input || Some(subject) == family.as_ref());
        self.root.flag("data-awaited", is_awaited && !is_about_it);
        if is_awaited {
            return;
        }
        self.subject =
            family.filter(|_| headline.is_some_and(|headline| headline.is_of_family)).or(Some(input.clone()));
        if !self.drawn.differs(headline.cloned()) {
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
        if let Some(series) =
            subject.series().filter(|series| series.known.is_some() && question.place == Place::Theorem)
        {
            self.root.add_text("p", "note", &series.provenance());
        }
    }
}
