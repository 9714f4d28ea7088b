import { type IWorkbookData, numfmt } from "@univerjs/core";
import Papa from "papaparse";
import { SHEET_SIZE } from "../calculation/scope";
import type { LiveSheet } from "../calculation/sheet";
import { mapSpan, plainCell } from "../calculation/values";
import { composedStyle, stylesAt } from "../stored/cell-style";

const BYTE_ORDER_MARK = "\uFEFF";

/** A date or time in ISO form, which every spreadsheet reads alike. Any other number stays as it is. */
function asDated(value: number, pattern: string | undefined): number | string {
  if (!pattern || value < 0 || !numfmt.isDateFormat(pattern)) return value;
  if (numfmt.getFormatInfo(pattern).type === "time" && (value < 1 || pattern.includes("[")))
    return numfmt.format("[hh]:mm:ss", value);
  return numfmt.format(Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss", value);
}

/** A sheet's values from A1. Text is quoted, and gets a leading apostrophe if a spreadsheet would take it for a formula. */
export function writeCsv(data: IWorkbookData, sheet: LiveSheet): Blob {
  const used = sheet.usedIn({ row: 0, column: 0, ...SHEET_SIZE });
  if (!used) throw new Error("it is empty");
  const span = { row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
  const cells = mapSpan(span, (row, column) => {
    const value = plainCell(sheet.valueAt(row, column));
    if (typeof value !== "number") return value;
    return asDated(value, composedStyle(data, stylesAt(data.sheets[sheet.id], row, column)).n?.pattern);
  });
  const quotes = (cell: unknown): boolean => typeof cell === "string" && cell !== "";
  const text = Papa.unparse(cells, { quotes, escapeFormulae: /^[=+\-@\t\r]/ });
  return new Blob([BYTE_ORDER_MARK, text, "\r\n"], { type: "text/csv" });
}
