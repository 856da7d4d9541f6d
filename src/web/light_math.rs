//! Simple mathematics in KaTeX's fonts and measures, with a fifth of its elements and none of its time.
//!
//! The frame is KaTeX's too: MathML with the LaTeX for screen readers, beside what is seen.

use super::dom::{self, Build};
use crate::page::simple_math::{Atom, Level, Token};
use wasm_bindgen::prelude::*;
use web_sys::Element;

const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
/// Longer integers are shortened on the screen.
pub const SHOWN_DIGITS: usize = 40;

/// The first digits of a long integer, its length, and its last digits.
pub fn ends(digits: &str) -> (&str, usize, &str) {
    (&digits[..6], digits.len(), &digits[digits.len() - 6..])
}

pub fn render(target: &Element, atoms: &[Atom], latex: &str) {
    let frame = target.add("span", "katex");
    let semantics = add_mathml(&add_mathml(&frame.add("span", "katex-mathml"), "math"), "semantics");
    let (row, annotation) = (add_mathml(&semantics, "mrow"), add_mathml(&semantics, "annotation"));
    annotation.set("encoding", "application/x-tex");
    annotation.write(latex);

    let seen = frame.add("span", "light");
    seen.set("aria-hidden", "true");
    for run in atoms.split_inclusive(|atom| matches!(atom.token, Token::Infix(_))) {
        let line = seen.add("span", "");
        for &Atom { token, script } in run {
            show(&line, token);
            let Some((level, script)) = script else {
                tell(&row, token);
                continue;
            };
            let [tag, mathml] = if level == Level::Raised { ["sup", "msup"] } else { ["sub", "msub"] };
            show(&line.add(tag, ""), script);
            let scripted = add_mathml(&row, mathml);
            tell(&scripted, token);
            tell(&scripted, script);
        }
    }
}

fn show(parent: &Element, token: Token) {
    match token {
        Token::Number(digits) if digits.len() > SHOWN_DIGITS => {
            let (first, count, last) = ends(digits);
            parent.write(&format!("{first}…{last}"));
            parent.add_text("small", "", &format!("[{count} digits]"));
        }
        Token::Number(text) | Token::Mark(text) => parent.write(text),
        Token::Letter(letter) => drop(parent.add_text("var", "", letter)),
        Token::Infix(sign) => parent.write(&format!("\u{a0}{sign}\u{a0}")),
        Token::Ratio(above, below) => {
            let ratio = parent.add("span", "ratio");
            show(&ratio, Token::Number(above));
            show(&ratio.add("span", ""), Token::Number(below));
        }
    }
}

fn tell(parent: &Element, token: Token) {
    match token {
        Token::Number(digits) if digits.len() > SHOWN_DIGITS => {
            let (first, count, last) = ends(digits);
            add_mathml(parent, "mtext").write(&format!("{first}…{last} ({count} digits)"));
        }
        Token::Number(digits) => add_mathml(parent, "mn").write(digits),
        Token::Letter(letter) => add_mathml(parent, "mi").write(letter),
        Token::Mark(sign) | Token::Infix(sign) => add_mathml(parent, "mo").write(sign),
        Token::Ratio(above, below) => {
            let ratio = add_mathml(parent, "mfrac");
            tell(&ratio, Token::Number(above));
            tell(&ratio, Token::Number(below));
        }
    }
}

fn add_mathml(parent: &Element, tag: &str) -> Element {
    let child = dom::document().create_element_ns(Some(MATHML), tag).unwrap_throw();
    parent.append_child(&child).unwrap_throw();
    child
}
