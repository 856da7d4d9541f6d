//! What a theorem says.

use super::topic::Topic;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::{N, X};
use crate::analysis::value::Certainty;
use crate::export::general_term::{
    PARITIES, Shape, by_name, identity, in_a_terminal, named_statements, statements, with_whole_start, written_out,
};
use crate::export::order::size;
use crate::export::region::in_prose;
use crate::export::report::{Block, Headline, Summary};
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::sentence::Sentence;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::proof::convergence::Undecided;
use crate::proof::integer_form::integer_form;
use crate::proof::pattern::Pattern;
use crate::proof::theorem::{Limit, Proof, Theorem};

/// A wider product of the factors of U goes by that name.
const WIDEST_CONDITION: f64 = 180.0;

/// A proved theorem, and the words for its sum.
pub struct Stated<'a> {
    pub topic: &'a Topic<'a>,
    pub theorem: &'a Theorem,
    pub proof: &'a Proof,
}

impl Stated<'_> {
    /// x > c, or x alone.
    fn half_line(&self) -> Math {
        self.theorem.edge().flatten().map_or('x'.into(), |edge| math!("x > {}", self.topic.letters.factored(edge)))
    }

    /// The x at which the fraction equals the sum, if there are any.
    pub fn condition(&self) -> Option<Sentence> {
        self.theorem.edge()?;
        let (letters, equation) = (&self.topic.letters, &self.theorem.equation);
        let has_typed_poles = !equation.eps.has(X) && self.topic.remarks.is_empty();
        let poles = match self.theorem.singular_factors().into_iter().reduce(|product, factor| product * factor) {
            None => Sentence::default(),
            Some(_) if has_typed_poles => say!(" at which no term of the sum has the denominator 0"),
            Some(product) => {
                let written = Some(letters.neat(&product)).filter(|written| written.width() < WIDEST_CONDITION);
                let at_j = written.unwrap_or(math!(letters; "U(x)")).at(&math!(letters; "x + {} j", &equation.step));
                say!(letters; " with ${} ≠ 0$ for all integers $j ≥ 0$", at_j)
            }
        };
        Some(say!("every {} {}{}", if self.topic.needs_whole_x { "integer" } else { "real" }, self.half_line(), poles))
    }

    /// Those that the region does not exclude already.
    fn excluded(&self) -> Vec<Formula> {
        let mut excluded = self.theorem.excluded(&self.topic.region);
        excluded.retain(|factor| self.topic.may_vanish(factor, 0));
        excluded
    }

    /// The factors at whose zeros the fraction ends, if the theorem allows any of those.
    pub fn ending(&self) -> Vec<Formula> {
        let (mut ending, excluded) = (self.theorem.ending(), self.excluded());
        ending.retain(|factor| self.topic.may_vanish(factor, 1) && !excluded.contains(factor));
        ending
    }

    fn relation(&self) -> Link {
        Link::equal_if(self.theorem.edge().is_some())
    }

    /// The constants about S(x). Those of a number stand about the number instead.
    fn outer(&self) -> Option<&Math> {
        self.topic.outer.as_ref().filter(|_| self.topic.number.is_none())
    }

    pub fn headline(&self) -> Headline {
        let (Topic { letters, region, sum, b0, .. }, monic) = (self.topic, &self.theorem.term.pattern);
        let mut formulas =
            identity(sum.clone(), self.relation(), b0, integer_form(monic).as_ref().unwrap_or(monic), letters);
        formulas[0] = formulas[0].clone().carrying(self.outer());
        let in_x =
            self.condition().map_or(say!("as a formula for every term of the fraction"), |range| say!("for {}", range));
        let region = in_prose(region, letters).map(|region| say!("; it is assumed that {}", region));
        let exceptions =
            if self.excluded().is_empty() { "" } else { ", with the exceptions that the full statement lists" };
        let condition = say!("{}{}{}", in_x, region, exceptions);
        Headline { formulas, condition, certainty: Certainty::Proved, is_of_family: !letters.0.is_empty() }
    }

    pub fn summary(&self) -> Summary {
        let is_plain = self.topic.letters.0.is_empty() && self.theorem.singular_factors().is_empty();
        let range = match self.theorem.edge() {
            None => {
                return Summary {
                    words: say!("The terms have a formula; convergence is not decided"),
                    certainty: None,
                };
            }
            Some(_) if !is_plain => say!("as the theorem says"),
            Some(Some(_)) => say!("for {}", self.half_line()),
            Some(None) => say!("for every $x$"),
        };
        Summary { words: say!("The fraction equals the sum {}", range), certainty: Some(Certainty::Proved) }
    }

    /// The identity, the terms, the rate and the integer form.
    pub fn blocks(&self) -> Vec<Block> {
        let (Topic { letters, sum, b0, .. }, monic) = (self.topic, &self.theorem.term.pattern);
        let opening =
            self.condition().map_or(say!("Algorithm TCF gives the correspondence"), |range| say!("For {},", range));
        let mut blocks = vec![
            Block::Prose(opening),
            Block::Formula(
                sum.clone()
                    .link(self.relation(), math!("{} + {}", b0, by_name(letters)))
                    .carrying(self.outer())
                    .marked(','),
            ),
            Block::Terminal(self.plain_identity()),
            Block::Prose(say!("where")),
        ];
        blocks.extend(statements(monic, letters, Shape::InPowersOfX).into_iter().map(Block::Result));
        blocks.push(notation(self.relation(), letters));
        if let Limit::Ends(length) = &self.proof.limit {
            blocks.push(Block::Prose(
                say!(letters; "The fraction ends after {} terms, since the next $a_n$ is 0.", length),
            ));
        }
        blocks.extend(self.outer().and(self.topic.outer_line()));
        blocks.extend(self.parameters());
        blocks.extend(self.rate().into_iter().flatten());
        blocks.extend(
            integer_form(monic).filter(|whole| whole != monic).iter().flat_map(|whole| self.with_integers(whole)),
        );
        blocks
    }

    /// For which values of them it holds, and at which the fraction ends.
    fn parameters(&self) -> Vec<Block> {
        let (letters, mut blocks) = (&self.topic.letters, Vec::new());
        let (excluded, ending) = (self.excluded(), self.ending());
        if !letters.0.is_empty() {
            let claim = if self.theorem.edge().is_some() { "This holds" } else { "These are the terms" };
            blocks.extend(for_all_values(claim, self.topic, &excluded));
        }
        if !ending.is_empty() {
            blocks.push(Block::Prose(say!(
                "The fraction ends at the first partial numerator that is 0. There is one just where"
            )));
            blocks.extend(zeros(&ending, 1, letters));
        }
        blocks
    }

    fn rate(&self) -> Option<[Block; 2]> {
        let (convergence, letters) = (self.theorem.convergence()?, &self.topic.letters);
        let claim = match convergence.growth.between.as_ref().filter(|between| !between.has_same_order) {
            Some(between) => {
                say!(letters; "at most, and for {} $n$ exactly, of the order", PARITIES[between.parity as usize])
            }
            None => say!("of the exact order"),
        };
        let of_sum = if self.outer().is_some() { " of the sum alone" } else { "" };
        let unless = if self.ending().is_empty() { "" } else { ", unless the fraction ends" };
        Some([
            Block::Prose(
                say!(letters; "For each such $x${}, the error{} after $n$ terms is {}", unless, of_sum, claim),
            ),
            Block::Result(size(&convergence.growth.rate()?, letters, letters.index()).marked('.')),
        ])
    }

    fn with_integers(&self, whole: &Pattern) -> Vec<Block> {
        let (Topic { letters, b0, .. }, (factor, rest)) = (self.topic, with_whole_start(whole));
        let terms = named_statements([math!("a^′"), math!("b^′")], &rest, letters, Shape::Factored);
        let times = (factor != 1.into()).then(|| say!(", times {},", letters.factored(&factor)));
        let in_terms =
            say!("The convergents of K are also those{} of the fraction with the integer polynomials", times);
        let Some(fraction) = written_out(whole, letters) else {
            return [Block::Prose(in_terms)].into_iter().chain(terms.into_iter().map(Block::Result)).collect();
        };
        let lead = self.topic.has_b0().then(|| math!("b_0")).into_iter();
        let first = Math::sum(lead.chain([letters.factored(&factor).times(math!("a^′_1"))]));
        let side = if self.outer().is_some() { "sum alone" } else { "right side" };
        let lines = [format!("{}/(b'_1 + a'_2/(b'_2 + ...))", first.plain())];
        vec![
            Block::Prose(say!("With integer polynomials, and the same convergents, the {} is", side)),
            Block::Formula(math!("{} + {}", b0, fraction).marked('.')),
            Block::Terminal(lines.into_iter().chain(terms.iter().map(Math::plain)).collect::<Vec<_>>().join("\n")),
        ]
    }

    fn plain_identity(&self) -> String {
        let (lead, b0) = if self.topic.has_b0() {
            ("b_0 + ", format!("\nb_0 = {}", self.topic.b0.plain()))
        } else {
            Default::default()
        };
        format!("{}\n{}{b0}", in_a_terminal("S(x)", self.relation(), lead), self.topic.sentence)
    }
}

