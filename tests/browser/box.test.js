import assert from "node:assert/strict";
import { cases } from "../exports/tools.js";
import { alerts, clipboard, paste, press, reach, settled, visit } from "./site.js";

const { misread, in_the_box: inTheBox, no_guess: noGuess } = cases("wrong-answers");
const digits = async (page) => Number((await page.innerText("#sum")).replace("−", "-").match(/[≈=] (-?[\d.]+) (certified|exact)(?!.*certified)/s)?.[1]);
const hasValue = async (page, value) => Math.abs((await digits(page)) / Number(value) - 1) < 1e-14;

async function replace(page, text) {
  await page.locator("#sum-text").selectText();
  await paste(page, text);
}

visit("text that is easy to misread has its value, or is refused", "", async (page) => {
  for (const { text, value, may_refuse: mayRefuse } of misread) {
    await replace(page, text);
    assert.equal(await page.inputValue("#sum-text"), text);
    if (await page.locator("#messages .alert").count()) assert.match(await alerts(page), /ambiguous|Mathematica's/, text);
    else if (mayRefuse && /No digits/.test(await page.innerText("#sum"))) assert.doesNotMatch(await page.innerText("#answer"), /proved/);
    else assert.deepEqual([await hasValue(page, value), await page.locator("#ruling .refuted").count()], [true, 0], text);
  }
  for (const { text } of noGuess) {
    await replace(page, text);
    assert.deepEqual((await page.locator("#sum .badge").allInnerTexts()).slice(0, 1), ["certified"], text);
  }
});

for (const width of [1280, 375]) {
  visit(`the box keeps the lines of a paste, and nothing moves, at ${width} px`, "", async (page) => {
    const place = () => page.locator("#answer").boundingBox();
    const before = await place();
    for (const { text, value } of inTheBox) {
      await replace(page, text);
      assert.deepEqual([await page.inputValue("#sum-text"), await hasValue(page, value), await place()], [text, true, before]);
    }
    await page.waitForURL((address) => address.searchParams.get("fraction") === inTheBox.at(-1).text);
    await page.reload().then(() => settled(page));
    assert.equal(await page.inputValue("#sum-text"), inTheBox.at(-1).text);
  }, { viewport: { width, height: 800 } });
}

visit("what Copy LaTeX gives is read back", "", async (page) => {
  for (const formula of ["3 + K_{n>=1} (2n-1)^2/6", "Sum_{n>=1} 1/n^3"]) {
    await replace(page, formula);
    const value = await digits(page);
    await press(page, "#copy-latex");
    await replace(page, await clipboard(page));
    assert.equal(await alerts(page), "", formula);
    if (formula.includes("K")) assert.deepEqual([await hasValue(page, value), (await page.innerText("#ruling")).trim()], [true, "The identity holds exactly. exact"]);
  }
});

visit("a click places the caret, Enter reads, and Shift+Enter adds a line", "sum=Sum_{n>=1} 1/n^s", async (page) => {
  await page.click("#sum-text");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("s = 4");
  await page.keyboard.press("Enter");
  assert.equal(await page.getAttribute("#paste", "data-unread"), null);
  await settled(page);
  assert.deepEqual([await page.inputValue("#sum-text"), await hasValue(page, Math.PI ** 4 / 90)], ["Sum_{n>=1} 1/n^s\ns = 4", true]);
});

visit("after a click, a whole formula is pasted in place of the last, and a part at the caret", "", async (page) => {
  for (const [pasted, text] of [["1/n^3"], [" + 1/n^4", "1/n^3 + 1/n^4"]]) {
    await page.click("#sum-text");
    await paste(page, pasted);
    assert.equal(await page.inputValue("#sum-text"), text ?? pasted);
  }
  await replace(page, "Sum_{n>=1} 1/n^2");
  await page.click("#sum-text");
  await paste(page, "K_{n>=1} n/n");
  assert.equal(await page.inputValue("#sum-text"), "K_{n>=1} n/n");
});

visit("Ctrl+Z undoes a fix", "", async (page) => {
  const typed = "% Euler\n\\sum_{n\\ge1} \\frac{1}{2n{-1}} \\frac{1}{n}";
  await replace(page, typed);
  await press(page, "#messages button >> nth=0");
  assert.ok(await hasValue(page, 2 * Math.LN2));
  await page.keyboard.press("ControlOrMeta+z");
  await settled(page);
  assert.equal(await page.inputValue("#sum-text"), typed);
  assert.match(await alerts(page), /braces/);
});

visit("a link from a standard encoder has its spaces", String(new URLSearchParams({ sum: "Sum_{n>=1} 1/(2 n^2)" })), async (page) => {
  assert.ok(await hasValue(page, Math.PI ** 2 / 12));
});

visit("a link typed by hand has its plus", "f=x^2+x", async (page) => {
  assert.deepEqual([await page.inputValue("#f-text"), await page.innerText("#warnings")], ["x^2+x", ""]);
});

visit("the page is not done before it has drawn a refusal that took no work", "", async (page) => {
  await reach(page, "#k-text");
  const state = await page.locator("#k-text").evaluate((field) => {
    field.focus();
    field.select();
    document.execCommand("insertText", false, "many");
    return document.documentElement.dataset.state;
  });
  assert.equal(state, "running");
});
