//! Long division by columns, with the carries left to the end.

use super::columns::{BLOCK, WIDTH, add_columns, padded_digits, unpadded};
use super::multiply;
use crate::algebra::balanced::assemble;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// By the bits of the shorter of quotient and divisor.
const DOUBLES_FROM: u64 = 256;
const HALVING_FROM: u64 = 40_000;
/// The bits of the divisor's head. Half the head times 2^WIDTH fits an `i64`. A column has under 1750
/// products, so it is below 2¹⁶ heads, and a digit of the quotient is below 2²² + 2¹⁶ < 1.02·2²².
const HEAD_BITS: u64 = 40;

/// The quotient towards 0, and the remainder, as `/` and `%` give them.
pub fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if a.bits().saturating_sub(b.bits()).min(b.bits()) < DOUBLES_FROM {
        return a.div_rem(b);
    }
    let divisor = b.abs();
    let (quotient, rest) = nearly_divided(&a.abs(), &divisor);
    // The rest is small, so this division has a quotient of a few bits.
    let (correction, rest) = rest.div_mod_floor(&divisor);
    let quotient = quotient + correction;
    (if a.sign() == b.sign() { quotient } else { -quotient }, if a.is_negative() { -rest } else { rest })
}

/// q and r with a = q·b + r exactly, and r a small multiple of b at most; b > 0.
fn nearly_divided(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if quotient_bits.min(b.bits()) < HALVING_FROM {
        return by_columns(a, b);
    }
    if b.bits() > quotient_bits + 128 {
        // The low part of the divisor hardly affects the quotient.
        let cut = b.bits() - quotient_bits - 64;
        let (a_high, b_high) = (a >> cut, b >> cut);
        let (quotient, rest) = nearly_divided(&a_high, &b_high);
        let rest = ((rest - a_high) << cut) + a - multiply(&quotient, &(b - (b_high << cut)));
        return (quotient, rest);
    }
    let half = quotient_bits / 2;
    let a_high = a >> half;
    let (high, rest) = nearly_divided(&a_high, b);
    let (low, rest) = nearly_divided(&(((rest - a_high) << half) + a), b);
    ((high << half) + low, rest)
}

/// With b = head·B^n + tail, from the top column down: each digit of the quotient clears a column by
/// the head, and the later columns take its products with the tail when their turn comes.
fn by_columns(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let width = u64::from(WIDTH);
    let shift = (width - (b.bits() - HEAD_BITS) % width) % width;
    let (a, b) = (padded_digits(&(a << shift)), b << shift);
    let n = ((b.bits() - HEAD_BITS) / width) as usize;
    let mut tail = padded_digits(&b);
    let head = assemble::<WIDTH>(&tail[BLOCK + n..].iter().take(4).map(|&digit| digit as i64).collect::<Vec<_>>());
    let head = head.to_i64().expect("the head has 40 bits");
    // From here on, digits go from the most significant down. The tail's first is one column after the head.
    tail.truncate(2 * BLOCK + n + 1);
    tail[BLOCK + n..].fill(0.0);
    tail.reverse();
    let a: Vec<i64> = unpadded(&a).iter().rev().map(|&digit| digit as i64).collect();

    let (length, inverse) = (a.len().saturating_sub(n), 1.0 / head as f64);
    let (mut quotient, mut rest, mut top) = (Vec::with_capacity(length), Vec::with_capacity(n + 1), 0i64);
    for (index, digits) in a.chunks(BLOCK).enumerate() {
        // The products with digits from before this block, and with those found within it.
        let (mut products, mut recent) = ([0; BLOCK], [0.0; BLOCK]);
        add_columns(&mut products, index * BLOCK, &quotient, &tail);
        for (column, digit) in digits.iter().enumerate() {
            let sum = digit - products[column] - recent[column] as i64;
            if quotient.len() == length {
                rest.push(sum);
                continue;
            }
            top = (top << WIDTH) + sum;
            let next = (top as f64 * inverse).round_ties_even();
            top -= next as i64 * head;
            quotient.push(next);
            let mut later = column + 1;
            while later < BLOCK {
                recent[later] += next * tail[BLOCK + later - column];
                later += 1;
            }
        }
    }
    rest.reverse();
    rest.push(top);
    let quotient: Vec<i64> = quotient.iter().rev().map(|&digit| digit as i64).collect();
    (assemble::<WIDTH>(&quotient), assemble::<WIDTH>(&rest) >> shift)
}
