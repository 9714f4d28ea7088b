import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { BUILT_URL, manifestField, manifestFor, replaceOnce } from "../manifest";

/** Files by their paths within the site, with forward slashes. */
export type Site = Map<string, Buffer | string>;

const FOR_NODE = /^(?:cli|library)[./]/;
const PAGES = ["index.html", "taskpane.html"];

async function readInto(site: Site, folder: string, prefix = ""): Promise<Site> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [file, name] = [path.join(folder, entry.name), prefix + entry.name];
    if (entry.isDirectory()) await readInto(site, file, `${name}/`);
    else if (!FOR_NODE.test(name)) site.set(name, await readFile(file));
  }
  return site;
}

/** The built files, as they must be to run from `url`. */
export async function siteFor(root: string, url: URL, namespace = ""): Promise<Site> {
  const site = await readInto(new Map(), path.join(root, "dist"));
  const text = (name: string): string => String(site.get(name));
  site.set("manifest.xml", await manifestFor(root, url, namespace));
  site.set(
    "functions.json",
    text("functions.json").replaceAll(BUILT_URL.href, () => url.href),
  );
  for (const page of PAGES) {
    site.set(
      page,
      replaceOnce(text(page), /(?<=name="comeasure-namespace" content=)""/, () => `"${namespace}"`),
    );
  }
  return site;
}

/** Microsoft 365 takes a changed manifest or list of functions only under a higher version than the last. */
export function raiseVersion(site: Site, earlier: { manifest: string; functions: string }): void {
  const manifest = String(site.get("manifest.xml"));
  const [ours, last] = [manifest, earlier.manifest].map((text) => manifestField(text, "Version"));
  if (ours.localeCompare(last, "en", { numeric: true }) > 0) return;
  const withVersion = (version: string): string => manifest.replace(`<Version>${ours}<`, `<Version>${version}<`);
  const isSame = withVersion(last) === earlier.manifest && site.get("functions.json") === earlier.functions;
  site.set("manifest.xml", withVersion(isSame ? last : last.replace(/\d+$/, (part) => String(Number(part) + 1))));
}
