//! What a theorem is about: a series, or a family.

use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::export::family::{b0, definition, header, sentence};
use crate::export::json::{self, b0_field, joined};
use crate::export::report::{Block, Report};
use crate::export::series::SeriesText;
use crate::math::letters::Letters;
use crate::math::sentence::Sentence;
use crate::math::text::Target;
use crate::math::tree::Math;
use crate::proof::growth::signs::Signs;
use crate::series::family::Family;
use crate::series::known::{Known, known};
use crate::series::region::Region;
use crate::series::sum::Sum;
use crate::series::terms::Terms;
use serde_json::Value;
use std::cell::OnceCell;

pub struct Topic<'a> {
    pub letters: Letters,
    /// The user's letter for x. Only the finished text has it.
    pub variable: char,
    /// Whether a factor outside the sum, such as (−1)^x, is meant for a whole x alone.
    pub needs_whole_x: bool,
    pub region: Region,
    /// What S(x) stands for.
    pub sum: Math,
    pub b0: Math,
    /// Of a number: the whole of it, and the sums in it that have other ratios.
    pub number: Option<Math>,
    pub others: Vec<Math>,
    /// All that was pasted, if it has constants outside the Σ.
    pub outer: Option<Math>,
    /// What S(x) is, in plain text.
    pub sentence: String,
    /// How its terms were rearranged, if they were.
    pub remarks: Vec<Sentence>,
    pub known: Option<Known>,
    /// Whether the paper covers it: g = 1, ε = ±1 and the step 1.
    pub is_of_paper: bool,
    header: Value,
    source: Source<'a>,
    /// They are worked out when first needed, which keeps their arithmetic out of the front worker.
    terms: OnceCell<Terms>,
}

enum Source<'a> {
    Sum(&'a Sum, &'a SeriesText),
    Family(&'a Family),
}

impl<'a> Topic<'a> {
    pub fn of_series(sum: &'a Sum, series: &'a SeriesText) -> Self {
        let rewritten = series.written.as_ref().filter(|written| written.is_rewritten);
        Self {
            letters: Letters::default(),
            variable: series.variable,
            needs_whole_x: sum.needs_whole_x(),
            region: Region::default(),
            sum: series.definition(),
            b0: series.b0(),
            number: series.number.is_some().then(|| series.whole()),
            others: series.others.clone(),
            outer: series.outer().cloned(),
            sentence: series.sentence(),
            remarks: rewritten.map_or(Vec::new(), |written| series.remarks().split_off(written.origin.len())),
            known: series.known.clone(),
            is_of_paper: sum.g.degree() == 0
                && sum.tail.ratio().is_none()
                && sum.tail.is_on_circle()
                && sum.tail.step().is_one(),
            header: json::header(series),
            source: Source::Sum(sum, series),
            terms: OnceCell::new(),
        }
    }

    pub fn of_family(family: &'a Family) -> Self {
        let rewritten = family.generic.written.as_ref().filter(|written| written.is_rewritten);
        Self {
            letters: family.letters.clone(),
            variable: family.generic.variable(),
            needs_whole_x: family.generic.needs_whole_x(),
            region: family.region.clone(),
            sum: definition(family),
            b0: b0(family),
            number: family.number.as_ref().and(family.written.clone()),
            others: Vec::new(),
            outer: family.outer.clone(),
            sentence: sentence(family, Target::Plain),
            remarks: rewritten.map_or(Vec::new(), |written| written.remarks[written.origin.len()..].to_vec()),
            known: known(&family.generic.tail),
            is_of_paper: false,
            header: header(family),
            source: Source::Family(family),
            terms: OnceCell::new(),
        }
    }

    pub fn terms(&self) -> &Terms {
        self.terms.get_or_init(|| match self.source {
            Source::Sum(sum, _) => Terms::of_sum(sum),
            Source::Family(family) => Terms::of_family(family),
        })
    }

    /// Whether a polynomial in n and the parameters may be 0 in the region, at an n from `least` on.
    pub fn may_vanish(&self, factor: &Formula, least: i64) -> bool {
        let signs = Signs::new(&self.region, &self.terms().eps);
        !self.region.avoids_zeros(factor) && !signs.keeps_its_sign(&factor.shifted(N, least))
    }

    /// For a terminal, where the sum within any constants goes by a name.
    pub fn outer_line(&self) -> Option<Block> {
        let (outer, name) = (self.outer.as_ref()?, Math::words(if self.number.is_some() { "sum" } else { "S(x)" }));
        Some(Block::Terminal(format!(
            "With the constants outside it, {}",
            outer.clone().equals(outer.around(&name)).plain()
        )))
    }

    pub fn has_b0(&self) -> bool {
        !self.b0.is_numeral("0")
    }

    /// The report with its JSON, which has these fields after the header and b_0.
    pub fn completed(&self, report: Report, fields: Value) -> Report {
        self.with_data(report, joined(b0_field(&self.b0), fields))
    }

    /// The same without b_0.
    pub fn with_data(&self, report: Report, fields: Value) -> Report {
        let series = if let Source::Sum(_, series) = self.source { Some(series.clone()) } else { None };
        // A report with a series prints this by itself.
        let written = if let Source::Family(family) = self.source { family.generic.written.as_ref() } else { None };
        let origin =
            written.iter().flat_map(|written| &written.origin).map(|remark| Block::Terminal(remark.to_string()));
        let lead = origin.chain(report.lead.clone()).collect();
        Report { series, lead, ..report.with_header(self.header.clone(), fields) }
    }
}
