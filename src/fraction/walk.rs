//! A vector that is multiplied by one level after another, in balls whose radii do not compound.

use super::matrix::{Matrix, Step};
use crate::algebra::approximate::ball::Ball;
use crate::algebra::field::Field;
use crate::pace::pause;

/// Levels are multiplied exactly until their product has so many bits, or they are so many.
const PRODUCT_BITS: u64 = 1024;
/// After so many levels more at which the second entry cannot be told from 0, the vector is lost.
const PATIENCE: usize = 64;

/// The vector is scale · pending · (ratio, 1).
pub struct Walk {
    ratio: Ball,
    scale: Ball,
    pending: Matrix,
    pending_levels: u64,
    /// Of the levels before the pending ones.
    determinant: Ball,
    misses: usize,
}

impl Walk {
    /// From (ratio, 1).
    pub fn new(ratio: Ball) -> Self {
        let one = ratio.integer(1);
        Self { ratio, scale: one.clone(), pending: Matrix::IDENTITY, pending_levels: 0, determinant: one, misses: 0 }
    }

    pub async fn push(&mut self, step: &Step) {
        if self.misses > PATIENCE {
            return;
        }
        self.pending.push(step);
        self.pending_levels += 1;
        if self.pending.bits().max(self.pending_levels) < PRODUCT_BITS {
            return;
        }
        match self.pending.image(&self.ratio) {
            Some((ratio, below)) => {
                *self = Self { scale: self.scale.times(&below), determinant: self.determinant(), ..Self::new(ratio) }
            }
            None => self.misses += 1,
        }
        pause().await;
    }

    /// `None` if the vector is lost.
    pub fn entry(&self, place: usize) -> Option<Ball> {
        (self.misses <= PATIENCE).then(|| self.scale.times(&self.pending.row_at(place, &self.ratio)))
    }

    /// Of all the levels so far.
    pub fn determinant(&self) -> Ball {
        self.determinant.times(&self.ratio.big_integer(self.pending.determinant()))
    }
}
