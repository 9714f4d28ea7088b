import { influenceOn, pairedErrors, standardErrors } from "../analysis/standard-errors";
import type { Measure } from "../measures/definition";
import { normalQuantile } from "../numerics/normal";
import { sumOf } from "../numerics/sum";
import type { Movement, Runs } from "./steps";

/** The standard errors that the book's change must pass: a two-sided test at 5%. */
const Z_OF_TOTAL = 1.96;
const FALSE_ALARMS_A_SIDE = 0.025;
/** A change within this share of all the amounts is rounding error, however small its standard error. */
const NEGLIGIBLE_CHANGE = 1e-9;

/** The standard error of each unit's change, and last that of the book's. A formula is used wherever there is one. */
export function changeErrors({ before, after, pairs }: Runs, measure: Measure, isPaired: boolean): number[] {
  if (isPaired) return pairedErrors(before, after, measure, pairs);
  const [old, now] = [before, after].map((run) => standardErrors(run, measure, influenceOn(run.total, measure, true)));
  return [...pairs, [before.units, after.units]].map(([from = -1, to = -1]) =>
    Math.hypot(old[from] ?? 0, now[to] ?? 0),
  );
}

/**
 * Whether each unit's change is more than noise, and last the book's. `errors` are in that order too.
 * The units share one 5% chance of a false alarm between them (Bonferroni).
 */
export function realChanges({ before, after }: Movement, errors: readonly number[]): boolean[] {
  const changes = after.map((amount, unit) => amount - before[unit]);
  const floor = NEGLIGIBLE_CHANGE * (sumOf(before.map(Math.abs)) + sumOf(after.map(Math.abs)));
  const zOfUnit = -normalQuantile(FALSE_ALARMS_A_SIDE / changes.length);
  return [...changes, sumOf(changes)].map(
    (change, k) => Math.abs(change) > Math.max(floor, (k < changes.length ? zOfUnit : Z_OF_TOTAL) * errors[k]),
  );
}
