// Nothing jumps, and nothing misleads.

import assert from "node:assert/strict";
import { alerts, numerators, press, set, settled, typeset, visit } from "./site.js";

const PHONE = { viewport: { width: 375, height: 720 } };
const FAMILY = `sum=${encodeURIComponent("Sum_{k>=0} z^k/((x+k)^2+r^2)")}&view=general&depth=50`;
const places = (page, selector) => page.locator(selector).evaluateAll((all) => all.map((element) => [element.id, Math.round(element.getBoundingClientRect().top)].join()));

/** Drags across the slider, and gives every place at which any slider stood in a frame. */
async function placesInDrag(page, selector) {
  await page.evaluate(() => {
    window.seen = new Set();
    (function watch() {
      window.seen.add([...document.querySelectorAll("#controls [type=range]")].filter((slider) => slider.checkVisibility()).map((slider) => `${slider.id} ${slider.getBoundingClientRect().top}`).join());
      requestAnimationFrame(watch);
    })();
  });
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (const share of [0.01, 0.1, 0.35, 0.6, 0.8]) await page.mouse.move(x + width * share, y + height / 2, { steps: 3 }).then(() => settled(page));
  await page.mouse.up();
  await settled(page);
  return page.evaluate(() => [...window.seen]);
}

visit("for every m ≤ 5 the plot keeps its place, in view with the sliders and the fraction", "", async (page) => {
  const before = await places(page, "#plot, #answer, [type=range]");
  for (const eps of ["1", "-1", "1/2", "-1/10", "3/4"]) {
    await set(page, "#eps-text", eps);
    for (const m of [5, 4, 3, 2, 1]) {
      await set(page, "#m", m);
      assert.deepEqual(await places(page, "#plot, #answer, [type=range]"), before, `m = ${m}, ε = ${eps}`);
      assert.ok(await page.locator("#plot").evaluate((plot) => plot.getBoundingClientRect().bottom <= innerHeight));
    }
  }
});

for (const [where, options] of [["on a desk", {}], ["on a phone", PHONE]]) {
  visit(`${where} no slider moves in a drag`, "depth=50", async (page) => {
    for (const slider of ["#m", "#eps", "#x"]) assert.equal((await placesInDrag(page, slider)).length, 1, slider);
  }, options);

  visit(`${where} a pasted sum has only its own sliders, which keep it and their places`, FAMILY, async (page) => {
    const text = await page.inputValue("#sum-text");
    assert.deepEqual(await page.locator("[type=range]:visible").evaluateAll((all) => all.map(({ id }) => id).sort()), ["set-r", "set-z", "x"]);
    for (const slider of ["#set-z", "#x"]) assert.equal((await placesInDrag(page, slider)).length, 1, slider);
    assert.deepEqual([await page.inputValue("#sum-text"), await page.getAttribute("#tab-general", "aria-selected")], [text, "true"]);
  }, options);
}

visit("a sum that is being typed is not refused, and moves nothing", "", async (page) => {
  const state = async () => [await alerts(page), await places(page, "#plot, #upper, [type=range]")];
  const before = await state();
  await page.locator("#sum-text").selectText();
  for (const key of "sum 1/(n^2+1), n=1..oo") {
    await page.keyboard.type(key, { delay: 500 });
    assert.deepEqual(await state(), before, key);
  }
  await page.keyboard.press("Enter");
  await settled(page);
  assert.match(await page.innerText("#answer"), /1\.0766740474685811741/);
  assert.ok(await page.isVisible("#theorem-identity"));
});

for (const [occasion, finish] of [["Enter", (page) => page.keyboard.press("Enter")], ["leaving the box", (page) => page.keyboard.press("Tab")], ["a pause", () => {}]]) {
  visit(`${occasion} brings the refusal, which moves nothing`, "", async (page) => {
    const before = [await places(page, "#plot, #upper, [type=range]"), await numerators(page)];
    await page.locator("#sum-text").selectText();
    await page.keyboard.type("sum 1/(n^2");
    await finish(page);
    await settled(page);
    assert.match(await alerts(page), /closed/);
    assert.deepEqual([await places(page, "#plot, #upper, [type=range]"), await numerators(page)], before);
  });
}

visit("under a theorem the terms have an equals sign, and otherwise the arrow", "m=3", async (page) => {
  assert.deepEqual(await typeset(page, "#relation"), ["="]);
  assert.match(await page.innerText("#fraction-note"), /^6 terms exact The whole fraction equals the sum for every real[^]*proved$/);
  assert.match(await page.innerText("#answer"), /proved\s+· known to Ramanujan\s+faster: 3\.06 digits a term →/);
  await set(page, "#m", 4);
  assert.deepEqual(await typeset(page, "#relation"), ["\\leftrightsquigarrow"]);
  assert.equal(await page.locator("#answer .proved, #fraction-note .proved").count(), 0);
});

visit("each card has one Copy LaTeX and one Export, on every tab", "m=3", async (page) => {
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await settled(page);
    const labels = await page.locator(".card button:visible").allInnerTexts();
    assert.deepEqual(labels.filter((label) => /Copy|Export|JSON|CSV|PNG/.test(label)), ["Copy LaTeX", "Export…", "Copy LaTeX", "Export…"]);
  }
});

visit("on a phone the answer comes first, and a wide theorem fits", `sum=${encodeURIComponent("Sum_{k>=0} 2(x+k)/((x+k)^2+r^2)^2")}&view=general`, async (page) => {
  const [answer, slider] = await Promise.all(["#answer", "#set-r"].map((selector) => page.locator(selector).boundingBox()));
  assert.ok(answer.y + answer.height <= slider.y && slider.y < 720);
  for (const sum of [null, "Sum_{n>=1} 1/n^3", "Sum_{k>=0} 1/(x+k+1/2)^3", "Sum_{n>=0} (42n+5)*binomial(2n,n)^3/2^(12n+4)"]) {
    if (sum) await set(page, "#sum-text", sum);
    assert.ok(await page.locator("#theorem-identity").evaluate((identity) => identity.scrollWidth <= identity.clientWidth), sum);
  }
}, PHONE);

visit("the details have every digit, and a closed form that is too wide for the answer", "sum=Sum_{k>=0} 1/((5k+1)(k^2+3)^2(k^3+2))&digits=100", async (page) => {
  assert.match(await page.innerText("#sum"), /=\s+see details\s+exact\s+≈ [\d.]{24}… certified/);
  await press(page, "#about-value");
  await page.waitForSelector("#value-dialog .piece .katex");
  assert.match(await page.innerText("#value-dialog"), /≈ 0\.05\d{99} certified.*digamma/s);
});
