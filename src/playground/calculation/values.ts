import type { Cell } from "../../cells/cell";
import { counted } from "../../cells/limits";
import type { Span } from "../../workbook/workbook";
import type { LiveSheet } from "./sheet";

/** An error such as #N/A. It carries its cause with it, so a cell can never show another formula's. */
export interface ErrorValue {
  readonly error: string;
  readonly note?: string;
  /** The address of the formula in which it arose. */
  readonly origin?: string;
}

/** What one cell holds. A blank is null. */
export type Scalar = Cell | ErrorValue;

/** Beyond this, an array would use up the tab's memory. */
const LARGEST_ARRAY = 10_000_000;

/** An array, or a view of a sheet's values. */
export class ValueGrid {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly at: (row: number, column: number) => Scalar,
  ) {}

  static of(rows: readonly (readonly Scalar[])[]): ValueGrid {
    return new ValueGrid(rows.length, rows[0].length, (row, column) => rows[row][column] ?? null);
  }

  /** Works out every element now. */
  static filled(rows: number, columns: number, at: (row: number, column: number) => Scalar): ValueGrid {
    return ValueGrid.of(new ValueGrid(rows, columns, at).toRows((value) => value));
  }

  toRows<T>(convert: (value: Scalar) => T): T[][] {
    checkArraySize(this.rows * this.columns);
    return mapSpan({ row: 0, column: 0, rows: this.rows, columns: this.columns }, (i, j) => convert(this.at(i, j)));
  }
}

/** Several ranges, with the array that they stand for where values are wanted. `Jan:Dec!A1:B2` is one. */
export class Areas extends ValueGrid {
  constructor(
    readonly ranges: readonly SheetRange[],
    { rows, columns, at }: ValueGrid,
  ) {
    super(rows, columns, at);
  }
}

/** `(A1:A3,C5)`. Its values are in one column. */
export class Union extends Areas {}

/** What OFFSET gives for an array of steps. Each element is a range, and its value is that range's first. */
export class RangeArray extends Areas {}

/** A reference, whose cells have not yet been read. */
export class SheetRange {
  constructor(
    readonly sheet: LiveSheet,
    readonly span: Span,
  ) {}
}

export class Lambda {
  constructor(readonly call: (args: readonly Value[], depth: number) => Promise<Value>) {}
}

export type Value = Scalar | ValueGrid | SheetRange | Lambda;

/** Ends a function or an operator with an error value. */
export class FormulaError extends Error {
  readonly value: ErrorValue;

  constructor(error: string | ErrorValue, note?: string) {
    super(note);
    this.value = typeof error === "string" ? { error, note } : error;
  }
}

export function isErrorValue(value: Value | undefined): value is ErrorValue {
  return typeof value === "object" && value !== null && "error" in value;
}

export function checkArraySize(cells: number): void {
  if (cells <= LARGEST_ARRAY) return;
  const note = `This needs an array of ${counted(cells)} cells. The playground takes up to ${counted(LARGEST_ARRAY)}.`;
  throw new FormulaError("#NUM!", note);
}

/** IMAGE gives text: this mark, and then the picture's address. So it spills, and passes through IF, like any value. */
export const PICTURE_MARK = "\uFFFC";

export function pictureIn(value: Scalar | undefined): string | undefined {
  return typeof value === "string" && value.startsWith(PICTURE_MARK) ? value.slice(1) : undefined;
}

/** An error becomes its text and a picture empty text, as in a read of the workbook. */
export function plainCell(value: Scalar): Cell {
  if (isErrorValue(value)) return value.error;
  return pictureIn(value) === undefined ? value : "";
}

export function mapSpan<T>({ row, column, rows, columns }: Span, at: (row: number, column: number) => T): T[][] {
  const cells: T[][] = [];
  for (let i = 0; i < rows; i++) {
    const line: T[] = [];
    for (let j = 0; j < columns; j++) line.push(at(row + i, column + j));
    cells.push(line);
  }
  return cells;
}
