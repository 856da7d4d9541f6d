//! R = ρ G⁺ − G + Σ c_i b_i, for a kernel with the ratio ρ = P/Q: Gosper's algorithm, with the c_i as further unknowns.
//!
//! With G = Q⁻ p/D it reads P (L/D⁺) p⁺ − Q⁻ (L/D) p + Σ c_i b_i L = R L, in polynomials. In each class of poles, L runs
//! over all places from the first to the last, and on to those where P or Q⁻ can cancel a pole. D lacks the last place.

use super::kernel::{Kernel, Poles, as_integer, n_plus};
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::N;
use crate::pace::pause;

/// The most monomials of a formula on the way, and the most bits of a coefficient.
const MOST_SIZE: (usize, u64) = (400, 40_000);

/// A polynomial, and the p and c_i whose left side it is.
struct Row {
    image: Formula,
    unknowns: Vec<Formula>,
}

/// G and the c_i. `None` if there are none, or a degree would be above `most_degree`.
pub async fn telescoped(
    r: &Formula,
    kernel: &Kernel,
    basics: &[&Formula],
    most_degree: i64,
) -> Option<(Formula, Vec<Formula>)> {
    let [p, q] = kernel.ratio();
    let [whole, first, last] = denominators(kernel, &[basics, &[r]].concat(), most_degree)?;
    let (ahead, behind) = (p * first, q.shifted(N, -1) * &last);
    let sides: Vec<Formula> = basics.iter().chain([&r]).map(|side| *side * &whole).collect();
    let degree = degree_bound(&ahead, &behind, sides.iter().map(|side| side.degree(N)).max()?);
    if degree > most_degree {
        return None;
    }
    let row = |image: Formula, place: usize, value: Formula| {
        let unknowns = (0..=basics.len()).map(|own| if own == place { value.clone() } else { 0.into() }).collect();
        Row { image, unknowns }
    };
    let of_powers = (0..=degree)
        .map(|k| Formula::letter(N).pow(k))
        .map(|power| row(&ahead * power.shifted(N, 1) - &behind * &power, 0, power));
    let of_basics = (1..).zip(&sides[..basics.len()]).map(|(place, side)| row(side.clone(), place, 1.into()));
    let mut echelon = Vec::new();
    for row in of_powers.chain(of_basics) {
        let row = reduced(row, &echelon).await?;
        echelon.extend((!row.image.is_zero()).then_some(row));
    }
    let Row { image, mut unknowns } = reduced(row(-&sides[basics.len()], 0, 0.into()), &echelon).await?;
    image.is_zero().then(|| (unknowns.remove(0) * behind / whole, unknowns))
}

/// L, L/D⁺ and L/D.
fn denominators(kernel: &Kernel, functions: &[&Formula], most_degree: i64) -> Option<[Formula; 3]> {
    let (mut products, mut degree) = ([1, 1, 1].map(Formula::from), 0);
    for mut poles in Poles::of(functions)? {
        let before_lower = kernel.lower.iter().map(|beta| beta - Formula::from(1));
        kernel.upper.iter().cloned().chain(before_lower).try_for_each(|gamma| poles.reach(&gamma))?;
        degree += (poles.length + 1) * poles.order as i64;
        if degree > most_degree {
            return None;
        }
        for (product, places) in products.iter_mut().zip([0..=poles.length, 0..=0, poles.length..=poles.length]) {
            for place in places {
                *product = Some(&*product * n_plus(&poles.first).shifted(N, place).pow(poles.order as i64))
                    .filter(|product| product.is_within(MOST_SIZE))?;
            }
        }
    }
    Some(products)
}

/// Of a p for which U p⁺ − V p has at most this degree. Where the leading terms cancel, the next do so for one degree of p.
fn degree_bound(u: &Formula, v: &Formula, degree: i64) -> i64 {
    let (top, difference) = (u.degree(N).max(v.degree(N)), v - u);
    if !difference.is_zero() && difference.degree(N) == top {
        return degree - top;
    }
    let has_next = !difference.is_zero() && difference.degree(N) == top - 1;
    let exceptional = if has_next { as_integer(&(difference.leading(N) / u.leading(N))) } else { Some(0) };
    (degree - top + 1).max(exceptional.unwrap_or(0))
}

/// Less multiples of the rows, until none has its degree.
async fn reduced(mut row: Row, echelon: &[Row]) -> Option<Row> {
    while let Some(pivot) =
        echelon.iter().find(|pivot| !row.image.is_zero() && pivot.image.degree(N) == row.image.degree(N))
    {
        let multiple = row.image.leading(N) / pivot.image.leading(N);
        for (own, part) in
            [&mut row.image].into_iter().chain(&mut row.unknowns).zip([&pivot.image].into_iter().chain(&pivot.unknowns))
        {
            *own = Some(&*own - &multiple * part).filter(|own| own.is_within(MOST_SIZE))?;
        }
        pause().await;
    }
    pause().await;
    Some(row)
}
