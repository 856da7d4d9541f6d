import assert from "node:assert/strict";
import { cases } from "../exports/tools.js";
import { alerts, numerators, plotted, press, savedJson, set, typeset, visit } from "./site.js";

visit("a typed series is read back live, and computed", "", async (page) => {
  await set(page, "#f-text", "(n²+1)^{2}");
  await set(page, "#g-text", "2n");
  assert.deepEqual(await typeset(page, "#reading"), ["\\displaystyle \\sum_{j=0}^{\\infty} \\frac{2x+2j}{((x+j)^{2}+1)^{2}}{}"]);
  assert.equal((await numerators(page))[1], "-\\tfrac{5}{12}");
});

visit("every refusal keeps the typed text and the last good result", "f=(x+0.5)^2", async (page) => {
  const good = await numerators(page);
  // The page gives a second letter a slider.
  for (const { text, field } of cases("inputs").refused.filter(({ cause }) => !cause.startsWith("second variable"))) {
    const [selector, before] = [`#${field}-text`, await page.inputValue(`#${field}-text`)];
    await set(page, selector, text);
    assert.notEqual(await alerts(page), "", text);
    assert.deepEqual([await page.inputValue(selector), await numerators(page)], [text, good]);
    await set(page, selector, before);
    assert.equal(await alerts(page), "");
  }
  await set(page, "#k-text", "many");
  assert.match(await alerts(page), /whole number.*“many”/);
});

visit("a refusal marks its place, and its fix takes one click", "f=x^2+1,000", async (page) => {
  assert.equal(await page.innerText("#messages mark"), "1,000");
  await press(page, "text=Use f = x^2+1000");
  assert.deepEqual([await page.inputValue("#f-text"), (await savedJson(page)).f], ["x^2+1000", "x^2+1000"]);
});

visit("m = 1 with ε = +1 diverges, and offers ε = −1", "", async (page) => {
  await set(page, "#m", 1);
  assert.match(await alerts(page), /diverges/);
  await press(page, "text=Use ε = -1");
  assert.deepEqual([(await numerators(page))[0], await page.inputValue("#eps")], ["\\tfrac{1}{2}", "-1"]);
});

const markup = encodeURIComponent('<img src=x onerror="document.title=1">$\\href{a}{b}$');
visit("markup in a link stays text", ["x", "pin", "k", "panel", markup].map((key) => `${key}=${markup}`).join("&"), async (page) => {
  assert.equal((await alerts(page)).match(/<img src=x/g).length, 5);
  await set(page, "#x-text", "2");
  await set(page, "#f-text", decodeURIComponent(markup));
  assert.deepEqual([await page.locator("main :is(img, a)").count(), (await numerators(page)).length], [0, 6]);
});

visit("a pole is named, and the fraction is still shown", "m=2&x=-2000001/2", async (page) => {
  assert.match(await alerts(page), /j = 1000000 is a pole/);
  assert.deepEqual([(await numerators(page)).length, await plotted(page)], [6, 0]);
});

visit("a fraction that ends equals its closed form", "f=x(x+2)&eps=-1&x=1", async (page) => {
  assert.deepEqual([await typeset(page, "#relation"), await typeset(page, "#closed-form")], [["="], ["S(x) =", "\\tfrac{1}{2}", "x^{2} + x"]]);
  assert.deepEqual([(await typeset(page, "#sum"))[1], await page.innerText("#sum .badge")], ["1/4", "exact"]);
  assert.match(await alerts(page), /The fraction ends/);
});

visit("gaps, errors that do not fall and a sum too costly each get their message", "m=2&x=0", async (page) => {
  assert.match(await alerts(page), /not falling[^]*has a gap/);
  await set(page, "#f-text", "(x-10^3000-1/2)^2");
  assert.match(await alerts(page), /cost too much/);
});

visit("a refusal while typing goes back to the result before the typing, dimmed and not to be copied", "f=x^3", async (page) => {
  const good = await numerators(page);
  await page.locator("#f-text").selectText();
  await page.keyboard.type("x^2+1/0", { delay: 80 });
  await page.waitForSelector("html[data-state=error]");
  assert.deepEqual(await numerators(page), good);
  assert.ok(await page.locator("#upper .panels").evaluate((panel) => getComputedStyle(panel).opacity < 0.7));
  assert.deepEqual([await page.isDisabled("#copy-latex"), await page.isDisabled("#download-json")], [true, true]);
});
