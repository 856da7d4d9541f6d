import assert from "node:assert/strict";
import { test } from "node:test";
import katex from "katex";
import { PGFPLOTS, alone, complaints, wrapped } from "./pdflatex.js";
import { cases, flags, scratch, tcf } from "./tools.js";

const folder = scratch();
const STYLES = ["plus", "nested", "gauss", "bars"];
const FRACTIONS = [
  ...cases("paper").appendix.map((series) => [flags(series), "-k", 6]),
  ["--m", 11, "-k", 12],
  ["--m", 11, "--eps", -1, "-k", 12],
  ["--m", 2, "-k", 60],
  ...cases("fractions").cases.map((series) => [flags(series), "-k", 4]),
  [flags({ f: "x^40+3(x+7)^39+1", g: "(x+2)^30+x", eps: "-1+10^-70" }), "-k", 1],
].map((args) => args.flat());

const fractions = (style, format) =>
  FRACTIONS.flatMap((args) => [[], ["--integer", "--no-series"]].map((more) => tcf("terms", args, "--style", style, "--format", format, more)));

test("an overfull line is noticed", () => {
  assert.match(complaints(folder, "wide", wrapped("article", `\\[${"1".repeat(72)}\\]`)).join(), /Overfull/);
});

for (const style of STYLES) {
  test(`the ${style} style compiles with amsmath and amssymb alone, and fits the page`, () => {
    const body = fractions(style, "latex").map((latex) => `Text before.\n${latex}`).join("\n");
    assert.doesNotMatch(body, /\\(def|let|newcommand|renewcommand|DeclareMathOperator)\b/);
    for (const documentClass of ["amsart", "article"]) {
      assert.deepEqual(complaints(folder, `${style}-${documentClass}`, wrapped(documentClass, body)), []);
    }
  });

  test(`the ${style} style parses in KaTeX`, () => {
    for (const text of fractions(style, "mathjax")) {
      const displays = text.split("$$").filter((_, index) => index % 2);
      assert.ok(displays.length > 0);
      for (const display of displays) katex.renderToString(display, { displayMode: true, strict: "error" });
    }
  });
}

test("each kind of LaTeX compiles with the packages of its first line", () => {
  for (const command of ["terms", "errors", "value", "prove --m 3", "accelerate", "signs -k 100", "degrees -k 10", "diagonal --m 3", "guess --m 2"]) {
    assert.deepEqual(complaints(folder, "alone", alone("article", tcf(command.split(" "), "--format", "latex"))), [], command);
  }
  assert.deepEqual(complaints(folder, "alone", alone("amsart", tcf("errors", "--format", "pgfplots"))), []);
});

test("error tables, plots and reports compile and fit the page", () => {
  const body = [
    tcf("errors --m 3 --eps -1 --x 3/2 --x 5/2 --x 21/2 -k 7 --format latex".split(" ")),
    tcf("errors --m 2 --x 0 --x 1000 -k 30 --digits 12 --format latex".split(" ")),
    tcf("errors --m 5 -k 2 --digits 200 --format latex".split(" ")),
    tcf("errors --x 200 --x 3/2 --depth 1000 --format pgfplots".split(" ")),
    tcf("errors --m 4 --depth 100000 --linear --format pgfplots".split(" ")),
    tcf("errors --m 2 --x 0 --format pgfplots".split(" ")),
    tcf("errors --f x(x+5) --format pgfplots".split(" ")),
    ...["signs --m 4 -k 140000", "degrees --f x^3+3x^2-4x-1", "degrees --grid 30", "diagonal --m 3", "diagonal --m 5 -k 12", "guess --m 5"].map((args) =>
      tcf(args.split(" "), "--format", "latex"),
    ),
    ...cases("general-terms").cases.map((series) => tcf("guess", flags(series), "--format", "latex")),
  ].join("\n");
  assert.deepEqual(complaints(folder, "reports", wrapped("article", body, PGFPLOTS)), []);
});

test("the whole document compiles as it is", () => {
  const source = tcf("terms --x 3/2 --x 5/2 --x 11/2 --depth 1000 --format document".split(" "));
  assert.match(source, /-8\.87 \\times 10\^\{-4\}/);
  assert.deepEqual(complaints(folder, "document", source), []);
});

test("the BibTeX entries have only the fields that are known", () => {
  assert.deepEqual(tcf("terms", "--format", "bibtex").match(/\w+(?= +=)/g), ["author", "title", "author", "title"]);
});

test("a figure has at most 5,000 points, round ticks, and fits into TeX's memory", () => {
  const plot = tcf("errors --m 5 --eps -1 --x 0 --x 1/10 --x 1/5 --x 3/10 --x 2/5 --x 1/2 --depth 30000 --format pgfplots".split(" "));
  const points = plot.match(/\([\d.]+,[^)]+\)/g).length;
  assert.ok(points > 2500 && points <= 5002, `${points}`);
  assert.deepEqual(complaints(folder, "dense", wrapped("article", plot, PGFPLOTS)), []);
  assert.match(tcf("errors --depth 1000 --format pgfplots".split(" ")), /xtick=\{1e0,1e1,1e2,1e3\}[^]*ytick=\{(-20,)?-15,-10,-5\}/);
  assert.match(tcf("errors -k 2 --linear --format pgfplots".split(" ")), /xtick=\{0,1,2\}/);
});

test("the error table is sorted, has a caption, and has the digits and the columns that are chosen", () => {
  const table = tcf("errors --x 10 --x 5/2 --x 3/2 --columns 5,1 --digits 5 --format latex".split(" "));
  assert.match(table, /\\caption\{The errors[^]*x & \\eta_\{1\}\(x\) & \\eta_\{5\}\(x\) [^]*\{3\}\{2\} & -8\.8\d{3} [^]*\{5\}\{2\} &[^]*\n10 &/);
});
