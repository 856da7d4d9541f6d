// docs/signs.md as a page of the site, with its mathematics set ahead.

import { readFileSync } from "node:fs";
import katex from "katex";
import { Marked } from "marked";

const FRAME = "body { max-width: 46em; padding-top: 1em; font-size: 18px; line-height: 1.5; } h1 { display: block; font-size: 28px; } h2 { margin-top: 1.2em; font-size: 22px; } p { margin: 0.7em 0; } .katex-display { overflow: auto hidden; }";

/**
 * @param {string} styles the elements that give the site's style sheets
 * @param {"htmlAndMathml" | "mathml"} output MathML alone needs no fonts
 */
export function proofPage(styles, output) {
  /** @type {import("marked").TokenizerAndRendererExtension} */
  const mathematics = {
    name: "mathematics",
    level: "inline",
    start: (source) => source.indexOf("$"),
    tokenizer(source) {
      const [raw, dollars, latex] = source.match(/^(\$\$?)([^$]+)\1/) ?? [];
      return raw ? { type: "mathematics", raw, latex, displayMode: dollars === "$$" } : undefined;
    },
    renderer: ({ latex, displayMode }) => katex.renderToString(latex, { displayMode, output }),
  };
  const source = readFileSync("docs/signs.md", "utf8");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${source.slice(2, source.indexOf("\n"))}</title>
${styles}
<style>${FRAME} .katex { font-size: 1em; }</style>
<main>${new Marked({ extensions: [mathematics] }).parse(source)}</main>
`;
}
