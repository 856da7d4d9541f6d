//! The arithmetic that generic code may use: exact, modular, floating or ball.

use crate::algebra::exact::rational::Rational;

/// ±a·b, by the places of a and b in a list.
#[derive(Clone, Copy)]
pub struct Product {
    pub left: usize,
    pub right: usize,
    pub is_negated: bool,
}

/// A number that knows its own arithmetic: its modulus or its precision.
pub trait Field: Clone {
    /// n in the arithmetic of `self`.
    fn integer(&self, n: i64) -> Self;
    /// r in the arithmetic of `self`; `None` if its denominator is no unit there.
    fn rational(&self, r: &Rational) -> Option<Self>;
    /// True only for an exact zero.
    fn is_zero(&self) -> bool;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `None` unless `other` is known to be a unit.
    fn over(&self, other: &Self) -> Option<Self>;

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// self += a·b.
    fn add_product(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            *self = self.plus(&a.times(b));
        }
    }

    /// self·a + other·b.
    fn two_products(&self, a: &Self, other: &Self, b: &Self) -> Self {
        let mut sum = self.times(a);
        sum.add_product(other, b);
        sum
    }

    /// Becomes the sum of these products of `known` numbers.
    fn set_sum(&mut self, known: &[Self], products: &[Product]) {
        *self = self.integer(0);
        for &Product { left, right, is_negated } in products {
            self.add_product(&if is_negated { known[left].negated() } else { known[left].clone() }, &known[right]);
        }
    }

    /// Σ c_i self^i for coefficients from the constant up.
    fn substitute(&self, coefficients: &[Self]) -> Self {
        let Some((leading, rest)) = coefficients.split_last() else { return self.integer(0) };
        rest.iter().rev().fold(leading.clone(), |value, c| {
            let mut next = c.clone();
            next.add_product(&value, self);
            next
        })
    }
}

impl Field for Rational {
    fn integer(&self, n: i64) -> Self {
        n.into()
    }

    fn rational(&self, r: &Rational) -> Option<Self> {
        Some(r.clone())
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    fn negated(&self) -> Self {
        -self.clone()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Option<Self> {
        (!other.is_zero()).then(|| self / other)
    }
}

/// Adds the coefficient of t^n in a·b to `sum`.
pub fn add_convolution<F: Field>(sum: &mut F, a: &[F], b: &[F], n: usize) {
    let mut i = (n + 1).saturating_sub(b.len());
    while i < a.len() && i <= n {
        sum.add_product(&a[i], &b[n - i]);
        i += 1;
    }
}

/// The coefficients of p(t + c), given those of p(t).
pub fn shift<F: Field>(mut p: Vec<F>, c: &F) -> Vec<F> {
    for done in 0..p.len() {
        for i in (done + 1..p.len()).rev() {
            let (lower, upper) = p.split_at_mut(i);
            lower[i - 1].add_product(&upper[0], c);
        }
    }
    p
}
