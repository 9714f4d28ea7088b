// Each estimate of work beside the time that the call really takes, both in whole sorts of the same rows on this machine.
import { createRequire } from "node:module";
import { lognormalTable } from "../../test/support/draws.js";
import { load } from "./shared/typescript.mjs";
import { call, judge } from "./shared/tools.mjs";

const ROWS = 50_000;
const ROUNDS = 4;
const list = (count, valueAt) => Array.from({ length: count }, (_, k) => [valueAt(k / count)]);
const TREATY = [
  ["Covers", "Basis", "Attach", "Exhaust"],
  ["1+2", "quantile", 0.8, 0.99],
];

const tenRows = (rowOf) => Array.from({ length: 10 }, (_, k) => rowOf(k));
const STRESSES = [["Name", "Covers", "Statistic", "Factor"], ...tenRows((k) => [`Stress ${k}`, k + 1, "mean", 1.1])];
const LAYERS = [
  ["Name", "Per", "Attach", "Limit", "Premium"],
  ...tenRows((k) => [`Layer ${k}`, "year", 20 + 3 * k, 3, 0.5]),
];
const profitsOf = ([row]) => [row.map((_, j) => 1 + j / row.length)];

function casesOn(book, wide) {
  const narrow = book.map((row) => row.slice(0, 3));
  const lambdas = list(40, (share) => share + 0.1);
  const totals = book.map((row) => [row[0]]);
  const underEach = (name, argumentsFor, measures) =>
    measures.map(([measure, param]) => [`${name}, ${measure}`, name, argumentsFor(measure, param)]);
  const [wang, tvar, stdev, quantile] = [
    ["wang", 0.5],
    ["tvar", 0.99],
    ["stdev", null],
    ["var", 0.99],
  ];
  const [myersRead, evar] = [
    ["myersread", 0.005],
    ["evar", 0.9],
  ];
  return [
    ["RISKALLOC, 40 of wang", "RISKALLOC", [book, null, "wang", lambdas]],
    ["RISKALLOC, 10 of evar", "RISKALLOC", [book, null, "evar", list(10, (share) => 0.5 + share / 2)]],
    ["RISKALLOC, directional", "RISKALLOC", [wide, null, "wang", 0.5, null, "directional"]],
    ["RISKMEASURE, wang", "RISKMEASURE", [wide, ...wang]],
    ["RISKMEASURE, 10 of wang", "RISKMEASURE", [book, "wang", lambdas.slice(0, 10)]],
    ["CALIBRATERISK, 8 of wang", "CALIBRATERISK", [totals, list(8, () => "wang"), 3]],
    ["MYERSREAD, 100 ratios", "MYERSREAD", [book, null, list(100, (share) => 0.001 + share / 100)]],
    ["ESSCHERALLOC, 40 scales", "ESSCHERALLOC", [book, totals, list(40, (share) => 100 + share)]],
    ["SCENARIOINFO, 20 of wang", "SCENARIOINFO", [book, null, "wang", lambdas.slice(0, 20)]],
    ...underEach("ALLOCCHECK", (...measure) => [wide, null, ...measure], [wang, tvar, stdev]),
    ...underEach("ALLOCCOMPARE", (...measure) => [wide, null, ...measure], [wang, tvar, stdev]),
    ["ALLOCCOMPARE, shapley", "ALLOCCOMPARE", [book, null, ...tvar, null, "shapley"]],
    ...underEach("ALLOCMATRIX", (...measure) => [wide, ...measure], [wang, stdev, quantile]),
    ...underEach("ALLOCSTDERR", (...measure) => [wide, null, ...measure], [wang, stdev, evar]),
    ...underEach("ALLOCSTDERR", (...measure) => [book, null, ...measure], [
      quantile,
      ["xvar", 0.99],
      myersRead,
      ["drawdown", null],
    ]),
    ["ALLOCSTDERR, analytic var", "ALLOCSTDERR", [wide, null, ...quantile, null, "analytic"]],
    ["REINSALLOC, a treaty", "REINSALLOC", [book, TREATY, ...wang]],
    ["REINSCHECK, a treaty", "REINSCHECK", [book, TREATY, ...wang, null, "exact"]],
    ["CALIBRATERETURN, 8 of wang", "CALIBRATERETURN", [totals, null, list(8, () => "wang"), 0.01]],
    ["REINSALLOC, stderr", "REINSALLOC", [narrow, TREATY, ...wang, null, "stderr"]],
    ...underEach("ALLOCCHANGE", (...measure) => [book, lognormalTable(ROWS, 10, 2), ...measure], [wang, tvar]),
    ["STRESSALLOC, 10 stresses", "STRESSALLOC", [book, STRESSES, ...wang]],
    ...underEach("BESTMIX", (...measure) => [book, profitsOf(book), 0.5, 1.5, ...measure], [wang, tvar]),
    ["BESTMIX, tvar, 30 units", "BESTMIX", [wide, profitsOf(wide), 0.5, 1.5, ...tvar]],
    ["MIXFRONTIER, tvar", "MIXFRONTIER", [book, profitsOf(book), 0.5, 1.5, ...tvar]],
    ["TREATYALLOC, 10 layers", "TREATYALLOC", [book, null, LAYERS, ...tvar]],
    ["TREATYCOMPARE, 10 layers", "TREATYCOMPARE", [book, null, LAYERS, ...tvar]],
    ["JOINSCENARIOS", "JOINSCENARIOS", [book, 0.3]],
    ...["lognormal", "gamma"].map((family) => [
      `QUANTILETABLE, 10 of ${family}`,
      "QUANTILETABLE",
      [list(10, (share) => 5 + share), list(10, () => 2), family, ROWS],
    ]),
  ];
}

