//! Settings to and from the query of a URL.

use super::settings::{POWER, Power, Settings, clipped, counts, read_count};
use super::tabs::{Row, placed};
use crate::export::table::Line;
use crate::limits;
use crate::questions::question::{Place, TERMS};
use crate::reader::input::SeriesInput;
use crate::reader::letter_named;
use crate::reader::refusal::Slot;

const MOST_PROBLEMS: usize = 8;

/// Servers refuse an address of about 8 KB, and get this one again as the referrer.
const LONGEST_QUERY: usize = 2000;

/// What follows the page's own address. Long settings go into the fragment, which no server sees.
pub fn suffix(query: &str) -> String {
    format!("{}{query}", if query.len() > LONGEST_QUERY { '#' } else { '?' })
}

/// The settings of an address, from its `?query` and its `#fragment`. A fragment with no `=` is none.
pub fn of_address(search: &str, fragment: &str) -> String {
    fragment
        .strip_prefix('#')
        .filter(|fragment| fragment.contains('='))
        .map_or(search.to_owned(), |more| format!("{search}&{more}"))
}

/// The series, x and k always; the rest where it is not the default.
pub fn write(settings: &Settings) -> String {
    let mut pairs = series_pairs(&settings.series);
    let keys: Vec<String> = settings.series.set.iter().map(|(letter, _)| encoded(&Slot::Set(*letter).key())).collect();
    pairs.extend(keys.iter().zip(&settings.series.set).map(|(key, (_, value))| (&key[..], value.clone())));
    let is_left_to_sum = settings.x.is_none() && settings.series.pasted().is_some();
    pairs.extend((!is_left_to_sum).then(|| ("x", settings.text(Slot::X).to_owned())));
    pairs.extend(settings.pins.iter().map(|x| ("pin", x.clone())));
    pairs.extend(settings.from.clone().map(|from| ("from", from)));
    let given = counts().into_iter().filter(|&count| *count == TERMS || settings.count(count) != count.default);
    pairs.extend(given.map(|count| {
        let value = settings.count(count);
        (count.key, count.words.get(value).map_or(value.to_string(), ToString::to_string))
    }));
    pairs.extend((!settings.log_k).then(|| ("scale", "linear".to_owned())));
    let turned = Row::ALL.into_iter().filter(|&row| settings.tab(row) != settings.usual_tab(row));
    pairs.extend(turned.map(|row| (row.key(), settings.tab(row).to_owned())));
    pairs.iter().map(|(key, value)| format!("{key}={}", encoded(value))).collect::<Vec<_>>().join("&")
}

fn series_pairs(series: &SeriesInput) -> Vec<(&'static str, String)> {
    let first = match (series.pasted(), Power::of(series)) {
        (Some(text), _) => return vec![(if series.sum.is_some() { "sum" } else { "fraction" }, text.to_owned())],
        (_, Some(Power { m, doubled: false })) => ("m", m.to_string()),
        _ => ("f", series.f.clone()),
    };
    let g = (series.g != SeriesInput::default().g).then(|| ("g", series.g.clone()));
    [first].into_iter().chain(g).chain([("eps", series.eps.clone())]).collect()
}

/// The settings, and a message for each parameter that was left out of them.
pub fn read(query: &str) -> (Settings, Vec<String>) {
    let pairs = query.trim_start_matches('?').split('&').filter(|pair| !pair.is_empty());
    let pairs = pairs.map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    let doubts = pairs.clone().filter(|(_, value)| Plus::of(value) == Plus::Either).map(|(key, _)| {
        let key = clipped(&decoded(key));
        format!("In the link's {key}, a + may be a plus sign or a space. It is read as a plus sign. Write %2B or %20 to be sure.")
    });
    let pairs: Vec<(String, String)> = pairs.map(|(key, value)| (decoded(key), decoded(value))).collect();
    let [has_f, has_sum, has_fraction] =
        ["f", "sum", "fraction"].map(|wanted| pairs.iter().any(|(key, _)| key == wanted));
    let mut settings = Settings::default();
    settings.x.take_if(|_| has_sum || has_fraction);
    let is_fraction = has_fraction && !has_sum;
    if is_fraction {
        settings.set_tab(Row::View, placed(Place::Theorem).name);
    }
    let mut asks_for_diagonal = false;
    let problems = pairs.into_iter().filter_map(|(key, value)| match &key[..] {
        "panel" if value == "diagonal" => {
            asks_for_diagonal = true;
            None
        }
        "x" if is_fraction => apply(&mut settings, "set.x", value).err(),
        "m" | "f" | "g" | "eps" if is_fraction => {
            Some(format!("The link gives both a fraction and {key}; {key} is left out."))
        }
        "m" | "f" | "g" | "eps" | "fraction" if has_sum => {
            Some(format!("The link gives both a whole sum and {key}; {key} is left out."))
        }
        "m" if has_f => Some("The link gives both m and f; m is left out.".to_owned()),
        _ => apply(&mut settings, &key, value).err(),
    });
    let mut problems: Vec<String> = problems.chain(doubts).collect();
    if asks_for_diagonal {
        settings.pick(Line::Diagonal);
    }
    problems.dedup();
    problems.truncate(MOST_PROBLEMS);
    (settings, problems)
}

