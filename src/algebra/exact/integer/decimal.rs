//! Decimal text. A number is halved at a power of 2, and its halves are put together by a product in base 10⁷.
//! A very long one is first halved at powers of 10.

use super::columns::add_rows;
use super::division::div_rem;
use super::long::{BINARY, Long};
use super::product::multiply;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cell::RefCell;

const GROUP: usize = 7;
const BASE: i64 = 10i64.pow(GROUP as u32);
type Decimal = Long<BASE>;

/// Up to this many binary digits are converted by a table. They make no more decimal ones, as 2²³ < 10⁷.
const TABLED: usize = 64;
/// Beyond this many decimal places, Karatsuba's splitting makes division the quicker way.
const PIECE: usize = 1 << 14;

#[derive(Default)]
struct Powers {
    /// The rows BINARY^i for i < `TABLED`, each with that many digits.
    table: Vec<f64>,
    /// BINARY^(TABLED·2^i).
    twos: Vec<Decimal>,
    /// 5^(PIECE·2^i). The twos of a power of ten are a shift.
    fives: Vec<BigInt>,
}

thread_local! {
    static POWERS: RefCell<Powers> = RefCell::default();
}

pub fn to_decimal(n: &BigInt) -> String {
    if let Some(word) = n.to_i64() {
        return word.to_string();
    }
    // 31/100 > log10 2.
    let mut text = vec![b'0'; (n.bits() * 31 / 100) as usize + 2];
    POWERS.with_borrow_mut(|powers| powers.write(&n.abs(), &mut text));
    let mut start = text.iter().position(|&digit| digit != b'0').expect("it is not 0");
    if n.is_negative() {
        start -= 1;
        text[start] = b'-';
    }
    text.drain(..start);
    String::from_utf8(text).expect("digits are ASCII")
}

impl Powers {
    /// Writes n ≥ 0 into the right end of a row of zeros that is long enough.
    fn write(&mut self, n: &BigInt, text: &mut [u8]) {
        if text.len() <= PIECE || n.is_zero() {
            return write_groups(self.converted(Long::new(n).digits()).digits(), text);
        }
        let level = ((text.len() - 1) / PIECE).ilog2() as usize;
        while self.fives.len() <= level {
            let next = self.fives.last().map_or_else(|| BigInt::from(5).pow(PIECE as u32), |last| multiply(last, last));
            self.fives.push(next);
        }
        let low_places = PIECE << level;
        let shifted = n >> low_places;
        let (high, rest) = div_rem(&shifted, &self.fives[level]);
        let (high_text, low_text) = text.split_at_mut(text.len() - low_places);
        self.write(&high, high_text);
        self.write(&(n - ((shifted - rest) << low_places)), low_text);
    }

    fn converted(&mut self, binary: &[f64]) -> Decimal {
        if self.table.is_empty() {
            self.fill_table();
        }
        if binary.len() <= TABLED {
            return Decimal::of_columns(binary.len(), &|sums, first| {
                add_rows(sums, &binary[first..], &self.table[first * (TABLED + 1)..], TABLED)
            });
        }
        let level = ((binary.len() - 1) / TABLED).ilog2() as usize;
        while self.twos.len() <= level {
            let last = &self.twos[self.twos.len() - 1];
            self.twos.push(Decimal::schoolbook(&[(last, last)], 2 * last.length() + 1));
        }
        let (low, high) = binary.split_at(TABLED << level);
        let (low, high, one) = (self.converted(low), self.converted(high), Decimal::of_digits(&[1.0]));
        Decimal::schoolbook(&[(&high, &self.twos[level]), (&low, &one)], binary.len())
    }

    fn fill_table(&mut self) {
        let (mut power, base) = (Decimal::of_digits(&[1.0]), Decimal::of_digits(&[(BINARY - BASE) as f64, 1.0]));
        for row in 1..=TABLED {
            self.table.extend(power.digits());
            self.table.resize(row * TABLED, 0.0);
            power = Decimal::schoolbook(&[(&power, &base)], row + 1);
        }
        self.twos.push(power);
    }
}

/// From digits of either sign, whose value is not negative.
fn write_groups(digits: &[f64], text: &mut [u8]) {
    let (mut borrow, mut end) = (0, text.len());
    for &digit in digits {
        let value = digit as i32 - borrow;
        borrow = i32::from(value < 0);
        let (mut group, start) = ((value + borrow * BASE as i32) as u32, end.saturating_sub(GROUP));
        while end > start {
            end -= 1;
            (text[end], group) = (b'0' + (group % 10) as u8, group / 10);
        }
    }
}
