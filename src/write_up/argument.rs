//! The proof of a theorem, for a reader with pencil and paper.

use super::statement::Stated;
use super::text::{Text, power, prose, show};
use crate::export::general_term::{Shape, by_parity, multipliers};
use crate::export::order::{order, size};
use crate::export::report::Block;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::math::tree::{Math, Operator};
use crate::proof::convergence::{Bound, Convergence, Remainder, worpitzky_margin};
use crate::proof::integer_form::Multipliers;
use crate::proof::pattern::{Certificate, Sequence};
use crate::proof::theorem::Limit;

pub fn argument(stated: &Stated) -> Vec<Block> {
    let (letters, monic) = (&stated.topic.letters, &stated.theorem.term.pattern);
    let tail = if stated.topic.has_b0() { math!(letters; "T") } else { math!(letters; "S") };
    let mut argument = Argument { stated, tail, text: Text::new(letters) };
    argument.setting();
    argument.remainders();
    match &stated.proof.limit {
        Limit::Converges(convergence) => {
            argument.solutions(convergence);
            argument.large_x(convergence.bound);
            argument.descent();
            let growth = &convergence.growth;
            growth.between.iter().for_each(|between| argument.text.other_parity(between, &growth.solutions));
        }
        Limit::Ends(length) => {
            prose!(argument.text, "The fraction ends, since $a_(n+1) = 0$ for $n = {}$.", length);
            argument.ending();
        }
        Limit::Undecided(_) => argument.correspondence(),
    }
    let mut text = argument.text;
    if let Some(clearing) = Multipliers::clearing(monic).filter(|found| found.applied_to(monic).as_ref() != Some(monic))
    {
        text.step("The integer form");
        text.multipliers(multipliers(&clearing, letters));
    }
    text.blocks
}

struct Argument<'a> {
    stated: &'a Stated<'a>,
    /// S, or T where the sum has a polynomial part.
    tail: Math,
    text: Text<'a>,
}

