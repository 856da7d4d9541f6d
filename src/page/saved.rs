//! The downloaded JSON file, and how it opens again. Only its inputs are read; results are computed anew.

use super::query;
use super::settings::{Settings, clipped};
use super::tabs::Row;
use crate::export::json::{self, FORMAT};
use crate::export::results::{Curve, Fraction};
use crate::limits;
use crate::questions::question::{DEPTH, TERMS};
use crate::reader::refusal::Slot;
use serde::Deserialize;
use serde::de::IgnoredAny;

pub const MOST_BYTES: f64 = 300e6;

/// The terms and the errors, with the settings as `link`.
pub fn write(fraction: Fraction, curves: &[Curve], settings: &Settings) -> String {
    let link = serde_json::json!({ "link": query::write(settings) });
    json::text(&json::with_errors(json::joined(json::terms(fraction), link), curves))
}

/// A document of the workbench, with the settings that open it again.
pub fn with_link(document: &str, settings: &Settings) -> String {
    document.replacen(",\n", &format!(",\n  \"link\": \"{}\",\n", query::write(settings)), 1)
}

#[derive(Deserialize)]
struct Document {
    format: Option<String>,
    f: Option<String>,
    g: Option<String>,
    eps: Option<String>,
    sum: Option<String>,
    /// A text for a pasted fraction. In the document of a line of the table it is an object.
    fraction: Option<serde_json::Value>,
    x: Option<String>,
    from: Option<String>,
    /// With these its series has numbers for the parameters, and only the link has their letters.
    set: Option<IgnoredAny>,
    parameters: Option<IgnoredAny>,
    link: Option<String>,
    terms: Option<Vec<IgnoredAny>>,
    eta: Option<Vec<IgnoredAny>>,
    #[serde(default)]
    numerical: Vec<NumericalError>,
    #[serde(default)]
    pinned: Vec<Pinned>,
    /// A grid is about many series, so its `f` is none to open.
    grid: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct NumericalError {
    k: usize,
}

#[derive(Deserialize)]
struct Pinned {
    x: Option<String>,
}

/// The settings of any of our documents, with the problems of its link.
pub fn open(bytes: &[u8]) -> Result<(Settings, Vec<String>), String> {
    let document: Document = serde_json::from_str(decoded(bytes).trim_start_matches('\u{FEFF}')).map_err(|error| {
        format!("This is not a JSON file of tcf: {}.", error.to_string().chars().take(200).collect::<String>())
    })?;
    let fraction = document.fraction.as_ref().and_then(|fraction| fraction.as_str()).map(str::to_owned);
    match document.format.as_deref() {
        Some(FORMAT) if document.f.is_some() || fraction.is_some() => (),
        Some(FORMAT) => return Err("The file has no series: its field \"f\" is missing.".to_owned()),
        Some(other) => {
            return Err(format!("The file has the format “{}”, and this page reads {FORMAT}.", clipped(other)));
        }
        None => return Err(format!("This is not a file of tcf: it has no \"format\": \"{FORMAT}\".")),
    }
    let (mut settings, problems) = query::read(document.link.as_deref().unwrap_or_default());
    let count = document.terms.map(|terms| terms.len()).or(document.eta.map(|eta| eta.len().saturating_sub(1)));
    if let Some(count) = count.filter(|_| document.link.is_none()) {
        settings.set_count(&TERMS, count.clamp(1, limits::TERMS));
    }
    if document.link.is_none() {
        settings.pins = document.pinned.into_iter().filter_map(|pinned| pinned.x).take(limits::PINS).collect();
        document.numerical.last().inspect(|last| settings.set_count(&DEPTH, last.k.clamp(1, limits::DEPTH)));
    }
    if document.grid.is_some() {
        settings.set_tab(Row::Panel, "degrees");
        return Ok((settings, problems));
    }
    settings.x.take_if(|_| (document.sum.is_some() || fraction.is_some()) && document.link.is_none());
    let from = document.from.filter(|_| document.link.is_none());
    let has_family = document.link.is_some() && (document.set.is_some() || document.parameters.is_some());
    let series = match document.sum {
        _ if has_family => Vec::new(),
        // The link has its text as it was typed.
        _ if fraction.is_some() => vec![(Slot::Fraction, fraction.filter(|_| document.link.is_none()))],
        Some(sum) => vec![(Slot::Sum, Some(sum))],
        None => vec![(Slot::F, document.f), (Slot::G, document.g), (Slot::Eps, document.eps)],
    };
    for (slot, text) in series.into_iter().chain([(Slot::X, document.x), (Slot::From, from)]) {
        // Multiplied out, a series can be over the limit that its typed form, in the link, is within.
        if let Some(text) = text.filter(|text| text.len() <= limits::INPUT_CHARACTERS || document.link.is_none()) {
            settings.set_text(slot, text);
        }
    }
    Ok((settings, problems))
}

/// UTF-8, or UTF-16 as Windows tools write it: JSON starts with ASCII, so a zero byte shows the order.
fn decoded(bytes: &[u8]) -> String {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes).into_owned(),
    };
    String::from_utf16_lossy(&bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect::<Vec<_>>())
}
