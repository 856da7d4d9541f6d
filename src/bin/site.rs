//! One module serves the page and its worker, so that what they share is downloaded once.

/// Smaller than the default allocator, and quicker with the short digit buffers of floats.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {
    if web_sys::window().is_some() { tcf::programs::page() } else { tcf::programs::worker() }
}
