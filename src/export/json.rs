//! The JSON documents. Numbers that are not counts are strings.

use super::continued_fraction::FractionText;
use super::results::{Curve, Fraction, NO_POINT};
use super::series::SeriesText;
use super::subject::SubjectText;
use crate::analysis::value::Point;
use crate::math::tree::Math;
use crate::series::sum::Parameter;
use serde_json::{Value, json};

pub const FORMAT: &str = "tcf/1";

/// What every document starts with. A pasted sum brings what f, g and ε do not say.
pub fn header(series: &SeriesText) -> Value {
    let mut header = json!({ "format": FORMAT, "f": series.f, "g": series.g, "eps": series.eps });
    if series.written.is_some() {
        header = joined(header, json!({ "sum": series.sum, "step": series.step, "offset": series.offset }));
    }
    header = joined(header, outer_fields(series.outer(), || series.whole()));
    header = joined(header, set_field(&series.parameters));
    if let Some(number) = &series.number {
        header["start"] = number.start.clone().into();
        if number.origin != "0" {
            header["origin"] = number.origin.clone().into();
        }
    }
    if !series.others.is_empty() {
        header["other_sums"] = series.others.iter().map(|other| other.compact()).collect();
    }
    header
}

/// The same for a pasted continued fraction.
pub fn fraction_header(fraction: &FractionText) -> Value {
    let mut header = json!({ "format": FORMAT, "fraction": fraction.whole.compact() });
    if fraction.whole != fraction.written {
        header["fraction_within"] = fraction.written.compact().into();
    }
    joined(header, set_field(&fraction.parameters))
}

pub fn subject_header(subject: &SubjectText) -> Value {
    match subject {
        SubjectText::Sum(series) => header(series),
        SubjectText::Fraction(fraction) => fraction_header(fraction),
    }
}

fn set_field(parameters: &[Parameter]) -> Value {
    let values: Value = parameters.iter().map(|own| (own.letter.to_string(), own.value.clone())).collect();
    if parameters.is_empty() { json!({}) } else { json!({ "set": values }) }
}

/// Where constants stand outside the sum: the sum within them, and the whole in terms of that.
pub fn outer_fields(outer: Option<&Math>, within: impl FnOnce() -> Math) -> Value {
    let Some(outer) = outer else { return json!({}) };
    json!({ "sum": outer.compact(), "sum_within": within().compact(), "outer": outer.around(&Math::words("sum_within")).plain() })
}

/// The fields of both objects.
pub fn joined(mut document: Value, more: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (document.as_object_mut(), more) {
        fields.extend(more);
    }
    document
}

/// The field `b_0`, unless that is 0.
pub fn b0_field(b0: &Math) -> Value {
    if b0.is_numeral("0") { json!({}) } else { json!({ "b_0": b0.plain() }) }
}

pub fn terms(Fraction { subject, terms, terminated, .. }: Fraction) -> Value {
    let b0 = if subject.b0().is_none() { json!({}) } else { json!({ "b0": subject.b0_coefficients() }) };
    let known = subject.series().and_then(|series| series.known.as_ref());
    joined(joined(subject_header(subject), b0), json!({ "known": known, "terminated": terminated, "terms": terms }))
}

/// Adds the first curve's fields, and the other curves as `pinned`.
pub fn with_errors(document: Value, curves: &[Curve]) -> Value {
    let is_number = document.get("start").is_some();
    let fields = |curve: &Curve| {
        let eta: Vec<_> = curve.certified.iter().map(|point| point.value.text()).collect();
        let entry = |point: &Point| json!({ "k": point.k, "eta": point.value.text() });
        let numerical: Vec<_> = curve.beyond().iter().map(entry).collect();
        let scale = if is_number { json!({ "scale": curve.scale }) } else { json!({}) };
        let mut fields = joined(
            json!({ "x": (curve.x != NO_POINT).then_some(&curve.x), "eta": eta, "numerical": numerical }),
            scale,
        );
        if let Some(depth) = curve.short_of {
            fields["unfinished"] = json!({ "reached": curve.last_k(), "depth": depth });
        }
        fields
    };
    let Some((first, pinned)) = curves.split_first() else { return document };
    joined(joined(document, fields(first)), json!({ "pinned": pinned.iter().map(fields).collect::<Vec<_>>() }))
}

/// One field a line, and one line for each object in a list.
pub fn text(document: &Value) -> String {
    let field = |(name, value): (&String, &Value)| match value
        .as_array()
        .filter(|items| items.first().is_some_and(Value::is_object))
    {
        Some(items) => format!(
            "  \"{name}\": [\n{}\n  ]",
            items.iter().map(|item| format!("    {item}")).collect::<Vec<_>>().join(",\n")
        ),
        None => format!("  \"{name}\": {value}"),
    };
    format!("{{\n{}\n}}\n", document.as_object().into_iter().flatten().map(field).collect::<Vec<_>>().join(",\n"))
}
