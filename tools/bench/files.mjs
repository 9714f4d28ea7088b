// How fast `comeasure allocate` reads a CSV file: beside NumPy, and on a wide table beside a narrow one.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { judge, medianTimes } from "./shared/tools.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
/** It prints the first unit's co-TVaR, and its time without Python's start. */
const NUMPY = `
import sys, time, numpy
start = time.perf_counter()
table = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
worst = numpy.argpartition(table.sum(1), -len(table) // 100)[-len(table) // 100:]
print(table[worst, 0].mean(), 1e3 * (time.perf_counter() - start))`;

function writeTable(folder, rows, units) {
  let state = 1;
  const loss = () => (-1e4 * Math.log((state = (state * 48271) % 2147483647) / 2147483647)).toFixed(2);
  const line = (cell) => Array.from({ length: units }, cell).join();
  const path = join(folder, `${rows}x${units}.csv`);
  writeFileSync(path, [line((_, j) => `Line ${j + 1}`), ...Array.from({ length: rows }, () => line(loss))].join("\n"));
  return path;
}

function allocate(path) {
  const command = [CLI, "allocate", path, "--measure", "tvar", "--param", "0.99", "--format", "json"];
  return JSON.parse(execFileSync(process.execPath, command, { stdio: ["ignore", "pipe", "ignore"] })).results[0]
    .allocation[0];
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), "comeasure-bench-"));
  try {
    const [long, narrow, wide] = [
      [1e6, 10],
      [1e5, 20],
      [1e3, 2000],
    ].map((size) => writeTable(folder, ...size));
    const jobs = { long: () => allocate(long), narrow: () => allocate(narrow), wide: () => allocate(wide) };
    const times = await medianTimes(jobs, { repeats: 5, warmUp: 1 });
    const peers = [0, 1, 2].map(() =>
      String(execFileSync("python3", ["-c", NUMPY, long]))
        .split(" ")
        .map(Number),
    );
    const [answer, numpy] = peers.sort((a, b) => a[1] - b[1])[1];
    if (!(Math.abs(allocate(long) / answer - 1) < 1e-9)) throw new Error("The answer is not NumPy's.");
    const beside = (ours, theirs) => `${ours.toFixed(0)} ms against ${theirs.toFixed(0)}`;
    return [
      judge(
        "allocate, 1,000,000 x 10: time / numpy.loadtxt",
        times.long / numpy,
        { atMost: 1 },
        beside(times.long, numpy),
      ),
      judge(
        "allocate, 1,000 x 2,000: time / 100,000 x 20",
        times.wide / times.narrow,
        { atMost: 2 },
        beside(times.wide, times.narrow),
      ),
    ].every(Boolean);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
