//! An arithmetic that computes only with constants, and writes the rest down.

use crate::algebra::exact::rational::Rational;
use crate::algebra::field::{Field, Product};
use std::cell::RefCell;
use std::rc::Rc;

/// The node of the constant 1.
pub const ONE: usize = 0;

/// It names only nodes that come before it.
pub enum Node {
    Input,
    Constant(Rational),
    Sum(Vec<Product>),
    Quotient(usize, usize),
}

#[derive(Clone)]
enum Meaning {
    Constant(Rational),
    /// With whether it is negated.
    Node(usize, bool),
}

#[derive(Clone)]
pub struct Symbol {
    nodes: Rc<RefCell<Vec<Node>>>,
    meaning: Meaning,
}

impl Symbol {
    pub(super) fn inputs(count: usize) -> Vec<Self> {
        let one =
            Self { nodes: Rc::new(vec![Node::Constant(Rational::ONE)].into()), meaning: Meaning::Node(ONE, false) };
        (0..count).map(|_| one.pushed(Node::Input, false)).collect()
    }

    pub(super) fn take_nodes(&self) -> Vec<Node> {
        self.nodes.take()
    }

    /// A node with this value.
    pub(super) fn node(&self) -> usize {
        match self.signed_node() {
            (node, false) => node,
            _ => self.push(Node::Sum(vec![self.summand()])),
        }
    }

    /// The same, but one that is computed, and is not among those `taken`.
    pub(super) fn computed(&self, taken: &[usize]) -> usize {
        let node = self.node();
        let is_free = !taken.contains(&node) && matches!(self.nodes.borrow()[node], Node::Sum(_) | Node::Quotient(..));
        if is_free { node } else { self.push(Node::Sum(vec![self.summand()])) }
    }

    fn with(&self, meaning: Meaning) -> Self {
        Self { nodes: self.nodes.clone(), meaning }
    }

    fn push(&self, node: Node) -> usize {
        self.nodes.borrow_mut().push(node);
        self.nodes.borrow().len() - 1
    }

    fn pushed(&self, node: Node, is_negated: bool) -> Self {
        self.with(Meaning::Node(self.push(node), is_negated))
    }

    fn signed_node(&self) -> (usize, bool) {
        match &self.meaning {
            Meaning::Constant(value) if value.abs().is_one() => (ONE, value.is_negative()),
            Meaning::Constant(value) => (self.push(Node::Constant(value.clone())), false),
            Meaning::Node(node, is_negated) => (*node, *is_negated),
        }
    }

    fn summand(&self) -> Product {
        let (left, is_negated) = self.signed_node();
        Product { left, right: ONE, is_negated }
    }

    fn constants<'a>(&'a self, other: &'a Self) -> Option<(&'a Rational, &'a Rational)> {
        match (&self.meaning, &other.meaning) {
            (Meaning::Constant(a), Meaning::Constant(b)) => Some((a, b)),
            _ => None,
        }
    }
}

impl Field for Symbol {
    fn integer(&self, n: i64) -> Self {
        self.with(Meaning::Constant(n.into()))
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        Some(self.with(Meaning::Constant(r.clone())))
    }

    fn is_zero(&self) -> bool {
        matches!(&self.meaning, Meaning::Constant(value) if value.is_zero())
    }

    fn negated(&self) -> Self {
        self.with(match &self.meaning {
            Meaning::Constant(value) => Meaning::Constant(-value.clone()),
            Meaning::Node(node, is_negated) => Meaning::Node(*node, !is_negated),
        })
    }

    fn plus(&self, other: &Self) -> Self {
        match self.constants(other) {
            Some((a, b)) => self.with(Meaning::Constant(a + b)),
            None if self.is_zero() => other.clone(),
            None if other.is_zero() => self.clone(),
            None => self.pushed(Node::Sum(vec![self.summand(), other.summand()]), false),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match self.constants(other) {
            Some((a, b)) => self.with(Meaning::Constant(a * b)),
            None if self.is_zero() || other.is_zero() => self.integer(0),
            None => match (self.signed_node(), other.signed_node()) {
                ((ONE, first), (node, second)) | ((node, first), (ONE, second)) => {
                    self.with(Meaning::Node(node, first != second))
                }
                ((left, first), (right, second)) => {
                    self.pushed(Node::Sum(vec![Product { left, right, is_negated: first != second }]), false)
                }
            },
        }
    }

    fn over(&self, other: &Self) -> Option<Self> {
        let ((above, first), (below, second)) = (self.signed_node(), other.signed_node());
        Some(self.pushed(Node::Quotient(above, below), first != second))
    }
}
