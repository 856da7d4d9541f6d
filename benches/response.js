// How quickly the page answers, and how much it weighs.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { median, onOpenPage, onPage, printTable, settled, watchInput } from "./site.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {Awaited<ReturnType<typeof watchInput>>} Wait */

const SIX_TERMS_AND_POINTS = 'html:not(:has(.old)):has(#fraction .term:nth-child(8) .below .katex):has(#plot:not([data-points="0"]))';
const THEOREM = "html:not(:has(.old)) #verdict .badge.proved";
const TERMS_AND_VALUE = "html:not(:has(.old)):has(#fraction .term .below .katex):has(#sum .badge.certified)";
const COLUMN = "html[data-state=done] #report-faster .folded";
const SUMS = ["Sum_{k>=0} (-1)^k/(2k+1)^2", "\\sum_{n=1}^\\infty \\frac{1}{n^3+2}", "Sum[1/(n 2^n), {n, 1, Infinity}]", "Sum_{n>=0} 1/n!", "Sum_{k>=0} 1/(x+2k+1)^4"];
/** @type {string[]} */
const FAMILIES = JSON.parse(readFileSync("tests/cases/parameters.json", "utf8")).cases.map((/** @type {{ text: string }} */ family) => family.text);
/** @type {string[]} */
const FRACTIONS = JSON.parse(readFileSync("tests/cases/pasted-fractions.json", "utf8")).fractions.map((/** @type {{ text: string }} */ fraction) => fraction.text);
/** A person looks at one result before asking for the next. */
const PAUSE_MS = 600;
const FIRST_TERM_IS_ONE_OVER_X = "#fraction .term:nth-child(3) .below:has(.katex):not(:has(.mfrac))";

/** @param {string} query @param {string} id @param {(string | number)[]} values @param {string} [selector] */
const moves = (query, id, values, selector, isTouched = false) =>
  onOpenPage(query, async (page) => {
    if (isTouched) await page.mouse.click(0, 0).then(() => page.waitForTimeout(PAUSE_MS));
    const times = [];
    for (const value of values) {
      times.push(await watchInput(page, id, `${value}`, selector));
      await settled(page);
      await page.waitForTimeout(PAUSE_MS);
    }
    return times;
  });

/** Clicks the headings of these columns of the Faster tab, for each of three series. @param {number[]} ks */
async function columnClicks(ks) {
  const times = [];
  for (const series of ["m=5", `sum=${encodeURIComponent("Sum_{n>=0} (-1)^n/(2n+1)^2")}`, `sum=${encodeURIComponent("Sum_{n>=1} 1/(n^2*binomial(2n,n))")}`]) {
    const clicks = await onOpenPage(`${series}&view=faster&line=row`, async (page) => {
      const waits = [];
      for (const k of ks) {
        waits.push(await watchInput(page, `map-col-${k}`, "", COLUMN));
        await settled(page);
        await page.waitForTimeout(PAUSE_MS);
      }
      return waits;
    });
    times.push(...clicks);
  }
  return times;
}

/** While a run has reached steps that take long. @param {(page: Page) => Promise<Wait>} interrupt */
const duringLongRun = (interrupt) =>
  onPage("m=30", async (page) => {
    const times = [];
    for (const m of ["30", "29", "28"]) {
      await page.fill("#m-text", m);
      await page.locator("#more").evaluate((more) => more.setAttribute("open", ""));
      await page.fill("#k-text", "2000");
      await page.waitForTimeout(2500);
      times.push(await interrupt(page));
    }
    return times;
  });

/** Tasks over 50 ms, after the load. @param {string} query @param {string} id @param {string} value @param {number} rate how many times slower the CPU is made */
const longTasks = (query, id, value, rate) =>
  onOpenPage(query, async (page) => {
    await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
    const found = await page.evaluateHandle(() => {
      /** @type {number[]} */
      const durations = [];
      new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
      return durations;
    });
    await watchInput(page, id, value);
    return found.jsonValue();
  });

async function firstLoadKilobytes() {
  /** @type {Promise<Buffer>[]} */
  const bodies = [];
  const total = async () => (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
  return onPage("", total, (page) => void page.on("response", (response) => response.url().includes("/fonts/") || bodies.push(response.body())));
}

export async function benchResponse() {
  /** @type {[string, Wait[]][]} */
  const timings = [
    ["m moved to a neighbour, to six terms and first points", await moves("", "m", [6, 7, 8, 9, 10, 11, 10, 9, 8, 7, 6, 5, 4], SIX_TERMS_AND_POINTS)],
    ["the same for a jump of m", await moves("", "m", [8, 2, 9, 4, 11, 6, 10, 3, 7, 5], SIX_TERMS_AND_POINTS)],
    ["x moved, to the full curve of depth 1000", await moves("", "x", [2, 2.5, 3, 4, 5, 7, 10, 15, 20, 0.5, 1])],
    ["m moved to a classical case, to its theorem", [...(await moves("", "m", [2, 3], THEOREM)), ...(await moves("m=3&eps=-1", "m", [1, 2], THEOREM))]],
    ["the same once the page has been touched", [...(await moves("", "m", [2, 3], THEOREM, true)), ...(await moves("m=3&eps=-1", "m", [1, 2], THEOREM, true))]],
    ["a sum pasted, to its first terms and its value", await moves("", "sum-text", SUMS, TERMS_AND_VALUE)],
    ["a family pasted, to its theorem", await moves("", "sum-text", FAMILIES)],
    ["a fraction pasted, to all its answers", await moves("", "sum-text", FRACTIONS)],
    ["a column from 0 to 4 clicked, to its fraction", await columnClicks([1, 2, 0, 3, 4])],
    ["the same from 5 to 12", await columnClicks([5, 6, 8, 10, 12])],
    ["Stop during a long run", await duringLongRun((page) => watchInput(page, "stop", ""))],
    [
      "m moved during a long run, to the first new term",
      await duringLongRun((page) => watchInput(page, "m", "2", FIRST_TERM_IS_ONE_OVER_X)),
    ],
    ["an input over a limit, to its refusal", await moves("f=x^2", "f-text", ["x^999999999", "9^9^9^9", "(x+10^999)^100", "(".repeat(500)], "html[data-state=error]")],
  ];
  const summary = (/** @type {number[]} */ values) => [median(values), Math.max(...values)];
  printTable(
    ["what", "median, ms", "worst, ms", "median, frames", "worst, frames"],
    timings.map(([name, waits]) => [name, ...summary(waits.map(({ ms }) => ms)), ...summary(waits.map(({ frames }) => frames))]),
  );

  console.log("\nMain-thread tasks over 50 ms, during 2,000 classical terms, 150 long terms, and a depth of 200,000:");
  for (const rate of [1, 2]) {
    const tasks = [await longTasks("m=3", "k-text", "2000", rate), await longTasks("m=5", "k-text", "150", rate), await longTasks("m=5&pin=5/2", "depth-text", "200000", rate)];
    console.log(`CPU throttled ${rate}-fold: ${tasks.map((durations) => durations.join(" ") || "none").join("; ")}`);
  }
  console.log(`First load, gzip, fonts aside: ${(await firstLoadKilobytes()).toFixed(0)} KB`);
}
