import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { tmpdir } from "node:os";
import path from "node:path";
import { serveCommand } from "../../src/cli/serve/command";
import { serve } from "../../src/cli/serve/server";
import { InputError } from "../../src/engine/errors";

const MANIFEST = path.resolve(__dirname, "../../manifest.xml");
const MAC_MANIFEST = "Library/Containers/com.microsoft.Excel/Data/Documents/wef/comeasure.manifest.xml";

let root, servers;

beforeEach(() => {
  root = mkdtempSync(path.join(tmpdir(), "comeasure-"));
  servers = [];
  mkdirSync(`${root}/dist`);
  mkdirSync(`${root}/Applications/Microsoft Excel.app`, { recursive: true });
  writeFileSync(`${root}/dist/index.html`, "playground");
  writeFileSync(`${root}/dist/functions.json`, "{}");
  writeFileSync(`${root}/dist-secret.txt`, "secret");
  cpSync(MANIFEST, `${root}/manifest.xml`);
});

afterEach(async () => {
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  rmSync(root, { recursive: true });
});

/** Serves on a pretend computer, which has Excel unless it runs Linux, and whose user agrees. */
async function start(platform, faults = {}, flags = {}) {
  const said = [];
  const machine = {
    platform,
    home: root,
    applications: `${root}/Applications`,
    say: (text) => said.push(text),
    confirm: jest.fn(async () => true),
    run: jest.fn(async () => undefined),
    trustCertificate: jest.fn(async () => ({})),
    ...faults,
  };
  const server = await serve({ port: 0, ...flags }, machine, root);
  servers.push(server);
  return { machine, said: said.join("\n"), ...server.address(), isHttps: server instanceof https.Server };
}

/** Sends the path as it is, which fetch would tidy. */
async function request(port, path, options = {}) {
  const [response] = await once(
    http.request({ host: "127.0.0.1", port, path, agent: false, ...options }).end(),
    "response",
  );
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") };
}

const fails = (message) => async () => Promise.reject(new Error(message));

test("without Excel it serves the playground on loopback, and asks nothing", async () => {
  const { machine, address, port, said } = await start("linux");
  expect(address).toBe("127.0.0.1");
  expect(said).toContain(`http://127.0.0.1:${port}/`);
  expect(await request(port, "/?book=blank")).toMatchObject({ status: 200, body: "playground" });
  expect(machine.confirm).not.toHaveBeenCalled();
  expect(machine.trustCertificate).not.toHaveBeenCalled();
});

test("any origin may read functions.json, and a changed file is never answered from a cache", async () => {
  const { port } = await start("linux");
  const { headers } = await request(port, "/functions.json");
  expect(headers).toMatchObject({
    "access-control-allow-origin": "*",
    "content-type": "application/json",
    "cache-control": "max-age=0",
  });
  const again = () => request(port, "/functions.json", { headers: { "If-None-Match": headers.etag } });
  expect((await again()).status).toBe(304);
  writeFileSync(`${root}/dist/functions.json`, "[1]");
  expect((await again()).body).toBe("[1]");
});

test("it serves nothing outside the built files", async () => {
  const { port } = await start("linux");
  const secret = "dist-secret.txt";
  for (const url of [`/../${secret}`, `/..%2f${secret}`, `/%2e%2e%5c${secret}`, "/%", "/%00"]) {
    expect([url, (await request(port, url)).status]).toEqual([url, 404]);
  }
  expect((await request(port, "/", { headers: { Range: "bytes=5-2" } })).body).toBe("playground");
  expect((await request(port, "/", { method: "PUT" })).status).toBe(405);
});

test("on Windows it serves over https, and registers a manifest for its port", async () => {
  const { machine, port, address, isHttps } = await start("win32");
  const file = path.join(root, ".comeasure", "comeasure.manifest.xml");
  const [, id] = /<Id>(.+)<\/Id>/.exec(readFileSync(MANIFEST, "utf8"));
  const key = String.raw`HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer`;
  expect([address, isHttps]).toEqual(["127.0.0.1", true]);
  expect(machine.run).toHaveBeenLastCalledWith("reg", ["add", key, "/v", id, "/t", "REG_SZ", "/d", file, "/f"]);
  expect(readFileSync(file, "utf8")).toBe(readFileSync(MANIFEST, "utf8").replaceAll(":3000", `:${port}`));
});

test("on a Mac it copies the manifest to Excel's folder", async () => {
  const { port, isHttps } = await start("darwin");
  expect(isHttps).toBe(true);
  expect(readFileSync(`${root}/${MAC_MANIFEST}`, "utf8")).toContain(`https://localhost:${port}/taskpane.html`);
});

test.each([
  ["--playground", {}, { playground: true }],
  ["a no", { confirm: async () => false }, {}],
  ["nobody to ask", { confirm: fails("no terminal") }, {}],
])("with %s it changes nothing on the computer", async (_, faults, flags) => {
  const { machine, isHttps } = await start("darwin", faults, flags);
  expect(isHttps).toBe(false);
  expect(machine.trustCertificate).not.toHaveBeenCalled();
  expect(existsSync(`${root}/${MAC_MANIFEST}`)).toBe(false);
});

test.each([
  ["there is none", "win32", { run: fails("no such key") }],
  ["there is none", "darwin", { applications: "nowhere" }],
  ["keychain is locked", "darwin", { trustCertificate: fails("The keychain is locked.") }],
  ["Access is denied", "win32", { run: async (_, [verb]) => verb === "add" && fails("Access is denied.")() }],
])('it says "%s" on %s, and falls back to the playground', async (reason, platform, faults) => {
  const { said, port } = await start(platform, faults);
  expect(said).toContain(reason);
  expect((await request(port, "/")).body).toBe("playground");
});

test.each(["linux", "win32"])("a port in use on %s is named, with the remedy", async (platform) => {
  const { port } = await start("linux");
  const second = start(platform, {}, { port });
  await expect(second).rejects.toThrow(InputError);
  await expect(second).rejects.toThrow(new RegExp(`^Port ${port} is in use.*--port`));
});

test.each([
  [["--port", "70000"], '"70000" is not a port'],
  [["--prot", "1"], "--prot"],
])("%j is refused", (argv, message) =>
  expect(serveCommand().parseAsync(argv, { from: "user" })).rejects.toThrow(message),
);
