import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const wrapped = (documentClass, body, preamble = "") =>
  `\\documentclass[10pt]{${documentClass}}\n\\usepackage{amsmath,amssymb}\n${preamble}\n\\raggedbottom\n\\begin{document}\n${body}\n\\end{document}\n`;

/** The same with no packages but those that the first line of the body names. */
export function alone(documentClass, body) {
  const preamble = body.match(/^% Needs (\\usepackage.*)\n/)?.[1];
  assert.ok(preamble, `no packages are named in ${body.slice(0, 80)}`);
  return `\\documentclass{${documentClass}}\n${preamble}\n\\raggedbottom\n\\begin{document}\n${body}\n\\end{document}\n`;
}

export const PGFPLOTS = "\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}";

/** The lines of the log that tell of an error, a warning or an overfull box. */
export function complaints(folder, name, source) {
  writeFileSync(join(folder, `${name}.tex`), source);
  const { error } = spawnSync("pdflatex", ["-interaction=batchmode", "-halt-on-error", name], { cwd: folder });
  assert.ifError(error);
  return readFileSync(join(folder, `${name}.log`), "latin1").match(/^(!|Overfull|Missing character|.*Warning|No pages).*/gm) ?? [];
}
