import { oneNumber, optional, optionWords } from "../../cells/kinds/kind";
import { probabilityColumn } from "../../cells/kinds/tables";
import { type Line, report, type ResultCell } from "../../cells/results";
import { solveMix } from "../../engine/mix/best-mix";
import { mixGain } from "../../engine/mix/holdout";
import { sumOf } from "../../engine/numerics/sum";
import { allocations, defineFunction } from "../definition";
import { MIX_ARGUMENTS, MIX_EXAMPLE, mixLimits, readMixProblem } from "./read-problem";

/** An allocation below this share of them all is the rounding of 0, and earns no return. */
const NO_CAPITAL = 1e-11;
/** A scale within this share of a bound is at it. */
const AT_BOUND = 1e-9;
const AT_PRICE = 1e-6;

export const BESTMIX = defineFunction({
  name: "BESTMIX",
  summary:
    "Finds how far to grow or shrink each unit for the most profit on a given capital, or the least capital for a given profit.",
  result:
    "A report: `Scale`, `Profit`, `Allocation`, `Return`, `Bound` and `Price of capital`. [The best mix](best-mix.md) explains them.",
  args: {
    ...MIX_ARGUMENTS,
    target: optional(
      oneNumber(
        "The most that the measure may be or, with the option leastrisk, the least profit. Leave it out for today's.",
      ),
    ),
    probs: probabilityColumn,
    options: optionWords('"leastrisk", "holdout" or "down"'),
    limits: mixLimits,
  },
  example: MIX_EXAMPLE,
  cost: allocations(100),
  compute(inputs, { onProgress }) {
    const { range, target, options } = inputs;
    const solves = options.has("holdout") ? 2 : 1;
    const problem = readMixProblem(inputs, solves);
    const request = { isLeastRisk: options.has("leastrisk"), target };
    const best = solveMix(problem, request, (share) => onProgress?.(share / solves));
    const { scales, price } = best;

    const noise = NO_CAPITAL * sumOf(best.allocation.map(Math.abs));
    const allocation = best.allocation.map((amount) => (Math.abs(amount) > noise ? amount : 0));
    const profits = scales.map((scale, j) => scale * problem.profit[j] + 0);
    const returnOn = (profit: number, capital: number): ResultCell => (capital > noise ? profit / capital : "");
    // A hedge frees capital, so its ratio is no return. But if nothing holds it, it pays exactly the price for that.
    const paysPrice = (j: number): boolean =>
      allocation[j] < 0 && price > 0 && Math.abs(profits[j] / allocation[j] / price - 1) < AT_PRICE;
    const isAt = (bounds: Float64Array, j: number): boolean =>
      Math.abs(scales[j] - bounds[j]) <=
      AT_BOUND * Math.max(Math.abs(bounds[j]), Math.min(1, problem.upper[j] - problem.lower[j]));
    const inTotal = (label: string, total: number | undefined): Line => ({
      label,
      cells: range.names.map(() => ""),
      total: total !== undefined && Number.isFinite(total) ? total : "",
    });
    const lines: Line[] = [
      { label: "Scale", cells: scales, total: "" },
      { label: "Profit", cells: profits },
      { label: "Allocation", cells: allocation },
      {
        label: "Return",
        cells: Array.from(profits, (profit, j) => (paysPrice(j) ? price : returnOn(profit, allocation[j]))),
        total: returnOn(sumOf(profits), sumOf(allocation)),
      },
      {
        label: "Bound",
        cells: range.names.map((_, j) => (isAt(problem.lower, j) ? "Lower" : isAt(problem.upper, j) ? "Upper" : "")),
      },
      inTotal("Price of capital", price),
    ];
    if (options.has("holdout")) {
      const { gain, unseen } = mixGain(problem, request, best, (share) => onProgress?.((1 + share) / 2));
      lines.push(inTotal("Gain", gain), inTotal("Gain on unseen rows", unseen));
    }
    return report(range.names, lines, options);
  },
});
