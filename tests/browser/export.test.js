import assert from "node:assert/strict";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { tcf } from "../exports/tools.js";
import { alerts, clipboard, downloaded, numerators, plotted, press, set, settled, url, visit } from "./site.js";

async function choose(page, selector, value) {
  await page.selectOption(selector, value);
  await settled(page);
  return page.inputValue("#export-text");
}

visit("the dialog gives what the command gives, with a preview", "m=4&pin=5/2&depth=40", async (page) => {
  await press(page, "#export");
  await set(page, "#export-count", 5);
  const terms = (...more) => tcf("terms", "--m", 4, "-k", 5, ...more);
  for (const style of ["nested", "gauss", "bars", "plus"]) {
    await choose(page, "#export-style", style);
    await page.click("#export-copy");
    assert.equal(await clipboard(page), terms("--style", style, "--format", "latex"));
    await page.waitForSelector("#export-preview .katex-display");
  }
  const exported = async (format) => {
    await choose(page, "#export-format", format);
    return (await downloaded(page, "#export-download")).toString();
  };
  for (const format of ["mathjax", "gp", "sympy", "sage", "mathematica", "maple", "text", "bibtex"]) {
    assert.equal(await exported(format), terms("--format", format));
  }
  const errors = (...more) => tcf("errors", "--m", 4, "--x", "3/2", "--x", "5/2", "--depth", 40, ...more);
  assert.equal(await exported("table"), errors("-k", 5, "--format", "latex"));
  await set(page, "#export-digits", 7);
  await set(page, "#export-columns", "4-5, 1");
  assert.equal(await exported("table"), errors("--digits", 7, "--columns", "1,4,5", "--format", "latex"));
  assert.equal(await exported("pgfplots"), errors("--format", "pgfplots"));
  assert.equal(await exported("errors-csv"), errors("--digits", 12, "--format", "csv"));
  assert.match(await exported("document"), /^\\documentclass[^]*\\eta_\{5\}[^]*tikzpicture/);

  await choose(page, "#export-format", "latex");
  await page.uncheck("#export-series");
  await press(page, "#export-integer");
  assert.equal(await exported("latex"), terms("--integer", "--no-series", "--format", "latex"));
});

for (const deviceScaleFactor of [1, 1.5, 3]) {
  const hasItsSize = async (page) => {
    await press(page, "#export-panel");
    const png = await downloaded(page, "#download-png");
    assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20), png.length > 30_000], ["PNG", 1800, 1125, true]);
  };
  visit(`the plot downloads as a picture of one size, at ${deviceScaleFactor} pixels to the point`, "", hasItsSize, { deviceScaleFactor });
}

visit("a long link is in the fragment, and opens", "f=x^2", async (page) => {
  await set(page, "#f-text", `x^2${"+1".repeat(3000)}`);
  await page.click("#share");
  const link = await clipboard(page);
  assert.ok(link.startsWith(`${url}#f=`) && link.length > 9000);
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
  assert.equal(await page.inputValue("#sum-text"), "Sum_{j>=0} 1/((x+j)^2+3000)");
});

visit("a downloaded file opens again, also with a byte-order mark and CRLF", "f=x^3+2&eps=-1/2&x=2&pin=3&k=3&depth=50", async (page) => {
  const [file, shown] = [(await downloaded(page, "#download-json")).toString(), await numerators(page)];
  const open = async (text) => {
    await page.setInputFiles("#file", { name: "tcf.json", mimeType: "application/json", buffer: Buffer.from(text) });
    await page.waitForFunction(() => document.getElementById("k-text").value !== "6" || document.querySelector("#warnings .alert"));
    await settled(page);
  };
  await press(page, "#paper");
  await open("not JSON");
  assert.match(await alerts(page), /was not opened/);
  await set(page, "#m", 3);
  await open(`\uFEFF${file.replaceAll("\n", "\r\n")}`);
  assert.deepEqual([await numerators(page), await plotted(page), await alerts(page)], [shown, 100, ""]);
});

visit(
  "the single file works from file:// with no network",
  "m=3",
  async (page) => {
    await set(page, "#m", 4);
    assert.deepEqual([(await numerators(page))[1], await plotted(page)], ["-\\tfrac{3}{16}", 1000]);
    assert.ok(await page.evaluate(() => document.fonts.ready.then((fonts) => [...fonts].some((font) => font.status === "loaded"))));
    assert.match(page.url(), /m=4/);
    await press(page, "#tab-signs");
    const [proof] = await Promise.all([page.context().waitForEvent("page"), page.click("text=Read the proof")]);
    await proof.getByText("Sylvester's law of").waitFor();
    await set(page, "#sum-text", "3 + K_{n>=1} (2n-1)^2/6");
    assert.match(await page.innerText("#answer"), /3\.1415926535897932385 certified.*proved/s);
  },
  { address: pathToFileURL(resolve("dist/tcf.html")).href, offline: true },
);
