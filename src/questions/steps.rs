//! The derivation of one term, in the paper's letters.

use super::question::{Arguments, Input, Need, Place, Question, STEP};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::analysis::convergents::CONVERGENT_BITS;
use crate::analysis::lab::Lab;
use crate::analysis::value::Certainty;
use crate::engine::Term;
use crate::engine::convergents::Convergent;
use crate::engine::plain::State;
use crate::engine::system::Equation;
use crate::export::report::{Block, Report, counted};
use crate::export::results::TermText;
use crate::export::series::SeriesText;
use crate::export::summand::summand;
use crate::job::Job;
use crate::math::link::Link;
use crate::math::polynomial::expanded;
use crate::math::template::{math, say};
use crate::math::tree::{Math, Operator};
use crate::pace::pause;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

pub const QUESTION: Question = Question {
    name: "steps",
    title: "Steps",
    place: Place::View,
    command: None,
    inputs: &[Input { label: Some("step $k$"), ..Input::of(&STEP) }],
    needs_x: Need::Never,
    needs_terms: true,
    of_sum: Some(start),
    of_family: None,
    of_fraction: None,
};

fn start(subject: Rc<SumStudy>, arguments: Arguments) -> Job {
    let k = arguments.counts[0];
    Job::reporting(
        subject,
        async move |subject, out: &RefCell<(usize, Option<Derivation>)>| {
            let derivation = derivation(&subject.lab, k, |step| out.borrow_mut().0 = step).await?;
            out.replace((k, Some(derivation)));
            Ok(())
        },
        move |(step, _)| (*step, k),
        |subject, (_, derivation)| report(&subject.lab, &subject.text, derivation.as_ref()),
    )
}

pub struct Derivation {
    pub k: usize,
    pub before: State,
    pub system: Vec<Equation>,
    pub term: Term,
    pub after: State,
    /// `None` if it is too large.
    pub convergent: Option<Convergent>,
}

/// Step k ≥ 1, or the last step if the fraction ends before.
pub async fn derivation(lab: &Lab, k: usize, mut reached: impl FnMut(usize)) -> Result<Derivation, Obstacle> {
    let (mut before, mut convergent) = (State::new(&lab.series), Some(Convergent::start()));
    let mut step = 1;
    while let Some(term) = lab.term(step).await? {
        convergent = convergent.map(|convergent| convergent.after(&term)).filter(|next| next.bits() < CONVERGENT_BITS);
        if step == k || lab.length() == Some(step) {
            break;
        }
        before = before.after(&term);
        reached(step);
        step += 1;
        pause().await;
    }
    let (term, system) = before.solve().expect("N_(k−1) is not 0 while there are terms");
    Ok(Derivation { k: step, after: before.after(&term), before, system, term, convergent })
}

impl Derivation {
    /// N_k less a²N_(k−2), as a polynomial in the unknowns of b = x^d + c_1 x^(d−1) + ⋯ + c_d.
    /// Each entry is a monomial, as whether it has the factor a and the indices of its c, with its coefficient.
    pub fn expansion(&self) -> Vec<(bool, Vec<usize>, Poly)> {
        let d = self.term.degree();
        let power = |i: usize| Poly::monomial(&Rational::ONE, d - i);
        let next = |i: usize| power(i).shifted(&self.before.step);
        let unknowns = |indices: &[usize]| indices.iter().copied().filter(|&i| i > 0).collect();
        let mut monomials = Vec::new();
        for i in (0..=d).rev() {
            monomials.push((true, unknowns(&[i]), power(i) * &self.before.e + next(i) * &self.before.f));
        }
        for (i, j) in (0..=d).rev().flat_map(|j| (0..=j).rev().map(move |i| (i, j))) {
            let product = if i == j { power(i) * next(i) } else { power(i) * next(j) + power(j) * next(i) };
            monomials.push((false, unknowns(&[i, j]), product * &self.before.n));
        }
        monomials
    }
}

/// Up to this degree of b the system is also written out with all its unknowns.
const WRITE_OUT_TO: usize = 4;

fn report(lab: &Lab, series: &SeriesText, derivation: Option<&Derivation>) -> Report {
    let Some(derivation) = derivation else { return Report::pending() };
    let Derivation { k, term, after, convergent, .. } = derivation;
    let outcome = match after.n.is_zero() {
        true => say!("$N_{} = 0$: the fraction ends, and equals the sum", k),
        false => say!("$N_{}$ of degree {}", k, after.n.degree()),
    };
    let finding = say!(
        "Step {0} solves {1} for $a_{0}$ and $b_{0}(x)$, and leaves {2}.",
        k,
        counted(term.b.len(), "equation"),
        outcome
    );
    let lead = say!(
        "Step $k$ of Algorithm TCF finds the $k$th term of the fraction $a_1/(b_1 + a_2/(b_2 + ⋯))$. Cut off there, the fraction is $p_k/q_k$, and makes the sum of $g/f$ telescope but for a remainder with the numerator $N_k$. The step makes the degree of $N_k$ as low as it can."
    );
    let polynomial = |letter: char, p: &Poly| Block::Formula(math!("{}_{}(x) = {}", letter, k, expanded(p, 'x')));

    let mut blocks = as_used(lab, series);
    blocks.extend(degree(lab, derivation));
    blocks.extend(system(derivation));
    blocks.extend([
        Block::Heading(say!("The term")),
        Block::Formula(math!("a_{} = {}", k, &term.a)),
        polynomial('b', &Poly::new(&term.b)),
        Block::Heading(say!("The polynomials for the next step, as in Proposition 3.1 of the paper")),
        polynomial('N', &after.n),
    ]);
    let centre = lab.series.f().centroid();
    let centred = after.n.shifted(&centre);
    if centred.degree() > 0 && centred.parity() == Some(0) && !centre.is_zero() {
        blocks.push(Block::Formula(
            math!("N_{} = {}", k, expanded(&centred, 'y')).link(Link::For, math!("y = x - {}", &centre)),
        ));
    }
    blocks.extend([
        polynomial('E', &after.e),
        polynomial('F', &after.f),
        Block::Heading(say!("The convergent $p_{0}/q_{0}$", k)),
    ]);
    match convergent {
        Some(Convergent { p, q, .. }) => blocks.extend([polynomial('p', p), polynomial('q', q)]),
        None => blocks.push(Block::Prose(say!("Its polynomials are too large to show."))),
    }
    blocks.extend([
        Block::Heading(say!("The telescoping identity, with its remainder")),
        Block::Formula(identity(lab, series, *k)),
    ]);

    let data = json!({
        "k": k, "term": TermText::new(term),
        "system": derivation.system.iter().map(|e| json!({ "power": e.power, "diagonal": e.diagonal.to_string(), "constant": e.constant.to_string() })).collect::<Vec<_>>(),
        "N": after.n.coefficient_texts(), "E": after.e.coefficient_texts(), "F": after.f.coefficient_texts(),
        "p": convergent.as_ref().map(|c| c.p.coefficient_texts()), "q": convergent.as_ref().map(|c| c.q.coefficient_texts()),
    });
    Report::new(finding, Some(Certainty::Exact))
        .with_lead([Block::Prose(lead)])
        .with_blocks(blocks)
        .with_data(series, data)
}

