// Usage: node scripts/serve.js FOLDER PORT

import { serve } from "./static-server.js";

const [folder, port] = process.argv.slice(2);
try {
  const { url } = await serve(folder, Number(port));
  console.log(`tcf is at ${url} (Ctrl+C to stop)`);
} catch (error) {
  console.error(`tcf: cannot serve on port ${port}: ${/** @type {Error} */ (error).message}. Try: scripts/serve 8081`);
  process.exitCode = 1;
}
