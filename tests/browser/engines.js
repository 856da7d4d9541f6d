// Safari's engine and Firefox, each behind the same few calls.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { onPath } from "../../scripts/browser.js";

const KEYS = { ArrowLeft: "\uE012", Enter: "\uE007" };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, and speaks only classic WebDriver. */
export async function webkit() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  const stop = () => process.kill(-driver.pid);
  async function call(path, body, method = "POST") {
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  try {
    for (let tries = 0; tries < 300 && !(await call("status", undefined, "GET").catch(() => false)); tries++) await sleep(100);
    const session = `session/${(await call("session", { capabilities: {} })).sessionId}`;
    const type = async (selector, text) => {
      const [element] = Object.values(await call(`${session}/element`, { using: "css selector", value: selector }));
      await call(`${session}/element/${element}/value`, { text });
    };
    return {
      goto: (url) => call(`${session}/url`, { url }),
      evaluate: (work, value = null) => call(`${session}/execute/sync`, { script: `return (${work})(arguments[0])`, args: [value] }),
      press: (selector, key) => type(selector, KEYS[key]),
      close: () => call(session, undefined, "DELETE").finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

/** The system's own Firefox, through WebDriver BiDi. Playwright drives only a build of its own. */
export async function gecko() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: onPath("firefox-esr", "firefox") });
  const [page] = await browser.pages();
  return {
    goto: (url) => page.goto(url),
    evaluate: (work, value) => page.evaluate(work, value),
    press: (selector, key) => page.focus(selector).then(() => page.keyboard.press(key)),
    close: () => browser.close(),
  };
}
