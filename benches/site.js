// The release site in Chromium, and what the benchmarks ask of it.

import { execFileSync } from "node:child_process";
import { launch } from "../scripts/browser.js";
import { serve } from "../scripts/static-server.js";

/** @typedef {import("playwright-core").Page} Page */

const server = await serve("dist", 0);
export const browser = await launch();
export const ROUNDS = Number(process.env.ROUNDS ?? 5);

export async function close() {
  await browser.close();
  server.close();
}

/** @param {Page} page */
export const settled = (page) => page.waitForSelector("html[data-state=done], html[data-state=error]", { timeout: 0 });

/**
 * Measures in a new browser context, so that nothing is cached or compiled.
 * @template T
 * @param {string} query
 * @param {(page: Page) => Promise<T>} measure
 * @param {(page: Page) => Promise<unknown> | void} prepare
 */
export async function onPage(query, measure, prepare = () => {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await prepare(page);
  await page.goto(`${server.url}?${query}`);
  await settled(page);
  const result = await measure(page);
  await page.close();
  return result;
}

/**
 * The same once the page has been open for a second, as it is when a person reaches for a control.
 * @template T
 * @param {string} query
 * @param {(page: Page) => Promise<T>} measure
 */
export const onOpenPage = (query, measure) => onPage(query, (page) => page.waitForTimeout(1200).then(() => measure(page)));

/**
 * Sets a control, and gives the milliseconds to the end of the first frame in which `selector` matches, and which frame that is.
 * @param {Page} page
 * @param {string} id
 * @param {string} value
 */
export function watchInput(page, id, value, selector = "html[data-state=done]") {
  return page.evaluate(
    async ([id, value, selector]) => {
      const control = /** @type {HTMLInputElement} */ (document.getElementById(id));
      // So that a selector can tell the new series from the one that is being replaced.
      document.querySelector("#fraction .series")?.classList.add("old");
      const start = performance.now();
      control.value = value;
      control.dispatchEvent(new Event(control.matches("input, textarea") ? "input" : "click", { bubbles: true }));
      // What matches as a frame begins is painted by it, and a timer set then fires after the painting.
      let frames = 0;
      do await new Promise(requestAnimationFrame).then(() => frames++);
      while (!document.querySelector(selector));
      await new Promise((resolve) => setTimeout(resolve));
      return { ms: performance.now() - start, frames };
    },
    [id, value, selector],
  );
}

/** The milliseconds alone. @param {Parameters<typeof watchInput>} input */
export const timeInput = async (...input) => (await watchInput(...input)).ms;

/** The wasm memory of the larger worker, which never shrinks. @param {Page} page */
export async function workerMegabytes(page) {
  const bytes = page.workers().map((worker) =>
    worker.evaluate(async () => {
      const bindings = performance.getEntriesByType("resource").find(({ name }) => name.endsWith(".js"));
      // One that was only made ready has no memory.
      const started = bindings && (await (await import(bindings.name)).default().catch(() => undefined));
      return started?.memory.buffer.byteLength ?? 0;
    }),
  );
  return Math.round(Math.max(...(await Promise.all(bytes))) / 2 ** 20);
}

/** The milliseconds of a whole process of the command, and its output. @param {string[]} args @returns {[number, string]} */
export function timeCommand(...args) {
  const start = performance.now();
  const output = execFileSync("target/release/tcf", args, { maxBuffer: 1 << 28 });
  return [performance.now() - start, output.toString()];
}

/** @param {number[]} values */
export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Prints a Markdown table. @param {string[]} header @param {(string | number)[][]} rows */
export function printTable(header, rows) {
  const cell = (/** @type {string | number} */ value) => (typeof value === "number" ? value.toFixed(0) : value);
  console.log(`\n${[header, header.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n")}`);
}
