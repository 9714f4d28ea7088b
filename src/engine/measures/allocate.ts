import { Portfolio } from "../scenarios/portfolio";
import { firstWhere } from "../numerics/search";
import { snapToExceedance } from "../scenarios/ranking";
import { weightedSums } from "../scenarios/kernel";
import { oneColumn } from "../scenarios/table";
import { breakTiesBy } from "../scenarios/tie-breaking";
import type { Measure } from "./definition";

/** Each unit's share of a measure: its weights times the table. */
export function allocationOf(portfolio: Portfolio, measure: Measure): Float64Array {
  return portfolio.allocate(measure.weights(portfolio.total));
}

/** An allocation for each measure, from one sort. */
export function allocateEach(portfolio: Portfolio, measures: readonly Measure[]): Float64Array[] {
  const reach = measures.reduce((widest, measure) => Math.max(widest, measure.hints?.reach ?? -1), -1);
  if (reach >= 0) portfolio.total.ranking(reach);
  const tails = measures.flatMap(({ hints }) => hints?.tailMean ?? []);
  const shared = tails.length > 1 ? tailMeans(portfolio, tails) : undefined;
  return measures.map((measure) => shared?.get(measure.hints?.tailMean ?? NaN) ?? allocationOf(portfolio, measure));
}

/** Co-TVaR for many tails, in one walk down the ranking: each tail adds to the one before. */
function tailMeans({ table, total }: Portfolio, tails: readonly number[]): Map<number, Float64Array> {
  const rising = Float64Array.from(tails).sort();
  const ranking = total.ranking(rising[rising.length - 1]);
  const { order, starts, exceedance, groups } = ranking;
  const massTimesLoss = (from: number, to: number): Float64Array => {
    const rows = order.subarray(starts[from], starts[to]);
    return weightedSums(
      table,
      total.probs ? Float64Array.from(rows, (row) => total.probability(row)) : 1 / total.rows,
      rows,
    );
  };
  const means = new Map<number, Float64Array>();
  const whole = new Float64Array(table.units);
  let wholeFrom = groups;
  let edge: Float64Array = whole;
  for (const asked of rising) {
    const tail = snapToExceedance(ranking, asked);
    const group = firstWhere(groups - 1, (k) => exceedance[k + 1] < tail);
    if (group + 1 < wholeFrom || edge === whole) {
      massTimesLoss(group + 1, wholeFrom).forEach((sum, j) => (whole[j] += sum));
      wholeFrom = group + 1;
      edge = massTimesLoss(group, group + 1);
    }
    const share = (tail - exceedance[group + 1]) / total.groupProbability(ranking, group);
    means.set(
      asked,
      whole.map((sum, j) => (sum + share * edge[j]) / tail),
    );
  }
  return means;
}

/** The one-sided derivative of each measure as a unit grows (Cherny and Orlov, equations 1.1 and 3.1). */
export function allocateDirectionally(portfolio: Portfolio, measures: readonly Measure[]): Float64Array[] {
  const allocations = measures.map(() => new Float64Array(portfolio.units));
  for (let unit = 0; unit < portfolio.units; unit++) {
    const column = portfolio.column(unit);
    const alone = new Portfolio(oneColumn(column), breakTiesBy(portfolio.total, column));
    allocateEach(alone, measures).forEach(([amount], k) => (allocations[k][unit] = amount));
  }
  return allocations;
}
