// The command's values against the sums of the terms as PARI/GP evaluates them, one by one.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cases, run, tcf } from "./tools.js";

function value(sum, ...flags) {
  try {
    return JSON.parse(tcf("value", "--sum", sum, ...flags, "--format", "json")).value;
  } catch (error) {
    assert.equal(error.status, 2, `${sum}: ${error.stderr}`);
    return null;
  }
}

test("sums that are easy to misread have their values, and unknown functions are refused", () => {
  const { sums, not_sums } = cases("misreads");
  for (const { text, value: expected, set = {}, x } of sums) {
    const flags = [...Object.entries(set).flatMap(([letter, value]) => ["--set", `${letter}=${value}`]), ...(x ? ["--x", x] : [])];
    const digits = (number) => number.replace(/e.*|\./g, "").replace(/^(-?)0+/, "$1");
    const found = value(text, ...flags, "--digits", 30);
    assert.deepEqual([digits(found), Number(found)], [digits(expected), Number(expected)], text);
  }
  assert.deepEqual(not_sums.map((text) => value(text)), [null]);
});

// Each function gives its value, or "oo". A term with an infinite factor below the line is 0, unless a factor above is too.
const LITERAL = String.raw`
default(realprecision, 60);
fac(m) = if(m < 0, "oo", m!);
dfac(m) = if(m >= -1, prod(i = 0, (m - 1) \ 2, m - 2 * i), m % 2, 1 / prod(i = 1, (-m - 1) / 2, m + 2 * i), "oo");
rise(a, m) = if(m >= 0, prod(i = 0, m - 1, a + i), my(p = prod(i = 1, -m, a - i)); if(p, 1 / p, "oo"));
term(above, below) = if(#select(v -> v === "oo", above) || #select(v -> v === 0, below), error(), #select(v -> v === "oo", below), 0, vecprod(above) / vecprod(below));
gain(v, i) = normlp(v[i - 11..i]) / (normlp(v[i - 23..i - 12]) + 10^-9999);
converges(v) = normlp(v[201..240]) < 1e-40 && gain(v, 240) <= 4 * gain(v, 120);
total(t, from) = iferr(my(v = vector(240, i, t(from + i - 1))); if(v && converges(v), print(strprintf("%.30e", vecsum(v) * 1.)), print("none")), e, print("none"));
`;

function randomSums(count) {
  let state = 20;
  const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
  const linear = () => `${pick([1, 1, 1, 2, 2, 3, -1, -2])}*n+(${pick([0, 0, 1, 2, 3, 5, -1, -2])})`;
  const kinds = [
    (m = linear()) => [`(${m})!`, `fac(${m})`],
    (m = linear()) => [`(${m})!!`, `dfac(${m})`],
    (top = pick([linear(), linear(), "1/2", "-3", `${linear()}+1/2`]), m = linear()) => Array(2).fill(`binomial(${top},${m})`),
    (a = pick(["1/2", "1/3", "-3/2", "2", "-4", linear()]), m = linear()) => [`pochhammer(${a},${m})`, `rise(${a},${m})`],
  ];
  return Array.from({ length: count }, () => {
    const [above, below] = [pick([0, 1, 1, 2]), pick([0, 1, 1, 2])].map((length) => Array.from({ length }, () => pick(kinds)()));
    const [power, from] = [pick(["(1/300)^n", "(-1/500)^n", "(1/4000)^n"]), pick([0, 0, 1, 3, -1, -3])];
    const part = (factors, side) => factors.map((factor) => factor[side]);
    return {
      text: `Sum_{n>=${from}} ${[power, ...part(above, 0)].join("*")}/(${["1", ...part(below, 0)].join("*")})`,
      literal: `total(n -> term([${[power, ...part(above, 1)]}], [${part(below, 1)}]), ${from});`,
    };
  });
}

test("random products of factorials agree with their literal sums, and few are refused", (context) => {
  const sums = randomSums(Number(process.env.SUMS ?? 500));
  const totals = run("gp", ["-q", "-f"], { input: LITERAL + sums.map(({ literal }) => literal).join("\n") }).trim().split("\n");
  assert.equal(totals.length, sums.length);
  const convergent = sums.map(({ text }, i) => [text, Number(totals[i].replace(" ", ""))]).filter(([, total]) => Number.isFinite(total));
  const refused = [];
  for (const [text, total] of convergent) {
    const found = value(text);
    if (found === null) refused.push(text);
    else assert.ok(Math.abs(found - total) <= 1e-14 * Math.abs(total), `${text}: ${found} against ${total}`);
  }
  context.diagnostic(`${refused.length} of ${convergent.length} refused`);
  assert.ok(convergent.length > 150 && refused.length < convergent.length / 20, refused.join("\n"));
});
