import { type Block, packRows } from "../cells/block";
import { kindOf } from "../cells/cell-kind";
import { InputError } from "../engine/errors";
import { brief, type Place } from "../engine/faults";
import { NumberReader } from "./number-reader";
import { openRows } from "./open-table";
import { isBlank, type FileRow } from "./rows";
import type { FileSource, ReadOptions } from "./source";

const MOST_TERMS = 10_000;

export interface TermsFile {
  readonly block: Block;
  readonly notes: readonly string[];
  readonly placeOf: (place: Place) => string;
}

/** Reads a small table of words and numbers, such as treaties, from its header down. */
export async function readTermsFile(source: FileSource, options: ReadOptions): Promise<TermsFile> {
  const rows = await openRows(source, options);
  const filled: FileRow[] = [];
  for await (const batch of rows.batches()) {
    filled.push(
      ...(batch as FileRow[]).filter(({ cells }) => !cells.every(isBlank) && !/^\s*#/.test(String(cells[0]))),
    );
    if (filled.length > MOST_TERMS)
      throw new InputError("It is too long for a table of terms. Give a row for each treaty.");
  }
  const words = filled.map(({ cells }) => cells.filter((cell) => kindOf(cell) === "label").length);
  const table = filled.slice(words.indexOf(Math.max(...words)));
  if (table.length === 0) throw new InputError("It is empty. Give a header, and a row for each treaty.");
  const width = Math.max(...table.map(({ cells }) => cells.length));
  const fields = [...Array(width).keys()].filter((field) => table.some(({ cells }) => !isBlank(cells[field])));

  const notes = [...rows.notes];
  const read = (numbers: NumberReader): Block => {
    for (const { cells } of table) for (const cell of cells) numbers.learnFrom(cell);
    // A percentage stays text, which may be a level where a number would be an amount.
    const cellAt = ({ cells, line }: FileRow, field: number): unknown =>
      /%/.test(String(cells[field])) ? cells[field] : numbers.read(cells[field] ?? null, line, field);
    const block = packRows(table.map((row) => fields.map((field) => cellAt(row, field))));
    const correction = numbers.correction(rows, notes);
    return correction ? read(new NumberReader(correction)) : block;
  };
  return {
    block: read(new NumberReader(options.decimalMark)),
    notes,
    placeOf: ({ row = 0, column, heading }) =>
      rows.place(table[row]?.line ?? 0, fields[column ?? -1]) + (heading ? ` (${brief(heading)})` : ""),
  };
}
