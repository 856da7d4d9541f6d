//! Mathematics on the page. KaTeX gets a few milliseconds a frame, so that no amount of it blocks the page.

use super::dom::{self, Build};
use crate::analysis::value::Certainty;
use crate::export::latex::digits::replace_long_integers;
use crate::export::plain::typographic;
use crate::export::report::Claim;
use std::cell::RefCell;
use std::collections::VecDeque;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Node};

const FRAME_BUDGET_MS: f64 = 14.0;
/// Laying out and painting cost more than typesetting, so the count is bounded too.
const MOST_PER_FRAME: usize = 16;
const RECURRING_BYTES: usize = 100;
const KEPT_TEXTS: usize = 200;
/// Longer integers are shortened on the screen.
const SHOWN_DIGITS: usize = 40;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = katex, js_name = render, catch)]
    fn katex_render(latex: &str, target: &Element, options: &JsValue) -> Result<(), JsValue>;
}

thread_local! {
/// The target, the LaTeX, and whether it is a display.
static QUEUE: RefCell<VecDeque<(Element, String, bool)>> = RefCell::default();
/// What KaTeX made of short inline texts. Labels and simple terms recur with every change.
static RECENT: RefCell<VecDeque<(String, Node)>> = RefCell::default();
/// Texts that may soon be wanted, each with its element once that is typeset.
static PREPARED: RefCell<Vec<(String, Option<Element>)>> = RefCell::default();
}

