//! A chart as pgfplots code. Logarithms are plotted as they are, because TeX's numbers are small.

use crate::export::chart::{Chart, Stroke, Trace};
use crate::math::latex::Latex;

const COLOURS: [&str; 7] =
    ["blue!60!black", "orange!85!black", "green!50!black", "violet", "red!70!black", "teal", "gray"];
/// Points closer than this part of the plot's width and height are one to the eye, and slow to TeX.
const LINE_RESOLUTION: f64 = 0.004;
const MARK_RESOLUTION: f64 = 0.012;
/// For the whole figure. TeX's memory holds about twice as many.
const MOST_POINTS: usize = 5000;

/// A tikzpicture, with no more points than TeX has memory for.
pub fn pgfplots(chart: &Chart) -> String {
    let Some([(x_low, x_high), (y_low, y_high)]) = chart.extent() else { return "% Nothing to plot.\n".to_owned() };
    // Less than a decade has no ticks to show.
    let log_x = chart.log_x && x_high >= 10.0 * x_low;
    let along = |x: f64| if log_x { x.log10() } else { x };
    let place = |x: f64, y: f64| {
        ((along(x) - along(x_low)) / (along(x_high) - along(x_low)).max(1e-9), (y - y_low) / (y_high - y_low))
    };
    let mut options = vec![
        format!(r"width=0.9\linewidth, height=0.55\linewidth, xlabel={{${}$}}, ylabel={{${}$}}", Latex::INLINE.print(&chart.x_label).latex, Latex::INLINE.print(&chart.y_label).latex),
        r"unbounded coords=jump, scaled y ticks=false, legend style={font=\small, draw=none, column sep=4pt, at={(0.5,1.02)}, anchor=south}".to_owned(),
        format!("legend columns=2, legend cell align=left, ymin={y_low:.3}, ymax={y_high:.3}"),
    ];
    if log_x {
        let powers = (x_low.log10().ceil() as i32..=x_high.log10() as i32).map(|power| format!("1e{power}"));
        options.push(format!("xmode=log, xtick={{{}}}", powers.collect::<Vec<_>>().join(",")));
    } else {
        let ticks = round_ticks(x_low, x_high, chart.is_against_index());
        options.push(format!(
            "xtick={{{0}}}, xticklabels={{{1}}}, scaled x ticks=false",
            ticks.join(","),
            labels(&ticks, "$", "$")
        ));
    }
    if chart.log_y {
        let ticks = round_ticks(y_low, y_high, true);
        options.push(format!("ytick={{{}}}, yticklabels={{{}}}", ticks.join(","), labels(&ticks, "$10^{", "}$")));
    }
    let mut code = format!(
        "% Filled marks are positive, hollow ones negative.\n\
         \\begin{{tikzpicture}}\n\\begin{{axis}}[\n  {}\n]\n",
        options.join(",\n  ")
    );
    let traces = || chart.traces.iter().filter(|trace| !trace.points.is_empty());
    let thinned_by =
        |coarseness: f64| traces().map(|trace| thinned(trace, y_low, coarseness, &place)).collect::<Vec<_>>();
    let mut attempts = (0..20).map(|step| thinned_by(1.3f64.powi(step)));
    let fitting = attempts.find(|traces| traces.iter().map(Vec::len).sum::<usize>() <= MOST_POINTS);
    for (trace, points) in traces().zip(fitting.unwrap_or_default()) {
        code += &if trace.stroke == Stroke::Bands {
            plot(trace, &outline(trace, y_low, y_high))
        } else {
            plot(trace, &points)
        };
    }
    if let Some(x) = chart.certified_to.filter(|x| *x >= x_low) {
        code += &format!(
            "\\addplot[gray, dotted] coordinates {{({x},{y_low:.3}) ({x},{y_high:.3})}};\n\\addlegendentry{{certified to here, then numerical}}\n"
        );
    }
    code + "\\end{axis}\n\\end{tikzpicture}\n"
}

