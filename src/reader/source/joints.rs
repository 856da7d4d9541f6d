//! Where one statement of a text ends and the next begins. A line break or a wide gap may also lie within a product.

use super::edited::Source;
use super::scan::{after, after_any, before_spaces, depth_change, letter, string, token_end, words};
use super::trimmings::indices;
use crate::reader::fields::INDEX_LETTERS;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::Cause;
use crate::reader::syntax::words::is_letter;

const PUNCTUATION: [&str; 3] = [",", ";", "and"];
const WIDE_SPACES: [&str; 4] = [r"\\", "&", r"\qquad", r"\quad"];
const THIN_SPACES: [&str; 6] = [" ", "~", r"\,", r"\;", r"\!", r"\ "];
const OPERATORS: [&str; 8] = ["+", "-", "*", "/", "^", "_", r"\cdot", r"\times"];

/// Punctuation or wide space between two operands, outside all brackets.
struct Joint {
    span: Span,
    has_punctuation: bool,
    /// Whether the second begins with a minus, so that a sum may go on there.
    is_before_minus: bool,
}

/// The one equation that is read.
pub struct Extent {
    pub span: Span,
    /// What lies beyond it.
    #[cfg_attr(not(feature = "programs"), expect(dead_code))]
    pub others: Vec<Span>,
    /// A side that meets one of these may begin or end elsewhere.
    #[cfg_attr(not(feature = "programs"), expect(dead_code))]
    pub doubts: Vec<Span>,
}

/// A text that has been split at its relations.
pub struct Chain<'a> {
    pub source: &'a Source,
    /// That of the source, place for place, with spaces for its layout.
    pub text: &'a [char],
    pub sides: &'a [Span],
    /// The place among them of the sum or the fraction.
    pub own: usize,
    /// Whether a part of that side is seen to belong to the sum or the fraction.
    pub is_core: &'a dyn Fn(&Span) -> bool,
}

