// node tools/build/run.mjs [BUNDLE...]: builds the bundles whose sources have changed, or only those named.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
import configure from "../../webpack.config.js";

const configs = await configure();
const root = configs[0].context;
const records = path.join(root, "node_modules/.cache/bundles");
const isRebuild = existsSync(records);
/** What every bundle rests on. The list of installed packages stands for all of node_modules. */
const SETTINGS = [
  "webpack.config.js",
  "node_modules/.package-lock.json",
  ...readdirSync(path.join(root, "tools/build")).map((file) => `tools/build/${file}`),
].map((file) => path.join(root, file));

function stampOf(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs}` : "absent";
}

function isCurrent(record) {
  if (!existsSync(record)) return false;
  return JSON.parse(readFileSync(record, "utf8")).every(([file, stamp]) => stampOf(path.join(root, file)) === stamp);
}

/** The files of ours that a bundle read, and those that it wrote. */
function filesOf({ fileDependencies, contextDependencies, assets, outputOptions }) {
  const isFile = (file) => statSync(file, { throwIfNoEntry: false })?.isFile();
  const read = [...[...fileDependencies].filter(isFile), ...contextDependencies];
  const written = Object.keys(assets).map((file) => path.join(outputOptions.path, file));
  return [...SETTINGS, ...read.filter((file) => !path.relative(root, file).includes("node_modules")), ...written];
}

async function build(config) {
  const record = path.join(records, `${config.name}.json`);
  // A bundle without a cache reads files that webpack does not know of.
  if (config.cache && isCurrent(record)) return true;
  // Filling webpack's cache slows a build by a third, and most checkouts are built only once.
  const cache = isRebuild && config.cache;
  rmSync(record, { force: true });
  const started = Date.now();
  const stats = await promisify(webpack)({ ...config, cache });
  console.error(stats.toString(config.stats) || `Built ${config.name}.`);
  if (stats.hasErrors()) return false;
  const files = filesOf(stats.compilation);
  const wasEdited = (file) =>
    !file.startsWith(config.output.path) && statSync(file, { throwIfNoEntry: false })?.mtimeMs > started;
  // Relative paths, so that a copy of the checkout looks at its own files.
  const stamps = files.map((file) => [path.relative(root, file), stampOf(file)]);
  if (!files.some(wasEdited)) writeFileSync(record, JSON.stringify(stamps));
  return true;
}

const asked = process.argv.slice(2);
const names = configs.map(({ name }) => name);
const unknown = asked.find((name) => !names.includes(name));
if (unknown) throw new Error(`"${unknown}" is not a bundle. Choose from ${names.join(", ")}.`);
mkdirSync(records, { recursive: true });
const wanted = configs.filter(({ name }) => asked.length === 0 || asked.includes(name));
if ((await Promise.all(wanted.map(build))).includes(false)) process.exitCode = 1;
