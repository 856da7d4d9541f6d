//! The proof of a theorem, for a reader with pencil and paper. In these texts `@` stands for the index.

use super::statement::Stated;
use crate::algebra::exact::rational::Rational;
use crate::algebra::multivariate::formula::Formula;
use crate::algebra::multivariate::sparse::X;
use crate::algebra::polynomial::print::Syntax;
use crate::export::general_term::{Condition, Shape, Statement, order};
use crate::export::report::Block;
use crate::proof::asymptotics::{Growth, Solutions};
use crate::proof::convergence::{Between, Bound, Convergence, Rate, Subsequence, worpitzky_margin};
use crate::proof::pattern::Certificate;
use crate::proof::theorem::Limit;

pub fn argument(stated: &Stated) -> Vec<Block> {
    let mut text = Argument { stated, index: stated.letters.index(), blocks: Vec::new() };
    text.setting();
    text.remainders();
    match &stated.proof.limit {
        Limit::Converges(convergence) => {
            text.solutions(convergence);
            text.large_x(convergence.bound);
            text.descent();
convergence.between.iter().for_each(|between| text.between(between, &convergence.subsequence));
        }
        Limit::Ends(length) => text.say(&format!(
            r"Since $a_{{@+1}} = 0$ for $@ = {length}$, also $N_@ = 0$ there. So $\eta_@ = \varepsilon \eta_@^+$, and $\eta_@$ tends to 0 as $x \to \infty$. Applied again and again, this gives $\eta_@ = 0$."
        )),
        Limit::Undecided(_) => text.say(
            r"The degrees in $x$ of $N_{@-1}$ and $b_@$ add up to the same number for every $@$, that of Theorem 4.1 in Bhatnagar and Rajkumar, The method of telescoping continued fractions. By that theorem only one $a_@$ and one monic $b_@$ bring $N_@$ below this degree, and those are the terms of Algorithm TCF.",
        ),
    }
    text.blocks
}

struct Argument<'a> {
    stated: &'a Stated<'a>,
    index: String,
    blocks: Vec<Block>,
}