impl Argument<'_> {
    fn sequence(&mut self, name: &Math, sequence: &Sequence, from: i64) {
        self.text.formulas(by_parity(name, sequence, from, self.text.letters, Shape::InPowersOfX));
    }

    /// x^d, for the d with H_j x_j^d → 0.
    fn tame(&self) -> Math {
        power('x', self.stated.topic.terms().tame_degree())
    }

    fn setting(&mut self) {
        let (topic, equation, letters) = (self.stated.topic, &self.stated.theorem.equation, self.text.letters);
        let (terms, tame) = (topic.terms(), self.tame());
        let text = &mut self.text;
        text.terms(terms);
        let sum = |summand: Math| math!(letters; "H_j {}", summand).under(Operator::Sum, letters.for_role('j'), 0, '∞');
        let parts = [(math!(letters; "W"), &equation.g), (math!(letters; "U"), &equation.f)];
        if terms.polynomial.is_zero() {
            prose!(text, "Write $r = W/U$, with");
            text.values(parts);
        } else {
            prose!(text, "Write $r = B - ε B^+ + W/U$, with the polynomials");
            text.values([(math!(letters; "B"), &terms.polynomial)].into_iter().chain(parts));
            prose!(text, r"The first part of the series telescopes to $B(x)$, since $B = \O({})$.", &tame);
        }
        prose!(
            text,
            r"So the fraction is to equal ${0} = {1}$. Taking off the first term shows that ${0} - ε {0}^+ = W/U$. No other solution $L$ of this equation for large $x$ is $\O({2})$, for $L(x)$ is the sum of the first $j$ terms and $H_j L(x_j)$.",
            &self.tail,
            sum(math!(letters; "(W(x_j)/U(x_j))")),
            tame
        );
        prose!(
            text,
            "Let $p_n/q_n$ be the convergents and $η_n = {} - p_n/q_n$ their errors. Both $p_n$ and $q_n$ solve the recurrence",
            &self.tail
        );
        show!(text, ',', "y_(n+1) = b_(n+1) y_n + a_(n+1) y_(n-1)");
        prose!(text, "with $p_(-1) = q_0 = 1$ and $p_0 = q_(-1) = 0$.");
    }

    fn remainders(&mut self) {
        let (Certificate { from, nu, e, f }, letters) = (&self.stated.proof.checked.certificate, self.text.letters);
        let text = &mut self.text;
        text.step("The remainders");
        prose!(text, "Put");
        show!(text, ',', "D(i, j) = W q_i q_j^+ - U p_i q_j^+ + ε U q_i p_j^+");
        prose!(text, "and $N_n = D(n, n)$, $E_n = D(n, n-1)$, $F_n = D(n-1, n)$. Then");
        text.formulas([math!(letters; "η_n - ε η_n^+ = N_n/U q_n q_n^+").marked('.').link(Link::Gap, '∗')]);
        prose!(
            text,
            "In its first argument $D$ solves the recurrence, and in its second the same with $b^+$ for $b$. So from $N_(-1) = 0$, $N_0 = W$, $E_0 = ε U$ and $F_0 = -U$ on we have"
        );
        show!(text, ',', "N_n = b_n b_n^+ N_(n-1) + a_n^2 N_(n-2) + a_n b_n E_(n-1) + a_n b_n^+ F_(n-1)");
        show!(text, '.', "E_n = a_n F_(n-1) + b_n N_(n-1),; F_n = a_n E_(n-1) + b_n^+ N_(n-1)");
        prose!(
            text,
            "With $A_n = a_1 ⋯ a_n$ we claim that $N_n = A_(n+1) ν_n$, $E_n = A_n e_n$ and $F_n = A_n f_n$, where"
        );
        for (name, sequence, from) in [
            (math!(letters; "ν_n"), nu, from - 1),
            (math!(letters; "e_n"), e, *from),
            (math!(letters; "f_n"), f, *from),
        ] {
            match &sequence.0 {
                [even, odd] if *odd == -even && !even.is_zero() => {
                    self.sequence(&math!(letters; "(-1)^n {}", name), &sequence.map(|_| even.clone()), from)
                }
                _ => self.sequence(&name, sequence, from),
            }
        }
        let text = &mut self.text;
        prose!(
            text,
            "No denominator vanishes at these $n$. The values with $n ≤ {}$ are checked directly. The step of the induction is given by",
            *from
        );
        show!(text, ',', "a_(n+1) ν_n = b_n b_n^+ ν_(n-1) + a_n ν_(n-2) + b_n e_(n-1) + b_n^+ f_(n-1)");
        show!(text, ',', "e_n = f_(n-1) + b_n ν_(n-1),; f_n = e_(n-1) + b_n^+ ν_(n-1)");
        let has_parities =
            self.stated.theorem.term.pattern.period() == 2 || [nu, e, f].iter().any(|sequence| sequence.period() == 2);
        prose!(
            text,
            "which are identities of rational functions{}.",
            has_parities.then(|| say!(letters; " for each parity of $n$"))
        );
    }

    /// For an n with a_(n+1) = 0.
    fn ending(&mut self) {
        let tame = self.tame();
        prose!(
            self.text,
            r"Then $N_n = 0$, so by $∗$ the rational function $p_n/q_n$ solves the equation of ${0}$. It is $\O({1})$, and so equals ${0}$ for large $x$. The equation carries that down to every $x$ of the theorem.",
            &self.tail,
            tame
        );
    }

    /// All that is claimed where convergence is not decided.
    fn correspondence(&mut self) {
        let is_of_paper = self.stated.topic.is_of_paper;
        prose!(
            self.text,
            r"Each $N_n$ has a degree in $x$ below {0}. So by $∗$, the expansion of $η_n$ in powers of $1/x$ is $\O(1/x q_n^2)$. By Legendre's criterion, $p_n/q_n$ is then a convergent of the expansion of ${1}$. That has only one continued fraction with constant $a_n$ and monic $b_n$, and Algorithm TCF finds it{2}.",
            self.stated.theorem.equation.degree_sum(),
            &self.tail,
            if is_of_paper { " [BR, Theorem 4.1]" } else { "" }
        );
    }

    fn solutions(&mut self, Convergence { edge, growth, remainder, .. }: &Convergence) {
        self.text.step("The solutions of the recurrence");
        if !self.stated.ending().is_empty() {
            prose!(self.text, "Suppose that some $a_(n+1)$ is 0.");
            self.ending();
            prose!(self.text, "From here on let no $a_n$ be 0.");
        }
        let (Remainder { product, degree, relative }, letters) = (remainder, self.text.letters);
        let text = &mut self.text;
        prose!(text, "Fix a real $x${}.", if edge.is_some() { " above the bound of the theorem" } else { "" });
        let m = text.growth(growth);
        prose!(
            text,
            r"Also $ν_n = \O({})$, and the product $A_(n+1)$ is of the order {}. Hence",
            power(m, *degree),
            order(product, letters, m)
        );
        show!(text, '.', r"N_n/w_n w_n^+ = A_(n+1) ν_n/w_n w_n^+ = \O({}) → 0", size(relative, letters, m));
    }

    fn large_x(&mut self, bound: Bound) {
        let (pattern, tame) = (&self.stated.theorem.term.pattern, self.tame());
        self.text.step("Large $x$");
        if bound == Bound::Positive {
            prose!(
                self.text,
                "Once $n$ and $x$ are both large, $a_n$ and $b_n$ are positive. Every convergent of the tail that starts with such a term lies between 0 and $a_n/b_n$."
            );
        } else {
            prose!(
                self.text,
                "Once $n$ and $x$ are both large, $b_n$ and $M_n = b_n b_(n+1) + 4 a_(n+1)$ are positive, as their highest terms show:"
            );
            let margins = Sequence([0, 1].map(|parity| worpitzky_margin(pattern, parity)));
            self.sequence(&math!(self.text.letters; "M_n"), &margins, pattern.irregular_to() + 1);
            prose!(
                self.text,
                "As in Worpitzky's theorem, induction from the last term back shows that what is added to such a $b_n$ in a convergent is at least $-b_n/2$. So every convergent of the tail that starts with it is at most $2 abs(a_n)/b_n$ in size."
            );
        }
        prose!(
            self.text,
            r"Each $b_n$ tends to infinity with $x$. So $p_n/q_n = \O(1/b_1) = \O({1})$ for large $x$, uniformly in $n$. Now $p_n$ and $q_n$ are independent combinations of $u_n$ and $w_n$, as no $a_n$ is 0. Hence $q_n/w_n$ has a limit other than 0, and $p_n/q_n$ has a limit $L(x) = \O({1})$. By $∗$, $L$ solves the equation of ${0}$, and so $L = {0}$.",
            &self.tail,
            tame
        );
    }

    fn descent(&mut self) {
        let text = &mut self.text;
        text.step("Every $x$");
        prose!(
            text,
            "Suppose that $η_n^+ → 0$ and that $q_n^+/w_n^+$ has a limit other than 0, as is so for large $x$. The theorem leaves out each $x$ from which a zero of $U$ is reached in steps, so $∗$ holds. By it, the solution $q_n {} - p_n$ satisfies",
            &self.tail
        );
        show!(text, '.', "(q_n {} - p_n)/w_n = ε η_n^+ (q_n/w_n) + N_n/U w_n q_n^+ → 0", &self.tail);
        prose!(
            text,
            "So it is a multiple of $u_n$, and not 0, being independent of $q_n$. Then $q_n/w_n$ has a limit other than 0, and $η_n$ is of the exact order $u_n/w_n$, which tends to 0. Step by step, this carries the claim down to every $x$ of the theorem."
        );
    }
}
