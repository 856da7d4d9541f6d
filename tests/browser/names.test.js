import assert from "node:assert/strict";
import { alone, complaints } from "../exports/pdflatex.js";
import { scratch } from "../exports/tools.js";
import { clipboard, exported, press, set, typeset, visit } from "./site.js";

const RAMANUJAN = String.raw`\frac{1}{\pi} = \frac{2\sqrt2}{9801}\sum_{k=0}^\infty\frac{(4k)!(1103+26390k)}{(k!)^4 396^{4k}}`;
const badges = (page, selector) => page.locator(`${selector} .badge`).allInnerTexts();

visit("a derived name is exact, and a guess has its own sign and label", "depth=30", async (page) => {
  await set(page, "#sum-text", "Sum_{n>=1} 1/(n^2*binomial(2n,n))");
  assert.deepEqual([(await typeset(page, "#sum"))[1], await badges(page, "#sum"), await page.innerText("#ruling")], ["\\pi^{2}/18", ["exact", "certified"], ""]);
  await set(page, "#sum-text", "Sum_{k>=0} (4/(8k+1) - 2/(8k+4) - 1/(8k+5) - 1/(8k+6))/16^k");
  assert.match(await page.innerText("#sum"), /=\s+see details\s+exact\s+≈[^=]*π\s+guessed\s+≈ 3\.1415926535897932385 certified/);
  await press(page, "#about-value");
  assert.match(await page.innerText("#value-dialog"), /Lerch.*agrees with the value to \d+ digits, and is not proved/s);
});

visit("constants outside the sum go into the value and the theorem", "depth=30", async (page) => {
  await set(page, "#sum-text", RAMANUJAN);
  assert.match(await page.innerText("#sum"), /guessed\s+≈ 0\.31830988618379067154 certified/);
  assert.match(await page.innerText("#ruling"), /^The left side agrees to 50 digits, which is no proof\. numerical$/);
  assert.equal((await typeset(page, "#theorem-identity")).join("").match(/\\sqrt\{2\}/g).length, 2);
  await press(page, "#copy-latex");
  assert.deepEqual(complaints(scratch(), "outside", alone("amsart", await clipboard(page))), []);
});

visit("a false identity stands out, is in no export, and is judged anew when it is mended", "depth=30", async (page) => {
  await set(page, "#sum-text", "777*Pi = Sum_{n>=0} n!/(2n+1)!!");
  assert.match(await page.innerText("#ruling .refuted"), /^The identity is false.*certified/s);
  assert.equal(await page.getAttribute("html", "data-state"), "done");
  for (const format of ["general.latex", "general.gp", "latex", "document", "gp", "text"]) assert.doesNotMatch(await exported(page, format), /777 ?\*?\\?[pP]i/, format);
  await set(page, "#sum-text", "Pi/2 = Sum_{n>=0} n!/(2n+1)!!");
  assert.equal(await page.innerText("#ruling"), "The identity holds exactly. exact");
});
