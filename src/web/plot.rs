//! A chart on the page. uPlot sets the axes; the traces are drawn by `canvas`, each with its own x.

use super::canvas::{self, Frame, Palette};
use super::dom::{self, Build, Drawn};
use super::ticks::{log_splits, tick};
use super::typeset;
use crate::export::chart::{Chart, Stroke};
use crate::math::sentence::Sentence;
use crate::math::text::Target;
use crate::math::tree::Math;
use crate::page::action::{Action, Dispatch};
use js_sys::{Array, Reflect};
use serde_json::json;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, MouseEvent};

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    #[wasm_bindgen(js_name = uPlot)]
    pub type UPlot;
    #[wasm_bindgen(constructor, js_class = uPlot)]
    fn new(options: &JsValue, data: &JsValue, parent: &Element) -> UPlot;
    #[wasm_bindgen(method, js_name = setData)]
    fn set_data(this: &UPlot, data: &JsValue);
    #[wasm_bindgen(method)]
    fn destroy(this: &UPlot);
    #[wasm_bindgen(method, js_name = valToPos)]
    fn position(this: &UPlot, value: f64, scale: &str, in_canvas_pixels: bool) -> f64;
    #[wasm_bindgen(method, getter)]
    pub fn ctx(this: &UPlot) -> CanvasRenderingContext2d;
    #[wasm_bindgen(method, getter)]
    fn over(this: &UPlot) -> Element;
}

thread_local! {
    static LAYOUTS: Cell<u32> = const { Cell::new(0) };
}

/// Plots are measured again only when the window or the theme changes. To do so in every frame would lay
/// the page out twice.
pub fn listen(send: Dispatch) {
    let measure_again = move |_| {
        LAYOUTS.set(LAYOUTS.get() + 1);
        send(Action::Refresh);
    };
    dom::on(&dom::window(), "resize", measure_again);
    if let Ok(Some(scheme)) = dom::window().match_media("(prefers-color-scheme: dark)") {
        dom::on(&scheme, "change", measure_again);
    }
}

/// The words for the point at x of the traces of one colour.
pub type Describe = Rc<dyn Fn(usize, f64) -> Option<String>>;

/// A chart, and the ranges of its axes in the units that are plotted.
#[derive(Default)]
struct Scene {
    chart: Chart,
    ranges: [(f64, f64); 2],
    palette: Palette,
}

pub struct Plot {
    root: Element,
    area: Element,
    legend: Element,
    describe: Option<Describe>,
    scene: Rc<RefCell<Scene>>,
    uplot: Option<UPlot>,
    /// What uPlot was set up for: the layout, the logarithmic axes and the labels.
    set_up: Drawn<(u32, [bool; 2], [Math; 2])>,
    labels: Drawn<Vec<(Sentence, Stroke, usize)>>,
}

impl Plot {
    pub fn new(root: Element, describe: Option<Describe>) -> Self {
        let (area, legend) = (root.add("div", "plot-area"), root.add("div", "legend"));
        area.set("role", "img");
        Self {
            root,
            area,
            legend,
            describe,
            scene: Rc::default(),
            uplot: None,
            set_up: Drawn::default(),
            labels: Drawn::default(),
        }
    }

    pub fn uplot(&self) -> Option<&UPlot> {
        self.uplot.as_ref()
    }

    /// `last_x` makes room for points that are still to come.
    pub fn set(&mut self, chart: Chart, last_x: Option<f64>) {
        let [(left, right), y] = chart.extent().unwrap_or([(1.0, 10.0), (-6.0, 0.0)]);
        let [left, right] =
            [left, last_x.map_or(right, |last| last.max(right))].map(|x| if chart.log_x { x.log10() } else { x });
        let margin = ((right - left) * 0.015).max(if right > left { 0.0 } else { 1.0 });
        self.root.set(
            "data-points",
            &chart
                .traces
                .iter()
                .filter(|trace| trace.stroke == Stroke::Line)
                .map(|trace| trace.points.len())
                .sum::<usize>()
                .to_string(),
        );
        self.area.set(
            "aria-label",
            &format!("Plot of {} against {}", chart.y_label.text(Target::Prose), chart.x_label.text(Target::Prose)),
        );
        self.draw_legend(&chart);
        self.scene.replace_with(|old| Scene {
            chart,
            ranges: [(left - margin, right + margin), y],
            palette: std::mem::take(&mut old.palette),
        });
        if let Some(uplot) = &self.uplot {
            uplot.set_data(&corners(&self.scene.borrow()));
            uplot.over().clear();
        }
        self.fit_width();
    }

