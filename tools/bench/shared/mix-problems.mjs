// Random best-mix problems. About half are degenerate on purpose, and some have no feasible mix.
import { draws } from "../../../test/support/draws.js";

const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const RELATIONS = [
  ["at most", [1]],
  ["at least", [-1]],
  ["exactly", [1, -1]],
];

export function randomProblem(seed, measure, param) {
  const { uniform, normal } = draws(seed);
  const chance = (share) => uniform() < share;
  const upTo = (count) => Math.floor(count * uniform());
  // The peer writes any other distortion as a TVaR for each of some equally likely rows.
  const isEveryRank = ["wang", "dual", "ccoc"].includes(measure);
  const [units, rows] = [2 + upTo(6), 4 + upTo(isEveryRank ? 9 : 40)];
  const isCoarse = chance(0.3);
  const rounded = (value) => (isCoarse ? Math.round(value) : value);
  const money = chance(0.2) ? 10 ** (upTo(13) - 4) : 1;
  const shared = list(rows, normal);
  const columns = list(units, () => shared.map((z) => rounded(2 * Math.exp(0.3 * z + 0.6 * normal()) - 1.5)));
  const profit = list(units, () => rounded(1 + normal()));
  if (chance(0.15)) [columns[1], profit[1]] = [columns[0], chance(0.5) ? profit[0] : profit[1]];
  else if (chance(0.1)) columns[1] = columns[0].map((loss) => -loss);
  if (chance(0.1)) columns[units - 1] = Array(rows).fill(upTo(2));
  if (chance(0.15)) profit[upTo(units)] = 0;
  const lower = list(units, () => [0, 0, 0.5, 0.5, 1, -0.5][upTo(6)]);
  const upper = lower.map((least) => (chance(0.1) ? least : [1, 1.5, 2, 2, 5, 100][upTo(6)]));
  const limits = list(chance(0.5) ? 1 + upTo(3) : 0, () => {
    const cells = list(units, (j) => (j === 0 || chance(0.6) ? 1 + upTo(3) : 0));
    const [words, signs] = RELATIONS[upTo(3)];
    return [cells, signs, cells.reduce((sum, cell) => sum + cell) + (chance(0.5) ? 0 : rounded(normal())), words];
  });
  if (limits.length > 0 && chance(0.2)) limits.push(limits[0]);
  const weights = !isEveryRank && chance(0.3) ? list(rows, () => 1 + upTo(5)) : null;
  const isLeastRisk = chance(0.4);
  return {
    measure,
    param,
    losses: list(rows, (i) => columns.map((column) => money * column[i])),
    profit: profit.map((amount) => money * amount),
    lower,
    upper,
    limits,
    probs: weights?.map((weight) => weight / weights.reduce((sum, each) => sum + each)) ?? null,
    isLeastRisk,
    target: chance(0.5) ? null : money * rounded(units * (isLeastRisk ? 1 : 2) * (1 + normal())),
  };
}

/** A problem as BESTMIX takes it. */
export function bestMixArguments({ measure, param, losses, profit, lower, upper, limits, probs, isLeastRisk, target }) {
  const header = [...profit.map((_, j) => `Unit ${j + 1}`), "Relation", "Amount"];
  return [
    losses,
    [profit],
    [lower],
    [upper],
    [[measure]],
    param.length > 0 ? [param] : null,
    target === null ? null : [[target]],
    probs?.map((probability) => [probability]) ?? null,
    [[isLeastRisk ? "asis leastrisk" : "asis"]],
    limits.length > 0 ? [header, ...limits.map(([cells, , amount, words]) => [...cells, words, amount])] : null,
  ];
}
