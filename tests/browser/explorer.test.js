import assert from "node:assert/strict";
import { cases, tcf } from "../exports/tools.js";
import { alerts, clipboard, numerators, plotted, press, reach, savedJson, set, settled, typeset, url, visit } from "./site.js";

visit("it opens on the paper's sample, all within the first screen", "", async (page) => {
  assert.deepEqual((await numerators(page)).slice(0, 3), ["\\tfrac{1}{4}", "\\tfrac{22}{27}", "-\\tfrac{32535}{7744}"]);
  assert.match(await page.innerText("#sum"), /0\.036927755143369926331 certified/);
  assert.equal(await plotted(page), 1000);
  for (const selector of [".sliders", "#fraction", "#plot"]) {
    const { y, height } = await page.locator(selector).boundingBox();
    assert.ok(y + height <= 800, selector);
  }
  assert.equal(await page.evaluate(() => performance.getEntriesByName("terms").length), 1);
});

visit("each slider works by keyboard, and its field follows", "", async (page) => {
  const key = async (slider, name) => {
    await reach(page, slider);
    await page.press(slider, name);
    await settled(page);
    return page.inputValue(`${slider}-text`);
  };
  assert.deepEqual([await key("#m", "ArrowLeft"), (await numerators(page))[1]], ["4", "-\\tfrac{3}{16}"]);
  assert.deepEqual([await key("#eps", "ArrowLeft"), await page.inputValue("#eps"), await key("#eps", "ArrowLeft")], ["3/4", "0.75", "2/3"]);
  assert.deepEqual([await key("#eps", "Home"), (await numerators(page))[1]], ["-1", "41"]);
  assert.deepEqual([await key("#k", "ArrowRight"), (await numerators(page)).length], ["7", 7]);
  assert.deepEqual([await key("#depth", "ArrowLeft"), await plotted(page)], ["500", 500]);
  assert.deepEqual([await key("#x", "ArrowRight"), (await typeset(page, "#sum"))[0]], ["1.6", "S(8/5)"]);
  await press(page, "#base-doubled");
  assert.equal((await numerators(page))[0], "\\tfrac{1}{32}");
  await set(page, "#x-text", "21/2");
  assert.equal(await page.inputValue("#x"), "10.5");
});

visit("all terms are shown that need no box, also for a series that was shown before", "m=3", async (page) => {
  for (const [selector, value] of [["#k", 20], ["#m", 2], ["#m", 3]]) {
    await set(page, selector, value);
    assert.equal((await numerators(page)).length, 20);
  }
});

visit("a term reads the same to the eye and to a screen reader", "m=7", async (page) => {
  const below = page.locator("#fraction .below").first();
  assert.equal((await below.locator(".katex-html").textContent()).replace(/[\s\u200b]/g, ""), "x6+47x4−8049x2+3201009");
  assert.equal(
    await below.locator("semantics > mrow").evaluate((row) => [...row.children].map((part) => part.textContent).join(" ")),
    "x6 + 74 x4 − 4980 x2 + 1009320",
  );
});

visit("a fast drag ends on the right result, and moving x asks for no terms", "k=30", async (page) => {
  const drag = async (selector, from, to) => {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    await page.mouse.move(x + width * from, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.99, y + height / 2, { steps: 25 });
    await page.mouse.move(x + width * to, y + height / 2, { steps: 25 });
    await page.mouse.up();
    await settled(page);
  };
  const measures = () => page.evaluate(() => performance.getEntriesByName("terms").length);
  await drag("#m", 0.2, 0.25);
  const before = await measures();
  await drag("#x", 0.1, 0.3);
  assert.equal(await measures(), before);

  const [m, x, saved] = [await page.inputValue("#m"), await page.inputValue("#x"), await savedJson(page)];
  assert.notEqual(m, "5");
  assert.deepEqual(saved.terms, JSON.parse(tcf("terms", "--m", m, "-k", 30, "--format", "json")).terms);
  const errors = JSON.parse(tcf("errors", "--m", m, "--x", x, "-k", 30, "--digits", 12, "--depth", 1000, "--format", "json"));
  assert.deepEqual([saved.eta, saved.numerical], [errors.eta, errors.numerical]);
  assert.equal((await numerators(page))[0], `\\tfrac{1}{${m - 1}}`);
});

// The command runs other code for its columns and quotients, so this checks the wasm kernels.
for (const [f, k] of [["(x+1/2)^5", 150], ["x^3+2", 70]]) {
  visit(`${k} terms for ${f} are those of the command, digit for digit`, `f=${f}&k=${k}`, async (page) => {
    assert.ok(JSON.stringify((await savedJson(page)).terms) === JSON.stringify(JSON.parse(tcf("terms", "--f", f, "-k", k, "--format", "json")).terms));
    const shown = (await numerators(page)).length;
    await page.locator("#fraction").evaluate((fraction) => fraction.scrollTo(0, 1e6));
    await page.waitForSelector(`#fraction .term:nth-child(${shown + 4}) .katex`);
    assert.match((await numerators(page))[shown - 1], /\d{6}\{\\ldots\}\d{6}.*\d+ digits/);
  });
}

visit("an error of 10^−1147 is plotted and tabled", "x=200", async (page) => {
  assert.equal((await savedJson(page)).numerical.at(-1).eta, cases("depth").errors.at(-1).eta[1000]);
});

