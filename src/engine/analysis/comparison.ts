import { InputError } from "../errors";
import type { Measure } from "../measures/definition";
import type { Portfolio } from "../scenarios/portfolio";
import { shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { grower } from "./growth";

/** A measure's value, or why this total has none. */
export type MeasureOutcome = number | InputError;

export function outcomeOf(measure: Measure, total: Total): MeasureOutcome {
  try {
    return measure.value(total);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Each measure of each unit on its own: a row for each unit, from one sort of it. */
export function standAlone(portfolio: Portfolio, measures: readonly Measure[]): MeasureOutcome[][] {
  return portfolio.eachUnit((column) => {
    const alone = portfolio.total.withValues(column, { magnitude: 0 });
    return measures.map((measure) => outcomeOf(measure, alone));
  });
}

/** The measure of the book less that of the book without each unit. */
export function incremental(portfolio: Portfolio, measure: Measure): MeasureOutcome[] {
  const whole = measure.value(portfolio.total);
  const grow = grower(portfolio);
  return Array.from({ length: portfolio.units }, (_, unit) => {
    const rest = grow(unit, -1);
    const without = outcomeOf(measure, rest);
    // No business needs no capital, even under a measure that is undefined for it.
    if (typeof without !== "number") return rest.meanSize <= portfolio.total.tieFloor ? whole : without;
    return whole - without;
  });
}

/** Each unit's increment, averaged over every order in which the units could join. Null if some group has no measure. */
export function shapley(portfolio: Portfolio, measure: Measure): Float64Array | null {
  const { total, units } = portfolio;
  const columns = portfolio.eachUnit((column) => column);
  // shares[k] is the chance that just k given others come before a unit: k! (n − 1 − k)! / n!.
  const shares = [1 / units];
  for (let k = 1; k < units; k++) shares.push((shares[k - 1] * k) / (units - k));
  const values = new Float64Array(units);
  const addGroupsAfter = (members: readonly number[], sums: Float64Array): boolean => {
    for (let next = (members.at(-1) ?? -1) + 1; next < units; next++) {
      const group = [...members, next];
      const groupSums = shifted(sums, 1, columns[next]);
      const worth = outcomeOf(measure, total.withValues(groupSums));
      if (typeof worth !== "number" || !addGroupsAfter(group, groupSums)) return false;
      for (let unit = 0; unit < units; unit++) {
        values[unit] += worth * (group.includes(unit) ? shares[group.length - 1] : -shares[group.length]);
      }
    }
    return true;
  };
  return addGroupsAfter([], new Float64Array(total.rows)) ? values : null;
}
