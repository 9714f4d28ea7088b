import { type Block, BlockPacker } from "../cells/block";
import type { Cell } from "../cells/cell";
import { counted } from "../cells/limits";
import type { DecimalMark } from "../cells/text-number";
import { InputError } from "../engine/errors";
import { firstBytes, type Pace, pacer } from "./bytes";
import { DataRows } from "./data-rows";
import { formatOf } from "./format";
import { SAMPLE_ROWS } from "../cells/layout";
import { LineMap } from "./line-map";
import { NumberReader } from "./number-reader";
import { type Outline, type OutlineColumn, outlineOf } from "./outline";
import { isBlank, type Row, type RowSource } from "./rows";
import type { FileSource, ReadOptions } from "./source";
import { openText } from "./text/text-rows";
import { openWorkbook } from "./xlsx/sheet-rows";

const HEAD_BYTES = 1_024;

/** A number, a date or a code such as S001 shows that its row is a scenario, even if the row's losses are all blank. */
const marksScenario = (cell: Cell): boolean => /^\s*\S*\d/.test(String(cell));

/** A code such as 007, which as a number would lose its zeros. */
const isPadded = (cell: Cell): boolean => typeof cell === "string" && /^0\d+$/.test(cell);

export interface ReadColumns {
  /** A block for each group of columns, with their names in row 0. */
  readonly blocks: readonly Block[];
  readonly notes: readonly string[];
  /** Where a row of the blocks, or a column's cell in it, is in the file. */
  placeOf(row: number, column?: OutlineColumn): string;
}

/** A file whose columns are known, so that a large one can be read without those that are not wanted. */
export class OpenTable {
  constructor(
    readonly rows: RowSource,
    readonly outline: Outline,
    private readonly decimalMark: DecimalMark | undefined,
    private readonly pace: Pace,
  ) {}

  async read(groups: readonly (readonly OutlineColumn[])[], decimalMark = this.decimalMark): Promise<ReadColumns> {
    const { rows, outline } = this;
    const numbers = new NumberReader(decimalMark);
    // A code such as 1.2 says nothing of how the amounts are written.
    const codes = new NumberReader(decimalMark);
    // Columns that are not wanted can still show the decimal mark.
    for (const { cells, line } of rows.sample.slice(0, SAMPLE_ROWS)) {
      if (line < outline.firstLine) continue;
      for (const { role, field } of outline.columns) {
        if (role !== "identifier") numbers.learnFrom(cells[field]);
      }
    }
    const packers = groups.map((columns) => {
      const packer = new BlockPacker(rows.capacity + 1, columns.length);
      packer.add([columns.map(({ name }) => name)]);
      return packer;
    });
    const data = new DataRows(rows, outline);
    const lines = new LineMap();
    let zeroed = 0;
    const valueAt = ({ cells, line }: Row, { field, role }: OutlineColumn): Cell => {
      if (role === "identifier") return isPadded(cells[field]) ? cells[field] : codes.read(cells[field], line, field);
      const value = numbers.read(cells[field], line, field);
      if (typeof value === "number" || role !== "unit" || !isBlank(value) || !cells.some(marksScenario)) return value;
      zeroed++;
      return 0;
    };
    for await (const batch of rows.batches()) {
      const taken = data.take(batch);
      for (const { line } of taken) lines.add(line);
      if (lines.count > rows.capacity) throw new InputError("The file changed while it was being read. Try again.");
      groups.forEach((columns, k) => packers[k].add(taken.map((row) => columns.map((column) => valueAt(row, column)))));
    }
    if (lines.count === 0) throw new InputError("No rows of numbers were found. Give a row for each scenario.");

    const notes = [...rows.notes, ...outline.notes, ...data.finish()];
    if (zeroed > 0) notes.push(`Blank cells read as 0: ${counted(zeroed)}.`);
    const correction = numbers.correction(rows, notes);
    if (correction) return this.read(groups, correction);
    await this.pace(1);
    return {
      blocks: packers.map((packer) => packer.finish()),
      notes,
      placeOf: (row, column) => rows.place(row === 0 ? outline.headerLine : lines.lineOf(row - 1), column?.field),
    };
  }
}

export async function openTable(source: FileSource, options: ReadOptions = {}): Promise<OpenTable> {
  const pace = pacer(options);
  await pace(0);
  const head = await firstBytes(source, HEAD_BYTES);
  const isWorkbook = formatOf(head, source.name) === "workbook";
  const rows = await (isWorkbook ? openWorkbook(source, options, pace) : openText(source, head, options, pace));
  return new OpenTable(rows, outlineOf(rows, options.header), options.decimalMark, pace);
}
