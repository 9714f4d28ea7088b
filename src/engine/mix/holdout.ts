import { isInputError } from "../errors";
import { uniformAt } from "../numerics/random";
import { rowNumbers } from "../numerics/sort";
import { sumOf } from "../numerics/sum";
import { Portfolio } from "../scenarios/portfolio";
import { pick, pickRows } from "../scenarios/table";
import { type ProvedMix, solveMix, type MixRequest } from "./best-mix";
import { type MixProblem, scaledTotals } from "./mix-problem";

/** The rise in profit over today's, or under `isLeastRisk` the fall in the measure. */
export interface MixGain {
  readonly gain: number;
  /** The same for mixes found on one half of the rows and judged on the other. Undefined if it cannot be had. */
  readonly unseen: number | undefined;
}

/**
 * A mix is fitted to its table's luck as well as to the book. So each half of the rows finds a mix, and the other half
 * measures it. Capital that it then takes beyond its target is charged against its profit, at the price of capital.
 */
export function mixGain(
  problem: MixProblem,
  request: MixRequest,
  best: ProvedMix,
  progress: (share: number) => void,
): MixGain {
  const { portfolio, measure, profit } = problem;
  const { isLeastRisk, target } = request;
  const today = ({ total }: Portfolio): number => measure.value(total);
  const gain = isLeastRisk ? today(portfolio) - best.risk : best.profit - sumOf(profit);
  const halves = inHalves(portfolio);
  if (!halves || (!isLeastRisk && best.price === Infinity)) return { gain, unseen: undefined };

  // Each half's cap is as far from its own today's as the target is from the whole table's.
  const room = target === undefined ? 0 : target - today(portfolio);
  const judged = (seen: Portfolio, k: number): number => {
    const unseen = halves[1 - k];
    const aim = { isLeastRisk, target: isLeastRisk ? target : today(seen) + room };
    const found = solveMix({ ...problem, portfolio: seen }, aim, (share) => progress((k + share) / 2));
    const rise = measure.value(unseen.total.withValues(scaledTotals(unseen.table, found.scales))) - today(unseen);
    return isLeastRisk ? -rise : found.profit - sumOf(profit) - best.price * (rise - room);
  };
  try {
    return { gain, unseen: sumOf(halves.map(judged)) / 2 };
  } catch (error) {
    if (isInputError(error)) return { gain, unseen: undefined };
    throw error;
  }
}

/** A seeded split, which keeps the samples of one year together. */
function inHalves({ table, total }: Portfolio): Portfolio[] | undefined {
  const sides = [true, false].map((side) =>
    rowNumbers(total.rows).filter((row) => uniformAt(1 + total.drawOf(row)) < 0.5 === side),
  );
  if (sides.some((rows) => rows.length < 2)) return undefined;
  return sides.map((rows) => {
    const weights = total.probs && pick(total.probs, rows);
    const mass = weights ? sumOf(weights) : 1;
    const probs = weights && weights.map((weight) => weight / mass);
    return new Portfolio(pickRows(table, rows), total.withValues(pick(total.values, rows), { probs }));
  });
}
