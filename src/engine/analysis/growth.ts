import { allocationOf } from "../measures/allocate";
import type { Measure } from "../measures/definition";
import { chanceAbove } from "../measures/stop-loss";
import { averagedQuantile } from "../scenarios/conditioning";
import type { Portfolio } from "../scenarios/portfolio";
import { columnOf, shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import type { Subject } from "./check";

/** Gives Y + step · X_unit. It reads the table only for a new unit, and each total overwrites the one before. */
export function grower({ table, total }: Portfolio): (unit: number, step: number) => Total {
  const [column, grown] = [new Float64Array(table.rows), new Float64Array(table.rows)];
  let held: number | undefined;
  return (unit, step) => {
    if (unit !== held) columnOf(table, (held = unit), column);
    return total.withValues(shifted(total.values, step, column, grown));
  };
}

/** The measure to apply as the book of `total` grows. */
export function underGrowth(measure: Measure, total: Total): Measure {
  return measure.anchoredTo?.(total) ?? measure;
}

/** A measure that conditions on VaR, with that quantile averaged over the ranks near it where the total is smooth. */
function withAveragedQuantile(measure: Measure, total: Total): Measure {
  const { conditioning } = measure;
  const quantileOf = conditioning && averagedQuantile(total, conditioning.level);
  return quantileOf
    ? { ...measure, value: (changed) => conditioning.valueGiven(changed, quantileOf(changed)) }
    : measure;
}

/** A measure as the subject of a check. Its values come from `value`, which never sees the weights. */
export function measureSubject(given: Measure, portfolio: Portfolio, averaged = false): Subject {
  const measure = averaged ? withAveragedQuantile(given, portfolio.total) : given;
  const growing = underGrowth(measure, portfolio.total);
  const grow = grower(portfolio);
  const chanceBeyond = (total: Total): number => (growing.threshold ? chanceAbove(total, growing.threshold(total)) : 0);
  return {
    value: measure.value(portfolio.total),
    valueAt: (unit, step) => growing.value(grow(unit, step)),
    allocation: () => allocationOf(portfolio, measure),
    crossesCorner: (unit, step) => chanceBeyond(grow(unit, step)) !== chanceBeyond(portfolio.total),
  };
}
