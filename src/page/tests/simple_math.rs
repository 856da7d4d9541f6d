use crate::page::simple_math::{Atom, Level, Token, atoms};

/// Spaces as they would be set, and scripts after `^` or `_`.
fn set(latex: &str) -> Option<String> {
    fn text(token: Token) -> String {
        match token {
            Token::Number(text) | Token::Letter(text) | Token::Mark(text) => text.to_owned(),
            Token::Infix(sign) => format!(" {sign} "),
            Token::Ratio(above, below) => format!("[{above}|{below}]"),
        }
    }
    let scripted = |&Atom { token, script }: &Atom| match script {
        Some((level, script)) => {
            format!("{}{}{}'", text(token), if level == Level::Raised { '^' } else { '_' }, text(script))
        }
        None => text(token),
    };
    Some(atoms(latex)?.iter().map(scripted).collect())
}

#[test]
fn terms_and_labels_are_read_as_tex_reads_them() {
    for (latex, expected) in [
        (r"-\tfrac{32535}{7744}", "−[32535|7744]"),
        (r"x^{12} - \tfrac{49}{80}x^{2} + 3", "x^12' − [49|80]x^2' + 3"),
        (r"{}= \zeta(5)", " = ζ(5)"),
        (r"{}- \frac{1}{2}", " − [1|2]"),
        ("x = -3/2", "x = −3/2"),
        ("S(-1)-1", "S(−1) − 1"),
        (r"q_k(x) \ge 0", "q_k'(x) ≥ 0"),
        (r"\eta_{15}", "η_15'"),
        ("x^12", "x^1'2"),
    ] {
        assert_eq!(set(latex).as_deref(), Some(expected));
    }
}

#[test]
fn all_else_is_left_to_katex() {
    for latex in [
        r"\frac{x}{2}",
        r"\tfrac{1}{2}^{2}",
        r"\frac12",
        "(x+1)^{2}",
        "2^{n}",
        "x^{-1}",
        "x^{2}_{k}",
        "x_{k+1}",
        r"x^\pi",
        "x^",
        "x^{2",
        r"\pitchfork",
        r"\geq 1",
        r"\displaystyle x",
        "1.5",
        "{x}",
        "é",
        "x^é",
        "<b>",
    ] {
        assert_eq!(set(latex), None, "{latex}");
    }
}