impl Chain<'_> {
    /// A side between two relations that has a joint is the end of one equation and the start of another.
    pub fn extent(&self) -> Result<Extent, Flaw> {
        self.refuse_repeated_minus()?;
        self.refuse_joined_core()?;
        let (last, whole) = (self.sides.len() - 1, self.whole());
        let ends = |place: usize| {
            let is_end = move |joint: &Joint| {
                joint.has_punctuation || (!joint.is_before_minus && self.has_relation_in_line(place))
            };
            self.joints(place).into_iter().filter(is_end)
        };
        let before = (1..self.own).rev().find_map(|place| ends(place).next_back());
        let after = (self.own + 1..last).find_map(|place| ends(place).next());
        let span = before.as_ref().map_or(whole.start, |joint| joint.span.end)
            ..after.as_ref().map_or(whole.end, |joint| joint.span.start);
        let others = [
            before.as_ref().map(|joint| whole.start..joint.span.start),
            after.as_ref().map(|joint| joint.span.end..whole.end),
        ];
        let within = (0..=last).filter(|place| *place != self.own).flat_map(|place| {
            let joints = self.joints(place).into_iter().filter(|joint| span.contains(&joint.span.start));
            joints.filter_map(move |joint| self.doubt(joint, place))
        });
        let cuts = before.into_iter().chain(after).filter(|joint| !joint.has_punctuation);
        let doubts = cuts.map(|joint| joint.span).chain(within).collect();
        Ok(Extent { span, others: others.into_iter().flatten().collect(), doubts })
    }

    /// A side goes on before a minus. But between two relations, all beyond that may be another equation.
    fn doubt(&self, joint: Joint, place: usize) -> Option<Span> {
        let beyond = if place < self.own { 0..joint.span.end } else { joint.span.start..self.text.len() };
        if joint.is_before_minus { self.is_between_relations(place).then_some(beyond) } else { Some(joint.span) }
    }

    /// Whether a relation follows this side, and begins no line.
    fn has_relation_in_line(&self, place: usize) -> bool {
        let end = self.sides[place].end;
        place + 1 < self.sides.len() && !self.has_break(before_spaces(self.text, end)..end)
    }

    fn whole(&self) -> Span {
        self.sides[0].start..self.sides[self.sides.len() - 1].end
    }

    fn is_between_relations(&self, place: usize) -> bool {
        place > 0 && self.has_relation_in_line(place)
    }

    fn has_break(&self, mut gap: Span) -> bool {
        gap.any(|at| self.source.is_break(at))
    }

    fn joints(&self, place: usize) -> Vec<Joint> {
        let (side, mut joints, mut depth) = (&self.sides[place], Vec::new(), 0);
        let (text, mut at, mut is_after_operand) = (&self.text[..side.end], side.start, false);
        while at < side.end {
            let (gap, is_wide, has_punctuation) = self.gap(text, at);
            let operator_end = after_any(text, gap.end, &OPERATORS);
            let is_before_minus = text.get(gap.end) == Some(&'-');
            let is_before_operand = gap.end < side.end && (operator_end.is_none() || is_before_minus);
            if depth == 0 && is_after_operand && is_before_operand && (is_wide || has_punctuation) {
                joints.push(Joint { span: gap.clone(), has_punctuation, is_before_minus });
            }
            depth += text.get(gap.end).map_or(0, |c| depth_change(*c));
            (at, is_after_operand) = (token_end(text, gap.end), operator_end.is_none());
        }
        joints
    }

    /// The space and punctuation that begin here; whether that is wide; and whether it has punctuation.
    fn gap(&self, text: &[char], start: usize) -> (Span, bool, bool) {
        let (mut at, mut is_wide, mut has_punctuation) = (start, false, false);
        loop {
            let [mark, wide, thin] =
                [&PUNCTUATION[..], &WIDE_SPACES, &THIN_SPACES].map(|marks| after_any(text, at, marks));
            // Behind a word, a point may be that of a module.
            let mark = mark.or(after(text, at, ". ").filter(|_| !text[..at].last().is_some_and(|c| is_letter(*c))));
            let Some(end) = mark.or(wide).or(thin) else {
                return (start..at, is_wide || self.has_break(start..at), has_punctuation);
            };
            (at, is_wide, has_punctuation) = (end, is_wide || wide.is_some(), has_punctuation || mark.is_some());
        }
    }

    /// Some write the sign at the end of a line again at the start of the next.
    fn refuse_repeated_minus(&self) -> Result<(), Flaw> {
        for at in (0..self.text.len()).filter(|at| self.text[*at] == '-') {
            let (gap, is_wide, has_punctuation) = self.gap(self.text, at + 1);
            if is_wide && !has_punctuation && self.text.get(gap.end) == Some(&'-') {
                let both = at..gap.end + 1;
                let flaw = Flaw::new(Cause::RepeatedMinus, both.clone());
                return Err(flaw.or_write(both.clone(), "-").or_write(both, "+"));
            }
        }
        Ok(())
    }

    /// What a joint sets off from the sum or the fraction may be a factor, or belong to another statement.
    fn refuse_joined_core(&self) -> Result<(), Flaw> {
        let (side, indices) = (&self.sides[self.own], indices(self.text));
        let indices = if indices.is_empty() { INDEX_LETTERS.to_vec() } else { indices };
        let is_core = |part: &Span| (self.is_core)(part) || indices.iter().any(|index| self.has(part, *index));
        let (joints, whole) = (self.joints(self.own), self.whole());
        // Both tests are monotone in the place of the joint.
        let before = &joints[..joints.partition_point(|joint| !is_core(&(side.start..joint.span.start)))];
        let after = &joints[joints.partition_point(|joint| is_core(&(joint.span.end..side.end)))..];
        let opening = before.iter().rfind(|joint| self.may_end_statement(joint));
        let closing = after
            .iter()
            .find(|joint| !joint.has_punctuation && (!joint.is_before_minus || self.is_between_relations(self.own)));
        let (joint, other) = match (opening, closing) {
            _ if !(self.is_core)(side) => return Ok(()),
            (Some(joint), _) => (joint, whole.start..joint.span.end),
            (_, Some(joint)) => (joint, joint.span.start..whole.end),
            _ => return Ok(()),
        };
        let flaw = Flaw::new(Cause::SeveralStatements, other.clone()).or_write(other, "");
        let join = if joint.is_before_minus { " " } else { "*" };
        Err(if joint.has_punctuation { flaw } else { flaw.or_write(joint.span.clone(), join) })
    }

    /// Of a joint before the sum or the fraction. The source of LaTeX breaks its lines anywhere, so there that takes two
    /// equations, or a value for one of its letters.
    fn may_end_statement(&self, joint: &Joint) -> bool {
        let name = self.own.checked_sub(1).map(|place| &self.text[self.sides[place].clone()]);
        let defined = name.and_then(|name| match &words(name)[..] {
            [word] if name.iter().filter(|c| !" \\".contains(**c)).count() == word.len() => letter(name, word),
            _ => None,
        });
        let is_defined = defined.is_some_and(|letter| self.has(&(joint.span.end..self.sides[self.own].end), letter));
        joint.has_punctuation
            || self.is_between_relations(self.own)
            || (!joint.is_before_minus && (is_defined || !self.source.text.contains(&'\\')))
    }

    /// Whether the letter stands alone in this part, or in a short product.
    fn has(&self, part: &Span, wanted: char) -> bool {
        let text = &self.text[part.clone()];
        words(text).into_iter().any(|word| {
            let is_product = word.len() < 4 && !text[..word.start].ends_with(&['\\']);
            letter(text, &word) == Some(wanted) || (is_product && string(text, word).contains(wanted))
        })
    }
}
