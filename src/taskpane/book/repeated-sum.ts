import type { Cell } from "../../cells/cell";
import { readNumber } from "../../cells/text-number";
import type { Area, Workbook } from "../../workbook/workbook";
import { sum } from "../parts/numbers";
import type { Column, Source } from "./source";

/** Figures that were saved to six digits add up to within this share of their size. */
export const SAVED_DIGITS_SHARE = 1e-5;
/** A gap above this share of the mean total is no rounding, however few decimals the figures have. */
const WIDEST_ROUNDING_SHARE = 0.01;

/** A cell's amount. Whatever is no number counts as 0, since the functions report it. */
export function amountOrZero(cell: Cell): number {
  const value = typeof cell === "string" ? readNumber(cell) : cell;
  return typeof value === "number" ? value : 0;
}

/** How far a row's total lies from the sum of its units, beyond what lost digits explain. */
function gapIn(cells: readonly Cell[], { columns }: Source, total: number): number {
  const parts = columns.map(({ role }, k) => (role === "unit" ? amountOrZero(cells[k]) : 0));
  return Math.max(0, Math.abs(amountOrZero(cells[total]) - sum(parts)) - SAVED_DIGITS_SHARE * sum(parts.map(Math.abs)));
}

/**
 * Sets aside a total column that only repeats the units' sum in these rows of data. Left to rank the scenarios, it
 * would keep yesterday's order after a loss was edited.
 */
export function withoutRepeatedSum(source: Source, rows: readonly (readonly Cell[])[]): Source {
  const total = source.columns.findIndex(({ role }) => role === "total");
  if (total < 0) return source;
  const totals = rows.map((cells) => Math.abs(amountOrZero(cells[total])));
  const isRoundedTo = (step: number): boolean =>
    totals.every((amount) => Math.abs(amount / step - Math.round(amount / step)) < 1e-6);
  const step = [1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6].find(isRoundedTo) ?? 0;
  const rounding = Math.min((step * source.columns.length) / 2, (WIDEST_ROUNDING_SHARE * sum(totals)) / rows.length);
  const widest = rows.reduce((most, cells) => Math.max(most, gapIn(cells, source, total)), 0);
  if (widest > rounding) return source;
  const setAside = (column: Column): Column => ({ ...column, role: "identifier", sumRounding: widest && rounding });
  return { ...source, columns: source.columns.map((column, k) => (k === total ? setAside(column) : column)) };
}

export function repeatedSumAt({ columns }: Source): number {
  return columns.findIndex(({ sumRounding }) => sumRounding !== undefined);
}

/** What was last found on each table, for as long as its cells and roles stay. A large one is slow to read. */
const partings = new WeakMap<Area, { roles: string; row: number | null }>();

/** The first row of the sheet, from 0, in which that column and the sum have parted. Null if they agree. */
export async function partedRow(workbook: Workbook, source: Source, signal: AbortSignal): Promise<number | null> {
  const roles = source.columns.map(({ role }) => role).join();
  if (partings.get(source.area)?.roles !== roles) {
    partings.set(source.area, { roles, row: await findParting(workbook, source, signal) });
  }
  return partings.get(source.area)!.row;
}

async function findParting(workbook: Workbook, source: Source, signal: AbortSignal): Promise<number | null> {
  const total = repeatedSumAt(source);
  const header = source.headed ? 1 : 0;
  let row = source.area.row + header;
  for await (const slice of workbook.readSlices({ ...source.area, row, rows: source.area.rows - header }, signal)) {
    const parted = slice.findIndex((cells) => gapIn(cells, source, total) > source.columns[total].sumRounding!);
    if (parted >= 0) return row + parted;
    row += slice.length;
  }
  return null;
}
