import { readFile } from "node:fs/promises";
import path from "node:path";

/** Where manifest.xml and functions.json, as built, expect the files to be. */
export const BUILT_URL = new URL("https://localhost:3000/");

const NAMESPACE_ID = "Functions.Namespace";

function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Replaces what must be there, so that a change to a built file cannot go unnoticed. */
export function replaceOnce(text: string, pattern: RegExp, replacement: (match: string) => string): string {
  if (!pattern.test(text)) throw new Error(`a built file has no ${pattern.source}. Install Comeasure again.`);
  return text.replace(pattern, replacement);
}

/** The manifest for files served from `url`, which ends in a slash. */
export async function manifestFor(root: string, url: URL, namespace?: string): Promise<string> {
  const built = await readFile(path.join(root, "manifest.xml"), "utf8");
  const moved = built.replace(new RegExp(`${BUILT_URL.origin}/?`, "g"), (match) =>
    escapeXml(match.endsWith("/") ? url.href : url.origin),
  );
  if (!namespace) return moved;
  const declared = replaceOnce(
    moved,
    /\s*<\/Metadata>/,
    (end) => `${end}${indentOf(end)}<Namespace resid="${NAMESPACE_ID}"/>`,
  );
  const resource = `<bt:String id="${NAMESPACE_ID}" DefaultValue="${namespace}"/>`;
  return replaceOnce(declared, /\s*<\/bt:ShortStrings>/, (end) => `${indentOf(end)}  ${resource}${end}`);
}

function indentOf(tag: string): string {
  return tag.slice(0, tag.indexOf("<"));
}

/** The text of the manifest's first element of this name. */
export function manifestField(manifest: string, name: "Id" | "Version"): string {
  return new RegExp(`<${name}>(.*?)</${name}>`).exec(manifest)?.[1] ?? "";
}

/** The prefix that `manifestFor` wrote, or "". */
export function manifestNamespace(manifest: string): string {
  return new RegExp(`id="${NAMESPACE_ID}"\\s+DefaultValue="(\\w+)"`).exec(manifest)?.[1] ?? "";
}
