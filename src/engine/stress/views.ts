import { faultAt, shown } from "../errors";
import type { Place } from "../faults";
import { chanceAbove, stopLoss } from "../measures/stop-loss";
import type { Portfolio } from "../scenarios/portfolio";
import { LEVEL_TOLERANCE } from "../scenarios/ranking";
import { sumRows } from "../scenarios/table";
import { Total } from "../scenarios/total";
import type { Moment } from "./least-entropy";

/** A statistic of Z, the sum of some units, that new probabilities are to give (Pesenti, Millossovich and Tsanakas 2019). */
export interface View {
  readonly statistic: "mean" | "chance" | "var" | "tvar";
  /** In rising order. */
  readonly units: readonly number[];
  /** The amount for a chance, or the level for VaR and TVaR. A mean ignores it. */
  readonly at: number;
  /** What the statistic is to become, or the multiple of today's value that it is to become. */
  readonly goal: { readonly target: number } | { readonly factor: number };
  /** The row that asks for it. */
  readonly place: Place;
}

const CHANGE_IT = "Choose a target within reach.";

/** Each view as expectations that must hold. One that is out of reach even on its own is refused here. */
export function momentsOf(book: Portfolio, views: readonly View[]): Moment[] {
  const subjects = new Map<string, Total>();
  const subjectOf = ({ units }: View): Total => {
    const key = units.join();
    if (!subjects.has(key)) subjects.set(key, sumOfUnits(book, units));
    return subjects.get(key)!;
  };
  return views.flatMap((view) => {
    const subject = subjectOf(view);
    if (view.statistic === "mean") return meanMoments(subject, view);
    if (view.statistic === "chance") return chanceMoments(subject, view);
    if (view.statistic === "var") return [exceeding(subject, stressedVar(subject, view), 1 - view.at)];
    const sameTail = views.find(
      (other) =>
        other.statistic === "var" && subjectOf(other) === subject && Math.abs(other.at - view.at) <= LEVEL_TOLERANCE,
    );
    return tvarMoments(subject, view, sameTail);
  });
}

/** It is a new total, so that the option `upper` has no bearing on it. */
function sumOfUnits({ table, total, units: count }: Portfolio, units: readonly number[]): Total {
  const { sums, magnitude } =
    units.length === count ? { sums: total.values, magnitude: total.magnitude } : sumRows(table, units);
  return new Total(sums, { probs: total.probs, magnitude: units.length > 1 ? magnitude : 0 });
}

function targetOf({ goal }: View, today: () => number): number {
  return "target" in goal ? goal.target : goal.factor * today();
}

function meanMoments(subject: Total, view: View): Moment[] {
  const target = targetOf(view, () => subject.mean);
  const isAlwaysMet = checkReach(view, "a mean", target, [subject.lowest, subject.highest], subject.tolerance(target));
  return isAlwaysMet ? [] : [{ values: subject.values, target }];
}

function chanceMoments(subject: Total, view: View): Moment[] {
  const target = targetOf(view, () => chanceAbove(subject, view.at));
  const floor = subject.tiesUpTo(view.at);
  const reach = [subject.lowest > floor ? 1 : 0, subject.highest > floor ? 1 : 0] as const;
  const losses = `The losses run from ${shown(subject.lowest)} to ${shown(subject.highest)}.`;
  const isFixed = reach[0] === reach[1];
  const isAlwaysMet = checkReach(
    view,
    "a chance",
    target,
    reach,
    isFixed ? LEVEL_TOLERANCE : 0,
    isFixed ? losses : undefined,
  );
  return isAlwaysMet ? [] : [exceeding(subject, view.at, target)];
}

/** The largest value of Z that is not above the target. Some value must lie above it, to take the tail's probability. */
function stressedVar(subject: Total, view: View): number {
  const target = targetOf(view, () => subject.quantile(view.at));
  const { below, above } = neighbours(subject, target);
  if (below > -Infinity && above < Infinity) return below;
  const reach = subject.isConstant
    ? `Every scenario has ${shown(subject.lowest)}, so probabilities cannot move it.`
    : `New probabilities can give from ${shown(subject.lowest)} to below ${shown(subject.highest)}.`;
  throw faultAt(view.place, `a VaR of ${shown(target)} is out of reach. ${reach}`, CHANGE_IT);
}

/** E(Z − v)₊ = (1 − q)(target − v), where v is the VaR that `sameTail` sets, or else today's, which is then held. */
function tvarMoments(subject: Total, view: View, sameTail: View | undefined): Moment[] {
  const tail = 1 - view.at;
  const todaysVar = (): number => subject.quantile(view.at);
  const target = targetOf(view, () => todaysVar() + stopLoss(subject, todaysVar()) / tail);
  const v = sameTail ? stressedVar(subject, sameTail) : todaysVar();
  const chance = sameTail ? tail : chanceAbove(subject, v);
  const tvarIfAllAt = (loss: number): number => (chance > 0 ? v + (chance / tail) * (loss - v) : v);
  const reach = [tvarIfAllAt(neighbours(subject, v).above), tvarIfAllAt(subject.highest)] as const;
  const what = `with VaR at ${shown(v)}, a TVaR`;
  const isAlwaysMet = checkReach(view, what, target, reach, subject.tolerance(target));

  const floor = subject.tiesUpTo(v);
  const excess = isAlwaysMet
    ? []
    : [{ values: subject.values.map((loss) => (loss > floor ? loss - v : 0)), target: tail * (target - v) }];
  if (sameTail) return excess;
  const atOrAbove = subject.values.map((loss) => (loss >= v ? 1 : 0));
  return [
    exceeding(subject, v, chance),
    { values: atOrAbove, target: subject.expect((loss) => (loss >= v ? 1 : 0)) },
    ...excess,
  ];
}

/** P(Z > amount) = chance. */
function exceeding(subject: Total, amount: number, chance: number): Moment {
  const { values } = subject;
  const floor = subject.tiesUpTo(amount);
  const indicator = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) if (values[row] > floor) indicator[row] = 1;
  return { values: indicator, target: chance };
}

/** The values of Z on either side of an amount. One that ties with it counts as below. */
function neighbours(subject: Total, amount: number): { below: number; above: number } {
  const floor = subject.tiesUpTo(amount);
  let [below, above] = [-Infinity, Infinity];
  for (const loss of subject.values) {
    if (loss <= floor) below = Math.max(below, loss);
    else above = Math.min(above, loss);
  }
  return { below: Math.min(below, amount), above };
}

/**
 * Refuses a target outside the open range `reach`, whose ends only probabilities of 0 could give.
 * True if the range is one point and the target is on it, so that any probabilities will do.
 */
function checkReach(
  { place }: View,
  what: string,
  target: number,
  [lowest, highest]: readonly [number, number],
  tolerance: number,
  remedy = CHANGE_IT,
): boolean {
  const isFixed = highest - lowest <= tolerance;
  if (isFixed ? Math.abs(target - lowest) <= tolerance : target > lowest + tolerance && target < highest - tolerance) {
    return isFixed;
  }
  const reach = isFixed ? `only ${shown(lowest)}` : `above ${shown(lowest)} and below ${shown(highest)}`;
  throw faultAt(place, `${what} of ${shown(target)} is out of reach. New probabilities can give ${reach}.`, remedy);
}
