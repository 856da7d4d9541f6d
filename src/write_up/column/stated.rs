//! The formulas that a column states: its limit, its faster series, and the leading term of its error.

use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::gcd::content_in;
use crate::algebra::multivariate::sparse::{N, X};
use crate::export::order::order;
use crate::export::report::Block;
use crate::export::summand::{rising, summand, weights};
use crate::limits;
use crate::math::template::{math, say};
use crate::math::tree::{Head, Math, Operator};
use crate::proof::column::{Column, Multiple};
use crate::series::terms::Position;
use crate::write_up::topic::Topic;

/// The column k of a topic, as it was asked for.
pub struct Stated<'a> {
    pub topic: &'a Topic<'a>,
    pub column: &'a Column,
    pub k: usize,
    pub from: &'a Rational,
}

impl Stated<'_> {
    /// The number, or S(x) at the x that was asked for.
    pub fn limit(&self) -> Math {
        self.topic.number.clone().unwrap_or_else(|| math!(&self.topic.letters; "S({})", self.from))
    }

    /// The constants about that, if there are any.
    pub fn outer(&self) -> Option<Math> {
        self.topic.outer.as_ref().map(|outer| outer.at(&self.from.into()))
    }

    /// Any other sums, and r_0.
    pub fn lead(&self) -> Math {
        Math::sum(self.topic.others.iter().cloned().chain([self.topic.letters.factored(&self.column.first)]))
    }

    /// d(x), which the text calls D.
    pub fn difference(&self) -> Math {
        let [above, below] = self.topic.letters.in_parts(&self.column.parts.factors(self.topic.terms()));
        above.over(below)
    }

    /// The faster series as a function of x.
    pub fn in_x(&self) -> [Block; 2] {
        let (terms, letters, j) = (self.topic.terms(), &self.topic.letters, self.topic.letters.for_role('j'));
        let term = weights(terms, letters, j).times(math!(letters; "D(x + {} j)", &terms.step));
        let (offset, sum) = (letters.in_powers_of_x(&terms.offset), term.under(Operator::Sum, j, 0, '∞'));
        let formulas = [
            math!(letters; "S(x) = {} + F(x) + {}", offset, sum).marked(','),
            math!(letters; "F(x) = {}", letters.factored(&self.column.correction)).marked(','),
            math!(letters; "D(x) = {}", self.difference()).marked('.'),
        ];
        let opening = say!("For every $x$ at which no denominator is 0,");
        let plain = formulas.iter().fold(format!("\n{opening}"), |text, formula| text + "\n" + &formula.plain());
        let blocks = [Block::Prose(opening)].into_iter().chain(formulas.map(Block::Formula)).collect();
        [Block::Folded("The faster series for every x".to_owned(), blocks), Block::Terminal(plain)]
    }

    /// r_0 and the differences. `None` if their weights are no quotient of Pochhammer symbols.
    pub fn series(&self) -> Option<Math> {
        let (terms, letters, start) = (self.topic.terms(), &self.topic.letters, &self.column.start);
        let (first, weight) = self.first_index().unwrap_or((0, start.weight.clone()));
        let origin = &start.x - &terms.step * Rational::from(first);
        let x = Formula::letter(X) * Formula::from(&terms.step) + Formula::from(&origin);
        let parts =
            self.column.parts.factors(terms).map(|part| part.at(X, &x).expect("this substitution has an inverse"));
        let j = letters.for_role('j');
        let constants =
            parts.each_ref().map(|part| Formula::new(&content_in(part.numer(), X), &content_in(part.denom(), X)));
        let varying: Vec<Formula> = parts.iter().zip(&constants).map(|(part, constant)| part / constant).collect();
        let [above, below] = letters.in_parts(&varying).map(|side| side.at(&j.into()));
        let term = summand(&rising(&terms.along(&terms.eps, &origin), letters, j)?, &above, &below);
        let [above, below] = letters.in_parts(&[&[weight], &constants[..]].concat());
        let (is_negated, term) = term.into_sign_and_size();
        let term = match (&term.head, &term.parts[..]) {
            (Head::Quotient, [top, bottom]) => above.times(top).over(below.times(bottom)),
            _ => above.times(term).over(below),
        };
        let (is_negative, term) = term.negated_if(is_negated).into_sign_and_size();
        Some(Math::sum([self.lead(), term.under(Operator::Sum, j, first, '∞').negated_if(is_negative)]))
    }

    /// A number keeps its index, if its weights can be counted from 0. This is the first index, and the weight at 0.
    fn first_index(&self) -> Option<(i64, Formula)> {
        let (terms, Position { x, weight, .. }) = (self.topic.terms(), &self.column.start);
        let first = i64::try_from(x.floor()).ok().filter(|first| (0..=limits::HEAD_TERMS as i64).contains(first))?;
        terms.number.as_ref()?;
        let at_zero = (0..first).try_fold(weight.clone(), |weight, j| {
            Some(weight / terms.eps.at(X, &j.into()).filter(|eps| !eps.is_zero())?)
        })?;
        (at_zero.as_rational().is_some() || first == 0).then_some((first, at_zero))
    }

    /// The factor of the order in the leading term of the error.
    pub fn constant(&self) -> Option<Math> {
        let (Multiple { factor, gammas }, letters) = (self.column.error.constant.as_ref()?, &self.topic.letters);
        let half = Formula::from(&Rational::new(1, 2));
        let side = |sign: i64| {
            Math::product(gammas.iter().map(|(argument, power)| match (power * sign).max(0) as usize {
                power if *argument == half => {
                    Math::from('π').raised(power / 2).times(math!("sqrt(π)").raised(power % 2))
                }
                power => math!("gamma({})", letters.expanded(argument)).raised(power),
            }))
        };
        let [above, below] = letters.in_parts(std::slice::from_ref(factor));
        Some(above.times(side(1)).over(below.times(side(-1))))
    }

    pub fn leading_term(&self) -> Option<Math> {
        let letters = &self.topic.letters;
        Some(self.constant()?.times(order(&self.column.error.order, letters, letters.index())))
    }

    /// Whether the error is a multiple of n times the first term left out.
    pub fn is_like_an_integral(&self) -> bool {
        self.column.error.share.has(N)
    }
}
