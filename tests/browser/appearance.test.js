import assert from "node:assert/strict";
import axe from "axe-core";
import { numerators, press, reach, set, visit } from "./site.js";

async function assertTidy(page, where) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`), [], where);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth), true, where);
}

for (const [width, colorScheme] of [[1280, "light"], [1280, "dark"], [375, "light"], [375, "dark"]]) {
  visit(
    `at ${width} px, ${colorScheme}, nothing overflows and axe finds nothing serious`,
    "m=9&pin=5/2&k=4&n=8&depth=100",
    async (page) => {
      await press(page, "#more summary");
      await press(page, "#error-table summary");
      await assertTidy(page, "start");
      for (const [view, panel] of [["steps", "signs"], ["convergents", "degrees"], ["general", "decay"], ["faster", "error"]]) {
        await press(page, `#tab-${view}`);
        await press(page, `#tab-${panel}`);
        await assertTidy(page, panel);
      }
      await set(page, "#m", 3);
      await press(page, "#about-value");
      await assertTidy(page, "value");
      await page.keyboard.press("Escape");
      await set(page, "#f-text", "(x+1");
      await assertTidy(page, "refusal");
      for (const dialog of ["#export", "#help", "#examples"]) {
        await press(page, dialog);
        await assertTidy(page, dialog);
        await page.keyboard.press("Escape");
      }
    },
    { viewport: { width, height: 800 }, colorScheme },
  );
}

const focused = (page) => page.evaluate(() => document.activeElement.id);
const isInView = (page, selector) =>
  page.locator(selector).evaluate((element) => element.getBoundingClientRect().top >= 0 && element.getBoundingClientRect().bottom <= innerHeight);
const clipped = (page) =>
  page
    .locator("#results *")
    .evaluateAll((all) => all.filter((box) => /auto|scroll/.test(getComputedStyle(box).overflowY) && box.scrollHeight > box.clientHeight + 1).map((box) => box.id || box.className));

visit("the first screen names the paper and says what its symbols are", "", async (page) => {
  for (const words of ["Bhatnagar and Rajkumar", "The arrow ↭ says", "less the fraction cut off"]) assert.ok(await isInView(page, `text=${words} >> visible=true`), words);
});

visit("the page scrolls, and no box within it", "m=11", async (page) => {
  assert.deepEqual([(await numerators(page)).length, await clipped(page)], [6, []]);
  await press(page, "#tab-steps");
  await press(page, "#tab-faster");
  assert.deepEqual(await clipped(page), []);
});

visit(
  "on a phone the sliders stay in reach of the plot, and Export has Copy on the screen",
  "m=3&panel=decay",
  async (page) => {
    await page.locator("#plot").scrollIntoViewIfNeeded();
    for (const selector of ["#plot", "#x"]) assert.ok(await isInView(page, selector), selector);
    await press(page, "#export");
    assert.ok(await isInView(page, "#export-copy"));
  },
  { viewport: { width: 375, height: 720 } },
);

visit("the focus is kept after Pin, Unpin, Stop and a fix", "", async (page) => {
  const movesFocus = async (selector, id) => {
    await page.press(selector, "Enter");
    await page.waitForSelector(`#${id}:focus`, { timeout: 5000 }).catch(() => {});
    assert.equal(await focused(page), id);
  };
  await movesFocus("#pin", "x");
  await movesFocus("#pins button", "pin");
  await reach(page, "#depth-text");
  await page.fill("#depth-text", "1000000");
  await page.waitForSelector("#stop");
  await movesFocus("#stop", "resume");
  await set(page, "#depth-text", 10);
  await set(page, "#m", 1);
  await movesFocus("#messages button", "eps-text");
});

visit("in print each plot is whole, and nothing is clipped", "m=7&view=steps&step=3&panel=decay", async (page) => {
  await page.emulateMedia({ media: "print" });
  await page.locator("body").evaluate((body) => (body.style.width = "680px"));
  const rights = await page.locator(".plot canvas").evaluateAll((all) => all.map((canvas) => canvas.getBoundingClientRect().right - document.body.getBoundingClientRect().left));
  assert.deepEqual([rights.map((right) => right > 600 && right <= 680), await clipped(page)], [[true, true, true], []]);
});
