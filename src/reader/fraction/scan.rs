//! Whether a text is a continued fraction rather than a sum, from its characters alone.

/// Without white space. No formula of a sum has one of them.
const MARKS: [&str; 29] = [
    r"\\+\end{matrix}",
    "ex}{$+$}",
    "pt}{$+$}",
    r"}_{+}\frac",
    r"}_+\frac",
    r"}_{-}\frac",
    r"}_-\frac",
    r"\underset{+}",
    r"\underset{-}",
    "frac{}{+}",
    "ContinuedFractionK",
    "PCF(",
    "a_1/(b_1",
    r"\ddots",
    "⋱",
    r"\atop+",
    r"\atop-",
    r"\atop{+",
    r"\atop{-",
    "{0pt}{}{}{+",
    "{0pt}{}{}{-",
    r"\cplus",
    r"\cminus",
    r"\subplus",
    r"\lowplus",
    "|}{|",
    "|/|",
    r"vert}{\big",
    r"vert}{\vert",
];
/// So many of the signs K and [ are looked at, which keeps the scan short.
const TRIED: usize = 32;
const DOTS: [&str; 3] = ["dots", "…", ".."];

/// A text with a Σ counts only if a side of its equation is a fraction without one, or if it is a whole theorem.
pub fn looks_like_fraction(text: &str) -> bool {
    const SUM_SIGNS: [&str; 6] = ["sum", "Sum", "SUM", "∑", "Σ", "add("];
    let tight = tightened(text);
    let is_theorem = has_any(&tight, &["b_n=", "b_{n}=", r"\end{equation*}\", r"\begin{theorem}", "Asafraction"]);
    // The word “assume” is no sign.
    let has_sum = |part: &str| has_any(&part.replace("ssum", ""), &SUM_SIGNS);
    let mut depth = 0;
    let sides = text.split(|c| {
        depth += i32::from("({[".contains(c)) - i32::from(")}]".contains(c));
        c == '=' && depth == 0
    });
    let mut sides = sides.take(TRIED);
    has_fraction(text) && (is_theorem || !has_sum(text) || sides.any(|side| !has_sum(side) && has_fraction(side)))
}

/// Whether there is a continued fraction anywhere in it.
pub fn has_fraction(text: &str) -> bool {
    let tight = tightened(text);
    let after = |mark: char| tight.match_indices(mark).map(|(at, mark)| (&tight[..at], &tight[at + mark.len()..]));
    has_any(&tight, &MARKS)
        || after('₊').any(|(before, _)| !before.ends_with(|c| ('₀'..='ₜ').contains(&c) || "ᵢⱼᵣ".contains(c)))
        || after('K').chain(after('𝐊')).take(TRIED).any(|(before, rest)| is_gauss_k(before, rest))
        || after('[').take(TRIED).any(|(before, rest)| is_list(before, rest))
        || after('+').any(|(before, rest)| is_lowered(before, rest))
        || after('-').filter(|(before, rest)| is_lowered(before, rest)).count() > 1
        || is_nested(&tight)
}

fn tightened(text: &str) -> String {
    let tight: String = text
        .chars()
        .take(crate::limits::INPUT_CHARACTERS)
        .filter(|c| !c.is_whitespace())
        .map(|c| if c == '⋯' { '…' } else { c })
        .collect();
    [r"\left", r"\right", r"\limits", r"\nolimits", r"\;", r"\,", r"\!"]
        .iter()
        .fold(tight, |tight, idle| tight.replace(idle, ""))
}

fn has_any(text: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| text.contains(mark))
}

/// A K with a range below it or in its brackets.
fn is_gauss_k(before: &str, rest: &str) -> bool {
    let has_range = |part: &str| has_any(part, &["=", ">", "≥", r"\ge"]);
    let rest = rest.trim_start_matches('}');
    let below = if rest.starts_with('^') { rest.split_once('_').filter(|(upper, _)| upper.len() < 10) } else { None };
    let mut depth = 0;
    let mut group = below.map_or(rest.strip_prefix('_').unwrap_or(rest), |(_, below)| below).split(|c| {
        depth += i32::from("({[".contains(c)) - i32::from(")}]".contains(c));
        depth <= 0
    });
    group.next().is_some_and(has_range)
        || rest.chars().nth(1) == Some('₌')
        || (before.contains(r"\underset{") && before.contains(r"\overset{"))
}

/// [1; 2, 3], [1, 2, 3] or SymPy's [[2, 1]], where no function stands before the bracket.
fn is_list(before: &str, rest: &str) -> bool {
    let inside = rest.split(']').next().unwrap_or_default();
    let stands_alone =
        before.is_empty() || before.ends_with(['=', '$', '&', '+', '-', '*', '/']) || before.ends_with(r"\[");
    let is_term = |c: char| c.is_alphanumeric() || "-+^*/_{}".contains(c);
    let first_end = inside.trim_start_matches(is_term);
    let has_inner_list = inside.contains('[') && inside.chars().all(|c| c.is_ascii_digit() || "[,-".contains(c));
    let is_long = first_end.starts_with(',') && inside.matches(',').count() > 1;
    stands_alone && (first_end.starts_with(';') || is_long || has_inner_list)
}

/// A sign that ends a denominator, as in \frac{1}{2+}.
fn is_lowered(before: &str, rest: &str) -> bool {
    (rest.starts_with(['}', ')']) || rest.starts_with("{}}")) && !before.ends_with(['{', '(', '^', '_'])
}

/// Whether dots end a denominator within a denominator, or numbers alone are nested so.
fn is_nested(tight: &str) -> bool {
    let has_letters =
        ["\\cfrac", "\\dfrac", "\\frac"].iter().fold(tight.to_owned(), |text, frac| text.replace(frac, ""));
    let has_letters = has_letters.contains(char::is_alphabetic);
    let (mut is_below, mut last): (Vec<bool>, char) = (Vec::new(), ' ');
    tight.char_indices().any(|(at, c)| {
        let rest = &tight[at..];
        match c {
            '(' | '{' => is_below.push(last == '/' || (last == '}' && c == '{')),
            ')' | '}' => _ = is_below.pop(),
            '\\' if rest.starts_with(r"\over") && !rest.starts_with(r"\overl") => is_below.push(true),
            _ => (),
        }
        last = c;
        let ends =
            |dots: &&str| rest.strip_prefix(dots).is_some_and(|rest| rest.is_empty() || rest.starts_with([')', '}']));
        let is_deep = || is_below.iter().filter(|is_below| **is_below).count() > 1;
        (DOTS.iter().any(ends) || (!has_letters && "({".contains(c))) && is_deep()
    })
}
