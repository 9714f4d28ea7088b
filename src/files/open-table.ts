import type { Cell } from "../cells/cell";
import { checkTableSize, counted, MOST_CELLS, MOST_ROWS } from "../cells/limits";
import { InputError } from "../engine/errors";
import { arg, say } from "../engine/faults";
import { firstBytes, type Pace, pacer } from "./bytes";
import { ColumnReader, type ReadColumns, type ReadPlan } from "./column-reader";
import { formatOf } from "./format";
import { gunzipped } from "./gzip";
import { type Outline, outlineOf } from "./outline";
import { openParquet } from "./parquet";
import { heldRows, type RowSource } from "./rows";
import type { FileSource, ReadOptions } from "./source";
import { openText } from "./text/text-rows";
import { openWorkbook } from "./xlsx/sheet-rows";

const HEAD_BYTES = 1_024;
/** Memory that is never written costs nothing, and room to spare saves copying a table that outgrows its guess. */
const ROOM_TO_SPARE = 2;

/** A file whose columns are known, so that a large one can be read without those that are not wanted. */
export class OpenTable {
  readonly outline: Outline;

  constructor(
    readonly rows: RowSource,
    readonly options: ReadOptions,
    private readonly pace: Pace,
  ) {
    this.outline = outlineOf(rows, options.header ?? (options.asis ? false : undefined));
  }

  get isForSheet(): boolean {
    return this.options.mostCells === undefined;
  }

  get mostCells(): number {
    return this.options.mostCells ?? MOST_CELLS;
  }

  /** Lines are only a bound on the rows, so a file that is far too long is refused now, and the rest once read. */
  async checkFitsSheet(): Promise<void> {
    const { columns, firstLine } = this.outline;
    const most = Math.min(MOST_ROWS, MOST_CELLS / columns.length);
    const lines = this.rows.expectedRows() > most ? (await this.rows.mostRows()) - firstLine + 1 : 0;
    if (lines > 2 * most) checkTableSize("The table", lines, columns.length);
  }

  async read(plan: ReadPlan, decimalMark = this.options.decimalMark): Promise<ReadColumns> {
    const { rows, outline, mostCells } = this;
    const columns = plan.groups.flat().length + (plan.labels?.length ?? 0);
    const most = Math.floor(mostCells / columns);
    const check = (lines: number): void => {
      if (lines <= most) return;
      const cause = `${counted(lines)} lines of ${counted(columns)} columns are past the limit here of ${counted(mostCells)} cells.`;
      throw new InputError({
        code: "limit",
        cause,
        remedies: ["Use fewer rows.", say`Or read fewer columns, with ${arg("units")}.`],
      });
    };
    if (rows.expectedRows() > most) check((await rows.mostRows()) - outline.firstLine + 1);
    const roomFor = (needed: number): number => {
      check(needed);
      return Math.min(most, ROOM_TO_SPARE * Math.max(needed, rows.expectedRows()));
    };
    const reader = new ColumnReader(
      rows,
      outline,
      { skipBlanks: this.options.skipBlanks, ...plan },
      decimalMark,
      roomFor,
    );
    const read = await reader.read();
    const notes = [...read.notes];
    const correction = reader.numbers.correction(rows, notes);
    if (correction) return this.read(plan, correction);
    await this.pace(1);
    return { ...read, notes };
  }
}

/** The rows of a file in any of the formats. */
export async function openRows(
  file: FileSource,
  options: ReadOptions,
  pace: Pace = pacer(options),
): Promise<RowSource> {
  await pace(0);
  const source = formatOf(await firstBytes(file, HEAD_BYTES), file.name) === "gzip" ? gunzipped(file) : file;
  const head = await firstBytes(source, HEAD_BYTES);
  const format = formatOf(head, source.name);
  if (format === "gzip") throw new InputError("This file was compressed twice. Unpack it first.");
  if (format === "parquet") return openParquet(source, pace);
  return format === "workbook" ? openWorkbook(source, options, pace) : openText(source, head, options, pace);
}

export async function openTable(source: FileSource, options: ReadOptions = {}): Promise<OpenTable> {
  const pace = pacer(options);
  return new OpenTable(await openRows(source, options, pace), options, pace);
}

/** A range's cells, to be read as a file's are. `corner` is where they start on their sheet, from 0. */
export function openCells(
  cells: readonly (readonly Cell[])[],
  corner: { row: number; column: number },
  options: ReadOptions = {},
): OpenTable {
  const pace = pacer(options);
  const rows = cells.map((row, i) => ({ line: corner.row + i + 1, cells: row }));
  return new OpenTable(heldRows(rows, pace, corner.column), options, pace);
}
