//! The proof of a column.

use super::stated::Stated;
use crate::algebra::multivariate::sparse::X;
use crate::export::report::Block;
use crate::math::link::Link;
use crate::math::template::math;
use crate::math::tree::{Math, Operator};
use crate::proof::column::Euler;
use crate::series::terms::Position;
use crate::write_up::text::{Text, power, prose, show};

impl Stated<'_> {
    pub(super) fn argument(&self) -> Vec<Block> {
        let mut text = Text::new(&self.topic.letters);
        text.blocks.extend(self.topic.remarks.iter().cloned().map(Block::Prose));
        text.terms(self.topic.terms());
        self.telescoping(&mut text);
        self.fraction(&mut text);
        self.error(&mut text);
        text.blocks
    }

    fn telescoping(&self, text: &mut Text) {
        let (Self { topic, column, .. }, letters) = (self, &self.topic.letters);
        let sum = |term: Math| term.under(Operator::Sum, letters.for_role('j'), 0, '∞');
        let offset = letters.in_powers_of_x(&topic.terms().offset);
        if self.k == 0 {
            prose!(text, "Put $F = 0$ and $D = r$.");
        } else {
            prose!(text, "Put");
            show!(text, '.', "F = {}", letters.factored(&column.correction));
            prose!(text, "An identity of rational functions gives");
            show!(text, '.', "r + ε F^+ - F = D = {}", self.difference());
            prose!(
                text,
                r"Multiply it by $H_j$ at $x_j$, and add over $j < n$. The terms in $F$ telescope to $H_n F(x_n) - F(x)$. As $F = \O({})$, the first of these tends to 0. So",
                power('x', topic.terms().tame_degree())
            );
            show!(text, '.', "S(x) = {} + F(x) + {}", &offset, sum(math!(letters; "H_j D(x_j)")));
        }
        let Position { x, head, weight } = &column.start;
        let lead = Math::sum(topic.others.iter().cloned().chain([letters.factored(head)]));
        prose!(
            text,
            "From here on let $x = {}$. No term or denominator is 0 from there on, and with any earlier terms added up,",
            x
        );
        let rest = Math::sum([math!(letters; "F(x)"), sum(math!(letters; "H_j D(x_j)"))]);
        show!(text, '.', "{} = {} + {} {}", self.limit(), lead, letters.factored(weight), rest);
    }

    fn fraction(&self, text: &mut Text) {
        let (Euler { first, later, .. }, letters) = (&self.column.euler, &self.topic.letters);
        text.step("The fraction");
        prose!(
            text,
            "Let $e_j = {} H_j D(x_j)$. The numbers $e_0 + ⋯ + e_(n-1)$ and 1 both solve $y_(n+1) = (1 + e_n/e_(n-1)) y_n - (e_n/e_(n-1)) y_(n-1)$. So these partial sums are the convergents of Euler's fraction, which begins with $e_0/1$, and goes on with the partial numerators $-e_n/e_(n-1)$ and denominators $1 + e_n/e_(n-1)$.",
            letters.factored(&self.column.start.weight)
        );
        let q = Some(&self.column.parts.q).filter(|q| q.has(X));
        let quotient = q.map_or(1.into(), |_| math!(letters; "q(x_n)/q(x_(n-1))"));
        let regular = math!(letters; "c_n = {} {}", letters.neat(later), quotient)
            .link(Link::For, math!(letters; "n ≥ {}", first.len() + 1));
        let irregular = (1..).zip(first).map(|(n, c): (usize, _)| math!(letters; "c_{} = {}", n, letters.neat(c)));
        let of_q = q.map(|q| math!(letters; "q(x) = {}", letters.neat(q)));
        text.multipliers(irregular.chain([regular]).chain(of_q));
    }

    fn error(&self, text: &mut Text) {
        text.step("The error");
        let share = self.topic.letters.factored(&self.column.error.share);
        if self.is_like_an_integral() {
            prose!(
                text,
                "The $e_j$ are asymptotic to a multiple of a power of $j$. Compare their sum with an integral:"
            );
        } else {
            prose!(
                text,
                r"The ratio $e_(j+1)/e_j$ is rational in $j$, with a limit $ρ ≠ 1$. Multiplying the rest of the series by $1 - ρ$ leaves $e_n$ and the differences $e_(j+1) - ρ e_j = \o(e_j)$. These fall geometrically or alternate, and add up to $\o(e_n)$. So"
            );
        }
        show!(text, '.', "e_n + e_(n+1) + ⋯ ∼ {} e_n", share);
        prose!(
            text,
            "The size of $e_n$ follows from the leading term of $D$, and from Gauss's limit $pochhammer(α, n) ∼ n! n^(α-1)/gamma(α)$ for each linear factor of $ε$."
        );
    }
}
