import assert from "node:assert/strict";
import { alone, complaints } from "../exports/pdflatex.js";
import { scratch } from "../exports/tools.js";
import { clipboard, exported, plotted, press, reach, set, settled, typeset, visit } from "./site.js";

const folder = scratch();
const data = async (page, name) => JSON.parse(await exported(page, `${name}.json`));
const finding = (page, name) => page.innerText(`#report-${name} .finding`);
const formulas = (page, name) => typeset(page, `#report-${name} .report-body`).then((pieces) => pieces.join("").replace(/\\displaystyle|\{\}|\s/g, ""));

async function assertLatexCompiles(page, name) {
  await page.click(`.card:has(#report-${name}) >> text=Copy LaTeX`);
  assert.deepEqual(complaints(folder, name, alone("article", await clipboard(page))), []);
}

visit("Steps derives the paper's first example", "m=2&eps=-1&view=steps", async (page) => {
  const first = await formulas(page, "steps");
  assert.ok(first.includes("[x^{3}]\\quad-2a_{1}c_{1}-4a_{1}+2c_{1}+2=0") && first.includes("N_{1}(x)=1"), first);
  await set(page, "#step-text", 2);
  assert.ok((await formulas(page, "steps")).includes("b_{2}(x)=x^{2}+\\tfrac{19}{4}"));
  await set(page, "#m", 11);
  await set(page, "#step-text", 5);
  assert.match(await formulas(page, "steps"), /N_\{5\}=[^=]*y\^\{10\}.*\\quad\(y=x\+\\tfrac\{1\}\{2\}/);
  await assertLatexCompiles(page, "steps");
  await press(page, "#tab-convergents");
  assert.equal((await data(page, "convergents")).convergents.length, 6);
  await assertLatexCompiles(page, "convergents");
});

visit("Signs finds the late exceptions for m = 4, as evidence", "m=4&panel=signs&depth=140000", async (page) => {
  assert.deepEqual((await data(page, "signs")).exceptions, [2, 72, 73, 3137, 3138, 133030, 133031]);
  assert.match(await page.innerText("#report-signs"), /^Conjecture 6\.1 of.*Conjecture 5\.3 says.*cannot both hold.*133031\. numerical.*evidence against Conjecture 6\.1/s);
  assert.match((await data(page, "signs")).link, /depth=140000&panel=signs/);
  assert.match(await exported(page, "signs.csv"), /73,negative,certified\n3137,negative,numerical/);
  assert.ok((await plotted(page, "#report-signs .plot")) > 2000);
});

visit("Signs plots the weight, and one click finds the pair that it predicts", "m=5&panel=signs", async (page) => {
  const { weight_zeros, spacing, next_pair } = await data(page, "signs");
  assert.deepEqual([weight_zeros, spacing, next_pair], [["0.364851831911"], "74.091386", 6000]);
  assert.match(await page.innerText("#report-signs"), /cannot both hold.*not been refereed.*heuristic.*74\.09/s);
  const [proof] = await Promise.all([page.context().waitForEvent("page"), page.click("text=Read the proof")]);
  await proof.waitForSelector(".katex-display");
  assert.match(await proof.innerText("main"), /not been refereed.*The proof.*∎/s);
  await proof.close();
  assert.equal(await page.locator("#report-signs canvas").count(), 2);
  await assertLatexCompiles(page, "signs");
  await press(page, "#report-signs >> text=Look for it");
  assert.deepEqual((await data(page, "signs")).exceptions.slice(-2), [6063, 6064]);
  assert.match(await page.innerText("#report-signs"), /Found: 74\.85/);
});

visit("the opening plot marks its exceptions of sign, and a classical one has none", "", async (page) => {
  assert.match(await page.innerText("#error-plot"), /has the unexpected sign.*flips its sign at.*81.*spike/s);
  await set(page, "#m", 3);
  assert.doesNotMatch(await page.innerText("#error-plot"), /unexpected sign|spike/);
});

visit("a panel streams, can be stopped, and is held in the URL", "depth=10", async (page) => {
  await press(page, "#tab-signs");
  await reach(page, "#depth-text");
  await page.fill("#depth-text", "1000000");
  await page.waitForSelector("#report-signs td:text-is('6064')");
  await press(page, "#stop");
  const { depth } = await data(page, "signs");
  assert.ok(depth > 6064 && depth < 1_000_000);
  await set(page, "#depth-text", 100);
  await page.press("#tab-signs", "ArrowRight");
  await page.reload();
  await settled(page);
  assert.match(await finding(page, "degrees"), /Conjecture 5\.3 says/);
});

visit("Degrees proves the grid, and finds a real drop", "f=x^3+3x^2-4x-1&panel=degrees&grid=64&depth=10000", async (page) => {
  assert.match(await finding(page, "degrees"), /drops below 1.*exact/s);
  assert.match(await finding(page, "grid"), /holds for all 127 series.*exact/s);
  await assertLatexCompiles(page, "degrees");
});

visit("Decay fits −4x, and draws the fit and both sweeps", "m=3&panel=decay", async (page) => {
  const { fit, exponents, errors } = await data(page, "decay");
  assert.deepEqual([fit.better, Number(fit.power.slope).toFixed(1), exponents.length, errors.length], ["power", "-6.0", 12, 60]);
  assert.match(await page.innerText("#plot .legend"), /fitted power law/);
  assert.equal(await page.locator("#report-decay canvas").count(), 2);
  await assertLatexCompiles(page, "decay");
});

visit("the diagonal gives Apéry's approximations, and why ζ(5) escapes", "m=3&panel=diagonal&n=60", async (page) => {
  assert.deepEqual((await data(page, "faster")).diagonal.slice(0, 3).map(({ r }) => r), ["6/5", "351/292", "62531/52020"]);
  await set(page, "#m", 5);
  assert.match(await finding(page, "faster"), /0\.8774.*defeats Apéry's argument/s);
});

visit("a pasted sum for Catalan's constant is one click from two digits a term", `sum=${encodeURIComponent("Sum_{k>=0} (-1)^k/(2k+1)^2")}`, async (page) => {
  await press(page, "#tab-faster");
  assert.match(await finding(page, "faster"), /2\.09 digits a term.*proved/s);
  assert.equal((await data(page, "faster")).fraction.a_1, "13/2");
  assert.match(await exported(page, "faster.gp"), /a = \(n\) -> if\(n == 1, 13\/2,/);
  await assertLatexCompiles(page, "faster");
});

visit("the diagonal names its limit, and starts at the current x on request", "f=(2x%2B1)^2&eps=-1&x=0&panel=diagonal", async (page) => {
  const limit = () => data(page, "faster").then(({ from, closed_form }) => [from, closed_form]);
  assert.deepEqual(await limit(), ["1/2", "Pi^2/48"]);
  assert.match(await page.innerText("#report-faster"), /no proof of irrationality/);
  await press(page, "#start-at-x");
  assert.deepEqual(await limit(), ["0", "Catalan"]);
});

visit("the opening page is one click from a theorem, and one from its faster series", "", async (page) => {
  await press(page, "#tab-general");
  assert.match(await page.innerText("#theorem-condition"), /proved with an error of the order/);
  await press(page, "#fastest");
  assert.match(await finding(page, "faster"), /Column 1 .* only a power.*proved/s);
  assert.match(await formulas(page, "faster"), /a_\{n\+1\}=\{?-\}?n\^\{10\}/);
  await page.click("text=The convergents, their errors");
  await page.waitForSelector("#report-faster .folded canvas");
  await press(page, "#copy-latex");
  assert.deepEqual(complaints(folder, "column", alone("amsart", await clipboard(page))), []);
});

visit("a click or a key picks a line of the heat map, and a link keeps it", `sum=${encodeURIComponent("Sum_{n>=1} 1/n^3")}&view=faster`, async (page) => {
  const picked = async () => [await page.innerText(".lines [aria-pressed=true]"), (await page.locator("#heat-map [data-picked]").allInnerTexts())[3]];
  const key = (name) => page.keyboard.press(name).then(() => settled(page));
  assert.deepEqual(await picked(), ["Diagonal", "8"]);
  await press(page, "#map-col-0");
  assert.deepEqual(await picked(), ["Column 0", "1"]);
  assert.match(await finding(page, "faster"), /Euler's fraction/);
  await page.focus("#heat-map");
  for (const name of ["ArrowRight", "ArrowRight"]) await key(name);
  assert.equal((await data(page, "faster")).k, 2);
  await page.focus("#heat-map");
  for (const name of ["ArrowDown", "ArrowDown"]) await key(name);
  assert.match(await finding(page, "faster"), /^Row 1 .*proved/s);
  await press(page, "#heat-map tbody tr:nth-child(5) td:nth-child(3)");
  await page.waitForURL(/line=row&row=4&column=2/);
  await page.reload();
  await settled(page);
  assert.equal((await picked())[0], "Row 4");
  await assertLatexCompiles(page, "faster");
  await page.focus("#heat-map");
  await key("d");
  assert.match(await finding(page, "faster"), /3\.06 digits a term/);
});

visit("the Theorem tab is headed by the identity, and for m = 5 says that its own fraction has none", "f=(2x+1)^2&eps=-1&view=general", async (page) => {
  assert.match(await page.innerText("#theorem"), /proved for every real.*Apéry.*Notebooks/s);
  assert.match((await typeset(page, "#theorem")).join(), / ={}.*\{-\}16n\^\{4\}.*x > 0$/);
  await press(page, "#copy-latex");
  assert.match(await clipboard(page), /\\begin\{theorem\}[^]*\\begin\{proof\}[^]*Worpitzky/);
  for (const fold of ["The full statement", "Proof"]) await page.click(`#report-general summary:text-is("${fold}")`);
  await page.waitForSelector("#report-general .report-body > :last-child .folded > :last-child .katex");
  assert.match(await formulas(page, "general"), /\\mathrm\{K\}/);
  assert.match(await exported(page, "general.gp"), /check_certificate/);
  await press(page, "#tab-decay");
  assert.match(await formulas(page, "decay"), /\\asympk\^\{-3\}/);
  await set(page, "#m", 5);
  await page.click("text=The fraction on the Terms tab has no such theorem");
  await page.getByText("no general term up to the degree tried. (numerical)").waitFor();
});
