//! The leading term of the rest of a hypergeometric series.

use super::parts::Parts;
use crate::algebra::multivariate::factor::linear_shifts;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::proof::growth::order::Order;

/// Arguments of Γ up to this size are moved into (0, 1].
const FARTHEST_MOVE: i64 = 100;

/// t_n + t_(n+1) + ⋯ ~ share · t_n ~ constant · order.
pub struct Error {
    /// 1/(1 − λ) if t_(n+1)/t_n tends to a λ other than 1, and n/(−α − 1) if t_n is of the order n^α.
    pub share: Formula,
    pub order: Order,
    /// `None` if the terms are no quotient of Pochhammer symbols.
    pub constant: Option<Multiple>,
}

/// factor · Π Γ(argument)^power.
pub struct Multiple {
    pub factor: Formula,
    pub gammas: Vec<(Formula, i64)>,
}

impl Error {
    /// For t_n = weight·H_n N/(U q q⁺), with the parts in n.
    pub fn new(Parts { remainder, lower, upper, q }: &Parts, weight: &Formula) -> Self {
        let (eps, one) = (upper / lower, Formula::from(1));
        let degree = remainder.degree(N) - lower.degree(N) - 2 * q.degree(N);
        let terms = Order::of_product(&eps).times(&Order::power(degree));
        let limit = if eps.degree(N) == 0 { eps.leading(N) } else { 0.into() };
        let share = if limit == one {
            -&(Formula::letter(N) / (&terms.exponent.rational + one))
        } else {
            (one - limit).pow(-1)
        };
        let factor = weight * share.leading(N) * remainder.leading(N) / lower.leading(N) / q.leading(N).pow(2);
        // (α)_n ~ n! n^(α−1)/Γ(α).
        let constant = linear_shifts(&eps).map(|[above, below]| {
            let powers = |side: Vec<(Formula, usize)>, sign: i64| {
                side.into_iter().map(move |(alpha, power)| (alpha, sign * power as i64))
            };
            powers(above, -1)
                .chain(powers(below, 1))
                .fold(Multiple { factor, gammas: Vec::new() }, Multiple::with_gamma)
        });
        Self { order: terms.times(&Order::power(share.degree(N))), share, constant }
    }
}

impl Multiple {
    fn with_gamma(mut self, (mut argument, power): (Formula, i64)) -> Self {
        let distance = argument.as_rational().and_then(|number| i64::try_from(-(-number).floor() - 1).ok());
        if let Some(distance) = distance.filter(|distance| distance.abs() <= FARTHEST_MOVE) {
            argument = argument - Formula::from(distance);
            for i in distance.min(0)..distance.max(0) {
                self.factor = self.factor * (&argument + Formula::from(i)).pow(power * distance.signum());
            }
        }
        match self.gammas.iter_mut().find(|(known, _)| *known == argument) {
            Some((_, total)) => *total += power,
            None => self.gammas.push((argument, power)),
        }
        self.gammas.retain(|(argument, power)| *power != 0 && *argument != 1.into());
        self
    }
}
