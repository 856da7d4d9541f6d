// Starts the system's Chromium for the tests and the benchmark. $CHROMIUM names another.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** The first of these programs that is installed. @param {string[]} names */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export function launch() {
  const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) throw new Error("Chromium is not on PATH, and $CHROMIUM is not set");
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-background-networking"] });
}
