//! Writes a hypergeometric series with the fewest and the smallest symbols.
//!
//! For p in one class, p(s) ⋯ p(s + m − 1) changes only by a rational factor when s changes by an integer. So a symbol
//! above the line cancels one below, and the others can be moved to 0 < α ≤ 1, for whichever index n = m + shift.

use super::poles::without_irrational_poles;
use crate::algebra::exact::rational::Rational;
use crate::algebra::order::sorted_by_key;
use crate::algebra::polynomial::factor::factor;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::shifts::{ShiftClass, shift_classes};
use crate::fraction::series::certificate::Rewriting;
use crate::fraction::series::sequences::{Hypergeometric, past_zeros};
use crate::fraction::series::term::{Term, multiplied};
use crate::limits::LATEST_START;
use crate::pace::pause;
use crate::proof::growth::contraction::shifted;

/// The most that a symbol is moved to cancel another, and to reach its usual place.
const CANCELLED: i64 = 30;
const MOVED: i64 = 4;

/// A class with some symbols cancelled.
struct Class {
    all: ShiftClass,
    /// The shift and the sign of each symbol that is left.
    left: Vec<(i64, i64)>,
    /// The shifts t of the factors base(m + t) that this has made, each with its power.
    factors: Vec<(i64, i64)>,
}

/// The ratio must have no zero or pole at an m ≥ 0. `None` if the series would start too late.
pub async fn rewritten(series: &Hypergeometric) -> Option<Rewriting> {
    let classes = shift_classes(&series.ratio.numer, &series.ratio.denom).await;
    let classes: Vec<Class> = classes.into_iter().map(Class::new).collect();
    let linear = || classes.iter().filter(|class| class.all.base.degree() == 1);
    let places = linear().flat_map(|class| &class.left).flat_map(|(shift, _)| [0, 1, -1].map(|step| shift + step));
    let given = shift_classes(&series.factor.numer, &series.factor.denom).await;
    let cost = |shift: &i64| linear().map(|class| class.cost(*shift, &given)).sum::<i64>();
    let shift = places.filter(|shift| shift.unsigned_abs() as usize <= LATEST_START).min_by_key(cost).unwrap_or(0);

    let (mut symbols, mut factors) = (Vec::new(), Vec::new());
    for class in &classes {
        let [moved, made] = class.moved(shift);
        let in_n = |(place, power): (i64, i64)| (class.all.member(place - shift), power);
        symbols.extend(moved.into_iter().map(in_n));
        factors.extend(made.into_iter().map(in_n));
    }
    let ([above, below], given) = (multiplied(&factors), shifted(&series.factor, -shift));
    let factor = Quotient::new(&(above * given.numer), &(below * given.denom));
    let term = Term { base: series.ratio.numer.leading(), symbols, factor, start: 0 };
    pause().await;
    let (factor, telescoped) = without_irrational_poles(&term.series()).await;
    started(centred(Rewriting { term: Term { factor, ..term }, shift, telescoped }))
}

impl Class {
    fn new(all: ShiftClass) -> Self {
        let single =
            all.members.iter().flat_map(|&(shift, power)| vec![(shift, power.signum()); power.unsigned_abs() as usize]);
        let (mut left, mut factors) = (single.collect::<Vec<_>>(), Vec::new());
        loop {
            let gap = |left: &[(i64, i64)], place: usize| left[place].0 - left[place - 1].0;
            let pairs = (1..left.len()).filter(|&i| left[i].1 != left[i - 1].1 && gap(&left, i) <= CANCELLED);
            let Some(place) = pairs.min_by_key(|&place| gap(&left, place)) else { return Self { all, left, factors } };
            let ((upper, sign), (lower, _)) = (left.remove(place), left.remove(place - 1));
            (lower..upper).for_each(|shift| add(&mut factors, shift, sign));
        }
    }

    /// The symbols and the factors for n = m + shift. A symbol (α)_n with a whole α ≤ 0 has to move, however far.
    fn moved(&self, shift: i64) -> [Vec<(i64, i64)>; 2] {
        let (mut symbols, mut factors) = (Vec::new(), self.factors.clone());
        let base = &self.all.base;
        for &(place, sign) in &self.left {
            let is_whole = base.coefficient(0).is_integer();
            let moves = base.degree() == 1 && ((place - shift).abs() <= MOVED || (is_whole && place < shift));
            let target = if moves { shift } else { place };
            (target..place).for_each(|between| add(&mut factors, between, sign));
            (place..target).for_each(|between| add(&mut factors, between, -sign));
            add(&mut symbols, target, sign);
        }
        [symbols, factors]
    }

    /// The length of what would be written, with the factors that the series has already.
    fn cost(&self, shift: i64, given: &[ShiftClass]) -> i64 {
        let [symbols, mut factors] = self.moved(shift);
        let present = given.iter().filter(|class| class.base == self.all.base).flat_map(|class| &class.members);
        present.for_each(|(place, power)| add(&mut factors, *place, *power));
        let unusual = symbols.iter().filter(|(place, _)| *place != shift).map(|(_, power)| (MOVED + 1) * power.abs());
        unusual.chain(factors.iter().map(|(_, power)| power.abs())).sum()
    }
}

fn add(powers: &mut Vec<(i64, i64)>, shift: i64, power: i64) {
    match powers.iter().position(|(known, _)| *known == shift) {
        Some(place) => powers[place].1 += power,
        None => powers.push((shift, power)),
    }
    powers.retain(|(_, power)| *power != 0);
}

/// Without symbols the index is free. It is chosen to put the last pole, or the last mean of poles, in (−1, 0].
fn centred(rewriting: Rewriting) -> Rewriting {
    let Rewriting { term, shift, telescoped } = &rewriting;
    let poles = if term.symbols.is_empty() { factor(&term.factor.denom).factors } else { Vec::new() };
    let last = sorted_by_key(poles, |(p, power)| (p.degree() == 1, *power, p.centroid())).pop();
    let step = last.and_then(|(p, _)| i64::try_from((-p.centroid()).floor()).ok());
    let Some(step) = step.filter(|step| step.unsigned_abs() as usize <= LATEST_START) else { return rewriting };
    let term = Term { factor: shifted(&term.factor, -step), ..term.clone() };
    Rewriting { term, shift: shift + step, telescoped: shifted(telescoped, -step) }
}

/// With a primitive rational factor, from the first term after its poles that is not 0.
fn started(Rewriting { term, shift, telescoped }: Rewriting) -> Option<Rewriting> {
    let Quotient { numer, denom } = &term.factor;
    let content = |p: &Poly| p.leading() / p.primitive().leading();
    let scale: Rational = content(denom) / content(numer);
    let past_poles = usize::try_from(past_zeros(denom, 0)).ok().filter(|start| *start <= 3 * LATEST_START)?;
    let start = (past_poles as i64..).find(|n| !numer.at(&(*n).into()).is_zero())?;
    let term = Term { factor: term.factor.scaled(&scale), start, ..term };
    Some(Rewriting { term, shift, telescoped: telescoped.scaled(&scale) })
}
