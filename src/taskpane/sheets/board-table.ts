import type { Cell } from "../../cells/cell";
import type { Call } from "../calls/call";
import { formula } from "../calls/formula";
import type { Previewed } from "./figures";
import type { SheetBuilder } from "./sheet-builder";
import type { SheetColumn, SheetTable } from "./sheet-table";

/** A table with a total, whose columns are found by their headings. Filling a column that it lacks does nothing. */
export class BoardTable {
  readonly table: SheetTable;
  private readonly headings: string[];

  /** A column that is false is left out. */
  constructor(sheet: SheetBuilder, columns: readonly (SheetColumn | false)[], rows: number) {
    const present = columns.filter((column) => column !== false);
    this.headings = present.map(({ heading }) => heading);
    this.table = sheet.table(present, rows, { total: true });
  }

  column(heading: string): number {
    return this.headings.indexOf(heading);
  }

  range(heading: string): string {
    return this.table.range(this.column(heading));
  }

  total(heading: string): string {
    return this.table.cell(this.table.rows, this.column(heading));
  }

  /** A call that spills down from the top of a column, and what the pane got from it. */
  spill(heading: string, call: Call, previewed: Previewed | null): void {
    if (previewed && this.column(heading) >= 0) this.table.spill(0, this.column(heading), call, previewed);
  }

  /** What the pane showed for a column, from its top. */
  expect(heading: string, cells: readonly Cell[]): void {
    const rows = cells.map((cell) => [cell]);
    if (this.column(heading) >= 0) this.table.expect(0, this.column(heading), rows);
  }

  /** Fills a column, its total included, from the other cells of each row. */
  derive(heading: string, text: (cell: (heading: string) => string, row: number) => string): void {
    if (this.column(heading) < 0) return;
    for (let row = 0; row <= this.table.rows; row++) {
      const cell = (other: string): string => this.table.cell(row, this.column(other));
      this.put(row, heading, text(cell, row));
    }
  }

  /** Totals a column. `text` is given the column's range. */
  addUp(heading: string, text = (range: string) => `SUM(${range})`): void {
    this.put(this.table.rows, heading, text(this.range(heading)));
  }

  private put(row: number, heading: string, text: string): void {
    if (this.column(heading) >= 0) this.table.set(row, this.column(heading), formula(text));
  }
}
