// Standard errors: their time in Wang allocations, the bootstrap's memory, and how near the formulas come to the truth.
import { lognormalTable } from "../../test/support/draws.js";
import { call, judge, medianTimes, refresh, rootMeanSquare } from "./shared/tools.mjs";

const [ROWS, UNITS] = [300_000, 10];
const BY_FORMULA = [
  ["var", 0.99],
  ["xvar", 0.99],
  ["epd", 0.99],
  ["myersread", 0.005],
  ["expectile", 0.99],
  ["evar", 0.5],
];
const errorsOf = (table, measure, options) => call("ALLOCSTDERR", table, null, ...measure, null, options);

/** It comes first, so that the process has had no higher peak. The table is built without one too. */
async function memoryAndTime(table) {
  const wang = () => call("SPECTRALALLOC", table, null, "wang", 0.5);
  const { plain } = await medianTimes({ plain: wang }, { repeats: 5 });
  const before = Math.max(process.memoryUsage().rss, 1024 * process.resourceUsage().maxRSS);
  const results = [];
  for (const measure of [BY_FORMULA[0], BY_FORMULA[3]]) {
    const { job } = await medianTimes({ job: () => errorsOf(table, measure) }, { repeats: 1, warmUp: 0 });
    results.push(judge(`Bootstrap of ${measure[0]}, in Wang allocations`, job / plain, {}, `${job.toFixed(0)} ms`));
  }
  const growth = (1024 * process.resourceUsage().maxRSS - before) / (8 * ROWS * UNITS);
  results.push(judge("Its peak memory beyond a plain call's, in tables", growth, { atMost: 6 }));
  for (const measure of BY_FORMULA.slice(0, 4)) {
    const job = () => errorsOf(table, measure, "analytic");
    const ms = await medianTimes({ wang, job }, { repeats: 3, warmUp: 1, beforeEach: () => refresh(table) });
    results.push(
      judge(
        `${measure[0]} under analytic, in Wang allocations`,
        ms.job / ms.wang,
        { atMost: 25 },
        `${ms.job.toFixed(0)} ms`,
      ),
    );
  }
  return results;
}

/** Two unlike units, whose tails are light enough for the errors to have a meaning under evar. */
const unlikeUnits = (seed) =>
  lognormalTable(10_000, 2, seed).map(([a, b]) => [Math.log(a) + 5, Math.log(1 + b) ** 1.5]);

async function accuracy() {
  const runs = BY_FORMULA.map(() => ({ allocations: [], errors: [] }));
  const [names, params] = [0, 1].map((k) => BY_FORMULA.map((measure) => [measure[k]]));
  for (let seed = 1; seed <= 300; seed++) {
    const table = unlikeUnits(seed);
    const allocations = await call("RISKALLOC", table, null, names, params);
    const errors = await errorsOf(table, [names, params], "analytic");
    runs.forEach((run, k) => (run.allocations.push(allocations[k][0]), run.errors.push(errors[k][0])));
  }
  return runs.map(({ allocations, errors }, k) => {
    const mean = allocations.reduce((sum, value) => sum + value) / allocations.length;
    const ratio = rootMeanSquare(errors) / rootMeanSquare(allocations.map((value) => value - mean));
    return judge(`Error of ${names[k]} over its spread in 300 runs`, ratio, { atLeast: 0.85, atMost: 1.15 });
  });
}

export async function run() {
  const table = Array.from({ length: 30 }, (_, seed) => lognormalTable(ROWS / 30, UNITS, seed)).flat();
  return [...(await memoryAndTime(table)), ...(await accuracy())].every(Boolean);
}
