import { InputError } from "../../../engine/errors";
import { packRows } from "../../../cells/block";
import { findHeading } from "../../../cells/header";
import { SAMPLE_ROWS } from "../../../cells/layout";
import type { Workbook } from "../../../workbook/workbook";
import { measureArguments } from "../../book/choice";
import { amountOrZero } from "../../book/repeated-sum";
import { sum } from "../../parts/numbers";
import { openScenarios } from "../../book/scenarios";
import { areasOf, unitColumns } from "../../book/source";
import { callOf, preview } from "../../calls/call";
import type { Work } from "../../work/use-work";
import type { Allocation } from "../../reports/allocation";

const LISTED = 10;

/** A scenario, and what it adds to one figure. */
export interface Driver {
  /** On the sheet, from 0. */
  readonly row: number;
  /** As the table has it. */
  readonly value: number;
  readonly adds: number;
}

function keepLargest(list: Driver[], row: number, value: number, adds: number): void {
  if (adds === 0 || (list.length === LISTED && adds <= list[LISTED - 1].adds)) return;
  list.push({ row, value, adds });
  list.sort((a, b) => b.adds - a.adds).splice(LISTED);
}

/** The scenarios that add most to each unit's allocation, and last to their sum. */
export async function findDrivers(workbook: Workbook, allocation: Allocation, work: Work): Promise<Driver[][]> {
  const { source, choice, amounts } = allocation;
  const table = await openScenarios(source, work);
  const { range, total } = table;
  const call = callOf("ALLOCWEIGHTS", { ...table, ...measureArguments(choice), total: total ?? range });
  const weights = await preview(call, work);
  const columns = unitColumns(source).map(({ area }) => area.column - source.area.column);
  const lists = [...columns, null].map((): Driver[] => []);
  const sums = lists.map(() => 0);
  // A table from GROUPUNITS has one row above its scenarios, and none of those that were skipped.
  const regrouped = !total && areasOf(source).map !== null;
  const skipsBlanks = regrouped && source.options.includes("skipblanks");
  let [row, size] = [0, 0];
  let shift: number | undefined;
  for await (const slice of workbook.readSlices(source.area, work.signal)) {
    shift ??= regrouped ? 1 - findHeading(packRows(slice.slice(0, SAMPLE_ROWS)), source.headed).firstRow : 0;
    for (const cells of slice) {
      const skipped = skipsBlanks && cells.slice(columns[0], columns.at(-1)! + 1).every((cell) => cell === "");
      if (skipped) shift--;
      const weight = skipped ? 0 : weights[row + shift]?.[0];
      if (typeof weight === "number" && weight !== 0) {
        const values = columns.map((column) => amountOrZero(cells[column]));
        [...values, sum(values)].forEach((value, k) => {
          sums[k] += weight * value;
          size += Math.abs(weight * value);
          keepLargest(lists[k], source.area.row + row, value, weight * value);
        });
      }
      row++;
    }
    work.onProgress(row / source.area.rows);
  }
  if (amounts.some((amount, k) => Math.abs(amount - sums[k]) > 1e-9 * size)) {
    throw new InputError(
      "The cells do not add up to these figures. Read the table again, and store its numbers as numbers.",
    );
  }
  return lists;
}
