// ALLOCCHANGE's verdicts over seeded pairs of runs, and the speed of it and of a stress.
import { draws, lognormalTable } from "../../test/support/draws.js";
import { call, judge, medianTimes, refresh, report } from "./shared/tools.mjs";

const UNCHANGED_ROWS = 2000;
const PLANTED_ROWS = 5000;
const UNCHANGED_PAIRS = 1000;
const PLANTED_PAIRS = 40;
const STEPS = ["Closed units", "Volume", "Mean", "Shape", "Dependence and noise", "New units"];
const NAMES = ["Motor", "Home", "Marine", "Casualty", "Cyber"];
const MODEL = { units: [0, 1, 2, 3], mean: 10, sigma: 0.5, link: 0.3 };

/** Lognormal units with a common normal factor. The model's mean, sigma and link to that factor are Marine's. */
function simulate(seed, count, model = MODEL) {
  const { normal } = draws(seed);
  const rows = Array.from({ length: count }, () => {
    const common = normal();
    return model.units.map((unit) => {
      const { mean, sigma, link } = unit === 2 ? model : { mean: 10, sigma: 0.3 + 0.08 * unit, link: 0.5 };
      return mean * Math.exp(sigma * (link * common + Math.sqrt(1 - link ** 2) * normal()) - sigma ** 2 / 2);
    });
  });
  return [model.units.map((unit) => NAMES[unit]), ...rows];
}

async function falseAlarms() {
  const measures = [
    ["tvar", 0.9],
    ["wang", 0.5],
    ["var", 0.9],
  ];
  const alarms = measures.map(() => 0);
  for (let pair = 0; pair < UNCHANGED_PAIRS; pair++) {
    const runs = [simulate(2 * pair, UNCHANGED_ROWS), simulate(2 * pair + 1, UNCHANGED_ROWS)];
    for (const [k, measure] of measures.entries()) {
      const { Verdict } = await report("ALLOCCHANGE", ...runs, ...measure);
      if (Verdict.slice(0, -1).includes("Real")) alarms[k]++;
    }
  }
  return measures.map(([name], k) =>
    judge(`% of unchanged pairs with a Real unit: ${name}`, (100 * alarms[k]) / UNCHANGED_PAIRS, {
      atLeast: 2,
      atMost: 7,
    }),
  );
}

/** A change is found if its unit is Real, and that unit's largest step is the planted one. */
async function plantedChanges() {
  const plants = [
    ["Closed units", "Marine", { units: [0, 1, 3] }],
    ["Volume", "Marine", { mean: 13 }, [[1, 1, 1.3, 1]]],
    ["Mean", "Marine", { mean: 13 }],
    ["Shape", "Marine", { sigma: 0.7 }],
    ["Dependence and noise", "Marine", { link: 0.9 }],
    ["New units", "Cyber", { units: [0, 1, 2, 3, 4] }],
  ];
  const met = [];
  for (const [step, unit, change, growth = null] of plants) {
    let found = 0;
    for (let pair = 0; pair < PLANTED_PAIRS; pair++) {
      const runs = [simulate(5000 + pair, PLANTED_ROWS), simulate(6000 + pair, PLANTED_ROWS, { ...MODEL, ...change })];
      const rows = await report("ALLOCCHANGE", ...runs, "tvar", 0.95, null, null, null, growth);
      const at = rows[""].indexOf(unit);
      const isLargest = STEPS.every((other) => Math.abs(rows[other][at]) <= Math.abs(rows[step][at]));
      if (isLargest && rows.Verdict[at] === "Real") found++;
    }
    met.push(judge(`% found in the right row: ${step}`, (100 * found) / PLANTED_PAIRS, { atLeast: 90 }));
  }
  return met;
}

async function speeds() {
  const [table, later] = [1, 2].map((seed) => lognormalTable(100_000, 10, seed));
  const header = ["Name", "Covers", "Statistic", "At", "Factor"];
  const one = [header, ["S", 1, "mean", "", 1.1]];
  const four = [
    ...one,
    ["S", "2+3", "chance", 10, 2],
    ["S", "All", "var", 0.99, 1.1],
    ["S", "All", "tvar", 0.99, 1.15],
  ];
  const cases = [
    ["ALLOCCHANGE of Wang", 60, () => call("ALLOCCHANGE", table, later, "wang", 0.5)],
    [
      "ALLOCCHANGE of Wang, paired",
      60,
      () => call("ALLOCCHANGE", table, later, "wang", 0.5, null, null, "paired", 1.1),
    ],
    ["ALLOCCHANGE of TVaR", 60, () => call("ALLOCCHANGE", table, later, "tvar", 0.99)],
    ["ALLOCCHANGE of VaR", 60, () => call("ALLOCCHANGE", table, later, "var", 0.99)],
    ["STRESSPROBS of a mean", 10, () => call("STRESSPROBS", table, one)],
    ["STRESSALLOC of a mean, by Wang", 10, () => call("STRESSALLOC", table, one, "wang", 0.5)],
    ["STRESSPROBS of four statistics at once", 10, () => call("STRESSPROBS", table, four)],
    ["STRESSALLOC of four statistics at once", 10, () => call("STRESSALLOC", table, four, "wang", 0.5)],
  ];
  const wang = () => call("SPECTRALALLOC", table, null, "wang", 0.5);
  const met = [];
  for (const [label, atMost, job] of cases) {
    const ms = await medianTimes({ wang, job }, { repeats: 5, beforeEach: () => [table, later].forEach(refresh) });
    met.push(judge(label, ms.job / ms.wang, { atMost }, `${ms.job.toFixed(1)} ms`));
  }
  return met;
}

export async function run() {
  return [...(await speeds()), ...(await plantedChanges()), ...(await falseAlarms())].every(Boolean);
}
