//! A proof as it is being written. Its letters give way to the user's.

use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::export::report::Block;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::math::tree::{Math, Operator};
use crate::series::equation::tends_to_one;
use crate::series::terms::Terms;

/// A sentence.
macro_rules! prose {
    ($text:expr, $($template:tt)*) => {
        $text.blocks.push($crate::export::report::Block::Prose($crate::math::template::say!($text.letters; $($template)*)))
    };
}

/// A display, with any mark behind it.
macro_rules! show {
    ($text:expr, $mark:expr, $($template:tt)*) => {
        $text.blocks.push($crate::export::report::Block::Formula(
            $crate::math::template::math!($text.letters; $($template)*).marked($mark),
        ))
    };
}

pub(super) use {prose, show};

pub struct Text<'a> {
    pub letters: &'a Letters,
    pub blocks: Vec<Block>,
}

impl<'a> Text<'a> {
    pub fn new(letters: &'a Letters) -> Self {
        Self { letters, blocks: Vec::new() }
    }

    pub fn step(&mut self, title: &'static str) {
        self.blocks.push(Block::Heading(title.into()));
    }

    pub fn formulas(&mut self, formulas: impl IntoIterator<Item = Math>) {
        self.blocks.extend(formulas.into_iter().map(Block::Formula));
    }

    /// Several equations that end a sentence, in one line if they fit.
    pub fn equations(&mut self, sides: impl IntoIterator<Item = (Math, Math)>) {
        let sides: Vec<(Math, Math)> = sides.into_iter().collect();
        let equation = |(place, (name, value)): (usize, &(Math, Math))| {
            name.clone().equals(value).marked(if place == sides.len() { '.' } else { ',' })
        };
        self.formulas([Math::list(Link::Gap, (1..).zip(&sides).map(equation))]);
    }

    /// The same for formulas.
    pub fn values<'b>(&mut self, named: impl IntoIterator<Item = (Math, &'b Formula)>) {
        self.equations(named.into_iter().map(|(name, formula)| (name, self.letters.neat(formula))));
    }

    /// What S is, and the bound on its weights H_j that its convergence gives.
    pub fn terms(&mut self, terms: &Terms) {
        let letters = self.letters;
        let sum = math!(letters; "H_j r(x_j)").under(Operator::Sum, letters.for_role('j'), 0, '∞');
        prose!(
            self,
            "Write $S(x) = {} + {}$, with $x_j = x + {} j$, $H_0 = 1$, $H_(j+1) = H_j ε(x_j)$ and",
            letters.in_powers_of_x(&terms.offset),
            sum,
            &terms.step
        );
        self.values([(math!(letters; "ε"), &terms.eps), (math!(letters; "r"), &terms.summand)]);
        let reason = if tends_to_one(&terms.eps) {
            say!(letters; "as its terms are monotone in the end, even $j$ times the $j$th tends")
        } else {
            say!("so its terms tend")
        };
        prose!(
            self,
            "The series converges, and {} to 0. That is, $H_j {} → 0$. A raised plus means that ${}$ is put for $x$.",
            reason,
            power(math!(letters; "x_j"), terms.tame_degree()),
            letters.expanded(&terms.next(&Formula::letter(X)))
        );
    }

    /// An equivalence transformation, by the formulas for its c_n.
    pub fn multipliers(&mut self, formulas: impl IntoIterator<Item = Math>) {
        prose!(
            self,
            "Multiply the $n$th partial denominator by $c_n$, and the $n$th partial numerator by $c_(n-1) c_n$, with $c_0 = 1$. That leaves the convergents as they are, since no $c_n$ is 0. Here"
        );
        self.formulas(formulas);
    }
}

/// 1 for the exponent 0.
pub fn power(base: impl Into<Math>, exponent: i64) -> Math {
    if exponent == 0 { 1.into() } else { base.into().power(exponent) }
}