/** Gives a call's largest estimate in sorts, by listening to the source's own checks as it runs. */
function estimator() {
  const limits = load("src/cells/limits");
  const require = createRequire(import.meta.url);
  let seconds = 0;
  const checkWork = (rows, work) => void (seconds = Math.max(seconds, limits.secondsFor(rows, work)));
  require.cache[require.resolve("../../src/cells/limits.ts")].exports = { ...limits, checkWork };
  const [{ evaluate }, { pack }] = [load("src/formulas/evaluate"), load("src/cells/block")];
  // An estimate is in proportion to the rows, so a short table tells it.
  const shortened = (argument) =>
    argument === ROWS ? ROWS / 25 : argument?.length === ROWS ? argument.slice(0, ROWS / 25) : argument;
  return (name, args) => {
    seconds = 0;
    evaluate(name, args.map(shortened).map(pack));
    return seconds / limits.secondsFor(ROWS / 25, { sorts: 1 });
  };
}

/** Each job's least time. They take turns, so that a slow spell of the machine does not fall on one job alone. */
async function leastTimes(jobs) {
  const least = new Map();
  for (let round = 0; round < ROUNDS; round++) {
    for (const job of jobs) {
      const start = performance.now();
      await job();
      least.set(job, Math.min(least.get(job) ?? Infinity, performance.now() - start));
    }
  }
  return least;
}

export async function run() {
  const [book, wide] = [lognormalTable(ROWS, 10), lognormalTable(ROWS, 30)];
  const estimate = estimator();
  const cases = casesOn(book, wide);
  // RISKMEASURE sorts each column once. Every ratio rests on it, so it is timed between all the other calls.
  const sorting = () => call("RISKMEASURE", wide, "wang", 0.5);
  const reading = (table) => () => call("COMEASURE", table, 1);
  const readingWide = reading(wide);
  const jobs = cases.map(([, name, args]) => [() => call(name, ...args), reading(args[0])]);
  const times = await leastTimes([readingWide, ...jobs.flatMap((pair) => [...pair, sorting])]);
  const beyondReading = (job, read) => times.get(job) - times.get(read);
  const sortTime = beyondReading(sorting, readingWide) / wide[0].length;
  const verdicts = cases.map(([label, name, args], k) => {
    const sorts = beyondReading(...jobs[k]) / sortTime;
    return judge(label, sorts / estimate(name, args), { atLeast: 0.5, atMost: 2 }, `${sorts.toFixed(1)} sorts`);
  });
  return verdicts.every(Boolean);
}