    /// Sets uPlot up again if the size, the theme or the kind of axes has changed.
    pub fn fit_width(&mut self) {
        let mut scene = self.scene.borrow_mut();
        let Chart { log_x, log_y, x_label, y_label, .. } = &scene.chart;
        if !self.set_up.differs((LAYOUTS.get(), [*log_x, *log_y], [x_label.clone(), y_label.clone()])) {
            return;
        }
        let size = [self.area.client_width(), self.area.client_height()];
        if size[0] == 0 {
            return self.set_up.forget();
        }
        scene.palette = Palette::of(&self.root);
        drop(scene);
        self.uplot.take().inspect(|old| old.destroy());
        let scene = self.scene.borrow();
        let uplot = UPlot::new(&self.options(size, &scene), &corners(&scene), &self.area);
        self.listen(&uplot);
        self.uplot = Some(uplot);
    }

    fn options(&self, [width, height]: [i32; 2], scene: &Scene) -> JsValue {
        let (zoom, chart) = (scene.palette.zoom, &scene.chart);
        let axis = |label: &Math, size: f64, space: f64| {
            let grid = json!({ "stroke": scene.palette.grid, "width": zoom });
            json!({
                "label": label.text(Target::Label), "size": size * zoom, "space": space * zoom, "labelSize": 20.0 * zoom, "grid": grid, "ticks": { "show": false },
                "font": canvas::font(13.0 * zoom), "labelFont": format!("italic {}px KaTeX_Math, serif", 15.0 * zoom), "stroke": scene.palette.quiet,
            })
        };
        let options = json!({
            "width": width, "height": height, "padding": [10.0 * zoom, 22.0 * zoom, 0, 0], "legend": { "show": false }, "cursor": { "show": false },
            "scales": { "x": { "time": false }, "y": {} }, "series": [{}, { "points": { "show": false }, "width": 0 }],
            "axes": [axis(&chart.x_label, 24.0, 70.0), axis(&chart.y_label, 54.0, 32.0)], "hooks": {},
        });
        let options = js_sys::JSON::parse(&options.to_string()).unwrap_throw();
        let put = |path: &[&str], value: JsValue| {
            let (last, parents) = path.split_last().unwrap_throw();
            let parent = parents
                .iter()
                .fold(options.clone(), |object, key| Reflect::get(&object, &(*key).into()).unwrap_throw());
            Reflect::set(&parent, &(*last).into(), &value).unwrap_throw();
        };
        for (index, (scale, is_log)) in [("x", chart.log_x), ("y", chart.log_y)].into_iter().enumerate() {
            let scene = self.scene.clone();
            put(
                &["scales", scale, "range"],
                Closure::<dyn Fn() -> JsValue>::new(move || pair(scene.borrow().ranges[index])).into_js_value(),
            );
            let scene = self.scene.clone();
            let ticks = move |_: JsValue, values: Vec<f64>| {
                // Where every error is 0 or undefined, the marks on the lower edge have no height.
                let has_scale = index == 0
                    || scene.borrow().chart.traces.iter().flat_map(|trace| &trace.points).any(|(_, y)| y.is_some());
                values
                    .into_iter()
                    .map(|value| JsValue::from(if has_scale { tick(value, is_log) } else { String::new() }))
                    .collect::<Array>()
            };
            put(
                &["axes", &index.to_string(), "values"],
                Closure::<dyn Fn(JsValue, Vec<f64>) -> Array>::new(ticks).into_js_value(),
            );
            if is_log || (index == 0 && chart.is_against_index()) {
                let whole =
                    (0..8).flat_map(|power| [1.0, 2.0, 5.0].map(|step| JsValue::from(step * 10f64.powi(power))));
                put(&["axes", &index.to_string(), "incrs"], whole.collect::<Array>().into());
            }
        }
        if chart.log_x {
            let scene = self.scene.clone();
            let splits = move || log_splits(scene.borrow().ranges[0]).map(JsValue::from).collect::<Array>();
            put(&["axes", "0", "splits"], Closure::<dyn Fn() -> Array>::new(splits).into_js_value());
        }
        let scene = self.scene.clone();
        let draw = move |uplot: UPlot| {
            canvas::draw(
                &uplot.ctx(),
                &scene.borrow().palette,
                &frame(&uplot, &scene.borrow(), true),
                &scene.borrow().chart,
            )
        };
        put(&["hooks", "draw"], Array::of1(&Closure::<dyn Fn(UPlot)>::new(draw).into_js_value()).into());
        options
    }

