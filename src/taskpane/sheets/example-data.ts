import type { Cell } from "../../cells/cell";
import { handleCall } from "../calls/formula";
import type { SheetBuilder } from "./sheet-builder";
import type { SheetColumn, SheetTable } from "./sheet-table";

/** One cell of a call's result, counted from 1. */
export function cellOf(text: string, row: number, column: number): string {
  return `INDEX(${text},${row},${column})`;
}

/** Writes a table of values under a heading. */
export function writeData(
  sheet: SheetBuilder,
  heading: string,
  columns: readonly SheetColumn[],
  rows: readonly (readonly Cell[])[],
): SheetTable {
  sheet.heading(heading);
  const table = sheet.table(
    columns.map((column) => ({ align: "right", ...column })),
    rows.length,
  );
  columns.forEach((_, k) => table.fill(k, (row) => rows[row][k]));
  return table;
}

/** Names a table's body, and gives the text of the SCENARIOTABLE call on it. */
export function namedHandle(sheet: SheetBuilder, stem: string, { body }: SheetTable): string {
  // A deleted sheet's names stay in use without being listed, so the time tells each from the last.
  const name = `${stem}_${Date.now().toString(36)}`;
  sheet.defineName(name, body);
  return handleCall(name);
}
