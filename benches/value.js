// A sum to 1,000 digits: the command, PARI's sumnumrat and mpmath's nsum, taking turns. And its name, beside SymPy's doit.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { ROUNDS, median, onPage, printTable, timeCommand } from "./site.js";

const DIGITS = 1000;
/** Each is summed over n ≥ 1, as 1/p(n). The coefficients are those of p, from the top. */
const DENOMINATORS = { "n^5": [1, 0, 0, 0, 0, 0], "n^2+1": [1, 0, 1], "n^3+2": [1, 0, 0, 2] };

/** All digits but the last few. @param {string} text */
const leading = (text) => text.replace(/e.*|\D/g, "").replace(/^0+/, "").slice(0, DIGITS - 10);

/** @param {string} p @param {number[]} coefficients */
function once(p, coefficients) {
  const [own, report] = timeCommand("value", "--sum", `Sum_{n>=1} 1/(${p})`, "--digits", `${DIGITS}`, "--format", "json");
  const input = `default(realprecision, ${DIGITS}); t = getabstime(); s = sumnumrat(1/(${p}), 1); print(getabstime() - t, " ", s)`;
  const peers = [
    execFileSync("gp", ["-q", "-s", "1G"], { input }),
    execFileSync("python3", ["benches/peers/mpmath_value.py", `${DIGITS}`, ...coefficients.map(String)]),
  ].map((output) => output.toString().trim().split(" "));
  for (const [, value] of peers) assert.equal(leading(value), leading(JSON.parse(report).value));
  return [own, ...peers.map(([time]) => Number(time))];
}

/** One term of each kind that is often published, in SymPy's syntax, with its first n. @type {Record<string, [string, number]>} */
const KINDS = {
  rational: ["(-1)**n/((2*n-1)*(2*n+1)*(2*n+3))", 1],
  exponential: ["n**2*2**n/factorial(n)", 1],
  binomial: ["binomial(2*n,n)/((n+1)*8**n)", 0],
  arcsin: ["binomial(2*n,n)/((2*n+1)*16**n)", 0],
  "arcsin²": ["1/(n**2*binomial(2*n,n))", 1],
  Gauss: ["binomial(2*n,n)**2/((n+1)*16**n)", 0],
  BBP: ["(4/(8*n+1)-2/(8*n+4)-1/(8*n+5)-1/(8*n+6))/16**n", 0],
  Apéry: ["(-1)**n/(n**3*binomial(2*n,n))", 1],
  Ramanujan: ["(42*n+5)*binomial(2*n,n)**3/4096**n", 0],
  nameless: ["1/(factorial(n)**3*(n**2+7))", 0],
};

/** SymPy runs once, since it can take a minute. @param {string} kind @param {string} sum */
function naming(kind, sum) {
  const rounds = Array.from({ length: ROUNDS }, () => timeCommand("value", "--sum", sum, "--format", "json"));
  const [sympy, isNamed] = execFileSync("python3", ["benches/peers/sympy_name.py", sum]).toString().trim().split(" ");
  const own = median(rounds.map(([time]) => time));
  const { closed_form, guessed_form } = JSON.parse(rounds[0][1]);
  const label = guessed_form ? "guessed" : closed_form ? "exact" : "no";
  return [kind, own, label, Number(sympy), isNamed, (own / Number(sympy)).toPrecision(2)];
}

/** Terms whose sums have no name: two that fall quickly, one slowly, one like a power, and one of the highest degree. */
const NAMELESS = ["1/(n!^3*(n^2+7))", "1/n!!", "(19/20)^n*C(2n,n)^2/16^n", "C(2n,n)^5/1024^n", "1/(n^100+1)"];

/** Runs in the page, before its own code: keeps each worker that it starts. */
function keepWorkers() {
  const [Plain, workers] = [Worker, /** @type {Worker[]} */ ([])];
  class Kept extends Plain {
    /** @param {string | URL} url */
    constructor(url) {
      super(url);
      workers.push(this);
    }
  }
  Object.assign(globalThis, { Worker: Kept, workers });
}

/** Runs in the page: the milliseconds that the workbench, which is the last worker, takes to name a sum that it has read. @param {string} sum */
async function timeName(sum) {
  const worker = Reflect.get(globalThis, "workers").at(-1);
  /** @param {number} id @param {object} task */
  const finished = (id, task) =>
    new Promise((resolve) => {
      worker.addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
        if (data.Job?.id === id && data.Job.updates.some((/** @type {object} */ update) => Object.hasOwn(update, "Done"))) resolve(id);
      });
      worker.postMessage({ Start: { id, series: { f: "", g: "", eps: "", sum, set: [] }, task } });
    });
  await finished(1e9, { Read: { x: "0", pins: [] } });
  const start = performance.now();
  await finished(1e9 + 1, { Ask: { question: "name", counts: [20] } });
  return performance.now() - start;
}

/** Each round has a new page, whose workbench has not searched before. @param {string} term */
async function emptySearch(term) {
  const times = [];
  for (let round = 0; round < Math.min(ROUNDS, 3); round++) {
    times.push(await onPage("sum=1/n^3", (page) => page.evaluate(timeName, `Sum_{n>=0} ${term}`), (page) => page.addInitScript(keepWorkers)));
  }
  return [`Σ ${term}`, median(times)];
}

export async function benchValue() {
  const rows = Object.entries(DENOMINATORS).map(([p, coefficients]) => {
    // Runs this short are noisy.
    const rounds = Array.from({ length: 2 * ROUNDS + 1 }, () => once(p, coefficients));
    const [own, pari, mpmath] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
    return [`Σ 1/(${p})`, own, pari, mpmath, (own / pari).toFixed(2), (own / mpmath).toFixed(3)];
  });
  printTable([`${DIGITS} digits`, "tcf, ms", "sumnumrat, ms", "nsum, ms", "tcf ÷ PARI", "tcf ÷ mpmath"], rows);
  const names = Object.entries(KINDS).map(([kind, [term, first]]) => naming(kind, `Sum(${term}, (n, ${first}, oo))`));
  printTable(["a name", "tcf, ms", "named", "doit, ms", "named", "tcf ÷ SymPy"], names);
  const searches = [];
  for (const term of NAMELESS) searches.push(await emptySearch(term));
  printTable(["a search in the page that finds nothing", "ms"], searches);
}
