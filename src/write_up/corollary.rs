//! The theorem of a sum that is a number, with x put in.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::closed_form::form::{Atom, Form};
use crate::export::general_term::{Shape, identity, in_a_terminal, statements};
use crate::export::report::Block;
use crate::export::series::SeriesText;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::template::say;
use crate::math::tree::Math;
use crate::proof::integer_form::integer_form;
use crate::proof::pattern::Pattern;
use crate::proof::theorem::Theorem;
use crate::series::sum::Sum;

/// Terms before x are added up only as long as their sum has at most this many bits.
const HEAD_BITS: u64 = 1000;
const HEAD_TERMS: usize = 1000;

/// The number is any other sums, `head` and the fraction of `pattern`.
pub struct Corollary {
    pub x: Rational,
    head: Rational,
    pattern: Pattern,
    /// Of the number, once it has been found.
    pub form: Option<Form>,
}

impl Corollary {
    /// `None` unless the theorem holds at x, and the terms before x have a short sum.
    pub fn new(sum: &Sum, theorem: &Theorem, x: &Rational) -> Option<Self> {
        if !theorem.holds_at(x) {
            return None;
        }
        let (head, weight) = sum.split_at(x, HEAD_TERMS, HEAD_BITS)?;
        let mut pattern =
            theorem.term.pattern.map(|formula| formula.at(X, &x.into()).expect("no denominator has an x"));
        pattern.first_a[0] = &pattern.first_a[0] * Formula::from(&weight);
        Some(Self { x: x.clone(), head, pattern: integer_form(&pattern).unwrap_or(pattern), form: None })
    }

    /// The identity, and what its terms are.
    pub fn formulas(&self, series: &SeriesText) -> Vec<Math> {
        let left = Math::list(Link::Equal, self.form.iter().map(Form::formula).chain([series.whole()]));
        let lead = Math::sum(series.others.iter().cloned().chain([(&self.head).into()]));
        identity(left, Link::Equal, &lead, &self.pattern, &Letters::default())
    }

    pub fn blocks(&self, series: &SeriesText) -> Vec<Block> {
        let has_catalan = self.form.as_ref().is_some_and(|form| form.has(&Atom::CATALAN));
        let catalan = if has_catalan { ", with $G$ for Catalan's constant" } else { "" };
        let mut formulas = self.formulas(series).into_iter().map(Block::Formula);
        let opening = [Block::Prose(say!("In particular{}, $x = {}$ gives", catalan, &self.x))]
            .into_iter()
            .chain(formulas.next());
        let terms = (formulas.len() > 0).then(|| Block::Prose(say!("where now")));
        opening.chain(terms).chain(formulas).chain([Block::Terminal(self.plain(series))]).collect()
    }

    fn plain(&self, series: &SeriesText) -> String {
        let head = if self.head.is_zero() { String::new() } else { format!("{} + ", self.head) };
        let terms = statements(&self.pattern, &Letters::default(), Shape::Factored);
        let identity = in_a_terminal("sum", Link::Equal, &(series.plain_others() + &head));
        terms.iter().fold(identity, |text, term| format!("{text}\n{}", term.plain()))
    }
}
