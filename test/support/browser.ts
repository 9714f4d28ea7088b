import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../../tools/find-browser.mjs";
import { staticFiles } from "../../src/cli/static-files";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

export const DIST = path.resolve(__dirname, "../../dist");

/** A headless Chrome, Edge or Chromium. Without one, the test fails. */
export function launchBrowser() {
  const executablePath = findBrowser(chromium.executablePath());
  if (!executablePath) throw new Error("No browser was found. `npm test` installs one, or set CHROME_BIN.");
  return chromium.launch({ executablePath, args: QUIET });
}

/** Serves dist/, as last built, on a free port. */
export async function serveDist(folder = DIST) {
  const server = createServer(staticFiles(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
