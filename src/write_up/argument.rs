//! The proof of a theorem, for a reader with pencil and paper. Its letters give way to the user's.

use super::statement::Stated;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::export::general_term::{Shape, by_parity, order};
use crate::export::report::Block;
use crate::math::letters::Letters;
use crate::math::link::Link;
use crate::math::template::{math, say};
use crate::math::tree::{Head, Math};
use crate::proof::asymptotics::{Growth, Solutions};
use crate::proof::convergence::{Between, Bound, Convergence, Rate, Subsequence, worpitzky_margin};
use crate::proof::pattern::{Certificate, Sequence};
use crate::proof::theorem::Limit;

/// A sentence of the proof.
macro_rules! prose {
    ($text:ident, $($template:tt)*) => { $text.blocks.push(Block::Prose(say!($text.letters; $($template)*))) };
}

/// A display, with any mark behind it.
macro_rules! show {
    ($text:ident, $mark:literal, $($template:tt)*) => {
        $text.blocks.push(Block::Formula(math!($text.letters; $($template)*).marked($mark)))
    };
}

pub fn argument(stated: &Stated) -> Vec<Block> {
    let letters = &stated.topic.letters;
    let tail = if stated.topic.has_b0() { math!(letters; "T") } else { math!(letters; "S") };
    let mut text = Argument { stated, letters, tail, blocks: Vec::new() };
    text.setting();
    text.remainders();
    match &stated.proof.limit {
        Limit::Converges(convergence) => {
            text.solutions(convergence);
            text.large_x(convergence.bound);
            text.descent();
            convergence.between.iter().for_each(|between| text.between(between, &convergence.subsequence));
        }
        Limit::Ends(length) => prose!(
            text,
            "Since $a_(n+1) = 0$ for $n = {}$, also $N_n = 0$ there. So $η_n = ε η_n^+$, and $η_n$ tends to 0 as $x → ∞$. Applied again and again, this gives $η_n = 0$.",
            length
        ),
        Limit::Undecided(_) => prose!(
            text,
            "The degrees in $x$ of $N_(n-1)$ and $b_n$ add up to the same number for every $n$, that of Theorem 4.1 in Bhatnagar and Rajkumar, The method of telescoping continued fractions. By that theorem only one $a_n$ and one monic $b_n$ bring $N_n$ below this degree, and those are the terms of Algorithm TCF."
        ),
    }
    text.blocks
}

struct Argument<'a> {
    stated: &'a Stated<'a>,
    letters: &'a Letters,
    /// S, or T where the sum has a polynomial part.
    tail: Math,
    blocks: Vec<Block>,
}

