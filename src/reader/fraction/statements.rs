//! The statements of a pasted text: one with the fraction, others that define its terms, and any prose about them.

use super::scan::has_fraction;
use super::sheet::Sheet;
use crate::reader::flaw::Span;
use crate::reader::source::edited::Source;
use crate::reader::source::layout::options_end;
use crate::reader::source::scan::depth_change;
use crate::reader::syntax::notation::Notation;
use crate::reader::syntax::words::{is_letter, name};

/// They end a line, which the next may continue; and a formula, which nothing continues.
const LINE_END: char = '\u{1}';
const FORMULA_END: char = '\u{2}';

const IDLE: &str = r"\left. \right. \left \right \bigl \bigr \big \Bigl \Bigr \Big \biggl \biggr \bigg \Biggl \Biggr \Bigg \, \; \: \! ~ \displaystyle \textstyle \scriptstyle \limits \nolimits \hfill \strut \mathstrut \nonumber \notag \mathbin \allowbreak \allowdisplaybreaks \emergencystretch=4em";
const IDLE_WITH_ARGUMENT: &str = r"\vphantom \hphantom \phantom \hspace \label \tag";
const DOTS: &str = r"\cdots \ldots \ddots \vdots \dotsb \dotsc \dotsm \dots \cdot\cdot\cdot ..... .... ... *** ⋱ ⋮";
const WORDS: &str = "where with and for if when even odd otherwise else is all";
const RELATIONS: &str = r"= ≈ \approx";

pub struct Statement {
    pub span: Span,
    pub is_prose: bool,
}

/// The text without its layout, and its statements. The proof that follows a theorem is left out.
pub fn statements(source: &Source) -> (Sheet, Vec<Statement>) {
    let typed = String::from_iter(&source.text);
    let chars = source.text.iter().enumerate().map(|(at, c)| match c {
        _ if source.is_line_break(at) => LINE_END,
        _ if c.is_control() => ' ',
        _ => *c,
    });
    let notation = match () {
        _ if typed.contains("ContinuedFractionK[") => Notation::Mathematica,
        _ if typed.contains('\\') => Notation::Latex,
        _ if typed.contains("**") => Notation::Python,
        _ => Notation::Free,
    };
    let mut sheet = Sheet { chars: chars.collect(), notation };
    if let Some(end) = sheet.find(&sheet.all(), r"\end{theorem}") {
        sheet.write(end.start..sheet.chars.len(), "");
    }
    mark_lowered_boxes(&mut sheet);
    mark_ends(&mut sheet);
    let lines = sheet.chars.clone();
    sheet.chars.iter_mut().filter(|c| [LINE_END, FORMULA_END].contains(c)).for_each(|c| *c = ' ');
    remove_layout(&mut sheet);
    let statements = joined(&sheet, &lines);
    (sheet, statements)
}

/// The first statement with a fraction. A lone one may be a fraction that ends.
pub fn of_fraction(sheet: &Sheet, statements: &[Statement]) -> Option<usize> {
    let is_fraction = |text: String| has_fraction(&text) || text.matches(r"\cfrac").count() > 1;
    let mut formulas = (0..statements.len()).filter(|place| !statements[*place].is_prose);
    let found = statements.iter().position(|statement| is_fraction(sheet.text(&statement.span)));
    found.or_else(|| formulas.next().filter(|_| formulas.next().is_none()))
}

/// Those spellings of a lowered sign that look like the start and the end of a formula.
fn mark_lowered_boxes(sheet: &mut Sheet) {
    for (sign, lowered) in [('+', "₊"), ('-', "₋")] {
        sheet.replace(&sheet.all(), &format!(r"\begin{{matrix}}\\{sign}\end{{matrix}}"), lowered);
        let boxed = format!("{{${sign}$}} {{{sign}}}");
        for at in sheet.all() {
            let drop = sheet.after(at, r"\raisebox{-").and_then(|end| sheet.closed(sheet.back(end - 1) - 1));
            if let Some(end) = drop.and_then(|end| sheet.after_any(end, &boxed)) {
                sheet.write(at..end, lowered);
            }
        }
    }
}

