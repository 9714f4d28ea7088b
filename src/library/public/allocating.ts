import { columnBlock, tableBlock } from "../arrays";
import { gridFrom, rowFrom } from "../call";
import { checkHeapFor } from "../memory";

/** A risk measure, and how to read the scenarios. */
export interface Settings {
  /** A name from the catalogue, such as `"tvar"`, `"wang"` or `"stdev"`. */
  readonly measure: string;
  /** One parameter, a list of them, or for a measure that takes a table, its rows. */
  readonly param?: number | readonly number[] | readonly (readonly number[])[];
  /** Each scenario's probability. By default they are equal. */
  readonly probs?: ArrayLike<number>;
  /** The worksheet's option words, such as `"payoff"`, but for those that lay out a result. */
  readonly options?: readonly string[];
}

export interface AllocateSettings extends Settings {
  /** The totals that rank the scenarios. By default, the sums of the rows. */
  readonly total?: ArrayLike<number>;
}

export interface CalibrateSettings extends Settings {
  /** The amount that the measure should come to. */
  readonly target: number;
}

/** Each unit's part of a measure, from a row per scenario with a loss for each unit. As RISKALLOC. */
export function allocate(scenarios: readonly ArrayLike<number>[], settings: AllocateSettings): number[] {
  return rowFrom("RISKALLOC", { range: tableBlock("range", scenarios) }, settings);
}

/** The measure of a loss, from its amount in each scenario. As RISKMEASURE. */
export function measure(total: ArrayLike<number>, settings: Settings): number {
  return rowFrom("RISKMEASURE", { range: columnBlock("total", total) }, settings)[0];
}

/** A weight for each scenario. A unit's losses times these add up to its allocation. As ALLOCWEIGHTS. */
export function weights(total: ArrayLike<number>, settings: Settings): number[] {
  const block = columnBlock("total", total);
  checkHeapFor("total", block.rows, 1);
  return gridFrom("ALLOCWEIGHTS", { total: block }, settings).flat() as number[];
}

/** The first parameter at which the measure equals the target. `param` holds any others. As CALIBRATERISK. */
export function calibrate(total: ArrayLike<number>, settings: CalibrateSettings): number {
  return rowFrom("CALIBRATERISK", { total: columnBlock("total", total) }, settings)[0];
}
