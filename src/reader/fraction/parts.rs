//! From the side of the equation to a draft: its core is read, and then what stands about that.

use super::dots::completed;
use super::draft::{Draft, Item, flaw};
use super::equation::Equation;
use super::fault::Fault;
use super::gauss::{call, of_sigma, without_range};
use super::list::{List, list};
use super::lowered::{Chain, chain, mark_links};
use super::names::Names;
use super::nested::{Core, Nest};
use super::sheet::Sheet;
use super::statements::definition_at;
use crate::math::letters::greek_name;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::outside::{has_constants, refuse_unknown};
use crate::reader::pattern::build::{negated_if, signed};
use crate::reader::refusal::Cause;
use crate::reader::syntax::expression::{Expression, Node};
use crate::reader::syntax::print::plain;
use crate::series::continued_fraction::Level;

/// Those of them that the text does not have stand for its core and for the names of its terms.
const SPARE_LETTERS: &str = "ΞΥΩΘΛΦΔ";

pub struct Parts {
    pub draft: Draft,
    /// The constants outside, with a Σ in the place of the fraction.
    pub outer: Option<Expression>,
}

struct Reader {
    sheet: Sheet,
    core: Core,
    names: Vec<char>,
}

pub fn parts(equation: &Equation) -> Result<Parts, Flaw> {
    let (mut sheet, side) = (equation.sheet.clone(), &equation.sides[equation.side]);
    if equation.has_sum(side) {
        return Err(flaw(Fault::Several, side));
    }
    let text = sheet.text(&sheet.all());
    let is_spare =
        |letter: &char| !text.contains(*letter) && greek_name(*letter).is_none_or(|name| !text.contains(name));
    let spare: Vec<char> = SPARE_LETTERS.chars().filter(is_spare).collect();
    let (core, spare) = spare.split_first().ok_or(Flaw::new(Cause::TooManyParameters, side.clone()))?;
    sheet.replace(side, r"\quad \qquad", "");
    mark_links(&mut sheet, side);
    if let Some(flaw) = equation.operators.is_empty().then(|| without_range(&sheet, side)).flatten() {
        return Err(flaw);
    }
    let name_defined = |start: usize| Some(sheet.text(&(start..definition_at(&sheet, start)?.0)));
    let others = equation.statements.iter().enumerate().filter(|(place, _)| *place != equation.place);
    let defined: Vec<String> = others.filter_map(|(_, statement)| name_defined(statement.span.start)).collect();
    let mut names = Names::mark(&mut sheet, side, &defined, spare)?;
    define(&mut names, equation)?;

    let Parts { draft, outer } = Reader { sheet, core: Core(*core), names: names.letters() }.parts(side, true)?;
    let draft = names.resolved(draft)?;
    let index = draft.general.as_ref().map(|general| general.index);
    let settings = equation.settings(index)?;
    let mut outside = draft.constants().chain(&outer).flat_map(Expression::letters);
    if let Some((index, span)) = outside.find(|(letter, _)| Some(*letter) == index) {
        return Err(flaw(Fault::IndexOutside(index), &span));
    }
    let with_settings = |term: &Expression| {
        settings.iter().fold(term.clone(), |term, (letter, value)| term.substituted(*letter, &value.node))
    };
    Ok(Parts { draft: draft.mapped(&|term| Ok(with_settings(term)))?, outer: outer.as_ref().map(with_settings) })
}

/// By the statements before the fraction, and those after it up to the prose that follows them.
fn define(names: &mut Names, equation: &Equation) -> Result<(), Flaw> {
    let mut has_begun = false;
    for (place, statement) in equation.statements.iter().enumerate().filter(|(place, _)| *place != equation.place) {
        let is_link = equation.sheet.after_any(statement.span.start, "and where with").is_some();
        if has_begun && statement.is_prose && !is_link {
            break;
        }
        has_begun |= names.define(&equation.sheet, &statement.span)? && place > equation.place;
    }
    Ok(())
}

fn levels(items: Vec<Item>) -> Result<Vec<Level<Expression>>, Flaw> {
    let level = |item: Item| match item {
        Item::Level(level) => Ok(level),
        Item::Numerator(Expression { span, .. }) | Item::Dots(span, _) => Err(flaw(Fault::MisplacedDots, &span)),
    };
    items.into_iter().map(level).collect()
}

