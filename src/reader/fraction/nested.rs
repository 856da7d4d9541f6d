//! The levels about the core of a fraction, which is its K, its list or its dots: b + a/(b + a/(… core …)).

use super::draft::{Item, flaw};
use super::fault::Fault;
use crate::reader::flaw::Flaw;
use crate::reader::outside::has_constants;
use crate::reader::pattern::build::{negated_if, numeral, product, signed};
use crate::reader::syntax::expression::{Expression, Node};
use crate::series::continued_fraction::Level;

/// The letter that stands for a core, unless that is a K.
#[derive(Clone, Copy)]
pub struct Core(pub char);

pub struct Nest {
    pub b0: Expression,
    pub items: Vec<Item>,
    /// Of the core.
    pub factor: Expression,
}

/// head + factor/below, or with nothing below head + factor · core.
struct Step<'a> {
    head: Vec<Expression>,
    /// Dots between the head and the rest.
    gap: Option<&'a Expression>,
    factor: Expression,
    below: Option<&'a Expression>,
}

impl Step<'_> {
    fn scaled(self, by: &dyn Fn(Expression) -> Expression) -> Self {
        Self { head: self.head.into_iter().map(by).collect(), factor: by(self.factor), ..self }
    }
}

fn is_minus_one(exponent: &Expression) -> bool {
    numeral(exponent) == Some((-1).into())
}

impl Core {
    fn is(self, part: &Expression) -> bool {
        matches!(part.node, Node::Sigma(..)) || matches!(part.node, Node::Letter(letter) if letter == self.0)
    }

    pub fn is_in(self, whole: &Expression) -> bool {
        self.is(whole) || whole.parts().into_iter().any(|part| self.is_in(part))
    }

    /// The largest part that is a fraction over the rationals. All about it are constants outside.
    pub fn within(self, whole: &Expression) -> &Expression {
        let parts = whole.parts();
        let Some(place) = parts.iter().rposition(|part| self.is_in(part)).filter(|_| !self.is(whole)) else {
            return whole;
        };
        let inner = self.within(parts[place]);
        let is_moebius = match &whole.node {
            Node::Power(_, exponent) => is_minus_one(exponent),
            node => !matches!(node, Node::Call(..)),
        };
        let is_rational = (0..parts.len()).all(|other| other == place || !has_constants(parts[other]));
        if std::ptr::eq(inner, parts[place]) && is_moebius && is_rational { whole } else { inner }
    }

    /// Of such a part. Where the core is `dots`, they may stand in more than one place.
    pub fn nest(self, within: &Expression, is_dots: bool) -> Result<Nest, Flaw> {
        let (mut step, mut items, mut numerator) = (self.step(within, is_dots)?, Vec::new(), None);
        let mut b0 = Expression::number(0, &within.span);
        loop {
            let has_head = !step.head.is_empty();
            let b =
                if has_head { Expression::joined(step.head, Node::Sum) } else { Expression::number(0, &within.span) };
            let is_left_out = is_dots && !has_head && (step.gap.is_some() || step.below.is_none());
            match numerator {
                Some(a) if is_left_out => items.push(Item::Numerator(a)),
                Some(a) => items.push(Item::Level(Level { a, b })),
                None => b0 = b,
            }
            items.extend(step.gap.map(|dots| Item::Dots(dots.span.clone(), signed(dots).0)));
            let Some(below) = step.below else { return Ok(Nest { b0, items, factor: step.factor }) };
            (numerator, step) = (Some(step.factor), self.step(below, is_dots)?);
        }
    }

    fn step(self, part: &Expression, is_dots: bool) -> Result<Step<'_>, Flaw> {
        let plain = |below| Ok(Step { head: Vec::new(), gap: None, factor: Expression::number(1, &part.span), below });
        let parts = match &part.node {
            Node::Negation(inner) => return Ok(self.step(inner, is_dots)?.scaled(&|term| negated_if(term, true))),
            Node::Reciprocal(below) | Node::Power(below, _) => return plain(Some(below)),
            Node::Sum(parts) | Node::Product(parts) => parts,
            _ => return plain(None),
        };
        let is_bare = |place: usize| self.is(&signed(&parts[place]).1);
        let misplaced = || flaw(if is_dots { Fault::MisplacedDots } else { Fault::Several }, &part.span);
        let places: Vec<usize> = (0..parts.len()).filter(|place| self.is_in(&parts[*place])).collect();
        let (gap, place) = match places[..] {
            [place] if is_dots && is_bare(place) && place + 1 < parts.len() => return Err(misplaced()),
            [place] => (None, place),
            [gap, place]
                if is_dots && place == gap + 1 && is_bare(gap) && !matches!(parts[place].node, Node::Reciprocal(_)) =>
            {
                (Some(gap), place)
            }
            _ => return Err(misplaced()),
        };
        let mut step = self.step(&parts[place], is_dots)?;
        let mut others: Vec<Expression> = parts.iter().filter(|other| !self.is_in(other)).cloned().collect();
        step.gap = step.gap.or(gap.map(|gap| &parts[gap]));
        if matches!(part.node, Node::Sum(_)) {
            step.head.append(&mut others);
            return Ok(step);
        }
        // In 2 + ⋱ a/b a minus belongs to what follows the dots; in 2 ⋯ they may as well be further factors.
        let is_negated = gap.is_some_and(|gap| signed(&parts[gap]).0);
        if is_dots && (gap.is_some() || is_bare(place)) && !others.is_empty() {
            return Err(misplaced());
        }
        Ok(step.scaled(&|term| negated_if(product([&others[..], &[term]].concat()), is_negated)))
    }

    /// A fraction that ends, with a core added to its last denominator; and the number of its levels.
    pub fn appended(self, whole: &Expression) -> (Expression, usize) {
        let with = |node: Node| Expression::new(node, &whole.span);
        let in_last = |parts: &[Expression], node: fn(Vec<Expression>) -> Node| {
            let (last, levels) = self.appended(&parts[parts.len() - 1]);
            (with(node([&parts[..parts.len() - 1], &[last]].concat())), levels)
        };
        let (extended, levels) = match &whole.node {
            Node::Sum(terms) => in_last(terms, Node::Sum),
            Node::Product(factors) => in_last(factors, Node::Product),
            Node::Negation(inner) => {
                let (inner, levels) = self.appended(inner);
                (inner.wrapped(Node::Negation), levels)
            }
            Node::Reciprocal(below) => {
                let (below, levels) = self.appended(below);
                (below.wrapped(Node::Reciprocal), levels + 1)
            }
            _ => (whole.clone(), 0),
        };
        if levels > 0 {
            (extended, levels)
        } else {
            (with(Node::Sum(vec![whole.clone(), with(Node::Letter(self.0))])), 0)
        }
    }
}
