import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import path from "node:path";
import { pipeline } from "node:stream/promises";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".xml": "application/xml",
};

/** The file that a URL names, or undefined if there is none inside `root`, links followed. */
async function fileAt(root: string, url: string): Promise<{ file: string; tag: string; size: number } | undefined> {
  try {
    const name = decodeURIComponent(new URL(url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    const file = await realpath(path.join(root, name));
    if (!file.startsWith((await realpath(root)) + path.sep)) return undefined;
    const found = await stat(file);
    return found.isFile() ? { file, tag: `"${found.size}-${found.mtimeMs}"`, size: found.size } : undefined;
  } catch {
    return undefined;
  }
}

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  if (request.method !== "GET" && request.method !== "HEAD")
    return response.writeHead(405, { Allow: "GET, HEAD" }).end();
  const found = await fileAt(root, request.url ?? "/");
  if (!found) return response.writeHead(404, { "Content-Type": CONTENT_TYPES[".txt"] }).end("Not found");
  // Excel on the web fetches functions.json from its own origin, and the ribbon needs icons that may be stored.
  const headers = { "Access-Control-Allow-Origin": "*", "Cache-Control": "max-age=0", ETag: found.tag };
  if (request.headers["if-none-match"] === found.tag) return response.writeHead(304, headers).end();
  response.writeHead(200, {
    ...headers,
    "Content-Type": CONTENT_TYPES[path.extname(found.file)] ?? "application/octet-stream",
    "Content-Length": found.size,
  });
  return pipeline(createReadStream(found.file), response);
}

/** Serves the files under `root`, and nothing else. */
export function staticFiles(root: string): RequestListener {
  return (request, response) => void respond(root, request, response).catch(() => response.destroy());
}
