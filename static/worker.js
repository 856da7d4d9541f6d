// The page hands over its own compiled module, or the address of the workbench's, with that of the bindings.
// Before the page's code runs, head-start.js may send the same, which are then fetched and not yet started.

/** @type {Promise<Response> | undefined} */
let fetched;

self.onmessage = ({ data: [module, bindings, isAhead] }) => {
  if (isAhead) {
    // A failure shows once the page starts this worker.
    import(bindings).catch(() => {});
    if (module) (fetched = fetch(module)).catch(() => {});
  } else {
    import(bindings).then(({ default: start }) => start({ module_or_path: fetched ?? module })).catch(reportError);
  }
};
