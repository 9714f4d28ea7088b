import { packRows } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import type { ColumnRole } from "../../cells/headings";
import { checkTableSize } from "../../cells/limits";
import { InputError } from "../../engine/errors";
import { kindOf } from "../../files/cell-kind";
import { type Proposal, proposeColumns } from "../../files/proposal";
import type { Area, Workbook } from "../../workbook/workbook";
import { readCells } from "./read-cells";
import { type Source, sourceLabel, tidied } from "./source";
import { surroundings } from "./surroundings";

const SAMPLE_CELLS = 50_000;
const FEWEST_SAMPLE_ROWS = 30;

/** What the top of an area shows. */
export interface Survey extends Proposal {
  readonly rows: Cell[][];
  /** The rows are all that there are, so the means are the table's. */
  readonly whole: boolean;
}

export async function survey(workbook: Workbook, area: Area, header: boolean, signal: AbortSignal): Promise<Survey> {
  const count = Math.min(area.rows, Math.max(FEWEST_SAMPLE_ROWS, Math.floor(SAMPLE_CELLS / area.columns)));
  const rows = await readCells(workbook, { ...area, rows: count }, signal);
  return { ...proposeColumns(packRows(rows), header), rows, whole: count === area.rows };
}

/** One total and one probability at most: a total is the last of its kind, since subtotals come before it. */
function singleRoles(roles: readonly ColumnRole[]): ColumnRole[] {
  return roles.map((role, k) => (role !== "unit" && roles.lastIndexOf(role) !== k ? "identifier" : role));
}

/** A source for a table whose first row is `headings`, or its first scenario if that is null. */
export function sourceFrom(area: Area, headings: readonly Cell[] | null, proposed: readonly ColumnRole[]): Source {
  const roles = singleRoles(proposed);
  // A lone column of totals is a book of one unit.
  if (!roles.includes("unit") && roles.includes("total")) roles[roles.indexOf("total")] = "unit";
  if (!roles.includes("unit")) {
    throw new InputError(`${sourceLabel({ area })} has no column of amounts. Click a cell in your table of losses.`);
  }
  const unlikeNames = headings?.some((cell, k) => roles[k] !== "identifier" && kindOf(cell) !== "label");
  return tidied({
    area,
    headed: headings !== null,
    columns: roles.map((role, k) => ({ name: String(headings?.[k] ?? ""), role })),
    options: unlikeNames ? ["header"] : [],
  });
}

/** Finds the table within an area, below any titles, and proposes a role for each column. */
export async function proposeSource(workbook: Workbook, area: Area, signal: AbortSignal): Promise<Source> {
  checkTableSize("The table", area.rows, area.columns);
  const { rows, headerRow, firstDataRow, columns } = await survey(workbook, area, false, signal);
  if (firstDataRow >= rows.length) {
    throw new InputError(`${sourceLabel({ area })} holds no numbers. Click a cell in your table of losses.`);
  }
  const top = headerRow ?? firstDataRow;
  const roles = columns.map(({ role }) => role);
  return sourceFrom(
    { ...area, row: area.row + top, rows: area.rows - top },
    headerRow === null ? null : rows[top],
    roles,
  );
}

/** The table as it now stands, in which each column that kept its name keeps its role and its division. */
export async function findAgain(workbook: Workbook, source: Source, signal: AbortSignal): Promise<Source> {
  const found = await proposeSource(workbook, await surroundings(workbook, source.area), signal);
  const columns = found.columns.map((column) => source.columns.find(({ name }) => name === column.name) ?? column);
  const roles = columns.map(({ role }) => role);
  const fits = source.headed && roles.includes("unit") && singleRoles(roles).join() === roles.join();
  const options = [...source.options.filter((word) => word !== "header"), ...found.options];
  return { ...found, options, columns: fits ? columns : found.columns };
}
