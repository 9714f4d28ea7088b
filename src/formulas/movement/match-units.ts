import { quoted } from "../../cells/messages";
import type { Scenarios } from "../../cells/scenarios";
import { UnitFinder } from "../../cells/unit-finder";
import { forEachUnit, type UnitValues } from "../../cells/unit-values";
import type { UnitPair } from "../../engine/analysis/standard-errors";
import { faultAt, shown } from "../../engine/errors";
import { arg, say } from "../../engine/faults";

/** The units of two tables: those of the later one, and then those that only the earlier one has. */
export interface Matching {
  readonly names: readonly string[];
  readonly pairs: readonly UnitPair[];
}

/** Tables without headers both call their units `Unit 1`, ..., so their names match them by position. */
export function matchNames(before: readonly string[], after: readonly string[]): Matching {
  const finder = new UnitFinder(before);
  const kept = after.map((name, now): UnitPair => [finder.named(name)[0], now]);
  const taken = new Set(kept.map(([old]) => old));
  const closed = finder.all.filter((old) => !taken.has(old));
  return {
    names: [...after, ...closed.map((old) => before[old])],
    pairs: [...kept, ...closed.map((old): UnitPair => [old, undefined])],
  };
}

function sharedNames({ names, pairs }: Matching): string[] {
  return names.filter((_, k) => !pairs[k].includes(undefined));
}

/** Refuses names that could be matched in two ways, and tables with no unit in common. */
export function matchUnits(before: Scenarios, after: Scenarios): Matching {
  for (const { names, range } of [before, after]) {
    const finder = new UnitFinder(names);
    const twice = names.find((name) => finder.named(name).length > 1);
    if (twice) throw faultAt(range.argument, `two units are named ${quoted(twice)}.`, "Give each its own name.");
  }
  const matching = matchNames(before.names, after.names);
  const shared = sharedNames(matching);
  const matched = matching.pairs.map(([old]) => old);
  const twice = matched.findIndex((old, k) => old !== undefined && matched.indexOf(old) < k);
  if (twice >= 0) {
    throw faultAt("after", `two units match ${quoted(before.names[matched[twice]!])}.`, "Give each its own name.");
  }
  if (shared.length > 0) return matching;
  const bare = [before, after].find(({ range }) => range.headerRow < 0);
  if (bare) {
    const other = arg((bare === before ? after : before).range.argument);
    const remedy = "Include the units' names in both, or in neither.";
    throw faultAt(bare.range.argument, say`there is no header, but ${other} has one.`, remedy);
  }
  throw faultAt(
    "after",
    say`no unit is also in ${arg("before")}, whose first is ${quoted(before.names[0])}.`,
    "Give a unit the same name in both.",
  );
}

/** A factor for each unit that is in both tables. */
export function growthOfEach(growth: UnitValues, matching: Matching, hasHeader: boolean): number[] {
  const names = sharedNames(matching);
  const { length } = growth.values;
  if (length > 1 && length !== names.length) {
    const cause = `there are ${length} numbers, but the units in both tables number ${names.length}.`;
    throw faultAt("growth", cause, "Give one number, or one for each unit that is in both.");
  }
  const factors = [
    ...forEachUnit(growth, { argument: "after", names: hasHeader ? names : undefined, units: names.length }),
  ];
  const unfit = factors.findIndex((factor) => factor <= 0);
  if (unfit < 0) return factors;
  throw faultAt(
    "growth",
    `${shown(factors[unfit])}, for ${quoted(names[unfit])}, is not above 0.`,
    "Give new volume over old: 1.1 for 10% more, or 1 for no change.",
  );
}
