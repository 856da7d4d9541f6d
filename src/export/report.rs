//! The answer to one question of the workbench, in a form that the page, LaTeX and a terminal all show.

use super::chart::Chart;
use super::json;
use super::latex::layout::{Dialect, Layout};
use super::latex::plot::pgfplots;
use super::series::SeriesText;
use super::table::{self, HeatMap, Line, Table};
use crate::analysis::value::Certainty;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use serde::{Deserialize, Serialize};
use serde_json::json;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// What the reader must know before the finding.
    pub lead: Vec<Block>,
    pub finding: Sentence,
    /// `None` while nothing is found yet, and where the question is left open.
    pub certainty: Option<Certainty>,
    pub blocks: Vec<Block>,
    /// What it is about, unless that is many series.
    pub series: Option<SeriesText>,
    /// The data as a JSON document.
    pub json: String,
    /// What heads the Theorem tab.
    pub headline: Option<Headline>,
    /// For the answer at the top of the page.
    pub summary: Option<Summary>,
    /// On the other side of a pasted equation. No export has it, but for the verdict in JSON and in a terminal.
    pub ruling: Option<Box<Ruling>>,
    /// The x for which it proves the fraction of Algorithm TCF equal to the sum.
    pub range_of_terms: Option<Sentence>,
    /// Texts by the name of their format: code, or LaTeX that is more than the blocks.
    pub exports: Vec<(String, String)>,
    /// The line of the table that it is about.
    pub line: Option<Line>,
}

/// An identity, in one line if it fits.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Headline {
    /// The first is the identity, and the others say what its letters stand for.
    pub formulas: Vec<Math>,
    /// When it holds.
    pub condition: Sentence,
    pub certainty: Certainty,
    /// Whether it has no word of the values of parameters.
    pub is_of_family: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ruling {
    /// As it was read.
    pub side: Math,
    pub summary: Summary,
    pub is_refuted: bool,
}

/// A finding in a few words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub words: Sentence,
    /// `None` unless it holds for all that the words say.
    pub certainty: Option<Certainty>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(Sentence),
    Prose(Sentence),
    /// What is left open. It stands apart from the finding, whose label does not cover it.
    Caveat(Sentence),
    /// A terminal leaves it out.
    Formula(Math),
    /// Prose about a `Formula`. A terminal leaves it out too.
    Aside(Sentence),
    /// A formula that states the finding.
    Result(Math),
    /// Lines for a terminal alone, in place of a `Formula` that it cannot show.
    Terminal(String),
    /// What one quantity is, in several ways. With no name it is the whole sum.
    Claims(Option<Math>, Vec<Claim>),
    Table(Table),
    Chart(Chart),
    /// Under this title, and folded away at first. A terminal leaves it out.
    Folded(String, Vec<Block>),
    /// On the page, a button with this label.
    Jump(String, Destination),
    /// On the page, a button with this label that opens the sum of this text.
    OpenSum(String, String),
    /// On the page, a link with this label to the proof about Conjectures 5.3 and 6.1.
    ProofLink(String),
    /// For the page alone, which draws it with the lines that can be picked.
    Map(HeatMap),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Destination {
    Depth(usize),
    Line(Line),
}

/// A right-hand side with its own certainty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    pub relation: Link,
    pub value: Math,
    /// If it is only a number. The page and a terminal then show this text, which can be selected and wraps.
    pub numeral: Option<String>,
    pub certainty: Certainty,
}

impl Report {
    pub fn new(finding: impl Into<Sentence>, certainty: Option<Certainty>) -> Self {
        Self { finding: finding.into(), certainty, ..Self::default() }
    }

    /// Sets the JSON document: the series, the certainty, and these fields.
    pub fn with_data(self, series: &SeriesText, fields: serde_json::Value) -> Self {
        Self { series: Some(series.clone()), ..self.with_header(json::header(series), fields) }
    }

    /// The same for what is about no one series.
    pub fn with_header(self, header: serde_json::Value, fields: serde_json::Value) -> Self {
        let certainty = json!({ "certainty": self.certainty.map(|certainty| certainty.word()) });
        Self { json: json::text(&json::joined(json::joined(header, certainty), fields)), ..self }
    }

    pub fn with_summary(self, words: Sentence, certainty: Option<Certainty>) -> Self {
        Self { summary: Some(Summary { words, certainty }), ..self }
    }

    pub fn with_lead(self, lead: impl IntoIterator<Item = Block>) -> Self {
        Self { lead: lead.into_iter().collect(), ..self }
    }

    pub fn with_blocks(mut self, blocks: impl IntoIterator<Item = Block>) -> Self {
        self.blocks.extend(blocks);
        self
    }

    /// Whether there is anything to export yet.
    pub fn is_found(&self) -> bool {
        !self.json.is_empty()
    }

    /// Whether it has a finding, if only that something is left open.
    pub fn has_finding(&self) -> bool {
        self.certainty.is_some() || self.is_found()
    }

    /// A report with nothing found yet.
    pub fn pending() -> Self {
        Self::new("Computing…", None)
    }

    pub fn labelled_finding(&self) -> Sentence {
        labelled(&self.finding, self.certainty)
    }

