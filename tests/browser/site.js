// The release build in Chromium, under a sub-path.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launch } from "../../scripts/browser.js";
import { serve } from "../../scripts/static-server.js";

const server = await serve("dist", 0, "/some/where/");
export const browser = await launch();
export const { url } = server;
after(() => browser.close().then(server.close));

export const settled = (page) => page.waitForSelector("html[data-state=done], html[data-state=error]");

/** A test on the page at `query`. It also fails on a console error or a request to another origin. */
export function visit(name, query, body, { address = url, prepare = () => {}, ...options } = {}) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, permissions: ["clipboard-read", "clipboard-write"], ...options });
    const faults = [];
    page.setDefaultTimeout(90_000);
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(address) || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    try {
      await prepare(page);
      await page.goto(`${address}?${query}`);
      await settled(page);
      await body(page);
      assert.deepEqual([...faults, ...(await page.locator(".untypeset").allTextContents())], []);
    } finally {
      await page.close();
    }
  });
}

/** Opens “more”, if the control is there. */
export async function reach(page, selector) {
  if (await page.locator(`#more:not([open]) ${selector}`).count()) await page.click("#more summary");
}

export async function set(page, selector, value) {
  await reach(page, selector);
  await page.fill(selector, String(value));
  await settled(page);
}

/** Through the clipboard, which alone keeps the line breaks as a user's paste does. */
export async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
  await settled(page);
}

export async function press(page, selector) {
  await page.click(selector);
  await settled(page);
}

/** The LaTeX behind what is typeset. */
export const typeset = (page, selector) => page.locator(`${selector} annotation`).allTextContents();
export const numerators = (page) => typeset(page, "#fraction .above");
export const alerts = async (page) => (await page.getByRole("alert").allInnerTexts()).join("\n");
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
export const plotted = async (page, selector = "#plot") => Number(await page.getAttribute(selector, "data-points"));

export async function downloaded(page, selector) {
  // Chromium silently drops an eleventh download within one second.
  await page.waitForTimeout(120);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await download.path());
}

/** The download of Export, in a format of a report such as `signs.json`. */
export async function exported(page, format) {
  await press(page, "#export");
  await page.selectOption("#export-format", format);
  await settled(page);
  const file = String(await downloaded(page, "#export-download"));
  await page.keyboard.press("Escape");
  return file;
}

export const savedJson = async (page) => JSON.parse(await downloaded(page, "#download-json"));
