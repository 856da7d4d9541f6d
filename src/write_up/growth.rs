//! Why the recurrence of the convergents has a minimal solution u and a dominant one w.

use super::text::{Text, power, prose, show};
use crate::algebra::multivariate::formula::Formula;
use crate::export::order::{order, quadratic};
use crate::math::template::math;
use crate::math::tree::Math;
use crate::proof::growth::solutions::{Case, Solutions};
use crate::proof::growth::{Between, Growth};

impl Text<'_> {
    /// Gives the letter that counts the members.
    pub fn growth(&mut self, Growth { solutions, between }: &Growth) -> char {
        let m = if between.is_some() { self.letters.for_role('m') } else { self.letters.index() };
        between.iter().for_each(|between| self.one_parity(between.parity));
        if solutions.case == Case::Outgrown {
            self.outgrown(solutions)
        } else {
            self.balanced(solutions, m)
        }
        prose!(self, "So there are solutions");
        self.orders(solutions, m);
        m
    }

    /// The same along a class whose recurrence has the coefficients F and H. Only the first class gets the reasons.
    pub fn class_growth(&mut self, solutions: &Solutions, is_first: bool) {
        let m = self.letters.for_role('m');
        if !is_first {
            prose!(self, "In the same way there are solutions");
            return self.orders(solutions, m);
        }
        if solutions.case == Case::Outgrown {
            prose!(
                self,
                r"Thus $H/F^2 = \O(1/m)$. Start a solution $w$ with the values 0 and 1 at a large $m$. By induction the ratio of its neighbours stays between half and twice $F$, and so it is $F(m) + H(m)/F(m-1)$, up to a factor $1 + \O(m^(-2))$. Reduction of order gives a second solution, as $w$ times a sum whose first term gives the order."
            );
        } else {
            self.balanced(solutions, m)
        }
        prose!(self, "So there are solutions");
        self.orders(solutions, m);
    }

    fn orders(&mut self, solutions: &Solutions, m: char) {
        let [u, w] = [&solutions.minimal, &solutions.dominant].map(|y| order(y, self.letters, m));
        show!(self, ',', "u_n ∼ {},; w_n ∼ {}", u, w);
        prose!(self, "and $u_n/w_n → 0$.");
    }

    fn one_parity(&mut self, parity: i64) {
        prose!(
            self,
            "Until the last step, let $n = 2m + {}$. For large $m$ this $b_n$ is not 0. The recurrence at $n - 1$ gives $b_n y_(n-1) = y_n - a_n y_(n-2)$. Put that into the recurrence at $n$, and the result into that at $n + 1$:",
            parity
        );
        show!(
            self,
            '.',
            "y_(n+2) = (b_(n+1) b_(n+2) + a_(n+2) + a_(n+1) b_(n+2)/b_n) y_n - (a_n a_(n+1) b_(n+2)/b_n) y_(n-2)"
        );
    }

    /// The first `count` coefficients of P and of Q.
    fn coefficients(&mut self, [p, q]: [&[Formula; 3]; 2], count: usize) {
        let expansions = [(math!(self.letters; "P"), p), (math!(self.letters; "Q"), q)];
        self.values(expansions.iter().flat_map(|(name, series)| (0..count).map(|i| (name.clone().sub(i), &series[i]))));
    }

    /// The substitution that takes out (m−1)!^μ, and the first `count` coefficients of what is left.
    pub fn without_factorials(&mut self, mu: i64, expansions: [&[Formula; 3]; 2], count: usize, m: char) {
        prose!(
            self,
            "With $y_n = {1} z_{0}$ the recurrence reads $z_({0}+1) = P z_{0} + Q z_({0}-1)$. Here $P = P_0 + P_1/{0} + ⋯$ and $Q = Q_0 + Q_1/{0} + ⋯$ are rational in ${0}$, with",
            m,
            power(math!("({} - 1)!", m), mu)
        );
        self.coefficients(expansions, count);
    }

    fn balanced(&mut self, Solutions { case, p, q, minimal, dominant, .. }: &Solutions, m: char) {
        self.without_factorials(dominant.factorial, [p, q], if *case == Case::Double { 3 } else { 2 }, m);
        let [root, other_root] = [minimal, dominant].map(|y| quadratic(&y.base, self.letters));
        if *case == Case::Distinct {
            return prose!(
                self,
                "The equation $ρ^2 = P_0 ρ + Q_0$ has the distinct roots {1} and {2}. By [DLMF, §2.9(i)] each gives a solution $z_{0} ∼ ρ^{0} {0}^α$, with $α = (P_1 ρ + Q_1)/(ρ^2 + Q_0)$.",
                m,
                root,
                other_root
            );
        }
        prose!(self, "The equation $ρ^2 = P_0 ρ + Q_0$ has the double root {}.", root);
        if *case == Case::Stretched {
            return prose!(
                self,
                "By [DLMF, §2.9(ii)] there are solutions $z_{0} ∼ ρ^{0} exp(κ sqrt({0})) {0}^α$ for both roots $κ$ of $ρ^2 κ^2 = 4 (P_1 ρ + Q_1)$, with $α = 1/4 - Q_1/2 ρ^2$.",
                m
            );
        }
        prose!(
            self,
            "As $P_1 ρ + Q_1 = 0$, by [DLMF, §2.9(ii)] there are solutions $z_{0} ∼ ρ^{0} {0}^α$ for the two roots $α$ of",
            m
        );
        show!(self, '.', "ρ^2 α (α - 1) + Q_1 α = P_2 ρ + Q_2");
        prose!(
            self,
            "If these differ by an integer, the larger solution may also hold the smaller one times $log({})$. That changes its leading term only if the two roots are equal.",
            m
        );
    }

    /// By a fixed point for the dominant solution, and reduction of order for the other.
    fn outgrown(&mut self, solutions: &Solutions) {
        let (minimal, dominant) = (solutions.minimal.factorial, solutions.dominant.factorial);
        let [of_b, of_a] = [dominant, dominant + minimal].map(|degree| power(self.letters.index(), degree));
        prose!(self, "Here $b_(n+1) = {} (P_0 + P_1/n + ⋯)$ and $a_(n+1) = {} (Q_0 + Q_1/n + ⋯)$, with", of_b, of_a);
        self.coefficients([&solutions.p, &solutions.q], 2);
        prose!(
            self,
            r"Thus $a_(n+1)/b_n b_(n+1) = \O(1/n)$. Start a solution $w$ with the values 0 and 1 at a large index. By induction, $w_n/w_(n-1)$ stays between half and twice $b_n$, and so"
        );
        show!(self, '.', r"w_(n+1)/w_n = b_(n+1) (1 + a_(n+1)/b_n b_(n+1) + \O(n^(-2)))");
        prose!(
            self,
            r"A second solution is $w_n$ times the sum of $(-1)^i A_(i+1)/w_i w_(i+1)$ over $i ≥ n$. The ratio of these terms is $\O(1/i)$, so the first gives the order."
        );
    }

    /// That what holds for one parity holds for the other.
    pub fn other_parity(&mut self, Between { growth, has_same_order, .. }: &Between, solutions: &Solutions) {
        let letters = self.letters;
        let (unit, second) = match solutions.case {
            Case::Stretched => (math!(letters; "sqrt(m)"), math!(letters; "κ/2 sqrt(m)")),
            _ => (math!(letters; "m"), math!(letters; "α/m")),
        };
        self.step("The other parity");
        let factorial = power(letters.for_role('m'), solutions.dominant.factorial);
        prose!(
            self,
            r"Let $y$ be $u$ or $w$. By its expansion, $y_(n+2)/y_n = {} ρ (1 + {} + \o(1/{}))$. The recurrence at $n + 1$ gives the member between:",
            &factorial,
            second,
            &unit
        );
        show!(
            self,
            ',',
            r"b_(n+2) (y_(n+1)/y_n) = y_(n+2)/y_n - a_(n+2) = {0} (G_0(y) + G_1(y)/{1} + \o(1/{1}))",
            factorial,
            unit
        );
        prose!(self, "where");
        let names: [Math; 2] = [math!(letters; "u"), math!(letters; "w")];
        self.equations(names.iter().zip(growth).flat_map(|(y, growth)| {
            [0, 1].map(|i| (math!(letters; "G_{}({})", i, y), quadratic(&growth[i], letters)))
        }));
        prose!(
            self,
            "Divide the equation for $u$ by that for $w$. It shows that $u_(n+1)/w_(n+1)$ is {} $u_n/w_n$. Now $q_n$ is a combination of $u$ and $w$ that holds $w$, and $q_n η_n$ is a multiple of $u$, at indices of both parities. So $η_(n+1)$ is of the order $u_(n+1)/w_(n+1)$.",
            if *has_same_order { "of the same order as" } else { "at most of the order of" }
        );
    }
}
