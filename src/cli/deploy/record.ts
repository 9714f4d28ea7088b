import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../engine/errors";

export const RECORD_FILE = ".comeasure-deploy.json";
/** Where new files wait, inside the site's folder, until all are written. */
export const STAGING_FOLDER = ".comeasure-staging";

/** What we keep in a deployed folder. The first release kept only `files`. */
export interface DeployRecord {
  /** The files that we wrote, which are the only ones that we may replace or remove. */
  readonly files: readonly string[];
  readonly version?: string;
  readonly namespace?: string;
  /** Set while the files are being replaced, so the manifest may not have reached `version`. */
  readonly isUnfinished?: boolean;
}

const isInside = (name: unknown): boolean => typeof name === "string" && !name.split(/[\\/]/).includes("..");

/** The record of a folder that is new, empty or ours. Any other is refused. */
export async function readRecord(folder: string): Promise<DeployRecord> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    throw error.code === "ENOTDIR"
      ? new InputError(`--out: ${folder} is not a folder. Give a new or empty one.`)
      : error;
  });
  if (entries.every((name) => name === STAGING_FOLDER)) return { files: [] };
  const record = await readFile(path.join(folder, RECORD_FILE), "utf8")
    .then((text) => JSON.parse(text) as DeployRecord | null)
    .catch(() => null);
  if (Array.isArray(record?.files) && record.files.every(isInside)) return record;
  throw new InputError(`--out: ${folder} holds files that Comeasure did not write. Give a new or empty folder.`);
}
