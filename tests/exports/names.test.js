import assert from "node:assert/strict";
import { test } from "node:test";
import { complaints, wrapped } from "./pdflatex.js";
import { cases, run, scratch, tcf } from "./tools.js";

const folder = scratch();
const gp = (lines) => run("gp", ["-q", "-f", "-D", "realprecision=300"], { input: lines.join("\n") }).trim().split("\n");
const value = (sum, ...flags) => JSON.parse(tcf("value", "--sum", sum, ...flags, "--digits", 60, "--format", "json"));

/** Each is in PARI's syntax, with the first n, and falls at least like 2^−n. */
const TERMS = [
  ["(n^2-3)*(-7/2)^n/(n!*(n+4))", 2],
  ["(n+1)*(-5)^n/((2*n)!*(2*n+5))", 0],
  ["n*3^n/(4*n+1)!", 1],
  ["binomial(-5/3,n)*(n^2+1)/((n+2)*3^n)", 0],
  ["binomial(2*n,n)/((2*n-3)*(2*n+3)*(n+2)*(-10)^n)", 3],
  ["binomial(2*n,n)/(n*9^n)", 1],
  ["(3*n+1)*(3/2)^n/(n^2*(2*n+3)*binomial(2*n,n))", 1],
  ["(-1)^n/(n^3*binomial(2*n,n))", 1],
  ["(42*n+5)*binomial(2*n,n)^3/4096^n", 0],
  ["1/((8*n+1)*16^n)-1/((16*n+8)*16^n)-1/((32*n+20)*16^n)-1/((32*n+24)*16^n)", 2],
];

test("each name is the sum that PARI/GP adds up, with any constants outside it", () => {
  const checks = TERMS.flatMap(([term, first]) =>
    ["#", "sqrt(2)*# - log(3)", "Pi/#"].flatMap((outer) => {
      const found = value(outer.replace("#", `sum(${term}, n, ${first}, oo)`));
      const forms = [found.closed_form, found.guessed_form].filter(Boolean);
      assert.notEqual(forms.length, 0, term);
      return [found.value, ...forms].map((own) => `print(abs((${own})/(${outer.replace("#", `sum(n=${first}, 400, 1.*(${term}))`)}) - 1) < 1e-58)`);
    }),
  );
  const verdicts = gp(checks);
  assert.deepEqual(checks.filter((_, index) => verdicts[index] !== "1"), []);
});

const FAMILIES = ["(n^2+a)*z^n/(n+2)!", "n*(-1)^n*z^(2*n)/(2*n+1)!", "(n+a)*binomial(2*n,n)*z^n/((2*n+1)*(n+1))", "(n+a)*z^n/((n+1)*binomial(2*n,n))", "n*binomial(a,n)*z^n/(n+1)"];
const SET = ["--set", "a=1/3", "--set", "z=1/9"];
const ofFamily = (term) => [`sum(${term}, n, 0, oo)`, ...SET.slice(/\ba\b/.test(term) ? 0 : 2)];

test("a formula holds at other values than those at which it was checked", () => {
  const checks = FAMILIES.map((term) => `a = -7/5; z = 1/11; print(abs((${value(...ofFamily(term)).formula})/sum(n=0, 300, 1.*${term}) - 1) < 1e-90)`);
  assert.deepEqual(gp(checks), checks.map(() => "1"));
});

test("names, formulas and identities with constants compile and fit the page", () => {
  const sums = [...cases("constants").sums.map(({ text }) => text), "Pi = sqrt(3)*(9/2*Sum_{n>=0} 1/C(2n,n) - 6)", "exp(2)^3*Sum_{k>=0} 1/(x+k)^2 - Catalan"];
  const parts = [
    ...sums.flatMap((sum) => ["value", "prove", "accelerate"].map((question) => tcf(question, "--sum", sum, "--format", "latex"))),
    ...FAMILIES.map((term) => tcf("value", "--sum", ofFamily(term), "--format", "latex")),
  ];
  assert.deepEqual(complaints(folder, "names", wrapped("amsart", parts.join("\n"))), []);
});
