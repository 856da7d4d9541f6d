//! The heuristic law for where the exceptions of sign fall, beside those that were found.

use crate::analysis::weight::{FIRST_REGULAR, Weight};
use crate::export::report::Block;
use crate::export::report::Destination;
use crate::limits;
use crate::math::template::say;

/// The button goes this many times as deep as the next pair is expected: with one zero, and with several.
const MARGINS: [f64; 2] = [1.25, 3.0];
/// The least depth worth a button.
const LEAST_DEPTH: f64 = 1000.0;

pub struct Forecast {
    /// The predicted mean ratio of k from one pair to the next.
    pub spacing: f64,
    /// Whether the weight has several zeros t > 0.
    is_uneven: bool,
    /// The first k of each pair.
    pairs: Vec<usize>,
    reached: usize,
}

impl Forecast {
    /// `None` for a weight of one sign.
    pub fn new(weight: &Weight, exceptions: &[usize], reached: usize) -> Option<Self> {
        let mut pairs: Vec<usize> = exceptions.iter().copied().filter(|k| *k >= FIRST_REGULAR).collect();
        pairs.dedup_by(|k, first| *k == *first + 1);
        Some(Self { spacing: weight.spacing()?, is_uneven: weight.zeros.len() > 1, pairs, reached })
    }

    /// To two digits. The law gives only ratios, so it cannot place the first pair.
    pub fn next_pair(&self) -> Option<usize> {
        Some(two_digits(*self.pairs.last()? as f64 * self.spacing))
    }

    pub fn blocks(&self) -> Vec<Block> {
        let ratios: Vec<String> =
            self.pairs.windows(2).map(|ks| format!("{:.2}", ks[1] as f64 / ks[0] as f64)).collect();
        let mean = if self.is_uneven { ", on average" } else { "" };
        let found = match self.pairs[..] {
            [first, _, .., last] => {
                let mean = (last as f64 / first as f64).powf(1.0 / ratios.len() as f64);
                format!(" Found: {}, with the geometric mean {mean:.2}.", ratios.join(", "))
            }
            [_, _] => format!(" Found: {}.", ratios[0]),
            _ => String::new(),
        };
        let ahead = self.next_pair().filter(|k| *k > self.reached);
        let next = match (self.next_pair(), ahead) {
            (None, _) => "It does not place the first pair.".into(),
            (Some(k), None) => say!("It put the next pair near $k = {}$, where none has come so far.", k),
            (_, Some(k)) if k > limits::DEPTH => {
                say!("It puts the next pair near $k = {}$, past the greatest depth.", k)
            }
            (_, Some(k)) => say!("It puts the next pair near $k = {}$.", k),
        };
        let warning = if self.is_uneven {
            " Here the pairs come unevenly, so it is often out by a factor of 2 or more."
        } else {
            ""
        };
        let law = say!(
            "A heuristic from the weight below, with no proof, says that $k$ grows by a factor of {} from one pair of exceptions to the next{}.{} {}{}",
            format!("{:.2}", self.spacing),
            mean,
            found,
            next,
            warning
        );
        let goal =
            ahead.map_or(self.reached as f64 * self.spacing, |k| k as f64 * MARGINS[usize::from(self.is_uneven)]);
        let depth = two_digits(goal.max(LEAST_DEPTH)).min(limits::DEPTH);
        let is_in_reach = depth > self.reached && (self.is_uneven || ahead.is_none_or(|k| k <= limits::DEPTH));
        let jump =
            is_in_reach.then(|| Block::Jump(format!("Look for it, up to k = {depth}"), Destination::Depth(depth)));
        [Block::Prose(law)].into_iter().chain(jump).collect()
    }
}

/// k ≥ 1, rounded to two significant digits.
fn two_digits(k: f64) -> usize {
    let unit = 10usize.pow((k as usize).ilog10().saturating_sub(1));
    (k / unit as f64).round() as usize * unit
}
