import { type Cell, columnLetters } from "../cells/cell";
import { SAMPLE_ROWS } from "../cells/layout";
import type { DecimalMark } from "../cells/text-number";
import type { Pace } from "./bytes";

const SAMPLE_CELLS = 20_000;
const FEWEST_SAMPLE_ROWS = 12;
const BATCH_CELLS = 10_000;

export interface FileRow {
  /** The line of a text file or the row of a sheet, from 1. */
  readonly line: number;
  /** Null or `""` for a blank. An empty line of text has no cells. */
  readonly cells: readonly Cell[];
}

/** Consecutive lines of plain numbers, row by row with a place for every field. The next batch overwrites them. */
export interface NumberRun {
  readonly line: number;
  readonly rows: number;
  readonly values: Float64Array;
}

/** What a field must hold for its line to be plain. A `code` is whole, and `digits` may also be a date. */
export const FIELD = { amount: 0, code: 1, digits: 2, anything: 3, blank: 4 } as const;

export interface PlainNumbers {
  /** Null if only whole numbers are plain. */
  readonly mark: DecimalMark | null;
  /** A number such as 1.234, whose mark might stand between thousands, is not plain. */
  readonly avoidsDoubt: boolean;
}

/** Which lines a source may hand over as a NumberRun, without making a string of each field. */
export interface PlainLines {
  readonly afterLine: number;
  /** One of FIELD for each field. */
  readonly fields: Uint8Array;
  numbers(): PlainNumbers | null;
}

/** The rows of a file or of a sheet, before any is taken as a title, a header or data. */
export interface RowSource {
  /** The first rows. Of a run of blank ones, only the first is here. */
  readonly sample: readonly FileRow[];
  /** Null for a sheet. */
  readonly separator: string | null;
  /** Its columns' names are known to be its first row. */
  readonly isHeaded?: boolean;
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  readonly notes: readonly string[];
  /** About how many rows there are, to judge by those seen so far. */
  expectedRows(): number;
  /** There are no more rows than this. It may take a pass over the file. */
  mostRows(): Promise<number>;
  /** Every row from the top, each time that it is called. */
  batches(plain?: PlainLines): AsyncIterable<readonly FileRow[] | NumberRun>;
  /** A place as the user would look for it. Columns count from 0. */
  place(line: number, column?: number): string;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** Gathers the rows that show where a table starts and what its columns are. A wide table needs fewer. */
export class Sampler {
  readonly rows: FileRow[] = [];
  private cells = 0;
  private numberedRows = 0;

  /** Returns whether it has enough. */
  add(batch: Iterable<FileRow>): boolean {
    for (const row of batch) {
      if (this.isFull()) return true;
      const filled = row.cells.filter((cell) => !isBlank(cell));
      if (filled.length === 0 && this.rows.at(-1)?.cells.every(isBlank)) continue;
      this.rows.push(row);
      this.cells += filled.length;
      if (filled.some((cell) => /^\W*\d/.test(String(cell)))) this.numberedRows++;
    }
    return this.isFull();
  }

  private isFull(): boolean {
    return this.rows.length >= SAMPLE_ROWS || (this.cells >= SAMPLE_CELLS && this.numberedRows >= FEWEST_SAMPLE_ROWS);
  }
}

/** The rows of a sheet that is already in memory. `firstColumn` is where its cells start, from 0. */
export function heldRows(rows: readonly FileRow[], pace: Pace, firstColumn = 0): RowSource {
  const sampler = new Sampler();
  sampler.add(rows);
  const step = Math.ceil(BATCH_CELLS / Math.max(10, sampler.rows.at(-1)?.cells.length ?? 0));
  return {
    sample: sampler.rows,
    separator: null,
    sheets: [],
    sheet: null,
    notes: [],
    expectedRows: () => rows.length,
    mostRows: () => Promise.resolve(rows.length),
    async *batches() {
      for (let at = 0; at < rows.length; at += step) {
        yield rows.slice(at, at + step);
        await pace(at / rows.length);
      }
    },
    place: (line, column) =>
      column === undefined ? `row ${line}` : `cell ${columnLetters(firstColumn + column)}${line}`,
  };
}
