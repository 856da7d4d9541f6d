import assert from "node:assert/strict";
import { cases, tcf } from "../exports/tools.js";
import { alerts, clipboard, numerators, plotted, press, savedJson, set, settled, typeset, url, visit } from "./site.js";

const { sums, refused } = cases("pasted-sums");
const value = async (page) => (await typeset(page, "#sum > :not(.note)")).join("").replaceAll("{}", "");
const shownValue = async (page) => Number((await page.innerText("#sum")).match(/[=≈] (−?[\d.]+) (?:certified|exact)/)[1].replace("−", "-"));

visit("the opening page names its value, and moving m rewrites the sum box", "", async (page) => {
  assert.equal(await value(page), "S(3/2)\\zeta(5) - 1");
  assert.equal(await page.locator("#known").count(), 0);
  await set(page, "#m", 3);
  assert.deepEqual([await page.inputValue("#sum-text"), await page.innerText("#known")], ["Sum_{j>=0} 1/(x+j+1/2)^3", "· known to Ramanujan"]);
  await set(page, "#sum-text", "\\sum_{k=0}^\\infty \\frac{(-1)^k}{(x+k+1/2)^7}");
  assert.deepEqual([await page.inputValue("#m"), await page.inputValue("#eps")], ["7", "-1"]);
});

visit("every sum of the cases gives its fraction, plot, value and LaTeX", "depth=100", async (page) => {
  for (const { text, value } of sums) {
    await set(page, "#sum-text", text);
    await press(page, "#tab-terms");
    await page.click("#copy-latex");
    // The command proves nothing here, so it has the arrow, and may break its lines elsewhere.
    const bare = (latex) => latex.replace(/^For every .*$/m, "").replace(/\\leftrightsquigarrow|\\(begin|end)\{\w+\*\}|\\\\(\[5pt\])?|\\quad|[=&\s]/g, "");
    assert.equal(bare(await clipboard(page)), bare(tcf("terms", "--sum", text, "--format", "latex")));
    const shown = await shownValue(page);
    assert.ok(Math.abs(shown / value - 1) < 1e-15, text);
    assert.doesNotMatch(await alerts(page), /not falling|In the sum/, text);
    assert.ok((await numerators(page)).length < 6 || (await plotted(page)) === 100, text);
  }
});

visit("a refused sum marks its place and loses nothing, and its fix takes one click", "m=2", async (page) => {
  const good = await numerators(page);
  // The page gives an exponent a slider.
  for (const { text } of refused.filter(({ cause }) => !cause.endsWith("needs a value"))) {
    await set(page, "#sum-text", text);
    assert.notEqual(await page.innerText("#messages mark"), "");
    assert.deepEqual([await page.inputValue("#sum-text"), await numerators(page)], [text, good]);
  }
  await set(page, "#sum-text", refused[4].text);
  await press(page, "text=Use Sum_{n>=1} 1/n^2");
  assert.equal(await value(page), "\\text{sum}\\pi^{2}/6");
});

visit("the x of a number moves over integers, and leaves the value alone", "sum=(-1)^k/(2k+1)", async (page) => {
  const [before, errors] = [await page.innerText("#sum"), (await savedJson(page)).eta];
  assert.match(await page.innerText("#sum-reading"), /No range was given/);
  await page.press("#x", "ArrowRight");
  await settled(page);
  assert.deepEqual([await page.inputValue("#x-text"), await page.innerText("#sum")], ["2", before]);
  assert.ok(Math.abs((await savedJson(page)).eta[6]) < Math.abs(errors[6]) / 10);
});

visit("a whole sum in the field f moves to the box, and every tab answers for it", "f=x^2&depth=100", async (page) => {
  await set(page, "#f-text", sums[2].text);
  assert.deepEqual([await page.inputValue("#sum-text"), await page.inputValue("#f-text")], [sums[2].text, "(x+2*j+1)^2"]);
  for (const name of ["steps", "convergents", "general", "faster", "signs", "degrees", "decay"]) {
    await press(page, `#tab-${name}`);
    assert.equal(await page.locator(`#report-${name} .finding .badge, #panel-${name} #theorem .badge`).count(), 1, name);
  }
  await page.click("#sum-reading summary");
  await page.waitForSelector("#sum-reading .formula .katex");
  assert.match((await typeset(page, "#sum-reading"))[0], /^\\displaystyle 2\\sum_\{k=0\}/);
});

visit("sums that are easy to misread show their values", "depth=30", async (page) => {
  for (const { text, value, set: values = {}, x } of cases("misreads").sums) {
    const settings = [["sum", text], ...Object.entries(values).map(([letter, value]) => [`set.${letter}`, value]), ...(x ? [["x", x]] : [])];
    await page.goto(`${url}?depth=30&${settings.map((pair) => pair.map(encodeURIComponent).join("=")).join("&")}`);
    await settled(page);
    const shown = await shownValue(page);
    assert.ok(Math.abs(shown / value - 1) < 1e-15, text);
  }
  await set(page, "#sum-text", cases("misreads").not_sums[0]);
  assert.match(await alerts(page), /function/);
});

visit("the error of a number is that of the number, and its JSON keeps eta", "sum=Sum_{n>=0} 1/n!&x=10&depth=30", async (page) => {
  await press(page, "#error-table summary");
  assert.match(await page.innerText("#error-rows tbody tr:nth-child(2)"), /^1\s+−2\.4\d+ × 10⁻¹⁰\s+certified/);
  assert.match(await page.getAttribute("#plot .plot-area", "aria-label"), /C - r_k\(x\)/);
  const { eta, scale } = await savedJson(page);
  assert.deepEqual([Number(eta[1]).toPrecision(2), scale], ["-0.00089", "1/3628800"]);
  assert.match(tcf("errors", "--sum", "Sum_{n>=0} 1/n!", "--x", 10, "--format", "latex"), /C - r_\{1\}\(x\)[^]*-2\.4\d* \\times 10\^\{-10\}/);
});
