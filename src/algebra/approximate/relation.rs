//! Integer relations among real numbers, by the lattice reduction of Lenstra, Lenstra and Lovász.
//!
//! The lattice has a row (c, 2^t Σ c_i x_i) for each integer vector c. The weight 2^t rises a few bits at a time, so each
//! reduction starts from a basis that is nearly reduced, and doubles suffice for it. Their rounding can lose a
//! relation, but never makes one: that is tested in integers.

use super::ball::Ball;
use crate::algebra::exact::integer::log2;
use crate::pace::pause;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive};

const BITS_A_ROUND: usize = 26;
/// The weight stays this far below the accuracy, so that no row is within the errors by chance.
const SPARE_BITS: i64 = 40;
const LOVASZ: f64 = 0.9;
const MOST_STEPS: usize = 20_000;

/// Integers c, not all 0, with Σ c_i x_i = 0 to `bits` binary places, or to as many as are known.
/// The bits of all the c together are fewer than those.
pub async fn relation(numbers: &[Ball], bits: u32) -> Option<Vec<BigInt>> {
    let places = numbers.iter().map(|x| -x.radius().log2()).fold(f64::from(bits), f64::min) as i64 - 1;
    let size = numbers.iter().map(|x| x.bound().log2()).fold(0.0, f64::max) as i64;
    let count = numbers.len();
    if places <= SPARE_BITS || size > i64::from(bits) {
        return None;
    }
    let row = |(i, x): (usize, &Ball)| {
        (0..count).map(|j| BigInt::from(u8::from(i == j))).chain([x.mid().doubled(places).floor()]).collect()
    };
    let mut rows: Vec<Vec<BigInt>> = numbers.iter().enumerate().map(row).collect();
    for weight in (-size..=places - SPARE_BITS).rev().step_by(BITS_A_ROUND).collect::<Vec<_>>().into_iter().rev() {
        let rough = |row: &Vec<BigInt>| {
            let mut rough: Vec<f64> = row.iter().map(|entry| entry.to_f64().unwrap_or(f64::NAN)).collect();
            rough[count] *= ((weight - places) as f64).exp2();
            rough
        };
        let change = reduction(rows.iter().map(rough).collect())?;
        rows = change.iter().map(|multiples| combination(multiples, &rows)).collect::<Option<_>>()?;
        // Each x_i is within two units of its place.
        let is_relation = |row: &&Vec<BigInt>| {
            let errors: BigInt = row[..count].iter().map(BigInt::abs).sum::<BigInt>() * 2;
            row[count].abs() < errors && row[..count].iter().map(|c| log2(c).max(0.0)).sum::<f64>() < places as f64
        };
        if let Some(row) = rows.iter().find(is_relation) {
            return Some(row[..count].to_vec());
        }
        pause().await;
    }
    None
}

fn combination(multiples: &[f64], rows: &[Vec<BigInt>]) -> Option<Vec<BigInt>> {
    let mut sum = vec![BigInt::ZERO; rows[0].len()];
    for (multiple, row) in multiples.iter().zip(rows).filter(|(multiple, _)| **multiple != 0.0) {
        let multiple = i64::from_f64(*multiple)?;
        sum.iter_mut().zip(row).for_each(|(own, entry)| *own += entry * multiple);
    }
    Some(sum)
}

/// The integer matrix that takes these rows to a reduced basis. `None` if the doubles give out.
fn reduction(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let count = rows.len();
    let mut change: Vec<Vec<f64>> =
        (0..count).map(|i| (0..count).map(|j| f64::from(u8::from(i == j))).collect()).collect();
    let (mut orthogonal, mut squares, mut k) = (rows.clone(), vec![0.0; count], 0);
    for _ in 0..MOST_STEPS {
        if k == count {
            return Some(change);
        }
        let mut along_last = 0.0;
        for j in (0..k).rev() {
            let along = dot(&rows[k], &orthogonal[j]) / squares[j];
            if along.abs() > 0.51 {
                subtract(&mut rows, k, j, along.round());
                subtract(&mut change, k, j, along.round());
            }
        }
        orthogonal[k].copy_from_slice(&rows[k]);
        for j in 0..k {
            along_last = dot(&orthogonal[k], &orthogonal[j]) / squares[j];
            subtract(&mut orthogonal, k, j, along_last);
        }
        squares[k] = dot(&orthogonal[k], &orthogonal[k]);
        if !squares[k].is_normal() {
            return None;
        }
        if k > 0 && squares[k] < (LOVASZ - along_last * along_last) * squares[k - 1] {
            rows.swap(k - 1, k);
            change.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// From the row k, this multiple of the earlier row j.
fn subtract(rows: &mut [Vec<f64>], k: usize, j: usize, multiple: f64) {
    let (earlier, later) = rows.split_at_mut(k);
    later[0].iter_mut().zip(&earlier[j]).for_each(|(own, entry)| *own -= multiple * entry);
}
