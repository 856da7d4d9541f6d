//! The derivation of one term, in the paper's letters.

use super::question::{Arguments, Count, Input, Need, Place, Question};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::poly::Poly;
use crate::algebra::polynomial::print::{Syntax, coefficient_texts, signed};
use crate::analysis::convergents::CONVERGENT_BITS;
use crate::analysis::lab::Lab;
use crate::analysis::value::Certainty;
use crate::engine::Term;
use crate::engine::convergents::Convergent;
use crate::engine::plain::State;
use crate::engine::system::Equation;
use crate::export::report::{Block, Report};
use crate::export::report::{counted, equation};
use crate::export::results::TermText;
use crate::export::series::SeriesText;
use crate::job::Job;
use crate::limits;
use crate::pace::pause;
use crate::series::obstacle::Obstacle;
use crate::subject::SumStudy;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;

const STEP: Input = Input {
    label: Some("step $k$"),
    ..Input::of(&Count { key: "step", noun: "The step", default: 1, most: limits::TERMS })
};

pub const QUESTION: Question = Question {
    name: "steps",
    title: "Steps",
    place: Place::View,
    command: None,
    inputs: &[STEP],
    needs_x: Need::Never,
    needs_terms: true,
    of_sum: Some(start),
    of_family: None,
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
        true => format!("$N_{{{k}}} = 0$: the fraction ends, and equals the sum"),
        false => format!("$N_{{{k}}}$ of degree {}", after.n.degree()),
    };
    let finding = format!(
        "Step {k} solves {} for $a_{{{k}}}$ and $b_{{{k}}}(x)$, and leaves {outcome}.",
        counted(term.b.len(), "equation")
    );
    let polynomial = |letter: &str, p: &Poly| Block::Formula(equation(&format!("{letter}_{{{k}}}(x)"), p, "x"));

    let mut blocks = summand(lab, series);
    blocks.extend(degree(lab, derivation));
    blocks.extend(system(derivation));
    blocks.extend([
        Block::Heading("The term".to_owned()),
        Block::Formula(equation(&format!("a_{{{k}}}"), &Poly::constant(&term.a), "x")),
    ]);
    blocks.extend([
        polynomial("b", &Poly::new(&term.b)),
        Block::Heading("The polynomials of Proposition 3.1".to_owned()),
        polynomial("N", &after.n),
    ]);
    let centre = lab.series.f().centroid();
    let centred = after.n.shifted(&centre);
    if centred.degree() > 0 && centred.parity() == Some(0) && !centre.is_zero() {
        let y = equation(r"\quad \text{with } y", &Poly::x_plus(&-centre), "x").join(" ");
        blocks.push(Block::Formula([equation(&format!("N_{{{k}}}"), &centred, "y"), vec![y]].concat()));
    }
    blocks.extend([
        polynomial("E", &after.e),
        polynomial("F", &after.f),
        Block::Heading(format!("The convergent $p_{{{k}}}/q_{{{k}}}$")),
    ]);
    match convergent {
        Some(Convergent { p, q, .. }) => blocks.extend([polynomial("p", p), polynomial("q", q)]),
        None => blocks.push(Block::Prose("Its polynomials are too large to show.".to_owned())),
    }
    blocks.extend([
        Block::Heading("The telescoping identity, with its remainder".to_owned()),
        Block::Formula(identity(lab, series, *k)),
    ]);

    let data = json!({
        "k": k, "term": TermText::new(term),
        "system": derivation.system.iter().map(|e| json!({ "power": e.power, "diagonal": e.diagonal.to_string(), "constant": e.constant.to_string() })).collect::<Vec<_>>(),
        "N": coefficient_texts(&after.n), "E": coefficient_texts(&after.e), "F": coefficient_texts(&after.f),
        "p": convergent.as_ref().map(|c| coefficient_texts(&c.p)), "q": convergent.as_ref().map(|c| coefficient_texts(&c.q)),
    });
    Report::new(finding, Some(Certainty::Exact)).with_blocks(blocks).with_data(series, data)
}

fn unknown(index: usize) -> String {
    format!("c_{{{index}}}")
}

