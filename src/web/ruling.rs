//! The verdict on the other side of a pasted equation.

use super::dom::{Build, Drawn, by_id};
use super::typeset;
use crate::export::report::{Block, Ruling, Summary};
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
use crate::page::tabs::placed;
use crate::questions::question::Place;
use crate::series::obstacle::Obstacle;

/// A wider side is not repeated.
const WIDEST_SIDE: f64 = 200.0;

#[derive(Default)]
pub struct RulingPanel {
    drawn: Drawn<(Option<Ruling>, Vec<Sentence>)>,
    /// The text that it is about.
    pasted: Option<String>,
}

impl RulingPanel {
    pub fn draw(&mut self, session: &Session) {
        let (root, outcome) = (by_id("ruling"), session.answer(placed(Place::Name).name));
        let report = outcome.and_then(|outcome| outcome.report.as_ref());
        let ruling = report.and_then(|report| report.ruling.as_deref().cloned());
        let pasted = session.accepted.as_ref().and_then(|accepted| accepted.input.pasted().map(str::to_owned));
        root.flag("data-stale", session.is_stale(true));
        // A verdict names the values that it is for, so it stays true while a slider calls for the next.
        if ruling.is_none() && pasted == self.pasted && outcome.is_some_and(|outcome| outcome.status == Status::Running)
        {
            return;
        }
        self.pasted = pasted;
        let caveat = |block: &Block| if let Block::Caveat(words) = block { Some(words.clone()) } else { None };
        let mut caveats: Vec<Sentence> = report.iter().flat_map(|report| &report.blocks).filter_map(caveat).collect();
        // The sum within has its results, so nothing else on the page tells of these.
        let of_constants =
            outcome.and_then(Outcome::obstacle).filter(|why| matches!(why, Obstacle::NoValue | Obstacle::Argument));
        caveats.extend(of_constants.map(|why| why.to_string().into()));
        if !self.drawn.differs((ruling.clone(), caveats.clone())) {
            return;
        }
        root.clear();
        if let Some(Ruling { side, summary: Summary { words, certainty }, is_refuted }) = ruling {
            let line = root.add("p", if is_refuted { "refuted" } else { "" });
            typeset::prose(&line, &words);
            certainty.inspect(|certainty| typeset::badge(&line, *certainty));
            if is_refuted && side.width() <= WIDEST_SIDE {
                typeset::prose(
                    &line.add("span", "note"),
                    &say!(" That side was read as {}. The theorem below does not use it.", side),
                );
            }
        }
        caveats.iter().for_each(|caveat| typeset::prose(&root.add("p", "note"), caveat));
    }
}
