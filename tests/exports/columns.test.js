import assert from "node:assert/strict";
import { test } from "node:test";
import { complaints, wrapped } from "./pdflatex.js";
import { cases, run, scratch, tcf } from "./tools.js";

const folder = scratch();
const NUMBERS = [
  ...cases("columns").columns.map(({ text, k }) => ["--sum", text, "-k", k]),
  ["--sum", "Sum_{n>=0} (-3)^n/n!", "-k", 2],
  ["--sum", "Sum_{n>=0} (n-7)/(2^n (n+1))", "-k", 0],
  ["--sum", "Sum_{n>=0} (42n+5)*binomial(2n,n)^3/2^(12n+4)", "-k", 1],
  ["--sum", "Sum_{n>=0} (1/3)_n (-5/4)_n/((7/2)_n n!)", "-k", 1],
  ["--sum", "Sum_{n>=2} (-1)^n (-7/3)_n/(1/5)_n", "-k", 2, "--from", 4],
];
const FUNCTIONS = [["--m", 5], ["--m", 2, "--from", 0], ["--sum", "x^2 + Sum_{k>=0} (x+3k)^2/(2^k (x+3k+1))", "-k", 2, "--from", "7/3"]];
const FAMILIES = ["Sum_{k>=0} z^k (a)_k/(c)_k", "Sum_{j>=1} λ^j/(j+n)^2", "Sum_{j>=0} 1/((x+j+k)(x+j+p)(x+j+r))"];
const VALUES = ["2/7", "3/11", "5/13"];
const SYSTEMS = { gp: (input) => run("gp", ["-q", "-f"], { input, stdio: "pipe" }), sympy: (input) => run("python3", ["-"], { input }) };
const written = (column, format) => tcf("accelerate", column, "--format", format);

for (const column of [...NUMBERS, ...FUNCTIONS]) {
  test(`the error of ${column.join(" ")} has the leading term that is claimed`, () => {
    const { rate, asked_from } = JSON.parse(written(column, "json"));
    const isPower = rate.base === "1" && !rate.factorial;
    const point = FUNCTIONS.includes(column) ? ["--x", asked_from] : [];
    const { value } = JSON.parse(tcf("value", column.slice(0, 2), point, "--digits", 1000, "--format", "json"));
    // One step of Richardson's extrapolation takes out the term in 1/n.
    const n = isPower ? 1000 : 200;
    const script = `default(parisize, "100M");\ndefault(realprecision, 1100);\n${written(column, "gp")}ratio = (n) -> (${value} - r(n))/(${rate.leading_term});\n`;
    const limit = SYSTEMS.gp(`${script}printf("%.6f", 2*ratio(${2 * n}) - ratio(${n}))`);
    assert.ok(Math.abs(limit - 1) < 0.005, limit);
  });
}

test("SymPy and PARI/GP give the same members", () => {
  const [gp, sympy] = Object.entries(SYSTEMS).map(([format, execute]) => execute(NUMBERS.map((column) => `${written(column, format)}print(cf)\n`).join("\n")));
  assert.equal(gp.match(/^-?\d+\/\d+$/gm).length, NUMBERS.length);
  assert.equal(sympy, gp);
});

for (const sum of FAMILIES) {
  test(`the code for a column of ${sum} declares its symbols, and gives that of a member`, () => {
    const set = JSON.parse(written(["--sum", sum], "json")).parameters.flatMap((letter, i) => ["--set", `${letter}=${VALUES[i]}`]);
    const expected = SYSTEMS.gp(`${written(["--sum", sum, ...set], "gp")}print(r(4))`);
    assert.match(expected, /^-?\d+\/\d+\n$/);
    const [gp, sympy] = ["gp", "sympy"].map((format) => written(["--sum", sum], format));
    const symbols = [...gp.matchAll(/^(\w+) = '\1;$/gm)].map(([, symbol]) => symbol);
    assert.equal(SYSTEMS.gp(`${gp}print(substvec(cf, [${symbols}], [${VALUES.slice(0, symbols.length)}]))`), expected);
    assert.equal(SYSTEMS.sympy(`${sympy}print(cf.subs({${symbols.map((symbol, i) => `${symbol}: Rational("${VALUES[i]}")`)}}))`), expected);
  });
}

test("every column compiles with its proof in amsart, and fits the page", () => {
  const long = [["--m", 5, "-k", 12], ["--f", "(x+10^70/7)^2"], ["--f", "1", "--eps", "x/(x^2+1)"], ["--sum", "Sum_{n>=0} n/2^n"]];
  const body = [...NUMBERS, ...FUNCTIONS, ...FAMILIES.map((sum) => ["--sum", sum]), ...long].map((column) => written(column, "latex"));
  assert.deepEqual(complaints(folder, "columns", wrapped("amsart", body.join("\n"))), []);
});
