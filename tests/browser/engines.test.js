import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "../../scripts/static-server.js";
import { gecko, webkit } from "./engines.js";

for (const [name, start] of [["WebKit", webkit], ["Firefox", gecko]]) {
  test(`in ${name} a slider gives terms, and a pasted sum or fraction a theorem`, { timeout: 240_000 }, async (context) => {
    const server = await serve("dist", 0);
    context.after(server.close);
    const page = await start();
    context.after(page.close);
    const text = (selector) => page.evaluate((selector) => [...document.querySelectorAll(selector)].map((part) => part.textContent), selector);
    async function settled() {
      const state = () => page.evaluate(() => document.documentElement.dataset.state);
      while (["loading", "running"].includes(await state())) await sleep(50, null, { signal: context.signal });
      assert.deepEqual([await state(), await text("[role=alert], .untypeset")], ["done", []]);
    }
    const numerators = async () => (await text("#fraction .above annotation")).slice(0, 3);

    await page.goto(server.url);
    await settled();
    assert.deepEqual(await numerators(), ["\\tfrac{1}{4}", "\\tfrac{22}{27}", "-\\tfrac{32535}{7744}"]);
    assert.equal(await page.evaluate(() => document.getElementById("plot").dataset.points), "1000");

    for (let step = 0; step < 2; step++) await page.press("#m", "ArrowLeft").then(settled);
    assert.deepEqual(await numerators(), ["\\tfrac{1}{2}", "-\\tfrac{1}{12}", "-\\tfrac{16}{15}"]);

    async function paste(formula) {
      await page.evaluate((formula) => {
        document.getElementById("sum-text").focus();
        document.getElementById("sum-text").select();
        document.execCommand("insertText", false, formula);
      }, formula);
      await page.press("#sum-text", "Enter").then(settled);
    }
    await paste("Sum_{k>=0} (-1)^k/(2k+1)");
    assert.match((await text("#theorem-identity annotation")).join(""), /\\frac\{\\pi\}\{4\}.*\\mathrm\{K\}.*n\^\{2\}/);
    assert.match((await text("#answer")).join(), /0\.78539816339744830962 certified[^]*equals the sum proved/);

    await paste("3 + K_{n>=1} (2n-1)^2/6");
    assert.match((await text("#answer")).join(), /3\.1415926535897932385 certified[^]*equals a series proved/);
  });
}
