import type { Block } from "../../cells/block";
import { plainCells } from "../../cells/kinds/kind";
import { checkTableSize, checkWork, type WorkEstimate } from "../../cells/limits";
import type { Scenarios } from "../../cells/scenarios";
import { readTreaties } from "../../cells/treaties";
import type { Treaty } from "../../engine/reinsurance/treaty";

export const treatyTable = plainCells(
  "A treaty a row, under the headings Attach and Exhaust (or Limit), and optionally Name, Covers, Basis, Share and CapUnit.",
);

/** The treaties that protect these gross losses. `reserved` lists the names that a treaty may not take. */
export function readProgramme(
  { portfolio, names, filled }: Scenarios,
  block: Block,
  reserved: readonly string[] = [],
): Treaty[] {
  const treaties = readTreaties(block, names, reserved);
  const { rows, units } = portfolio.table;
  const work: WorkEstimate = { sorts: 7 + 3 * treaties.length, columns: 6 * treaties.length * units };
  checkWork(rows, work, "Use fewer treaties in one formula, or fewer scenarios.");
  checkTableSize("treaties", filled.dataRows, treaties.length);
  return treaties;
}
