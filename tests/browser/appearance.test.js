import assert from "node:assert/strict";
import axe from "axe-core";
import { press, set, visit } from "./site.js";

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
      await press(page, "#own-series summary");
      await press(page, "#error-table summary");
      await assertTidy(page, "start");
      for (const [view, panel] of [["steps", "signs"], ["convergents", "degrees"], ["general", "decay"], ["terms", "diagonal"]]) {
        await press(page, `#tab-${view}`);
        await press(page, `#tab-${panel}`);
        await assertTidy(page, panel);
      }
      await set(page, "#m", 3);
      await set(page, "#f-text", "(x+1");
      await assertTidy(page, "refusal");
      for (const dialog of ["#export", "#help"]) {
        await press(page, dialog);
        await assertTidy(page, dialog);
        await page.keyboard.press("Escape");
      }
    },
    { viewport: { width, height: 800 }, colorScheme },
  );
}
