//! Fewer points for a long run, with its spikes kept.
//!
//! The k are grouped into bins too narrow to see on either scale of the axis. A bin keeps, for each
//! kind of point (positive, negative, undefined), the largest and the smallest, unless it lies between
//! the points at the two ends of the bin. Those ends are kept, and every round k is one.

use crate::algebra::order::sorted_by_key;

/// Every k up to this one is kept.
pub const KEEP_ALL_TO: usize = 2000;

/// A point's kind, and the size by which it is compared with others of that kind.
pub type Rank = (usize, f64);

pub struct Thinner<T> {
    last: usize,
    bin_end: usize,
    /// Of the point before the open bin.
    start: Rank,
    /// The smallest and the largest of each kind: size, k and the point.
    extremes: [[Option<(f64, usize, T)>; 2]; 3],
}

impl<T: Clone> Thinner<T> {
    /// For points with k rising to `last`.
    pub fn new(last: usize) -> Self {
        Self { last, bin_end: 0, start: (0, 0.0), extremes: Default::default() }
    }

    /// The points that are now settled, in order. `point` is called only for one that may be kept.
    pub fn offer(&mut self, k: usize, (kind, size): Rank, point: impl Fn() -> T) -> Vec<T> {
        let is_round = k <= KEEP_ALL_TO || k == self.last || k.is_multiple_of(10usize.pow(k.ilog10()));
        if is_round || k >= self.bin_end {
            self.bin_end = k + (k / 100).min(self.last / 500).max(1);
            let (start_kind, start_size) = std::mem::replace(&mut self.start, (kind, size));
            for extreme in self.extremes[kind].iter_mut().filter(|_| kind == start_kind) {
                extreme.take_if(|(between, ..)| (start_size.min(size)..=start_size.max(size)).contains(between));
            }
            let mut settled = self.flush();
            settled.push(point());
            return settled;
        }
        let [smallest, largest] = &mut self.extremes[kind];
        if smallest.as_ref().is_none_or(|(least, ..)| size < *least) {
            *smallest = Some((size, k, point()));
        }
        if largest.as_ref().is_none_or(|(most, ..)| size > *most) {
            *largest = Some((size, k, point()));
        }
        Vec::new()
    }

    /// The points of the open bin.
    pub fn flush(&mut self) -> Vec<T> {
        let mut kept = sorted_by_key(self.extremes.iter_mut().flatten().filter_map(Option::take), |(_, k, _)| *k);
        kept.dedup_by_key(|(_, k, _)| *k);
        kept.into_iter().map(|(.., point)| point).collect()
    }
}
