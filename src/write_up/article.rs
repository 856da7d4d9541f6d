//! A statement and its proof in amsthm, with the works that they cite.

use super::variable::Renaming;
use crate::export::latex::layout::{Dialect, Layout};
use crate::export::report::{Block, lay_out};
use crate::math::letters::Letters;
use crate::math::sentence::Sentence;
use crate::series::known::Known;

const PAPER: &str = r"G. Bhatnagar and K. Rajkumar, \emph{The method of telescoping continued fractions}.";
const DLMF: &str = r"F. W. J. Olver et al., eds., \emph{NIST Digital Library of Mathematical Functions}.";

pub struct Article<'a> {
    pub letters: &'a Letters,
    /// Each statement with its proof.
    pub theorems: Vec<[Vec<Block>; 2]>,
    pub cites_dlmf: bool,
    pub known: Option<&'a Known>,
}

impl Article<'_> {
    /// With this letter for x.
    pub fn latex_in(self, variable: char) -> String {
        let renaming = Renaming::new(variable, &self.theorems.concat().concat());
        let theorems =
            self.theorems.iter().map(|parts| parts.each_ref().map(|blocks| renaming.blocks(blocks))).collect();
        // Long numerals are called z_1, z_2, … unless that letter is taken.
        let letters = Letters(self.letters.0.iter().copied().chain((variable == 'z').then_some(variable)).collect());
        Article { letters: &letters, theorems, ..self }.latex()
    }

    pub fn latex(&self) -> String {
        self.crediting(Some("The fraction"))
    }

    /// With the fraction that Algorithm TCF has found, if it has found one. The works are a list with labels, which
    /// leaves the bibliography of the user's paper alone.
    pub fn crediting(&self, fraction: Option<&str>) -> String {
        let mut layout = Layout::new(Dialect::Latex, self.letters);
        layout.needs("amsthm");
        layout.source(r"\ifcsname theorem\endcsname\else\newtheorem{theorem}{Theorem}\fi");
        for (environment, blocks) in self.theorems.iter().flat_map(|parts| ["theorem", "proof"].into_iter().zip(parts))
        {
            layout.source(format!(r"\begin{{{environment}}}\emergencystretch=4em"));
            lay_out(&mut layout, blocks, None);
            layout.give_definitions();
            layout.source(format!(r"\end{{{environment}}}"));
        }
        let known = self.known.map(|known| format!(" Up to a shift and a scale it is known: {} [K].", known.name));
        if let Some(fraction) = fraction {
            layout.prose(&format!("{fraction} was found with Algorithm TCF [BR].{}", known.unwrap_or_default()).into());
        }
        let works = [
            fraction.map(|_| ("BR", PAPER.to_owned())),
            self.cites_dlmf.then(|| ("DLMF", DLMF.to_owned())),
            self.known.map(|known| ("K", Sentence::from(format!("{}.", known.source)).latex())),
        ];
        if works.iter().all(Option::is_none) {
            return layout.text();
        }
        layout.source("\n\\smallskip\\noindent\\textit{References.}\n\\begin{description}");
        works.into_iter().flatten().for_each(|(label, work)| layout.source(format!(r"\item[{{[{label}]}}] {work}")));
        layout.source(r"\end{description}");
        layout.text()
    }
}