fn unknown(index: usize) -> Math {
    math!("c_{}", index)
}

/// f and g, where the user has not typed them as they are used.
fn as_used(lab: &Lab, series: &SeriesText) -> Vec<Block> {
    if series.written.is_none() && series.b0.is_empty() && series.ratio.is_none() {
        return Vec::new();
    }
    let [g, f] = ['g', 'f'].map(|name| math!("{}(x + {} {})", name, &series.step, series.index()));
    let formulas = [
        series.fraction_part().equals(summand(&series.weight, &g, &f).under(Operator::Sum, series.index(), 0, '∞')),
        math!("f(x) = {}", expanded(lab.series.f(), 'x')),
        math!("g(x) = {}", expanded(lab.series.g(), 'x')),
    ];
    let ratio = series.ratio.as_ref().map(|ratio| math!("ε(x) = {}", ratio));
    [Block::Heading(say!("The summand"))]
        .into_iter()
        .chain(formulas.into_iter().chain(ratio).map(Block::Formula))
        .collect()
}

fn degree(lab: &Lab, Derivation { k, before, term, .. }: &Derivation) -> Vec<Block> {
    let (m, d, less) = (lab.series.f().degree(), term.degree(), usize::from(lab.series.eps().is_one()));
    let lower = Math::sum((1..=d).map(|i| unknown(i).times(Math::from('x').raised(d - i))));
    let rule = math!("deg(b_{}) = deg(f) - {} - deg(N_{})", k, less, k - 1);
    let numbers = math!("{} - {} - {}", m, less, before.n.degree());
    vec![
        Block::Heading(say!("The choice of degree")),
        Block::Formula(math!("N_{}(x) = {}", k - 1, expanded(&before.n, 'x'))),
        Block::Formula(if before.n.degree() + less == 0 { rule.equals(d) } else { rule.equals(numbers).equals(d) }),
        Block::Formula(math!("b_{}(x) = {} + {}", k, Math::from('x').raised(d), lower)),
    ]
}

fn system(derivation: &Derivation) -> Vec<Block> {
    let (k, a) = (derivation.k, math!("a_{}", derivation.k));
    let product = |c: &Rational, factors: Math| (!c.is_zero()).then(|| Math::from(c).times(factors));
    let row = |power: usize, summands: Math| math!("coefficient(x^{}); {} = 0", power, summands);
    let mut blocks = vec![Block::Heading(say!("The triangular system"))];
    if derivation.term.degree() <= WRITE_OUT_TO {
        blocks.push(Block::Prose(say!("The top coefficients of $N_{}$ must vanish:", k)));
        let expansion = derivation.expansion();
        for power in derivation.system.iter().map(|equation| equation.power) {
            let summands = expansion.iter().filter_map(|(has_a, indices, p)| {
                let unknowns = indices.chunk_by(usize::eq).map(|same| unknown(same[0]).power(same.len()));
                product(&p.coefficient(power), Math::product(has_a.then(|| a.clone()).into_iter().chain(unknowns)))
            });
            blocks.push(Block::Formula(row(power, Math::sum(summands))));
        }
    }
    blocks.push(Block::Prose(say!(
        "With the earlier unknowns put in, each top coefficient of $N_{}$ gives the next:",
        k
    )));
    for (index, line) in derivation.system.iter().enumerate() {
        let name = if index == 0 { a.clone() } else { unknown(index) };
        let summands = Math::sum(product(&line.diagonal, name.clone()).into_iter().chain([(&line.constant).into()]));
        blocks.push(Block::Formula(row(line.power, summands).link(Link::Implies, name.equals(&line.solution()))));
    }
    blocks
}

fn identity(lab: &Lab, series: &SeriesText, k: usize) -> Math {
    let g = if *lab.series.g() == Poly::one() { 1.into() } else { math!("g(x)") };
    let eps = if series.ratio.is_some() { math!("ε(x)") } else { Math::number(&series.eps) };
    math!(
        "{1}/f(x) = p_{0}(x)/q_{0}(x) - {2} (p_{0}({3})/q_{0}({3})) + N_{0}(x)/f(x) q_{0}(x) q_{0}({3})",
        k,
        g,
        eps,
        math!("x + {}", &series.step)
    )
}
