import { readFile } from "node:fs/promises";
import path from "node:path";
import { manifestField, manifestNamespace } from "../manifest";
import { type DeployRecord, readRecord } from "./record";
import { pageNamespace, type Site } from "./site";

/** What a folder held before this run. A missing file is "". */
export interface EarlierSite {
  readonly record: DeployRecord;
  readonly manifest: string;
  readonly functions: string;
  /** The prefix that its users' formulas have, or "". */
  readonly namespace: string;
}

export async function readEarlierSite(folder: string): Promise<EarlierSite> {
  const record = await readRecord(folder);
  const [manifest, functions, page] = await Promise.all(
    ["manifest.xml", "functions.json", "taskpane.html"].map((name) =>
      readFile(path.join(folder, name), "utf8").catch(() => ""),
    ),
  );
  const isWhole = manifest.includes("</OfficeApp>");
  const namespace = isWhole ? manifestNamespace(manifest) : (record.namespace ?? pageNamespace(page));
  return { record, manifest, functions, namespace };
}

const byVersion = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });

/**
 * Microsoft 365 takes a changed manifest or list of functions only under a higher version than the last.
 * This gives the site's manifest the version that it needs, and returns it.
 */
export function settleVersion(site: Site, { record, manifest, functions }: EarlierSite): string {
  const built = String(site.get("manifest.xml"));
  const [ours, published] = [built, manifest].map((text) => manifestField(text, "Version"));
  const withVersion = (version: string): string => built.replace(`<Version>${ours}<`, `<Version>${version}<`);
  const last = [published, record.version ?? ""].sort(byVersion)[1];
  const isSame = withVersion(last) === manifest && site.get("functions.json") === functions;
  // The manifest is moved into place last, so a run that was cut short never published the version that it chose.
  const isUnused = record.isUnfinished && last !== published;
  const next = isSame || isUnused ? last : last.replace(/\d+$/, (part) => String(Number(part) + 1));
  const version = [ours, next].sort(byVersion)[1];
  site.set("manifest.xml", withVersion(version));
  return version;
}
