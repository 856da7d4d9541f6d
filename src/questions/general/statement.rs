//! What a theorem says.

use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::print::Letters;
use crate::algebra::multivariate::sparse::{N, X};
use crate::algebra::polynomial::print::Syntax;
use crate::analysis::value::Certainty;
use crate::export::general_term::{Shape, Statement, by_name, identity, order, statements, written_out};
use crate::export::latex::sum::Sides;
use crate::export::latex::width::width;
use crate::export::plain::prose;
use crate::export::region::in_prose;
use crate::export::report::{Block, Headline};
use crate::proof::integer_form::integer_form;
use crate::proof::pattern::Pattern;
use crate::proof::theorem::{Limit, Proof, Theorem};
use crate::series::region::Region;

/// A proved theorem, and the words for its sum.
pub struct Stated<'a> {
    pub theorem: &'a Theorem,
    pub proof: &'a Proof,
    pub letters: &'a Letters,
    pub sides: Sides,
    pub region: Region,
    /// Whether the zeros of U are the poles of the terms as they were typed.
    pub is_as_typed: bool,
    /// In plain text: what S(x) is, and b_0 if there is one.
    pub definitions: Vec<String>,
}

impl Stated<'_> {
    pub fn latex(&self, formula: &Formula) -> String {
        self.letters.printer(Syntax::Latex).expanded(formula).join(" ")
    }

    /// `x > c` in prose, or nothing.
    pub fn half_line(&self) -> Option<String> {
        self.theorem.edge().flatten().map(|edge| format!("$x > {}$", self.latex(edge)))
    }

    /// The x at which the fraction equals the sum, if there are any.
    pub fn condition(&self) -> Option<String> {
        self.theorem.edge()?;
        let poles = match self.theorem.singular_factors().into_iter().reduce(|product, factor| product * factor) {
            None => String::new(),
            Some(_) if self.is_as_typed => " at which no term has a pole".to_owned(),
            Some(product) => {
                let (j, mut printer) = (self.letters.unused("jltw"), self.letters.printer(Syntax::Latex));
                let step = &self.theorem.equation.step;
                printer.names[N] = j.clone();
                let written = printer.neat(&product.shifted(X, Formula::from(step) * Formula::letter(N))).join(" ");
                let named = format!("U(x+{})", Syntax::Latex.product(&step.to_string(), &j));
                let left = if width(&written) < 200.0 { written } else { named };
                format!(r" with ${left} \ne 0$ for all integers ${j} \ge 0$")
            }
        };
        Some(format!("every real {}{poles}", self.half_line().unwrap_or("$x$".to_owned())))
    }

    /// Those that the region does not exclude already.
    fn excluded(&self) -> Vec<Formula> {
        let mut excluded = self.theorem.excluded(&self.region);
        excluded.retain(|factor| !self.region.avoids_zeros(factor));
        excluded
    }

    fn left(&self) -> Vec<String> {
        let relation = if self.theorem.edge().is_some() { "=" } else { r"\leftrightsquigarrow" };
        [vec![format!("{} {relation}", self.sides.sum)], self.sides.lead.clone()].concat()
    }

    pub fn headline(&self) -> Headline {
        let monic = &self.theorem.term.pattern;
        let formulas = identity(self.left(), integer_form(monic).as_ref().unwrap_or(monic), self.letters);
        let condition = self
            .condition()
            .map_or("term by term; convergence is not decided".to_owned(), |condition| format!("for {condition}"));
        let condition = match in_prose(&self.region, self.letters) {
            Some(region) => format!("{condition}; the sum converges for {region}, which is assumed"),
            None => condition,
        };
        let condition = if self.excluded().is_empty() {
            condition
        } else {
            format!("{condition}, with the exceptions that the Theorem tab lists")
        };
        Headline { formulas, condition, certainty: Certainty::Proved, is_of_family: !self.letters.0.is_empty() }
    }

    /// The identity, the terms, the rate and the integer form.
    pub fn blocks(&self) -> Vec<Block> {
        let (monic, n) = (&self.theorem.term.pattern, self.letters.index());
        let opening = match self.condition() {
            Some(condition) => format!("For {condition},"),
            None => "Algorithm TCF gives the correspondence".to_owned(),
        };
        let mut blocks = vec![
            Block::Prose(opening),
            Block::Result([self.left(), vec![by_name(self.letters) + ","]].concat(), self.plain_identity()),
            Block::Prose("where".to_owned()),
        ];
        blocks.extend(statements(monic, self.letters, Shape::InPowersOfX).iter().map(Statement::block));
        if let Limit::Ends(length) = &self.proof.limit {
            blocks.push(Block::Prose(format!("The fraction ends after {length} terms, since the next $a_{n}$ is 0.")));
        }
        blocks.extend(self.parameters());
        blocks.extend(self.rate().into_iter().flatten());
        blocks.extend(
            integer_form(monic).filter(|whole| whole != monic).map_or(Vec::new(), |whole| self.with_integers(&whole)),
        );
        blocks
    }

    /// For which values of them it holds, and at which the fraction ends.
    fn parameters(&self) -> Vec<Block> {
        let (n, printer) = (self.letters.index(), self.letters.printer(Syntax::Latex));
        let zeros = |factors: &[Formula], least: usize| {
            let latex = factors.iter().enumerate().flat_map(|(place, factor)| {
                let mut pieces = printer.expanded(factor);
                pieces.last_mut().into_iter().for_each(|last| {
                    *last += if place + 1 == factors.len() { " = 0" } else { r" = 0 \quad\text{or}\quad" }
                });
                pieces
            });
            let plain: Vec<String> = factors
                .iter()
                .map(|factor| self.letters.printer(Syntax::Plain).expanded(factor).join(" ") + " = 0")
                .collect();
            let when = factors
                .iter()
                .any(|factor| factor.has(N))
                .then(|| Block::Prose(format!(r"for an integer ${n} \ge {least}$.")));
            [Block::Result(latex.collect(), plain.join("  or  "))].into_iter().chain(when)
        };
        let (excluded, ending, mut blocks) = (self.excluded(), self.theorem.ending(), Vec::new());
        let names: Vec<String> = self.letters.0.iter().map(|name| format!("${}$", name.latex.trim())).collect();
        if !names.is_empty() {
            let region = in_prose(&self.region, self.letters).map_or(String::new(), |region| format!(" with {region}"));
            let subject = if self.theorem.edge().is_some() { "This holds" } else { "These are the terms" };
            let values = format!("{subject} for all real {}{region}", names.join(", "));
            blocks.push(Block::Prose(values + if excluded.is_empty() { "." } else { ", except where" }));
            blocks.extend(zeros(&excluded, 0).filter(|_| !excluded.is_empty()));
        }
        if !ending.is_empty() {
            blocks.push(Block::Prose(
                "The fraction ends at the first partial numerator that is 0. There is one just where".to_owned(),
            ));
            blocks.extend(zeros(&ending, 1));
        }
        blocks
    }

    fn rate(&self) -> Option<[Block; 2]> {
        let (convergence, n) = (self.theorem.convergence()?, self.letters.index());
        let order = order(convergence.rate.as_ref()?, self.letters, &n);
        let claim = match convergence.between.as_ref().filter(|between| !between.has_same_order) {
            Some(between) => {
                format!("at most, and for {} ${n}$ exactly, of the order", ["even", "odd"][between.parity as usize])
            }
            None => "of the exact order".to_owned(),
        };
        let unless = if self.theorem.ending().is_empty() { "" } else { ", unless the fraction ends" };
        Some([
            Block::Prose(format!("For each such $x${unless}, the error after ${n}$ terms is {claim}")),
            Block::Result(vec![format!("{order}.")], prose(&order)),
        ])
    }

    fn with_integers(&self, whole: &Pattern) -> Vec<Block> {
        let terms: Vec<Statement> =
            statements(whole, self.letters, Shape::Factored).into_iter().map(Statement::primed).collect();
        let Some(fraction) = written_out(whole, self.letters) else {
            let words = Block::Prose("The same convergents come from the integer polynomials".to_owned());
            return [words].into_iter().chain(terms.iter().map(Statement::block)).collect();
        };
        vec![
            Block::Prose("With integer polynomials, and the same convergents, the right side is".to_owned()),
            Block::Result(
                [self.sides.lead.clone(), vec![fraction + "."]].concat(),
                terms.iter().map(Statement::line).collect::<Vec<_>>().join("\n"),
            ),
        ]
    }

    fn plain_identity(&self) -> String {
        let relation = if self.theorem.edge().is_some() { "=" } else { "↭" };
        let lead = if self.sides.lead.is_empty() { "" } else { "b_0 + " };
        [format!("S(x) {relation} {lead}a_1/(b_1 + a_2/(b_2 + ...))")]
            .iter()
            .chain(&self.definitions)
            .cloned()
            .collect::<Vec<_>>()
            .join("\n")
    }
}