visit("Stop ends long work, keeps what it has, and a slider then answers", "m=30", async (page) => {
  await reach(page, "#k-text");
  await page.fill("#k-text", "2000");
  await page.waitForFunction(() => /Exact terms: ([3-9]\d|\d{3}) of 2000/.test(document.getElementById("status-text").textContent));
  await press(page, "#stop");
  const kept = (await savedJson(page)).terms.length;
  await page.waitForTimeout(600);
  assert.ok(kept >= 30 && kept === (await savedJson(page)).terms.length);
  assert.match(await page.innerText("#status"), /Stopped.*Resume/s);
  await set(page, "#m", 2);
  assert.equal((await savedJson(page)).terms.length, 2000);
});

visit("Copy LaTeX fills the clipboard, and says so", "f=(2x+1)^1&eps=-1&k=2", async (page) => {
  await page.click("#copy-latex");
  await page.getByText("LaTeX copied").waitFor();
  const plus = "\\genfrac{}{}{0pt}{}{}{+}";
  assert.equal(
    (await clipboard(page)).replace(/\s+/g, " "),
    "% Needs \\usepackage{amsmath,amssymb} For every real $x > 0$, \\begin{equation*} \\sum_{j=0}^{\\infty} \\frac{(-1)^{j}}{2x+2j+1} = " +
      `\\frac{\\tfrac{1}{4}}{x} ${plus} \\frac{\\tfrac{1}{4}}{x} ${plus} \\genfrac{}{}{0pt}{}{}{\\cdots} \\end{equation*} `,
  );
});

visit(
  "without a clipboard the text is shown selected",
  "",
  async (page) => {
    await page.click("#copy-latex");
    const selected = await page.locator("#copy-text").evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd));
    assert.equal(selected, tcf("terms", "--format", "latex"));
  },
  { prepare: (page) => page.addInitScript(() => delete Navigator.prototype.clipboard) },
);

visit("the URL holds the settings: Back, reload and Share", "", async (page) => {
  await set(page, "#m", 3);
  await set(page, "#k", 2);
  await page.reload();
  await settled(page);
  assert.deepEqual(await numerators(page), ["\\tfrac{1}{2}", "-\\tfrac{1}{12}"]);
  await page.click("#share");
  assert.equal(await clipboard(page), `${url}?m=3&eps=1&x=3/2&k=2`);
  await page.goBack();
  await page.waitForSelector("#fraction .term:nth-child(8) .katex");
  assert.deepEqual([await page.inputValue("#m"), await page.inputValue("#k-text")], ["3", "6"]);
});

visit("pinned values stay in the plot and the table, and hovering gives a value", "m=3&eps=-1&k=7&depth=7&digits=3", async (page) => {
  await press(page, "#pin");
  await set(page, "#x-text", "5/2");
  await press(page, "#error-table summary");
  await page.waitForSelector("#error-rows td");
  assert.deepEqual(await page.locator("#error-rows tbody tr:nth-child(2) td").allInnerTexts(), ["1", "7.36 × 10⁻⁴", "9.57 × 10⁻³", "certified"]);
  await page.locator("#plot .u-over").hover({ position: { x: 8, y: 20 } });
  assert.equal(await page.innerText("#plot .tip"), "k = 1, x = 3/2\nη = 9.57e-3\ncertified");
  assert.equal(await plotted(page), 14);
  await press(page, "#scale-linear");
  assert.equal(await plotted(page), 16);
  await press(page, "#pins button");
  assert.equal(await plotted(page), 8);
});

visit("every example is typeset and explained, and opens without a complaint", "", async (page) => {
  const examples = await page.locator("#gallery a").all();
  assert.ok(examples.length > 17);
  for (const example of examples) {
    await press(page, "#examples");
    await example.locator("code .katex").waitFor();
    const name = await example.locator("b").innerText();
    assert.match(await example.locator("> span").innerText(), /\w\.$|π\.$/, name);
    await example.click();
    await settled(page);
    assert.deepEqual([await page.getAttribute("html", "data-state"), (await numerators(page)).length > 0, await page.isHidden("#gallery")], ["done", true, true], name);
  }
});

visit("a worker that fails is replaced", "", async (page) => {
  await page.workers()[0].evaluate(() => setTimeout(() => reportError(new Error("out of order"))));
  await page.getByRole("alert").waitFor();
  assert.match(await alerts(page), /worker failed.*out of order.*restarted/);
  await set(page, "#m", 3);
  assert.deepEqual([(await numerators(page))[1], await alerts(page)], ["-\\tfrac{1}{12}", ""]);
});

visit(
  "a worker that cannot start says so, and can be tried again",
  "",
  async (page) => {
    assert.match(await alerts(page), /worker failed/);
    await page.context().unrouteAll();
    await press(page, "text=Try again");
    assert.equal((await numerators(page)).length, 6);
  },
  { prepare: (page) => page.context().route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: "throw new Error('no')" })) },
);

const fetched = [];
visit(
  "the workbench is fetched only once it is needed",
  "",
  async (page) => {
    assert.deepEqual(fetched, []);
    await set(page, "#m", 2);
    assert.deepEqual([fetched.length, await page.isVisible("#verdict .badge.proved")], [1, true]);
  },
  { prepare: (page) => page.context().on("request", (request) => /workbench.*wasm/.test(request.url()) && fetched.push(request.url())) },
);

visit(
  "without the workbench the fraction stays, and the theorem can be tried again",
  "m=2",
  async (page) => {
    assert.match(await alerts(page), /worker failed/);
    assert.equal((await numerators(page)).length, 6);
    await page.context().unrouteAll();
    await press(page, "text=Try again");
    assert.ok(await page.isVisible("#verdict .badge.proved"));
  },
  { prepare: (page) => page.context().route("**/workbench*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "throw new Error('no')" })) },
);
