//! The scheduler in a web worker.

use super::abilities::{Abilities, FULL, LIGHT};
use super::scheduler::{NOBODY, Scheduler};
use super::wire;
use crate::protocol::{Event, Task};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

/// Smaller than the default allocator, and quicker with the short digit buffers of floats.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// By then the first results are on the page.
const FIRST_RESULTS_MS: i32 = 400;

struct WarmUp {
    after_ms: i32,
    f: &'static str,
    tasks: Vec<Task>,
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(event: Option<Event>) {
    if let Some(event) = event {
        scope().post_message(&wire::pack(&event)).unwrap_throw();
    }
}

pub fn front_worker() {
    let tasks = vec![Task::Terms { count: 60 }, Task::Deep { x: "2".to_owned(), depth: 10_000 }];
    run(&LIGHT, WarmUp { after_ms: FIRST_RESULTS_MS, f: "x^3+2", tasks })
}

pub fn workbench_worker() {
    let tasks = vec![Task::Ask { question: "general".to_owned(), counts: Vec::new(), x: None }];
    run(&FULL, WarmUp { after_ms: 0, f: "x(2x+1)", tasks })
}

fn run(abilities: &'static Abilities, WarmUp { after_ms, f, tasks }: WarmUp) {
    std::panic::set_hook(Box::new(|panic| post(Some(Event::Crashed { message: panic.to_string() }))));
    let performance = scope().performance().unwrap_throw();
    let scheduler = Rc::new(RefCell::new(Scheduler::new(abilities, move || performance.now())));

    // A message to ourselves queues the next slice behind any waiting requests, with no timer's delay.
    let channel = MessageChannel::new().unwrap_throw();
    let (queued, sender) = (Rc::new(Cell::new(false)), channel.port2());
    let wake = {
        let (scheduler, queued) = (scheduler.clone(), queued.clone());
        Rc::new(move || {
            if !scheduler.borrow().is_idle() && !queued.replace(true) {
                sender.post_message(&JsValue::NULL).unwrap_throw();
            }
        })
    };
    let slice = {
        let (scheduler, wake) = (scheduler.clone(), wake.clone());
        Closure::<dyn Fn()>::new(move || {
            queued.set(false);
            post(scheduler.borrow_mut().work().filter(|event| !matches!(event, Event::Job { id: NOBODY, .. })));
            wake();
        })
    };
    channel.port1().set_onmessage(Some(slice.into_js_value().unchecked_ref()));
    std::mem::forget(channel);

    let warm_up = {
        let (scheduler, wake) = (scheduler.clone(), wake.clone());
        Closure::once_into_js(move || {
            scheduler.borrow_mut().warm_up(f, tasks);
            wake();
        })
    };
    scope().set_timeout_with_callback_and_timeout_and_arguments_0(warm_up.unchecked_ref(), after_ms).unwrap_throw();

    let listen = Closure::<dyn Fn(MessageEvent)>::new(move |message: MessageEvent| {
        post(scheduler.borrow_mut().receive(wire::unpack(&message).unwrap_throw()));
        wake();
    });
    scope().set_onmessage(Some(listen.into_js_value().unchecked_ref()));
    post(Some(Event::Ready));
}
