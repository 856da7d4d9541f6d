//! The ways in which people write a sum, each rewritten as one Σ with a plain range. Every step is checked on typed terms.

mod build;
mod clauses;
pub mod conventions;
mod definitions;
mod dotted_products;
mod dotted_sums;
mod hypergeometric;
mod linear;
mod names;
mod restriction;
mod rewriting;
mod scope;
mod several;
mod spellings;
pub mod statement;
mod tails;
mod witness;

pub use rewriting::Demand;

use super::fields::INDEX_LETTERS;
use super::flaw::{Flaw, Span};
use super::meaning::evaluate::Values;
use super::refusal::{Cause, Refusal};
use super::sigma::Sigma;
use super::source::labels::Label;
use super::syntax::expression::{Expression, Node};
use super::syntax::framing::sum_within;
use super::syntax::misspelling::misspelt_sum;
use super::syntax::print;
use crate::math::sentence::Sentence;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::series::defect::Defect;
use build::{is_dots, move_spans, rewrite};
use dotted_sums::is_dotted_sum;
use hypergeometric::is_hypergeometric;
use rewriting::Rewriting;
use statement::Statement;

/// A pasted text as one Σ. Its places are those of the statement.
pub struct Reading<'a> {
    typed: &'a str,
    statement: Statement,
    whole: Expression,
    /// The letter that was typed for x.
    pub variable: char,
    /// Whether the sum starts at that letter, and means nothing between whole numbers as it is read.
    pub has_whole_variable: bool,
    /// Whether it is the series of a name or a hypergeometric function, which may have a value where that has none.
    is_opened: bool,
    may_be_no_sum: bool,
    /// How the text became this sum.
    pub remarks: Vec<Sentence>,
    /// Sums that were taken together in it.
    pub parts: Vec<(Expression, Demand)>,
}

impl<'a> Reading<'a> {
    /// The letters that are `set` are parameters too, though their values are not among the `values`.
    pub fn of(typed: &'a str, values: &Values, set: &[char]) -> Result<Self, Refusal> {
        let (statement, mut rewriting) = (Statement::of(typed)?, Rewriting::new(values, set));
        let read = first_sum(&statement, &mut rewriting).and_then(|whole| as_tail(whole, &mut rewriting));
        let (whole, variable, is_moved) = read.map_err(|flaw| statement.refusal(flaw, 'x', typed))?;
        let Rewriting { remarks, parts, is_opened, may_be_no_sum, .. } = rewriting;
        Ok(Self {
            typed,
            statement,
            whole,
            variable,
            has_whole_variable: is_moved || variable != 'x',
            is_opened,
            may_be_no_sum,
            remarks,
            parts,
        })
    }

    pub fn sigma(&self) -> Result<Sigma, Flaw> {
        Sigma::find(self.whole.clone())
    }

    /// Only a sum is said to diverge.
    pub fn reworded(&self, cause: Cause) -> Cause {
        match cause {
            Cause::Defect(Defect::ZeroSummand | Defect::ZeroRatio) => cause,
            Cause::Defect(_) | Cause::NoValuesFound if self.is_opened => Cause::BeyondItsSeries,
            Cause::Defect(_) | Cause::NoValuesFound if self.may_be_no_sum => Cause::NoSum,
            _ => cause,
        }
    }

    pub fn refusal(&self, flaw: Flaw) -> Refusal {
        self.statement.refusal(flaw, self.variable, self.typed)
    }

    /// With its places in the typed text.
    pub fn placed(&self, mut expression: Expression) -> Expression {
        move_spans(&mut expression, &|span| self.statement.source.place(span));
        expression
    }

    /// Those on the other sides of the equation that can be written as one Σ.
    pub fn other_sums(&self) -> Vec<Math> {
        let read = |side: Span| rewritten(&self.statement, side, &mut Rewriting::new(&[], &[])).ok();
        let sums = self.statement.other_sums().into_iter().filter_map(read);
        sums.filter(|whole| Sigma::find(whole.clone()).is_ok()).map(|whole| print::formula(&whole)).collect()
    }
}

