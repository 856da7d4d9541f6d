//! What the letters of a closed form stand for.

use super::report::{Block, Claim};
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::{Head, Math, Operator};

/// By the name of the function in plain text.
const MEANINGS: [(&str, &str); 7] = [
    ("Catalan", "$G$ is Catalan's constant"),
    ("Euler", "$γ$ is Euler's constant"),
    ("lfun", "$β$ and $L$ are Dirichlet's functions"),
    ("psi", "$ψ$ is the digamma function"),
    ("zetahurwitz", "$ζ(s, a)$ is Hurwitz's function"),
    ("polylog", "Li is the polylogarithm"),
    ("lerchphi", "$Φ$ is Lerch's transcendent"),
];

/// Empty if they have no letter that needs it.
pub fn glossary<'a>(formulas: impl Iterator<Item = &'a Math> + Clone) -> Sentence {
    let is_used = |name: &str| {
        formulas.clone().any(|formula| formula.any(&|part| matches!(&part.head, Head::Call(called) if called == name)))
    };
    let meanings = MEANINGS.into_iter().filter(|(name, _)| is_used(name)).map(|(_, meaning)| meaning.into());
    let is_gauss_k = |part: &Math| matches!(part.head, Head::Big(Operator::Fraction, _));
    let gauss_k = formulas
        .clone()
        .any(|formula| formula.any(&is_gauss_k))
        .then(|| say!("K is to a continued fraction what Σ is to a sum"));
    let all = Sentence::joined(meanings.chain(gauss_k), "; ");
    if all.is_empty() { all } else { say!("{}.", all) }
}

/// The same for the forms in a report, to follow them.
pub fn key(claims: &[Claim]) -> Option<Block> {
    let meanings = glossary(claims.iter().map(|claim| &claim.value));
    (!meanings.is_empty()).then(|| Block::Aside(say!("Here {}", meanings)))
}
