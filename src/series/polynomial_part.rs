//! The polynomial part b_0 of a sum.

use crate::algebra::field::{Field, add_convolution, shift};

/// For U S − V S⁺ = W: the polynomial part b of S, from the top down, and the W of S − b. Polynomials are
/// coefficients from x⁰ up, and deg V ≤ deg U. `None` if the image of some power of x is of too low a degree.
pub fn polynomial_part<F: Field>([u, v, mut w]: [Vec<F>; 3], step: &F) -> Option<[Vec<F>; 2]> {
    let (zero, degree) = (step.integer(0), u.len() - 1);
    // If V/U tends to 1, the image of x^d has a degree less.
    let lowest = degree - usize::from(v.get(degree).is_some_and(|top| top.minus(&u[degree]).is_zero()));
    let mut b = vec![zero.clone(); w.len().saturating_sub(lowest)];
    for d in (0..b.len()).rev() {
        let Some(top) = w.pop().filter(|top| !top.is_zero()) else { continue };
        let power = [vec![zero.clone(); d], vec![step.integer(1)]].concat();
        let minus_next: Vec<F> = shift(power.clone(), step).iter().map(F::negated).collect();
        let image = |i: usize| {
            let mut coefficient = zero.clone();
            add_convolution(&mut coefficient, &u, &power, i);
            add_convolution(&mut coefficient, &v, &minus_next, i);
            coefficient
        };
        b[d] = top.over(&image(d + lowest))?;
        w.iter_mut().enumerate().for_each(|(i, coefficient)| coefficient.add_product(&b[d].negated(), &image(i)));
    }
    Some([b, w])
}