/// Up to seven multiples of 1, 2 or 5 times a power of ten.
fn round_ticks(low: f64, high: f64, is_whole: bool) -> Vec<String> {
    let mut steps =
        (if is_whole { 0 } else { -4 }..16).flat_map(|power| [1.0, 2.0, 5.0].map(|step| step * 10f64.powi(power)));
    let step = steps.find(|step| (high - low) / step <= 6.0).unwrap_or(f64::MAX);
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .map(|i| ((i as f64 * step * 1e4).round() / 1e4).to_string())
        .collect()
}

fn labels(ticks: &[String], before: &str, after: &str) -> String {
    ticks.iter().map(|tick| format!("{before}{tick}{after}")).collect::<Vec<_>>().join(",")
}

type Point = (f64, Option<f64>);

/// Of the points within one narrow column, a line keeps its first, its extremes and its last, and marks one for
/// each cell. A cross lies on the `floor`.
fn thinned(trace: &Trace, floor: f64, coarseness: f64, place: &dyn Fn(f64, f64) -> (f64, f64)) -> Vec<Point> {
    let is_line = matches!(trace.stroke, Stroke::Line | Stroke::Dashes);
    let size = coarseness * if is_line { LINE_RESOLUTION } else { MARK_RESOLUTION };
    let cell = |&(x, y): &Point| {
        let (across, up) = place(x, y.unwrap_or(floor));
        ((across / size) as i64, y.map(|_| (up / size) as i64))
    };
    let mut kept = Vec::new();
    for column in trace.points.chunk_by(|a, b| cell(a).0 == cell(b).0) {
        let rows: Vec<Option<i64>> = column.iter().map(|point| cell(point).1).collect();
        let extremes = [rows.iter().flatten().min(), rows.iter().flatten().max()];
        let is_kept = |i: &usize| {
            let is_outline = *i == 0 || rows[*i].is_none() || extremes.contains(&rows[*i].as_ref());
            let is_last = is_line && *i > 0 && *i + 1 == rows.len() && rows[*i] != rows[0];
            is_last || (!rows[..*i].contains(&rows[*i]) && (is_outline || !is_line))
        };
        kept.extend(
            (0..column.len()).filter(is_kept).map(|i| (column[i].0, column[i].1.or((!is_line).then_some(floor)))),
        );
    }
    kept
}

/// One path round all the bands, joined along the lower edge.
fn outline(bands: &Trace, low: f64, high: f64) -> Vec<Point> {
    let corners = |ends: &[Point]| [(0, low), (0, high), (1, high), (1, low)].map(|(end, y)| (ends[end].0, Some(y)));
    bands.points.chunks_exact(2).flat_map(corners).collect()
}

fn plot(trace: &Trace, points: &[Point]) -> String {
    let look = match trace.stroke {
        Stroke::Line => "thin",
        Stroke::Dashes => "dashed",
        Stroke::Dots => "only marks, mark=*, mark size=1.2pt",
        Stroke::Rings => "only marks, mark=*, mark options={fill=white}, mark size=1.2pt",
        Stroke::Crosses => "only marks, mark=x",
        Stroke::Bands => "fill, fill opacity=0.2, draw opacity=0, area legend",
    };
    let coordinate =
        |(x, y): &Point| format!("({},{})", (x * 1e4).round() / 1e4, y.map_or("nan".to_owned(), |y| format!("{y:.3}")));
    let coordinates: Vec<String> = points.iter().map(coordinate).collect();
    let lines = coordinates.chunks(6).map(|line| format!("  {}\n", line.join(" "))).collect::<String>();
    let (forget, legend) = if trace.label.is_empty() {
        (", forget plot", String::new())
    } else {
        ("", format!("\\addlegendentry{{{}}}\n", trace.label.latex()))
    };
    format!("\\addplot[color={}, {look}{forget}] coordinates {{\n{lines}}};\n{legend}", COLOURS[trace.colour])
}
