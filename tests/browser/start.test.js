import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { alerts, browser, plotted, press, typeset, url, visit } from "./site.js";

const missing = (pattern) => (page) => page.route(pattern, (route) => route.fulfill({ status: 404, body: "Not found" }));
const file = (path) => pathToFileURL(resolve(path)).href;

for (const [name, address, prepare, words] of [
  ["with no WebAssembly", url, (page) => page.addInitScript(() => delete window.WebAssembly), /lacks or has switched off/],
  ["with no wasm file", url, missing("**/*.wasm"), /could not be loaded.*Reload/],
  ["with no bindings", url, missing("**/site-*.js"), /could not be loaded.*Reload/],
  ["with no KaTeX", url, missing("**/katex*.js"), /could not be loaded.*Reload/],
  ["with a script that throws", url, (page) => page.route("**/uPlot*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "throw new RangeError('no')" })), /RangeError: no.*not of its host/],
  ["from a disk", file("dist/index.html"), () => {}, /Open tcf\.html/],
  ["from its source", file("index.html"), () => {}, /scripts\/serve/],
]) {
  test(`${name} the page says what is wrong and what to do`, async () => {
    const page = await browser.newPage();
    await prepare(page);
    await page.goto(address);
    await page.getByRole("alert").first().waitFor();
    await page.waitForTimeout(500);
    assert.match(await alerts(page), words);
    assert.equal(await page.getAttribute("html", "data-state"), "error");
    await page.close();
  });
}

for (const language of ["C", "en-US@posix"]) {
  const prepare = (page) => page.addInitScript((value) => Object.defineProperty(Navigator.prototype, "language", { get: () => value }), language);
  visit(`it starts where the language is ${language}`, "", async (page) => assert.equal(await plotted(page), 1000), { prepare });
}

const asked = [];
visit(
  "a link to a theorem fetches each wasm file once",
  "m=3&view=general",
  async (page) => assert.deepEqual([asked, await page.isVisible("#theorem .badge.proved")], [["site", "workbench"], true]),
  { prepare: (page) => page.context().on("request", (request) => asked.push(...(request.url().match(/site(?=.*wasm$)|workbench(?=.*wasm$)/) ?? []))) },
);

test("the licences are those of all that is bundled", () => {
  const licences = readFileSync("dist/licences.txt", "utf8");
  for (const words of ["SIL OPEN FONT LICENSE", "Reserved Font Name KaTeX_Main", "num-bigint", "talc", "wasm-bindgen", "katex", "uplot"]) {
    assert.ok(licences.includes(words), words);
  }
  assert.doesNotMatch(licences, /GPL/);
});

visit("KaTeX renders every term, and the workers speak in objects", "m=7&view=general", async (page) => {
  await press(page, "#tab-terms");
  const { rendered, messages } = await page.evaluate(() => window.seen);
  const terms = await typeset(page, "#fraction .term");
  assert.ok(terms.length === 12 && terms.every((latex) => rendered.includes(latex)), String(terms));
  assert.equal(await page.locator("#fraction .term .katex-html").count(), 12);
  assert.ok(messages.some((message) => message.Start?.task.Terms) && messages.some((message) => message.Job?.updates[0].Terms));
}, {
  prepare: (page) => page.addInitScript(() => {
    const seen = (window.seen = { rendered: [], messages: [] });
    const [Plain, watched] = [window.Worker, {}];
    window.Worker = class extends Plain {
      constructor(...settings) {
        super(...settings);
        this.addEventListener("message", ({ data }) => seen.messages.push(data));
      }
      postMessage(message) {
        if (message.Start) seen.messages.push(message);
        super.postMessage(message);
      }
    };
    Object.defineProperty(window, "katex", {
      get: () => watched.katex,
      set(katex) {
        watched.katex = { render: (latex, ...rest) => (seen.rendered.push(latex), katex.render(latex, ...rest)) };
      },
    });
  }),
});
