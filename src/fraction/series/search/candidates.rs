//! The series that the zeros of a cross ratio ρ suggest.

use super::families::{Member, Pair, about_half, families, include};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::quotient::Quotient;
use crate::algebra::polynomial::roots::rational_roots;
use crate::algebra::polynomial::shifts::shift_classes;
use crate::limits::{LATEST_START, TABLES};
use crate::pace::{pause, pause_sometimes};

/// The most rational zeros that ρ may have, which is the number for Wilson's diagonal; and the most bits of each.
const MOST_ZEROS: usize = 16;
const MOST_BITS: u64 = 128;
/// The most δ that are tried, and the most members that are looked at.
const MOST_POOL: usize = 30;
const MOST_MEMBERS: usize = 20_000;

/// A series, and the m at which its line has the member 0.
pub struct Candidate {
    pub member: Member,
    pub origin: i64,
    /// Those to try for a diagonal. A row finds its x itself.
    pub xs: Option<Vec<Rational>>,
    doubt: usize,
}

/// The factors k + δ of ρ, for one place of k = 0.
struct Factors {
    rational: Vec<Rational>,
    /// The same with 0, which may have cancelled.
    pool: Vec<Rational>,
    pairs: Vec<Pair>,
}

/// The likeliest first; and whether those are all. On a diagonal a factor often cancels against b_n, which leaves a
/// zero or a pole one step from it. The wide search is for those diagonals.
pub async fn candidates(rho: &Quotient, is_wide: bool) -> (Vec<Candidate>, bool) {
    let lines = [false, true].into_iter().filter(|is_diagonal| *is_diagonal || !is_wide);
    let with_line = |is_diagonal: bool| families(rho, is_diagonal).into_iter().map(move |family| (family, is_diagonal));
    let kinds: Vec<_> = lines.flat_map(with_line).collect();
    if kinds.is_empty() {
        return (Vec::new(), true);
    }
    let zeros = rational_roots(&rho.numer);
    if zeros.len() > MOST_ZEROS || zeros.iter().any(|zero| zero.bits() > MOST_BITS) {
        return (Vec::new(), false);
    }
    let classes = shift_classes(&rho.numer, &Poly::one()).await;
    let quadratic = classes.iter().filter(|class| class.base.degree() == 2);
    let quadratics: Vec<Poly> =
        quadratic.flat_map(|all| all.members.iter().map(|(shift, _)| all.member(*shift))).collect();

    let (poles, mut found, mut count) = (rational_roots(&rho.denom), Vec::<Candidate>::new(), 0);
    let near = if is_wide { [&poles[..], &zeros].concat() } else { poles.clone() };
    for place in places(&zeros, &near) {
        let factors = Factors::new(place, &zeros, &quadratics);
        let factors = if is_wide { factors.widened(place, &poles) } else { factors };
        for (family, is_diagonal) in &kinds {
            let members = [family.members(&factors.pool), family.members_with_pair(&factors.pool, &factors.pairs)];
            for member in members.into_iter().flatten() {
                count += 1;
                let xs = is_diagonal.then(|| factors.starts(&member));
                let doubt = match &xs {
                    Some(xs) => xs.iter().map(|x| factors.doubt(&member, Some(x))).min(),
                    None => Some(factors.doubt(&member, None)),
                };
                if let Some(doubt) = doubt {
                    let rank = found.partition_point(|earlier| earlier.doubt <= doubt);
                    found.insert(rank, Candidate { member, origin: place - 1, xs, doubt });
                    found.truncate(TABLES + 1);
                }
                pause_sometimes(count).await;
            }
            pause().await;
        }
        if count > MOST_MEMBERS {
            break;
        }
    }
    let are_all = found.len() <= TABLES && count <= MOST_MEMBERS;
    (found, are_all)
}

/// Where k may be 0. The factor k of a_(k+1) is a zero of ρ, unless it has cancelled near one of these roots.
fn places(zeros: &[Rational], near: &[Rational]) -> Vec<i64> {
    let mut places: Vec<Rational> = zeros.iter().rev().filter(|zero| zero.is_integer()).cloned().collect();
    let around = near.iter().flat_map(|root| [0, 1].map(|step| Rational::from(root.floor() + step)));
    around.chain([Rational::ONE]).for_each(|place| include(&mut places, place));
    let small = places.iter().filter_map(|place| i64::try_from(place.numer()).ok());
    small.filter(|place| place.unsigned_abs() <= LATEST_START as u64).collect()
}

impl Factors {
    fn new(place: i64, zeros: &[Rational], quadratics: &[Poly]) -> Self {
        let place = Rational::from(place);
        let rational: Vec<Rational> = zeros.iter().map(|zero| &place - zero).collect();
        let mut pool = rational.clone();
        include(&mut pool, Rational::ZERO);
        let pair = |p: &Poly| Pair { mean: &place - p.centroid(), square: -p.at(&p.centroid()) };
        Self { rational, pool, pairs: quadratics.iter().map(pair).collect() }
    }

    fn widened(mut self, place: i64, poles: &[Rational]) -> Self {
        let seen: Vec<Rational> =
            self.pool.iter().cloned().chain(poles.iter().map(|pole| Rational::from(place) - pole)).collect();
        for step in [0, -1, 1] {
            seen.iter().for_each(|delta| include(&mut self.pool, delta + Rational::from(step)));
        }
        self.pool.truncate(MOST_POOL);
        self
    }

    /// The factors that it has and ρ lacks, and the other way round. For a diagonal it takes the start.
    fn doubt(&self, member: &Member, x: Option<&Rational>) -> usize {
        if member.pairs.is_some() {
            return 0;
        }
        let shifts = member.shifts();
        let of_series = x.into_iter().flat_map(|x| shifts.iter().map(move |u| x + u - Rational::ONE));
        let deltas: Vec<Rational> = member.deltas().into_iter().chain(of_series).collect();
        let unexplained = self.rational.iter().filter(|zero| !deltas.contains(zero)).count();
        unexplained + deltas.iter().filter(|delta| !self.rational.contains(delta)).count()
    }

    /// The ρ of a diagonal also has the factors of U and V at x + k − 1.
    fn starts(&self, member: &Member) -> Vec<Rational> {
        let (mut known, shifts) = (self.pool.clone(), member.shifts());
        if member.u.len() == 1 {
            self.pool.iter().flat_map(about_half).for_each(|delta| include(&mut known, delta));
        }
        let moves: Vec<Rational> = match &member.pairs {
            Some([pair, _]) => self
                .pairs
                .iter()
                .filter(|seen| seen.square == pair.square)
                .map(|seen| &seen.mean - &pair.mean)
                .collect(),
            None => self.pool.iter().map(|delta| delta - &shifts[0]).collect(),
        };
        let fits = |shift: &Rational| shifts.iter().all(|other| known.contains(&(shift + other)));
        moves.into_iter().filter(fits).map(|shift| shift + Rational::ONE).collect()
    }
}
