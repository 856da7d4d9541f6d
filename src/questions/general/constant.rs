//! The theorem of a sum that is a number, with x put in.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::print::Letters;
use crate::algebra::multivariate::sparse::X;
use crate::algebra::polynomial::print::Syntax;
use crate::closed_form::{form::Form, print::pieces};
use crate::export::general_term::{Shape, Statement, identity, statements};
use crate::export::report::Block;
use crate::proof::integer_form::integer_form;
use crate::proof::pattern::Pattern;
use crate::proof::theorem::Theorem;
use crate::subject::SumStudy;

/// Terms before x are added up only as long as their sum has at most this many bits.
const HEAD_BITS: u64 = 1000;
const HEAD_TERMS: usize = 1000;

/// The number is any other sums, `head` and the fraction of `pattern`.
pub struct Constant {
    /// In LaTeX and in plain text, with a plus behind each.
    others: (Vec<String>, String),
    head: Rational,
    pattern: Pattern,
}

impl Constant {
    /// `None` unless the theorem holds at x, and the terms before x have a short sum.
    pub fn new(SumStudy { sum, text, .. }: &SumStudy, theorem: &Theorem, x: &Rational) -> Option<Self> {
        theorem.holds_at(x).then_some(())?;
        let (head, weight) = sum.split_at(x, HEAD_TERMS, HEAD_BITS)?;
        let mut pattern =
            theorem.term.pattern.map(|formula| formula.at(X, &x.into()).expect("no denominator has an x"));
        pattern.first_a[0] = &pattern.first_a[0] * Formula::from(&weight);
        Some(Self {
            others: (text.others(), text.plain_others()),
            head,
            pattern: integer_form(&pattern).unwrap_or(pattern),
        })
    }

    /// The identity, and what its terms are. `sum` is in LaTeX.
    pub fn formulas(&self, sum: &str, form: Option<&Form>) -> Vec<Vec<String>> {
        let mut left = form.map_or(Vec::new(), |form| pieces(form, Syntax::Latex));
        left.last_mut().into_iter().for_each(|last| *last += " =");
        left.push(format!("{sum} ="));
        left.extend(self.others.0.clone());
        left.extend((!self.head.is_zero()).then(|| format!("{} +", Syntax::Latex.number(&self.head.to_string()))));
        identity(left, &self.pattern, &Letters::default())
    }

    /// The same as a corollary.
    pub fn blocks(&self, x: &Rational, sum: &str, form: Option<&Form>) -> Vec<Block> {
        let mut formulas = self.formulas(sum, form).into_iter();
        let has_catalan = form.is_some_and(|form| pieces(form, Syntax::Plain).concat().contains("Catalan"));
        let opening = Block::Prose(format!(
            "In particular{}, $x = {x}$ gives",
            if has_catalan { ", with $G$ for Catalan's constant" } else { "" }
        ));
        let identity = formulas.next().map(|pieces| Block::Result(pieces, self.plain()));
        let terms = (formulas.len() > 0).then(|| Block::Prose("where now".to_owned()));
        [opening].into_iter().chain(identity).chain(terms).chain(formulas.map(Block::Formula)).collect()
    }

    fn plain(&self) -> String {
        let statements = statements(&self.pattern, &Letters::default(), Shape::Factored);
        let lines = statements.iter().map(Statement::line);
        let head = if self.head.is_zero() { String::new() } else { format!("{} + ", self.head) };
        [format!("sum = {}{head}a_1/(b_1 + a_2/(b_2 + ...))", self.others.1)]
            .into_iter()
            .chain(lines)
            .collect::<Vec<_>>()
            .join("\n")
    }
}
