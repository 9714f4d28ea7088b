import type { RangeA1 } from "@borgar/fx";
import type { Span } from "../../workbook/workbook";
import { gridsOf, type Scope, SHEET_SIZE } from "./scope";
import type { LiveSheet } from "./sheet";
import { overlaps } from "./span-index";
import { Areas, FormulaError, isErrorValue, type Scalar, SheetRange, Union, type Value, ValueGrid } from "./values";

export function spanOfRange({ top, left, bottom, right }: RangeA1): Span {
  const [row, column] = [top ?? 0, left ?? 0];
  const [lastRow, lastColumn] = [bottom ?? SHEET_SIZE.rows - 1, right ?? SHEET_SIZE.columns - 1];
  return { row, column, rows: lastRow - row + 1, columns: lastColumn - column + 1 };
}

/** The sheet that a reference names before its `!`, or else the formula's own. */
export function sheetOf(prefix: readonly string[], scope: Scope): LiveSheet {
  if (prefix.length === 0) return scope.sheet;
  if (prefix.length > 1) throw new FormulaError("#REF!", "The playground cannot read another workbook.");
  scope.consult(`sheet ${prefix[0].toLowerCase()}`);
  const sheet = scope.book.sheetNamed(prefix[0]);
  if (sheet) return sheet;
  throw new FormulaError("#REF!", `There is no sheet named "${prefix[0]}". It may have been renamed or deleted.`);
}

export function rangeOf(value: Value): SheetRange {
  if (value instanceof SheetRange) return value;
  throw isErrorValue(value) ? new FormulaError(value) : new FormulaError("#VALUE!", "A reference is needed here.");
}

/** `A1#`: all that a formula spills into. */
export async function spillFrom(value: Value, scope: Scope): Promise<Value> {
  const { sheet, span } = rangeOf(value);
  await scope.read(new SheetRange(sheet, { ...span, rows: 1, columns: 1 }));
  const cell = sheet.formulas[span.row]?.[span.column];
  if (!cell) throw new FormulaError("#REF!", "The cell before # holds no formula, so nothing spills from it.");
  return new SheetRange(sheet, cell.filled);
}

/** `@A1:A9`: the one cell in the formula's own row or column. */
export function inLineWith(value: Value, { row, column }: Scope): Value {
  if (value instanceof ValueGrid) return value.at(0, 0);
  if (!(value instanceof SheetRange)) return value;
  const { sheet, span } = value;
  const cell = {
    row: span.rows > 1 ? row : span.row,
    column: span.columns > 1 ? column : span.column,
    rows: 1,
    columns: 1,
  };
  return overlaps(cell, span) ? new SheetRange(sheet, cell) : { error: "#VALUE!" };
}

function between(a: Value, b: Value, start: typeof Math.min, end: typeof Math.min): Value {
  const [{ sheet, span: one }, { sheet: otherSheet, span: other }] = [rangeOf(a), rangeOf(b)];
  if (sheet !== otherSheet) throw new FormulaError("#VALUE!", "A range must lie on one sheet.");
  const [row, column] = [start(one.row, other.row), start(one.column, other.column)];
  const rows = end(one.row + one.rows, other.row + other.rows) - row;
  const columns = end(one.column + one.columns, other.column + other.columns) - column;
  return rows > 0 && columns > 0 ? new SheetRange(sheet, { row, column, rows, columns }) : { error: "#NULL!" };
}

/** The ranges that make up a reference. */
export function rangesOf(value: Value): readonly SheetRange[] {
  return value instanceof Areas ? value.ranges : [rangeOf(value)];
}

async function rowsOf(values: readonly Value[], scope: Scope): Promise<Scalar[][]> {
  return (await gridsOf(values, scope)).flatMap((grid) => grid.toRows((cell) => cell));
}

async function union(a: Value, b: Value, scope: Scope): Promise<Value> {
  const ranges = [a, b].flatMap(rangesOf);
  const cells = (await rowsOf(ranges, scope)).flat();
  return new Union(ranges, new ValueGrid(cells.length, 1, (row) => cells[row]));
}

/** `Jan:Dec!A1:B2`: the same cells of two sheets and of those between them, one below another. */
export async function acrossSheets(names: string, span: Span, scope: Scope): Promise<Value> {
  scope.consult("sheets");
  const { sheets } = scope.book;
  const ends = names.split(":").map((name) => sheets.indexOf(sheetOf([name], scope)));
  // Each has a span of its own, since that is how a formula tells a range that it has already read.
  const ranges = sheets
    .slice(Math.min(...ends), Math.max(...ends) + 1)
    .map((sheet) => new SheetRange(sheet, { ...span }));
  const rows = await rowsOf(ranges, scope);
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return new Areas(ranges, new ValueGrid(rows.length, columns, (i, j) => rows[i][j] ?? null));
}

export const REFERENCE_OPERATORS: Record<
  string,
  ((a: Value, b: Value, scope: Scope) => Value | Promise<Value>) | undefined
> = {
  ":": (a, b) => between(a, b, Math.min, Math.max),
  " ": (a, b) => between(a, b, Math.max, Math.min),
  ",": union,
};
