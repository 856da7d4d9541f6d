import assert from "node:assert/strict";
import { test } from "node:test";
import { complaints, wrapped } from "./pdflatex.js";
import { run, scratch, tcf } from "./tools.js";

const folder = scratch();
const BY_SOLUTION = "K_{n>=1} (2n-1)^2/10";
const BY_DIAGONAL = "1 + K_{n>=1} n^2/(2n+1)";
const BY_ROW = "K_{n>=1} n^4/((2n+1)/3)";
const RATIONAL = "K_{n>=1} (n(n+2))/1";
const CERTIFIED = [
  ...[BY_SOLUTION, BY_DIAGONAL, BY_ROW, RATIONAL],
  ...["K_{n>=1} n/n", "K_{n>=1} (1/n)/1", "K_{n>=1} (-(n^2+1)^2)/(2n^2+2n+3)", "K_{n>=1} (2n-1)^2/86", "K_{n>=1} (2n)/(n+1/3)"],
  ...["PCF(34*n**3+51*n**2+27*n+5, -n**6)", "PCF(11*n**2+11*n+3, n**4)", "PCF(4*n+2, 1)", "PCF(1, 1)", "PCF(3*n+3, -n*(2*n+1))"],
];
const OTHERS = ["K_{n>=1} n^3/1", "K_{n>=1} (-n^2)/(n+1)", "K_{n>=1} (n-5)/n", "K_{n>=1} (n^3+1)/(n^2+7)"];
const CHECKERS = { gp: (input) => run("gp", ["-q", "-f"], { input, stdio: "pipe" }), sympy: (input) => run("python3", ["-"], { input, stdio: "pipe" }) };
const HOLDS = "The certificate holds.\n";
const written = (fraction, format) => tcf("prove", "--fraction", fraction, "--format", format);

test("the theorem of every fraction compiles with its proof in amsart, and fits the page", () => {
  const body = [...CERTIFIED, ...OTHERS].map((fraction) => written(fraction, "latex")).join("\n");
  assert.deepEqual(complaints(folder, "fractions", wrapped("amsart", body)), []);
});

/** The script with one line of its data changed, for each line that the value depends on. */
function tampered(script) {
  const isSlack = (line) => /# (N|the first . |its first)|\\\\ (N|the first . |its first)|\[\],/.test(line);
  const lists = script.match(/(fraction|route|claim) = \[\n( {4}.*\n)+/g);
  return lists.flatMap((list) => {
    const lines = list.match(/^ {4}.*/gm).filter((line) => !isSlack(line));
    return lines.map((line) => [line, script.replace(list, () => list.replace(line, () => line.replace(/^ {4}\[?/, "$&1 + ")))]);
  });
}

for (const [format, execute] of Object.entries(CHECKERS)) {
  const accepts = (script) => {
    try {
      return execute(script) === HOLDS;
    } catch {
      return false;
    }
  };

  test(`the ${format} script accepts the certificate of every fraction`, () => {
    assert.equal(execute(CERTIFIED.map((fraction) => written(fraction, format)).join("\n")), HOLDS.repeat(CERTIFIED.length));
  });

  test(`the ${format} script rejects the certificate of a fraction with a line changed`, () => {
    const changed = [BY_SOLUTION, BY_DIAGONAL, RATIONAL].flatMap((fraction) => tampered(written(fraction, format)));
    assert.ok(changed.length >= 25);
    assert.deepEqual(changed.filter(([, script]) => accepts(script)).map(([line]) => line), []);
  });
}
