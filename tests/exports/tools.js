import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

export const run = (program, args, options = {}) => execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
export const tcf = (...args) => run("target/debug/tcf", args.flat().map(String), { stdio: "pipe" });
export const cases = (name) => JSON.parse(readFileSync(`tests/cases/${name}.json`, "utf8"));
export const flags = ({ f, g = "1", eps = "1" }) => ["--f", f, "--g", g, "--eps", eps];

/** A folder that is removed after the tests, unless $KEEP is set. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "tcf-"));
  after(() => (process.env.KEEP ? console.log(folder) : rmSync(folder, { recursive: true })));
  return folder;
}
