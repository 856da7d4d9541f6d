//! What the input was read as, typeset back so that a misreading can be seen.

use super::blocks::{PlotSlot, draw_folded};
use super::dom::{self, Build, Drawn, by_id};
use super::typeset;
use crate::export::continued_fraction::FractionText;
use crate::export::report::Block;
use crate::export::report::clipped_to;
use crate::export::series::SeriesText;
use crate::export::subject::SubjectText;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch};
use crate::page::session::Session;

#[derive(Default)]
pub struct Reading {
    of_fields: Drawn<Option<Math>>,
    of_pasted: Drawn<Option<SubjectText>>,
}

impl Reading {
    pub fn new(send: Dispatch) -> Self {
        dom::on(&by_id("more"), "toggle", move |_| send(Action::Refresh));
        Self::default()
    }

    /// That of the fields is of what is typed now, or there is none. That of a sum goes with its results.
    pub fn draw(&mut self, session: &Session, send: Dispatch) {
        let subject = session.accepted.as_ref().map(|accepted| &accepted.subject);
        let definition = session.series().filter(|_| !session.is_stale(false)).map(SeriesText::definition);
        if by_id("more").has_attribute("open") && self.of_fields.differs(definition.clone()) {
            by_id("reading").clear();
            definition.inspect(|sum| typeset::formula(&by_id("reading"), sum));
        }
        let pasted = subject.filter(|subject| subject.series().is_none_or(|series| series.written.is_some()));
        if self.of_pasted.differs(pasted.cloned()) {
            let place = by_id("sum-reading");
            let was_open = place.query_selector("[open]").is_ok_and(|fold| fold.is_some());
            place.clear();
            let Some(subject) = pasted else { return };
            let values = (!subject.parameters().is_empty()).then(|| say!(", with {},", subject.values()));
            let (title, assumed, blocks) = match subject {
                SubjectText::Sum(series) => {
                    let assumed = series.written.iter().flat_map(|written| written.remarks.clone()).collect();
                    ("How the sum was read", assumed, of_sum(series))
                }
                SubjectText::Fraction(fraction) => {
                    ("How the fraction was read", fraction.remarks.clone(), of_fraction(fraction))
                }
            };
            typeset::prose(&place.add("p", "note"), &Sentence::joined(assumed, " "));
            let others = subject.series().and_then(|series| series.written.as_ref()).map(|written| &written.other_sums);
            for text in others.cloned().unwrap_or_default() {
                let label = format!("Open {}", clipped_to(&text, 60));
                place.add_button(&label, move || send(Action::OpenSum(text.clone())));
            }
            let blocks = [vec![Block::Prose(say!("It was read{} as", values))], blocks].concat();
            draw_folded(&place, title, blocks, PlotSlot::default(), send).flag("open", was_open);
        }
    }
}

fn of_fraction(fraction: &FractionText) -> Vec<Block> {
    vec![Block::Formula(fraction.whole.clone().marked('.'))]
}

fn of_sum(series: &SeriesText) -> Vec<Block> {
    let mut blocks = vec![Block::Formula(series.outer().cloned().unwrap_or_else(|| series.whole()).marked('.'))];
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
