//! Short forms of the DOM calls. Text goes in as text, never as markup.

use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Event, EventTarget, HtmlDialogElement, HtmlInputElement, Window};

thread_local! {
    /// A drawing needs these hundreds of times, and to ask the browser costs several calls.
    static WINDOW: Window = web_sys::window().unwrap_throw();
    static DOCUMENT: Document = window().document().unwrap_throw();
}

pub fn window() -> Window {
    WINDOW.with(Window::clone)
}

pub fn document() -> Document {
    DOCUMENT.with(Document::clone)
}

pub fn root() -> Element {
    document().document_element().unwrap_throw()
}

pub fn now() -> f64 {
    window().performance().unwrap_throw().now()
}

/// The element must exist.
pub fn by_id(id: &str) -> Element {
    DOCUMENT.with(|document| document.get_element_by_id(id)).unwrap_or_else(|| panic!("index.html has no #{id}"))
}

/// Any control with a `value`.
pub fn input(id: &str) -> HtmlInputElement {
    by_id(id).unchecked_into()
}

pub fn dialog(id: &str) -> HtmlDialogElement {
    by_id(id).unchecked_into()
}

pub fn on(target: &EventTarget, event: &str, handler: impl Fn(Event) + 'static) {
    let handler = Closure::<dyn Fn(Event)>::new(handler).into_js_value();
    target.add_event_listener_with_callback(event, handler.unchecked_ref()).unwrap_throw();
}

pub fn on_click(id: &str, handler: impl Fn() + 'static) {
    on(&by_id(id), "click", move |_| handler());
}

pub fn after(milliseconds: i32, action: impl FnOnce() + 'static) {
    let action = Closure::once_into_js(action);
    window().set_timeout_with_callback_and_timeout_and_arguments_0(action.unchecked_ref(), milliseconds).unwrap_throw();
}

pub trait Build {
    /// Appends an element, and returns it.
    fn add(&self, tag: &str, class: &str) -> Element;
    fn add_text(&self, tag: &str, class: &str, text: &str) -> Element;
    fn add_button(&self, label: &str, action: impl Fn() + 'static) -> Element;
    fn write(&self, text: &str);
    /// Replaces the content, unless it is this text already.
    fn set_text(&self, text: &str);
    fn set(&self, attribute: &str, value: &str);
    fn flag(&self, attribute: &str, is_on: bool);
    fn clear(&self);

    /// Appends a box for a message that screen readers announce.
    fn add_alert(&self) -> Element {
        let alert = self.add("div", "alert");
        alert.set("role", "alert");
        alert
    }

    fn show(&self, is_shown: bool) {
        self.flag("hidden", !is_shown);
    }
}

impl Build for Element {
    fn add(&self, tag: &str, class: &str) -> Element {
        let child = document().create_element(tag).unwrap_throw();
        if !class.is_empty() {
            child.set_class_name(class);
        }
        self.append_child(&child).unwrap_throw();
        child
    }

    fn add_text(&self, tag: &str, class: &str, text: &str) -> Element {
        let child = self.add(tag, class);
        child.write(text);
        child
    }

    fn add_button(&self, label: &str, action: impl Fn() + 'static) -> Element {
        let button = self.add_text("button", "", label);
        button.set("type", "button");
        on(&button, "click", move |_| action());
        button
    }

    fn write(&self, text: &str) {
        self.append_with_str_1(text).unwrap_throw();
    }

    fn set_text(&self, text: &str) {
        if self.text_content().as_deref() != Some(text) {
            self.set_text_content(Some(text));
        }
    }

    fn set(&self, attribute: &str, value: &str) {
        if self.get_attribute(attribute).as_deref() != Some(value) {
            self.set_attribute(attribute, value).unwrap_throw();
        }
    }

    fn flag(&self, attribute: &str, is_on: bool) {
        self.toggle_attribute_with_force(attribute, is_on).unwrap_throw();
    }

    fn clear(&self) {
        self.set_text_content(None);
    }
}

/// Remembers what was last drawn, so that the same is not drawn again.
pub struct Drawn<T>(Option<T>);

impl<T> Default for Drawn<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: PartialEq> Drawn<T> {
    /// Whether `key` is new. It is then remembered.
    pub fn differs(&mut self, key: T) -> bool {
        let differs = self.0.as_ref() != Some(&key);
        self.0 = Some(key);
        differs
    }

    pub fn forget(&mut self) {
        self.0 = None;
    }
}
