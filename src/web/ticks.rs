//! The labels and ticks of the axes.

/// The powers of ten; on a short axis 2 and 5 times them as well.
pub fn log_splits((low, high): (f64, f64)) -> impl Iterator<Item = f64> {
    let steps: &[f64] = if high < 2.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    (0..=6)
        .flat_map(move |power| steps.iter().map(move |step| f64::from(power) + step.log10()))
        .filter(move |split| (low..=high).contains(split))
}

pub fn tick(value: f64, is_log: bool) -> String {
    let raised = |c: char| "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth("-0123456789".find(c).unwrap_or(0));
    match value {
        _ if !is_log => ((value * 1e6).round() / 1e6 + 0.0).to_string().replace('-', "−"),
        _ if (0.0..=2.0).contains(&value) => 10f64.powf(value).round().to_string(),
        _ => format!("10{}", value.to_string().chars().filter_map(raised).collect::<String>()),
    }
}
