// Completes Trunk's output: smaller wasm, a hashed name for the workbench, the licences of what it bundles, proof.html, and tcf.html, the whole site as one file.
// Usage: node scripts/finish-site.js FOLDER

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { licences } from "./licences.js";
import { proofPage } from "./proof-page.js";
import { shrink } from "./shrink.js";

const folder = process.argv[2];
/** @param {string} name */
const text = (name) => readFileSync(join(folder, name), "utf8");
/** @param {string} name */
const base64 = (name) => readFileSync(join(folder, name)).toString("base64");
/** @param {RegExp} pattern */
function named(pattern) {
  const name = readdirSync(folder).find((name) => pattern.test(name));
  if (!name) throw new Error(`${folder} has no file like ${pattern}`);
  return name;
}

/** Code that may stand within a script element. @param {string} code */
const inert = (code) => code.replace(/<(\/script|!--)/gi, "\\x3C$1");
/** An expression for the bytes of a file. @param {string} name */
const bytes = (name) => `Uint8Array.from(atob("${base64(name)}"), (c) => c.charCodeAt(0))`;

/** @param {string} css */
function withFonts(css) {
  return css.replace(
    /src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(data:font/woff2;base64,${base64(font)}) format("woff2")`,
  );
}

/** Trunk hashes no worker, and a cached one of another build would not understand the page. */
function hashWorkbench() {
  const name = `workbench-${createHash("sha256").update(base64("workbench_bg.wasm")).digest("hex").slice(0, 16)}`;
  for (const ending of [".js", "_bg.wasm"]) renameSync(join(folder, `workbench${ending}`), join(folder, `${name}${ending}`));
  writeFileSync(join(folder, "index.html"), text("index.html").replace("<html ", `<html data-workbench="${name}" `));
}

/** A browser opens six connections to a host, and the longest download is not to wait for one. */
function askForWasmFirst() {
  const [preload] = text("index.html").match(/<link rel="preload"[^>]*>/) ?? [""];
  writeFileSync(join(folder, "index.html"), text("index.html").replace(preload, "").replace("<script", `${preload}\n  <script`));
}

/** @param {RegExp} pattern */
const bindings = (pattern) => text(named(pattern)).replace(/^export \{.*$/m, "").replaceAll("import.meta.url", '""');

/** An expression for the address of a worker. @param {RegExp} script @param {string} wasm an expression */
function inlineWorker(script, wasm) {
  const code = `${bindings(script)}\nonmessage = ({ data }) => __wbg_init({ module_or_path: ${wasm} }).catch(reportError);`;
  return `URL.createObjectURL(new Blob([${JSON.stringify(code)}], { type: "text/javascript" }))`;
}

// From file:// neither module files nor worker URLs load, so the page and the workers all have their bindings inline.
function startScript() {
  return `${bindings(/^site-.*\.js$/)}
document.documentElement.dataset.worker = ${inlineWorker(/^site-.*\.js$/, "data[0]")};
document.documentElement.dataset.workbenchWorker = ${inlineWorker(/^workbench-.*\.js$/, bytes(named(/^workbench-.*\.wasm$/)))};
document.documentElement.dataset.proof = URL.createObjectURL(new Blob([${JSON.stringify(proofPage(`<style>${text(named(/^page-.*\.css$/))}</style>`, "mathml"))}], { type: "text/html" }));
await __wbg_init({ module_or_path: ${bytes(named(/^site-.*\.wasm$/))} });`;
}

await Promise.all(readdirSync(folder).filter((name) => name.endsWith(".wasm")).map((name) => shrink(join(folder, name))));
hashWorkbench();
askForWasmFirst();
const notices = licences();

// One pass, so that nothing inlined is searched again.
const PARTS = /<link rel="(?:module)?preload"[^>]*>|<link rel="stylesheet" href="([^"]+)"[^>]*>|<script [^>]*?src="([^"]+)"[^>]*><\/script>|(<script type="module">)[^]*?<\/script>/g;
const single = text("index.html").replace(PARTS, (_, style, script, start) => {
  if (style) return `<style>${withFonts(text(style))}</style>`;
  if (script) return `<script>${inert(text(script))}</script>`;
  return start ? `${start}${inert(startScript())}</script>` : "";
});

writeFileSync(join(folder, "tcf.html"), `${single}\n<!--\n${notices.replaceAll("-->", "--")}\n-->\n`);
writeFileSync(join(folder, "licences.txt"), notices);
const sheets = [/^katex.*\.css$/, /^page-.*\.css$/].map((pattern) => `<link rel="stylesheet" href="${named(pattern)}">`);
writeFileSync(join(folder, "proof.html"), proofPage(sheets.join("\n"), "htmlAndMathml"));
// Every browser that runs the page reads WOFF2.
for (const font of readdirSync(join(folder, "fonts")).filter((name) => !name.endsWith(".woff2"))) {
  rmSync(join(folder, "fonts", font));
}
