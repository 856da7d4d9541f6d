//! The proof that the convergents of a pasted fraction have a limit, or have none.
//!
//! The text around it says what a_n and b_n are.

use super::fraction_convergence::Verdict;
use super::text::{Text, prose, show};
use crate::algebra::exact::rational::Rational;
use crate::algebra::polynomial::quotient::Quotient;
use crate::export::order::{self, order};
use crate::export::report::Block;
use crate::fraction::convergence::Convergence;
use crate::fraction::exact::{Exact, Reason};
use crate::fraction::lab::Limit;
use crate::math::template::{math, say};
use crate::math::tree::Math;
use crate::proof::growth::Growth;
use crate::proof::growth::classes::{Class, Course};
use crate::proof::growth::contraction::{Contraction, formula};
use crate::proof::growth::solutions::{Case, Rivals, Tie};
use num_bigint::BigInt;

impl Verdict<'_> {
    pub fn cites_dlmf(&self) -> bool {
        match self.convergence {
            Convergence::Endless(Course::Together(classes) | Course::Apart(classes, _)) => {
                classes.all.iter().flat_map(|class| &class.solutions).any(|solutions| solutions.case != Case::Outgrown)
            }
            other => matches!(other, Convergence::Endless(_)),
        }
    }

    /// Of the statement. Empty where nothing was decided.
    pub fn proof(&self) -> Vec<Block> {
        let mut text = Text::new(self.letters);
        match self.convergence {
            Convergence::Undecided(_) => (),
            Convergence::Ends(length) => {
                prose!(
                    text,
                    "The partial numerator $a_{0}$ is 0 or absent, so the value is the convergent $p_{1}/q_{1}$.",
                    &(length + BigInt::ONE),
                    length
                );
                self.finiteness(&mut text);
            }
            Convergence::Endless(course) => {
                prose!(
                    text,
                    "Let $A_n = a_1 ⋯ a_n$, which is never 0. The numerators $p_n$ and the denominators $q_n$ of the convergents are independent solutions of"
                );
                show!(text, '.', "y_(n+1) = b_(n+1) y_n + a_(n+1) y_(n-1)");
                self.course(&mut text, course);
            }
        }
        text.blocks
    }

    fn course(&self, text: &mut Text, course: &Course) {
        match course {
            Course::Tied(tied) => {
                let (contraction, tie) = &**tied;
                let letter =
                    if contraction.step > 1 { self.contraction(text, contraction) } else { self.letters.index() };
                rivals(text, tie, letter);
            }
            Course::Together(classes) => {
                match &classes.all[..] {
                    [Class { solutions: Some(solutions), .. }] => {
                        text.growth(&Growth { solutions: solutions.clone(), between: None });
                        prose!(
                            text,
                            "As $p$ and $q$ are combinations of $u$ and $w$, the quotient $p_n/q_n$ has a limit, which may be $∞$."
                        );
                    }
                    all => {
                        self.classes(text, all);
                        for (pair, gap) in all.windows(2).zip(&classes.gaps) {
                            let size = order::size(gap, self.letters, self.letters.for_role('m'));
                            prose!(text, "For $n = {}$ it is of the order {}.", self.index(&pair[0].contraction), size);
                        }
                        prose!(
                            text,
                            "So it tends to 0, one solution $u$ is minimal in every class, and the limits are the same."
                        );
                    }
                }
                self.finiteness(text);
            }
            Course::Apart(classes, residue) => {
                self.classes(text, &classes.all[*residue..residue + 2]);
                prose!(
                    text,
                    "For $n = {}$ it is of the order 1, so the two limits differ.",
                    self.index(&classes.all[*residue].contraction)
                );
            }
        }
    }

    /// The recurrence of a class that is not constant. Gives the letter that counts its members.
    fn contraction(&self, text: &mut Text, contraction: &Contraction) -> char {
        prose!(
            text,
            "Let $n = {0}$, with $m$ large. Eliminating the members between gives $y_(n+{1}) = F y_n + H y_(n-{1})$, with",
            self.index(contraction),
            contraction.step
        );
        let m = self.letters.for_role('m');
        let coefficients = contraction.recurrence.iter().flatten().map(|coefficient| self.in_m(coefficient));
        text.equations([math!(self.letters; "F"), math!(self.letters; "H")].into_iter().zip(coefficients));
        m
    }

    fn in_m(&self, quotient: &Quotient) -> Math {
        let (n, m) = (Math::from(self.letters.index()), Math::from(self.letters.for_role('m')));
        self.letters.neat(&formula(quotient)).replaced(&mut |part| (*part == n).then(|| m.clone()))
    }

    /// How the solutions grow in each of these classes, and the test of whether neighbours have one limit.
    fn classes(&self, text: &mut Text, classes: &[Class]) {
        let (m, mut is_first) = (self.letters.for_role('m'), true);
        for Class { contraction, solutions, dominant } in classes {
            let Some(solutions) = solutions else {
                prose!(
                    text,
                    "Let $n = {}$, with $m$ large. Eliminating the members between gives $y_(n+{}) = D y_n$, with",
                    self.index(contraction),
                    contraction.step
                );
                show!(text, '.', "D = {}", self.in_m(&contraction.block[3]));
                prose!(
                    text,
                    "So these convergents are all the same. There are solutions $u_n = 0$ and $w_n ∼ {}$.",
                    order(dominant, self.letters, m)
                );
                continue;
            };
            self.contraction(text, contraction);
            text.class_growth(solutions, std::mem::take(&mut is_first));
        }
        prose!(
            text,
            "In each class $p$ and $q$ are combinations of its $u$ and $w$, so there $p_n/q_n$ has a limit, which may be $∞$. Now take a solution $v$ that is minimal in no class, and another one $y$ that is no multiple of it. The difference of $y_n/v_n$ and $y_(n+1)/v_(n+1)$ is a constant multiple of $A_(n+1)/v_n v_(n+1)$. So two neighbouring classes have one limit exactly if that quotient tends to 0."
        );
    }

    fn finiteness(&self, text: &mut Text) {
        let value_of = |value: &Option<Rational>| value.as_ref().map_or('∞'.into(), Math::from);
        match (self.limit, self.convergence.together()) {
            (Ok(Limit::Finite), None) => prose!(text, "In ball arithmetic that is seen to be finite."),
            (Ok(Limit::Finite), Some(_)) => prose!(
                text,
                "The limit is finite: a proved interval for a far tail, carried back to the start in ball arithmetic, gives a bounded interval for it."
            ),
            (Ok(Limit::Exact(Exact { value, reason: Reason::Convergent(k) })), _) => {
                let size = if value.is_some() { say!("is finite") } else { say!("is infinite") };
                prose!(text, "In exact arithmetic $p_{0}/q_{0}$, which is the value, {1}.", *k, size);
            }
            (Ok(Limit::Exact(Exact { value, reason: Reason::Hypergeometric(ratio) })), Some(classes)) => {
                let solution = value
                    .as_ref()
                    .map_or(math!(self.letters; "q_n"), |value| math!(self.letters; "p_n - {} q_n", value));
                if classes.step() == 1 {
                    prose!(text, "By induction, for large $n$ the solution $y_n = {}$ has", solution);
                    show!(text, '.', "y_(n+1)/y_n = {}", self.letters.neat(&formula(ratio)));
                } else {
                    prose!(
                        text,
                        "By induction, for large $n = {} m$ the solution $y_n = {}$ has",
                        classes.step(),
                        solution
                    );
                    show!(text, '.', "y_(n+{})/y_n = {}", classes.step(), self.in_m(ratio));
                }
                prose!(text, "So $y_n/w_n → 0$, and the limit is ${}$.", value_of(value));
            }
            _ => (),
        }
        if self.converges() == Some(true) && self.convergence.together().is_some() {
            prose!(
                text,
                "So $q$ is not minimal, while $q_n$ times the error is a multiple of $u_n$. The error is therefore of the order $u_n/w_n$."
            );
        }
    }
}

