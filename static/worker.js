// The page hands over a compiled module, or its address, with the address of its bindings.
// Before the page's code runs, head-start.js sends the bindings alone, which are then fetched.

self.onmessage = ({ data: [module, bindings] }) => {
  if (module) import(bindings).then(({ default: start }) => start({ module_or_path: module })).catch(reportError);
  // A failure shows once the page starts this worker.
  else import(bindings).catch(() => {});
};
