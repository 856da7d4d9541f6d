//! A computation that is recorded once and then repeated, with nothing left of it but its sums of products and its quotients.

mod symbol;

pub use symbol::Symbol;

use super::exact::rational::Rational;
use super::field::{Field, Product};
use symbol::{Node, ONE};

#[derive(Clone)]
enum Operation {
    Sum(Vec<Product>),
    Negation(usize),
    Quotient(usize, usize),
}

/// Maps a state to the next one, and to some results.
#[derive(Clone)]
pub struct Program<F> {
    /// The state, the constants, and then one for each operation, which reads only those before it.
    registers: Vec<F>,
    operations: Vec<Operation>,
    /// The registers of the next state, which all differ, and those of the results.
    next: Vec<usize>,
    results: Vec<usize>,
}

impl<F: Field> Program<F> {
    /// `compute` gives the next state and the results from symbols for the `state`, which is not empty.
    /// `None` if it fails, or uses a constant that does not exist in this arithmetic.
    pub fn record(state: Vec<F>, compute: impl FnOnce(Vec<Symbol>) -> Option<[Vec<Symbol>; 2]>) -> Option<Self> {
        let (layout, constants) = Layout::new(compute(Symbol::inputs(state.len()))?);
        let constants: Vec<F> = constants.iter().map(|constant| state[0].rational(constant)).collect::<Option<_>>()?;
        let mut registers = [state, constants].concat();
        registers.resize(registers.len() + layout.operations.len(), registers[0].integer(0));
        Some(Self { registers, operations: layout.operations, next: layout.next, results: layout.results })
    }

    pub fn state(&self) -> &[F] {
        &self.registers[..self.next.len()]
    }

    /// The results. `None` if a divisor is not known to be a unit; the state is then unchanged.
    pub fn run(&mut self) -> Option<Vec<F>> {
        let (registers, mut rest) = (&mut self.registers[..], &self.operations[..]);
        while let [operation, later @ ..] = rest {
            let (known, free) = registers.split_at_mut(registers.len() - rest.len());
            match operation {
                Operation::Sum(products) => free[0].set_sum(known, products),
                Operation::Negation(register) => free[0] = known[*register].negated(),
                Operation::Quotient(above, below) => free[0] = known[*above].over(&known[*below])?,
            }
            rest = later;
        }
        let mut results = Vec::with_capacity(self.results.len());
        for &register in &self.results {
            results.push(registers[register].clone());
        }
        for (place, &register) in self.next.iter().enumerate() {
            registers.swap(place, register);
        }
        Some(results)
    }
}

/// A program without its numbers.
struct Layout {
    operations: Vec<Operation>,
    next: Vec<usize>,
    results: Vec<usize>,
}

impl Layout {
    fn new([next, results]: [Vec<Symbol>; 2]) -> (Self, Vec<Rational>) {
        let mut own = Vec::new();
        for symbol in &next {
            own.push(symbol.computed(&own));
        }
        let results: Vec<usize> = results.iter().map(Symbol::node).collect();
        let mut nodes = next[0].take_nodes();
        let uses = merge_sums(&mut nodes, own.iter().chain(&results));

        let (mut registers, mut count) = (vec![0; nodes.len()], 0);
        let (mut constants, mut operations) = (Vec::new(), Vec::new());
        for round in 0..3 {
            for (index, node) in nodes.iter().enumerate() {
                let renamed = |product: &Product| Product {
                    left: registers[product.left],
                    right: registers[product.right],
                    ..*product
                };
                match (round, node) {
                    (0, Node::Input) => (),
                    (1, Node::Constant(value)) if uses[index] > 0 => constants.push(value.clone()),
                    (2, Node::Sum(products)) if uses[index] > 0 => operations.push(match products[..] {
                        [Product { left, right: ONE, is_negated: true }] => Operation::Negation(registers[left]),
                        _ => Operation::Sum(products.iter().map(renamed).collect()),
                    }),
                    (2, Node::Quotient(above, below)) => {
                        operations.push(Operation::Quotient(registers[*above], registers[*below]))
                    }
                    _ => continue,
                }
                (registers[index], count) = (count, count + 1);
            }
        }
        let [next, results] = [own, results].map(|nodes| nodes.iter().map(|&node| registers[node]).collect());
        (Self { operations, next, results }, constants)
    }
}

/// Writes a sum that is only added to one other into that one. Returns how often each node is then used.
/// A quotient is always kept, since it tests its divisor.
fn merge_sums<'a>(nodes: &mut [Node], outputs: impl Iterator<Item = &'a usize>) -> Vec<usize> {
    let mut uses = vec![0; nodes.len()];
    outputs.for_each(|&node| uses[node] += 1);
    for (index, node) in nodes.iter().enumerate().rev() {
        match node {
            Node::Sum(products) if uses[index] > 0 => {
                products.iter().flat_map(|product| [product.left, product.right]).for_each(|node| uses[node] += 1)
            }
            Node::Quotient(above, below) => [*above, *below].into_iter().for_each(|node| uses[node] += 1),
            _ => (),
        }
    }
    for index in 0..nodes.len() {
        let (earlier, rest) = nodes.split_at_mut(index);
        let Node::Sum(products) = &mut rest[0] else { continue };
        for product in std::mem::take(products) {
            match &mut earlier[product.left] {
                Node::Sum(inner) if product.right == ONE && uses[product.left] == 1 && uses[index] > 0 => {
                    products.extend(
                        inner.drain(..).map(|own| Product { is_negated: own.is_negated != product.is_negated, ..own }),
                    );
                    uses[product.left] = 0;
                }
                _ => products.push(product),
            }
        }
    }
    uses
}
