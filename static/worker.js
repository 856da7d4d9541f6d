// The worker runs the page's own compiled module, so the two are always of one build.
self.onmessage = ({ data: [module, bindings] }) =>
  import(bindings).then(({ default: start }) => start({ module_or_path: module })).catch(reportError);