impl Argument<'_> {
    fn step(&mut self, title: &'static str) {
        self.blocks.push(Block::Heading(title.into()));
    }

    /// Several equations, in one line if they fit.
    fn list(&mut self, equations: &[(Math, &Formula)]) {
        let equation = |(place, (name, formula)): (usize, &(Math, &Formula))| {
            name.clone().equals(self.letters.neat(formula)).marked(if place == equations.len() { '.' } else { ',' })
        };
        self.blocks.push(Block::Formula(Math::list(Link::Gap, (1..).zip(equations).map(equation))));
    }

    fn sequence(&mut self, name: &Math, sequence: &Sequence, from: i64) {
        self.blocks
            .extend(by_parity(name, sequence, from, self.letters, Shape::InPowersOfX).into_iter().map(Block::Formula));
    }

    fn setting(&mut self) {
        let (equation, letters) = (&self.stated.theorem.equation, self.letters);
        let less = if self.stated.topic.has_b0() { " less the polynomial that stands before the fraction" } else { "" };
        prose!(
            self,
            "Let ${0}(x)$ be the sum{1}. A raised plus means that ${2}$ is put for $x$. Then ${0}$ tends to 0 as $x → ∞$, and ${0} - ε {0}^+ = W/U$, where",
            &self.tail,
            less,
            letters.expanded(&equation.next(&Formula::letter(X)))
        );
        self.list(&[
            (math!(letters; "ε"), &equation.eps),
            (math!(letters; "W"), &equation.g),
            (math!(letters; "U"), &equation.f),
        ]);
        prose!(
            self,
            "Let $p_n/q_n$ be the convergents and $η_n = {} - p_n/q_n$ their errors. Both $p_n$ and $q_n$ solve",
            &self.tail
        );
        show!(self, ',', "y_(n+1) = b_(n+1) y_n + a_(n+1) y_(n-1)");
        prose!(self, "with $p_(-1) = q_0 = 1$ and $p_0 = q_(-1) = 0$.");
    }

    fn remainders(&mut self) {
        let (Certificate { from, nu, e, f }, letters) = (&self.stated.proof.checked.certificate, self.letters);
        self.step("The remainders");
        prose!(self, "Put");
        show!(self, ',', "D(i, j) = W q_i q_j^+ - U p_i q_j^+ + ε U q_i p_j^+");
        prose!(self, "and $N_n = D(n, n)$, $E_n = D(n, n-1)$, $F_n = D(n-1, n)$. Then");
        let identity = math!(letters; "η_n - ε η_n^+ = N_n/U q_n q_n^+").marked('.');
        self.blocks.push(Block::Formula(identity.link(Link::Gap, '∗')));
        prose!(
            self,
            "Since $D$ solves the recurrence in each argument, from $N_(-1) = 0$, $N_0 = W$, $E_0 = ε U$ and $F_0 = -U$ on we have"
        );
        show!(self, ',', "N_n = b_n b_n^+ N_(n-1) + a_n^2 N_(n-2) + a_n b_n E_(n-1) + a_n b_n^+ F_(n-1)");
        show!(self, '.', "E_n = a_n F_(n-1) + b_n N_(n-1),; F_n = a_n E_(n-1) + b_n^+ N_(n-1)");
        prose!(
            self,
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
        prose!(
            self,
            "No denominator vanishes at these $n$. The values with $n ≤ {}$ are checked directly. The step of the induction is given by",
            *from
        );
        show!(self, ',', "a_(n+1) ν_n = b_n b_n^+ ν_(n-1) + a_n ν_(n-2) + b_n e_(n-1) + b_n^+ f_(n-1)");
        show!(self, ',', "e_n = f_(n-1) + b_n ν_(n-1),; f_n = e_(n-1) + b_n^+ ν_(n-1)");
        let has_parities =
            self.stated.theorem.term.pattern.period() == 2 || [nu, e, f].iter().any(|sequence| sequence.period() == 2);
        prose!(
            self,
            "which are identities of rational functions{}.",
            has_parities.then(|| say!(letters; " for each parity of $n$"))
        );
    }

    fn solutions(&mut self, convergence: &Convergence) {
        let (letters, x) = (self.letters, self.stated.half_line());
        self.step("The solutions of the recurrence");
        if !self.stated.theorem.ending().is_empty() {
            prose!(
                self,
                "If some $a_(n+1)$ is 0, so is $N_n$. Then $∗$, applied again and again, gives $η_n = 0$, since $η_n$ tends to 0 as $x → ∞$. So let no $a_n$ be 0."
            );
        }
        let Some(between) = &convergence.between else {
            prose!(self, "Fix a real {}.", x);
            return self.subsequence(&convergence.subsequence, letters.index(), math!(letters; "a_(n+2)"));
        };
        prose!(
            self,
            "Fix a real {}. Until the last step, let $n = 2m + {}$. For large $m$ this $b_n$ is not 0, and eliminating $y_(n ± 1)$ gives",
            x,
            between.parity
        );
        show!(
            self,
            '.',
            "y_(n+2) = (b_(n+1) b_(n+2) + a_(n+2) + a_(n+1) b_(n+2)/b_n) y_n - (a_n a_(n+1) b_(n+2)/b_n) y_(n-2)"
        );
        self.subsequence(&convergence.subsequence, letters.for_role('m'), math!(letters; "a_(n+2) a_(n+3)"));
    }

    fn between(&mut self, Between { growth: [u, v], has_same_order, .. }: &Between, subsequence: &Subsequence) {
        let (letters, mu) = (self.letters, subsequence.solutions.mu);
        self.step("The other parity");
        prose!(self, r"By the expansions, $z_(m+1)/z_m = ρ (1 + α/m + \o(1/m))$. So for $y = u$ and $y = v$,");
        show!(
            self,
            ',',
            r"b_(n+2) (y_(n+1)/y_n) = y_(n+2)/y_n - a_(n+2) = {} (G_0(y) + G_1(y)/m + \o(1/m))",
            power(letters.for_role('m'), mu)
        );
        prose!(self, "where");
        let solutions = [(math!(letters; "u"), u), (math!(letters; "v"), v)];
        let named =
            solutions.iter().flat_map(|(y, growth)| [0, 1].map(|i| (math!(letters; "G_{}({})", i, y), &growth[i])));
        self.list(&named.collect::<Vec<_>>());
        let order = if *has_same_order { "of the same order as" } else { "at most of the order of" };
        prose!(self, "So $u_(n+1)/v_(n+1)$ is {} $u_n/v_n$, and with it $η_(n+1)$.", order);
    }

    /// `m` counts its members, and `gain` is the factor that A gains from one to the next.
    fn subsequence(&mut self, subsequence: &Subsequence, m: char, gain: Math) {
        let Subsequence { solutions, gain: [gamma, kappa], degree, remainder } = subsequence;
        let (Solutions { mu, p, q, minimal, dominant, .. }, letters) = (solutions, self.letters);
        let factorial = power(math!("({} - 1)!", m), *mu);
        prose!(
            self,
            "With $y_n = {1} z_{0}$ the recurrence reads $z_({0}+1) = P z_{0} + Q z_({0}-1)$. Here $P = P_0 + P_1/{0} + ⋯$ and $Q = Q_0 + Q_1/{0} + ⋯$ are rational in ${0}$, with",
            m,
            &factorial
        );
        let is_double = minimal.root == dominant.root;
        let (count, expansions) = (if is_double { 3 } else { 2 }, [(math!(letters; "P"), p), (math!(letters; "Q"), q)]);
        let named = expansions.iter().flat_map(|(name, series)| (0..count).map(|i| (name.clone().sub(i), &series[i])));
        self.list(&named.collect::<Vec<_>>());
        if is_double {
            prose!(
                self,
                "The equation $ρ^2 = P_0 ρ + Q_0$ has the double root {1}, and $P_1 ρ + Q_1 = 0$. So by DLMF §2.9(ii) there are solutions $z_{0} ∼ ρ^{0} {0}^α$ for the two roots $α$ of",
                m,
                &minimal.root
            );
            show!(self, '.', "ρ^2 α (α - 1) + Q_1 α = P_2 ρ + Q_2");
        } else {
            prose!(
                self,
                "The equation $ρ^2 = P_0 ρ + Q_0$ has the distinct roots {1} and {2}. So by DLMF §2.9(i) each gives a solution $z_{0} ∼ ρ^{0} {0}^α$, with $α = (P_1 ρ + Q_1)/(ρ^2 + Q_0)$.",
                m,
                &minimal.root,
                &dominant.root
            );
        }
        let size = |base: &Rational, exponent: &Formula| {
            order(&Rate { base: base.clone(), exponent: exponent.clone() }, letters, m)
        };
        let [u, v] = [minimal, dominant].map(|Growth { root, exponent }| factorial.clone().times(size(root, exponent)));
        prose!(self, "That is, there are solutions");
        show!(self, ',', "u_n ∼ {},; v_n ∼ {}", u, v);
        prose!(self, r"and $u_n/v_n → 0$. Also $ν_n = \O({})$ and", power(m, *degree));
        let correction = if kappa.is_zero() { 0.into() } else { over(letters.neat(kappa), m) };
        show!(
            self,
            ',',
            r"{} = {} {} (1 + {} + \O({}))",
            gain,
            letters.neat(gamma),
            power(m, 2 * mu),
            correction,
            power(m, -2)
        );
        prose!(self, "so that");
        show!(self, '.', r"N_n/v_n v_n^+ = A_(n+1) ν_n/v_n v_n^+ = \O({}) → 0", order(remainder, letters, m));
    }

    fn large_x(&mut self, bound: Bound) {
        let pattern = &self.stated.theorem.term.pattern;
        self.step("Large $x$");
        if bound == Bound::Positive {
            prose!(
                self,
                "Once $n$ and $x$ are both large, $a_n$ and $b_n$ are positive. Every convergent of the tail that starts with such a term lies between 0 and $a_n/b_n$."
            );
        } else {
            prose!(
                self,
                "Once $n$ and $x$ are both large, $a_n$ is negative, and both $b_n$ and $M_n = b_n b_(n+1) + 4 a_(n+1)$ are positive, as their highest terms show:"
            );
            let margins = Sequence([0, 1].map(|parity| worpitzky_margin(pattern, parity)));
            self.sequence(&math!(self.letters; "M_n"), &margins, pattern.irregular_to() + 1);
            prose!(
                self,
                "This is the hypothesis of Worpitzky's theorem. By it, every convergent of the tail that starts with such a term is at most $2 abs(a_n)/b_n$ in size."
            );
        }
        prose!(
            self,
            "Each $b_n$ tends to infinity with $x$. So for large $x$ the $p_n/q_n$ are bounded, by a bound that tends to 0 as $x → ∞$. Now $p_n$ and $q_n$ are independent combinations of $u_n$ and $v_n$, as no $a_n$ is 0. Hence $q_n/v_n$ has a limit other than 0, and $p_n/q_n$ has a limit $L(x)$. By $∗$, ${0} - L = ε ({0} - L)^+$. Applying this again and again gives $L = {0}$, since both tend to 0, and $abs(ε) ≤ 1$ for large $x$.",
            &self.tail
        );
    }

    fn descent(&mut self) {
        self.step("Every $x$");
        prose!(
            self,
            "Suppose that $η_n^+ → 0$ and that $q_n^+/v_n^+$ has a limit other than 0, as is so for large $x$. The theorem leaves out each $x$ from which a zero of $U$ is reached in steps, so $∗$ holds. By it, the solution $q_n {} - p_n$ satisfies",
            &self.tail
        );
        show!(self, '.', "(q_n {} - p_n)/v_n = ε η_n^+ (q_n/v_n) + N_n/U v_n q_n^+ → 0", &self.tail);
        prose!(
            self,
            "So it is a multiple of $u_n$, and not 0, being independent of $q_n$. Then $q_n/v_n$ has a limit other than 0, and $η_n$ is of the exact order $u_n/v_n$, which tends to 0. Step by step, this carries the claim down to every $x$ of the theorem."
        );
    }
}

fn power(base: impl Into<Math>, exponent: i64) -> Math {
    if exponent == 0 { 1.into() } else { base.into().power(exponent) }
}

/// above/m, in one storey.
fn over(above: Math, m: char) -> Math {
    let (is_negative, size) = above.into_sign_and_size();
    match (&size.head, &size.parts[..]) {
        (Head::Quotient, [top, bottom]) => math!("{}/{} {}", top, bottom, m),
        _ => size.over(m),
    }
    .negated_if(is_negative)
}
