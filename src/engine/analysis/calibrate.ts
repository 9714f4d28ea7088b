import { faultAt } from "../errors";
import type { MeasureDefinition } from "../measures/definition";
import type { Bound, Domain } from "../measures/parameters";
import { outOfReach } from "../measures/reach";
import { findRoot, type Probe } from "../numerics/solve";
import type { Total } from "../scenarios/total";

/** A quantity that never falls as a parameter grows more cautious, and the value wanted of it. */
export interface Search {
  /** For the error if the target is out of reach. */
  readonly name: string;
  readonly domain: Domain;
  readonly valueAt: (parameter: number) => number;
  readonly target: number;
  /** Values this close are equal. */
  readonly tolerance: number;
  /** The quantity can stay level, as TVaR does once its tail is one total; so its limit is reached, not just neared. */
  readonly levelsOff: boolean;
}

const HUGE = 1e300;

/** The bound itself if it is allowed, else the nearest value on the side of `towards`. */
function inside({ value, allowed }: Bound, towards: number): number {
  if (allowed) return value;
  if (!Number.isFinite(value)) return Math.sign(value) * HUGE;
  return value + Math.sign(towards - value) * (value === 0 ? 1 / HUGE : 2 * Number.EPSILON);
}

/** The least cautious parameter at which the quantity is the target. The domain's least cautious end must be finite. */
export function searchDomain({ name, domain, valueAt, target, tolerance, levelsOff }: Search): number {
  const [bold, cautious] = domain.riskRises ? [domain.lowest, domain.highest] : [domain.highest, domain.lowest];
  const probe = (x: number): Probe => ({ x, f: valueAt(x) });
  const first = probe(inside(bold, cautious.value));
  const limit = (): Probe => probe(inside(cautious, bold.value));
  if (bold.allowed && Math.abs(first.f - target) <= tolerance) return first.x;
  if (target <= first.f + tolerance)
    throw outOfReach(name, target, [first.f, limit().f], target >= first.f - tolerance);

  let [low, high] = [first, Number.isFinite(cautious.value) ? limit() : first];
  for (
    let span = 1;
    !Number.isFinite(cautious.value) && high.f < target && span <= HUGE;
    span = Math.max(4 * span, span ** 1.5)
  ) {
    [low, high] = [high, probe(first.x + Math.sign(cautious.value) * span)];
  }
  let goal = target;
  if (high.f <= target + tolerance) {
    const last = limit();
    if (target > last.f + tolerance) throw outOfReach(name, target, [first.f, last.f]);
    if (target >= last.f - tolerance) {
      if (!levelsOff && cautious.allowed) return last.x;
      if (!levelsOff) throw outOfReach(name, target, [first.f, last.f], true);
      goal = last.f;
    }
  }
  // Where many parameters give the target, aiming just below it finds the first of them.
  if (levelsOff) goal -= 4 * Number.EPSILON * Math.max(Math.abs(goal), Math.abs(first.f));
  const missed = ({ x, f }: Probe): Probe => ({ x, f: f - goal });
  return findRoot((x) => valueAt(x) - goal, missed(low), missed(high));
}

/** The first parameter at which the measure of `total` is `target`, given the others. */
export function calibrateMeasure(
  definition: MeasureDefinition,
  total: Total,
  target: number,
  others: readonly number[],
): number {
  if (definition.solve) return definition.solve(total, target);
  const {
    name,
    parameters: [parameter],
  } = definition;
  const domain = definition.domain?.(total, others) ?? parameter;
  if (domain.lowest.value >= domain.highest.value) {
    throw faultAt("param", `that leaves ${name} no room for ${parameter.symbol}.`, "Give a larger value.");
  }
  return searchDomain({
    name,
    domain,
    valueAt: (value) => definition.measure([[value, ...others]]).value(total),
    target,
    tolerance: total.tolerance(target),
    levelsOff: parameter.kind === "level",
  });
}
