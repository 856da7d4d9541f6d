// Both installs take what is committed, and need no wasm tools.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { run, scratch } from "./tools.js";

const folder = scratch();
// The two installs share their built dependencies.
const target = ["--target-dir", resolve("target/install")];
const quietly = (cwd) => ({ cwd, stdio: "pipe" });
const clone = join(folder, "clone");
run("git", ["clone", "--quiet", ".", clone], quietly("."));

function installsAndRuns(name, source) {
  run("cargo", ["install", "--debug", "--locked", "--root", join(folder, name), ...target, ...source], quietly(folder));
  assert.deepEqual(readdirSync(join(folder, name, "bin")), ["tcf"]);
  assert.match(run(join(folder, name, "bin/tcf"), ["terms", "-k", "2"], quietly(folder)), /a_2 = 22\/27/);
}

test("cargo install --git of a local clone gives a working tcf", () => {
  installsAndRuns("from-git", ["--git", pathToFileURL(clone).href]);
});

test("cargo install --path of the unpacked package gives a working tcf", () => {
  run("cargo", ["package", "--no-verify", "--target-dir", join(folder, "packed")], quietly(clone));
  const crate = readdirSync(join(folder, "packed/package")).find((name) => name.endsWith(".crate"));
  run("tar", ["xzf", join(folder, "packed/package", crate)], quietly(folder));
  installsAndRuns("from-package", ["--path", crate.replace(".crate", "")]);
});
