//! What the input was read as, typeset back so that a misreading can be seen.

use super::dom::{self, Build, Drawn, by_id};
use super::typeset;
use crate::export::latex::sum::SumWriter;
use crate::export::series::SeriesText;
use crate::page::action::{Action, Dispatch};
use crate::page::session::Session;
use crate::page::tabs::Row;

#[derive(Default)]
pub struct Reading {
    of_fields: Drawn<Option<String>>,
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
        let definition = series.map(|series| SumWriter::unbroken(series).definition());
        if by_id("own-series").has_attribute("open") && self.of_fields.differs(definition.clone()) {
            by_id("reading").clear();
            definition.inspect(|sum| typeset::math(&by_id("reading"), "", &format!(r"\displaystyle {sum}")));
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
fn remarks(series: &SeriesText, is_in_sight: bool) -> String {
    let Some(written) = &series.written else { return String::new() };
    let reading = (!is_in_sight).then(|| format!("Read as ${}$.", written.latex));
    let rewritten =
        written.is_rewritten.then(|| format!("That gives ${}$.", SumWriter::unbroken(series).normal_form()));
    let tail = series.number.as_ref().map(|_| {
        let weight = series.power_of_eps(&series.parts()[2], "x");
        format!(
            "The fraction stands for the terms from ${} = x$ on, which are ${weight} S(x)$ with $S(x) = {}$. A larger $x$ makes it faster.",
            series.index(),
            series.tail(&series.parts_of_tail())
        )
    });
    reading.into_iter().chain(written.remarks.clone()).chain(rewritten).chain(tail).collect::<Vec<_>>().join(" ")
}