/// f and g, where the user has not typed them as they are used.
fn summand(lab: &Lab, series: &SeriesText) -> Vec<Block> {
    if series.written.is_none() && series.b0.is_empty() && series.weights.is_none() {
        return Vec::new();
    }
    let left = if series.b0.is_empty() { "S(x)" } else { "S(x) - b_0(x)" };
    let parts =
        [format!("f({})", series.argument()), format!("g({})", series.argument()), Syntax::Latex.number(&series.eps)];
    let ratio = series
        .weights
        .iter()
        .map(|weights| Block::Formula(vec![r"\varepsilon(x) =".to_owned(), weights.ratio.clone()]));
    [
        Block::Heading("The summand".to_owned()),
        Block::Formula(vec![format!("{left} ="), series.tail(&parts)]),
        Block::Formula(equation("f(x)", lab.series.f(), "x")),
        Block::Formula(equation("g(x)", lab.series.g(), "x")),
    ]
    .into_iter()
    .chain(ratio)
    .collect()
}

fn degree(lab: &Lab, derivation: &Derivation) -> Vec<Block> {
    let Derivation { k, before, term, .. } = derivation;
    let (m, d, q, earlier) = (lab.series.f().degree(), term.degree(), before.n.degree(), k - 1);
    let less = if lab.series.eps().is_one() { " - 1" } else { "" };
    let lower = (1..=d).map(|i| format!("{} {}", unknown(i), Syntax::Latex.power("x", d - i)));
    let ansatz = signed([Syntax::Latex.power("x", d)].into_iter().chain(lower));
    vec![
        Block::Heading("The choice of degree".to_owned()),
        Block::Formula(equation(&format!("N_{{{earlier}}}(x)"), &before.n, "x")),
        Block::Formula(vec![
            format!(r"\deg b_{{{k}}} ="),
            format!(r"\deg f{less} - \deg N_{{{earlier}}}"),
            format!("= {m}{less} - {q} = {d}"),
        ]),
        Block::Formula([vec![format!("b_{{{k}}}(x) =")], ansatz].concat()),
    ]
}

fn system(derivation: &Derivation) -> Vec<Block> {
    let k = derivation.k;
    let a = format!("a_{{{k}}}");
    let product = |c: &Rational, factors: &str| (!c.is_zero()).then(|| Syntax::Latex.product(&c.to_string(), factors));
    let row = |power: usize, summands: Vec<String>, ending: Vec<String>| {
        Block::Formula(
            [vec![format!(r"[x^{{{power}}}]\quad")], signed(summands), vec!["= 0".to_owned()], ending].concat(),
        )
    };
    let mut blocks = vec![Block::Heading("The triangular system".to_owned())];
    if derivation.term.degree() <= WRITE_OUT_TO {
        blocks.push(Block::Prose(format!("The top coefficients of $N_{{{k}}}$ must vanish:")));
        let expansion = derivation.expansion();
        for power in derivation.system.iter().map(|equation| equation.power) {
            let summands = expansion.iter().filter_map(|(has_a, indices, p)| {
                let unknowns = match indices[..] {
                    [i, j] if i == j => format!("{}^{{2}}", unknown(i)),
                    _ => indices.iter().map(|&i| unknown(i)).collect(),
                };
                product(&p.coefficient(power), &format!("{}{unknowns}", if *has_a { &a } else { "" }))
            });
            blocks.push(row(power, summands.collect(), Vec::new()));
        }
    }
    blocks.push(Block::Prose(format!(
        "With the earlier unknowns put in, each top coefficient of $N_{{{k}}}$ gives the next:"
    )));
    for (index, line) in derivation.system.iter().enumerate() {
        let name = if index == 0 { a.clone() } else { unknown(index) };
        let summands = [product(&line.diagonal, &name), product(&line.constant, "")].into_iter().flatten().collect();
        let solution =
            vec![format!(r"\quad\Rightarrow\quad {name} ="), Syntax::Latex.number(&line.solution().to_string())];
        blocks.push(row(line.power, summands, solution));
    }
    blocks
}

fn identity(lab: &Lab, series: &SeriesText, k: usize) -> Vec<String> {
    let next = format!("x+{}", series.step);
    let convergent = |x: &str| format!(r"\frac{{p_{{{k}}}({x})}}{{q_{{{k}}}({x})}}");
    let summand = format!(r"\frac{{{}}}{{f(x)}} =", if *lab.series.g() == Poly::one() { "1" } else { "g(x)" });
    let minus_eps = match &series.weights {
        Some(_) => r"-\varepsilon(x)".to_owned(),
        None => series.eps.strip_prefix('-').map_or(format!("-{}", series.eps), str::to_owned),
    };
    let remainder = format!(r"\frac{{N_{{{k}}}(x)}}{{f(x)\,q_{{{k}}}(x)\,q_{{{k}}}({next})}}");
    [vec![summand], signed([convergent("x"), Syntax::Latex.product(&minus_eps, &convergent(&next)), remainder])]
        .concat()
}
