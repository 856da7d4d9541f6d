// Binaryen's wasm-opt, for the smallest download.

import { execFile } from "node:child_process";
import { promisify } from "node:util";

const OPTIONS = [
  "-O2",
  // Functions grow by inlining, and long ones compress badly.
  "--one-caller-inline-max-function-size=10",
  // Rust puts its stack first, so only an overflow reaches the lowest addresses.
  "--low-memory-unused",
  // The instances of a generic function then stand together, within the window of gzip.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];

/** Rewrites the module in place. @param {string} path */
export const shrink = (path) => promisify(execFile)(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...OPTIONS, path, "-o", path]);
