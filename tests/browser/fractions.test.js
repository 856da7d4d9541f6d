import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { alone, complaints } from "../exports/pdflatex.js";
import { scratch } from "../exports/tools.js";
import { alerts, clipboard, downloaded, exported, numerators, plotted, press, set, settled, typeset, visit } from "./site.js";

const APERY = "PCF(34*n**3 + 51*n**2 + 27*n + 5, -n**6)";
const link = (fraction) => `fraction=${encodeURIComponent(fraction)}`;
const badges = (page, selector) => page.locator(`${selector} .badge`).allInnerTexts();
const tabs = (page) => page.getByRole("tab").allInnerTexts();

visit("a pasted fraction gets its value, its name, its theorem and its errors", "m=3&view=steps&panel=signs&pin=2", async (page) => {
  await set(page, "#sum-text", String.raw`\pi = 3+\mathop{\mathrm{K}}\limits_{n=1}^{\infty}\frac{(2n-1)^2}{6}`);
  assert.match(await page.innerText("#sum"), /π\s+exact\s+≈ 3\.1415926535897932385 certified/);
  assert.deepEqual([await badges(page, "#verdict"), await badges(page, "#theorem"), await badges(page, "#ruling")], [["proved"], ["proved"], ["exact"]]);
  assert.deepEqual([await tabs(page), await plotted(page), await alerts(page)], [["Terms", "Theorem", "Convergents", "Error"], 1000, ""]);
  for (const id of ["#m", "#eps", "#x", "#pin", "#fastest"]) assert.equal(await page.isVisible(id), false, id);
  await press(page, "#copy-latex");
  assert.deepEqual(complaints(scratch(), "fraction", alone("amsart", await clipboard(page))), []);
  await press(page, "#tab-terms");
  assert.deepEqual((await numerators(page)).slice(0, 3), ["1", "9", "25"]);
  await page.keyboard.press("End");
  assert.equal(await page.getAttribute("#tab-convergents", "aria-selected"), "true");
});

visit("one click opens the series of a fraction, and Back the fraction again", link(APERY), async (page) => {
  const value = async () => (await page.innerText("#sum")).match(/≈ (\S+) certified/)?.[1];
  assert.equal(await value(), "4.9914442354842448121");
  await press(page, "#open-series");
  assert.deepEqual([await value(), await page.isVisible("#tab-faster"), await page.isVisible("#x")], ["4.9914442354842448121", true, true]);
  await page.goBack();
  await page.waitForSelector("#open-series");
  assert.equal(await page.inputValue("#sum-text"), APERY);
});

visit("a fraction that diverges shows no digit, and a guess is in no theorem", link("K_{n>=1} n^3/1"), async (page) => {
  assert.match(await page.innerText("#verdict"), /diverges.*proved/is);
  assert.doesNotMatch(await page.innerText("#sum"), /\d/);
  assert.equal(await page.locator("#plot[data-points]:not([data-points='0'])").count(), 0);
  await set(page, "#sum-text", "1 + K_{n>=1} (-2n^4)/(3n^2+3n+1)");
  assert.deepEqual([await badges(page, "#sum"), await page.locator("#open-series").count()], [["guessed", "certified"], 0]);
  assert.doesNotMatch((await typeset(page, "#theorem-identity")).join(""), /G/);
});

visit("the letters of a fraction get sliders, and its file opens again", `${link("1/(x + K_{n>=1} n^2/x)")}&x=2&view=terms`, async (page) => {
  assert.match(await page.innerText("#sum"), /0\.42920367320510338077/);
  await set(page, "#set-x", 1);
  assert.match(await page.innerText("#sum"), /0\.69314718055994530942/);
  assert.match(await exported(page, "gp"), /cf is its convergent number 6/);
  const file = join(scratch(), "fraction.json");
  writeFileSync(file, await downloaded(page, "#download-json"));
  await press(page, "#paper");
  await page.setInputFiles("#file", file);
  await page.waitForSelector("#set-x");
  await settled(page);
  assert.match(await page.innerText("#sum"), /0\.69314718055994530942/);
});

visit("a fraction in the link of a sum is refused, with a fix that moves it", `sum=${encodeURIComponent("K_{n>=1} n/n")}`, async (page) => {
  await press(page, "#messages button");
  assert.match(page.url(), /\?fraction=/);
  assert.match(await page.innerText("#sum"), /0\.58197670686932642439/);
});

const asked = [];
visit("the link of a fraction fetches each wasm file once", link(APERY), async () => assert.deepEqual(asked, ["site", "workbench"]), {
  prepare: (page) => page.context().on("request", (request) => asked.push(...(request.url().match(/site(?=.*wasm$)|workbench(?=.*wasm$)/) ?? []))),
});
