import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { BUILT_URL, manifestFor, replaceOnce } from "../manifest";

/** Files by their paths within the site, with forward slashes. */
export type Site = Map<string, Buffer | string>;

const FOR_NODE = /^(?:cli|library)[./]/;
const PAGES = ["index.html", "taskpane.html"];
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
  return site;
}

export function pageNamespace(page: string): string {
  return PAGE_NAMESPACE.exec(page)?.[1] ?? "";
}
