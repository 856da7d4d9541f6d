//! Other ways to write a number that is text already.

use crate::math::sentence::Sentence;
use crate::math::tree::Math;

/// `3.69e-2` as `0.0369`, if that takes no more digits and at most three more zeros.
pub fn positional(scientific: &str) -> String {
    let Some((mantissa, Ok(exponent))) = scientific.split_once('e').map(|(m, e)| (m, e.parse::<i64>())) else {
        return scientific.to_owned();
    };
    let (sign, digits) = (if mantissa.starts_with('-') { "-" } else { "" }, mantissa.replace(['-', '.'], ""));
    match usize::try_from(exponent) {
        Ok(whole) if whole + 1 < digits.len() => format!("{sign}{}.{}", &digits[..=whole], &digits[whole + 1..]),
        Err(_) if exponent >= -4 => format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() as usize - 1)),
        _ => scientific.to_owned(),
    }
}

/// A number with a true minus, and with `e-5` as `× 10⁻⁵`. Words stay as they are.
#[cfg(feature = "web")]
pub fn typographic(text: &str) -> String {
    let raised = |c: char| "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth("-0123456789".find(c).unwrap_or(0));
    let power = text.rsplit_once('e').filter(|(_, exponent)| exponent.parse::<i64>().is_ok());
    let text =
        match power.map(|(mantissa, exponent)| (mantissa, exponent.chars().filter_map(raised).collect::<String>())) {
            Some(("0 +/- 1", exponent)) => format!("0 ± 10{exponent}"),
            Some((mantissa, exponent)) if exponent == "⁰" => mantissa.to_owned(),
            Some((mantissa, exponent)) => format!("{mantissa} × 10{exponent}"),
            None => text.to_owned(),
        };
    text.strip_prefix('-').map_or(text.clone(), |size| format!("−{size}"))
}

/// A decimal with dots for what follows its first `most` characters. Its power of ten stays.
#[cfg(feature = "web")]
pub fn cut_short(decimal: &str, most: usize) -> String {
    let (mantissa, power) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
    match mantissa.find('.') {
        Some(point) if mantissa.len() > most + 2 && point < most => format!("{}…{power}", &mantissa[..most]),
        _ => shortened(decimal),
    }
}

/// Words with their long integers shortened. Decimals are left whole.
#[cfg(feature = "web")]
pub fn shortened(words: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    let run = |run: &str| {
        let digits = run.trim_end_matches(|c: char| !c.is_ascii_digit());
        let short =
            crate::math::latex::abridged(digits).map(|(first, count, last)| format!("{first}…{last} ({count} digits)"));
        short.unwrap_or(digits.to_owned()) + &run[digits.len()..]
    };
    words.split_inclusive(|c| !is_digit(c)).map(run).collect()
}

/// With so many decimal places, or as many more as two significant digits take. A very small one has a power of ten.
pub fn positive_decimal(value: f64, places: usize) -> String {
    match 1.0 - value.log10().floor() {
        needed @ ..6.0 => format!("{value:.*}", places.max(needed as usize)),
        _ => format!("{value:.1e}"),
    }
}

/// The digits that a term gains, for a sentence.
pub fn gain(digits: f64) -> Sentence {
    let text = positive_decimal(digits, 2);
    if text.contains('e') { Math::number(&text).into() } else { text.into() }
}
