import assert from "node:assert/strict";
import { test } from "node:test";
import { complaints, wrapped } from "./pdflatex.js";
import { cases, flags, run, scratch, tcf } from "./tools.js";

const folder = scratch();
const SUMS = [
  ...cases("convergence").cases.map(flags),
  ...["Sum_{k>=0} (-1)^k/(2k+1)^2", "Sum_{k>=1} (k^2+1)/(k*2^k)", "Sum_{k>=0} 2/(x+2k+1)^2", "Sum_{k>=0} (-1)^floor(k/2)/(2k+1)"].map((sum) => ["--sum", sum]),
  ...cases("parameters").cases.map(({ text }) => ["--sum", text]),
  ...cases("ratios").fractions.filter((series) => series.general_term !== null).map(flags),
  ...["1/n!", "z^n/n!", "Sum_{n>=1} λ^n/(n+N)", "Sum_{k>=0} 1/((x+k)^2+n^2)", "1/C(2n,n)"].map((sum) => ["--sum", sum]),
  ...["Sum_{k>=0} 1/((x+k+α)(x+k+z))", "Sum_{k>=0} 1/((x+k)^2+ε^2)"].map((sum) => ["--sum", sum]),
  ...cases("columns").undecided.map((sum) => ["--sum", sum]),
  ...["Sum_{k>=0} (a)_k (b)_k/((c)_k k!)", "Sum_{k>=1} 1/(k*binomial(2k,k))", "Sum_{k>=1} 1/(k^2+1)"].map((sum) => ["--sum", sum]),
  flags({ f: "x(x+500)" }),
  flags({ f: "(x+10^70/7)^2" }),
  flags({ f: "(x+10^30/7)^3+10^40(x+10^30/7)" }),
];
const CHECKERS = { gp: (input) => run("gp", ["-q", "-f"], { input, stdio: "pipe" }), sympy: (input) => run("python3", ["-"], { input, stdio: "pipe" }) };
const HOLDS = "The certificate holds.\n";

test("every theorem compiles with its proof in amsart, and fits the page", () => {
  const body = SUMS.map((sum) => tcf("prove", sum, "--format", "latex")).join("\n");
  assert.deepEqual(complaints(folder, "theorems", wrapped("amsart", body)), []);
});

for (const [format, execute] of Object.entries(CHECKERS)) {
  const script = (sum) => tcf("prove", sum, "--format", format);

  test(`the ${format} script accepts every certificate`, () => {
    assert.equal(execute(SUMS.map(script).join("\n")), HOLDS.repeat(SUMS.length));
  });

  test(`the ${format} script rejects a certificate with a formula changed`, () => {
    const original = script(flags({ f: "x^2(x+1)" }));
    const lines = original.match(/^ {4}\[\[.*/gm);
    assert.equal(lines.length, 8);
    for (const line of lines) {
      const outcome = () => execute(original.replace(line, line.replace("[[", "[[2*")));
      if (format === "gp") assert.notEqual(outcome(), HOLDS);
      else assert.throws(outcome, /The certificate fails/);
    }
  });
}
