//! Draws the traces of a chart, in the colours of the style sheet.

use super::dom;
use crate::export::chart::{Chart, NEUTRAL, Stroke, Trace};
use crate::math::text::Target;
use js_sys::Array;
use std::f64::consts::TAU;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d as Context, Element};

/// In CSS pixels. Marks of one trace keep this far apart, so that filled and hollow ones stay distinct.
const MARK_RADIUS: f64 = 2.6;
const MARK_SPACING: f64 = 9.0;
/// The least width of a band.
const BAND_WIDTH: f64 = 1.5;
const BAND_OPACITY: f64 = 0.25;

/// The ranges of the axes, and the pixels at their ends.
#[derive(Clone, Copy)]
pub struct Frame {
    pub ranges: [(f64, f64); 2],
    pub pixels: [(f64, f64); 2],
    pub log_x: bool,
}

impl Frame {
    /// A point with no y lies on the lower edge.
    pub fn place(&self, x: f64, y: Option<f64>) -> (f64, f64) {
        let pixel = |axis: usize, value: f64| {
            let ((low, high), (from, to)) = (self.ranges[axis], self.pixels[axis]);
            from + (to - from) * (value - low) / (high - low)
        };
        (pixel(0, if self.log_x { x.log10() } else { x }), pixel(1, y.unwrap_or(self.ranges[1].0)))
    }
}

/// The custom properties of the style sheet, as they apply to a plot.
#[derive(Default)]
pub struct Palette {
    pub card: String,
    pub grid: String,
    pub quiet: String,
    shade: String,
    traces: Vec<String>,
    /// The enlargement of a plot that is drawn for a PNG.
    pub zoom: f64,
}

impl Palette {
    pub fn of(element: &Element) -> Self {
        let style = dom::window().get_computed_style(element).ok().flatten();
        let property = |name: &str| {
            style
                .as_ref()
                .and_then(|style| style.get_property_value(&format!("--{name}")).ok())
                .unwrap_or_default()
                .trim()
                .to_owned()
        };
        let [card, grid, quiet, shade] = ["card", "grid", "quiet", "shade"].map(property);
        let traces = (0..=NEUTRAL).map(|index| property(&format!("colour-{index}"))).collect();
        Self { card, grid, quiet, shade, traces, zoom: js_sys::parse_float(&property("zoom")).max(1.0) }
    }
}

pub fn font(pixels: f64) -> String {
    format!("{}px KaTeX_Main, Georgia, serif", pixels.round())
}

pub fn draw(context: &Context, palette: &Palette, frame: &Frame, chart: &Chart) {
    let pen = Pen { context, palette, unit: dom::window().device_pixel_ratio() * palette.zoom };
    context.save();
    if let Some(x) = chart.certified_to {
        pen.boundary(frame, x);
    }
    for trace in &chart.traces {
        pen.trace(trace, frame.pixels[1], |x, y| frame.place(x, y));
    }
    context.restore();
}

/// The legend on one line at the given height, for a picture that stands alone.
pub fn draw_legend(context: &Context, palette: &Palette, chart: &Chart, top: f64) {
    let pen = Pen { context, palette, unit: dom::window().device_pixel_ratio() * palette.zoom };
    let mut left = 20.0 * pen.unit;
    for (label, stroke, colour) in chart.legend() {
        let offsets: &[f64] = match stroke {
            Stroke::Line | Stroke::Dashes => &[0.0, 16.0],
            Stroke::Bands => &[7.0, 13.0],
            _ => &[10.0],
        };
        pen.trace(
            &Trace::new("", stroke, colour, offsets.iter().map(|offset| (left + offset * pen.unit, Some(top)))),
            (top + 6.0 * pen.unit, top - 6.0 * pen.unit),
            |x, _| (x, top),
        );
        left += 21.0 * pen.unit;
        left += pen.text(&label.text(Target::Label), left, top, "left") + 14.0 * pen.unit;
    }
}

struct Pen<'a> {
    context: &'a Context,
    palette: &'a Palette,
    /// Canvas pixels to one of the drawing.
    unit: f64,
}

