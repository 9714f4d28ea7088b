// The numerics that we wrote ourselves, against the library or built-in that they replace.
import cdf from "@stdlib/stats-base-dists-normal-cdf";
import quantile from "@stdlib/stats-base-dists-normal-quantile";
import { draws } from "../../test/support/draws.js";
import { load } from "./shared/typescript.mjs";
import { judge, medianTimes } from "./shared/tools.mjs";

const ROWS = 200_000;

export async function run() {
  const { normalCdf, normalQuantile } = load("src/engine/numerics/normal");
  const { rowNumbers, sorted } = load("src/engine/numerics/sort");
  const { tabulate } = load("src/engine/numerics/tabulate");
  const totals = Float64Array.from({ length: ROWS }, draws(1).normal);
  const chances = totals.map((_, k) => (k + 0.5) / ROWS);
  const falling = chances.toReversed();
  const wang = (s) => normalCdf(normalQuantile(s) + 0.5);
  const ms = await medianTimes({
    series: () => chances.map(wang),
    stdlib: () => chances.map((s) => cdf(quantile(s, 0, 1) + 0.5, 0, 1)),
    tabulated: () => tabulate(wang, falling, new Float64Array(ROWS)),
    radix: () => sorted(totals),
    builtIn: () => rowNumbers(ROWS).sort((a, b) => totals[a] - totals[b]),
  });
  return [
    judge("Wang's g: stdlib's time over ours", ms.stdlib / ms.series, { atLeast: 2 }),
    judge("Wang's g: point by point over tabulated", ms.series / ms.tabulated, { atLeast: 2 }),
    judge("ranking: the built-in sort's time over ours", ms.builtIn / ms.radix, { atLeast: 2 }),
  ].every(Boolean);
}
