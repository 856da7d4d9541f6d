//! A theorem in the user's own letter for x. What the theorem called by that letter gets another.

use crate::export::report::{Block, Headline, Report, Summary};
use crate::math::sentence::Sentence;
use crate::math::tree::{Head, Math};

/// Small Latin, capital and Greek letters, in the order in which they are tried.
const SPARE: [&str; 3] = ["mkltshguvwpr", "RVYZJMLWTGB", "λμστθξκχω"];

pub struct Renaming {
    variable: char,
    /// What takes the place of that letter.
    spare: char,
}

impl Renaming {
    /// For a text with these blocks, which has x wherever the user had the `variable`.
    pub fn new(variable: char, blocks: &[Block]) -> Self {
        let is_used = |letter: char| blocks.iter().any(|block| has(block, letter));
        let spares = SPARE[if variable.is_ascii() { usize::from(variable.is_uppercase()) } else { 2 }].chars();
        let mut spares = spares.chain(SPARE[2].chars()).filter(|spare| *spare != variable && !is_used(*spare));
        // The terms keep the names a_n and b_n, which never stand without an index.
        let must_move = !"xab".contains(variable) && is_used(variable);
        Self { variable, spare: if must_move { spares.next().unwrap_or('ι') } else { variable } }
    }

    fn letter(&self, letter: char) -> char {
        match letter {
            'x' => self.variable,
            _ if letter == self.variable => self.spare,
            _ => letter,
        }
    }

    fn math(&self, math: &Math) -> Math {
        let head = match &math.head {
            Head::Letter(letter) => Head::Letter(self.letter(*letter)),
            Head::Big(operator, index) => Head::Big(*operator, self.letter(*index)),
            other => other.clone(),
        };
        Math::new(head, math.parts.iter().map(|part| self.math(part)))
    }

    fn sentence(&self, sentence: &Sentence) -> Sentence {
        sentence.with_each_formula(|math| self.math(math))
    }

    /// Lines for a terminal have their letters as words of one letter.
    fn lines(&self, text: &str) -> String {
        let text: Vec<char> = text.chars().collect();
        let words = text.chunk_by(|a, b| a.is_alphabetic() && b.is_alphabetic());
        words.flat_map(|word| word.iter().map(|c| if word.len() == 1 { self.letter(*c) } else { *c })).collect()
    }

    pub fn blocks(&self, blocks: &[Block]) -> Vec<Block> {
        let block = |block: &Block| match block {
            Block::Heading(sentence) => Block::Heading(self.sentence(sentence)),
            Block::Prose(sentence) => Block::Prose(self.sentence(sentence)),
            Block::Caveat(sentence) => Block::Caveat(self.sentence(sentence)),
            Block::Aside(sentence) => Block::Aside(self.sentence(sentence)),
            Block::Formula(math) => Block::Formula(self.math(math)),
            Block::Result(math) => Block::Result(self.math(math)),
            Block::Terminal(text) => Block::Terminal(self.lines(text)),
            Block::Folded(title, blocks) => Block::Folded(self.lines(title), self.blocks(blocks)),
            other => other.clone(),
        };
        blocks.iter().map(block).collect()
    }
}

fn has(block: &Block, letter: char) -> bool {
    let is_it = |part: &Math| matches!(part.head, Head::Letter(found) | Head::Big(_, found) if found == letter);
    match block {
        Block::Heading(text) | Block::Prose(text) | Block::Caveat(text) | Block::Aside(text) => {
            text.clone().into_math().any(&is_it)
        }
        Block::Formula(math) | Block::Result(math) => math.any(&is_it),
        Block::Folded(_, blocks) => blocks.iter().any(|block| has(block, letter)),
        _ => false,
    }
}

/// A report with a theorem, in the variable. Its JSON and its code keep x.
pub fn stated_in(variable: char, report: Report) -> Report {
    let (Some(headline), false) = (&report.headline, variable == 'x') else { return report };
    let renaming = Renaming::new(variable, &report.blocks);
    let formulas = headline.formulas.iter().map(|formula| renaming.math(formula)).collect();
    Report {
        headline: Some(Headline { formulas, condition: renaming.sentence(&headline.condition), ..*headline }),
        summary: report
            .summary
            .as_ref()
            .map(|summary| Summary { words: renaming.sentence(&summary.words), ..*summary }),
        finding: renaming.sentence(&report.finding),
        blocks: renaming.blocks(&report.blocks),
        ..report
    }
}
