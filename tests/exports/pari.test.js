// What goes to PARI/GP, taken in as its users do: by read(), in a GP with its default stack.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratch, tcf } from "./tools.js";

const GAUSS = ["--sum", "Sum_{n>=0} (a)_n (b)_n/((c)_n n!)"];
const file = join(scratch(), "script.gp");
const gp = (input) => spawnSync("gp", ["-q", "-f"], { input, encoding: "utf8", timeout: 120_000 });

function read(script, ...lines) {
  writeFileSync(file, script);
  return gp([`read("${file}");`, ...lines].join("\n"));
}

test("read() runs each kind of script to its end", () => {
  assert.equal(read(tcf("prove", "--fraction", "3 + K_{n>=1} (2n-1)^2/6", "--format", "gp")).stdout, "The certificate holds.\n");
  assert.equal(read(tcf("accelerate", GAUSS, "--format", "gp"), "print(type(cf))").stdout, "t_RFRAC\n");
  assert.equal(read(tcf("terms", "--m", 5, "-k", 40, "--format", "gp"), "print(abs(subst(cf, x, 1/2) - zeta(5)) < 1e-3)").stdout, "1\n");
});

test("the first terms of Gauss's family give the convergent of a member", () => {
  const member = tcf("terms", GAUSS, "--set", "a=2/7", "--set", "b=3/11", "--set", "c=25/13", "--format", "gp");
  const expected = read(member, "print(subst(cf, x, 17/3))").stdout;
  assert.match(expected, /^-?\d+\/\d+\n$/);
  assert.equal(read(tcf("terms", GAUSS, "--format", "gp"), "x = 17/3; a = 2/7; b = 3/11; c = 25/13; print(eval(cf))").stdout, expected);
});

test("a script that outgrows the stack says so, and a second read() finishes it", () => {
  const { stdout, stderr } = read(tcf("terms", "--m", 3, "-k", 600, "--format", "gp"), `read("${file}");`, "print(type(cf))");
  assert.deepEqual([stdout, stderr.match(/read it again/g).length], ["t_RFRAC\n", 1]);
});

test("a closed form with factorials and their kin is PARI", () => {
  for (const factor of ["(1/3)!", "pochhammer(1/3, 1/2)", "binomial(1/3, 1/2)", "Pi*pochhammer(1/3, 2)*binomial(1/2, 3)*5!"]) {
    for (const [command, ...given] of [["value", "--sum", `${factor}*Sum_{n>=1} 1/n^2`], ["prove", "--fraction", `${factor}*[3; 7, 15]`]]) {
      const [{ closed_form: form }, { value }] = [command, "value"].map((asked) => JSON.parse(tcf(asked, given, "--format", "json")));
      assert.equal(gp(`print(abs((${form})/${value} - 1) < 1e-18)`).stdout, "1\n", form);
    }
  }
});
