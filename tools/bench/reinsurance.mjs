// Reinsurance and pricing: accuracy on Major's section 6, and time against one Wang allocation.
import { lognormalTable, normalPairTable } from "../../test/support/draws.js";
import { call, judge, medianTimes, refresh, report, rootMeanSquare } from "./shared/tools.mjs";
import { load } from "./shared/typescript.mjs";

const HEADER = ["Name", "Covers", "Basis", "Attach", "Exhaust", "CapUnit"];

/** Each contract, with unit 1's true allocation under g = √s by quadrature, and the error expected at each size. */
const CONTRACTS = [
  {
    name: "U",
    truth: 7.196764,
    errors: [0.018, 0.0061, 0.002],
    treaties: [["U", "All", "amount", 0, "unlimited", ""]],
  },
  { name: "AX", truth: 0.182976, errors: [0.015, 0.0057, 0.0029], treaties: [["AX", "All", "quantile", 0.5, 0.9, ""]] },
  {
    name: "SX",
    truth: 0.518399,
    errors: [0.013, 0.0044, 0.0016],
    treaties: [
      ["S1", 1, "quantile", 0.5, 0.9, ""],
      ["S2", 2, "quantile", 0.8, 0.95, ""],
    ],
  },
  { name: "VX", truth: 1.95654, errors: [0.23, 0.08, 0.032], treaties: [["VX", "All", "quantile", 0.001, 0.9937, 1]] },
];

/** The secant is only for comparison, and slow, so it gets fewer of the seeds. */
const SAMPLES = [
  { rows: 10_000, seeds: 300, secantSeeds: 60, allowance: 1.25 },
  { rows: 100_000, seeds: 100, secantSeeds: 20, allowance: 1.25 },
  { rows: 1_000_000, seeds: 20, secantSeeds: 5, allowance: 1.5 },
];

const TREATIES = [
  HEADER,
  ["Aggregate", "All", "quantile", 0.9, 0.995, ""],
  ["Property", "1+2+3", "quantile", 0.8, 0.99, ""],
  ["Liability", "4+5", "amount", 4, 15, 4],
];

/** Each call, and the most that it may take in Wang allocations. */
const CALLS = [
  { name: "REINSALLOC", args: [TREATIES, "wang", 0.3], most: 12 },
  { name: "SPECTRALPRICE", args: ["1 in 200", "wang", 0.3], most: 4 },
  { name: "PRICEBOUNDS", args: ["1 in 200", 0.1], most: 8 },
];

const count = (value) => value.toLocaleString("en-US");

async function accuracy() {
  const met = [];
  const programme = [HEADER, ...CONTRACTS.flatMap(({ treaties }) => treaties)];
  for (const [size, { rows, seeds, secantSeeds, allowance }] of SAMPLES.entries()) {
    const misses = CONTRACTS.map(() => ({ ours: [], secant: [] }));
    for (let seed = 0; seed < seeds; seed++) {
      const table = normalPairTable(rows, 1000 * size + seed);
      const parts = await report("REINSALLOC", table, programme, "ph", 0.5);
      for (const [k, { treaties, truth }] of CONTRACTS.entries()) {
        misses[k].ours.push(treaties.reduce((sum, [name]) => sum + parts[name][0], 0) - truth);
        if (seed >= secantSeeds) continue;
        // The differences are the same under exact, which spares the resampling behind a verdict.
        const check = await report("REINSCHECK", table, [HEADER, ...treaties], "ph", 0.5, null, "exact");
        misses[k].secant.push(check.Central[0] - truth);
      }
    }
    CONTRACTS.forEach(({ name, truth, errors }, k) => {
      const { ours, secant } = misses[k];
      const mean = truth + ours.reduce((sum, miss) => sum + miss) / seeds;
      const detail = `mean ${mean.toFixed(4)}, true ${truth.toFixed(4)}; secant's error ${rootMeanSquare(secant).toPrecision(2)}`;
      const atMost = Number((allowance * errors[size]).toPrecision(4));
      met.push(
        judge(`${name}, ${count(rows)} rows: error over ${seeds} seeds`, rootMeanSquare(ours), { atMost }, detail),
      );
    });
  }
  return met;
}

/** Every call sorts afresh: the table changes before each. */
function wholeCallTimes() {
  const table = lognormalTable(100_000, 10);
  const jobs = Object.fromEntries(CALLS.map(({ name, args }) => [name, () => call(name, table, ...args)]));
  const wang = () => call("SPECTRALALLOC", table, null, "wang", 0.3);
  return medianTimes({ wang, ...jobs }, { repeats: 21, beforeEach: () => refresh(table) });
}

/**
 * One table of a million rows against its ten tenths in turn, so that neither side has its data in the processor's
 * cache. They are packed first: a million nested arrays would make each garbage collection dear, and that is not ours.
 */
function scalingTimes() {
  const [{ BlockPacker, pack, packRows }, { evaluate }] = [load("src/cells/block"), load("src/formulas/evaluate")];
  const packer = new BlockPacker(1_000_000, 10);
  const tenths = Array.from({ length: 10 }, (_, seed) => {
    const rows = lognormalTable(100_000, 10, seed);
    packer.add(rows);
    return packRows(rows);
  });
  const whole = packer.finish();
  const jobs = CALLS.flatMap(({ name, args }) => {
    const on = (table) => evaluate(name, [table, ...args.map(pack)]);
    return [
      [`${name} whole`, () => on(whole)],
      [`${name} tenths`, () => tenths.map(on)],
    ];
  });
  return medianTimes(Object.fromEntries(jobs), { repeats: 9, warmUp: 1 });
}

async function speed() {
  const whole = await wholeCallTimes();
  const scaling = await scalingTimes();
  const [small, large] = [(name) => scaling[`${name} tenths`] / 10, (name) => scaling[`${name} whole`]];
  const nLogN = Math.round((1_000_000 * Math.log(1_000_000)) / (100_000 * Math.log(100_000)));
  return CALLS.flatMap(({ name, most }) => [
    judge(
      `${name}, 100,000 x 10, in Wang allocations`,
      whole[name] / whole.wang,
      { atMost: most },
      `${whole[name].toFixed(1)} ms`,
    ),
    judge(
      `${name}, time for ten times the rows`,
      large(name) / small(name),
      { atMost: nLogN },
      `${small(name).toFixed(0)} ms, then ${large(name).toFixed(0)}`,
    ),
  ]);
}

export async function run() {
  return [...(await speed()), ...(await accuracy())].every(Boolean);
}
