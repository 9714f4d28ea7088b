import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../engine/errors";
import { type DeployRecord, RECORD_FILE, STAGING_FOLDER } from "./record";
import { FOR_EXCEL, PAGES, type Site } from "./site";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The files that name others go in last, and in this order, so that each finds all that it needs already there. */
const LAST = [...PAGES, ...FOR_EXCEL];

/** A file's new content, and its old content if it had any, both waiting in the staging folder. */
interface Replacement {
  readonly file: string;
  readonly fresh: string;
  readonly old?: string;
}

/**
 * Writes a site to a new or empty folder, or over an earlier one of ours, where it leaves others' files alone.
 * Everything is written aside first, and then renamed into place, in an order that leaves a working site at each step.
 * The folder itself is never swapped for another, since it may be a mount, a share or a repository.
 */
export function writeSite(site: Site, folder: string, earlier: DeployRecord, kept: Omit<DeployRecord, "files">): void {
  const at = (name: string): string => path.join(folder, name);
  const theirs = [...site.keys()].find((name) => !earlier.files.includes(name) && existsSync(at(name)));
  if (theirs)
    throw new InputError(`--out: ${at(theirs)} was not written by Comeasure. Move it, or give another folder.`);

  const staging = at(STAGING_FOLDER);
  let count = 0;
  const setAside = (content: Buffer): string => {
    const file = path.join(staging, String(count++));
    writeFileSync(file, content, { flush: true });
    return file;
  };
  const stage = (name: string, text: Buffer | string): Replacement[] => {
    const [file, content] = [at(name), Buffer.from(text)];
    const old = existsSync(file) ? readFileSync(file) : undefined;
    return old?.equals(content) ? [] : [{ file, fresh: setAside(content), old: old && setAside(old) }];
  };
  const record = (more: DeployRecord): Replacement[] => stage(RECORD_FILE, JSON.stringify({ ...more, ...kept }));

  rmSync(staging, { recursive: true, force: true });
  mkdirSync(staging, { recursive: true });
  // Ctrl+C would otherwise end the process between two renames.
  const carryOn = (): void => undefined;
  for (const signal of INTERRUPTS) process.on(signal, carryOn);
  try {
    const inOrder = [...site].sort(([a], [b]) => LAST.indexOf(a) - LAST.indexOf(b));
    replaceAll([
      ...record({ files: [...new Set([...earlier.files, ...site.keys()])], isUnfinished: true }),
      ...inOrder.flatMap(([name, content]) => stage(name, content)),
    ]);
    for (const name of earlier.files) if (!site.has(name)) rmSync(at(name), { force: true });
    replaceAll(record({ files: [...site.keys()] }));
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, carryOn);
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Renames each file into place in turn. If one fails, those before it are put back. */
function replaceAll(replacements: readonly Replacement[]): void {
  const done: Replacement[] = [];
  const newFolders: string[] = [];
  try {
    for (const replacement of replacements) {
      const made = mkdirSync(path.dirname(replacement.file), { recursive: true });
      if (made) newFolders.push(made);
      renameSync(replacement.fresh, replacement.file);
      done.push(replacement);
    }
  } catch (error) {
    for (const { file, old } of done.reverse()) {
      if (old) renameSync(old, file);
      else rmSync(file, { force: true });
    }
    for (const made of newFolders) rmSync(made, { recursive: true, force: true });
    throw error;
  }
}