    /// Whether it can be written in the format of this name.
    #[cfg(feature = "web")]
    pub fn offers(&self, format: &str) -> bool {
        matches!(format, "latex" | "json")
            || (format == "csv" && first_table(&self.blocks).is_some())
            || self.exports.iter().any(|(name, _)| name == format)
    }

    /// In the format of this name; `None` if it has nothing to write in that.
    pub fn written(&self, format: &str) -> Option<String> {
        let export = self.exports.iter().find(|(name, _)| name == format).map(|(_, text)| text.clone());
        export.or_else(|| match format {
            "text" => Some(self.text()),
            "latex" => Some(self.latex()),
            "csv" => self.csv(),
            "json" => Some(self.json.clone()),
            _ => None,
        })
    }

    fn latex(&self) -> String {
        let mut layout = Layout::new(Dialect::Latex, &Letters::default());
        if let Some(series) = &self.series {
            layout.prose(&"Let".into());
            layout.formula(&math!("S(x) = {}", series.definition()));
        }
        lay_out(&mut layout, &self.lead, self.series.as_ref());
        layout.prose(&self.labelled_finding());
        lay_out(&mut layout, &self.blocks, self.series.as_ref());
        layout.text()
    }

    /// Without the charts, and the formulas that only lead up to the result.
    fn text(&self) -> String {
        let block = |block: &Block| match block {
            Block::Heading(sentence) | Block::Prose(sentence) | Block::Caveat(sentence) => format!("\n{sentence}\n"),
            Block::Result(math) => math.plain() + "\n",
            Block::Terminal(text) => format!("{text}\n"),
            Block::Claims(name, claims) => {
                let line = |claim: &Claim| {
                    let value = claim.numeral.as_deref().map_or(claim.value.clone(), Math::words);
                    let left = name.clone().unwrap_or(Math::words("sum"));
                    format!("{}  ({})\n", left.link(claim.relation, value).plain(), claim.certainty.word())
                };
                claims.iter().map(line).collect()
            }
            Block::Table(table) => {
                let header = table.columns.iter().map(|(_, heading)| heading.to_string()).collect();
                format!("\n{}", table::columns([header].into_iter().chain(table.rows.clone()).collect()))
            }
            Block::Formula(_)
            | Block::Aside(_)
            | Block::Chart(_)
            | Block::Folded(..)
            | Block::Jump(..)
            | Block::OpenSum(..)
            | Block::ProofLink(_)
            | Block::Map(_) => String::new(),
        };
        let [lead, rest] = [&self.lead, &self.blocks].map(|blocks| blocks.iter().map(block).collect::<String>());
        let written = self.series.iter().flat_map(|series| &series.written);
        let origin: String = written.flat_map(|written| &written.origin).map(|remark| format!("{remark}\n")).collect();
        format!("{origin}{lead}\n{}\n{rest}", self.labelled_finding()).trim_start().to_owned()
    }

    fn csv(&self) -> Option<String> {
        let table = first_table(&self.blocks)?;
        Some(table::csv(&table.columns.iter().map(|(name, _)| &name[..]).collect::<Vec<_>>(), table.rows.clone()))
    }
}

/// With its certainty in brackets.
pub fn labelled(words: &Sentence, certainty: Option<Certainty>) -> Sentence {
    certainty.map_or(words.clone(), |certainty| say!("{} ({})", words, certainty.word()))
}

fn first_table(blocks: &[Block]) -> Option<&Table> {
    blocks.iter().find_map(|block| match block {
        Block::Table(table) => Some(table),
        Block::Folded(_, blocks) => first_table(blocks),
        _ => None,
    })
}

/// Adds blocks that are about this series, if they are about one.
pub fn lay_out(layout: &mut Layout, blocks: &[Block], series: Option<&SeriesText>) {
    for block in blocks {
        match block {
            Block::Folded(_, blocks) => lay_out(layout, blocks, series),
            Block::Jump(..) | Block::OpenSum(..) | Block::ProofLink(_) | Block::Map(_) | Block::Terminal(_) => (),
            Block::Heading(title) => layout.source(format!("\n\\noindent\\textit{{{}.}}", title.latex())),
            Block::Prose(sentence) | Block::Caveat(sentence) | Block::Aside(sentence) => layout.prose(sentence),
            Block::Formula(math) | Block::Result(math) => layout.formula(math),
            Block::Claims(name, claims) => {
                let left = name.clone().or(series.map(SeriesText::whole)).unwrap_or(Math::words("sum"));
                layout.formula(&claims.iter().fold(left, |chain, claim| chain.link(claim.relation, &claim.value)));
            }
            Block::Table(table) => {
                let header = table.columns.iter().map(|(_, heading)| heading.clone().into_math()).collect();
                let cells = |row: &Vec<String>| row.iter().map(|cell| Math::number(cell)).collect();
                layout.table(header, table.rows.iter().map(cells).collect());
            }
            Block::Chart(chart) => {
                layout.needs("pgfplots");
                layout.source(format!("\\begin{{center}}\n{}\\end{{center}}", pgfplots(chart)));
            }
        }
    }
}

/// `1 value`, `2 values`.
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// At most `most` characters, and then dots.
pub fn clipped_to(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_some() { text.chars().take(most).chain(['…']).collect() } else { text.to_owned() }
}
