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
}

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
    this.values = new Float64Array(capacity * columns);
    this.rowSums = new Float64Array(capacity);
  }

  /** Appends `cells[from]` up to, but not including, `cells[to]`. A short row is filled with blanks. */
  add(cells: readonly ArrayLike<unknown>[], from = 0, to = cells.length): void {
    const { values, rowSums, columns } = this;
    let { rows, rowMagnitude } = this;
    if (rows + to - from > rowSums.length) throw new RangeError("More rows were added than the block can hold.");
    for (let i = from; i < to; i++, rows++) {
      const row = cells[i];
      let at = rows * columns;
      let sum = 0;
      let magnitude = 0;
      for (let j = 0; j < columns; j++, at++) {
        const cell = row[j];
        // x − x is 0 for finite numbers only.
        const value = typeof cell === "number" && cell - cell === 0 ? cell : this.addUnusual(cell, at);
        values[at] = value;
        sum += value;
        magnitude += Math.abs(value);
      }
      rowSums[rows] = sum;
      if (magnitude > rowMagnitude) rowMagnitude = magnitude;
    }
    this.rows = rows;
    this.rowMagnitude = rowMagnitude;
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

  private addUnusual(value: unknown, at: number): number {
    const cell = toCell(value);
    if (typeof cell === "number") return cell;
    if (cell === null) {
      this.blanks.push(at);
    } else {
      this.textAt.push(at);
      this.texts.push(cell);
    }
    return 0;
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
export function toGrid(block: Block): Grid {
  return unpack(block).map((row) => row.map((cell) => (typeof cell === "number" ? cell : String(cell ?? ""))));
}
