//! Whether a fraction with numbers for coefficients, and any period, has a minimal solution.
//!
//! Along each residue class the recurrence has rational coefficients, and the convergents have a limit on the sphere
//! exactly if it has a minimal solution there. Let w be dominant in two neighbouring classes. If they have one minimal
//! solution u, the Casoratian u_k w_(k+1) − u_(k+1) w_k, a multiple of a_1⋯a_(k+1), is o(w_k w_(k+1)). If they have two,
//! each is dominant in the other's class, and their Casoratian is of the order w_k w_(k+1). So that quotient decides.

use super::contraction::{Contraction, formula};
use super::order::Order;
use super::signs::Signs;
use super::solutions::{Solutions, Tie, solutions, tie};
use crate::algebra::multivariate::quadratic::Quadratic;
use crate::algebra::polynomial::quotient::Quotient;
use crate::series::continued_fraction::Level;
use num_bigint::BigInt;
use std::f64::consts::LOG10_2;

pub struct Class {
    pub contraction: Contraction,
    /// `None` where all solutions are proportional, so that the convergents of the class are constant.
    pub solutions: Option<Solutions>,
    /// In m.
    pub dominant: Order,
}

/// Each residue class has a limit on the sphere.
pub struct Classes {
    /// By residue. Their number is the period, or twice that where the factorials would have half powers.
    pub all: Vec<Class>,
    /// The order in m of (−1)^k a_1⋯a_(k+1)/(w_k w_(k+1)), from each class to the next.
    pub gaps: Vec<Order>,
}

pub enum Course {
    /// One solution is minimal, so the convergents have a limit on the sphere.
    Together(Classes),
    /// The class of this residue and the next have different limits.
    Apart(Classes, usize),
    /// The convergents of this class have no limit.
    Tied(Box<(Contraction, Tie)>),
}

/// For formulas by n modulo their number, with no a_n that is 0. `None` if the orders could not be compared.
pub fn course(formulas: &[Level<Quotient>]) -> Option<Course> {
    let along = |step: usize| (0..step).map(|residue| Contraction::new(formulas, step, residue)).collect::<Vec<_>>();
    let mut contractions = along(formulas.len());
    if contractions.iter().any(has_half_powers) {
        contractions = along(2 * formulas.len());
    }
    let mut all = Vec::new();
    for contraction in contractions {
        let Some([forward, back]) = contraction.recurrence.as_ref().map(|pair| pair.each_ref().map(formula)) else {
            let dominant = Order::of_product(&formula(&contraction.block[3]));
            all.push(Class { contraction, solutions: None, dominant });
            continue;
        };
        let Some(solutions) = solutions(&forward, &back, &Signs::default()) else {
            return Some(Course::Tied((contraction, tie(&forward, &back)?).into()));
        };
        all.push(Class { contraction, dominant: solutions.dominant.clone(), solutions: Some(solutions) });
    }
    let gaps = all.windows(2).map(|pair| gap(&pair[0], &pair[1])).collect::<Option<Vec<_>>>()?;
    match gaps.iter().position(|gap| !falls(gap)) {
        None => Some(Course::Together(Classes { all, gaps })),
        Some(residue) => (gaps[residue] == Order::power(0)).then_some(Course::Apart(Classes { all, gaps }, residue)),
    }
}

fn has_half_powers(contraction: &Contraction) -> bool {
    let degree = |quotient: &Quotient| quotient.numer.degree() as i64 - quotient.denom.degree() as i64;
    let Some([forward, back]) = &contraction.recurrence else { return false };
    degree(back) % 2 != 0 && (forward.is_zero() || degree(back) > 2 * degree(forward))
}

/// `None` if their square roots are written over different radicands.
fn gap(class: &Class, next: &Class) -> Option<Order> {
    let radicands = |order: &Order| [&order.base, &order.stretch, &order.exponent].map(|part| part.radicand.clone());
    let agree = |(first, second): (BigInt, BigInt)| first == second || first.min(second) == BigInt::ONE;
    if !radicands(&class.dominant).into_iter().zip(radicands(&next.dominant)).all(agree) {
        return None;
    }
    let casoratian = Order::of_product(&formula(&next.contraction.determinant));
    Some(casoratian.over(&class.dominant.times(&next.dominant)))
}

pub fn falls(order: &Order) -> bool {
    order.falls(&Signs::default()).is_some()
}

impl Classes {
    pub fn step(&self) -> usize {
        self.all.len()
    }

    /// Where they go together to a finite limit: the order in m of the errors of the slowest class.
    pub fn rate_by_steps(&self) -> Order {
        let rates = self.all.iter().flat_map(|class| &class.solutions).map(|y| y.minimal.over(&y.dominant));
        let slowest = rates.reduce(|slowest, rate| if falls(&slowest.over(&rate)) { rate } else { slowest });
        slowest.expect("neighbouring convergents differ, so two constant classes are apart")
    }

    /// The same in the number of terms. `None` if it has not the form of an `Order`.
    pub fn rate(&self) -> Option<Order> {
        let (mut rate, mut step) = (self.rate_by_steps(), self.step());
        while step.is_multiple_of(2) {
            (rate, step) = (rate.in_half_steps()?, step / 2);
        }
        let is_power = rate.factorial == 0 && rate.stretch.is_zero() && &rate.base * &rate.base == Quadratic::from(1);
        (step == 1 || is_power).then_some(rate)
    }

    /// In the long run; `None` unless it is a finite and positive number.
    pub fn digits_per_term(&self) -> Option<f64> {
        let rate = self.rate_by_steps();
        let digits = -rate.base.log2()? * LOG10_2 / self.step() as f64;
        (rate.factorial == 0 && digits > 0.0).then_some(digits)
    }
}
