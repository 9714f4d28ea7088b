import type { Cell } from "../../cells/cell";
import { spanAddress } from "../../workbook/address";
import type { Formula, SheetPlan, Span } from "../../workbook/workbook";
import { type Call, textOf } from "../calls/call";
import { formula, inQuotes } from "../calls/formula";
import type { Expectation, Previewed } from "./figures";
import { type SheetCheck, findingOf, REOPEN } from "./status";

export type Content = Cell | Formula;

export interface SheetColumn {
  readonly heading: string;
  /** An Excel number format. */
  readonly format?: string;
  /** By default the first column is to the left and the rest to the right. */
  readonly align?: "left" | "center" | "right";
}

/** What a sheet's tables add to as they are filled. */
export interface SheetDraft {
  readonly blocks: SheetPlan["blocks"][number][];
  readonly spills: Span[];
  readonly expected: Expectation[];
  readonly checks: SheetCheck[];
}

/** Room for a table, to be filled in any order. Rows count from 0 below the headings, and the total's is `rows`. */
export class SheetTable {
  constructor(
    /** The rows between the headings and the total. */
    readonly body: Span,
    private readonly draft: SheetDraft,
  ) {}

  get rows(): number {
    return this.body.rows;
  }

  /** Fills one cell. Row −1 is the headings'. */
  set(row: number, column: number, content: Content): void {
    this.draft.blocks.push({ row: this.body.row + row, column, cells: [[content]] });
  }

  /**
   * Enters a call whose result spills from this cell. Insert compares it with `previewed`, and any formula that reads
   * it fails when it does. If it is `elastic`, its size follows a table of terms, within this table's room.
   */
  spill(row: number, column: number, call: Call | string, previewed?: Previewed, { elastic = false } = {}): void {
    this.set(row, column, formula(typeof call === "string" ? call : textOf(call)));
    const room = { rows: this.rows + 1 - row, columns: this.body.columns - column };
    const size = previewed && !elastic ? { rows: previewed.length, columns: previewed[0].length } : room;
    this.draft.spills.push({ row: this.body.row + row, column, ...size });
    if (!previewed) return;
    this.expect(row, column, previewed);
    // Units that have come to share a name may be merged, which would leave the last row empty.
    if (elastic || column > 0 || !previewed.at(-1)![0]) return;
    const message = inQuotes(`A table has fewer rows than it was laid out for. ${REOPEN}, and insert the sheet again.`);
    const finding = findingOf(`${this.cell(row + size.rows - 1, column)}&""<>""`, message);
    this.draft.checks.push({ label: `The table from row ${this.body.row}`, finding });
  }

  /** What the pane showed for the cells from this one on, which Insert must find there. */
  expect(row: number, column: number, cells: Previewed): void {
    this.draft.expected.push({ row: this.body.row + row, column, cells });
  }

  /** Fills a column of the body. */
  fill(column: number, content: (row: number) => Content): void {
    const cells = Array.from({ length: this.rows }, (_, row) => [content(row)]);
    this.draft.blocks.push({ row: this.body.row, column, cells });
  }

  /** A cell's address, such as `$B$7`. */
  cell(row: number, column: number): string {
    return spanAddress({ row: this.body.row + row, column, rows: 1, columns: 1 });
  }

  /** One or more columns of the body. */
  span(column: number, columns = 1): Span {
    return { ...this.body, column, columns };
  }

  /** The address of `span`, such as `$B$7:$B$9`. */
  range(column: number, columns = 1): string {
    return spanAddress(this.span(column, columns));
  }
}

/** The address of a table with its headings. */
export function headedAddress({ body }: SheetTable): string {
  return spanAddress({ ...body, row: body.row - 1, rows: body.rows + 1 });
}
