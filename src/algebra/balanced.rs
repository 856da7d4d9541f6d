//! Integers in base 2^WIDTH with digits of either sign, least significant first.
//!
//! A digit lies in [−2^(WIDTH−1), 2^(WIDTH−1)), so products of digits are a quarter of the usual size.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

/// The digit and the carry of a column.
#[inline(always)]
pub fn split<const WIDTH: u32>(column: i64) -> (i32, i64) {
    let carry = (column + (1 << (WIDTH - 1))) >> WIDTH;
    ((column - (carry << WIDTH)) as i32, carry)
}

/// Gives each digit of n to `push`: exactly bits/WIDTH + 2 of them, the last ones perhaps 0.
#[inline(always)]
pub fn digits<const WIDTH: u32>(n: &BigInt, mut push: impl FnMut(i32)) {
    let (words, sign) = (n.magnitude().to_u32_digits(), if n.is_negative() { -1 } else { 1 });
    let word = |index: usize| u64::from(words.get(index).copied().unwrap_or(0));
    let mut carry = 0;
    for index in 0..n.bits() as usize / WIDTH as usize + 2 {
        let bit = index * WIDTH as usize;
        let unsigned = (word(bit / 32) | word(bit / 32 + 1) << 32) >> (bit % 32) & ((1 << WIDTH) - 1);
        let digit;
        (digit, carry) = split::<WIDTH>(sign * unsigned as i64 + carry);
        push(digit);
    }
}

/// Σ column_i · 2^(WIDTH·i), for columns below 2⁶² in size.
pub fn assemble<const WIDTH: u32>(columns: &[i64]) -> BigInt {
    let mut words = Vec::with_capacity(columns.len() * WIDTH as usize / 32 + 4);
    let (mut carry, mut pending, mut pending_bits) = (0i64, 0u64, 0);
    let mut push = |column: i64| {
        carry += column;
        pending |= (carry as u64 & ((1 << WIDTH) - 1)) << pending_bits;
        (carry, pending_bits) = (carry >> WIDTH, pending_bits + WIDTH);
        if pending_bits >= 32 {
            words.push(pending as u32);
            (pending, pending_bits) = (pending >> 32, pending_bits - 32);
        }
    };
    columns.iter().for_each(|&column| push(column));
    // Five more digits use up the carry, and leave the words in two's complement.
    (0..5).for_each(|_| push(0));
    if carry == 0 {
        return BigUint::new(words).into();
    }
    words.iter_mut().for_each(|word| *word = !*word);
    -BigInt::from(BigUint::new(words) + 1u8)
}
