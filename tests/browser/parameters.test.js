import assert from "node:assert/strict";
import { cases } from "../exports/tools.js";
import { alerts, clipboard, downloaded, numerators, plotted, press, savedJson, set, settled, typeset, visit } from "./site.js";

const headline = async (page) => (await typeset(page, "#theorem-identity")).join("");

visit("a parameter gets a slider, and the theorem of its family stays while the numbers follow", "", async (page) => {
  await set(page, "#sum-text", "Sum_{k>=0} 2(x+k)/((x+k)^2+r^2)^2");
  const family = await headline(page);
  assert.match(family, /n\^\{2\}\+4r\^\{2\}/);
  assert.equal(await page.inputValue("#set-r-text"), "1/3");
  await set(page, "#set-r", 1);
  assert.deepEqual([await headline(page), (await numerators(page))[1]], [family, "-\\tfrac{5}{12}"]);
  await press(page, "#share");
  assert.match(await clipboard(page), /&set\.r=1(&|$)/);
  for (const fold of ["The full statement", "The first terms"]) await page.click(`summary >> text=${fold}`);
  await page.waitForSelector("#report-family .katex");
  assert.match(await page.innerText("#panel-general"), /For the values set.*The first 6 terms of the family/s);

  const buffer = await downloaded(page, "#download-json");
  await press(page, "#paper");
  assert.equal(await page.locator("#parameters input").count(), 0);
  await page.setInputFiles("#file", { name: "saved.json", mimeType: "application/json", buffer });
  await page.waitForSelector("#set-r");
  await settled(page);
  assert.deepEqual([await headline(page), await page.inputValue("#set-r-text")], [family, "1"]);
});

visit("the abstract's first formula gives sliders for ε and s, and a bad value loses nothing", `sum=${encodeURIComponent("\\sum_{k=0}^\\infty \\frac{\\varepsilon^k}{(x+k)^s}")}`, async (page) => {
  await set(page, "#set-s", 3);
  await set(page, "#set-ε", -1);
  const { f, eps } = await savedJson(page);
  assert.deepEqual([f, eps], ["x^3", "-1"]);
  await set(page, "#set-s-text", "5/2");
  assert.match(await alerts(page), /must be a whole number/);
  assert.equal(await page.inputValue("#set-s-text"), "5/2");
});

visit("every family of the cases is proved in the page", "", async (page) => {
  for (const { text } of cases("parameters").cases) {
    await set(page, "#sum-text", text);
    assert.match(await page.innerText("#theorem-condition"), /proved for every real/);
  }
});

visit("a hypergeometric sum says how it was split, and every panel answers", `sum=${encodeURIComponent("Sum_{n>=0} 1/binomial(2n,n)")}&depth=100`, async (page) => {
  await page.click("#sum-reading summary");
  await page.getByText("The fraction depends on this split").waitFor();
  await press(page, "#tab-general");
  assert.match(await page.innerText("#sum"), /1\.7363998587187150779/);
  assert.ok((await plotted(page)) > 50 && (await page.isVisible("#theorem")));
  for (const name of ["steps", "convergents", "general", "faster", "signs", "degrees", "decay"]) {
    await press(page, `#tab-${name}`);
    assert.equal(await page.locator(`#report-${name} .finding .badge, #panel-${name} #theorem .badge`).count(), 1, name);
  }
});

visit("ε may depend on x, and its whole text is in sight", "f=1&g=1&eps=1/2&x=1&depth=30", async (page) => {
  await set(page, "#eps-text", "(x+1)/(2*(2*x+1))");
  assert.ok(await page.locator("#eps-text").evaluate((field) => field.scrollWidth <= field.clientWidth));
  await set(page, "#eps-text", "1/(x+1)");
  assert.deepEqual(await numerators(page), ["1", "1", "2", "3", "4", "5"]);
});
