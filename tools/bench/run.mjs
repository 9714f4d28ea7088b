// npm run bench [-- PART...]: prints each figure beside its target, and fails if one is missed.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PARTS = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".mjs") && file !== "run.mjs")
  .map((file) => file.replace(".mjs", ""));
const asked = process.argv.slice(2);
const unknown = asked.find((part) => !PARTS.includes(part));

if (unknown) {
  console.error(`"${unknown}" is not a part of the benchmark. Choose from ${PARTS.join(", ")}.`);
  process.exitCode = 2;
} else if (asked.length === 1) {
  console.log(`\n== ${asked[0]}`);
  const { run } = await import(`./${asked[0]}.mjs`);
  process.exitCode = (await run()) ? 0 : 1;
} else {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  // A process for each part, so that one part's heap and compiled code do not colour the next.
  const passes = (part) =>
    spawnSync(process.execPath, [fileURLToPath(import.meta.url), part], { stdio: "inherit" }).status === 0;
  const missed = (asked.length > 0 ? asked : PARTS).filter((part) => !passes(part));
  console.log(missed.length > 0 ? `\nTargets missed in: ${missed.join(", ")}` : "\nEvery target is met.");
  process.exitCode = missed.length > 0 ? 1 : 0;
}
