//! From a far tail back to an early one, by t_(n−1) = a_n/(b_n + t_n).

use super::levels::Levels;
use super::matrix::Matrix;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::field::Field;
use crate::pace::pause;

/// Levels are multiplied exactly until their product has so many bits, and only then applied.
const PRODUCT_BITS: u64 = 2048;
/// An interval that is still too near the pole of so many such products together is given up.
const PATIENCE: u64 = 32;
/// An interval is carried by its two ends until it fixes so many bits.
const NARROW_BITS: f64 = 16.0;

/// The tail t_index is the image under the map of a point between the ends, of which there are one or two.
pub struct FarTail {
    pub index: usize,
    pub map: Matrix,
    pub ends: Vec<Ball>,
}

impl FarTail {
    /// t_index = 0.
    pub fn zero(index: usize, precision: u32) -> Self {
        Self { index, map: Matrix::IDENTITY, ends: vec![Ball::one(precision).integer(0)] }
    }

    /// t_k for 1 ≤ k ≤ index, and for k = 0 the value b_0 + t_0. `None` if it cannot be kept from ∞.
    pub async fn descend(mut self, levels: &Levels, k: usize) -> Option<Ball> {
        let (mut due, mut misses) = (PRODUCT_BITS, 0);
        for n in (k + 1..=self.index).rev() {
            self.map.push(&levels.step(n));
            if self.map.bits() < due && !n.is_multiple_of(PRODUCT_BITS as usize) {
                continue;
            }
            misses = if self.apply() { 0 } else { misses + 1 };
            if misses > PATIENCE {
                return None;
            }
            due = self.map.bits() + PRODUCT_BITS;
            pause().await;
        }
        if k == 0 {
            self.map.add(&levels.b0);
        }
        self.apply().then(|| hull(&self.ends))
    }

    /// A Möbius map is monotone between two points at which its denominator has one sign. Otherwise nothing changes.
    fn apply(&mut self) -> bool {
        let Some(images) = self.ends.iter().map(|end| self.map.image(end)).collect::<Option<Vec<_>>>() else {
            return false;
        };
        if images.iter().any(|(_, below)| below.mid().is_negative() != images[0].1.mid().is_negative()) {
            return false;
        }
        (self.map, self.ends) = (Matrix::IDENTITY, images.into_iter().map(|(image, _)| image).collect());
        if let Some(narrow) = Some(hull(&self.ends)).filter(|hull| hull.accuracy() > NARROW_BITS) {
            self.ends = vec![narrow];
        }
        true
    }
}

fn hull(ends: &[Ball]) -> Ball {
    match ends {
        [first, second] => first.plus(second).widened(first.minus(second).bound()).doubled(-1),
        _ => ends[0].clone(),
    }
}
