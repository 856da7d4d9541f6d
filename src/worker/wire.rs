//! A message as the object that crosses between threads.

use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

pub fn pack(message: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(message).unwrap_throw()
}

pub fn unpack<T: DeserializeOwned>(event: &MessageEvent) -> Option<T> {
    serde_wasm_bindgen::from_value(event.data()).ok()
}
