//! A formula as a tree, with the place of each part in the typed text.

use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::Span;

#[derive(Clone, Debug)]
pub struct Expression {
    pub node: Node,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(Rational),
    Letter(char),
    /// The index of a product, within that. It is none of the `letters`.
    Counter(char),
    Pi,
    Infinity,
    Negation(Box<Expression>),
    Reciprocal(Box<Expression>),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Power(Box<Expression>, Box<Expression>),
    Call(String, Vec<Expression>),
    Sigma(Box<Range>, Box<Expression>),
}

/// The names of the call that is a product. Its arguments are a `Counter`, its bounds and the factor. They differ where the
/// upper bound is below the lower by more than 1.
pub const EMPTY_IF_REVERSED: &str = "∏";
pub const REFUSED_IF_REVERSED: &str = "∏!";

/// What the head of a sum says. What it leaves unsaid is `None`.
#[derive(Clone, Debug, Default)]
pub struct Range {
    pub index: Option<char>,
    pub lower: Option<Expression>,
    pub upper: Option<Expression>,
    /// All integers but 0.
    pub omits_zero: bool,
}

impl Expression {
    pub fn new(node: Node, span: &Span) -> Self {
        Self { node, span: span.clone() }
    }

    pub fn number(value: impl Into<Rational>, span: &Span) -> Self {
        Self::new(Node::Number(value.into()), span)
    }

    pub fn wrapped(self, node: fn(Box<Self>) -> Node) -> Self {
        Self { span: self.span.clone(), node: node(Box::new(self)) }
    }

    /// A single part stands for itself. There must be one.
    pub fn joined(mut parts: Vec<Self>, node: fn(Vec<Self>) -> Node) -> Self {
        let (first, last) = (&parts[0].span, &parts[parts.len() - 1].span);
        let span = first.start.min(last.start)..last.end.max(first.end);
        if parts.len() == 1 { parts.remove(0) } else { Self { node: node(parts), span } }
    }

    /// A bare summand gets a Σ.
    pub fn summed(self) -> Self {
        if self.has_sigma() {
            self
        } else {
            Self { span: self.span.clone(), node: Node::Sigma(Box::default(), self.into()) }
        }
    }

    pub fn over(self, below: Self) -> Self {
        Self::joined(vec![self, below.wrapped(Node::Reciprocal)], Node::Product)
    }

    /// step · index + first, with no needless 1 or 0.
    pub fn progression(first: Self, step: Rational, index: char) -> Node {
        let (span, letter) = (first.span.clone(), Self::new(Node::Letter(index), &first.span));
        let size = match step.abs() {
            size if size.is_one() => letter,
            size => Self::new(Node::Product(vec![Self::number(size, &span), letter]), &span),
        };
        let steps = if step.is_negative() { size.wrapped(Node::Negation) } else { size };
        if matches!(&first.node, Node::Number(first) if first.is_zero()) {
            steps.node
        } else {
            Node::Sum(vec![steps, first])
        }
    }

    /// The product of `factor`, in which the letter `index` counts between the bounds.
    pub fn product_over(name: &str, index: char, [lower, upper]: [Self; 2], factor: &Self) -> Node {
        let counter = Self::new(Node::Counter(index), &factor.span);
        let factor = factor.substituted(index, &counter.node);
        Node::Call(name.to_owned(), vec![counter, lower, upper, factor])
    }

    /// The counter, the bounds and the factor.
    pub fn as_product(&self) -> Option<&[Self; 4]> {
        match &self.node {
            Node::Call(name, parts) if name.starts_with(EMPTY_IF_REVERSED) => parts[..].try_into().ok(),
            _ => None,
        }
    }

    pub fn has_counter(&self) -> bool {
        self.all().iter().any(|part| matches!(part.node, Node::Counter(_)))
    }

    /// Those directly below it.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.node {
            Node::Number(_) | Node::Letter(_) | Node::Counter(_) | Node::Pi | Node::Infinity => Vec::new(),
            Node::Negation(inner) | Node::Reciprocal(inner) => vec![inner],
            Node::Power(base, exponent) => vec![base, exponent],
            Node::Sum(parts) | Node::Product(parts) | Node::Call(_, parts) => parts.iter().collect(),
            Node::Sigma(range, term) => range.lower.iter().chain(&range.upper).chain([&**term]).collect(),
        }
    }

    /// Itself and every part, in the order of the text.
    pub fn all(&self) -> Vec<&Self> {
        let (mut found, mut waiting) = (Vec::new(), vec![self]);
        while let Some(next) = waiting.pop() {
            found.push(next);
            waiting.extend(next.parts().into_iter().rev());
        }
        found
    }

    /// Each letter once, with its first place.
    pub fn letters(&self) -> Vec<(char, Span)> {
        let mut letters: Vec<(char, Span)> = Vec::new();
        for part in self.all() {
            if let Node::Letter(letter) = part.node
                && letters.iter().all(|(seen, _)| *seen != letter)
            {
                letters.push((letter, part.span.clone()));
            }
        }
        letters
    }

    pub fn has_letter(&self) -> bool {
        !self.letters().is_empty()
    }

    pub fn has(&self, letter: char) -> bool {
        self.letters().iter().any(|(found, _)| *found == letter)
    }

    pub fn has_sigma(&self) -> bool {
        self.all().iter().any(|part| matches!(part.node, Node::Sigma(..)))
    }

    /// A copy in which the outermost parts that `replacement` has a node for are that node.
    pub fn replaced(&self, replacement: &dyn Fn(&Self) -> Option<Node>) -> Self {
        let within = |inner: &Self| inner.replaced(replacement);
        let each = |parts: &[Self]| parts.iter().map(within).collect();
        let node = replacement(self).unwrap_or_else(|| match &self.node {
            Node::Negation(inner) => Node::Negation(within(inner).into()),
            Node::Reciprocal(inner) => Node::Reciprocal(within(inner).into()),
            Node::Power(base, exponent) => Node::Power(within(base).into(), within(exponent).into()),
            Node::Sum(parts) => Node::Sum(each(parts)),
            Node::Product(parts) => Node::Product(each(parts)),
            Node::Call(name, parts) => Node::Call(name.clone(), each(parts)),
            Node::Sigma(range, term) => {
                let [lower, upper] = [&range.lower, &range.upper].map(|bound| bound.as_ref().map(within));
                Node::Sigma(Range { lower, upper, ..**range }.into(), within(term).into())
            }
            leaf => leaf.clone(),
        });
        Self::new(node, &self.span)
    }

    /// With `value` for the letter, bound or not.
    pub fn substituted(&self, letter: char, value: &Node) -> Self {
        self.replaced(&|part| matches!(part.node, Node::Letter(found) if found == letter).then(|| value.clone()))
    }

    pub fn with_values(self, values: &[(char, Rational)]) -> Self {
        values.iter().fold(self, |whole, (letter, value)| whole.substituted(*letter, &Node::Number(value.clone())))
    }

    /// Whether it is −∞ (`Some(true)`), +∞, or neither.
    pub fn infinite_sign(&self) -> Option<bool> {
        match &self.node {
            Node::Infinity => Some(false),
            Node::Negation(inner) => inner.infinite_sign().map(|negative| !negative),
            _ => None,
        }
    }
}
