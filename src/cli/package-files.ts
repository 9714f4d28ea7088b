import { readFile } from "node:fs/promises";
import path from "node:path";

/** The installed package, or the checkout: this code runs as dist/cli.js. */
export const PACKAGE_ROOT = path.dirname(__dirname);

export async function readVersion(): Promise<string> {
  const { version } = JSON.parse(await readFile(path.join(PACKAGE_ROOT, "package.json"), "utf8")) as {
    version: string;
  };
  return version;
}