fn apply(settings: &mut Settings, key: &str, value: String) -> Result<(), String> {
    let in_link = |problem: String| format!("The link's parameter {key} is left out. {problem}");
    let parameter = key.strip_prefix("set.").and_then(letter_named).map(Slot::Set);
    if let Some(slot) = Slot::ALL.into_iter().chain([Slot::Fraction]).find(|slot| slot.key() == key).or(parameter) {
        settings.set_text(slot, value);
    } else if let Some(count) = counts().into_iter().find(|count| count.key == key) {
        let word = |word: &str| count.words.iter().take_while(|known| **known != word).count();
        let number =
            if count.words.is_empty() { read_count(count, &value) } else { choice(count.words, &value).map(word) };
        settings.set_count(count, number.map_err(in_link)?);
    } else if let Some(row) = Row::ALL.into_iter().find(|row| row.key() == key) {
        settings.set_tab(row, choice(&row.names(), &value).map_err(in_link)?);
    } else {
        match key {
            "m" => settings.series.f = Power { m: read_count(&POWER, &value).map_err(in_link)?, doubled: false }.text(),
            "pin" if settings.pins.len() < limits::PINS => settings.pins.push(value),
            "pin" => return Err(in_link(format!("The limit is {} pinned values of x.", limits::PINS))),
            "scale" => settings.log_k = choice(&["log", "linear"], &value).map_err(in_link)? == "log",
            // Mail and social sites add these to any link.
            _ if key.starts_with("utm_") || key.ends_with("clid") => (),
            _ => return Err(format!("The link has an unknown parameter “{}”, which is left out.", clipped(key))),
        }
    }
    Ok(())
}

fn choice(names: &[&'static str], value: &str) -> Result<&'static str, String> {
    let problem = || format!("It must be one of {}, not “{}”.", names.join(", "), clipped(value));
    names.iter().copied().find(|name| *name == value).ok_or_else(problem)
}

fn encoded(text: &str) -> String {
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"-./".contains(&byte);
    text.bytes().map(|byte| if is_safe(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }).collect()
}

/// What a `+` stands for: itself in a link typed by hand, and a space where an encoder of forms has written the value.
#[derive(PartialEq)]
enum Plus {
    Sign,
    Space,
    Either,
}

impl Plus {
    /// Such an encoder escapes all but a few marks, and writes no `%20`. A browser adds some escapes to what is typed,
    /// and a mail program may add that of `^`.
    fn of(value: &str) -> Self {
        const OF_BROWSERS: [&str; 6] = ["22", "23", "27", "3C", "3E", "60"];
        let value = value.to_ascii_uppercase();
        let escapes = value.split('%').skip(1).filter_map(|rest| rest.get(..2));
        let escapes: Vec<&str> = escapes
            .filter(|code| code.starts_with(['0', '2', '3', '4', '5', '6', '7']) && !OF_BROWSERS.contains(code))
            .collect();
        let is_typed =
            escapes.contains(&"20") || !value.chars().all(|c| c.is_ascii_alphanumeric() || "%+-._~*!'()".contains(c));
        match () {
            _ if escapes.contains(&"2B") => Self::Space,
            _ if is_typed || escapes.is_empty() || !value.contains('+') => Self::Sign,
            _ if escapes.iter().all(|code| *code == "5E") => Self::Either,
            _ => Self::Space,
        }
    }
}

fn decoded(text: &str) -> String {
    let text = if Plus::of(text) == Plus::Space { text.replace('+', " ") } else { text.to_owned() };
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let hex = part.get(..2).filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()));
        match hex.and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