/// Cases become `{formula, condition; …}`.
fn mark_ends(sheet: &mut Sheet) {
    let (formula_end, line_end, mut is_in_cases) = (FORMULA_END.to_string(), LINE_END.to_string(), false);
    for at in sheet.all() {
        let is_line_start = matches!(sheet.get(at.wrapping_sub(1)), LINE_END | '\0');
        let is_named_sign = || sheet.chars[at + 2..].iter().find(|c| !c.is_ascii_alphabetic()) == Some(&']');
        let (end, text) = match sheet.get(at) {
            '#' if is_line_start && sheet.get(at + 1) == ' ' => {
                (at + sheet.chars[at..].iter().take_while(|c| **c != LINE_END).count(), "")
            }
            '&' if is_in_cases => (at + 1, ","),
            '&' => (sheet.after(at, r"&\quad").unwrap_or(at + 1), ""),
            '$' => (at + 1, &formula_end[..]),
            '<' => match sheet.after_any(at, "<math> </math>") {
                Some(end) => (end, &formula_end[..]),
                None => continue,
            },
            '\\' => match (sheet.get(at + 1), sheet.after_any(at, r"\begin \end")) {
                ('\\', _) => {
                    let room = sheet.closed(at + 2).filter(|_| sheet.get(at + 2) == '[');
                    (room.unwrap_or(at + 2), if is_in_cases { ";" } else { &line_end[..] })
                }
                ('[', _) if is_named_sign() => continue,
                ('[' | ']' | '(' | ')', _) => (at + 2, &formula_end[..]),
                (' ' | LINE_END, _) => (at + 1, ""),
                (letter, Some(open)) => {
                    let Some(end) = sheet.closed(open) else { continue };
                    let name = sheet.text(&(open + 1..end - 1));
                    let end = if letter == 'b' { options_end(&sheet.chars, &name, end) } else { end };
                    let is_cases = name.contains("cases");
                    is_in_cases = is_cases && letter == 'b';
                    let is_inner = sheet.after_any(open, "{aligned} {alignedat} {split} {gathered}").is_some();
                    let bracket = if is_in_cases { "{" } else { "}" };
                    (
                        end,
                        if is_cases {
                            bracket
                        } else if is_inner {
                            ""
                        } else {
                            &formula_end[..]
                        },
                    )
                }
                _ => continue,
            },
            _ => continue,
        };
        sheet.write(at..end, text);
    }
}

fn remove_layout(sheet: &mut Sheet) {
    let all = sheet.all();
    sheet.replace(&all, IDLE, "");
    sheet.replace(&all, DOTS, "…");
    sheet.replace(&all, "+..", "+…");
    sheet.replace(&all, r"\leftrightsquigarrow ↭", "=");
    sheet.replace(&all, r"\cfrac[l] \cfrac[r] \cfrac[c]", r"\cfrac");
    for at in all.filter(|at| sheet.get(*at) == '\\').collect::<Vec<_>>() {
        if let Some(end) = sheet.after_any(at, IDLE_WITH_ARGUMENT).and_then(|open| sheet.closed(open)) {
            sheet.write(at..end, "");
        } else if let Some(open) = sheet.after_any(at, r"\text \textrm \mbox \mathrm")
            && sheet.after_any(sheet.skip(open + 1), WORDS).is_some()
            && let Some(end) = sheet.closed(open)
        {
            sheet.write(at..open + 1, "");
            sheet.write(end - 1..end, "");
        }
    }
}

/// Where the name of `a_n =`, `a'_{n+1} =` or `a(n) =` ends, and where its `=` does.
pub fn definition_at(sheet: &Sheet, at: usize) -> Option<(usize, usize)> {
    let before = sheet.get(at.wrapping_sub(1));
    if !is_letter(sheet.get(at)) || is_letter(before) || before == '\\' {
        return None;
    }
    let name_end = at + 1 + usize::from(sheet.get(at + 1) == '\'');
    let end = subscript(sheet, name_end)?.end;
    let end = sheet.after(end, "(x)").unwrap_or(end);
    Some((name_end, sheet.after_any(sheet.skip(end), "= :=")?))
}

