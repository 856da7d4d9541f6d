//! What is wrong, and what would mend it.

use super::controls::write_undoably;
use super::dom::{self, Build, Drawn, by_id};
use crate::export::report::clipped_to;
use crate::page::action::{Action, Dispatch};
use crate::page::fields::Field;
use crate::page::session::Session;
use crate::page::state::{Problems, State};
use crate::reader::refusal::{Refusal, Slot, describe};
use web_sys::Element;

pub struct Messages {
    send: Dispatch,
    faults: Drawn<Faults>,
    warnings: Drawn<Warnings>,
    /// Of the default f, with the g that it is about. It waits for the typing to stop.
    caution: Option<[String; 2]>,
}

type Faults = (Vec<(Field, String)>, Vec<(Refusal, String)>);
type Warnings = (Vec<String>, Option<(String, bool)>, Option<[String; 2]>);

impl Messages {
    pub fn new(send: Dispatch) -> Self {
        Self { send, faults: Drawn::default(), warnings: Drawn::default(), caution: None }
    }

    pub fn draw(&mut self, state: &State) {
        self.draw_faults(state);
        self.draw_warnings(state);
    }

    /// Of what was typed. They lie over the page, and move nothing.
    fn draw_faults(&mut self, state: &State) {
        let (problems, refusals) = (state.field_problems(), state.session.shown_refusals());
        if !self.faults.differs((problems.to_vec(), refusals.to_vec())) {
            return;
        }
        let messages = by_id("messages");
        messages.clear();
        problems.iter().for_each(|(_, problem)| _ = messages.add_alert().add_text("p", "", problem));
        for (refusal, typed) in refusals {
            draw_refusal(&messages.add_alert(), refusal, typed, &state.session, self.send);
        }
    }

    /// These leave the results as they are, so they get room of their own.
    fn draw_warnings(&mut self, state: &State) {
        let (Problems { passing, failure, .. }, series) = (&state.problems, &state.settings().series);
        if !state.is_typing {
            self.caution = series.caution().map(|caution| [caution, series.g.clone()]);
        }
        if !self.warnings.differs((passing.clone(), failure.clone(), self.caution.clone())) {
            return;
        }
        let warnings = by_id("warnings");
        warnings.clear();
        passing.iter().for_each(|problem| _ = warnings.add_alert().add_text("p", "", problem));
        failure.iter().for_each(|(reason, retries)| draw_failure(&warnings.add_alert(), reason, *retries, self.send));
        self.caution.iter().for_each(|[caution, g]| draw_caution(&warnings.add_alert(), caution, g, self.send));
    }
}

/// For a failure after which the page cannot go on.
pub fn show_fatal(message: &str) {
    by_id("warnings").add_alert().write(message);
    dom::root().set("data-state", "error");
}

fn draw_caution(alert: &Element, caution: &str, g: &str, send: Dispatch) {
    alert.add_text("p", "", &format!("{caution} To sum g alone, put it into the sum box."));
    let fix = vec![(Slot::Sum, g.to_owned())];
    alert.add_button("Move it to the sum box", move || send(Action::Mend(fix.clone())));
}

fn draw_failure(alert: &Element, reason: &str, retries: bool, send: Dispatch) {
    let outcome =
        if retries { "It is restarted, with any work that was under way." } else { "What it had found is kept." };
    alert.add_text("p", "", &format!("The background worker failed: {}. {outcome}", reason.trim_end_matches('.')));
    if !retries {
        alert.add_button("Try again", move || send(Action::Resume));
    }
}

fn draw_refusal(alert: &Element, refusal: &Refusal, typed: &str, session: &Session, send: Dispatch) {
    let message = alert.add_text("p", "", &refusal.to_string());
    if session.accepted.as_ref().is_some_and(|accepted| refusal.slot != Slot::X || accepted.x.is_some())
        && session.is_stale(true)
    {
        message.add_text("span", "quiet", " The last good result is dimmed.");
    }
    if let Some([before, place, after]) = refusal.excerpt(typed) {
        let excerpt = alert.add_text("code", "excerpt", &before);
        excerpt.add_text("mark", "", &place);
        excerpt.write(&after);
    }
    let is_pin = refusal.slot == Slot::X && typed != session.settings.text(Slot::X);
    if is_pin {
        let typed = typed.to_owned();
        alert.add_button("Remove this pinned x", move || send(Action::Unpin(typed.clone())));
    }
    for fix in if is_pin { Vec::new() } else { refusal.fixes.clone() } {
        alert.add_button(&format!("Use {}", clipped_to(&describe(&fix), 90)), move || {
            fix.iter().for_each(|(slot, text)| write_undoably(Field::of(*slot), text));
            send(Action::Mend(fix.clone()));
        });
    }
}
