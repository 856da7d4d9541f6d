//! What the steps that rewrite a sum share.

use super::witness::Witness;
use crate::algebra::exact::rational::Rational;
use crate::math::sentence::Sentence;
use crate::reader::syntax::expression::Expression;

/// What a part of a sum must do by itself, so that taking it together with others changes nothing.
#[derive(Clone, Copy, PartialEq)]
pub enum Demand {
    Converges,
    TermsVanish,
}

pub struct Rewriting {
    /// Of the parameters. There are none yet while those are looked for.
    pub values: Vec<(char, Rational)>,
    /// The letters that are parameters even in a lower bound.
    pub parameters: Vec<char>,
    pub witness: Witness,
    /// How the text became one Σ.
    pub remarks: Vec<Sentence>,
    pub parts: Vec<(Expression, Demand)>,
    /// Whether a function was put as its series.
    pub is_opened: bool,
    /// Whether it was taken for a bare summand, and may as well be a value such as β(2).
    pub may_be_no_sum: bool,
}

impl Rewriting {
    pub fn new(values: &[(char, Rational)], set: &[char]) -> Self {
        let parameters = values.iter().map(|(letter, _)| *letter).chain(set.iter().copied()).collect();
        Self {
            values: values.to_vec(),
            parameters,
            witness: Witness::new(),
            remarks: Vec::new(),
            parts: Vec::new(),
            is_opened: false,
            may_be_no_sum: false,
        }
    }

    pub fn remark(&mut self, remark: Sentence) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }
}
