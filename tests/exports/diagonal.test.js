import assert from "node:assert/strict";
import { test } from "node:test";
import { PGFPLOTS, complaints, wrapped } from "./pdflatex.js";
import { flags, run, scratch, tcf } from "./tools.js";

const folder = scratch();
const DIAGONALS = [
  ["--m", 2],
  ["--m", 3, "--from", "7/3"],
  ["--m", 3, "--from", "10^20/7"],
  ["--sum", "Sum_{k>=0} (-1)^k/(2k+1)^2"],
  ["--sum", "Sum_{k>=1} (k^2+1)/(k*2^k)", "--from", 2],
  ["--sum", "1/n^3", "--from", 60],
  [...flags({ f: "(2x+1)^2-1/9", g: "4x+2", eps: "-1" })],
  [...flags({ f: "x^2+1" }), "--from", -7],
  [...flags({ f: "x^2" }), "--from", "-11/3"],
  [...flags({ f: "x", eps: "1/2" }), "--from", "-7/2"],
];
const SYSTEMS = { gp: (input) => run("gp", ["-q", "-f"], { input, stdio: "pipe" }), sympy: (input) => run("python3", ["-"], { input }) };
const written = (diagonal, format, last = 40) => tcf("diagonal", diagonal, "-k", last, "--format", format);

for (const [format, execute] of Object.entries(SYSTEMS)) {
  test(`the ${format} code of a diagonal gives its r_n`, () => {
    const code = DIAGONALS.map((diagonal) => `${written(diagonal, format)}print(r(1))\nprint(r(7))\nprint(cf)\n`);
    const rows = DIAGONALS.map((diagonal) => JSON.parse(written(diagonal, "json")).diagonal);
    assert.deepEqual(execute(code.join("\n")).trim().split("\n"), rows.flatMap((members) => [1, 7, 40].map((n) => members[n - 1].r)));
  });
}

test("the code that is not run has the same terms as the code that is", () => {
  const { fraction } = JSON.parse(written(DIAGONALS[3], "json", 1));
  for (const format of ["gp", "sage", "mathematica", "maple"]) {
    const code = written(DIAGONALS[3], format, 1);
    assert.ok([fraction.a_1, fraction.b_n, "16*(2*n-3)^4*(n-1)^4*"].every((term) => code.includes(term)), code);
  }
});

test("diagonals and weights compile, and fit the page", () => {
  const weights = ["--m 1 --eps -1", "--m 3", "--m 6 -k 9000", "--f (3x-1)^11 --eps -1", "--m 100 -k 5"].map((args) => tcf("signs", args.split(" "), "--format", "latex"));
  const body = [...DIAGONALS.map((diagonal) => written(diagonal, "latex", 3)), ...weights].join("\n");
  assert.deepEqual(complaints(folder, "diagonals", wrapped("article", body, PGFPLOTS)), []);
});
