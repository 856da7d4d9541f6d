// While the page's wasm downloads, this starts the workers and warms KaTeX. The page takes the workers over from `earlyWorkers`,
// and starts those of the workbench's module with `giveFullModule`.
(() => {
  // The single file has no such link, and nothing to wait for.
  const bindings = /** @type {HTMLLinkElement | null} */ (document.querySelector("link[rel=modulepreload]"))?.href;
  if (!bindings || location.protocol === "file:") return;
  /** @type {Record<string, Worker>} */
  const earlyWorkers = {};
  Object.assign(window, { earlyWorkers });

  /** @param {string} desk @param {string} script the address of its bindings */
  function start(desk, script) {
    const worker = (earlyWorkers[desk] = new Worker("./worker.js"));
    // The page then starts another, and reports its failure.
    worker.onerror = (event) => (event.preventDefault(), delete earlyWorkers[desk]);
    worker.postMessage([null, script]);
  }

  const name = `./${document.documentElement.dataset.workbench ?? "workbench"}`;
  const settings = location.search + location.hash;
  // Only the workbench's module reads what is pasted, and only the opening page and its like do without it.
  if (/[?&#](sum|fraction)=/.test(settings)) start("fullFront", `${name}.js`);
  else start("front", bindings);
  if (/[?&#]((sum|fraction|f|view|panel)=|m=[12](&|$)|m=3(?!\d|&eps=-1))/.test(settings)) start("workbench", `${name}.js`);

  /** @type {Promise<WebAssembly.Module> | undefined} */
  let compiled;
  /** The workbench's module is fetched once for all its workers. If that fails, each tries itself and says why. */
  const fullModule = () => (compiled ??= WebAssembly.compileStreaming(fetch(`${name}_bg.wasm`))).catch(() => ((compiled = undefined), `${name}_bg.wasm`));
  /** @param {Worker} worker */
  const giveFullModule = async (worker) => worker.postMessage([await fullModule(), `${name}.js`]);
  Object.assign(window, { giveFullModule });

  // These would hold up the page's wasm, so they follow it, while it is being started.
  new PerformanceObserver((list, observer) => {
    if (!list.getEntries().some((entry) => entry.name.endsWith(".wasm"))) return;
    observer.disconnect();
    if (earlyWorkers.workbench) fullModule();
    document.fonts.load("1em KaTeX_AMS", "↭").catch(() => {});
  }).observe({ type: "resource", buffered: true });

  // The first run of KaTeX is slow, and so is the first layout in its fonts, which that also fetches.
  addEventListener("DOMContentLoaded", () => {
    const sample = Object.assign(document.createElement("div"), { className: "unseen", ariaHidden: "true" });
    document.body.append(sample);
    Reflect.get(window, "katex")?.render(String.raw`\displaystyle\sum_{j=0}^\infty\frac{-1}{(x^2+\tfrac12)^3}`, sample);
    requestAnimationFrame(() => setTimeout(() => sample.remove()));
  });
})();
