//! Displays that fit the page. A number that is too wide for a line gets a name, and is given below.

use crate::math::latex::{Latex, Piece};
use crate::math::letters::Letters;
use crate::math::lines::{Breaker, Joint, PIECE};
use crate::math::sentence::Sentence;
use crate::math::tree::{Head, Math};

/// `article` has 345 pt and `amsart` 360; the rest is for the indent of a continued line.
const LINE: f64 = 326.0;
/// The room for a formula within a sentence, for the first column of a table, and for another.
const INLINE: f64 = 200.0;
const CELLS: [f64; 2] = [60.0, 240.0];
/// In a piece that is too wide, numerals longer than this are named.
const NAMED_DIGITS: usize = 18;
const SOURCE_COLUMNS: usize = 90;
const DIGITS_PER_LINE: usize = 55;
/// A taller display may break across pages; one of many more lines is split, for TeX's memory.
const UNBROKEN_HEIGHT: usize = 12;
const LINES_PER_DISPLAY: usize = 200;
const ROWS_PER_TABLE: usize = 12;
/// Twice `\arraycolsep`, and a rule.
const COLUMN_GAP: f64 = 10.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Latex,
    /// KaTeX, MathJax and MathOverflow.
    Web,
}

pub enum Part {
    /// Lines of LaTeX that are no mathematics.
    Source(String),
    Prose(Sentence),
    /// The lines of one display.
    Display(Vec<Piece>),
}

pub struct Layout {
    pub dialect: Dialect,
    parts: Vec<Part>,
    /// The lines that define names, and then those that define numerals.
    definitions: [Vec<Piece>; 2],
    /// The letter of those numerals, and how many there have been.
    numerals: (char, usize),
    has_run_on: bool,
    /// Whether the last display takes more formulas.
    open: bool,
    /// The caption of a layout that is a floating table.
    caption: Option<Sentence>,
    packages: Vec<&'static str>,
}

impl Layout {
    pub fn new(dialect: Dialect, letters: &Letters) -> Self {
        let (parts, definitions, numerals) = (Vec::new(), Default::default(), (letters.for_role('z'), 0));
        let packages = vec!["amsmath", "amssymb"];
        Self { dialect, parts, definitions, numerals, has_run_on: false, open: false, caption: None, packages }
    }

    pub fn needs(&mut self, package: &'static str) {
        self.packages.extend((!self.packages.contains(&package)).then_some(package));
    }

    pub fn source(&mut self, latex: impl Into<String>) {
        self.parts.push(Part::Source(latex.into()));
    }

    pub fn prose(&mut self, sentence: &Sentence) {
        let fitted = sentence.with_each_formula(|math| self.fitted(math, INLINE));
        self.parts.push(Part::Prose(fitted));
    }

    /// Formulas in a row share one display.
    pub fn formula(&mut self, math: &Math) {
        let lines = self.lines(math);
        match self.parts.last_mut() {
            Some(Part::Display(earlier)) if self.open => earlier.extend(lines),
            _ => self.parts.push(Part::Display(lines)),
        }
        self.open = true;
    }

    /// The value; or if it is wider than its room the name, which is then defined below.
    pub fn or_name(&mut self, value: Math, room: f64, name: Math) -> Math {
        if value.width() <= room {
            return value;
        }
        let lines = self.lines(&name.clone().equals(value));
        self.definitions[0].extend(lines);
        name
    }

    /// Arrays that each repeat the first column, as many as the width and the length call for.
    pub fn table(&mut self, header: Vec<Math>, rows: Vec<Vec<Math>>) {
        let mut printed = |row: Vec<Math>| -> Vec<Piece> {
            let cell = |(column, cell): (usize, &Math)| Latex::DISPLAY.print(&self.fitted(cell, CELLS[column.min(1)]));
            row.iter().enumerate().map(cell).collect()
        };
        let (header, rows): (_, Vec<_>) = (printed(header), rows.into_iter().map(printed).collect());
        for rows in rows.chunks(ROWS_PER_TABLE) {
            let widths: Vec<f64> = (0..header.len())
                .map(|i| rows.iter().chain([&header]).map(|row| row[i].width).fold(0.0, f64::max) + COLUMN_GAP)
                .collect();
            let mut start = 1;
            while start < header.len() {
                let fits = |end: &usize| widths[0] + widths[start..*end].iter().sum::<f64>() <= LINE + COLUMN_GAP;
                let end = (start + 2..=header.len()).take_while(fits).last().unwrap_or(start + 1);
                let line = |row: &Vec<Piece>| {
                    row[..1].iter().chain(&row[start..end]).map(|cell| &cell.latex[..]).collect::<Vec<_>>().join(" & ")
                };
                let body = rows.iter().map(line).collect::<Vec<_>>().join(" \\\\[3pt]\n");
                let columns = "r".repeat(end - start);
                let array = format!(
                    "\\begin{{array}}{{r|{columns}}}\n{} \\\\[2pt]\n\\hline\n\\rule{{0pt}}{{12pt}}{body}\n\\end{{array}}",
                    line(&header)
                );
                self.parts.push(Part::Display(vec![Piece::new(&array, LINE)]));
                (start, self.open) = (end, false);
            }
        }
    }

    /// Puts the caption above all that is here. In LaTeX, a few short displays become a floating table with it.
    pub fn caption(&mut self, text: Sentence, most_floating: usize) {
        let is_short = self.parts.len() <= most_floating && self.definitions.iter().all(Vec::is_empty);
        if self.dialect == Dialect::Latex && is_short {
            self.caption = Some(text);
        } else {
            self.parts.insert(0, Part::Prose(text));
        }
    }

