import type { Block } from "../cells/block";
import { type Cell, folded, toCell } from "../cells/cell";
import { sumRows, type Table } from "../engine/scenarios/table";
import type { NumberRun } from "./rows";

/** A block under a row of names, for a file whose length is not known until it ends. */
export class GrowingBlock {
  private values: Float64Array;
  private length: number;
  private readonly blanks: number[] = [];
  private readonly textAt: number[];
  private readonly texts: (string | boolean)[];

  constructor(private readonly names: readonly string[]) {
    this.values = new Float64Array(names.length);
    this.length = names.length;
    this.texts = [...names];
    this.textAt = names.map((_, column) => column);
  }

  reserve(rows: number): void {
    const values = new Float64Array((rows + 1) * this.names.length);
    values.set(this.values.subarray(0, this.length));
    this.values = values;
  }

  /** Appends the next cell, row by row. */
  add(given: Cell | undefined): void {
    const cell = typeof given === "number" ? given : toCell(given);
    if (typeof cell === "number") this.values[this.length] = cell;
    else if (cell === null) this.blanks.push(this.length);
    else {
      this.textAt.push(this.length);
      this.texts.push(cell);
    }
    this.length++;
  }

  /** Appends these `fields` of a run whose rows are `width` wide. */
  addRun({ rows, values: run }: NumberRun, width: number, fields: readonly number[]): void {
    const { values } = this;
    let at = this.length;
    this.length += rows * fields.length;
    if (fields.length === width && fields.every((field, j) => field === j))
      return values.set(run.subarray(0, rows * width), at);
    for (let from = 0; from < rows * width; from += width) {
      for (let j = 0; j < fields.length; j++) values[at++] = run[from + fields[j]];
    }
  }

  finish(): Block {
    const { texts, blanks, textAt } = this;
    const columns = this.names.length;
    const [rows, values] = [this.length / columns, this.values.subarray(0, this.length)];
    const largest = (): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const { sums, magnitude } =
      columns === 1 ? { sums: values, magnitude: largest() } : sumRows({ rows, units: columns, values });
    return {
      rows,
      columns,
      values,
      blanks: Uint32Array.from(blanks),
      textAt: Uint32Array.from(textAt),
      texts,
      rowSums: sums,
      rowMagnitude: magnitude,
    };
  }
}

/** A table under a row of names. */
export function namedBlock(names: readonly string[], { rows, values }: Table): Block {
  const block = new GrowingBlock(names);
  block.reserve(rows);
  block.addRun({ line: 0, rows, values }, names.length, [...names.keys()]);
  return block.finish();
}

/** The numbers under a block's row of names. */
export const bodyOf = ({ rows, columns, values }: Block): Table => ({
  rows: rows - 1,
  units: columns,
  values: values.subarray(columns),
});

/** A column of names or codes, as each row's number among them. Case, outer spaces and Unicode form are ignored. */
export class CodedColumn {
  /** In order of first mention. */
  readonly labels: Cell[] = [];
  readonly codes: number[] = [];
  private readonly known = new Map<Cell, number>();

  add(given: Cell | undefined): void {
    const cell = toCell(given);
    let code = this.known.get(cell);
    if (code === undefined) {
      const key = typeof cell === "string" ? folded(cell.normalize("NFKC")) : cell;
      code = this.known.get(key) ?? this.labels.push(typeof cell === "string" ? cell.trim() : cell) - 1;
      this.known.set(key, code).set(cell, code);
    }
    this.codes.push(code);
  }
}
