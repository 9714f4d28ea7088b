// BESTMIX against SciPy on random problems, at its limit of 200 units, and its linear programme against a library's.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { solve } from "yalps";
import { draws } from "../../test/support/draws.js";
import { bestMixArguments, randomProblem } from "./shared/mix-problems.mjs";
import { judge, report } from "./shared/tools.mjs";
import { load } from "./shared/typescript.mjs";

const PROBLEMS = 200;
const KINDS = [
  ["tvar", [0.8]],
  ["xtvar", [0.9]],
  ["wang", [0.5]],
  ["ccoc", [0.15]],
  ["drawdown", []],
  ["expectile", [0.9]],
  ["fischer", [1, 0.7]],
  ["fischer", [2, 0.8]],
  ["stdev", []],
  ["evar", [0.6]],
];
/** How far each of the peer's findings may be from ours, as a share. Its price is a finite difference. */
const TOLERANCES = { feasibility: 0, limits: 1e-9, objective: 1e-7, allocation: 1e-7, ties: 1e-6, price: 1e-3 };

async function ours(problem) {
  try {
    const rows = await report("BESTMIX", ...bestMixArguments(problem));
    return {
      scales: rows.Scale.slice(0, -1),
      allocated: rows.Allocation.at(-1),
      price: rows["Price of capital"].at(-1),
    };
  } catch {
    return null;
  }
}

async function agreesWithScipy([measure, param], kind) {
  const problems = Array.from({ length: PROBLEMS }, (_, k) => randomProblem(kind * PROBLEMS + k, measure, param));
  for (const problem of problems) problem.ours = await ours(problem);
  const { status, stdout } = spawnSync("python3", [fileURLToPath(new URL("shared/mix.py", import.meta.url))], {
    input: JSON.stringify(problems),
    env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
  });
  if (status !== 0) return judge(`${measure}: needs python3 with SciPy`, 0, { atLeast: 1 });
  const found = JSON.parse(stdout);
  const wrong = found.filter((misses) => Object.entries(misses).some(([what, miss]) => !(miss <= TOLERANCES[what])));
  const count = (what) => found.filter((misses) => what in misses).length;
  const worst = Math.max(...found.map(({ objective = 0 }) => objective)).toExponential(0);
  const detail = `${count("objective")} optima, short by at most ${worst}; ${count("feasibility")} infeasible`;
  return judge(`${[measure, ...param].join(" ")}: disagreements in ${PROBLEMS}`, wrong.length, { atMost: 0 }, detail);
}

/** Calls the sources, where progress and the linear programme can be watched. Returns differ by about `spread`. */
function solveBook(rows, units, measure, param, spread) {
  const [{ evaluate }, { pack }] = [load("src/formulas/evaluate"), load("src/cells/block")];
  const { normal } = draws(3);
  const table = Array.from({ length: rows }, normal).map((shared) =>
    Float64Array.from({ length: units }, (_, j) => Math.exp((0.3 + (0.5 * j) / units) * (0.1 * shared + normal()))),
  );
  const timed = (name, args, context) => {
    const start = performance.now();
    return { result: evaluate(name, args.map(pack), context), ms: performance.now() - start };
  };
  const [capital] = timed("RISKALLOC", [table, null, measure, param]).result;
  const profit = capital.map((amount) => 0.1 * amount * Math.exp(spread * normal()));
  const shares = [];
  const { ms } = timed("BESTMIX", [table, [profit], 0, 3, measure, param], {
    onProgress: (share) => shares.push(share),
  });
  return { ms, reports: new Set(shares).size };
}

/** Gives yalps every tenth programme of one search, and returns its time over ours. */
function yalpsOverOurs() {
  const { prototype } = load("src/engine/mix/linear-programme").LinearProgramme;
  const own = prototype.solve;
  const ms = { ours: 0, yalps: 0 };
  let count = 0;
  prototype.solve = function (rows) {
    const start = performance.now();
    const vertex = own.call(this, rows);
    if (rows.length < 20 || count++ % 10 !== 0) return vertex;
    ms.ours += performance.now() - start;
    const { objective, lower, upper } = this;
    const constraints = [
      ...rows.map(({ row, most }, i) => [i, { max: row.reduce((left, a, j) => left - a * lower[j], most) }]),
      ...Array.from(upper, (most, j) => [`x${j}`, { max: most - lower[j] }]),
    ];
    const variables = Array.from(objective, (gain, j) => [
      j,
      [["gain", gain], [`x${j}`, 1], ...rows.map(({ row }, i) => [i, row[j]])],
    ]);
    const before = performance.now();
    solve({ direction: "maximize", objective: "gain", constraints, variables }, { precision: 1e-11 });
    ms.yalps += performance.now() - before;
    return vertex;
  };
  solveBook(5000, 60, "xtvar", 0.99, 0.05);
  prototype.solve = own;
  return ms.yalps / ms.ours;
}

export async function run() {
  const results = [];
  for (const [kind, measure] of KINDS.entries()) results.push(await agreesWithScipy(measure, kind));
  for (const [rows, measure, param, spread] of [
    [20_000, "xtvar", 0.99, 0.3],
    [5000, "stdev", null, 0.3],
  ]) {
    const { ms, reports } = solveBook(rows, 200, measure, param, spread);
    results.push(
      judge(`${measure} on ${rows} x 200: steps of progress`, reports, { atLeast: 10 }, `${(ms / 1000).toFixed(1)} s`),
    );
  }
  results.push(judge("60 units: yalps's time over our programme's", yalpsOverOurs(), { atLeast: 3 }));
  return results.every(Boolean);
}
