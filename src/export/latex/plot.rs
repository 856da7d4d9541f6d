//! A chart as pgfplots code. Logarithms are plotted as they are, because TeX's numbers are small.

use crate::export::chart::{Chart, Stroke, Trace};

const COLOURS: [&str; 7] =
    ["blue!60!black", "orange!85!black", "green!50!black", "violet", "red!70!black", "teal", "gray"];
/// Points closer than this part of the plot's width and height are one to the eye, and slow to TeX.
const LINE_RESOLUTION: f64 = 0.004;
const MARK_RESOLUTION: f64 = 0.012;

pub fn pgfplots(chart: &Chart) -> String {
    let Some([(x_low, x_high), (y_low, y_high)]) = chart.extent() else { return "% Nothing to plot.\n".to_owned() };
    // Less than a decade has no ticks to show.
    let log_x = chart.log_x && x_high >= 10.0 * x_low;
    let along = |x: f64| if log_x { x.log10() } else { x };
    let place = |x: f64, y: f64| {
        ((along(x) - along(x_low)) / (along(x_high) - along(x_low)).max(1e-9), (y - y_low) / (y_high - y_low))
    };
    let mut options = vec![
        format!(r"width=0.9\linewidth, height=0.55\linewidth, xlabel={{${}$}}, ylabel={{${}$}}", chart.x_label, chart.y_label),
        r"unbounded coords=jump, scaled y ticks=false, legend style={font=\small, draw=none, column sep=4pt, at={(0.5,1.02)}, anchor=south}".to_owned(),
        format!("legend columns=2, legend cell align=left, ymin={y_low:.3}, ymax={y_high:.3}"),
    ];
    if log_x {
        options.push("xmode=log".to_owned());
    }
    if chart.log_y {
        let step = ((y_high - y_low) / 6.0).ceil();
        let ticks: Vec<String> = (0..=6)
            .map(|i| y_high - step * f64::from(i))
            .filter(|y| *y >= y_low)
            .map(|y| format!("{}", y + 0.0))
            .collect();
        let labels: Vec<String> = ticks.iter().map(|tick| format!("$10^{{{tick}}}$")).collect();
        options.push(format!("ytick={{{}}}, yticklabels={{{}}}", ticks.join(","), labels.join(",")));
    }
    let mut code = format!(
        "% Needs \\usepackage{{pgfplots}} and \\pgfplotsset{{compat=1.16}}. Filled marks are positive, hollow ones negative.\n\
         \\begin{{tikzpicture}}\n\\begin{{axis}}[\n  {}\n]\n",
        options.join(",\n  ")
    );
    for trace in chart.traces.iter().filter(|trace| !trace.points.is_empty()) {
        code += &plot(trace, y_low, &place);
    }
    if let Some(x) = chart.certified_to.filter(|x| *x >= x_low) {
        code += &format!(
            "\\addplot[gray, dotted] coordinates {{({x},{y_low:.3}) ({x},{y_high:.3})}};\n\\addlegendentry{{certified to here, then numerical}}\n"
        );
    }
    code + "\\end{axis}\n\\end{tikzpicture}\n"
}

fn plot(trace: &Trace, floor: f64, place: &dyn Fn(f64, f64) -> (f64, f64)) -> String {
    let (look, resolution) = match trace.stroke {
        Stroke::Line => ("thin", LINE_RESOLUTION),
        Stroke::Dashes => ("dashed", LINE_RESOLUTION),
        Stroke::Dots => ("only marks, mark=*, mark size=1.2pt", MARK_RESOLUTION),
        Stroke::Rings => ("only marks, mark=*, mark options={fill=white}, mark size=1.2pt", MARK_RESOLUTION),
        Stroke::Crosses => ("only marks, mark=x", MARK_RESOLUTION),
    };
    let (mut coordinates, mut last) = (Vec::new(), None);
    for (index, &(x, y)) in trace.points.iter().enumerate() {
        let y = y.or((trace.stroke == Stroke::Crosses).then_some(floor));
        let here = y.map(|y| place(x, y));
        let is_near =
            here.zip(last).is_some_and(|(a, b): ((f64, f64), (f64, f64))| (a.0 - b.0).hypot(a.1 - b.1) < resolution);
        if !is_near || index + 1 == trace.points.len() {
            coordinates.push(format!(
                "({},{})",
                (x * 1e4).round() / 1e4,
                y.map_or("nan".to_owned(), |y| format!("{y:.3}"))
            ));
            last = here;
        }
    }
    let lines = coordinates.chunks(6).map(|line| format!("  {}\n", line.join(" "))).collect::<String>();
    let (forget, legend) = if trace.label.is_empty() {
        (", forget plot", String::new())
    } else {
        ("", format!("\\addlegendentry{{{}}}\n", trace.label))
    };
    format!("\\addplot[color={}, {look}{forget}] coordinates {{\n{lines}}};\n{legend}", COLOURS[trace.colour])
}
