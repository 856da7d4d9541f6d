//! The factors of polynomials, sorted into classes that differ by a whole shift of the variable.

use super::gcd::{gcd, squarefree_parts};
use super::poly::Poly;
use super::roots::{log2_root_radius, simple_roots};
use crate::algebra::exact::integer::{self, evaluate};
use crate::algebra::exact::rational::Rational;
use crate::algebra::order::sorted_by_key;
use crate::pace::pause;
use num_bigint::BigInt;

/// Factors that are not linear are compared at shifts up to this.
const MOST_SHIFT: f64 = 100.0;

/// The product of base(x + shift)^power over the members.
#[derive(Clone, Debug)]
pub struct ShiftClass {
    /// Monic. It is x + α, with 0 < α ≤ 1 unless α is huge; or it has no rational root, and need not be irreducible.
    pub base: Poly,
    /// (shift, power), by rising shift.
    pub members: Vec<(i64, i64)>,
}

impl ShiftClass {
    pub fn member(&self, shift: i64) -> Poly {
        self.base.shifted(&shift.into())
    }
}

/// Of the monic multiple of above/below.
pub async fn shift_classes(above: &Poly, below: &Poly) -> Vec<ShiftClass> {
    let (mut classes, mut pieces) = (Vec::<ShiftClass>::new(), Vec::new());
    for (p, sign) in [(above, 1), (below, -1)] {
        for (mut rest, multiplicity) in squarefree_parts(p) {
            let power = sign * multiplicity as i64;
            for root in simple_roots(&rest) {
                let shift = i32::try_from(-root.floor() - 1).unwrap_or(0).into();
                rest = rest.div_rem(&Poly::x_plus(&-root.clone())).0;
                let base = Poly::x_plus(&-(root + Rational::from(shift)));
                match classes.iter_mut().find(|class| class.base == base) {
                    Some(class) => class.members.push((shift, power)),
                    None => classes.push(ShiftClass { base, members: vec![(shift, power)] }),
                }
            }
            pieces.push((rest.primitive(), power));
            pause().await;
        }
    }
    while let Some((piece, _)) = pieces.iter().find(|(piece, _)| piece.degree() > 0) {
        classes.push(take_class(piece.clone(), &mut pieces).await);
    }
    let sorted = |class: ShiftClass| ShiftClass { members: sorted_by_key(class.members, |member| member.0), ..class };
    classes.into_iter().map(sorted).collect()
}

/// Shrinks `base` until each of its shifts divides a piece or is prime to it, and divides those shifts out.
async fn take_class(mut base: Poly, pieces: &mut [(Poly, i64)]) -> ShiftClass {
    let radius = pieces.iter().filter(|(p, _)| p.degree() > 0).map(|(p, _)| log2_root_radius(p)).fold(0.0, f64::max);
    let (reach, far) = ((2.0 * radius.exp2()).min(MOST_SHIFT) as i64, BigInt::ONE << (64 + radius as u64));
    let (value, mut found) = (evaluate(base.numers(), &far), Vec::new());
    for (place, (piece, _)) in pieces.iter().enumerate().filter(|(_, (piece, _))| piece.degree() > 0) {
        // A common factor is large far from its roots.
        let may_meet = |shift: &i64| integer::gcd(&value, &evaluate(piece.numers(), &(&far - shift))).bits() > 60;
        for shift in (-reach..=reach).filter(may_meet) {
            let common = gcd(&base, &piece.shifted(&(-shift).into()));
            if common.degree() > 0 {
                base = common;
                found.push((place, shift));
            }
        }
        pause().await;
    }
    let mut class = ShiftClass { base: base.monic(), members: Vec::new() };
    for (place, shift) in found {
        pieces[place].0 = pieces[place].0.div_rem(&class.member(shift)).0.primitive();
        class.members.push((shift, pieces[place].1));
    }
    class
}
