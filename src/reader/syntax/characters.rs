//! The many ways Unicode writes the same few symbols.

/// The plain form of a character: one for one, so that places in the text keep their meaning.
pub fn canonical(c: char) -> char {
    let code = u32::from(c);
    let from = |first: u8, offset: u32| char::from(first + offset as u8);
    match c {
        '\u{FF01}'..='\u{FF5E}' => from(b'!', code - 0xFF01),
        // Mathematical alphabets: thirteen styles of A–Z and a–z, then five of 0–9.
        '\u{1D400}'..='\u{1D6A3}' => match (code - 0x1D400) % 52 {
            capital @ ..26 => from(b'A', capital),
            small => from(b'a', small - 26),
        },
        '\u{1D7CE}'..='\u{1D7FF}' => from(b'0', (code - 0x1D7CE) % 10),
        'ℎ' => 'h',
        '𝜋' => 'π',
        'ϵ' | '𝜀' | '𝜖' => 'ε',
        'µ' => 'μ',
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' | '•' | '\u{2062}' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        'Σ' | '⅀' | '𝛴' | '𝚺' => '∑',
        '⩾' | '≧' => '≥',
        '⩽' | '≦' => '≤',
        '⋯' => '…',
        '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{2061}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// The character that `c` is the raised form of.
pub fn lowered(c: char) -> Option<char> {
    counterpart(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁱʲᵏˡᵐⁿᵖʳˢᵗˣ", "0123456789+-()/ijklmnprstx")
}

/// The character that `c` is the subscript form of.
pub fn raised(c: char) -> Option<char> {
    counterpart(c, "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₗₘₙₚᵣₛₜₓ", "0123456789+-=ijklmnprstx")
}

fn counterpart(c: char, forms: &str, plain: &str) -> Option<char> {
    forms.chars().zip(plain.chars()).find(|(form, _)| *form == c).map(|(_, plain)| plain)
}

/// The numerator and denominator of a fraction such as ½.
pub fn vulgar_fraction(c: char) -> Option<(u8, u8)> {
    const BY_DENOMINATOR: [(u8, &str); 9] =
        [(2, "½"), (3, "⅓⅔"), (4, "¼ ¾"), (5, "⅕⅖⅗⅘"), (6, "⅙   ⅚"), (7, "⅐"), (8, "⅛ ⅜ ⅝ ⅞"), (9, "⅑"), (10, "⅒")];
    let place = |row: &str| row.chars().position(|fraction| fraction == c && c != ' ');
    BY_DENOMINATOR.iter().find_map(|(denom, row)| Some((place(row)? as u8 + 1, *denom)))
}
