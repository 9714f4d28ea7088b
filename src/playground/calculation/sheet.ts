import { areaAddress } from "../../workbook/address";
import type { Span } from "../../workbook/workbook";
import type { Expression } from "./scope";
import { SpanIndex } from "./span-index";
import { isErrorValue, type Scalar } from "./values";

/** A row's values by column. An empty cell is a hole. */
export type ValueRow = (Scalar | undefined)[];

/** The widths of a sheet's columns in pixels, as Univer's CELL reads them. */
export interface Widths {
  readonly columnData: Record<number, { w?: number }>;
  readonly defaultColumnWidth?: number;
}

export class FormulaCell {
  readonly place: Span;
  expression: Expression | undefined;
  isStale = true;
  isRunning = false;
  isCircular = false;
  /** The cells that its result needs, and whether it has them. */
  spill: { readonly span: Span; readonly isBlocked: boolean; readonly release: () => void } | undefined;
  /** Each function here takes one of its reads out of an index. */
  readonly reads: (() => void)[] = [];

  constructor(
    readonly sheet: LiveSheet,
    row: number,
    column: number,
    readonly text: string,
  ) {
    this.place = { row, column, rows: 1, columns: 1 };
  }

  get address(): string {
    return areaAddress({ sheet: this.sheet.name, ...this.place }, false);
  }

  /** The cells that show its result. */
  get filled(): Span {
    return this.spill && !this.spill.isBlocked ? this.spill.span : this.place;
  }

  get isSettled(): boolean {
    return !this.isStale && !this.isRunning && !this.isCircular;
  }

  comesBefore({ place }: FormulaCell): boolean {
    return (this.place.row - place.row || this.place.column - place.column) < 0;
  }
}

export function isSameValue(a: Scalar | undefined, b: Scalar | undefined): boolean {
  return a === b || (isErrorValue(a) && isErrorValue(b) && JSON.stringify(a) === JSON.stringify(b));
}

/** A sheet as calculation sees it. */
export class LiveSheet {
  name = "";
  hiddenRows: readonly number[] = [];
  widths: Widths = { columnData: {} };
  /** The number format of each cell that has one. */
  readonly formats: ((string | undefined)[] | undefined)[] = [];
  /** Both lists end at the last row that has any. */
  readonly constants: (ValueRow | undefined)[] = [];
  readonly formulas: ((FormulaCell | undefined)[] | undefined)[] = [];
  /** The values of formulas, and of the cells that they spill into. */
  readonly results: (ValueRow | undefined)[] = [];
  /** The rows of `results` that the page has yet to be sent. */
  readonly changedRows = new Set<number>();
  readonly readers = new SpanIndex<FormulaCell>();
  readonly spills = new SpanIndex<FormulaCell>();
  readonly unsettled = new Set<FormulaCell>();

  constructor(readonly id: string) {}

  /** How many rows there are, down to the last in which anything was entered. */
  get enteredRows(): number {
    return Math.max(this.constants.length, this.formulas.length);
  }

  valueAt(row: number, column: number): Scalar {
    return this.constants[row]?.[column] ?? this.results[row]?.[column] ?? null;
  }

  isEntered(row: number, column: number): boolean {
    return (this.constants[row]?.[column] ?? this.formulas[row]?.[column]) !== undefined;
  }

  setResult(row: number, column: number, value: Scalar | undefined): void {
    if (isSameValue(this.results[row]?.[column], value)) return;
    (this.results[row] ??= [])[column] = value;
    this.changedRows.add(row);
  }

  allFormulas(): FormulaCell[] {
    return this.formulas.flat().filter((cell) => cell !== undefined);
  }

  /** The formulas that fill any part of a span, and whose results cannot yet be read. */
  unsettledIn(span: Span): FormulaCell[] {
    if (this.unsettled.size === 0) return [];
    const found = this.spills.overlapping(span).filter((cell) => !cell.isSettled && !cell.spill?.isBlocked);
    const [endRow, endColumn] = [Math.min(span.row + span.rows, this.formulas.length), span.column + span.columns];
    for (let row = span.row; row < endRow; row++) {
      const cells = this.formulas[row] ?? [];
      for (let column = span.column; column < Math.min(endColumn, cells.length); column++) {
        if (cells[column]?.isSettled === false) found.push(cells[column]!);
      }
    }
    return found;
  }

  /** The smallest rectangle around the filled cells of a span. Null if there are none. */
  usedIn(span: Span): Span | null {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    const endRow = Math.min(span.row + span.rows, Math.max(this.constants.length, this.results.length));
    for (let row = span.row; row < endRow; row++) {
      const width = Math.max(this.constants[row]?.length ?? 0, this.results[row]?.length ?? 0);
      for (let column = span.column; column < Math.min(span.column + span.columns, width); column++) {
        if (this.valueAt(row, column) === null) continue;
        top = Math.min(top, row);
        left = Math.min(left, column);
        bottom = row;
        right = Math.max(right, column);
      }
    }
    return bottom < 0 ? null : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}
