import { unclearedFloats } from "../engine/numerics/memory";
import { firstWhere } from "../engine/numerics/search";
import { type Cell, type Grid, toCell } from "./cell";

/** A rectangle of cells, packed once and affected by no option. It is plain data, so a worker can be sent it. */
export interface Block {
  readonly rows: number;
  readonly columns: number;
  /** Row by row, with 0 wherever the cell is not a number. */
  readonly values: Float64Array;
  /** Ascending indexes into `values` of the blank cells. */
  readonly blanks: Uint32Array;
  /** Ascending indexes into `values` of the text, boolean and error cells, whose contents are in `texts`. */
  readonly textAt: Uint32Array;
  readonly texts: readonly (string | boolean)[];
  /** Each row's sum of `values`, taken while packing to save a pass over the table. */
  readonly rowSums: Float64Array;
  /** The largest sum of absolute values in a row, which bounds the rounding in `rowSums`. */
  readonly rowMagnitude: number;
  /** Set if some zeros may really be blanks, because the sheet could not be read to tell. */
  readonly hasUncheckedZeros?: boolean;
}

/** Headers and small arguments hold text, and a loop that has once met text is slower on numbers ever after. */
const CAREFUL_ROWS = 64;

/** Packs a range a slice of rows at a time, so that the caller can yield or read more between slices. */
export class BlockPacker {
  private readonly values: Float64Array;
  private readonly rowSums: Float64Array;
  private readonly blanks: number[] = [];
  private readonly textAt: number[] = [];
  private readonly texts: (string | boolean)[] = [];
  private rowMagnitude = 0;
  private rows = 0;

  /** `capacity` is the most rows that will be added. */
  constructor(
    capacity: number,
    private readonly columns: number,
  ) {
    this.values = unclearedFloats(capacity * columns);
    this.rowSums = unclearedFloats(capacity);
  }

  /** Appends `cells[from]` up to, but not including, `cells[to]`. A short row is filled with blanks. */
  add(cells: readonly ArrayLike<unknown>[], from = 0, to = cells.length): void {
    if (this.rows + to - from > this.rowSums.length)
      throw new RangeError("More rows were added than the block can hold.");
    for (let i = from; i < to; i++) {
      if (this.rows >= CAREFUL_ROWS) i = this.addNumbers(cells, i, to);
      if (i < to) this.addAnything(cells[i]);
    }
  }

  finish(): Block {
    const { rows, columns, texts, rowMagnitude } = this;
    return {
      rows,
      columns,
      values: this.values.subarray(0, rows * columns),
      blanks: Uint32Array.from(this.blanks),
      textAt: Uint32Array.from(this.textAt),
      texts,
      rowSums: this.rowSums.subarray(0, rows),
      rowMagnitude,
    };
  }

  /** The fast path. It stops at the first row that is not all finite numbers, and returns where that is. */
  private addNumbers(cells: readonly ArrayLike<unknown>[], from: number, to: number): number {
    const { values, rowSums, columns, rows } = this;
    let largest = this.rowMagnitude;
    let i = from;
    for (let at = rows * columns; i < to; i++, at += columns) {
      const row = cells[i];
      let sum = 0;
      let magnitude = 0;
      let j = 0;
      for (; j < columns; j++) {
        const cell = row[j];
        if (typeof cell !== "number") break;
        values[at + j] = cell;
        sum += cell;
        magnitude += Math.abs(cell);
      }
      if (j < columns || !(magnitude < Infinity)) break;
      rowSums[rows + i - from] = sum;
      if (magnitude > largest) largest = magnitude;
    }
    this.rows += i - from;
    this.rowMagnitude = largest;
    return i;
  }

  private addAnything(row: ArrayLike<unknown>): void {
    let sum = 0;
    let magnitude = 0;
    for (let j = 0, at = this.rows * this.columns; j < this.columns; j++, at++) {
      const cell = toCell(row[j]);
      const value = typeof cell === "number" ? cell : 0;
      if (cell === null) {
        this.blanks.push(at);
      } else if (typeof cell !== "number") {
        this.textAt.push(at);
        this.texts.push(cell);
      }
      this.values[at] = value;
      sum += value;
      magnitude += Math.abs(value);
    }
    this.rowSums[this.rows++] = sum;
    this.rowMagnitude = Math.max(this.rowMagnitude, magnitude);
  }
}

/** An argument as rows of cells, or null if it was omitted. A bare value is one cell. */
export function asRows(argument: unknown): readonly ArrayLike<unknown>[] | null {
  if (argument === null || argument === undefined) return null;
  return Array.isArray(argument) ? (argument as unknown[][]) : [[argument]];
}

/** Packs a whole argument at once. */
export function pack(argument: unknown): Block | null {
  const rows = asRows(argument);
  return rows && packRows(rows);
}

export function packRows(rows: readonly ArrayLike<unknown>[]): Block {
  const packer = new BlockPacker(rows.length, rows[0]?.length ?? 0);
  packer.add(rows);
  return packer.finish();
}

/** The first place in ascending `indexes` that holds `at` or more. */
export function firstFrom(indexes: Uint32Array, at: number): number {
  return firstWhere(indexes.length, (place) => indexes[place] >= at);
}

export function cellAt(block: Block, row: number, column: number): Cell {
  const at = row * block.columns + column;
  if (block.values[at] !== 0) return block.values[at];
  if (block.blanks[firstFrom(block.blanks, at)] === at) return null;
  const place = firstFrom(block.textAt, at);
  return block.textAt[place] === at ? block.texts[place] : 0;
}

export function rowAt(block: Block, row: number): Cell[] {
  return Array.from({ length: block.columns }, (_, column) => cellAt(block, row, column));
}

export function unpack(block: Block): Cell[][] {
  return Array.from({ length: block.rows }, (_, row) => rowAt(block, row));
}

/** A table that we built, as a function returns it. */
export function toGrid({ rows, columns, values, blanks, textAt, texts }: Block): Grid {
  const grid: Grid = [];
  for (let row = 0; row < rows; row++) {
    const cells = new Array<number | string>(columns);
    for (let column = 0; column < columns; column++) cells[column] = values[row * columns + column] + 0;
    grid.push(cells);
  }
  const put = (at: number, text: string): string => (grid[Math.floor(at / columns)][at % columns] = text);
  blanks.forEach((at) => put(at, ""));
  textAt.forEach((at, k) => put(at, String(texts[k])));
  return grid;
}
