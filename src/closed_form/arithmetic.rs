//! Products and powers of forms. Each is `None` where it is not real, or too long.

use super::form::{Atom, Form, Product, Surd};
use crate::algebra::exact::rational::Rational;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

/// The most atoms and terms of a form, at every depth together, and the most bits of a rational power.
const MOST_PARTS: usize = 600;
const MOST_BITS: u64 = 200_000;
/// The highest power of a sum that is multiplied out, and the highest root that is looked for in a rational.
const HIGHEST_ORDER: u32 = 24;

impl Form {
    fn size(&self) -> usize {
        let of_atom = |(atom, _): &(Atom, Rational)| match atom {
            Atom::Exp(inner) | Atom::Base(inner) => inner.size(),
            Atom::Call(_, arguments) => 1 + arguments.iter().map(Self::size).sum::<usize>(),
            _ => 1,
        };
        self.terms().iter().map(|term| 1 + term.factors.iter().map(of_atom).sum::<usize>()).sum()
    }

    pub fn if_short(self) -> Option<Self> {
        let is_short = |term: &Product| term.coefficient.rational.bits() + term.coefficient.root.bits() <= MOST_BITS;
        (self.size() <= MOST_PARTS && self.terms().iter().all(is_short)).then_some(self)
    }

    pub fn multiplied(&self, other: &Self) -> Option<Self> {
        if self.terms().len() * other.terms().len() > MOST_PARTS {
            return None;
        }
        let of_pair = |a: &Product, b: &Product| {
            let (left, right) = (&a.coefficient, &b.coefficient);
            let shared = left.root.gcd(&right.root);
            let root = (&left.root / &shared) * (&right.root / &shared);
            let coefficient = Surd { rational: &left.rational * &right.rational * Rational::from(shared), root };
            tidy(coefficient, a.factors.iter().chain(&b.factors).cloned())
        };
        let pairs = self.terms().iter().flat_map(|a| other.terms().iter().map(move |b| of_pair(a, b)));
        pairs.sum::<Option<Self>>()?.if_short()
    }

    pub fn inverse(&self) -> Option<Self> {
        self.raised(&(-1).into())
    }

    pub fn raised(&self, exponent: &Rational) -> Option<Self> {
        let is_positive = |(atom, power): &(Atom, Rational)| {
            matches!(atom, Atom::Pi | Atom::Exp(_) | Atom::Log(_)) || !power.is_integer()
        };
        match self.terms() {
            [] => (*exponent > Rational::ZERO).then(Self::default),
            [Product { coefficient, factors }]
                if exponent.is_integer()
                    || (!coefficient.rational.is_negative() && factors.iter().all(is_positive)) =>
            {
                let root = rational_power(&coefficient.root.clone().into(), &(exponent / Rational::from(2)))?;
                let atoms = factors.iter().map(|(atom, power)| (atom.clone(), power * exponent));
                rational_power(&coefficient.rational, exponent)?
                    .multiplied(&root)?
                    .multiplied(&tidy(Rational::ONE.into(), atoms)?)
            }
            [only] if only.factors.is_empty() => None,
            _ if exponent.is_integer() && !exponent.is_negative() => {
                let count = exponent.numer().to_u32().filter(|count| *count <= HIGHEST_ORDER)?;
                (0..count).try_fold(Self::rational(Rational::ONE), |power, _| power.multiplied(self))
            }
            _ => match self.conjugate().filter(|_| exponent.is_integer()) {
                Some(conjugate) => {
                    let norm = self.multiplied(&conjugate)?.as_rational().filter(|norm| !norm.is_zero())?;
                    conjugate.times(&norm.recip()).raised(&exponent.abs())
                }
                None => Some(power_of(Atom::Base(self.clone()), exponent.clone())),
            },
        }
    }

    /// a√m − b√n for a√m + b√n.
    fn conjugate(&self) -> Option<Self> {
        let [first, second] = self.terms() else { return None };
        let parts = [first.clone().into(), Self::from(second.clone()).times(&(-1).into())];
        (first.factors.is_empty() && second.factors.is_empty()).then(|| parts.into_iter().sum())
    }
}

pub fn power_of(atom: Atom, power: Rational) -> Form {
    Product { coefficient: Rational::ONE.into(), factors: vec![(atom, power)] }.into()
}

/// With equal atoms joined, π first, and each base multiplied out as far as its new power allows.
fn tidy(coefficient: Surd, factors: impl Iterator<Item = (Atom, Rational)>) -> Option<Form> {
    let mut joined: Vec<(Atom, Rational)> = Vec::new();
    for (atom, power) in factors {
        match joined.iter_mut().find(|(known, _)| *known == atom) {
            Some((_, known)) => *known = &*known + power,
            None => joined.insert(if atom == Atom::Pi { 0 } else { joined.len() }, (atom, power)),
        }
    }
    joined.retain(|(_, power)| !power.is_zero());
    let (mut kept, mut loose) = (Vec::new(), Vec::new());
    for (atom, power) in joined {
        let simpler = match &atom {
            Atom::Base(base) => match base.as_rational() {
                Some(base) => Some(rational_power(&base, &power)?),
                None if power.is_integer() => Some(base.raised(&power)?),
                None => None,
            },
            _ => None,
        };
        match simpler.filter(|simpler| *simpler != power_of(atom.clone(), power.clone())) {
            Some(simpler) => loose.push(simpler),
            None => kept.push((atom, power)),
        }
    }
    loose
        .iter()
        .try_fold(Product { coefficient, factors: kept }.into(), |product: Form, factor| product.multiplied(factor))
}

/// For r ≠ 0, and r > 0 unless the exponent is whole. What is left is a base above 1 with a power between 0 and 1.
fn rational_power(r: &Rational, exponent: &Rational) -> Option<Form> {
    if r.is_one() {
        return Some(Form::rational(Rational::ONE));
    }
    if *r < Rational::ONE && !exponent.is_integer() {
        return rational_power(&r.recip(), &-exponent.clone());
    }
    for order in (2..=HIGHEST_ORDER).filter(|order| exponent.denom().is_multiple_of(&BigInt::from(*order))) {
        let root = Rational::new(r.numer().nth_root(order), r.denom().nth_root(order));
        if root.pow(order) == *r {
            return rational_power(&root, &(exponent * Rational::from(i64::from(order))));
        }
    }
    let whole = exponent.floor().to_i32().filter(|whole| u64::from(whole.unsigned_abs()) * r.bits() <= MOST_BITS)?;
    let rest = exponent - Rational::from(i64::from(whole));
    let root = if rest.denom().is_one() {
        Form::rational(Rational::ONE)
    } else if rest == Rational::new(1, 2) {
        Form::product(Surd::sqrt(r), Vec::new())
    } else {
        power_of(Atom::Base(Form::rational(r.clone())), rest)
    };
    Some(root.times(&r.signed_pow(whole.into())))
}
