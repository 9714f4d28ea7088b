import { allocate } from "../measures/allocate";
import type { Measure } from "../measures/definition";
import { chanceAbove } from "../measures/stop-loss";
import type { Portfolio } from "../scenarios/portfolio";
import type { Total } from "../scenarios/total";
import type { Subject } from "./check";

/** Y + step · X_unit. */
export function grownTotal({ table, total }: Portfolio, unit: number, step: number): Total {
  const { rows, units, values } = table;
  const grown = new Float64Array(rows);
  for (let i = 0; i < rows; i++) grown[i] = total.values[i] + step * values[i * units + unit];
  return total.withValues(grown);
}

/** The measure to apply as the book of `total` grows. */
export function underGrowth(measure: Measure, total: Total): Measure {
  return measure.anchoredTo?.(total) ?? measure;
}

/** A measure as the subject of a check. Its values come from `value`, which never sees the weights. */
export function measureSubject(measure: Measure, portfolio: Portfolio): Subject {
  const growing = underGrowth(measure, portfolio.total);
  const chanceBeyond = (total: Total): number => (growing.threshold ? chanceAbove(total, growing.threshold(total)) : 0);
  return {
    value: measure.value(portfolio.total),
    valueAt: (unit, step) => growing.value(grownTotal(portfolio, unit, step)),
    allocation: () => allocate(portfolio, measure),
    crossesCorner: (unit, step) => chanceBeyond(grownTotal(portfolio, unit, step)) !== chanceBeyond(portfolio.total),
  };
}