/// The claim, and the values of the parameters for which it is made.
pub fn for_all_values(claim: &'static str, Topic { letters, region, .. }: &Topic, excluded: &[Formula]) -> Vec<Block> {
    let names = Sentence::joined(letters.0.iter().map(|letter| (*letter).into()), ", ");
    let region = in_prose(region, letters).map(|region| say!(" with {}", region));
    let end = if excluded.is_empty() { "." } else { ", except where" };
    [vec![Block::Prose(say!("{} for all real {}{}{}", claim, names, region, end))], zeros(excluded, 0, letters)]
        .concat()
}

/// That one of the factors is 0, for an integer n from `least` on.
fn zeros(factors: &[Formula], least: usize, letters: &Letters) -> Vec<Block> {
    let equations = Math::list(Link::Or, factors.iter().map(|factor| letters.expanded(factor).equals(0)));
    match factors.iter().any(|factor| factor.has(N)) {
        _ if factors.is_empty() => Vec::new(),
        true => vec![Block::Result(equations), Block::Prose(say!(letters; "for an integer $n ≥ {}$.", least))],
        false => vec![Block::Result(equations.marked('.'))],
    }
}

/// What K means, and the arrow if that is the relation.
pub fn notation(relation: Link, letters: &Letters) -> Block {
    let arrow = (relation == Link::Corresponds)
        .then(|| say!(" The arrow says only that both sides have the same expansion in powers of $1/x$."));
    Block::Aside(say!(letters; "Here ${}$ stands for $a_1/(b_1 + a_2/(b_2 + ⋯))$.{}", by_name(letters), arrow))
}

/// The hypothesis that could not be checked.
pub fn doubt(limit: &Limit, letters: &Letters) -> Option<Sentence> {
    let Limit::Undecided(undecided) = limit else { return None };
    let hypothesis = match undecided {
        Undecided::Asymptotics => {
            say!("one solution of the recurrence of the convergents dominates the others on a half-line of $x$")
        }
        Undecided::Remainder => say!(letters; "the remainders $N_n/q_n(x) q_n(x+1)$ tend to 0"),
        Undecided::LargeX => say!("for large $x$ the terms are positive, or within Worpitzky's bound"),
    };
    Some(say!("Whether the fraction equals the sum is not decided: it could not be checked that {}.", hypothesis))
}
