// A line of limited speed between a server and the browser. The browser's own throttling would spare its workers.

import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

const PACKET_BYTES = 8000;

/**
 * Sends each file with gzip, a round trip after it is asked for. Files under way share the line, a packet each in turn.
 * @param {number} megabits a second
 * @param {number} roundTripMs
 * @returns {import("../scripts/static-server.js").Sender}
 */
export function slowLine(megabits, roundTripMs) {
  /** @type {Map<string, Buffer>} */
  const packed = new Map();
  let freeAt = 0;
  return async (response, headers, body) => {
    const key = response.req.url ?? "";
    const bytes = packed.get(key) ?? gzipSync(body);
    packed.set(key, bytes);
    await sleep(roundTripMs);
    response.writeHead(200, { ...headers, "content-encoding": "gzip", "content-length": bytes.length });
    freeAt = Math.max(freeAt, performance.now());
    for (let start = 0; start < bytes.length; start += PACKET_BYTES) {
      const packet = bytes.subarray(start, start + PACKET_BYTES);
      // A timer that fires late costs the line nothing: the next packet is due as if it had not.
      freeAt += (packet.length * 8) / (megabits * 1000);
      if (freeAt > performance.now()) await sleep(freeAt - performance.now());
      response.write(packet);
    }
    response.end();
  };
}
