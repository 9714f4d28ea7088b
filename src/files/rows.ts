import type { Cell } from "../cells/cell";

export interface Row {
  /** The line of a text file or the row of a sheet, from 1. */
  readonly line: number;
  /** Null or `""` for a blank. An empty line of text has no cells. */
  readonly cells: readonly Cell[];
}

/** The rows of a text file or of a sheet, before any is taken as a title, a header or data. */
export interface RowSource {
  /** The first rows, at least SAMPLE_ROWS of them if there are so many. */
  readonly sample: readonly Row[];
  /** There are no more rows than this. */
  readonly capacity: number;
  /** Null for a sheet. */
  readonly separator: string | null;
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  readonly notes: readonly string[];
  /** Every row from the top, each time that it is called. */
  batches(): AsyncIterable<readonly Row[]>;
  /** A place as the user would look for it. Columns count from 0. */
  place(line: number, column?: number): string;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}
