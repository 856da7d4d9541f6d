//! What a plot shows, apart from how it is drawn: on the page, or by pgfplots.

use super::results::{Curve, Measure};
#[cfg(feature = "web")]
use crate::analysis::fit::Fit;
use crate::analysis::value::{Point, Value};
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::{Head, Math};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stroke {
    Line,
    Dashes,
    /// Filled marks: positive values.
    Dots,
    /// Hollow marks: negative values.
    Rings,
    /// Marks on the lower edge, where there is no value to plot.
    Crosses,
    /// Shaded at full height from the x of one point to that of the next, two points to a band.
    Bands,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// For the legend; may be empty.
    pub label: Sentence,
    pub stroke: Stroke,
    /// An index into the palette.
    pub colour: usize,
    /// x and y; a `None` for y breaks a line.
    pub points: Vec<(f64, Option<f64>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub x_label: Math,
    pub y_label: Math,
    pub log_x: bool,
    /// Whether each y is log10 of the value.
    pub log_y: bool,
    pub traces: Vec<Trace>,
    /// Values up to this x are certified, those beyond it numerical.
    pub certified_to: Option<f64>,
}

impl Trace {
    pub fn new(
        label: impl Into<Sentence>,
        stroke: Stroke,
        colour: usize,
        points: impl IntoIterator<Item = (f64, Option<f64>)>,
    ) -> Self {
        Self { label: label.into(), stroke, colour, points: points.into_iter().collect() }
    }

    /// A line through sizes, and marks for their signs. Each item is x, log10 of the size, and whether it is negative.
    pub fn signed(
        label: impl Into<Sentence>,
        colour: usize,
        sizes: impl Iterator<Item = (f64, Option<f64>, bool)> + Clone,
    ) -> [Self; 3] {
        let marks = |wanted: bool| {
            sizes.clone().filter(move |(_, y, negative)| y.is_some() && *negative == wanted).map(|(x, y, _)| (x, y))
        };
        [
            Self::new(label, Stroke::Line, colour, sizes.clone().map(|(x, y, _)| (x, y))),
            Self::new("", Stroke::Dots, colour, marks(false)),
            Self::new("", Stroke::Rings, colour, marks(true)),
        ]
    }

    /// A band for each interval of x. One of no width is drawn as a line.
    pub fn bands(label: &'static str, colour: usize, intervals: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(label, Stroke::Bands, colour, intervals.into_iter().flat_map(|(from, to)| [(from, None), (to, None)]))
    }

    #[cfg(feature = "web")]
    pub fn of_fit(fit: &Fit, log10_scale: f64) -> Self {
        let ks = (0..=60).map(|i| (fit.to as f64).powf(f64::from(i) / 60.0));
        let label = if fit.is_power_law() { "fitted power law" } else { "fitted exponential" };
        Self::new(label, Stroke::Dashes, NEUTRAL, ks.map(|k| (k, Some(fit.predict(k) + log10_scale))))
    }
}

/// The palette's colour for fits and reference lines. Those before it are for data.
pub const NEUTRAL: usize = 6;

impl Default for Chart {
    fn default() -> Self {
        Self::new(Math::blank(), Math::blank())
    }
}

impl Chart {
    pub fn new(x_label: impl Into<Math>, y_label: impl Into<Math>) -> Self {
        let (x_label, y_label) = (x_label.into(), y_label.into());
        Self { x_label, y_label, log_x: false, log_y: false, traces: Vec::new(), certified_to: None }
    }

    /// Whether x takes only whole values.
    pub fn is_against_index(&self) -> bool {
        matches!(self.x_label.head, Head::Letter('k' | 'n'))
    }

    /// The size of the error against k. A logarithmic axis has no place for k = 0.
    pub fn of_errors(measure: Measure, curves: &[Curve], log_k: bool) -> Self {
        let mut chart = Self { log_x: log_k, log_y: true, ..Self::new('k', math!("abs({})", measure.name('k', 'x'))) };
        for (colour, curve) in curves.iter().enumerate() {
            let points = curve.points().filter(|point| point.k > 0 || !log_k);
            let size =
                |point: &Point| (point.k as f64, measure.value(point).log10(), measure.value(point).is_negative());
            let x = match measure {
                Measure::Fraction => say!("the error"),
                _ if curve.x.len() <= 24 => say!("$x = {}$", &curve.x),
                _ => say!("$x_{}$", colour + 1),
            };
            chart.traces.extend(Trace::signed(x, colour, points.clone().map(size)));
            for (label, is_undefined) in [("denominator 0", true), ("too near 0 to resolve", false)] {
                let gaps = points
                    .clone()
                    .filter(|point| point.value.log10().is_none() && (point.value == Value::Undefined) == is_undefined);
                let is_end = gaps.clone().all(|point| point.value == Value::Zero);
                let label = if is_end { "0 from here on" } else { label };
                chart.traces.push(Trace::new(label, Stroke::Crosses, colour, gaps.map(|point| (point.k as f64, None))));
            }
        }
        chart.traces.retain(|trace| !trace.points.is_empty());
        let partly_numerical = curves.iter().filter(|curve| !curve.beyond().is_empty());
        chart.certified_to =
            partly_numerical.map(|curve| curve.certified.len().saturating_sub(1)).min().map(|k| k as f64);
        chart
    }

    /// The labelled traces, then a key to the marks that only tell signs.
    #[cfg(feature = "web")]
    pub fn legend(&self) -> Vec<(Sentence, Stroke, usize)> {
        let signs = [("positive", Stroke::Dots), ("negative", Stroke::Rings)]
            .map(|(label, stroke)| (label.into(), stroke, NEUTRAL));
        let has_signs = self.log_y
            && self
                .traces
                .iter()
                .any(|trace| matches!(trace.stroke, Stroke::Dots | Stroke::Rings) && trace.label.is_empty());
        let labelled = self.traces.iter().filter(|trace| !trace.label.is_empty());
        labelled
            .map(|trace| (trace.label.clone(), trace.stroke, trace.colour))
            .chain(signs.into_iter().filter(|_| has_signs))
            .collect()
    }

    /// The least and the greatest x, and likewise y; `None` if there is no point.
    pub fn extent(&self) -> Option<[(f64, f64); 2]> {
        let range =
            |values: &mut dyn Iterator<Item = f64>| values.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let points = self.traces.iter().flat_map(|trace| &trace.points);
        let x = range(&mut points.clone().map(|point| point.0))?;
        let (low, high) = range(&mut points.filter_map(|point| point.1)).unwrap_or((0.0, 0.0));
        let y = if self.log_y { (low.floor(), high.ceil().max(low.floor() + 1.0)) } else { (low - 0.5, high + 0.5) };
        Some([x, y])
    }
}
