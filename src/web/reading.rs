//! What the input was read as, typeset back so that a misreading can be seen.

use super::blocks::{PlotSlot, draw_folded};
use super::dom::{self, Build, Drawn, by_id};
use super::typeset;
use crate::export::report::Block;
use crate::export::series::SeriesText;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch};
use crate::page::session::Session;

#[derive(Default)]
pub struct Reading {
    of_fields: Drawn<Option<Math>>,
    of_sum: Drawn<Option<SeriesText>>,
}

impl Reading {
    pub fn new(send: Dispatch) -> Self {
        dom::on(&by_id("more"), "toggle", move |_| send(Action::Refresh));
        Self::default()
    }

    /// That of the fields is of what is typed now, or there is none. That of a sum goes with its results.
    pub fn draw(&mut self, session: &Session, send: Dispatch) {
        let series = session.accepted.as_ref().map(|accepted| &accepted.series);
        let definition = series.filter(|_| !session.is_stale(false)).map(SeriesText::definition);
        if by_id("more").has_attribute("open") && self.of_fields.differs(definition.clone()) {
            by_id("reading").clear();
            definition.inspect(|sum| typeset::formula(&by_id("reading"), sum));
        }
        let pasted = series.filter(|series| series.written.is_some());
        if self.of_sum.differs(pasted.cloned()) {
            let place = by_id("sum-reading");
            let was_open = place.query_selector("[open]").is_ok_and(|fold| fold.is_some());
            place.clear();
            let Some(series) = pasted else { return };
            let assumed = series.written.iter().flat_map(|written| written.remarks.clone());
            typeset::prose(&place.add("p", "note"), &Sentence::joined(assumed, " "));
            draw_folded(&place, "How the sum was read", in_full(series), PlotSlot::default(), send)
                .flag("open", was_open);
        }
    }
}

fn in_full(series: &SeriesText) -> Vec<Block> {
    let values = (!series.parameters.is_empty()).then(|| say!(", with {},", series.values()));
    let mut blocks = vec![
        Block::Prose(say!("It was read{} as", values)),
        Block::Formula(series.outer().cloned().unwrap_or_else(|| series.whole()).marked('.')),
    ];
    if series.outer().is_some() {
        let alone = say!("The sum alone is");
        blocks.extend([Block::Prose(alone), Block::Formula(series.whole().marked('.'))]);
    }
    let written = series.written.as_ref();
    if written.is_some_and(|written| written.is_rewritten) {
        blocks.extend([Block::Prose(say!("Rewritten, that is")), Block::Formula(series.normal_form().marked('.'))]);
    }
    if let Some(number) = &series.number {
        let terms = math!("{} S(x)", &number.scale);
        let tail = say!("The terms from ${} = x$ on are {}, and the fraction is that of", series.index(), terms);
        blocks.extend([Block::Prose(tail), Block::Formula(math!("S(x) = {}", &series.tail).marked('.'))]);
    }
    blocks.extend(written.and_then(|written| written.split.clone()).map(Block::Prose));
    blocks
}
