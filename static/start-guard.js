// Until the page's own code runs, this says why it cannot, and what to do.
(() => {
  const root = document.documentElement;
  const RELOAD = "Reload the page. If that does not help, its host lacks a file: copy the whole of dist/ there.";
  const FROM_DISK = "A browser does not run this page from a disk. Open tcf.html, which is the whole site in one file, or serve this folder with scripts/serve.";
  const OLD = "Allow WebAssembly for this site, or use a current Chrome, Firefox or Safari.";

  /** @param {string} message */
  function fail(message) {
    if (root.dataset.state !== "loading") return;
    root.dataset.state = "error";
    const show = () => {
      const alert = Object.assign(document.createElement("div"), { className: "alert", textContent: message });
      alert.setAttribute("role", "alert");
      document.getElementById("warnings")?.append(alert);
    };
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", show);
    else show();
  }

  /** @param {unknown} cause @param {boolean} isOwnFault whether a library has loaded, and thrown it */
  function explain(cause, isOwnFault) {
    if (cause instanceof WebAssembly.CompileError) fail(`The page's WebAssembly is damaged, or is too new for this browser. ${OLD}`);
    else if (location.protocol === "file:" && !root.dataset.worker) fail(FROM_DISK);
    else if (isOwnFault) fail(`The page failed as it started: ${cause}. This is a fault of tcf in this browser, and not of its host.`);
    else fail(`A part of the page could not be loaded. ${RELOAD}`);
  }

  // uPlot hands this tag to Intl as it loads, and some systems give one that Intl rejects, such as C or en-US@posix.
  try {
    new Intl.NumberFormat(navigator.language);
  } catch {
    Object.defineProperty(navigator, "language", { value: "en-US", configurable: true });
  }

  if (typeof WebAssembly !== "object") return fail(`This page computes in WebAssembly, which this browser lacks or has switched off. ${OLD}`);
  // A script that fails to load tells only those who capture.
  addEventListener("error", (event) => (event.target instanceof HTMLScriptElement || event instanceof ErrorEvent) && explain(event.error, /katex|uPlot/.test(event.filename)), true);
  addEventListener("unhandledrejection", (event) => explain(event.reason, false));
  addEventListener("DOMContentLoaded", () => document.querySelector("script[type=module]") || fail("This is the source of the page. Build and open it with scripts/serve."));
})();
