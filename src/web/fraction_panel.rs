//! The series and its fraction, term by term.

use super::dom::{self, Build, Drawn, by_id};
use super::typeset;
use crate::analysis::value::Certainty;
use crate::export::results::TermText;
use crate::export::subject::SubjectText;
use crate::math::link::Link;
use crate::math::polynomial::of_coefficients;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch};
use crate::page::outcome::{Outcome, Status};
use crate::page::session::Session;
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
    subject: Drawn<SubjectText>,
    relation: Drawn<(bool, Link)>,
    terms: Vec<Element>,
    /// How many terms may be shown.
    room: usize,
    has_added: bool,
    footer: Drawn<(JobId, usize, Status, Option<Sentence>)>,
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
        let (Some(accepted), Some(outcome)) = (&session.accepted, session.terms()) else { return };
        let fraction = by_id("fraction");
        if self.subject.differs(accepted.subject.clone()) {
            (self.terms, self.room) = (Vec::new(), BATCH);
            self.relation.forget();
            fraction.clear();
            typeset::add(&fraction, "series", left_side(&accepted.subject));
            fraction.last_element_child().into_iter().for_each(typeset::defer_mathml);
            fraction.add("span", "relation").set_id("relation");
            let lead = accepted.subject.with_fraction(accepted.subject.has_terms().then(Math::blank), true);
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
        let range = session.fraction().and_then(|fraction| fraction.range);
        let relation = Link::equal_if(is_whole || range.is_some() || accepted.subject.is_fraction());
        if self.relation.differs((is_whole, relation)) {
            fraction.flag("data-whole", is_whole);
            by_id("relation").clear();
            typeset::add(&by_id("relation"), "", relation.spelling().latex.trim().to_owned());
        }
        if self.footer.differs((outcome.id, outcome.terms.len(), outcome.status.clone(), range.cloned())) {
            let few = Some(&outcome.terms[..]).filter(|_| wanted <= TERMS.default).unwrap_or_default();
            fraction.set("style", &format!("--length:{:.0}", length(&accepted.subject, few)));
            self.draw_footer(&accepted.subject, outcome, range);
        }
    }

    fn draw_footer(&self, subject: &SubjectText, outcome: &Outcome, range: Option<&Sentence>) {
        let (footer, count) = (by_id("fraction-note"), outcome.terms.len());
        footer.clear();
        let terms = if count == 1 { "1 term".to_owned() } else { format!("{count} terms") };
        let summary = match outcome.ending {
            Some(_) if subject.is_fraction() => format!("The fraction ends after {terms}."),
            Some(_) if count == 0 => "The tail is a polynomial, so the fraction has no terms.".to_owned(),
            Some(_) => format!("The fraction ends after {terms}, and equals the sum."),
            None => terms,
        };
        let line = footer.add_text("p", "note", &summary);
        typeset::badge(&line, Certainty::Exact);
        subject.outside_note().inspect(|note| typeset::prose(&line, &say!(" {}", note)));
        if count > UNBOXED {
            line.write(" Scroll the fraction for more of them.");
        }
        if let Some(range) = range {
            typeset::prose(&line, &say!(" The whole fraction equals the sum for {}.", range));
            typeset::badge(&line, Certainty::Proved);
        } else if outcome.ending.is_none() && !subject.is_fraction() {
            typeset::prose(
                &line,
                &say!(
                    " The arrow ↭ says that the fraction corresponds to the sum for large $x$, not that it converges."
                ),
            );
        }
        if let (Some(Some(quotient)), Some(series)) = (outcome.ending.as_ref().filter(|_| count > 0), subject.series())
        {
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

/// Of the whole in one line, in ems.
fn length(subject: &SubjectText, terms: &[TermText]) -> f64 {
    const GAP: f64 = 16.0;
    let widths = terms.iter().map(|term| term.numerator().width().max(term.denominator().width()) + GAP);
    typeset::EMS_PER_POINT * (subject.whole().width() + GAP + widths.sum::<f64>())
}

fn left_side(subject: &SubjectText) -> String {
    typeset::large(&subject.whole())
}

fn parts(term: &TermText) -> [String; 2] {
    [term.numerator(), term.denominator()].each_ref().map(typeset::source)
}

/// What the panel would typeset first for this fraction.
pub fn formulas<'a>(subject: &SubjectText, terms: impl Iterator<Item = &'a TermText>) -> Vec<String> {
    [left_side(subject)].into_iter().chain(terms.take(BATCH).flat_map(parts)).collect()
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
