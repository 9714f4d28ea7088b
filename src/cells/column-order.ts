import { faultAt } from "../engine/errors";
import { quoted } from "./messages";
import type { Range } from "./range";
import { UnitFinder } from "./unit-finder";

/** Columns are matched to units by place, so refuse headings which show that they are in another order. */
export function checkColumnOrder({ argument, headings }: Range, names: readonly string[]): void {
  const units = new UnitFinder(names);
  headings.forEach((heading, column) => {
    const named = heading === undefined ? [] : units.named(heading);
    if (named.length === 0 || named.includes(column)) return;
    throw faultAt(
      { argument, column },
      `${quoted(heading!)} is unit ${named[0] + 1}.`,
      "Put the columns in the units' order.",
    );
  });
}
