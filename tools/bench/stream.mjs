// The peak memory of `comeasure allocate` on a CSV file far past a worksheet's size.
import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { judge } from "./shared/tools.mjs";

const ROWS = 10_000_000;
const UNITS = 10;
const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

/** Every pairing of a left half-row with a right one, so that the file is quick to write and few totals tie. */
function* lines() {
  let state = 1;
  const loss = () => (-1000 * Math.log((state = (state * 48271) % 2147483647) / 2147483647)).toFixed(4);
  const halves = (count) => Array.from({ length: count }, () => Array.from({ length: UNITS / 2 }, loss).join());
  const rights = halves(10_000);
  yield `Sim,${Array.from({ length: UNITS }, (_, j) => `Line ${j + 1}`).join()}\n`;
  for (const [i, left] of halves(ROWS / rights.length).entries()) {
    yield rights.map((right, k) => `${i * rights.length + k + 1},${left},${right}\n`).join("");
  }
}

export async function run() {
  const folder = await mkdtemp(join(tmpdir(), "comeasure-bench-"));
  try {
    const file = join(folder, "losses.csv");
    await writeFile(file, lines());
    // Wang ranks every row, where TVaR would rank only a tail.
    const command = ["--import", REPORT_PEAK, CLI, "allocate", file, "--measure", "wang", "--param", "0.5"];
    const start = performance.now();
    const { stderr } = await promisify(execFile)(process.execPath, command);
    const seconds = (performance.now() - start) / 1000;
    if (!stderr.includes(`Rows: ${ROWS.toLocaleString("en-US")}\n`)) throw new Error(`Rows were lost:\n${stderr}`);
    const peak = 1024 * Number(/peak (\d+)/.exec(stderr)[1]);
    return judge(
      "allocate, 10,000,000 x 10: peak memory / table",
      peak / (8 * ROWS * UNITS),
      { atMost: 2 },
      `${Math.round(peak / 1e6)} MB, ${seconds.toFixed(0)} s`,
    );
  } finally {
    await rm(folder, { recursive: true });
  }
}
