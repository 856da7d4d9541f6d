// A static file server on loopback, for `scripts/serve`, the tests and the benchmark.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @typedef {(response: import("node:http").ServerResponse, headers: Record<string, string>, body: Buffer) => void | Promise<void>} Sender */

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Serves the folder at the path `prefix`. Port 0 takes any free port.
 * @param {string} folder
 * @param {number} port
 * @param {string} prefix with a slash at each end
 * @param {Sender} send
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(folder, port, prefix = "/", send = (response, headers, body) => void response.writeHead(200, headers).end(body)) {
  // A link may hold 10,000 characters of mathematics in each field.
  const server = createServer({ maxHeaderSize: 1 << 20 }, async (request, response) => {
    try {
      const path = decodeURIComponent((request.url ?? "/").split("?")[0]);
      if (!path.startsWith(prefix)) throw new Error("outside the site");
      // Normalising from the root keeps ".." within the folder.
      const file = join(folder, normalize(`/${path.slice(prefix.length) || "index.html"}`));
      const body = await readFile(file);
      await send(response, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }, body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${prefix}`, close: () => server.close().closeAllConnections() });
    });
  });
}
