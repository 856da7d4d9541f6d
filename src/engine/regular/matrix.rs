//! The fixed matrices of a series, which act on residues.

use crate::algebra::exact::integer::{Long, Pair};
use num_bigint::BigInt;
use num_traits::Zero;

/// For each row, the entries that are not 0, with their columns.
pub struct Matrix(Vec<Vec<(usize, Long)>>);

impl Matrix {
    pub fn new(rows: Vec<Vec<BigInt>>) -> Self {
        let sparse = |row: &Vec<BigInt>| {
            row.iter()
                .enumerate()
                .filter(|(_, entry)| !entry.is_zero())
                .map(|(j, entry)| (j, Long::new(entry)))
                .collect()
        };
        Self(rows.iter().map(sparse).collect())
    }

    pub fn times(&self, vector: &[Long]) -> Vec<Long> {
        let row_sum = |row: &Vec<(usize, Long)>| {
            Long::sum(&row.iter().map(|(j, entry)| (entry, &vector[*j])).collect::<Vec<Pair>>())
        };
        self.0.iter().map(row_sum).collect()
    }
}
