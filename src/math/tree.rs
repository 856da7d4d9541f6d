//! A formula as it is written. The constructors tidy it: signs are pulled out, and idle brackets, ones and zeros go.

use super::link::Link;
use crate::algebra::exact::rational::Rational;
use serde::{Deserialize, Serialize};
use std::ops::Neg;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Math {
    pub head: Head,
    pub parts: Vec<Math>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Head {
    /// Digits, perhaps with a point.
    Numeral(String),
    /// A letter, or a sign such as ∞ or ⋯.
    Letter(char),
    Words(String),
    Negation,
    Sum,
    Product,
    Quotient,
    Power,
    Subscript,
    /// Its first part is a function, as p_k is, and the others are the arguments.
    Application,
    /// A function by its name in plain text, or with no parts a constant.
    Call(String),
    /// With one part more than links.
    Chain(Vec<Link>),
    /// With its index. The parts are the term, and then the bounds if there are any.
    Big(Operator, char),
    /// a/b within a continued fraction, where a keeps its sign.
    Level(Rule),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Operator {
    Sum,
    /// Over all integers but 0.
    SumWithoutZero,
    /// Over the zeros of its one bound.
    SumOverRoots,
    Product,
    /// Gauss's K.
    Fraction,
    Integral,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Rule {
    Flat,
    Nested,
    /// Pringsheim's. Only LaTeX itself can push the bars to the ends of the rule.
    Barred {
        is_filled: bool,
    },
}

/// How tightly a formula holds together in a line, from a sum of terms to a single symbol.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

/// The functions that take a simple argument without brackets.
pub const BARE: [&str; 3] = ["log", "log10", "deg"];

impl Binding {
    /// What a factor must have to need no brackets. A Σ would take in the factors that follow it.
    pub fn of_factor(factors: &[Math], place: usize) -> Self {
        let is_open = matches!(factors[place].head, Head::Big(..)) && place + 1 < factors.len();
        if is_open { Self::Atom } else { Self::Product }
    }
}

impl Math {
    pub fn new(head: Head, parts: impl IntoIterator<Item = Self>) -> Self {
        Self { head, parts: parts.into_iter().collect() }
    }

    pub fn words(text: &str) -> Self {
        Self::new(Head::Words(text.to_owned()), [])
    }

    /// It takes no room, and stands where something is left out.
    pub fn blank() -> Self {
        Self::words("")
    }

    /// A number as it travels: `-1/4`, `-8.87e-4` or `0 +/- 1e-300`. Anything else is words.
    pub fn number(text: &str) -> Self {
        let power_of_ten = |exponent: &str| Self::from(10).power(Self::number(exponent));
        if let Some(exponent) = text.strip_prefix("0 +/- 1e") {
            Self::from(0).link(Link::PlusMinus, power_of_ten(exponent))
        } else if text.is_empty() || !text.bytes().all(|c| c.is_ascii_digit() || b"-/.e".contains(&c)) {
            Self::words(text)
        } else if let Some(size) = text.strip_prefix('-') {
            -Self::number(size)
        } else if let Some((above, below)) = text.split_once('/') {
            Self::number(above).over(Self::number(below))
        } else {
            match text.split_once('e') {
                Some((mantissa, "0")) => Self::number(mantissa),
                Some((mantissa, exponent)) => Self::number(mantissa).link(Link::Times, power_of_ten(exponent)),
                None => Self::new(Head::Numeral(text.to_owned()), []),
            }
        }
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let terms = terms.into_iter().flat_map(|term| term.members(&Head::Sum)).filter(|term| !term.is_numeral("0"));
        Self::gathered(Head::Sum, terms.collect(), 0)
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let (mut is_negative, mut sizes) = (false, Vec::new());
        for (is_negated, size) in factors.into_iter().map(Self::into_sign_and_size) {
            is_negative ^= is_negated;
            sizes.extend(size.members(&Head::Product).into_iter().filter(|factor| !factor.is_numeral("1")));
        }
        Self::gathered(Head::Product, sizes, 1).negated_if(is_negative)
    }

    pub fn times(self, factor: impl Into<Self>) -> Self {
        Self::product([self, factor.into()])
    }

    pub fn over(self, below: impl Into<Self>) -> Self {
        let [(above_sign, above), (below_sign, below)] = [self, below.into()].map(Self::into_sign_and_size);
        let size = if below.is_numeral("1") { above } else { Self::new(Head::Quotient, [above, below]) };
        size.negated_if(above_sign != below_sign)
    }

    pub fn power(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        if exponent.is_numeral("1") { self } else { Self::new(Head::Power, [self, exponent]) }
    }

    /// The same, but 1 for the exponent 0.
    pub fn raised(self, exponent: usize) -> Self {
        if exponent == 0 { 1.into() } else { self.power(exponent) }
    }

    pub fn sub(self, index: impl Into<Self>) -> Self {
        Self::new(Head::Subscript, [self, index.into()])
    }

    pub fn call(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Head::Call(name.to_owned()), arguments)
    }

    /// The term under Σ or the like.
    pub fn under(self, operator: Operator, index: char, lower: impl Into<Self>, upper: impl Into<Self>) -> Self {
        Self::new(Head::Big(operator, index), [self, lower.into(), upper.into()])
    }

    pub fn level(rule: Rule, above: Self, below: Self) -> Self {
        Self::new(Head::Level(rule), [above, below])
    }

    /// A chain that goes on with this link and member.
    pub fn link(mut self, link: Link, next: impl Into<Self>) -> Self {
        match &mut self.head {
            Head::Chain(links) if !links.contains(&Link::For) => {
                links.push(link);
                self.parts.push(next.into());
                self
            }
            _ => Self::new(Head::Chain(vec![link]), [self, next.into()]),
        }
    }

    pub fn equals(self, right: impl Into<Self>) -> Self {
        self.link(Link::Equal, right)
    }

    /// With a comma or a full stop behind it.
    pub fn marked(self, mark: char) -> Self {
        self.link(Link::Mark(mark), Self::blank())
    }

    /// A blank if there are no members.
    pub fn list(link: Link, members: impl IntoIterator<Item = Self>) -> Self {
        let members: Vec<Self> = members.into_iter().collect();
        match members.len() {
            0 | 1 => members.into_iter().next().unwrap_or(Self::blank()),
            count => Self::new(Head::Chain(vec![link; count - 1]), members),
        }
    }

    pub fn is_numeral(&self, digits: &str) -> bool {
        matches!(&self.head, Head::Numeral(written) if written == digits)
    }

    /// A numeral, or a quotient of two.
    pub fn is_number(&self) -> bool {
        let is_numeral = |math: &Self| matches!(math.head, Head::Numeral(_));
        is_numeral(self) || (self.head == Head::Quotient && self.parts.iter().all(is_numeral))
    }

    /// Of exp at a number or a letter, which LaTeX writes as a power of e.
    pub fn exponent_of_e(&self) -> Option<&Self> {
        let (Head::Call(name), [exponent]) = (&self.head, &self.parts[..]) else { return None };
        let size = exponent.sign_and_size().1;
        (name == "exp" && (size.is_number() || matches!(size.head, Head::Letter(_)))).then_some(exponent)
    }

    pub fn is_blank(&self) -> bool {
        matches!(&self.head, Head::Words(text) if text.is_empty())
    }

    /// Whether it or any part of it is so.
    pub fn any(&self, is_so: &dyn Fn(&Self) -> bool) -> bool {
        is_so(self) || self.parts.iter().any(|part| part.any(is_so))
    }

    /// Whether it has a minus in front, and what follows that.
    pub fn sign_and_size(&self) -> (bool, &Self) {
        if self.head == Head::Negation { (true, &self.parts[0]) } else { (false, self) }
    }

    pub fn into_sign_and_size(mut self) -> (bool, Self) {
        if self.head == Head::Negation { (true, self.parts.remove(0)) } else { (false, self) }
    }

    pub fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { -self } else { self }
    }

    pub fn binding(&self) -> Binding {
        match &self.head {
            Head::Sum | Head::Negation => Binding::Sum,
            Head::Quotient | Head::Level(_) => Binding::Quotient,
            Head::Product | Head::Chain(_) | Head::Big(..) => Binding::Product,
            Head::Power => Binding::Power,
            Head::Call(name) if name.ends_with("factorial") => Binding::Power,
            Head::Call(_) if self.exponent_of_e().is_some_and(|exponent| !exponent.is_numeral("1")) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    /// A tidy copy in which the outermost parts that have a replacement are replaced.
    pub fn replaced(&self, replacement: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
        replacement(self).unwrap_or_else(|| {
            let parts = self.parts.iter().map(|part| part.replaced(replacement));
            match self.head {
                Head::Sum => Self::sum(parts),
                Head::Product => Self::product(parts),
                _ => Self::new(self.head.clone(), parts),
            }
        })
    }

    /// With the value put for x.
    pub fn at(&self, value: &Self) -> Self {
        self.replaced(&mut |part| (part.head == Head::Letter('x')).then(|| value.clone()))
    }

    /// Whether its last factor is a function that may stand without brackets, so that a slash behind it would read as part of the argument.
    pub fn ends_in_bare_call(&self) -> bool {
        match (&self.head, self.parts.last()) {
            (Head::Product, Some(last)) => last.ends_in_bare_call(),
            (Head::Call(name), Some(argument)) => BARE.contains(&&name[..]) && argument.binding() == Binding::Atom,
            _ => false,
        }
    }

    /// With this in the place of its Σ.
    pub fn around(&self, sum: &Self) -> Self {
        self.replaced(&mut |part| matches!(part.head, Head::Big(..)).then(|| sum.clone()))
    }

    /// An identity with this about each of its sides, if there is anything.
    pub fn carrying(self, outer: Option<&Self>) -> Self {
        let Some(outer) = outer else { return self };
        Self::new(self.head, self.parts.iter().map(|side| outer.around(side)))
    }

    /// Its parts if it has this head, and else itself.
    fn members(self, head: &Head) -> Vec<Self> {
        if self.head == *head { self.parts } else { vec![self] }
    }

    fn gathered(head: Head, mut parts: Vec<Self>, empty: i32) -> Self {
        if parts.len() > 1 { Self { head, parts } } else { parts.pop().unwrap_or_else(|| empty.into()) }
    }
}

impl Neg for Math {
    type Output = Self;

    fn neg(self) -> Self {
        match self.into_sign_and_size() {
            (false, size) if !size.is_numeral("0") => Self::new(Head::Negation, [size]),
            (_, size) => size,
        }
    }
}

impl From<char> for Math {
    fn from(letter: char) -> Self {
        Self::new(Head::Letter(letter), [])
    }
}

impl From<&Math> for Math {
    fn from(math: &Math) -> Self {
        math.clone()
    }
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Math {
            fn from(number: $number) -> Self {
                Self::number(&number.to_string())
            }
        }
    )*};
}

from_numbers!(i32, i64, usize, &num_bigint::BigInt, &Rational);
