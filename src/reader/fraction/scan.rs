//! Whether a text is a continued fraction rather than a sum, from its characters alone.

pub fn looks_like_fraction(text: &str) -> bool {
    ["PCF(", "K_{"].iter().any(|mark| text.contains(mark))
}