    /// Says here what the names so far stand for.
    pub fn give_definitions(&mut self) {
        let lines = std::mem::take(&mut self.definitions).concat();
        let words = if std::mem::take(&mut self.has_run_on) {
            "Here, with a backslash where a number runs on,"
        } else {
            "Here"
        };
        if !lines.is_empty() {
            self.parts.extend([Part::Prose(words.into()), Part::Display(lines)]);
        }
    }

    /// Everything in order, the definitions last.
    pub fn parts(mut self) -> Vec<Part> {
        self.give_definitions();
        self.parts
    }

    /// In LaTeX, the first line names the packages that the rest needs.
    pub fn text(self) -> String {
        match self.dialect {
            Dialect::Latex => needed(&self.packages) + &self.body(),
            Dialect::Web => self.body(),
        }
    }

    /// For a document that has loaded the packages.
    pub fn body(mut self) -> String {
        let (dialect, caption) = (self.dialect, self.caption.take().map(|caption| caption.latex()));
        let part = |part: Part| match part {
            Part::Source(latex) => latex + "\n",
            Part::Prose(sentence) => sentence.latex() + "\n",
            Part::Display(lines) => lines.chunks(LINES_PER_DISPLAY).map(|lines| display(lines, dialect)).collect(),
        };
        let body: String = self.parts().into_iter().map(part).collect();
        caption.map_or(body.clone(), |caption| {
            format!("\\begin{{table}}[htbp]\n\\caption{{{caption}}}\n{body}\\end{{table}}\n")
        })
    }

    fn lines(&mut self, math: &Math) -> Vec<Piece> {
        let shorten = &mut |part: &Math| self.with_names(part);
        let mut lines: Vec<Piece> = Vec::new();
        for (piece, joint) in (Breaker { printer: Latex::DISPLAY, product_width: PIECE, shorten }).segments(math) {
            let piece = Piece { latex: piece.latex.trim().to_owned(), ..piece };
            let line = match lines.pop_if(|line| line.width + piece.width <= LINE) {
                Some(line) => {
                    let column = line.latex.len() - line.latex.rfind('\n').unwrap_or(0) + piece.latex.len();
                    line.then(Piece::new(if column > SOURCE_COLUMNS { "\n    " } else { " " }, 0.0))
                }
                None if lines.is_empty() => Piece::default(),
                None if joint == Joint::Factor => Piece::new(r"\quad \times ", 12.5),
                None => Piece::new(r"\quad ", 0.0),
            };
            lines.push(line.then(piece));
        }
        lines
    }

    /// With its long numerals named, if it is wider than `room`.
    fn fitted(&mut self, math: &Math, room: f64) -> Math {
        (math.width() > room).then(|| self.with_names(math)).flatten().unwrap_or_else(|| math.clone())
    }

    /// `None` if it has no long numeral.
    fn with_names(&mut self, math: &Math) -> Option<Math> {
        let before = self.numerals;
        let named = math.replaced(&mut |part| match &part.head {
            Head::Numeral(digits) if digits.len() > NAMED_DIGITS => Some(self.named(digits)),
            _ => None,
        });
        (self.numerals != before).then_some(named)
    }

    fn named(&mut self, digits: &str) -> Math {
        self.numerals.1 += 1;
        self.has_run_on |= digits.len() > DIGITS_PER_LINE;
        let name = Math::from(self.numerals.0).sub(self.numerals.1);
        for start in (0..digits.len()).step_by(DIGITS_PER_LINE) {
            let end = digits.len().min(start + DIGITS_PER_LINE);
            let lead = if start == 0 { name.latex() + " =" } else { r"\qquad".to_owned() };
            let runs_on = if end < digits.len() { r"\backslash" } else { "" };
            self.definitions[1].push(Piece::new(&format!("{lead} {}{runs_on}", &digits[start..end]), LINE));
        }
        name
    }
}

/// A comment that can be pasted into a preamble, from its backslash on.
pub fn needed(packages: &[&str]) -> String {
    let version = if packages.contains(&"pgfplots") { r" \pgfplotsset{compat=1.16}" } else { "" };
    format!("% Needs \\usepackage{{{}}}{version}\n", packages.join(","))
}

/// The lines as one piece of mathematics, for KaTeX's display mode.
pub fn aligned(lines: &[Piece]) -> String {
    if let [line] = lines {
        line.latex.clone()
    } else {
        format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", stacked(lines))
    }
}

/// Lines with fractions are tall, and get more space below them.
fn stacked(lines: &[Piece]) -> String {
    let ending = |line: &Piece| if line.height > 0 { " \\\\[5pt]\n" } else { " \\\\\n" };
    let Some((last, earlier)) = lines.split_last() else { return String::new() };
    earlier.iter().map(|line| format!("  &{}{}", line.latex, ending(line))).collect::<String>() + "  &" + &last.latex
}

fn display(lines: &[Piece], dialect: Dialect) -> String {
    match (dialect, lines) {
        (Dialect::Web, _) => format!("$$\n{}\n$$\n", aligned(lines)),
        (Dialect::Latex, [line]) => format!("\\begin{{equation*}}\n  {}\n\\end{{equation*}}\n", line.latex),
        (Dialect::Latex, _) => {
            let display = format!("\\begin{{align*}}\n{}\n\\end{{align*}}", stacked(lines));
            if lines.iter().map(|line| line.height.max(2)).sum::<usize>() > UNBROKEN_HEIGHT {
                format!("{{\\allowdisplaybreaks\n{display}}}%\n")
            } else {
                display + "\n"
            }
        }
    }
}
