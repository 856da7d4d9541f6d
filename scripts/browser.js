// Starts the system's Chromium for the tests and the benchmark. $CHROMIUM names another.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Chromium is not on PATH, and $CHROMIUM is not set");
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-background-networking"] });
}
