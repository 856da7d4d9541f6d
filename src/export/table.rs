//! Tables of numbers and words: as CSV, and aligned for a terminal.

use crate::analysis::value::Value;
use crate::math::sentence::Sentence;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The name of each column in CSV, and its heading.
    pub columns: Vec<(String, Sentence)>,
    /// Each cell is a number as we print them, or words.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(
        columns: impl IntoIterator<Item = (&'static str, impl Into<Sentence>)>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let columns = columns.into_iter().map(|(name, heading)| (name.to_owned(), heading.into()));
        Self { columns: columns.collect(), rows: rows.into_iter().collect() }
    }
}

/// A line through the table of r(n, k), which is n terms of a sum and the kth convergent for the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Line {
    Row(usize),
    Column(usize),
    Diagonal,
}

impl Line {
    /// (n, k) of its member with this index.
    pub fn cell(self, index: usize) -> (usize, usize) {
        match self {
            Self::Row(n) => (n, index),
            Self::Column(k) => (index, k),
            Self::Diagonal => (index, index),
        }
    }
}

/// How good each r(n, k) is: a list for each k, with an entry for each n.
pub type HeatMap = Vec<Vec<Accuracy>>;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Accuracy {
    /// q_k is 0 there.
    Undefined,
    /// The relative error is below 10 to minus this, or this is 0.
    Digits(usize),
    Exact,
}

/// The digits, a bound, or `undefined`.
pub fn value_cell(value: &Value) -> String {
    value.text().unwrap_or_else(|| "undefined".to_owned())
}

/// A cell with a comma, a quote or a line break is quoted.
pub fn csv(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let quoted = |cell: String| {
        if cell.contains([',', '"', '\n']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
    };
    let line = |row: Vec<String>| row.into_iter().map(quoted).collect::<Vec<_>>().join(",") + "\n";
    header.join(",") + "\n" + &rows.into_iter().map(line).collect::<String>()
}

/// Rows with their cells aligned. A cell of more than 40 characters pushes the rest along.
pub fn columns(rows: Vec<Vec<String>>) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(40);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}
