// Estimators against the truth, over many seeded samples of 10,000 scenarios.
import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import quantile from "@stdlib/stats-base-dists-normal-quantile";
import { draws, NORMAL_PAIR, normalPairTable } from "../../test/support/draws.js";
import { call, judge, report, rootMeanSquare } from "./shared/tools.mjs";

const ROWS = 10_000;
const LEVEL = 0.99;
const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);
const density = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
const zLevel = quantile(LEVEL, 0, 1);

/** For normal units, a measure that is `load` deviations above the mean has this allocation. */
const normalAllocation = (load, withMean = 1) =>
  NORMAL_PAIR.means.map((mean, j) => withMean * mean + (load * NORMAL_PAIR.covariances[j]) / NORMAL_PAIR.totalSd);

const LOG_SD = 0.75;

/** Gamma(2, 1) beside an independent lognormal, with a share of rows that have no loss. */
function skewedTable(zeroShare, seed) {
  const { uniform, normal } = draws(seed);
  return Array.from({ length: ROWS }, () =>
    uniform() < zeroShare ? [0, 0] : [-Math.log(uniform() * uniform()), Math.exp(LOG_SD * normal())],
  );
}

/** VaR and the gamma unit's co-VaR for `skewedTable`, by quadrature over the lognormal. */
function skewedTruth(zeroShare) {
  const expect = (f) =>
    seeds(16_000).reduce((sum, k) => sum + (density(k / 1000 - 8) * f(Math.exp(LOG_SD * (k / 1000 - 8)))) / 1000, 0);
  const exceedance = (total) => expect((other) => (other >= total ? 1 : (1 + total - other) * Math.exp(other - total)));
  let [low, high] = [0, 100];
  while (high - low > 1e-9) {
    if ((1 - zeroShare) * exceedance((low + high) / 2) > 1 - LEVEL) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const moment = (power) => expect((other) => (other >= low ? 0 : (low - other) ** power * Math.exp(other - low)));
  return { valueAtRisk: low, share: moment(2) / moment(1) };
}

async function coVarErrors() {
  const normal = normalAllocation(zLevel);
  const cases = [
    ["normal", 0.35, (seed) => normalPairTable(ROWS, seed), { valueAtRisk: normal[0] + normal[1], share: normal[0] }],
    ["gamma plus lognormal", 1.7, (seed) => skewedTable(0, seed), skewedTruth(0)],
    ["the same with 60% zero rows", 3.2, (seed) => skewedTable(0.6, seed), skewedTruth(0.6)],
  ];
  const cuts = Array.from({ length: ROWS + 1 }, (_, k) =>
    betaCdf(k / ROWS, LEVEL * (ROWS + 1), (1 - LEVEL) * (ROWS + 1)),
  );
  const met = [];
  for (const [label, expected, tableOf, truth] of cases) {
    const estimates = { smoothed: [], harrellDavis: [], single: [] };
    for (const seed of seeds(300)) {
      const table = tableOf(seed);
      estimates.smoothed.push((await call("COVALUEATRISK", table, null, LEVEL))[0][0]);
      table.sort((a, b) => a[0] + a[1] - b[0] - b[1]);
      estimates.harrellDavis.push(table.reduce((sum, row, k) => sum + row[0] * (cuts[k + 1] - cuts[k]), 0));
      estimates.single.push(table[LEVEL * ROWS - 1][0]);
    }
    const [ours, harrellDavis, single] = Object.values(estimates).map(
      (all) => (100 * rootMeanSquare(all.map((estimate) => estimate - truth.share))) / truth.valueAtRisk,
    );
    const peers = `Harrell-Davis ${harrellDavis.toFixed(2)}, one scenario ${single.toFixed(1)}`;
    met.push(judge(`co-VaR error, % of VaR: ${label}`, ours, { atMost: 1.25 * expected }, peers));
  }
  return met;
}

async function coverage() {
  const tail = density(zLevel) / (1 - LEVEL);
  const cases = [
    ["tvar", LEVEL, 1000, normalAllocation(tail)],
    ["xtvar", LEVEL, 1000, normalAllocation(tail, 0)],
    ["wang", 0.5, 1000, normalAllocation(0.5)],
    ["dual", 2, 1000, normalAllocation(1 / Math.sqrt(Math.PI))],
    ["stdev", null, 1000, normalAllocation(1, 0)],
    ["fischer", [[2, 1]], 200, normalAllocation(Math.SQRT1_2)],
    ["var", LEVEL, 200, normalAllocation(zLevel)],
  ];
  const met = [];
  for (const [measure, param, samples, truth] of cases) {
    let covered = 0;
    for (const seed of seeds(samples)) {
      const args = [normalPairTable(ROWS, seed), null, measure, param];
      const [[allocation], [errors]] = [await call("RISKALLOC", ...args), await call("ALLOCSTDERR", ...args)];
      covered += truth.filter((value, j) => Math.abs(allocation[j] - value) <= 1.96 * errors[j]).length;
    }
    met.push(
      judge(
        `95% intervals that cover, %: ${measure}`,
        (50 * covered) / samples,
        { atLeast: 92, atMost: 97 },
        `${samples} samples`,
      ),
    );
  }
  return met;
}

async function falseAlarms() {
  const measures = [["var", LEVEL], ["tvar", LEVEL], ["epd", LEVEL], ["wang", 0.5], ["myersread", 0.001], ["stdev"]];
  const share = (verdicts, verdict) => (100 * verdicts.filter((given) => given === verdict).length) / verdicts.length;
  const all = [];
  for (const [measure, param] of measures) {
    const verdicts = [];
    for (const seed of seeds(150)) {
      for (const table of [normalPairTable(ROWS, seed), skewedTable(0, seed)]) {
        verdicts.push(...(await report("ALLOCCHECK", table, null, measure, param)).Verdict.slice(0, -1));
      }
    }
    console.log(
      `     ALLOCCHECK of ${measure}: Differs ${share(verdicts, "Differs").toFixed(1)}%, Noisy ${share(verdicts, "Noisy").toFixed(0)}%`,
    );
    all.push(...verdicts);
  }
  return [judge("sound allocations called Differs, %", share(all, "Differs"), { atMost: 2 }, `${all.length} verdicts`)];
}

export async function run() {
  return [...(await coVarErrors()), ...(await coverage()), ...(await falseAlarms())].every(Boolean);
}
