// Takes the pictures of the manual from the release build in dist/. It needs pdflatex and pdftoppm.
// Usage: node scripts/pictures.js

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launch } from "./browser.js";
import { serve } from "./static-server.js";

/** The file, the height of the window, what is pasted, and what is clicked then. @type {[string, number, string?, string?][]} */
const PICTURES = [
  ["opening", 800],
  ["sum", 520, String.raw`1 - \frac13 + \frac15 - \frac17 + \cdots`],
  ["fraction", 800, String.raw`3 + \cfrac{1^2}{6 + \cfrac{3^2}{6 + \cfrac{5^2}{6 + \cfrac{7^2}{6 + \ddots}}}}`],
  ["identity", 520, "Pi = Sum_{n>=0} n!/(2n+1)!!"],
  ["faster", 800, "Sum_{n>=1} 1/n^3", "#fastest"],
];

/** The top of its first page. @param {string} latex */
function printTheorem(latex) {
  const folder = mkdtempSync(join(tmpdir(), "tcf-"));
  writeFileSync(join(folder, "theorem.tex"), String.raw`\documentclass{amsart}\usepackage{amssymb}\begin{document}${"\n"}${latex}\end{document}`);
  execFileSync("pdflatex", ["-halt-on-error", "theorem"], { cwd: folder });
  const area = ["-r", "130", "-x", "200", "-y", "180", "-W", "710", "-H", "506"];
  execFileSync("pdftoppm", ["-png", "-singlefile", ...area, join(folder, "theorem.pdf"), "docs/pictures/theorem"]);
  rmSync(folder, { recursive: true });
}

const [server, browser] = await Promise.all([serve("dist", 0), launch()]);
for (const [name, height, pasted, clicked] of PICTURES) {
  const page = await browser.newPage({ viewport: { width: 1200, height }, permissions: ["clipboard-read", "clipboard-write"] });
  const settled = () => page.waitForSelector("html[data-state=done]");
  await page.goto(server.url).then(settled);
  if (pasted) await page.fill("#sum-text", pasted).then(settled);
  if (clicked) await page.click(clicked).then(settled);
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: `docs/pictures/${name}.png`, caret: "hide", fullPage: name === "fraction" });
  if (name === "fraction") await page.click("#copy-latex").then(() => page.evaluate(() => navigator.clipboard.readText())).then(printTheorem);
  await page.close();
}
await browser.close();
server.close();
