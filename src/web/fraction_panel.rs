//! The series and its fraction, term by term.

use super::dom::{self, Build, Drawn, by_id};
use super::typeset;
use crate::analysis::value::Certainty;
use crate::export::report::Report;
use crate::export::results::TermText;
use crate::export::series::SeriesText;
use crate::math::link::Link;
use crate::math::polynomial::of_coefficients;
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch};
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
use crate::page::tabs::Row;
use crate::protocol::JobId;
use crate::questions::question::TERMS;
use web_sys::Element;

/// Up to this many terms stand in the page. More would push the plot out of reach, so they get a box that scrolls.
const UNBOXED: usize = 20;
/// Terms are typeset this many a frame, while the end of those shown is within reach of the view.
const BATCH: usize = 8;
const REACH_PIXELS: i32 = 60;

#[derive(Default)]
pub struct FractionPanel {
    series: Drawn<SeriesText>,
    relation: Drawn<bool>,
    terms: Vec<Element>,
    /// How many terms may be shown.
    room: usize,
    has_added: bool,
    footer: Drawn<(JobId, usize, usize, Status)>,
}

impl FractionPanel {
    pub fn new(send: Dispatch) -> Self {
        dom::on(&by_id("fraction"), "scroll", move |_| send(Action::Refresh));
        Self::default()
    }

    /// Whether the last drawing may have left room for more terms, which only its layout can tell.
    pub fn may_grow(&self, session: &Session) -> bool {
        self.has_more(session) && (self.has_added || typeset::is_busy())
    }

    fn has_more(&self, session: &Session) -> bool {
        session.terms().is_some_and(|outcome| outcome.terms.len() > self.room)
    }

    /// Makes room for more terms if they would be seen. It reads the layout, so it comes before any drawing.
    pub fn look_ahead(&mut self, session: &Session, may_grow: bool) {
        let fraction = by_id("fraction");
        let is_waiting = may_grow && self.terms.len() == self.room && self.has_more(session);
        let unseen = || fraction.scroll_height() - fraction.scroll_top() - fraction.client_height();
        let grows = is_waiting && !typeset::is_busy() && fraction.client_height() > 0 && unseen() < REACH_PIXELS;
        (self.room, self.has_added) = (self.room + if grows { BATCH } else { 0 }, false);
    }

    pub fn draw(&mut self, session: &Session) {
        let view = session.settings.tab(Row::View);
        let has_latex = view == Row::View.first()
            || session.answer(view).is_some_and(|outcome| outcome.report.as_ref().is_some_and(Report::is_found));
        let available = [
            ("copy-latex", has_latex && !session.is_stale(false)),
            ("download-json", !session.is_stale(true)),
            ("export", true),
        ];
        for (id, is_available) in available {
            by_id(id).flag("disabled", !is_available || session.fraction().is_none());
        }
        let (Some(accepted), Some(outcome)) = (&session.accepted, session.terms()) else { return };
        let fraction = by_id("fraction");
        if self.series.differs(accepted.series.clone()) {
            (self.terms, self.room) = (Vec::new(), BATCH);
            self.relation.forget();
            fraction.clear();
            typeset::add(&fraction, "series", left_side(&accepted.series));
            fraction.last_element_child().into_iter().for_each(typeset::defer_mathml);
            fraction.add("span", "relation").set_id("relation");
            let lead = accepted.series.with_fraction(accepted.series.has_terms.then(Math::blank), true);
            typeset::pieces(&fraction, "lead", r"\displaystyle ", &lead);
        }

        // Terms of the same series stay while a new job sends them again.
        let wanted =
            if outcome.status == Status::Running { session.settings.count(&TERMS) } else { outcome.terms.len() };
        fraction.flag("data-boxed", wanted > UNBOXED);
        let room = wanted.min(self.room);
        self.terms.drain(room.min(self.terms.len())..).for_each(|term| term.remove());
        for term in outcome.terms.iter().take(room).skip(self.terms.len()) {
            self.terms.push(add_term(&fraction, term));
            self.has_added = true;
        }
        let is_whole = outcome.ending.is_some() && self.terms.len() == outcome.terms.len();
        if self.relation.differs(is_whole) {
            fraction.flag("data-whole", is_whole);
            by_id("relation").clear();
            typeset::add(&by_id("relation"), "", Link::equal_if(is_whole).spelling().latex.trim().to_owned());
        }
        if self.footer.differs((outcome.id, outcome.terms.len(), self.terms.len(), outcome.status.clone())) {
            self.draw_footer(&accepted.series, outcome);
        }
    }

    fn draw_footer(&self, series: &SeriesText, outcome: &Outcome) {
        let (footer, count) = (by_id("fraction-note"), outcome.terms.len());
        footer.clear();
        let terms = if count == 1 { "1 term".to_owned() } else { format!("{count} terms") };
        let summary = match outcome.ending {
            Some(_) if count == 0 => "The tail is a polynomial, so the fraction has no terms.".to_owned(),
            Some(_) => format!("The fraction ends after {terms}, and equals the sum."),
            None => terms,
        };
        let line = footer.add_text("p", "note", &summary);
        typeset::badge(&line, Certainty::Exact);
        if count > UNBOXED {
            line.write(" Scroll the fraction for more of them.");
        }
        if outcome.ending.is_none() {
            line.write(
                " The arrow ↭ says that the fraction corresponds to the sum for large x, not that it converges.",
            );
            let known = series
                .known
                .as_ref()
                .map_or("Not in our list of known fractions.".to_owned(), |known| format!("Known: {}.", known.name));
            line.write(" ");
            let provenance = line.add_text("span", "", &known);
            provenance.set_id("known");
            provenance.set("title", &series.provenance());
        }
        if let Some(Some(quotient)) = outcome.ending.as_ref().filter(|_| count > 0) {
            let [p, q] = quotient.each_ref().map(|p| typeset::source(&of_coefficients(p, 'x')));
            let closed_form = footer.add("div", "fraction");
            closed_form.set_id("closed-form");
            closed_form.set("tabindex", "0");
            closed_form.flag("data-whole", true);
            typeset::add(&closed_form, "relation", typeset::source(&series.fraction_part()) + " =");
            add_quotient(&closed_form, p, q);
        }
        if let Some(obstacle) = outcome.obstacle() {
            footer.add_alert().write(&obstacle.to_string());
        }
    }
}

fn left_side(series: &SeriesText) -> String {
    typeset::large(&series.whole())
}

fn parts(term: &TermText) -> [String; 2] {
    [term.numerator(), term.denominator()].each_ref().map(typeset::source)
}

/// What the panel would typeset first for this fraction.
pub fn formulas<'a>(series: &SeriesText, terms: impl Iterator<Item = &'a TermText>) -> Vec<String> {
    [left_side(series)].into_iter().chain(terms.take(BATCH).flat_map(parts)).collect()
}

fn add_term(parent: &Element, term: &TermText) -> Element {
    let [above, below] = parts(term);
    let element = add_quotient(parent, above, below);
    typeset::defer_mathml(element.clone());
    element
}

/// The rule is drawn by CSS, so that a long denominator can wrap, which it cannot within KaTeX's `\frac`.
fn add_quotient(parent: &Element, above: String, below: String) -> Element {
    let term = parent.add("span", "term");
    let quotient = term.add("span", "quotient");
    typeset::add(&quotient, "above", above);
    quotient.add_text("span", "unseen", " over ");
    typeset::add(&quotient, "below", below);
    term
}
