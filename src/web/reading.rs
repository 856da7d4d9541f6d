//! What the input was read as, typeset back so that a misreading can be seen.

use super::dom::{self, Build, Drawn, by_id};
use super::typeset;
use crate::export::series::SeriesText;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch};
use crate::page::session::Session;
use crate::page::tabs::Row;

#[derive(Default)]
pub struct Reading {
    of_fields: Drawn<Option<Math>>,
    of_sum: Drawn<Option<(SeriesText, bool)>>,
}

impl Reading {
    pub fn new(send: Dispatch) -> Self {
        dom::on(&by_id("own-series"), "toggle", move |_| send(Action::Refresh));
        Self::default()
    }

    /// The reading is of what is typed now, or there is none.
    pub fn draw(&mut self, session: &Session) {
        let accepted = session.accepted.as_ref().filter(|_| session.is_same_series() || session.is_reading());
        let series = accepted.map(|accepted| &accepted.series);
        let definition = series.map(SeriesText::definition);
        if by_id("own-series").has_attribute("open") && self.of_fields.differs(definition.clone()) {
            by_id("reading").clear();
            definition.inspect(|sum| typeset::add(&by_id("reading"), "", typeset::large(sum)));
        }
        let (pasted, is_in_sight) =
            (series.filter(|series| series.written.is_some()), session.settings.is_open(Row::View.first()));
        if self.of_sum.differs(pasted.map(|series| (series.clone(), is_in_sight))) {
            by_id("sum-reading").clear();
            pasted.inspect(|series| typeset::prose(&by_id("sum-reading"), &remarks(series, is_in_sight)));
        }
    }
}

/// The sum itself is left out while it is in sight beside its fraction.
fn remarks(series: &SeriesText, is_in_sight: bool) -> Sentence {
    let reading = (!is_in_sight).then(|| say!("Read as {}.", series.whole()));
    let is_rewritten = series.written.as_ref().is_some_and(|written| written.is_rewritten);
    let rewritten = is_rewritten.then(|| say!("That gives {}.", series.normal_form()));
    let tail = series.number.as_ref().map(|number| {
        say!(
            "The fraction stands for the terms from ${} = x$ on, which are {} with $S(x) = {}$. A larger $x$ makes it faster.",
            series.index(), math!("{} S(x)", &number.scale), &series.tail
        )
    });
    Sentence::joined(reading.into_iter().chain(series.remarks()).chain(rewritten).chain(tail), " ")
}
