//! What a theorem is about: a series, or a family.

use crate::export::family::{b0, definition, header, sentence};
use crate::export::json::{self, b0_field, joined};
use crate::export::report::Report;
use crate::export::series::SeriesText;
use crate::math::letters::Letters;
use crate::math::sentence::Sentence;
use crate::math::text::Target;
use crate::math::tree::Math;
use crate::series::family::Family;
use crate::series::known::{Known, known};
use crate::series::region::Region;
use crate::series::sum::Sum;
use crate::series::terms::Terms;
use serde_json::Value;

pub struct Topic<'a> {
    pub letters: Letters,
    pub region: Region,
    /// What S(x) stands for.
    pub sum: Math,
    pub b0: Math,
    /// What S(x) is, in plain text.
    pub sentence: String,
    /// How its terms were rearranged, if they were.
    pub remarks: Vec<Sentence>,
    pub terms: Terms,
    pub known: Option<Known>,
    /// Whether the paper covers it: g = 1, ε = ±1 and the step 1.
    pub is_of_paper: bool,
    header: Value,
    series: Option<&'a SeriesText>,
}

impl<'a> Topic<'a> {
    pub fn of_series(sum: &Sum, series: &'a SeriesText) -> Self {
        let is_rewritten = series.written.as_ref().is_some_and(|written| written.is_rewritten);
        Self {
            letters: Letters::default(),
            region: Region::default(),
            sum: series.definition(),
            b0: series.b0(),
            sentence: series.sentence(),
            remarks: if is_rewritten { series.remarks() } else { Vec::new() },
            terms: Terms::of_sum(sum),
            known: series.known.clone(),
            is_of_paper: sum.g.degree() == 0
                && sum.tail.ratio().is_none()
                && sum.tail.is_on_circle()
                && sum.tail.step().is_one(),
            header: json::header(series),
            series: Some(series),
        }
    }

    pub fn of_family(family: &Family) -> Self {
        let rewritten = family.generic.written.as_ref().filter(|written| written.is_rewritten);
        Self {
            letters: family.letters.clone(),
            region: family.region.clone(),
            sum: definition(family),
            b0: b0(family),
            sentence: sentence(family, Target::Plain),
            remarks: rewritten.map_or(Vec::new(), |written| written.remarks.clone()),
            terms: Terms::of_family(family),
            known: known(&family.generic.tail),
            is_of_paper: false,
            header: header(family),
            series: None,
        }
    }

    pub fn has_b0(&self) -> bool {
        !self.b0.is_numeral("0")
    }

    /// The report with its JSON, which has these fields after the header and b_0.
    pub fn completed(&self, report: Report, fields: Value) -> Report {
        let report = report.with_header(self.header.clone(), joined(b0_field(&self.b0), fields));
        Report { series: self.series.cloned(), ..report }
    }
}
