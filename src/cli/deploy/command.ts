import path from "node:path";
import type { Command } from "commander";
import { InputError } from "../../engine/errors";
import { newCommand } from "../flags";
import { PACKAGE_ROOT } from "../package-files";
import { readEarlierSite, settleVersion } from "./earlier-site";
import { writeSite } from "./folder";
import { siteFor } from "./site";

/** A domain name or an IP address, as URL gives it. URL itself lets quotes and the like through. */
const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])$/;

interface DeployFlags {
  readonly url?: string;
  readonly out?: string;
  /** False for --no-namespace. */
  readonly namespace?: string | false;
}

export function deployCommand(): Command {
  return newCommand("deploy")
    .summary("Write a folder to host for a team, with its manifest")
    .description("Writes the add-in, its manifest, its help and the playground as static files, for any HTTPS host.")
    .usage("--url <address> --out <folder> [options]")
    .option("--url <address>", "where the folder will be served, such as https://tools.example.com/comeasure")
    .option("--out <folder>", "a new or empty folder, or one that this command wrote before")
    .option("--namespace <X>", "name the functions X.COTVAR and so on; later runs on the folder keep it")
    .option("--no-namespace", "drop the prefix that the folder has")
    .action(deploy);
}

function readUrl(text: string | undefined): URL {
  const url = text && URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") {
    const cause = text ? `"${text}" is not an https address` : "this is needed";
    throw new InputError(
      `--url: ${cause}. Give the address that will serve the folder, such as https://example.com/comeasure.`,
    );
  }
  if (!HOST.test(url.hostname)) {
    throw new InputError(`--url: ${url.hostname} cannot be a host's name. Remove any quote or other stray character.`);
  }
  if (url.href !== url.origin + url.pathname || /\.(?:html?|xml)$/i.test(url.pathname)) {
    throw new InputError("--url: give the folder's address alone, with no file name, password, ? or #.");
  }
  return new URL(url.href.replace(/\/*$/, "/"));
}

/** Undefined keeps the folder's prefix. */
function readNamespace(flag: DeployFlags["namespace"]): string | undefined {
  if (flag === false) return "";
  if (flag === undefined || /^[a-z][a-z\d]{0,31}$/i.test(flag)) return flag?.toUpperCase();
  throw new InputError(
    `--namespace: "${flag}" cannot start a function's name. ` +
      "Give up to 32 letters or digits, a letter first, or --no-namespace for none.",
  );
}

async function deploy({ out, ...flags }: DeployFlags): Promise<void> {
  const [url, wanted] = [readUrl(flags.url), readNamespace(flags.namespace)];
  if (!out || out.startsWith("--"))
    throw new InputError("--out: this is needed. Give a new or empty folder to write to.");
  const earlier = await readEarlierSite(out);
  const namespace = wanted ?? earlier.namespace;
  const site = await siteFor(PACKAGE_ROOT, url, namespace);
  const version = settleVersion(site, earlier);
  writeSite(site, out, earlier.record, { version, namespace });

  const example = (prefix: string): string => (prefix ? `${prefix}.COTVAR` : "COTVAR");
  console.log(
    `Wrote ${site.size} files to ${out}, as version ${version}, with functions named like ${example(namespace)}.`,
  );
  if (earlier.manifest && namespace !== earlier.namespace)
    console.log(`The prefix has changed: formulas saved as ${example(earlier.namespace)} will show #NAME?.`);
  console.log(`Next:
1. Serve that folder at ${url.href}, with the header "Access-Control-Allow-Origin: *" on functions.json.
2. Open that address to check it: you should see the playground.
3. In the Microsoft 365 admin centre, under Settings, Integrated apps, upload ${path.join(out, "manifest.xml")}.`);
}