/// That of a name which ends here, with its brackets.
pub fn subscript(sheet: &Sheet, name_end: usize) -> Option<Span> {
    const LONGEST: usize = 24;
    let start = name_end + usize::from(sheet.get(name_end) == '_');
    let end = match sheet.get(start) {
        '(' | '{' | '[' if start > name_end || sheet.get(start) != '{' => {
            (start..start + LONGEST).find(|at| depth_change(sheet.get(*at)) < 0)? + 1
        }
        c if start > name_end && c.is_ascii_digit() => (start..).find(|at| !sheet.get(*at).is_ascii_digit())?,
        c if start > name_end && is_letter(c) => start + 1,
        _ => return None,
    };
    Some(start..end)
}

/// Two words in a row that name nothing, outside all brackets; or a single such word.
fn is_prose(sheet: &Sheet, line: &Span) -> bool {
    let outside: String = sheet.outermost(line.clone()).map(|at| sheet.get(at)).collect();
    let words: Vec<&str> = outside.split([' ', ',', '.', ':']).filter(|word| !word.is_empty()).collect();
    let is_plain = |word: &str| word.chars().all(char::is_alphabetic);
    let is_word = |word: &str| word.len() > 1 && word.is_ascii() && is_plain(word) && name(word).is_none();
    let is_alone = matches!(words[..], [word] if is_word(word));
    is_alone || words.windows(2).any(|pair| is_word(pair[0]) && pair[0] != "for" && is_plain(pair[1]))
}

/// A line goes on the one before it, unless either is prose or each is an equation.
fn joined(sheet: &Sheet, marked: &[char]) -> Vec<Statement> {
    let (mut statements, mut is_closed, mut has_relation): (Vec<Statement>, bool, bool) = (Vec::new(), true, false);
    for (line, is_last) in lines(sheet, marked) {
        if !line.is_empty() {
            let relation = sheet.outermost(line.clone()).find(|at| sheet.after_any(*at, RELATIONS).is_some());
            let is_prose = relation.is_none() && is_prose(sheet, &line);
            let is_equation = relation.is_some_and(|at| at > line.start);
            let goes_on = |before: &Statement| {
                let is_linked =
                    "+-*/=".contains(sheet.last(before.span.end)) || "+-*/=".contains(sheet.get(line.start));
                let is_new = (is_equation && has_relation) || definition_at(sheet, line.start).is_some();
                !is_closed && !before.is_prose && (is_linked || !(is_prose || is_new))
            };
            match statements.last_mut().filter(|before| goes_on(before)) {
                Some(before) => before.span.end = line.end,
                None => {
                    let is_prose = is_prose && !has_fraction(&sheet.text(&line));
                    statements.push(Statement { span: line, is_prose });
                    has_relation = false;
                }
            }
            (is_closed, has_relation) = (false, has_relation || relation.is_some());
        }
        is_closed |= is_last;
    }
    statements
}

/// Each with whether it ends its formula. Within brackets no line ends, and outside them a definition starts one.
fn lines(sheet: &Sheet, marked: &[char]) -> Vec<(Span, bool)> {
    let (mut lines, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, mark) in marked.iter().enumerate() {
        let is_set_off = || {
            let end = sheet.back(at);
            ",;".contains(sheet.last(at)) || sheet.before_any(end, r"where with and Let let \quad \qquad").is_some()
        };
        let starts_line = *mark == LINE_END || (definition_at(sheet, at).is_some() && is_set_off());
        if *mark == FORMULA_END || (depth <= 0 && starts_line) {
            lines.push((sheet.trimmed(start..at), *mark == FORMULA_END));
            (start, depth) = (at, 0);
        }
        depth += depth_change(sheet.get(at));
    }
    lines.push((sheet.trimmed(start..marked.len()), true));
    lines
}
