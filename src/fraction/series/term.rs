//! A hypergeometric series as one would write it.

use super::sequences::Hypergeometric;
use crate::algebra::exact::rational::Rational;
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::math::polynomial::{expanded, readable};
use crate::math::template::math;
use crate::math::tree::{Math, Operator};

/// Σ_(n≥start) factor(n) · base^n · the symbols.
#[derive(Clone, Debug)]
pub struct Term {
    pub base: Rational,
    /// A monic p with a power stands for that power of p(0) ⋯ p(n−1). For p = n + α this product is (α)_n.
    pub symbols: Vec<(Poly, i64)>,
    pub factor: Quotient,
    pub start: i64,
}

/// Of these powers, as a numerator and a denominator.
pub fn multiplied(powers: &[(Poly, i64)]) -> [Poly; 2] {
    [1, -1].map(|sign| powers.iter().fold(Poly::one(), |all, (p, e)| all * p.pow((e * sign).max(0) as usize)))
}

impl Term {
    pub fn series(&self) -> Hypergeometric {
        let [above, below] = multiplied(&self.symbols);
        Hypergeometric { ratio: Quotient::new(&above.scaled(&self.base), &below), factor: self.factor.clone() }
    }

    pub fn sum(&self) -> Math {
        self.times(&self.factor).under(Operator::Sum, 'n', self.start, '∞')
    }

    /// The term with this for its rational factor.
    pub fn times(&self, factor: &Quotient) -> Math {
        let (base, symbols) = self.written_symbols();
        let [above, below] = in_letter(factor, 'n');
        let side = |sign: i64, whole: &Rational, rational: Math| {
            let present = symbols.iter().filter(|(_, power)| power * sign > 0);
            let geometric = (!whole.is_one()).then(|| Math::from(whole).power('n'));
            let powers = present.map(|(symbol, power)| symbol.clone().power(power * sign));
            Math::product([rational].into_iter().chain(geometric).chain(powers))
        };
        let sign = if base.is_negative() { math!("(-1)^n") } else { 1.into() };
        let [upper, lower] = [base.abs().numer(), base.denom()].map(|whole| Rational::from(whole.clone()));
        let products = self.symbols.iter().filter(|(p, _)| p.degree() > 1).cloned().collect::<Vec<_>>();
        let term = sign.times(side(1, &upper, above)).over(side(-1, &lower, below));
        if products.is_empty() {
            return term;
        }
        let [above, below] = multiplied(&products).map(|p| readable(&p, |factor| expanded(factor, 'k')));
        term.times(above.over(below).under(Operator::Product, 'k', 0, math!("n - 1")))
    }

    /// With a binomial for (1/2)_n/n! where these are all, and the base that is left then.
    fn written_symbols(&self) -> (Rational, Vec<(Math, i64)>) {
        let linear = self.symbols.iter().filter(|(p, _)| p.degree() == 1).map(|(p, power)| (p.coefficient(0), *power));
        let linear = sorted_by_key(linear, |(alpha, _)| alpha.clone());
        let half = Rational::new(1, 2);
        match &linear[..] {
            [(first, power), (second, other)] if *first == half && second.is_one() && power + other == 0 => {
                (&self.base * half.signed_pow(2 * power), vec![(math!("binomial(2 n, n)"), *power)])
            }
            [(first, power), (second, other)] if *first == half && second.is_one() && power == other => {
                (&self.base * half.signed_pow(2 * power), vec![(math!("(2 n)!"), *power)])
            }
            _ => {
                let symbol =
                    |alpha: &Rational| if alpha.is_one() { math!("n!") } else { math!("pochhammer({}, n)", alpha) };
                (self.base.clone(), linear.iter().map(|(alpha, power)| (symbol(alpha), *power)).collect())
            }
        }
    }
}

/// The numerator and the denominator of q in a letter, factored and with whole coefficients.
pub fn in_letter(q: &Quotient, letter: char) -> [Math; 2] {
    if q.is_zero() {
        return [0.into(), 1.into()];
    }
    let [above, below] = [&q.numer, &q.denom].map(Poly::primitive);
    let constant = q.numer.leading() / above.leading() * below.leading();
    [(above, constant.numer()), (below, constant.denom())]
        .map(|(p, whole)| Math::from(whole).times(readable(&p, |factor| expanded(factor, letter))))
}
