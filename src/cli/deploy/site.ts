import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { BUILT_URL, manifestFor, replaceOnce } from "../manifest";

/** Files by their paths within the site, with forward slashes. */
export type Site = Map<string, Buffer | string>;

const FOR_NODE = /^(?:cli|library)[./]/;
export const PAGES = ["index.html", "taskpane.html"];
/** What Excel fetches, by the names that the manifest gives. */
export const FOR_EXCEL = ["functions.js", "functions.json", "manifest.xml"];
/** What the pages load by name. The files that these load in turn are already named after their content. */
const CODE = /^\w+\.(?:js|json|css)$/;
const PAGE_NAMESPACE = /(?<=name="comeasure-namespace" content=)"(\w*)"/;

async function readInto(site: Site, folder: string, prefix = ""): Promise<Site> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [file, name] = [path.join(folder, entry.name), prefix + entry.name];
    if (entry.isDirectory()) await readInto(site, file, `${name}/`);
    else if (!FOR_NODE.test(name)) site.set(name, await readFile(file));
  }
  return site;
}

/** The built files, as they must be to run from `url`. */
export async function siteFor(root: string, url: URL, namespace: string): Promise<Site> {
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
      replaceOnce(text(page), PAGE_NAMESPACE, () => `"${namespace}"`),
    );
  }
  return stampCode(site);
}

/**
 * Puts a stamp of all the code in each of its files' names, as in taskpane.3fa2c1d0.js. So two releases can lie side by
 * side, and a page gets its own scripts and no others, whatever a cache or a half-finished copy holds.
 */
export function stampCode(site: Site): Site {
  const names = [...site.keys()].filter((name) => CODE.test(name)).sort();
  const hash = createHash("sha256");
  for (const name of names) hash.update(site.get(name)!);
  const stamp = hash.digest("hex").slice(0, 8);
  for (const name of names) {
    const stamped = name.replace(".", `.${stamp}.`);
    site.set(stamped, site.get(name)!);
    if (!FOR_EXCEL.includes(name)) site.delete(name);
    for (const page of PAGES) site.set(page, String(site.get(page)).replaceAll(`"${name}"`, `"${stamped}"`));
  }
  return site;
}

export function pageNamespace(page: string): string {
  return PAGE_NAMESPACE.exec(page)?.[1] ?? "";
}