impl Argument<'_> {
    fn say(&mut self, prose: &str) {
        self.blocks.push(Block::Prose(prose.replace('@', &self.index)));
    }

    fn step(&mut self, title: &str) {
        self.blocks.push(Block::Heading(title.to_owned()));
    }

    /// A display, whose pieces are set apart by `|`.
    fn show(&mut self, pieces: &str) {
        self.blocks.push(Block::Formula(pieces.replace('@', &self.index).split(" | ").map(str::to_owned).collect()));
    }

    /// Several equations, in one line if they fit.
    fn list(&mut self, equations: &[(String, &Formula)]) {
        let mut pieces = Vec::new();
        for (place, (name, formula)) in (1..).zip(equations) {
            let mut own = Statement::new(name, None, formula, self.stated.letters, Shape::Factored).pieces();
            own.last_mut()
                .into_iter()
                .for_each(|last| *last += if place == equations.len() { "." } else { r", \quad" });
            pieces.extend(if own.concat().len() < 70 { vec![own.join(" ")] } else { own });
        }
        self.blocks.push(Block::Formula(pieces));
    }

    /// S, or T where the sum has a polynomial part.
    fn tail(&self) -> &'static str {
        if self.stated.sides.lead.is_empty() { "S" } else { "T" }
    }

    fn setting(&mut self) {
        let (equation, s) = (&self.stated.theorem.equation, self.tail());
        let tail = if s == "S" { "the sum" } else { "the sum less the polynomial that stands before the fraction" };
        let next = self.stated.latex(&equation.next(&Formula::letter(X)));
        self.say(&format!(
            r"Let ${s}(x)$ be {tail}. A raised plus means that ${next}$ is put for $x$. Then ${s}$ tends to 0 as $x \to \infty$, and ${s} - \varepsilon {s}^+ = W/U$, where"
        ));
        self.list(&[
            (r"\varepsilon".to_owned(), &equation.eps),
            ("W".to_owned(), &equation.g),
            ("U".to_owned(), &equation.f),
        ]);
        self.say(&format!(
            r"Let $p_@/q_@$ be the convergents and $\eta_@ = {s} - p_@/q_@$ their errors. Both $p_@$ and $q_@$ solve"
        ));
        self.show(r"y_{@+1} = b_{@+1} y_@ + a_{@+1} y_{@-1},");
        self.say("with $p_{-1} = q_0 = 1$ and $p_0 = q_{-1} = 0$.");
    }

    fn remainders(&mut self) {
        let Certificate { from, nu, e, f } = &self.stated.proof.checked.certificate;
        self.step("The remainders");
        self.say("Put");
        let [i, j] = ["ilts", "jwrc"].map(|choices| self.stated.letters.unused(choices));
        self.show(&format!(r"D({i}, {j}) = W q_{i} q_{j}^+ - U p_{i} q_{j}^+ + \varepsilon U q_{i} p_{j}^+,"));
        self.say("and $N_@ = D(@, @)$, $E_@ = D(@, @-1)$, $F_@ = D(@-1, @)$. Then");
        self.show(r"\eta_@ - \varepsilon \eta_@^+ = \frac{N_@}{U q_@ q_@^+}. \qquad (*)");
        self.say(r"Since $D$ solves the recurrence in each argument, from $N_{-1} = 0$, $N_0 = W$, $E_0 = \varepsilon U$ and $F_0 = -U$ on we have");
        self.show("N_@ = b_@ b_@^+ N_{@-1} + a_@^2 N_{@-2} | + a_@ b_@ E_{@-1} + a_@ b_@^+ F_{@-1},");
        self.show(r"E_@ = a_@ F_{@-1} + b_@ N_{@-1}, \quad | F_@ = a_@ E_{@-1} + b_@^+ N_{@-1}.");
        self.say(r"With $A_@ = a_1 \cdots a_@$ we claim that $N_@ = A_{@+1} \nu_@$, $E_@ = A_@ e_@$ and $F_@ = A_@ f_@$, where");
        for (name, sequence, from) in [(r"\nu_{n}", nu, from - 1), ("e_{n}", e, *from), ("f_{n}", f, *from)] {
            let alternates = *sequence.class(1) == -sequence.class(0);
            let (name, period) =
                if alternates { (format!("(-1)^{{n}} {name}"), 1) } else { (name.to_owned(), sequence.period()) };
            for (parity, condition) in Condition::each(period, from) {
                let statement = Statement::new(
                    &name,
                    Some(condition),
                    sequence.class(parity),
                    self.stated.letters,
                    Shape::InPowersOfX,
                );
                self.blocks.push(Block::Formula(statement.pieces()));
            }
        }
        self.say(&format!(
            "No denominator vanishes at these $@$. The values with $@ \\le {from}$ are checked directly. The step of the induction is given by"
        ));
        self.show(r"a_{@+1} \nu_@ = b_@ b_@^+ \nu_{@-1} + a_@ \nu_{@-2} | + b_@ e_{@-1} + b_@^+ f_{@-1},");
        self.show(r"e_@ = f_{@-1} + b_@ \nu_{@-1}, \quad | f_@ = e_{@-1} + b_@^+ \nu_{@-1},");
        let has_parities =
            self.stated.theorem.term.pattern.period() == 2 || [nu, e, f].iter().any(|own| own.period() == 2);
        self.say(&format!(
            "which are identities of rational functions{}.",
            if has_parities { " for each parity of $@$" } else { "" }
        ));
    }

    fn solutions(&mut self, convergence: &Convergence) {
        self.step("The solutions of the recurrence");
        if !self.stated.theorem.ending().is_empty() {
            self.say(r"If some $a_{@+1}$ is 0, so is $N_@$. Then $(*)$, applied again and again, gives $\eta_@ = 0$, since $\eta_@$ tends to 0 as $x \to \infty$. So let no $a_@$ be 0.");
        }
        let x = self.stated.half_line().map_or("Fix a real $x$.".to_owned(), |half_line| format!("Fix {half_line}."));
        let Some(between) = &convergence.between else {
            self.say(&x);
            return self.subsequence(&convergence.subsequence, &self.index.clone(), "a_{@+2}");
        };
        let m = self.counter();
        self.say(&format!(
            r"{x} Until the last step, let $@ = 2{m}{}$. For large ${m}$ this $b_@$ is not 0, and eliminating $y_{{@ \pm 1}}$ gives",
            ["", "+1"][between.parity as usize]
        ));
        self.show(r"y_{@+2} = | \Bigl(b_{@+1} b_{@+2} + a_{@+2} + \frac{a_{@+1} b_{@+2}}{b_@}\Bigr) y_@ | - \frac{a_@ a_{@+1} b_{@+2}}{b_@} y_{@-2}.");
        self.subsequence(&convergence.subsequence, &m, "a_{@+2} a_{@+3}");
    }

    /// The letter that counts the indices of one parity.
    fn counter(&self) -> String {
        self.stated.letters.unused("mltw")
    }

    fn between(&mut self, Between { growth: [u, v], has_same_order, .. }: &Between, subsequence: &Subsequence) {
        let (m, mu) = (self.counter(), subsequence.solutions.mu);
        self.step("The other parity");
        self.say(&format!(
            r"By the expansions, $z_{{{m}+1}}/z_{m} = \rho (1 + \alpha/{m} + o(1/{m}))$. So for $y = u$ and $y = v$,"
        ));
        self.show(&format!(r"b_{{@+2}} \frac{{y_{{@+1}}}}{{y_@}} = \frac{{y_{{@+2}}}}{{y_@}} - a_{{@+2}} = | {m}^{{{mu}}} \Bigl(G_0(y) + \frac{{G_1(y)}}{{{m}}} + o\bigl(\tfrac{{1}}{{{m}}}\bigr)\Bigr),"));
        self.say("where");
        let named =
            [("u", u), ("v", v)].into_iter().flat_map(|(y, own)| [0, 1].map(|i| (format!("G_{i}({y})"), &own[i])));
        self.list(&named.collect::<Vec<_>>());
        let order = if *has_same_order { "of the same order as" } else { "at most of the order of" };
        self.say(&format!(r"So $u_{{@+1}}/v_{{@+1}}$ is {order} $u_@/v_@$, and with it $\eta_{{@+1}}$."));
    }

    /// `m` counts its members, and `gain` is the factor that A gains from one to the next.
    fn subsequence(
        &mut self,
        Subsequence { solutions, gain: [gamma, kappa], degree, remainder }: &Subsequence,
        m: &str,
        gain: &str,
    ) {
        let Solutions { mu, p, q, minimal, dominant, .. } = solutions;
        let factorial = if *mu == 0 {
            String::new()
        } else {
            format!("({m}-1)!{} \\, ", if *mu == 1 { String::new() } else { format!("^{{{mu}}}") })
        };
        self.say(&format!(
            r"With $y_@ = {factorial}z_{m}$ the recurrence reads $z_{{{m}+1}} = P z_{m} + Q z_{{{m}-1}}$. Here $P = P_0 + P_1/{m} + \cdots$ and $Q = Q_0 + Q_1/{m} + \cdots$ are rational in ${m}$, with"
        ));
        let is_double = minimal.root == dominant.root;
        let count = if is_double { 3 } else { 2 };
        let named = [("P", p), ("Q", q)]
            .into_iter()
            .flat_map(|(name, series)| (0..count).map(move |i| (format!("{name}_{i}"), &series[i])));
        self.list(&named.collect::<Vec<_>>());
        let [first, second] = [minimal, dominant].map(|growth| Syntax::Latex.number(&growth.root.to_string()));
        if is_double {
            self.say(&format!(
                r"The equation $\rho^2 = P_0 \rho + Q_0$ has the double root ${first}$, and $P_1 \rho + Q_1 = 0$. So by DLMF §2.9(ii) there are solutions $z_{m} \sim \rho^{m} {m}^\alpha$ for the two roots $\alpha$ of"
            ));
            self.show(r"\rho^2 \alpha (\alpha - 1) + Q_1 \alpha = P_2 \rho + Q_2.");
        } else {
            self.say(&format!(
                r"The equation $\rho^2 = P_0 \rho + Q_0$ has the distinct roots ${first}$ and ${second}$. So by DLMF §2.9(i) each gives a solution $z_{m} \sim \rho^{m} {m}^\alpha$, with $\alpha = (P_1 \rho + Q_1)/(\rho^2 + Q_0)$."
            ));
        }
        let letters = self.stated.letters;
        let size = |Growth { root, exponent }: &Growth| {
            order(&Rate { base: root.clone(), exponent: exponent.clone() }, letters, m)
        };
        self.say("That is, there are solutions");
        self.show(&format!(r"u_@ \sim {factorial}{}, \quad | v_@ \sim {factorial}{},", size(minimal), size(dominant)));
        let power_of_nu = order(&Rate { base: Rational::ONE, exponent: (*degree).into() }, letters, m);
        self.say(&format!(r"and $u_@/v_@ \to 0$. Also $\nu_@ = O({power_of_nu})$ and"));
        let power = Syntax::Latex.product(&self.stated.latex(gamma), &format!("{m}^{{{}}}", 2 * mu));
        let correction =
            if kappa.is_zero() { String::new() } else { format!(r" + \frac{{{}}}{{{m}}}", self.stated.latex(kappa)) };
        self.show(&format!(r"{gain} = | {power} \Bigl(1{correction} + O({m}^{{-2}})\Bigr),"));
        self.say("so that");
        self.show(&format!(
            r"\frac{{N_@}}{{v_@ v_@^+}} = \frac{{A_{{@+1}} \nu_@}}{{v_@ v_@^+}} = | O\bigl({}\bigr) \to 0.",
            order(remainder, letters, m)
        ));
    }

    fn large_x(&mut self, bound: Bound) {
        let (pattern, s) = (&self.stated.theorem.term.pattern, self.tail());
        self.step("Large $x$");
        if bound == Bound::Positive {
            self.say("Once $@$ and $x$ are both large, $a_@$ and $b_@$ are positive. Every convergent of the tail that starts with such a term lies between 0 and $a_@/b_@$.");
        } else {
            self.say("Once $@$ and $x$ are both large, $a_@$ is negative, and both $b_@$ and $M_@ = b_@ b_{@+1} + 4 a_{@+1}$ are positive, as their highest terms show:");
            for (parity, condition) in Condition::each(pattern.period(), pattern.irregular_to() + 1) {
                let margin = Statement::new(
                    "M_{n}",
                    Some(condition),
                    &worpitzky_margin(pattern, parity),
                    self.stated.letters,
                    Shape::InPowersOfX,
                );
                self.blocks.push(Block::Formula(margin.pieces()));
            }
            self.say("This is the hypothesis of Worpitzky's theorem. By it, every convergent of the tail that starts with such a term is at most $2|a_@|/b_@$ in size.");
        }
        self.say(&format!(
            r"Each $b_@$ tends to infinity with $x$. So for large $x$ the $p_@/q_@$ are bounded, by a bound that tends to 0 as $x \to \infty$. Now $p_@$ and $q_@$ are independent combinations of $u_@$ and $v_@$, as no $a_@$ is 0. Hence $q_@/v_@$ has a limit other than 0, and $p_@/q_@$ has a limit $L(x)$. By $(*)$, ${s} - L = \varepsilon ({s} - L)^+$. Applying this again and again gives $L = {s}$, since both tend to 0, and $|\varepsilon| \le 1$ for large $x$."
        ));
    }

    fn descent(&mut self) {
        let s = self.tail();
        self.step("Every $x$");
        self.say(&format!(r"Suppose that $\eta_@^+ \to 0$ and that $q_@^+/v_@^+$ has a limit other than 0, as is so for large $x$. The theorem leaves out each $x$ from which a zero of $U$ is reached in steps, so $(*)$ holds. By it, the solution $q_@ {s} - p_@$ satisfies"));
        self.show(&format!(r"\frac{{q_@ {s} - p_@}}{{v_@}} = | \varepsilon \eta_@^+ \frac{{q_@}}{{v_@}} + \frac{{N_@}}{{U v_@ q_@^+}} \to 0."));
        self.say(r"So it is a multiple of $u_@$, and not 0, being independent of $q_@$. Then $q_@/v_@$ has a limit other than 0, and $\eta_@$ is of the exact order $u_@/v_@$, which tends to 0. Step by step, this carries the claim down to every $x$ of the theorem.");
    }
}
