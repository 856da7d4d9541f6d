//! The names that the systems give to the same few things.

use super::tokens::Kind;
use crate::math::letters::GREEK;

pub const SUMS: &str =
    "sum summation nsum sumalt suminf sumpos sumnum sumnumrat sumnummonien sumnumap sumnumlagrange add";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan asin acos atan exp log ln lg sqrt cbrt \
                         abs gamma zeta psi floor ceil factorial binomial prod pow mod rational";
/// Other names of functions, and the usual one.
const ALIASES: [(&str, &str); 8] = [
    ("ceiling", "ceil"),
    ("binom", "binomial"),
    ("dbinom", "binomial"),
    ("tbinom", "binomial"),
    ("power", "pow"),
    ("fraction", "rational"),
    ("product", "prod"),
    ("√", "sqrt"),
];
/// The names that the systems have for the kin of the factorial, where a bracket follows.
const FACTORIALS: [(&str, &str); 4] = [
    ("factorial", "fac fact"),
    ("doublefactorial", "doublefactorial double_factorial factorial2 fac2"),
    ("pochhammer", "pochhammer poch rf risingfactorial rising_factorial"),
    ("binomial", "comb nchoosek"),
];
/// Calls that only turn their argument into a number of some type.
const CONVERSIONS: &str = "mpf Integer evalf simplify";
const MODULES: &str = "sympy sp sym mpmath mp math np";
const SPACING_COMMANDS: &str = "left right big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr quad qquad \
                                displaystyle textstyle scriptstyle limits nolimits rm it bf thinspace nonumber notag";
const FONT_COMMANDS: &str = "mathrm mathit mathbf mathbb mathsf mathop boldsymbol text textrm textit mbox operatorname";

/// The name of the call that stands for its first argument.
pub const IDENTITY: &str = "identity";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// Latin and Greek, but for the capitals that are Latin in shape, Γ, Π and Σ. Raised and lowered letters are alphabetic to Unicode, but are no variables.
pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || ('α'..='ω').contains(&c) || "ΔΘΛΞΥΦΨΩ".contains(c)
}

/// The letter itself, or the one with this name.
#[cfg(feature = "programs")]
pub fn letter_named(name: &str) -> Option<char> {
    let alone = name.parse().ok().filter(|letter| is_letter(*letter));
    alone.or(greek_letter(if name == "eps" { "epsilon" } else { name.trim_start_matches('\\') }))
}

pub fn greek_letter(name: &str) -> Option<char> {
    GREEK.iter().find(|(_, known)| *known == name).map(|(letter, _)| *letter)
}

pub fn is_sum(word: &str) -> bool {
    is_among(&word.to_ascii_lowercase(), SUMS)
}

/// The usual name of a function of the kin of the factorial.
pub fn factorial(word: &str) -> Option<&'static str> {
    let word = if word == "C" { "comb".to_owned() } else { word.to_ascii_lowercase() };
    FACTORIALS.iter().find(|(_, names)| is_among(&word, names)).map(|(usual, _)| *usual)
}

pub fn is_conversion(word: &str) -> bool {
    is_among(word, CONVERSIONS)
}

pub fn is_module(word: &str) -> bool {
    is_among(word, MODULES)
}

pub fn is_spacing(command: &str) -> bool {
    is_among(command, SPACING_COMMANDS)
}

pub fn is_font(command: &str) -> bool {
    is_among(command, FONT_COMMANDS)
}

/// A name that means the same as a word and as a command, in any case.
pub fn name(word: &str) -> Option<Kind> {
    let word = word.to_ascii_lowercase();
    let word = ALIASES.iter().find(|(alias, _)| *alias == word).map_or(&word[..], |(_, usual)| usual);
    Some(match word {
        "pi" | "π" => Kind::Pi,
        "inf" | "infty" | "infinity" | "oo" | "∞" => Kind::Infinity,
        _ if is_sum(word) => Kind::Sigma,
        _ if is_among(word, FUNCTIONS) => Kind::Function(word.to_owned()),
        _ => return None,
    })
}

/// A word or a sign that only the head of a sum has a use for.
pub fn in_head(word: &str) -> Option<Kind> {
    Some(match word {
        "∑" => Kind::Sigma,
        "_" => Kind::Underscore,
        ":" => Kind::Colon,
        "to" | ".." | "..." | "…" | "->" | "→" | r"\to" | r"\ldots" | r"\cdots" | r"\dots" => Kind::To,
        "for" | "from" | "over" | "with" | "where" => Kind::For,
        "of" => Kind::Of,
        "lambda" => Kind::Lambda,
        ">" | r"\gt" => Kind::Above { strict: true },
        "<" | r"\lt" => Kind::Below { strict: true },
        ">=" | "≥" | r"\ge" | r"\geq" | r"\geqslant" | r"\geqq" => Kind::Above { strict: false },
        "<=" | "≤" | r"\le" | r"\leq" | r"\leqslant" | r"\leqq" => Kind::Below { strict: false },
        "!=" | "<>" | "≠" | r"\ne" | r"\neq" => Kind::Unequal,
        "in" | "∈" | r"\in" => Kind::In,
        "∖" | r"\setminus" | r"\backslash" | r"\smallsetminus" => Kind::Without,
        "ℤ" | r"\Z" => Kind::Integers,
        "ℕ" | r"\N" => Kind::Naturals,
        _ => return None,
    })
}
