//! The functions that are series with a rational term, enclosed as any such sum is.

use super::characters::character;
use crate::algebra::approximate::ball::Ball;
use crate::algebra::approximate::special::euler_constant;
use crate::algebra::exact::rational::Rational;
use crate::algebra::field::Field;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::series::enclosure::enclose;
use crate::series::obstacle::Obstacle;
use crate::series::sum::Sum;

/// (j + a)^−s.
pub fn pole(s: usize, a: &Rational) -> Quotient {
    Quotient { numer: Poly::one(), denom: Poly::x_plus(a).pow(s) }
}

/// Σ_{j≥0} z^j r(j), for an r that tends to 0.
pub async fn series(z: &Rational, r: Quotient, precision: u32) -> Result<Ball, Obstacle> {
    if r.is_zero() {
        return Ok(Ball::enclosing(&Rational::ZERO, precision));
    }
    let sum = Sum::new(r.denom, r.numer, z.clone(), Rational::ONE).map_err(|_| Obstacle::NoValue)?;
    Box::pin(enclose(&sum.tail, &Rational::ZERO, precision)).await.map_err(|_| Obstacle::NoValue)
}

/// The same for z = 1 and an r that is c/j + O(1/j²): each c/(j + a) gives −c ψ(a).
pub async fn regularised(r: Quotient, precision: u32) -> Result<Ball, Obstacle> {
    let c = if r.numer.degree() + 1 == r.denom.degree() { r.numer.leading() } else { Rational::ZERO };
    let sum = series(&Rational::ONE, r - pole(1, &Rational::ONE).scaled(&c), precision).await?;
    Ok(if c.is_zero() { sum } else { sum.plus(&euler_constant(precision).times(&Ball::enclosing(&c, precision))) })
}

/// L(s, χ_D).
pub async fn dirichlet(s: usize, discriminant: i64, precision: u32) -> Result<Ball, Obstacle> {
    let (conductor, mut sum) = (discriminant.abs(), Ball::enclosing(&Rational::ZERO, precision));
    for n in (1..=conductor).filter(|n| character(discriminant, *n) != 0) {
        let weight = Rational::new(1, conductor).pow(s as u32) * Rational::from(character(discriminant, n));
        sum = sum.plus(&regularised(pole(s, &Rational::new(n, conductor)).scaled(&weight), precision).await?);
    }
    Ok(sum)
}
