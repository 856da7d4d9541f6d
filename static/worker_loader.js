// The query is the id of the build. Passing it on keeps a cached worker from outliving its page.
importScripts(`./worker.js${self.location.search}`);
wasm_bindgen({ module_or_path: `./worker_bg.wasm${self.location.search}` }).catch(reportError);
