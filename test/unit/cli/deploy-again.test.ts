import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readEarlierSite, settleVersion } from "../../../src/cli/deploy/earlier-site";
import { writeSite } from "../../../src/cli/deploy/folder";
import { PAGES, stampCode } from "../../../src/cli/deploy/site";
import { manifestFor } from "../../../src/cli/manifest";

/** Counts each change to the disk, and fails those from `from` to `to`. */
const mockDisk = { count: 0, from: Infinity, to: Infinity };
jest.mock("node:fs", () => {
  const fs = jest.requireActual("node:fs");
  const failing = (name) => [
    name,
    (file, more, options) => {
      if (++mockDisk.count >= mockDisk.from && mockDisk.count <= mockDisk.to) throw new Error("The disk failed.");
      // Waiting for the disk itself would only slow the test.
      return fs[name](file, more, options?.flush ? undefined : options);
    },
  ];
  return { ...fs, ...Object.fromEntries(["writeFileSync", "renameSync", "rmSync", "mkdirSync"].map(failing)) };
});

const ROOT = path.resolve(__dirname, "../../..");
const scratch = mkdtempSync(path.join(tmpdir(), "comeasure-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A release's built files. Each page and script names, in quotes, those that it loads. */
const release = (name, functions) => ({
  "index.html": '"playground.js" "functions.js" "functions.json" "taskpane.js"',
  "taskpane.html": '"functions.js" "taskpane.js"',
  "functions.json": `${name} ${functions}`,
  "functions.js": name,
  "playground.js": name,
  "taskpane.js": `${name} "${name}/chunk.js"`,
  [`${name}/chunk.js`]: name,
  "help/same.html": "same",
});
const [OLD, NEW] = [release("old", "[1]"), release("new", "[1,2]")];
const stamped = (files) => stampCode(new Map(Object.entries(files)));

async function deploy(folder, files, { namespace, fault, release = "1.0.0.0" } = {}) {
  const earlier = await readEarlierSite(folder);
  namespace ??= earlier.namespace;
  const built = await manifestFor(ROOT, new URL("https://example.org/tools/risk/"), namespace);
  const manifest = built.replace(/<Version>.*</, `<Version>${release}<`);
  const site = stamped({ "manifest.xml": manifest, ...files });
  const version = settleVersion(site, earlier);
  Object.assign(mockDisk, { count: 0 }, fault);
  try {
    writeSite(site, folder, earlier.record, { version, namespace });
    return { version, namespace, changes: mockDisk.count };
  } finally {
    mockDisk.from = Infinity;
  }
}

/** What a web server would serve. */
const served = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => !name.startsWith(".") && statSync(path.join(folder, name)).isFile())
      .map((name) => [name.replaceAll(path.sep, "/"), readFileSync(path.join(folder, name), "utf8")]),
  );

async function oldSite() {
  const folder = mkdtempSync(path.join(scratch, "site-"));
  await deploy(folder, OLD, { namespace: "ACME" });
  writeFileSync(path.join(folder, "CNAME"), "theirs");
  return folder;
}

/** Its files had no stamps, and its record only their names. */
function firstReleaseSite() {
  const folder = mkdtempSync(path.join(scratch, "released-"));
  const files = { ...OLD, "manifest.xml": readFileSync(path.join(__dirname, "fixtures/first-release-manifest.xml")) };
  for (const name of ["old", "help"]) mkdirSync(path.join(folder, name));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  writeFileSync(path.join(folder, ".comeasure-deploy.json"), JSON.stringify({ files: Object.keys(files) }));
  return folder;
}

test("wherever the disk fails, the site is the old one or the new, and the next run finishes it", async () => {
  const whole = await oldSite();
  const before = served(whole);
  const { changes } = await deploy(whole, NEW);
  const after = served(whole);
  expect(after).toEqual({
    ...Object.fromEntries(stamped(NEW)),
    CNAME: "theirs",
    "manifest.xml": expect.stringMatching(/>1\.0\.0\.1<[^]*"ACME"/),
  });
  for (let from = 1; from <= changes; from++) {
    const folder = await oldSite();
    await expect(deploy(folder, NEW, { fault: { from, to: from } })).rejects.toThrow("The disk failed.");
    const left = served(folder);
    // A file that the new site no longer uses may outlast the run.
    if (left["manifest.xml"] === before["manifest.xml"]) expect(left).toEqual(before);
    else expect(left).toMatchObject(after);
    await deploy(folder, NEW);
    expect(served(folder)).toEqual(after);
  }
});

/** The releases of all that a file loads, directly or not. */
function loadedBy(files, name) {
  const wanted = [...files[name].matchAll(/"(.+?)"/g)].map(([, file]) => file);
  return wanted.flatMap((file) => (file in files ? [files[file].slice(0, 3), ...loadedBy(files, file)] : ["missing"]));
}

test.each([
  ["this release", oldSite],
  ["the first release", firstReleaseSite],
])("wherever a run over a site of %s is killed, that site works, and the next run finishes it", async (_, site) => {
  const whole = await site();
  const { changes } = await deploy(whole, NEW);
  const after = served(whole);
  const states = new Set();
  for (let from = 1; from <= changes; from++) {
    const folder = await site();
    await expect(deploy(folder, NEW, { fault: { from, to: Infinity } })).rejects.toThrow();
    const left = served(folder);
    const pages = PAGES.map((page) => [...new Set(loadedBy(left, page))].join("+"));
    const manifest = left["manifest.xml"] === after["manifest.xml"] ? "new" : "old";
    states.add([...pages, left["functions.js"], left["functions.json"].slice(0, 3), manifest].join(" "));
    await deploy(folder, NEW);
    expect([served(folder), readdirSync(folder).filter((name) => name.startsWith("."))]).toEqual([
      after,
      [".comeasure-deploy.json"],
    ]);
  }
  // No page mixes releases, and Excel is never told of a function before the code has it.
  expect([...states]).toEqual([
    "old old old old old",
    "new old old old old",
    "new new old old old",
    "new new new old old",
    "new new new new old",
    "new new new new new",
  ]);
});

test("a first run that is killed can be repeated", async () => {
  const { changes } = await deploy(path.join(scratch, "first"), OLD);
  for (let from = 1; from <= changes; from++) {
    const folder = path.join(scratch, `first-${from}`);
    await expect(deploy(folder, OLD, { fault: { from, to: Infinity } })).rejects.toThrow();
    await deploy(folder, OLD);
    expect(served(folder)).toEqual(served(path.join(scratch, "first")));
  }
});

test("a version that was raised by hand is never lowered", async () => {
  const folder = await oldSite();
  const file = path.join(folder, "manifest.xml");
  writeFileSync(file, readFileSync(file, "utf8").replace("1.0.0.0<", "1.2.0.9<"));
  expect((await deploy(folder, OLD)).version).toBe("1.2.0.9");
  expect((await deploy(folder, NEW)).version).toBe("1.2.0.10");
  writeFileSync(file, "");
  expect(await deploy(folder, NEW)).toMatchObject({ version: "1.2.0.11", namespace: "ACME" });
  expect((await deploy(folder, NEW, { release: "1.10.0.0" })).version).toBe("1.10.0.0");
});

test("a folder of the first release keeps its prefix, and gets the next version", async () => {
  const folder = firstReleaseSite();
  expect(await deploy(folder, NEW)).toMatchObject({ version: "1.0.0.2", namespace: "ACME" });
  expect(Object.keys(served(folder)).sort()).toEqual([...stamped(NEW).keys(), "manifest.xml"].sort());
});
