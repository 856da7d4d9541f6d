//! All that the page shows follows from this.

use super::ahead::Ahead;
use super::export::Form;
use super::fields::Field;
use super::session::{Accepted, Session};
use super::settings::{POWER, Power, Settings};
use crate::export::series::SeriesText;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Slot;
use crate::series::sum::Role;

#[derive(Default)]
pub struct State {
    pub session: Session,
    pub ahead: Ahead,
    pub problems: Problems,
    /// Texts that the settings do not hold as they were typed: those of counts, and a sum that is not finished.
    pub drafts: Vec<(Field, String)>,
    /// Whether the last input was a keystroke, with no pause after it yet.
    pub is_typing: bool,
    /// Whether the Theorem tab is to open once the sum is accepted.
    pub opens_theorem: bool,
    /// The last m of the paper's series, where its slider stays while the series is another.
    pub last_power: Option<usize>,
    /// `Some` while the Export dialog is open.
    pub export: Option<Form>,
    /// The name of a question for each time that more of its report was asked for.
    pub shown_more: Vec<&'static str>,
    /// How often the worker has failed in a row.
    pub failures: u32,
}

/// What is wrong, other than a refusal of the mathematics.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problems {
    /// About a link or a file. They pass with the next change.
    pub passing: Vec<String>,
    pub fields: Vec<(Field, String)>,
    /// Why the worker failed, and whether the work was started again.
    pub failure: Option<(String, bool)>,
}

impl State {
    pub fn settings(&self) -> &Settings {
        &self.session.settings
    }

    /// What the field shows.
    pub fn text(&self, field: Field) -> String {
        let draft = self.drafts.iter().find(|(own, _)| *own == field).map(|(_, text)| text.clone());
        draft.unwrap_or_else(|| self.setting(field))
    }

    /// The text that stands for a setting. The sum box and the other fields are two views of one series, so the
    /// one that was not typed in shows what the other was read as.
    pub fn setting(&self, field: Field) -> String {
        let (settings, accepted) = (self.settings(), self.session.accepted.as_ref());
        match field {
            Field::Formula(Slot::Sum) => settings.series.pasted().map_or_else(|| self.fields_as_sum(), str::to_owned),
            Field::Formula(Slot::X) => {
                settings.x.clone().or(accepted.and_then(Accepted::point).cloned()).unwrap_or_default()
            }
            Field::Formula(Slot::Set(letter)) => {
                let own =
                    accepted.and_then(|accepted| accepted.subject.parameters().iter().find(|own| own.letter == letter));
                settings.series.value(letter).or(own.map(|own| &own.value[..])).unwrap_or_default().to_owned()
            }
            Field::Formula(Slot::From) => settings.text(Slot::From).to_owned(),
            Field::Formula(slot) => self.as_fields().text(slot).to_owned(),
            Field::Power => self.family().map_or(String::new(), |power| power.m.to_string()),
            Field::Count(count) => settings.count(count).to_string(),
        }
    }

    /// Never that of an earlier input, beside the refusal of this one. Of the refused series, only the paper's is written.
    fn fields_as_sum(&self) -> String {
        let (session, series) = (&self.session, &self.settings().series);
        match Power::of(series) {
            _ if !session.is_stale(false) => session.series().map(|series| series.sum.clone()).unwrap_or_default(),
            Some(Power { m: 1, doubled }) if series.eps == "1" => {
                if doubled { "Sum_{j>=0} 1/(2*x+2*j+1)" } else { "Sum_{j>=0} 1/(x+j+1/2)" }.to_owned()
            }
            _ => String::new(),
        }
    }

    /// What is in the sum box, while it waits for Enter or a pause.
    pub fn unread_sum(&self) -> Option<&str> {
        self.drafts.iter().find(|(field, _)| *field == Field::Formula(Slot::Sum)).map(|(_, text)| &text[..])
    }

    /// Whether a reading or a message is held back until the typing stops.
    pub fn awaits_pause(&self) -> bool {
        let has_hidden_refusal = self.session.shown_refusals().len() < self.session.refusals.len();
        self.unread_sum().is_some() || has_hidden_refusal || (self.is_typing && !self.problems.fields.is_empty())
    }

    /// Those of counts, once the typing has stopped.
    pub fn field_problems(&self) -> &[(Field, String)] {
        if self.is_typing { &[] } else { &self.problems.fields }
    }

    /// Whether the series has a use for ε, f and g. A pasted sum has only if they say all of it.
    pub fn has_fields(&self) -> bool {
        !self.session.is_pasted() || self.family().is_some()
    }

    /// The series as f, g and ε.
    pub fn as_fields(&self) -> SeriesInput {
        match (&self.settings().series, self.session.series()) {
            (typed, _) if typed.pasted().is_none() => typed.clone(),
            (_, Some(series)) => SeriesInput::new(&series.fields[0], &series.fields[1], &series.eps),
            (_, None) => SeriesInput::default(),
        }
    }

    /// Those of the accepted series. While the input is refused, also those that are set, so that a value can be mended.
    pub fn parameters(&self) -> Vec<(char, Role)> {
        let mut letters: Vec<(char, Role)> = self
            .session
            .accepted
            .iter()
            .flat_map(|accepted| accepted.subject.parameters())
            .map(|own| (own.letter, own.role))
            .collect();
        if !self.session.refusals.is_empty() {
            let others =
                self.settings().series.set.iter().filter(|(letter, _)| letters.iter().all(|(own, _)| own != letter));
            letters.extend(others.map(|(letter, _)| (*letter, Role::Other)).collect::<Vec<_>>());
        }
        letters
    }

    /// Its place among the paper's series, if it is one of them.
    pub fn family(&self) -> Option<Power> {
        let is_more = |series: &SeriesText| {
            series.number.is_some()
                || !series.parameters.is_empty()
                || !series.offset.is_empty()
                || series.outer().is_some()
        };
        let is_pasted = self.settings().series.pasted().is_some();
        Power::of(&self.as_fields())
            .filter(|_| !is_pasted || self.session.series().is_some_and(|series| !is_more(series)))
    }

    /// Whether the text that the field shows now is refused.
    pub fn is_invalid(&self, field: Field) -> bool {
        let mut refusals = self.session.shown_refusals().iter();
        self.field_problems().iter().any(|(own, _)| *own == field)
            || refusals.any(|(refusal, typed)| Field::of(refusal.slot) == field && *typed == self.text(field))
    }

    /// Where the slider for m stands.
    pub fn power(&self) -> usize {
        self.last_power.unwrap_or(POWER.default)
    }

    pub fn has_error(&self) -> bool {
        let Problems { passing, fields, failure } = &self.problems;
        !passing.is_empty()
            || !fields.is_empty()
            || !self.session.refusals.is_empty()
            || matches!(failure, Some((_, false)))
    }
}
