import { columnLetters } from "../cells/cell";
import type { Area, Span } from "./workbook";

const SHEET_ROWS = 1_048_576;
const SHEET_COLUMNS = 16_384;
const CELLS = /^\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?$/i;
const WHOLE_COLUMNS = /^\$?([A-Z]{1,3}):\$?([A-Z]{1,3})$/i;
const WHOLE_ROWS = /^\$?(\d+):\$?(\d+)$/;

function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** `$A$1:$C$9`, or with `absolute` false, `A1:C9`. */
export function spanAddress({ row, column, rows, columns }: Span, absolute = true): string {
  const fix = absolute ? "$" : "";
  const corner = (r: number, c: number): string => `${fix}${columnLetters(c)}${fix}${r + 1}`;
  return corner(row, column) + (rows * columns > 1 ? `:${corner(row + rows - 1, column + columns - 1)}` : "");
}

/** Quotes are always allowed, so a sheet's name always has them. */
export function quotedSheet(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'`;
}

/** `'Bob''s losses'!$A$1:$C$9`. */
export function areaAddress(area: Area, absolute = true): string {
  return `${quotedSheet(area.sheet)}!${spanAddress(area, absolute)}`;
}

/** Splits `'Bob''s'!A1` into its sheet, if it names one, and the rest. */
export function splitSheet(reference: string): { sheet: string | undefined; rest: string } {
  const match = /^(?:'((?:[^']|'')+)'|([^![\]]+))!(.*)$/.exec(reference.trim());
  if (!match) return { sheet: undefined, rest: reference.trim() };
  return { sheet: match[1]?.replaceAll("''", "'") ?? match[2], rest: match[3] };
}

/** Reads `A1`, `$A$1:$C$9`, `A:C` or `1:9`. Null if the text is none of these. */
export function parseSpan(text: string): Span | null {
  let match: RegExpExecArray | null;
  if ((match = CELLS.exec(text))) return between(match[1], +match[2], match[3] ?? match[1], +(match[4] ?? match[2]));
  if ((match = WHOLE_COLUMNS.exec(text))) return between(match[1], 1, match[2], SHEET_ROWS);
  if ((match = WHOLE_ROWS.exec(text))) return between("A", +match[1], "XFD", +match[2]);
  return null;
}

function between(left: string, top: number, right: string, bottom: number): Span | null {
  const [column, lastColumn] = [columnIndex(left), columnIndex(right)].sort((a, b) => a - b);
  const [row, lastRow] = [top - 1, bottom - 1].sort((a, b) => a - b);
  if (row < 0 || lastRow >= SHEET_ROWS || lastColumn >= SHEET_COLUMNS) return null;
  return { row, column, rows: lastRow - row + 1, columns: lastColumn - column + 1 };
}

/** Reads an address, on `homeSheet` if it names none. Null if it is no address, or has no sheet. */
export function parseArea(address: string, homeSheet?: string): Area | null {
  const { sheet = homeSheet, rest } = splitSheet(address);
  const span = parseSpan(rest);
  return span && sheet !== undefined ? { sheet, ...span } : null;
}
