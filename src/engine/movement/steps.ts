import type { UnitPair } from "../analysis/standard-errors";
import { allocationOf } from "../measures/allocate";
import type { Measure } from "../measures/definition";
import { changeColumn, onAlteredTable, pickUnits, withLosses } from "../scenarios/altering";
import type { Portfolio } from "../scenarios/portfolio";
import { Total } from "../scenarios/total";
import { atOldRanks } from "./reshape";
import { MOVEMENT_STEPS, type MovementStep } from "./step-names";

/** Two runs of a model. At least one unit is in both. */
export interface Runs {
  readonly before: Portfolio;
  readonly after: Portfolio;
  readonly pairs: readonly UnitPair[];
}

/** Each array has an amount for each of the runs' pairs. */
export interface Movement {
  readonly before: Float64Array;
  readonly after: Float64Array;
  /** The change that each of `MOVEMENT_STEPS` makes. */
  readonly steps: readonly Float64Array[];
}

/** Alters the old table into the new, a step at a time. `growth` has a factor above 0 for each unit that is in both. */
export function traceMovement({ before, after, pairs }: Runs, measure: Measure, growth?: readonly number[]): Movement {
  const shared = pairs.filter((pair): pair is [number, number] => !pair.includes(undefined));
  const [oldColumns, newColumns] = [0, 1].map((side) => shared.map((pair) => pair[side]));
  const places = pairs.map((pair) => shared.findIndex((other) => other === pair));
  const byPair = (allocation: Float64Array, columnOf: (k: number) => number | undefined): Float64Array =>
    Float64Array.from(pairs, (_, k) => allocation[columnOf(k) ?? -1] ?? 0);
  const first = byPair(allocationOf(before, measure), (k) => pairs[k][0]);
  const last = byPair(allocationOf(after, measure), (k) => pairs[k][1]);

  const table = pickUnits(before.table, oldColumns);
  const allocateAt = (step: MovementStep, run = before, losses = table): Float64Array =>
    onAlteredTable(`at the step ${step}`, () =>
      byPair(allocationOf(withLosses(run, losses), measure), (k) => places[k]),
    );

  const closed = shared.length < before.units ? allocateAt("Closed units") : first;

  growth?.forEach((factor, unit) => changeColumn(table, unit, factor, 0));
  const grown = growth ? allocateAt("Volume") : closed;

  const [oldSigns, newSigns] = [before, after].map(unitsWithGains);
  shared.forEach(([old, now], unit) => {
    const [oldMean, newMean] = [before.means[old] * (growth?.[unit] ?? 1), after.means[now]];
    if (oldSigns[old] || newSigns[now] || oldMean === 0) changeColumn(table, unit, 1, newMean - oldMean);
    else changeColumn(table, unit, newMean / oldMean, 0);
  });
  const recentred = allocateAt("Mean");

  shared.forEach(([old, now], unit) => {
    const column = atOldRanks(unitAlone(before, old).ranking(), unitAlone(after, now).ranking());
    for (let row = 0; row < table.rows; row++) table.values[row * table.units + unit] = column[row];
  });
  const reshaped = allocateAt("Shape");

  const rejoined =
    shared.length < after.units ? allocateAt("Dependence and noise", after, pickUnits(after.table, newColumns)) : last;

  const levels = [first, closed, grown, recentred, reshaped, rejoined, last];
  const steps = MOVEMENT_STEPS.map((_, k) => levels[k + 1].map((amount, unit) => amount - levels[k][unit]));
  return { before: first, after: last, steps };
}

function unitAlone(run: Portfolio, unit: number): Total {
  return new Total(run.column(unit), { probs: run.total.probs });
}

/** For each unit, 1 if it has a negative loss. */
function unitsWithGains({ table: { rows, units, values } }: Portfolio): Uint8Array {
  const found = new Uint8Array(units);
  for (let at = 0; at < rows * units; at++) if (values[at] < 0) found[at % units] = 1;
  return found;
}
