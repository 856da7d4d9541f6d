//! Mathematics on the page. KaTeX gets a few milliseconds a frame, so that no amount of it blocks the page.

use super::dom::{self, Build};
use crate::analysis::value::Certainty;
use crate::export::numerals::{shortened, typographic};
use crate::export::report::Claim;
use crate::math::latex::Latex;
use crate::math::lines::{Breaker, Joint};
use crate::math::sentence::{Phrase, Sentence};
use crate::math::tree::Math;
use std::cell::RefCell;
use std::collections::VecDeque;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Node};

const FRAME_BUDGET_MS: f64 = 14.0;
/// Laying out and painting cost more than typesetting, so the count is bounded too.
const MOST_PER_FRAME: usize = 16;
/// For this long the unseen MathML of a new formula, which screen readers read, is left out of the layout.
const FRESH_MS: i32 = 250;
const RECURRING_BYTES: usize = 100;
const KEPT_TEXTS: usize = 200;
/// A product of more points than this may wrap between its factors, so that it fits a narrow screen.
const PRODUCT_WIDTH: f64 = 150.0;
/// Widths are estimated for type of 10 points. This has a tenth to spare.
pub const EMS_PER_POINT: f64 = 0.11;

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

/// Keeps the MathML within it out of the layout for a moment.
pub fn defer_mathml(element: Element) {
    element.flag("data-fresh", true);
    dom::after(FRESH_MS, move || element.flag("data-fresh", false));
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

/// The LaTeX of a formula on the screen, where long integers are shortened.
pub fn source(math: &Math) -> String {
    Latex::DISPLAY.abridged().print(math).latex
}

/// The same in the size of a display.
pub fn large(math: &Math) -> String {
    format!(r"\displaystyle {}", source(math))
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
        *prepared = texts.into_iter().map(with_element).collect();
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

/// Appends a formula within a sentence.
pub fn inline(parent: &Element, math: &Math) {
    add(parent, "", Latex::INLINE.abridged().print(math).latex);
}

/// Appends what `source` or `large` gave.
pub fn add(parent: &Element, class: &str, latex: String) {
    let target = parent.add("span", class);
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
pub fn formula(parent: &Element, math: &Math) {
    let element = parent.add("div", "formula");
    let widest = pieces(&element, "piece", r"\displaystyle ", math);
    element.set("style", &format!("--widest:{:.0}", widest * EMS_PER_POINT));
}

/// Appends them one by one, each in this style. Gives the width of the widest, in points.
pub fn pieces(parent: &Element, class: &str, style: &str, math: &Math) -> f64 {
    let mut widest: f64 = 0.0;
    let mut breaker =
        Breaker { printer: Latex::DISPLAY.abridged(), product_width: PRODUCT_WIDTH, shorten: &mut |_| None };
    for (piece, joint) in breaker.segments(math).into_iter().filter(|(piece, _)| !piece.latex.is_empty()) {
        widest = widest.max(piece.width);
        // The empty groups space a leading sign and a trailing relation.
        add(
            parent,
            class,
            format!("{style}{}{}{{}}", if joint == Joint::Sign { "{}" } else { "" }, piece.latex.trim()),
        );
    }
    widest
}

/// Appends a name, and each claim about it with its badge.
pub fn claims(parent: &Element, name: Option<&Math>, claims: &[Claim]) {
    inline(parent, name.unwrap_or(&Math::words("sum")));
    for Claim { relation, value, numeral, certainty } in claims {
        match numeral {
            Some(text) => parent.write(&(relation.spelling().unicode.to_owned() + &typographic(&shortened(text)))),
            None => {
                add(parent, "piece", format!("{{}}{}{{}}", relation.spelling().latex.trim()));
                pieces(parent, "piece", "", value);
            }
        }
        badge(parent, *certainty);
    }
}

pub fn prose(parent: &Element, sentence: &Sentence) {
    for phrase in sentence.phrases() {
        match phrase {
            Phrase::Words(words) => parent.write(&shortened(words)),
            Phrase::Math(math) => inline(parent, math),
        }
    }
}

pub fn badge(parent: &Element, certainty: Certainty) {
    let meaning = match certainty {
        Certainty::Exact => "Rational arithmetic, or a proof modulo a prime",
        Certainty::Proved => "By a proof whose every hypothesis was checked exactly",
        Certainty::Certified => "Every digit is proved by an enclosure",
        Certainty::Numerical => "Confirmed at two precisions or two primes, but not proved",
        Certainty::Guessed => "Fits the terms or the digits that were tried, but is not proved",
    };
    parent.write(" ");
    parent.add_text("span", &format!("badge {}", certainty.word()), certainty.word()).set("title", meaning);
}
