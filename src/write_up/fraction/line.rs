//! The proof that a fraction is a row or a diagonal of the table of a series.

use super::argument::{applied, written};
use crate::export::report::Block;
use crate::export::series::SeriesText;
use crate::fraction::series::certificate::Line;
use crate::fraction::series::checker::{self, Image};
use crate::fraction::series::contraction::Contraction;
use crate::fraction::series::identity::Route;
use crate::math::template::{math, say};
use crate::math::tree::Operator;
use crate::proof::growth::contraction::shifted;
use crate::series::continued_fraction::ContinuedFraction;
use crate::write_up::text::{Text, prose, show};
use crate::write_up::theorem::{Further, statement_and_proof};
use crate::write_up::topic::Topic;

pub struct Table<'a> {
    pub line: &'a Line,
    pub text: SeriesText,
}

impl<'a> Table<'a> {
    pub fn of(route: &'a Route) -> Option<Self> {
        if let Route::Line(line) = route { Some(Self { line, text: SeriesText::new(&line.sum) }) } else { None }
    }

    pub fn topic(&self) -> Topic<'_> {
        Topic::of_series(&self.line.sum, &self.text)
    }

    /// That the series equals its own fraction.
    pub fn theorem(&self) -> Option<[Vec<Block>; 2]> {
        statement_and_proof(&self.topic(), &self.line.theorem, &Further::default())
    }

    /// The members z_n of the line, their limit and their cross ratios.
    pub async fn line(&self, text: &mut Text<'_>) {
        let Line { theorem, x, is_diagonal, first, .. } = self.line;
        text.step(if *is_diagonal { "The diagonal" } else { "The row" });
        prose!(
            text,
            "In this step the letters are those of the theorem about $S(x)$ and its proof. Let $σ_m$ be term $m$ of $S({})$, counted from 0.",
            x
        );
        if *is_diagonal {
            self.diagonal(text);
        } else {
            prose!(
                text,
                "Let $z_n = p_n/q_n$ at $x = {0}$, so that $z_n → S({0})$. For $n ≥ {1}$ its numerators and denominators solve $u_n = B_n u_(n-1) + C_n u_(n-2)$, with $B_n = b_n$ and $C_n = a_n$.",
                x,
                first + 2
            );
        }
        let Some((rho, _)) = checker::line::invariant(theorem, x, *is_diagonal).await else { return };
        prose!(text, "None of these $B_n$ and $C_n$ is 0. By such a recurrence, for $n ≥ {}$,", first + 3);
        show!(
            text,
            ',',
            "(z_n - z_(n-1)) (z_(n-3) - z_(n-2))/(z_n - z_(n-2)) (z_(n-1) - z_(n-3)) = C_n/B_(n-1) B_n = ρ_n"
        );
        prose!(text, "and here");
        show!(text, '.', "ρ_n = {}", written(&rho, 'n'));
    }

    fn diagonal(&self, text: &mut Text) {
        let Line { x, first, .. } = self.line;
        prose!(text, "With $x_n = n + {}$ put", x);
        show!(
            text,
            '.',
            "z_n = {} + H_n (p_n(x_n)/q_n(x_n))",
            math!("σ_m").under(Operator::Sum, 'm', 0, math!("n - 1"))
        );
        prose!(
            text,
            "By the bound for large $x$ the last part tends to 0, so $z_n → S({})$. Now let $v_i$ be the vector with the entries $p_i$ and $q_i$, and $V_j$ that with $W q_j^+ + ε U p_j^+$ and $U q_j^+$. The second stands for one term of $S(x)$ and a convergent for the rest, and its determinant with the first is $D(i, j)$. So by Cramer's rule, up to a common sign,",
            x
        );
        show!(text, ',', "V_(n+1) = α_n v_n + β_n v_(n-1),; V_n = f_n v_n + δ_n v_(n-1)");
        show!(text, '.', "α_n = b_(n+1)^+ f_n + a_(n+1) ν_(n-1),; β_n = -a_(n+1) f_(n+1),; δ_n = -a_(n+1) ν_n");
        prose!(
            text,
            "Take these at $x = x_n$. For $n ≥ {}$ no $β_n$ is 0, so $v_(n-1)$ can be eliminated. Then for $n ≥ {}$, up to a factor for each $n$, the numerators and denominators of the $z_n$ solve $u_n = B_n u_(n-1) + C_n u_(n-2)$, with",
            first,
            first + 2
        );
        show!(text, ',', "B_n = α_(n-1) + δ_(n-2) β_(n-1)/β_(n-2)");
        show!(text, '.', "C_n = (β_(n-2) f_(n-2) - α_(n-2) δ_(n-2)) β_(n-1)/β_(n-2)");
    }
}

/// That the convergents are images of the z_n.
pub async fn matching(text: &mut Text<'_>, fraction: &ContinuedFraction, line: &Line, image: &Image) {
    let Line { first, from, stride, .. } = line;
    let Some(Contraction { a, b, .. }) = Contraction::new(fraction, *stride, *from).await else { return };
    prose!(
        text,
        "For $n ≥ {}$ let $Z_n$ be its convergent with the index ${} n + {}$. From $n = {}$ on, the numerators and denominators of these solve $u_n = B_n u_(n-1) + C_n u_(n-2)$, where now{}",
        first,
        stride,
        *from as i64 - (stride * first) as i64,
        first + 2,
        (*stride > 1).then(|| say!(", with the members between eliminated,"))
    );
    text.equations(
        [(math!("B_n"), b), (math!("C_n"), a)].map(|(name, q)| (name, written(&shifted(&q, -(*first as i64)), 'n'))),
    );
    prose!(
        text,
        "None of these is 0, and $C_n/B_(n-1) B_n$ is the same $ρ_n$. So each four $Z_n$ in a row have the cross ratio of the four $z_n$. A Möbius map keeps cross ratios, and with three members they fix the next. In exact arithmetic the formula"
    );
    text.formulas([math!("Z_n = {}", applied(&image.map, math!("z_n")))]);
    prose!(
        text,
        "holds for $n = {}, {}, {}$, and so it holds for every later $n$.{}",
        first,
        first + 1,
        first + 2,
        (*stride > 1).then(|| say!(" All convergents have the limit of the $Z_n$, as the last step shows."))
    );
}
