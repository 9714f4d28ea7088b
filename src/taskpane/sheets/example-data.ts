import type { Cell } from "../../cells/cell";
import type { Workbook } from "../../workbook/workbook";
import { type Call, handleCall, textOf } from "../calls/call";
import type { SheetBuilder } from "./sheet-builder";
import type { SheetColumn, SheetTable } from "./sheet-table";

/** One cell of a call's result, counted from 1. */
export function cellOf(call: Call, row: number, column: number): string {
  return `INDEX(${textOf(call)},${row},${column})`;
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

/** The first of `Stem_1`, `Stem_2` and so on that can be defined. */
export async function freeName(workbook: Workbook, stem: string): Promise<string> {
  for (let n = 1; ; n++) if (await workbook.canDefine(`${stem}_${n}`)) return `${stem}_${n}`;
}

/** Gives a table's body a free name, and returns the text of the SCENARIOTABLE call on it. */
export function namedHandle(sheet: SheetBuilder, name: string, { body }: SheetTable): string {
  sheet.defineName(name, body);
  return handleCall(name);
}