fn first_sum(statement: &Statement, rewriting: &mut Rewriting) -> Result<Expression, Flaw> {
    let text = &statement.text;
    let side = sum_within(text);
    scope::refuse_words(text, side.as_ref().map_or(0..text.len(), Span::clone))?;
    let read = side.and_then(|side| rewritten(statement, side, rewriting));
    let is_unreadable = read.as_ref().is_err_and(|flaw| !matches!(flaw.cause, Cause::OutOfScope(_)));
    misspelt_sum(text, is_unreadable).map_or(read, Err)
}

fn rewritten(statement: &Statement, side: Span, rewriting: &mut Rewriting) -> Result<Expression, Flaw> {
    scope::refuse_points(&statement.text, &side)?;
    let whole = statement.parse(side.clone(), &side);
    let is_last_call = |part: &Expression| {
        matches!(&part.node, Node::Call(_, arguments) if !arguments.is_empty()) && part.span.end == side.end
    };
    let is_argument = whole.as_ref().is_ok_and(|whole| whole.all().into_iter().any(is_last_call));
    let label = Label::closing(&statement.text, &side).filter(|_| !is_argument);
    let mut whole =
        label.or_else(|| Label::opening(&statement.text, &side)).map_or(whole, |label| Err(label.doubt()))?;
    conventions::refuse_symbols(&whole, &statement.text)?;
    conventions::refuse_negative_shifts(&whole, &statement.text, &rewriting.values)?;
    if let Some(series) = rewriting.opened(&whole)? {
        return Ok(series);
    }
    scope::refuse_calls(&whole, &statement.text, whole.all().into_iter().any(is_dots))?;
    several::refuse_inner_sums(&whole, |part| is_dotted_sum(part) || is_hypergeometric(part))?;
    rewrite(&mut whole, &mut |part| Ok(rewriting.dotted_product(part)?.or_else(|| names::kin_of_factorial(part))))?;
    scope::refuse_nested_products(&whole)?;
    let typed = whole.clone();
    rewrite(&mut whole, &mut |part| match &part.node {
        Node::Sum(_) => rewriting.dotted_sum(part, &typed),
        Node::Sigma(..) => rewriting.restricted(part, &typed),
        _ => rewriting.hypergeometric(part, &typed),
    })?;
    if let Some(dots) = whole.all().into_iter().find(|part| is_dots(part)) {
        return Err(Flaw::new(Cause::Ellipsis, dots.span.clone()));
    }
    several::refuse_inner_sums(&whole, |_| false)?;
    let is_usual_term = INDEX_LETTERS.iter().any(|index| whole.has(*index)) && !whole.all().into_iter().any(is_gamma);
    rewriting.may_be_no_sum = !whole.has_sigma() && !is_usual_term;
    if rewriting.may_be_no_sum && scope::refuse_calls(&whole, &statement.text, true).is_err() {
        return Err(Flaw::new(Cause::NoSum, side));
    }
    Ok(rewriting.joined(&whole)?.unwrap_or(whole).summed())
}

fn is_gamma(part: &Expression) -> bool {
    matches!(&part.node, Node::Call(name, _) if name == "gamma")
}

/// With x for the letter at which it starts; that letter; and whether a factor was taken out for it.
fn as_tail(mut whole: Expression, rewriting: &mut Rewriting) -> Result<(Expression, char, bool), Flaw> {
    let variable = rewriting.variable(&whole).unwrap_or('x');
    if variable != 'x' {
        rewriting.remark(say!("The sum is a function of ${0}$, at which it starts. Its theorem is stated in ${0}$; elsewhere $x$ stands for ${0}$.", variable));
    }
    let (mut parts, mut is_moved) = (std::mem::take(&mut rewriting.parts), false);
    let remarks = rewriting.remarks.clone();
    for (part, _) in &mut parts {
        *part = part.substituted(variable, &Node::Letter('x'));
        rewrite(part, &mut |part| rewriting.started_at_zero(part))?;
    }
    (rewriting.parts, rewriting.remarks) = (parts, remarks);
    whole = whole.substituted(variable, &Node::Letter('x'));
    rewrite(&mut whole, &mut |part| Ok(rewriting.started_at_zero(part)?.inspect(|_| is_moved = true)))?;
    Ok((whole, variable, is_moved))
}
