// A continued fraction to 1,000 digits: the command and PCF.limit of ramanujantools, taking turns.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { ROUNDS, median, printTable, timeCommand } from "./site.js";

const DIGITS = 1000;
/** The b and the a of PCF(b, a), and a depth that is just enough for the digits. @type {Record<string, [string, string, number]>} */
const FRACTIONS = {
  "Apéry's 6/ζ(3)": ["34*n**3 + 51*n**2 + 27*n + 5", "-n**6", 330],
  "Gauss's 4/π": ["2*n + 1", "n**2", 1310],
  "1/(2G)": ["3*n**2 + 3*n + 1", "-2*n**4", 3330],
  "1/(e − 1)": ["n", "n", 450],
};

/** All digits but the last few. @param {string} text */
const leading = (text) => text.replace(/e.*|\D/g, "").replace(/^0+/, "").slice(0, DIGITS - 10);

/** The milliseconds of `tcf value`, of the digits alone without the start of a process, and of the peer. @param {string} b @param {string} a @param {number} depth */
function once(b, a, depth) {
  const asked = ["--fraction", `PCF(${b}, ${a})`, "--digits", `${DIGITS}`, "--format", "json"];
  const [whole, report] = timeCommand("value", ...asked);
  // The error of the convergent b(0) is the value less that integer, and needs no theorem and no name.
  const [[digits, errors], [start]] = [timeCommand("errors", "-k", "0", ...asked), timeCommand("--version")];
  const output = execFileSync("python3", ["benches/peers/ramanujantools_limit.py", `${DIGITS}`, `${depth}`, b, a]);
  const [peer, value] = output.toString().trim().split(" ");
  assert.equal(leading(value), leading(JSON.parse(report).value));
  const [eta, b0] = [JSON.parse(errors).eta[0], Number(b.match(/ (\d+)$/)?.[1] ?? 0)];
  assert.ok(eta.length > DIGITS && Math.abs(b0 + Number(eta) - Number(value)) < 1e-12);
  return [whole, digits - start, Number(peer)];
}

export function benchFraction() {
  const rows = Object.entries(FRACTIONS).map(([name, fraction]) => {
    // Runs this short are noisy.
    const rounds = Array.from({ length: 2 * ROUNDS + 1 }, () => once(...fraction));
    const [whole, digits, peer] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
    return [name, whole, digits.toFixed(1), peer, (whole / peer).toFixed(2), (digits / peer).toFixed(2)];
  });
  printTable([`${DIGITS} digits`, "tcf value, ms", "its digits alone, ms", "PCF.limit, ms", "value ÷ limit", "digits ÷ limit"], rows);
}