fn render(target: &Element, latex: &str, is_display: bool) {
    let options = js_sys::JSON::parse(&format!(r#"{{"displayMode":{is_display},"strict":false,"maxExpand":20000}}"#))
        .unwrap_throw();
    if katex_render(latex, target, &options).is_err() {
        target.set_text(latex);
        target.set_class_name("untypeset");
    } else if let Some(node) = target.first_child().filter(|_| !is_display && latex.len() < RECURRING_BYTES) {
        RECENT.with_borrow_mut(|recent| {
            recent.push_front((latex.to_owned(), node.clone_node_with_deep(true).unwrap_throw()));
            recent.truncate(KEPT_TEXTS);
        });
    }
}

/// Whether any mathematics waits to be typeset.
pub fn is_busy() -> bool {
    QUEUE.with_borrow(|queue| !queue.is_empty())
}

/// Typesets what fits into this frame, and tells whether more waits.
pub fn work_for_a_frame() -> bool {
    QUEUE.with_borrow_mut(|queue| {
        let (start, mut done) = (dom::now(), 0);
        while done < MOST_PER_FRAME
            && dom::now() - start < FRAME_BUDGET_MS
            && let Some((target, latex, is_display)) = queue.pop_front()
        {
            if target.is_connected() {
                render(&target, &latex, is_display);
                done += 1;
            }
        }
        !queue.is_empty()
    })
}

/// The first digits of a long integer, its length, and its last digits.
fn ends(digits: &str) -> (&str, usize, &str) {
    (&digits[..6], digits.len(), &digits[digits.len() - 6..])
}

/// Plain text with its long integers shortened. Decimals are left whole.
pub fn shortened(text: &str) -> String {
    if text.contains('.') { text.to_owned() } else { shortened_prose(text) }
}

/// Words with their long integers shortened.
fn shortened_prose(text: &str) -> String {
    replace_long_integers(text, SHOWN_DIGITS, |digits| {
        let (first, count, last) = ends(digits);
        format!("{first}…{last} ({count} digits)")
    })
}

fn shortened_latex(latex: &str) -> String {
    replace_long_integers(latex, SHOWN_DIGITS, |digits| {
        let (first, count, last) = ends(digits);
        format!(r"{first}{{\ldots}}{last}_{{\,\text{{[{count} digits]}}}}")
    })
}

/// A copy of what KaTeX has already made of this text.
fn ready(latex: &str) -> Option<Node> {
    let prepared = PREPARED.with_borrow(|all| all.iter().find(|(text, _)| text == latex)?.1.as_ref()?.first_child());
    let recent = || RECENT.with_borrow(|all| all.iter().find(|(text, _)| text == latex).map(|(_, node)| node.clone()));
    prepared.or_else(recent)?.clone_node_with_deep(true).ok()
}

/// Typesets these inline texts ahead, one in each task, in place of those of the last call.
pub fn prepare(texts: impl IntoIterator<Item = String>) {
    PREPARED.with_borrow_mut(|prepared| {
        let was_busy = prepared.iter().any(|(_, element)| element.is_none());
        let with_element = |latex: String| {
            let element = prepared.iter_mut().find_map(|(text, element)| element.take_if(|_| *text == latex));
            (latex, element)
        };
        *prepared = texts.into_iter().map(|latex| shortened_latex(&latex)).map(with_element).collect();
        if !was_busy {
            dom::after(0, prepare_one);
        }
    });
}

fn prepare_one() {
    PREPARED.with_borrow_mut(|prepared| {
        if let Some((latex, element)) = prepared.iter_mut().find(|(_, element)| element.is_none()) {
            if !is_busy() {
                render(element.insert(dom::document().create_element("span").unwrap_throw()), latex, false);
            }
            dom::after(0, prepare_one);
        }
    });
}

/// Appends inline mathematics, with long integers shortened.
pub fn math(parent: &Element, class: &str, latex: &str) {
    let (latex, target) = (shortened_latex(latex), parent.add("span", class));
    match ready(&latex) {
        Some(node) => drop(target.append_child(&node)),
        None => QUEUE.with_borrow_mut(|queue| queue.push_back((target, latex, false))),
    }
}

/// Appends a display, exactly as given.
pub fn display(parent: &Element, latex: String) {
    QUEUE.with_borrow_mut(|queue| queue.push_back((parent.add("div", "display"), latex, true)));
}

/// Appends a formula that wraps between its pieces.
pub fn formula(parent: &Element, pieces: &[String]) -> Element {
    let line = parent.add("div", "formula");
    for (index, piece) in pieces.iter().enumerate() {
        // The empty group makes a leading sign binary, and spaces a trailing relation.
        let is_joined = index > 0 && ["+ ", "- ", "="].iter().any(|sign| piece.starts_with(sign));
        math(&line, "piece", &format!(r"\displaystyle {}{piece}{{}}", if is_joined { "{}" } else { "" }));
    }
    line
}

/// Appends a name, and each claim about it with its badge.
pub fn claims(parent: &Element, name: &str, claims: &[Claim]) {
    math(parent, "", name);
    for claim in claims {
        if claim.is_numeral {
            parent.write(&format!(" {} {}", claim.relation, typographic(&shortened(&claim.plain))));
        } else {
            claim.pieces().iter().for_each(|piece| math(parent, "piece", &format!("{{}}{piece}")));
        }
        badge(parent, claim.certainty);
    }
}

/// Appends prose that has LaTeX between dollar signs.
pub fn prose(parent: &Element, text: &str) {
    for (index, part) in text.split('$').enumerate() {
        if index % 2 == 0 { parent.write(&shortened_prose(part)) } else { math(parent, "", part) }
    }
}

pub fn badge(parent: &Element, certainty: Certainty) {
    let meaning = match certainty {
        Certainty::Exact => "Rational arithmetic, or a proof modulo a prime",
        Certainty::Proved => "By a proof whose every hypothesis was checked exactly",
        Certainty::Certified => "Every digit is proved by an enclosure",
        Certainty::Numerical => "Confirmed at two precisions or two primes, but not proved",
        Certainty::Guessed => "Fits the terms that were tried, but is not proved",
    };
    parent.write(" ");
    parent.add_text("span", &format!("badge {}", certainty.word()), certainty.word()).set("title", meaning);
}
