import { normalQuantile } from "../numerics/normal";
import { sumOf } from "../numerics/sum";
import type { Movement } from "./steps";

/** The standard errors that the book's change must pass: a two-sided test at 5%. */
const Z_OF_TOTAL = 1.96;
const FALSE_ALARMS_A_SIDE = 0.025;
/** A change within this share of all the amounts is rounding error, however small its standard error. */
const NEGLIGIBLE_CHANGE = 1e-9;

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