impl Reader {
    fn parts(&mut self, span: &Span, is_outermost: bool) -> Result<Parts, Flaw> {
        let mut inner = self.inner(span, is_outermost)?;
        let has_operator = self.sheet.chars[span.clone()].contains(&'∑');
        let dots = span.clone().rfind(|at| self.sheet.get(*at) == '…').filter(|_| !has_operator);
        if let (Some(dots), Some(_)) = (dots, &inner) {
            return Err(flaw(Fault::MisplacedDots, &(dots..dots + 1)));
        }
        if dots.is_some() {
            self.sheet.replace(span, "…", &self.core.0.to_string());
        }
        let mut whole = self.sheet.parse(span.clone())?;
        let all = whole.all();
        match all.iter().filter(|part| matches!(part.node, Node::Sigma(..))).collect::<Vec<_>>()[..] {
            [] => (),
            [Expression { node: Node::Sigma(range, term), .. }]
                if inner.is_none() || matches!(term.node, Node::Letter(_)) =>
            {
                let block = inner
                    .map(|block: Draft| Some(block.early).filter(|_| block.general.is_none() && term.has(self.core.0)));
                inner = Some(of_sigma(
                    range,
                    term,
                    block.map(|block| block.ok_or(flaw(Fault::Several, span))).transpose()?,
                )?);
            }
            _ => return Err(flaw(Fault::Several, span)),
        }
        if inner.is_none() && dots.is_none() {
            let levels;
            (whole, levels) = self.core.appended(&whole);
            if levels < 2 {
                return Err(Flaw::unplaced(Cause::Fraction(Fault::NoFraction)));
            }
        }
        let within = self.core.within(&whole);
        let outer = (!std::ptr::eq(within, &whole)).then(|| self.outer(&whole, within)).transpose()?;
        let Nest { b0, mut items, factor } = self.core.nest(within, dots.is_some())?;
        let draft = match (inner, dots) {
            (Some(inner), _) => Draft::finite(b0, levels(items)?).continued(factor, inner),
            (None, None) => Draft::finite(b0, levels(items)?),
            (None, Some(dots)) => {
                items.push(Item::Dots(dots..dots + 1, signed(&factor).0));
                completed(b0, &items, &self.names, &within.span)
                    .map_err(|flaw| self.irrational_level(&whole).unwrap_or(flaw))?
            }
        };
        Ok(Parts { draft, outer })
    }

    /// A core that is read from the characters. The letter for a core takes its place.
    fn inner(&mut self, span: &Span, is_outermost: bool) -> Result<Option<Draft>, Flaw> {
        let (place, draft) = if let Some(found) = call(&self.sheet, span)? {
            found
        } else if let Some(List { span, b0, items, period }) = list(&self.sheet, span)? {
            let draft = match period {
                Some(period) => Draft::finite(b0, levels(items)?).continued(Expression::number(1, &span), period),
                None => completed(b0, &items, &self.names, &span)?,
            };
            (span, draft)
        } else if let Some(Chain { span, items, operator }) = chain(&mut self.sheet, span)? {
            let zero = Expression::number(0, &span);
            let draft = match operator {
                Some((operator, is_negative)) if is_outermost => match self.parts(&operator, false)? {
                    Parts { draft, outer: None } => Draft::finite(zero, levels(items)?)
                        .continued(negated_if(Expression::number(1, &span), is_negative), draft),
                    _ => return Err(flaw(Fault::NotRational, &operator)),
                },
                Some((operator, _)) => return Err(flaw(Fault::Several, &operator)),
                None => completed(zero, &items, &self.names, &span)?,
            };
            (span, draft)
        } else {
            return Ok(None);
        };
        self.sheet.write(place.clone(), "");
        self.sheet.chars[place.start + place.len() / 2] = self.core.0;
        match self.sheet.find(span, "PCF ContinuedFractionK ₊ ₋") {
            Some(second) => Err(flaw(Fault::Several, &second)),
            None => Ok(Some(draft)),
        }
    }

    fn outer(&self, whole: &Expression, within: &Expression) -> Result<Expression, Flaw> {
        let with = |node: Node| whole.replaced(&|part| std::ptr::eq(part, within).then(|| node.clone()));
        let constants = with(Node::Pi);
        if self.core.is_in(&constants) || self.names.iter().any(|name| constants.has(*name)) {
            return Err(self.irrational_level(whole).unwrap_or(flaw(Fault::Several, &whole.span)));
        }
        refuse_unknown(&constants).map_err(|flaw| self.irrational_level(whole).unwrap_or(flaw))?;
        Ok(with(Node::Sigma(Default::default(), Expression::number(1, &within.span).into())))
    }

    /// The flaw of a constant that is within a denominator, and so most likely in each level.
    fn irrational_level(&self, whole: &Expression) -> Option<Flaw> {
        let below =
            whole.all().into_iter().find(|part| matches!(part.node, Node::Reciprocal(_)) && self.core.is_in(part))?;
        let is_constant = |part: &&Expression| !self.core.is_in(part) && has_constants(part);
        let constant = below.all().into_iter().rfind(is_constant)?;
        Some(Flaw::new(Cause::Irrational(plain(constant)), constant.span.clone()))
    }
}
