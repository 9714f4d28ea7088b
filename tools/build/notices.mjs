import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice)/i;
const RULE = `\n\n${"-".repeat(80)}\n\n`;

/** The folders of the packages that have code in what a compilation writes. */
function bundledPackages({ chunks, chunkGraph }, root) {
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  const files = modules.flatMap((module) => module.modules ?? [module]).map(({ resource }) => resource ?? "");
  // Relative, since the checkout may itself be inside a node_modules.
  const folders = files.map((file) => file && PACKAGE_FOLDER.exec(path.sep + path.relative(root, file))?.[0]);
  return [...new Set(folders.filter(Boolean))].sort().map((folder) => path.join(root, folder));
}

function noticeOf(folder) {
  const read = (file) => readFileSync(path.join(folder, file), "utf8").trim();
  const { name, version, license, author, repository } = JSON.parse(read("package.json"));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && LICENCE_FILE.test(file.name),
  );
  if (!license && files.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const source = [author?.name ?? author, repository?.url ?? repository].filter(Boolean).join(", ");
  const text =
    files.map((file) => read(file.name)).join("\n\n") || `The package has no licence file. It is from ${source}.`;
  return { title: `${name} ${version}${license ? ` (${license})` : ""}`, text };
}

/** The licences of the packages in a bundle. Packages with the same text share one copy of it. */
export function notices(compilation) {
  const titles = new Map();
  for (const { title, text } of bundledPackages(compilation, compilation.compiler.context).map(noticeOf)) {
    titles.set(text, [...(titles.get(text) ?? []), title]);
  }
  const sections = [...titles].map(([text, names]) => `${names.join("\n")}\n\n${text}`);
  const heading = `${compilation.name}.js and its parts hold ${sections.length ? "these" : "no"} third-party packages.`;
  return { [`notices/${compilation.name}.txt`]: `${[heading, ...sections].join(RULE)}\n` };
}
