//! The answer at the top: the value and its name, what is proved, and the way to the fastest fraction.

use super::dom::{self, Build, Drawn, by_id, on_click};
use super::typeset;
use crate::analysis::value::Certainty;
use crate::export::glossary::glossary;
use crate::export::numerals::{cut_short, typographic};
use crate::export::report::{Block, Claim, Report, Summary};
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch, Item};
use crate::page::outcome::{Outcome, Status};
use crate::page::session::{Accepted, Session};
use crate::page::tabs::placed;
use crate::questions::question::Place;
use crate::reader::input::SeriesInput;
use crate::series::known::Known;
use web_sys::Element;

const SHOWN_DIGITS: usize = 24;
/// The widths of closed forms, in points, up to which the style sheet has a name for them.
const SIZES: [(f64, &str); 4] = [(85.0, "small"), (230.0, "medium"), (360.0, "large"), (f64::INFINITY, "huge")];

/// The blocks of the report, the obstacle, and the input.
type Shown = (Option<Vec<Block>>, Option<String>, Option<SeriesInput>);

#[derive(Default)]
pub struct Answer {
    value: Drawn<Shown>,
    verdict: Drawn<(Option<Summary>, Option<Known>)>,
    /// The input that the verdict is about.
    judged: Option<SeriesInput>,
}

impl Answer {
    pub fn new(send: Dispatch) -> Self {
        on_click("fastest", move || send(Action::OpenFastest));
        on_click("copy-value", move || send(Action::Copy(Item::Value)));
        on_click("about-value", move || {
            _ = dom::dialog("value-dialog").show_modal();
            send(Action::Refresh);
        });
        Self::default()
    }

    pub fn draw(&mut self, session: &Session) {
        by_id("answer").flag("data-stale", session.is_stale(true));
        self.draw_value(session.answer(session.value().name), session);
        by_id("about-value").flag("disabled", session.is_stale(true) || !by_id("sum").has_child_nodes());
        self.draw_verdict(session);
        let fastest = session.report(placed(Place::AfterTheorem)).and_then(|report| report.summary.as_ref());
        by_id("fastest").set_text(&fastest.map_or("faster →".to_owned(), |rate| format!("faster: {} →", rate.words)));
        by_id("fastest")
            .show(!session.is_of_fraction() && session.fraction().is_some_and(|fraction| !fraction.terminated));
    }

    fn draw_value(&mut self, outcome: Option<&Outcome>, session: &Session) {
        let report = outcome.and_then(|outcome| outcome.report.as_ref());
        let blocks = report.map_or(Vec::new(), |report| report.blocks.clone());
        let obstacle = outcome.and_then(Outcome::obstacle).map(ToString::to_string);
        if !self.value.differs((
            report.is_some_and(Report::is_found).then(|| blocks.clone()),
            obstacle.clone(),
            session.accepted.as_ref().map(|accepted| accepted.input.clone()),
        )) {
            return;
        }
        let line = by_id("sum");
        line.clear();
        if let Some(Block::Claims(name, claims)) = blocks.first() {
            let Some(Accepted { subject, .. }) = &session.accepted else { return };
            let is_nameless = subject.has_constants_outside() || subject.is_fraction();
            let word = Math::words(if is_nameless { "value" } else { "sum" });
            typeset::inline(&line, name.as_ref().filter(|_| !is_nameless).unwrap_or(&word));
            // A guess beside an exact form is the plainer name, and gets the room.
            let has_guess = claims.iter().any(|claim| claim.certainty == Certainty::Guessed);
            let is_left_out = |claim: &Claim| has_guess && claim.certainty == Certainty::Exact;
            claims.iter().for_each(|claim| draw_claim(&line.add("span", "claim"), claim, is_left_out(claim)));
            let shown = claims.iter().filter(|claim| !is_left_out(claim) && size(&claim.value) != "huge");
            let notes = [
                (!subject.parameters().is_empty()).then(|| say!("at {}.", subject.values())),
                Some(glossary(shown.map(|claim| &claim.value))),
                report.and_then(|report| Some(report.summary.clone()?.words)),
                (name.is_some() && !is_nameless).then(|| say!("$S(x)$ is the sum.")),
            ];
            notes.iter().flatten().for_each(|note| typeset::prose(&line.add("span", "note"), note));
        } else if obstacle.is_some() || report.is_some_and(Report::is_found) {
            // An obstacle may be one of cost, and then there is a value.
            let lack = if obstacle.is_some() { "No digits" } else { "No value" };
            line.add_text("span", "quiet", &format!("{lack}: see details"));
        }
    }

    /// While a theorem is sought for another x, the last one stays: it says the same.
    fn draw_verdict(&mut self, session: &Session) {
        let search = session.answer(session.theorem().name);
        let is_running = search.is_some_and(|search| search.status == Status::Running);
        let input = session.accepted.as_ref().map(|accepted| accepted.input.clone());
        if is_running && input == self.judged {
            return;
        }
        self.judged = input;
        let none = |report: &Report| {
            let words = match report.certainty {
                Some(Certainty::Guessed) => "A general term for its fraction is guessed, and not proved",
                _ => "No general term was found for its fraction",
            };
            Summary { words: words.into(), certainty: None }
        };
        let report = search.and_then(|search| search.report.as_ref()).filter(|report| report.is_found());
        let summary = report.map(|report| report.summary.clone().unwrap_or_else(|| none(report)));
        let known = session.series().and_then(|series| series.known.clone());
        if !self.verdict.differs((summary.clone(), known.clone())) {
            return;
        }
        let line = by_id("verdict");
        line.clear();
        let Some(Summary { words, certainty }) = summary else { return };
        let statement = line.add("span", if certainty.is_some() { "" } else { "quiet" });
        typeset::prose(&statement, &words);
        certainty.inspect(|certainty| typeset::badge(&statement, *certainty));
        if let Some(Known { name, source, credit }) = known {
            let note =
                line.add_text("span", "", &credit.map_or("· known".to_owned(), |name| format!("· known to {name}")));
            note.set_id("known");
            note.set("title", &format!("{name}. See {source}."));
        }
    }
}

fn size(form: &Math) -> &'static str {
    SIZES.into_iter().find(|(most, _)| form.width() <= *most).map_or("", |(_, name)| name)
}

fn draw_claim(parent: &Element, Claim { relation, value, numeral, certainty }: &Claim, is_left_out: bool) {
    parent.write(relation.spelling().unicode);
    match numeral.as_ref().filter(|numeral| !numeral.contains('/')) {
        Some(numeral) => parent.write(&typographic(&cut_short(numeral, SHOWN_DIGITS))),
        None => {
            let size = if is_left_out { "huge" } else { size(value) };
            parent.set("data-size", size);
            typeset::prose(&parent.add("span", "form"), &Sentence::from((size != "huge").then(|| value.into())));
            parent.add_text("span", "pointer", "see details");
        }
    }
    typeset::badge(parent, *certainty);
}
