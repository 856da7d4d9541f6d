//! The names that the systems give to the same few things.

use super::tokens::Kind;
use crate::math::letters::GREEK;

pub const SUMS: &str =
    "sum summation nsum sumalt suminf sumpos sumnum sumnumrat sumnummonien sumnumap sumnumlagrange add";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh coth sech csch arcsin arccos arctan asin acos atan exp log ln lg sqrt cbrt \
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
    ("pochhammer", "pochhammer poch rf risingfactorial rising_factorial risefac risingfac pochhammer_symbol"),
    ("binomial", "comb nchoosek choose ncr binomialcoefficient"),
];
/// The functions that can stand outside a Σ: the name in PARI if it has one, the number of arguments, and other names.
const REAL_FUNCTIONS: [(&str, usize, &str); 37] = [
    ("Catalan", 0, "catalan"),
    ("Euler", 0, "euler eulergamma euler_gamma %gamma"),
    ("GoldenRatio", 0, "goldenratio golden_ratio %phi"),
    ("%e", 0, ""),
    ("sqrt", 1, ""),
    ("cbrt", 1, ""),
    ("exp", 1, ""),
    ("log", 1, "ln"),
    ("abs", 1, ""),
    ("sin", 1, ""),
    ("cos", 1, ""),
    ("tan", 1, ""),
    ("cotan", 1, "cot"),
    ("sec", 1, ""),
    ("csc", 1, ""),
    ("sinh", 1, ""),
    ("cosh", 1, ""),
    ("tanh", 1, ""),
    ("cotanh", 1, "coth"),
    ("sech", 1, ""),
    ("csch", 1, "cosech"),
    ("asin", 1, "arcsin"),
    ("acos", 1, "arccos"),
    ("atan", 1, "arctan"),
    ("asinh", 1, "arcsinh arsinh"),
    ("acosh", 1, "arccosh arcosh"),
    ("atanh", 1, "arctanh artanh"),
    ("gamma", 1, ""),
    ("factorial", 1, ""),
    ("binomial", 2, ""),
    ("pochhammer", 2, ""),
    ("psi", 1, "ψ digamma"),
    ("zeta", 1, "ζ"),
    ("zetahurwitz", 2, "zeta ζ hurwitzzeta"),
    ("polylog", 2, ""),
    ("lerchphi", 3, ""),
    ("lfun", 2, ""),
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
    list.split_whitespace().any(|entry| entry == word)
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

/// The usual name of a function, or with no arguments of a constant, whose value can be enclosed.
pub fn real_function(word: &str, arguments: usize) -> Option<&'static str> {
    let word = word.to_lowercase();
    let mut fitting = REAL_FUNCTIONS.iter().filter(|(_, count, _)| *count == arguments);
    fitting.find(|(usual, _, others)| *usual == word || is_among(&word, others)).map(|(usual, ..)| *usual)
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
        _ => Kind::Word(["odd", "even", "≡", "≢", "|", "∤", "±"].into_iter().find(|known| *known == word)?),
    })
}
