//! The paper's conjectures in words, and what is known of them for one series.

use crate::analysis::weight::{Family, Weight};
use crate::export::report::Block;
use crate::math::template::say;
use crate::series::Series;

/// All that comes before the computed signs.
pub fn stated(series: &Series, weight: Option<&Weight>) -> Vec<Block> {
    let signs = say!(
        "Conjecture 6.1 of the paper is about the fraction $a_1/(b_1 + a_2/(b_2 + ⋯))$ of the sum of $ε^j/(x + j + 1/2)^m$. It says that from some $k$ on, $a_k$ has the sign $(-1)^m$ if $ε = 1$, and the other sign if $ε = -1$."
    );
    let is_kin = Family::of(series).is_some() && series.paper_power().is_none();
    let kin = is_kin.then(|| say!(" This series is one of those, up to a shift and a scale of $x$."));
    let signs = Block::Prose(signs + kin.into());
    match weight {
        _ if Family::of(series).is_none() => vec![
            signs,
            Block::Prose(say!(
                "It does not cover this series. The sign expected here is that of the classical fractions of the same shape."
            )),
        ],
        None => vec![signs],
        Some(weight) if weight.zeros.is_empty() => vec![
            signs,
            Block::Heading(say!("For this series it holds")),
            Block::Prose(say!(
                "The weight below keeps one sign (exact), so $a_k$ has the expected sign for every $k ≥ 2$."
            )),
        ],
        Some(_) => vec![
            signs,
            Block::Prose(say!(
                "Conjecture 5.3 says that the fraction never ends, and that the polynomials $b_2$, $b_3$, … all have the lowest degree that is possible, 1 or 2."
            )),
            Block::Heading(say!("For this series they cannot both hold")),
            Block::Prose(say!(
                "If Conjecture 5.3 is true, $a_k$ takes each sign infinitely often. The proof is written out, but it has not been refereed, and tcf does not check it."
            )),
            Block::ProofLink("Read the proof".to_owned()),
            Block::Terminal("It is in docs/signs.md, and on the site as proof.html.".to_owned()),
        ],
    }
}
