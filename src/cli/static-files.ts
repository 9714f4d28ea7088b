import type { RequestListener } from "node:http";
import sirv from "sirv";

/** Serves the files under `root` as they are at each request. */
export function staticFiles(root: string): RequestListener {
  const send = sirv(root, { dev: true, etag: true });
  return (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD")
      return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    // Excel on the web fetches functions.json from its own origin, and the ribbon needs icons that may be stored.
    response.setHeader("Access-Control-Allow-Origin", "*").setHeader("Cache-Control", "max-age=0");
    // Nothing here is fetched in parts, and a malformed range makes sirv throw.
    delete request.headers.range;
    return send(request, response);
  };
}
