import { packRows } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import type { ColumnRole } from "../../cells/headings";
import { checkTableSize } from "../../cells/limits";
import { InputError } from "../../engine/errors";
import { kindOf } from "../../cells/cell-kind";
import { findLayout } from "../../cells/layout";
import { type Proposal, proposeColumns } from "../../files/proposal";
import { areaAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { readCells } from "./read-cells";
import { withoutRepeatedSum } from "./repeated-sum";
import { type Column, newAnchor, type Source, sourceLabel, tidied } from "./source";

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
    id: newAnchor(),
    area,
    headed: headings !== null,
    columns: roles.map((role, k) => ({ id: newAnchor(), name: String(headings?.[k] ?? ""), role })),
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
  const table = { ...area, row: area.row + top, rows: area.rows - top };
  return withoutRepeatedSum(sourceFrom(table, headerRow === null ? null : rows[top], roles), rows.slice(firstDataRow));
}

/** An area's first row, and whether that is its header. */
export async function readTop(
  workbook: Workbook,
  area: Area,
  options: readonly string[] = [],
): Promise<{ headings: string[]; headed: boolean }> {
  const rows = await readCells(workbook, { ...area, rows: Math.min(area.rows, FEWEST_SAMPLE_ROWS) });
  const headed = findLayout(rows, options.includes("header")).headerRow === 0;
  return { headings: rows[0].map((cell) => String(cell ?? "").trim()), headed };
}

/** A range that functions take whole, such as a deal or an event table. */
export async function plainSource(workbook: Workbook, area: Area): Promise<Source> {
  const { headings, headed } = await readTop(workbook, area);
  const columns = headings.map((name): Column => ({ id: newAnchor(), name, role: "unit" }));
  return tidied({ id: newAnchor(), area, headed, columns, options: [], isPlain: true });
}

/** What is selected, or the table around it if that is one cell. */
export async function selectedTable(workbook: Workbook): Promise<Area> {
  const area = await workbook.selection();
  return area.rows * area.columns === 1 ? workbook.regionAround(area) : workbook.resolve(areaAddress(area));
}

/** The table with the rows and columns that have been added to it. The old columns stay as they are. */
export async function withAdditions(workbook: Workbook, source: Source, signal: AbortSignal): Promise<Source> {
  const area = { ...(source.outgrown ?? source.area) };
  const found = await survey(workbook, area, source.options.includes("header"), signal);
  const taken = new Set(source.columns.map(({ role }) => role));
  const columns = found.columns.map(({ name, role }, k): Column => {
    const known = source.columns[area.column + k - source.area.column] as Column | undefined;
    if (known && !known.isNew) return source.headed ? known : { ...known, name };
    // A new column does not take over the ranking unasked.
    const isFree = role === "unit" || (role === "probability" && !taken.has(role));
    taken.add(role);
    return { id: known?.id ?? newAnchor(), name, role: source.isPlain ? "unit" : isFree ? role : "identifier" };
  });
  return tidied({ ...source, area, columns, headed: found.headerRow === 0, outgrown: undefined });
}
