//! Everything the user has chosen. The URL mirrors it.

use super::tabs::{Row, placed, tab_of};
use crate::export::report::clipped_to;
use crate::export::table::Line;
use crate::limits;
use crate::questions::QUESTIONS;
use crate::questions::lines::{self, COLUMN, LINE, ROW};
use crate::questions::question::{Count, DEPTH, DIGITS, Place, Question, STEP, TERMS};
use crate::reader::counts;
use crate::reader::input::SeriesInput;
use crate::reader::refusal::Slot;

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// As typed, like `x` and `pins`.
    pub series: SeriesInput,
    /// `None` leaves it to the sum, as `first_point` chooses.
    pub x: Option<String>,
    pub pins: Vec<String>,
    /// The start of the table of the Faster tab; `None` leaves it to the sum.
    pub from: Option<String>,
    counts: Vec<(&'static Count, usize)>,
    pub log_k: bool,
    /// The name of the open tab in each row.
    tabs: [&'static str; 2],
}

/// Every setting that is a whole number: those of the fraction and the plot, then those of the questions.
pub fn counts() -> Vec<&'static Count> {
    let mut counts = vec![&TERMS, &DEPTH, &DIGITS, &STEP];
    for input in QUESTIONS.iter().flat_map(|question| question.inputs) {
        counts.extend((!counts.contains(&input.count)).then_some(input.count));
    }
    counts
}

pub const USUAL_X: &str = "3/2";
pub const POWER: Count = Count::new("m", "The power m", 5, limits::DEGREE);

/// The error is a sentence for the user.
pub fn read_count(Count { noun, least, most, .. }: &Count, text: &str) -> Result<usize, String> {
    let problem =
        || format!("{noun} must be a whole number from {least} to the limit of {most}, not “{}”.", clipped(text));
    counts::read_count(text, *least..=*most).ok_or_else(problem)
}

/// Typed text, short enough to quote.
pub fn clipped(text: &str) -> String {
    clipped_to(text, 40)
}

/// The two families of the paper: (x+1/2)^m, or (2x+1)^m if `doubled`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power {
    pub m: usize,
    pub doubled: bool,
}

impl Power {
    /// The place of the sliders, if f and g are what they can write.
    pub fn of(series: &SeriesInput) -> Option<Self> {
        let f = series.f.replace("2*x", "2x");
        let (base, m) = match f.strip_prefix('(').and_then(|rest| rest.split_once(")^")) {
            Some((base, m)) => (base, m.parse().ok().filter(|m| (1..=limits::DEGREE).contains(m))?),
            None => (&f[..], 1),
        };
        (series.pasted().is_none() && series.g == "1" && matches!(base, "x+1/2" | "2x+1"))
            .then_some(Self { m, doubled: base == "2x+1" })
    }

    pub fn text(self) -> String {
        format!("({})^{}", if self.doubled { "2x+1" } else { "x+1/2" }, self.m)
    }
}

impl Default for Settings {
    /// The paper's sample.
    fn default() -> Self {
        Self {
            series: SeriesInput::default(),
            x: Some(USUAL_X.to_owned()),
            pins: Vec::new(),
            from: None,
            counts: counts().into_iter().map(|count| (count, count.default)).collect(),
            log_k: true,
            tabs: Row::ALL.map(Row::first),
        }
    }
}

impl Settings {
    pub fn count(&self, count: &Count) -> usize {
        self.counts.iter().find(|(known, _)| *known == count).map_or(count.default, |(_, value)| *value)
    }

    pub fn set_count(&mut self, count: &Count, value: usize) {
        self.counts.iter_mut().filter(|(known, _)| *known == count).for_each(|(_, setting)| *setting = value);
    }

    pub fn tab(&self, row: Row) -> &'static str {
        self.tabs[row as usize]
    }

    pub fn set_tab(&mut self, row: Row, name: &'static str) {
        self.tabs[row as usize] = name;
    }

    /// The tab of this row that a link opens if it names none.
    pub fn usual_tab(&self, row: Row) -> &'static str {
        if row == Row::View && self.series.fraction.is_some() { placed(Place::Theorem).name } else { row.first() }
    }

    /// For a fraction, which has only some of the tabs.
    pub fn leave_tabs_of_sums(&mut self) {
        for row in Row::ALL {
            if !row.names_for(true).contains(&self.tab(row)) {
                self.set_tab(row, self.usual_tab(row));
            }
        }
    }

    /// On the Faster tab; `None` leaves it to the sum, which takes the fastest.
    pub fn line(&self) -> Option<Line> {
        lines::picked([&LINE, &ROW, &COLUMN].map(|count| self.count(count)))
    }

    /// Opens the Faster tab on this line.
    pub fn pick(&mut self, line: Line) {
        self.set_tab(Row::View, lines::FASTER.name);
        lines::picking(line).into_iter().for_each(|(count, value)| self.set_count(count, value));
    }

    /// Opens it on the fastest of its first row, its first column and the diagonal.
    pub fn pick_fastest(&mut self) {
        self.set_tab(Row::View, lines::FASTER.name);
        [&LINE, &ROW, &COLUMN].into_iter().for_each(|count| self.set_count(count, count.default));
    }

    pub fn is_open(&self, tab: &str) -> bool {
        self.tabs.contains(&tab)
    }

    /// Whether the question is on a tab that is open.
    pub fn shows(&self, question: &Question) -> bool {
        tab_of(question).is_some_and(|tab| self.is_open(tab))
    }

    /// Whether the plot of the errors is in sight.
    pub fn shows_errors(&self) -> bool {
        self.is_open(Row::Panel.first()) || self.shows_fit()
    }

    /// Whether the open tab is one that discusses that plot, which then has its fitted law.
    pub fn shows_fit(&self) -> bool {
        QUESTIONS.iter().any(|question| question.place == Place::UnderErrors && self.is_open(question.name))
    }

    pub fn text(&self, slot: Slot) -> &str {
        match slot {
            Slot::X => self.x.as_deref().unwrap_or(USUAL_X),
            Slot::From => self.from.as_deref().unwrap_or_default(),
            _ => self.series.text(slot),
        }
    }

    /// A whole sum or a fraction replaces f, g and ε.
    pub fn set_text(&mut self, slot: Slot, text: String) {
        let field = match slot {
            Slot::F => &mut self.series.f,
            Slot::G => &mut self.series.g,
            Slot::Eps => &mut self.series.eps,
            Slot::X => self.x.insert(String::new()),
            Slot::From => return self.from = Some(text).filter(|text| !text.trim().is_empty()),
            Slot::Sum => {
                return self.series =
                    SeriesInput { set: std::mem::take(&mut self.series.set), ..SeriesInput::of_sum(&text) };
            }
            Slot::Fraction => {
                return self.series =
                    SeriesInput { set: std::mem::take(&mut self.series.set), ..SeriesInput::of_fraction(&text) };
            }
            Slot::Set(letter) => {
                self.series.set.retain(|(set, _)| *set != letter);
                return self
                    .series
                    .set
                    .insert(self.series.set.partition_point(|(set, _)| *set < letter), (letter, text));
            }
        };
        *field = text;
    }

    /// The ratio stays as it is.
    pub fn set_power(&mut self, power: Power) {
        self.series =
            SeriesInput { f: power.text(), g: "1".to_owned(), sum: None, fraction: None, ..self.series.clone() };
    }
}
