import { readFile } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../engine/errors";
import { readFlags } from "../flags";
import { PACKAGE_ROOT } from "../package-files";
import { writeSite } from "./folder";
import { raiseVersion, siteFor } from "./site";

export const DEPLOY_HELP = `Usage: comeasure deploy --url https://... --out DIR [--namespace X]

Writes the add-in, its manifest, its help and the playground as static files, for any HTTPS host.

  --url URL      The address at which the folder will be served, such as https://tools.example.com/comeasure
  --out DIR      A new or empty folder, or one that this command wrote before
  --namespace X  Name the functions X.COTVAR and so on, if the bare names clash with another add-in's`;

function readUrl(text: string | undefined): URL {
  const url = text && URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") {
    const cause = text ? `"${text}" is not an https address` : "this is needed";
    throw new InputError(
      `--url: ${cause}. Give the address that will serve the folder, such as https://example.com/comeasure.`,
    );
  }
  if (url.href !== url.origin + url.pathname || /\.(?:html?|xml)$/i.test(url.pathname)) {
    throw new InputError("--url: give the folder's address alone, with no file name, password, ? or #.");
  }
  return new URL(url.href.replace(/\/*$/, "/"));
}

function readNamespace(text: string | undefined): string | undefined {
  if (text === undefined || /^[a-z][a-z\d]{0,31}$/i.test(text)) return text?.toUpperCase();
  throw new InputError(
    `--namespace: "${text}" cannot start a function's name. Give up to 32 letters or digits, a letter first.`,
  );
}

export async function deploy(argv: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const flags = readFlags("deploy", argv, { url: text, out: text, namespace: text });
  const url = readUrl(flags.url);
  const { out } = flags;
  if (!out) throw new InputError("--out: this is needed. Give a new or empty folder to write to.");
  const site = await siteFor(PACKAGE_ROOT, url, readNamespace(flags.namespace));
  const [manifest, functions] = await Promise.all(
    ["manifest.xml", "functions.json"].map((name) => readFile(path.join(out, name), "utf8").catch(() => "")),
  );
  raiseVersion(site, { manifest, functions });
  await writeSite(site, out);
  console.log(`Wrote ${site.size} files to ${out}. Next:
1. Serve that folder at ${url.href}, with the header "Access-Control-Allow-Origin: *" on functions.json.
2. Open that address to check it: you should see the playground.
3. In the Microsoft 365 admin centre, under Settings, Integrated apps, upload ${path.join(out, "manifest.xml")}.`);
}
