import type { Cell } from "../../cells/cell";
import { spanAddress } from "../../workbook/address";
import type { Formula, SheetPlan, Span } from "../../workbook/workbook";

export type Content = Cell | Formula;

export interface SheetColumn {
  readonly heading: string;
  /** An Excel number format. */
  readonly format?: string;
  /** By default the first column is to the left and the rest to the right. */
  readonly align?: "left" | "center" | "right";
}

/** Room for a table, to be filled in any order. Rows count from 0 below the headings, and the total's is `rows`. */
export class SheetTable {
  constructor(
    /** The rows between the headings and the total. */
    readonly body: Span,
    private readonly blocks: SheetPlan["blocks"][number][],
  ) {}

  get rows(): number {
    return this.body.rows;
  }

  /** Fills one cell, from which a formula may spill. Row −1 is the headings'. */
  set(row: number, column: number, content: Content): void {
    this.blocks.push({ row: this.body.row + row, column, cells: [[content]] });
  }

  /** Fills a column of the body. */
  fill(column: number, content: (row: number) => Content): void {
    const cells = Array.from({ length: this.rows }, (_, row) => [content(row)]);
    this.blocks.push({ row: this.body.row, column, cells });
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
export function withHeadings({ body }: SheetTable): string {
  return spanAddress({ ...body, row: body.row - 1, rows: body.rows + 1 });
}