/// Why two solutions are of equal size. The letter counts their members.
fn rivals(text: &mut Text, Tie { kind, mu, p, q }: &Tie, m: char) {
    text.without_factorials(*mu, [p, q], if *kind == Rivals::ComplexExponents { 3 } else { 2 }, m);
    match kind {
        Rivals::ComplexRoots => prose!(
            text,
            "The roots of $ρ^2 = P_0 ρ + Q_0$ are not real. By [DLMF, §2.9(i)] they give two conjugate solutions $z_{0} ∼ ρ^{0} {0}^α$.",
            m
        ),
        Rivals::OppositeRoots => prose!(
            text,
            "The roots of $ρ^2 = P_0 ρ + Q_0$ differ only in sign. By [DLMF, §2.9(i)] they give two solutions $z_{0} ∼ ρ^{0} {0}^α$, with the same $α = Q_1/2 Q_0$.",
            m
        ),
        Rivals::ImaginaryStretches => prose!(
            text,
            "The equation $ρ^2 = P_0 ρ + Q_0$ has a double root, and $P_1 ρ + Q_1 < 0$. So the roots $κ$ of $ρ^2 κ^2 = 4 (P_1 ρ + Q_1)$ are imaginary. By [DLMF, §2.9(ii)] they give two conjugate solutions $z_{0} ∼ ρ^{0} exp(κ sqrt({0})) {0}^α$.",
            m
        ),
        Rivals::ComplexExponents => prose!(
            text,
            "The equation $ρ^2 = P_0 ρ + Q_0$ has a double root, and $P_1 ρ + Q_1 = 0$. The roots $α$ of $ρ^2 α (α - 1) + Q_1 α = P_2 ρ + Q_2$ are not real. By [DLMF, §2.9(ii)] they give two conjugate solutions $z_{0} ∼ ρ^{0} {0}^α$.",
            m
        ),
    }
    prose!(
        text,
        "The size of their quotient tends to 1, and its argument has no limit. Since $p_n/q_n$ is a fixed Möbius image of that quotient, it has no limit either, not even $∞$."
    );
}