impl Pen<'_> {
    /// Returns the width.
    fn text(&self, text: &str, left: f64, top: f64, align: &str) -> f64 {
        self.context.set_font(&font(12.0 * self.unit));
        self.context.set_fill_style_str(&self.palette.quiet);
        self.context.set_text_align(align);
        self.context.set_text_baseline("middle");
        self.context.fill_text(text, left, top).unwrap_throw();
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width())
    }

    /// Shades the certified part, and names both.
    fn boundary(&self, frame: &Frame, x: f64) {
        let [(left, right), (bottom, top)] = frame.pixels;
        let edge = frame.place(x, None).0.max(left);
        self.context.set_fill_style_str(&self.palette.shade);
        self.context.fill_rect(left, top, edge - left, bottom - top);
        let (gap, room, line) = (5.0 * self.unit, 56.0 * self.unit, bottom - 14.0 * self.unit);
        if edge - left > room {
            self.text("certified", edge - gap, line, "right");
        }
        if right - edge > room {
            self.text("numerical", edge + gap, line, "left");
        }
    }

    /// Bands reach from `bottom` to `top`.
    fn trace(&self, trace: &Trace, (bottom, top): (f64, f64), place: impl Fn(f64, Option<f64>) -> (f64, f64)) {
        let (context, ink) = (self.context, &self.palette.traces[trace.colour]);
        if trace.stroke == Stroke::Bands {
            context.set_fill_style_str(ink);
            context.set_global_alpha(BAND_OPACITY);
            for ends in trace.points.chunks_exact(2) {
                let [left, right] = [0, 1].map(|end| place(ends[end].0, None).0);
                let width = (right - left).max(BAND_WIDTH * self.unit);
                context.fill_rect((left + right - width) / 2.0, top, width, bottom - top);
            }
            return context.set_global_alpha(1.0);
        }
        let is_line = matches!(trace.stroke, Stroke::Line | Stroke::Dashes);
        let dashes = if trace.stroke == Stroke::Dashes {
            Array::of2(&(6.0 * self.unit).into(), &(4.0 * self.unit).into())
        } else {
            Array::new()
        };
        context.set_line_dash(&dashes).unwrap_throw();
        context.set_stroke_style_str(ink);
        context.set_fill_style_str(if trace.stroke == Stroke::Rings { &self.palette.card } else { ink });
        context.set_line_width(self.unit * if trace.stroke == Stroke::Line { 1.0 } else { 1.3 });
        context.set_global_alpha(if trace.stroke == Stroke::Line { 0.6 } else { 1.0 });
        context.begin_path();
        if is_line {
            self.line(trace, place)
        } else {
            self.marks(trace, place)
        }
        context.stroke();
        context.set_global_alpha(1.0);
    }

    /// Within one column of pixels only the extremes are joined, which keeps a dense zigzag cheap.
    fn line(&self, trace: &Trace, place: impl Fn(f64, Option<f64>) -> (f64, f64)) {
        for run in trace.points.split(|(_, y)| y.is_none()) {
            let places: Vec<(f64, f64)> = run.iter().map(|&(x, y)| place(x, y)).collect();
            places.first().inspect(|(left, top)| self.context.move_to(*left, *top));
            for column in places.chunk_by(|a, b| a.0.floor() == b.0.floor()) {
                let (left, last) = column[column.len() - 1];
                let tops = || column.iter().map(|(_, top)| *top);
                if column.len() > 1 {
                    self.context.line_to(left, tops().fold(last, f64::min));
                    self.context.line_to(left, tops().fold(last, f64::max));
                }
                self.context.line_to(left, last);
            }
        }
    }

    fn marks(&self, trace: &Trace, place: impl Fn(f64, Option<f64>) -> (f64, f64)) {
        let (context, radius) = (self.context, MARK_RADIUS * self.unit);
        let mut recent: Vec<(f64, f64)> = Vec::new();
        for (left, top) in trace.points.iter().map(|&(x, y)| place(x, y)) {
            recent.retain(|(earlier, _)| left - earlier < MARK_SPACING * self.unit);
            if recent.iter().any(|(_, earlier)| (top - earlier).abs() < MARK_SPACING * self.unit) {
                continue;
            }
            recent.push((left, top));
            if trace.stroke == Stroke::Crosses {
                for slope in [radius, -radius] {
                    context.move_to(left - radius, top - slope);
                    context.line_to(left + radius, top + slope);
                }
            } else {
                context.move_to(left + radius, top);
                context.arc(left, top, radius, 0.0, TAU).unwrap_throw();
            }
        }
        context.fill();
    }
}
