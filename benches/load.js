// From the click on a link to the first fraction and to a theorem, beside a static page that only sets a fraction with KaTeX.

import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../scripts/static-server.js";
import { ROUNDS, browser, median, printTable, timeCommand } from "./site.js";
import { slowLine } from "./slow-line.js";

const [MEGABITS, ROUND_TRIP_MS] = [10, 60];
const SIX_TERMS = "#fraction .term:nth-child(8) .below .katex";
const THEOREM = "#theorem-identity .formula:last-child .piece:last-child .katex";

/** @param {string} folder */
function writeStaticPage(folder) {
  const latex = timeCommand("terms", "--format", "mathjax")[1].replaceAll("$$", "");
  cpSync("node_modules/katex/dist", folder, { recursive: true });
  const head = `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="katex.min.css"><script src="katex.min.js"></script>`;
  writeFileSync(join(folder, "index.html"), `${head}<p></p><script>katex.render(${JSON.stringify(latex)}, document.querySelector("p"), { displayMode: true })</script>`);
}

/** The milliseconds until it is painted in its fonts, in a new browser context. @param {string} address @param {string} selector */
async function timeLoad(address, selector) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  // The processes of a new context take a moment to start, and a user's browser is open already.
  await page.waitForTimeout(700);
  await page.addInitScript((selector) => {
    const frame = () => new Promise(requestAnimationFrame);
    const shown = async () => {
      do await frame();
      while (!document.querySelector(selector));
      await new Promise((resolve) => setTimeout(resolve));
      await document.fonts.ready;
      return performance.now();
    };
    Object.assign(window, { shownAt: shown() });
  }, selector);
  await page.goto(address, { waitUntil: "commit" });
  const ms = await page.evaluate(() => Reflect.get(window, "shownAt"));
  await page.close();
  return ms;
}

export async function benchLoad() {
  const folder = mkdtempSync(join(tmpdir(), "tcf-"));
  writeStaticPage(folder);
  const [peer, site] = await Promise.all([folder, "dist"].map((root) => serve(root, 0, "/", slowLine(MEGABITS, ROUND_TRIP_MS))));
  const loads = [
    ["the static page", peer.url, ".katex"],
    ["the opening page, to its fraction", site.url, SIX_TERMS],
    ["m = 3, to its theorem", `${site.url}?m=3&view=general`, THEOREM],
    ["Leibniz's series, to its theorem", `${site.url}?sum=${encodeURIComponent("Sum_{n>=0} (-1)^n/(2n+1)")}&view=general`, THEOREM],
    ["Brouncker's fraction, to its theorem", `${site.url}?fraction=${encodeURIComponent("1 + K_{n>=1} (2n-1)^2/2")}`, THEOREM],
  ];
  /** @type {number[][]} */
  const rounds = [];
  // The first round fills the servers' stores of packed files.
  for (let round = 0; round <= ROUNDS; round++) {
    const times = [];
    for (const [, address, selector] of loads) times.push(await timeLoad(address, selector));
    if (round > 0) rounds.push(times);
  }
  const row = (/** @type {string[]} */ [name], /** @type {number} */ i) => [name, median(rounds.map((times) => times[i])), median(rounds.map((times) => times[i] / times[0])).toFixed(2)];
  printTable([`at ${MEGABITS} Mbit/s and ${ROUND_TRIP_MS} ms`, "ms", "÷ the static page"], loads.map(row));
  [peer, site].forEach((server) => server.close());
  rmSync(folder, { recursive: true });
}
