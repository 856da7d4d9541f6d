// Usage: node benches/run.js [terms] [depth] [value] [fraction] [response] [load]

import { cpus } from "node:os";
import { benchDepth } from "./depth.js";
import { benchFraction } from "./fraction.js";
import { benchLoad } from "./load.js";
import { benchResponse } from "./response.js";
import { ROUNDS, browser, close } from "./site.js";
import { benchTerms } from "./terms.js";
import { benchValue } from "./value.js";

const chosen = process.argv.slice(2);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}, medians of ${ROUNDS} rounds`);
for (const [name, bench] of Object.entries({ terms: benchTerms, depth: benchDepth, value: benchValue, fraction: benchFraction, response: benchResponse, load: benchLoad })) {
  if (chosen.length === 0 || chosen.includes(name)) await bench();
}
await close();
