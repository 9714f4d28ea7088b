import type { Treaty } from "../engine/reinsurance/treaty";
import type { Block } from "./block";
import { isBlankOrZero } from "./cell";
import { markOfColumns, readTerms } from "./terms";
import { GRADIENT_LAYOUT } from "./treaty-columns";
import { readSharedTerms } from "./treaty-terms";
import { UnitFinder } from "./unit-finder";

const AMOUNTS = ["Attach", "Exhaust", "Limit", "Share"] as const;

/** The treaties in a table, on units called `names`. None may take a name in `reserved`. */
export function readTreaties(
  block: Block | null,
  names: readonly string[],
  reserved: readonly string[] = [],
): Treaty[] {
  const rows = readTerms(block, GRADIENT_LAYOUT);
  const units = new UnitFinder(names);
  const mark = markOfColumns(rows, AMOUNTS);
  return rows.map((row, k) => {
    const capUnit = row.cell("CapUnit");
    return {
      ...readSharedTerms(row, k, { units, mark, reserved }),
      capUnit: isBlankOrZero(capUnit) ? null : units.one(capUnit, row.place("CapUnit")),
    };
  });
}
