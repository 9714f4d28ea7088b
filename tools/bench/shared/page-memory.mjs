// Measures a page's memory in Chromium, without counting what the test itself holds.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";

/** The bytes that the page's process, worker included, has in memory now and had at most. Only Linux tells. */
export async function residentBytes(browser) {
  if (!existsSync("/proc/self/status")) return undefined;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const [busiest] = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime);
  const status = readFileSync(`/proc/${busiest.id}/status`, "utf8");
  const bytes = (field) => 1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1]);
  return { now: bytes("VmRSS"), peak: bytes("VmHWM") };
}

/**
 * Sends Excel's replies down one long response, a line each. The browser's debugger would keep a copy of each separate
 * message, and those would count as our memory.
 */
export async function streamReplies({ page, host }) {
  const server = createServer().listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  await page.context().unrouteAll();
  const [[, stream]] = await Promise.all([
    once(server, "request"),
    page.evaluate((url) => {
      const { askExcel } = window;
      const waiting = [];
      window.askExcel = (body, flags) => new Promise((resolve) => waiting.push(resolve) && askExcel(body, flags));
      void fetch(url).then(async ({ body }) => {
        let line = "";
        for await (const text of body.pipeThrough(new TextDecoderStream())) {
          const [rest, ...next] = text.split("\n");
          line += rest;
          for (const start of next) {
            waiting.shift()(line);
            line = start;
          }
        }
      });
    }, `http://127.0.0.1:${server.address().port}/`),
  ]);
  stream.writeHead(200, {
    "Access-Control-Allow-Origin": "*",
    "Content-Type": "application/json",
    "Cache-Control": "no-store",
  });
  const answer = host.answer.bind(host);
  host.answer = async (body, flags) => void stream.write(`${await answer(body, flags)}\n`);
  server.close();
}