    fn listen(&self, uplot: &UPlot) {
        for kind in ["pointermove", "pointerdown"] {
            let (scene, describe, plot) = (self.scene.clone(), self.describe.clone(), uplot.clone());
            dom::on(&uplot.over(), kind, move |event| {
                hover(&plot, &scene.borrow(), describe.as_ref(), event.unchecked_ref())
            });
        }
        let over = uplot.over();
        dom::on(&uplot.over(), "mouseleave", move |_| over.clear());
    }

    fn draw_legend(&mut self, chart: &Chart) {
        let entries = chart.legend();
        if self.labels.differs(entries.clone()) {
            self.legend.clear();
            for (label, stroke, colour) in entries {
                let entry = self.legend.add("span", "");
                entry.add("span", &format!("key {} colour-{colour}", format!("{stroke:?}").to_ascii_lowercase()));
                typeset::prose(&entry, &label);
            }
        }
    }
}

impl Drop for Plot {
    fn drop(&mut self) {
        self.uplot.as_ref().inspect(|uplot| uplot.destroy());
    }
}

fn pair((first, second): (f64, f64)) -> JsValue {
    Array::of2(&first.into(), &second.into()).into()
}

/// The only data that uPlot sees.
fn corners(scene: &Scene) -> JsValue {
    Array::of2(&pair(scene.ranges[0]), &pair(scene.ranges[1])).into()
}

fn frame(uplot: &UPlot, scene: &Scene, in_canvas_pixels: bool) -> Frame {
    let pixels = [("x", scene.ranges[0]), ("y", scene.ranges[1])].map(|(scale, (low, high))| {
        (uplot.position(low, scale, in_canvas_pixels), uplot.position(high, scale, in_canvas_pixels))
    });
    Frame { ranges: scene.ranges, pixels, log_x: scene.chart.log_x }
}

/// Rings the nearest point, and gives its value.
fn hover(uplot: &UPlot, scene: &Scene, describe: Option<&Describe>, event: &MouseEvent) {
    let (frame, chart, over) = (frame(uplot, scene, false), &scene.chart, uplot.over());
    let bounds = over.get_bounding_client_rect();
    let pointer = (f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top());
    let marks =
        chart.traces.iter().filter(|trace| !matches!(trace.stroke, Stroke::Line | Stroke::Dashes | Stroke::Bands));
    let points =
        marks.flat_map(|trace| trace.points.iter().map(move |&(x, y)| (trace.colour, x, y, frame.place(x, y))));
    // Nearness in x counts for more, so that the pointer need not follow the curve.
    let distance = |(left, top): (f64, f64)| (4.0 * (left - pointer.0)).hypot(top - pointer.1);
    over.clear();
    let Some((colour, x, y, (left, top))) = points.min_by(|a, b| distance(a.3).total_cmp(&distance(b.3))) else {
        return;
    };
    let value = y.map_or(String::new(), |y| {
        if chart.log_y { format!("{:.2}e{}", 10f64.powf(y - y.floor()), y.floor()) } else { format!("{y:.2}") }
    });
    let plainly = || {
        format!(
            "{} = {}\n{} ≈ {value}",
            chart.x_label.text(Target::Prose),
            tick(x, false),
            chart.y_label.text(Target::Prose)
        )
    };
    over.add("div", "spot").set("style", &format!("left:{left}px;top:{top}px"));
    let across = if left > bounds.width() / 2.0 {
        format!("right:{}px", bounds.width() - left + 10.0)
    } else {
        format!("left:{}px", left + 10.0)
    };
    let down = if top > bounds.height() / 2.0 {
        format!("bottom:{}px", bounds.height() - top + 8.0)
    } else {
        format!("top:{}px", top + 8.0)
    };
    let text = describe.and_then(|describe| describe(colour, x)).unwrap_or_else(plainly);
    over.add_text("div", "tip", &text).set("style", &format!("{across};{down}"));
}
