import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../engine/errors";
import type { Site } from "./site";

/** Lists the files that we wrote in a folder. They are the only ones that we may replace or remove. */
const RECORD = ".comeasure-deploy.json";

const isInside = (name: unknown): boolean => typeof name === "string" && !name.split(/[\\/]/).includes("..");

async function filesWeWrote(folder: string): Promise<string[]> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    throw error.code === "ENOTDIR"
      ? new InputError(`--out: ${folder} is not a folder. Give a new or empty one.`)
      : error;
  });
  if (entries.length === 0) return [];
  const files = await readFile(path.join(folder, RECORD), "utf8")
    .then((text) => (JSON.parse(text) as { files?: unknown }).files)
    .catch(() => undefined);
  if (Array.isArray(files) && files.every(isInside)) return files as string[];
  throw new InputError(`--out: ${folder} holds files that Comeasure did not write. Give a new or empty folder.`);
}

/** Writes a site to a new or empty folder, or over an earlier one of ours, where it leaves others' files alone. */
export async function writeSite(site: Site, folder: string): Promise<void> {
  const at = (name: string): string => path.join(folder, name);
  const record = (files: Iterable<string>): Promise<void> =>
    writeFile(at(RECORD), JSON.stringify({ files: [...files] }));
  const earlier = await filesWeWrote(folder);
  const theirs = [...site.keys()].find((name) => !earlier.includes(name) && existsSync(at(name)));
  if (theirs)
    throw new InputError(`--out: ${at(theirs)} was not written by Comeasure. Move it, or give another folder.`);
  await mkdir(folder, { recursive: true });
  // Recorded first, so that a run that is cut short can be repeated.
  await record(new Set([...earlier, ...site.keys()]));
  for (const [name, content] of site) {
    await mkdir(path.dirname(at(name)), { recursive: true });
    await writeFile(at(name), content);
  }
  for (const name of earlier) if (!site.has(name)) await rm(at(name), { force: true });
  await record(site.keys());
}
