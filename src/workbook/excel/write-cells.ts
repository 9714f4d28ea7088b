import type { Cell } from "../../cells/cell";
import type { Formula, SheetPlan, WriteOptions } from "../workbook";
import { rangeOn } from "./run";

type Entry = Cell | Formula;
type Rows = readonly (readonly Entry[])[];

/** Against a limit of 5 MB a request. */
const REQUEST_BYTES = 2_000_000;
/** What it takes to name a range and set a property. */
const ACTION_BYTES = 1_000;

const isFormula = (entry: Entry): entry is Formula => typeof entry === "object" && entry !== null;
const isText = (entry: Entry): entry is string => typeof entry === "string" && entry !== "";

/** At least as much as a cell adds to a request, with its number format. */
function bytesOf(entry: Entry): number {
  const text = isFormula(entry) ? entry.formula : entry;
  return 32 + (typeof text === "string" ? 6 * text.length : 0);
}

/**
 * Writes the values, then the formats, and then the formulas. So text is already text when a number format comes to
 * cover it, and nothing calculates on half of its data.
 */
export async function writeCells(
  sheet: Excel.Worksheet,
  blocks: SheetPlan["blocks"],
  { signal, onProgress }: WriteOptions,
  writeFormats: () => Promise<void>,
): Promise<void> {
  const withFormulas = blocks.filter(({ cells }) => cells.some((row) => row.some(isFormula)));
  const allRows = [...blocks, ...withFormulas].reduce((count, { cells }) => count + cells.length, 0);
  let rowsDone = 0;

  async function writeAll(some: SheetPlan["blocks"], write: (range: Excel.Range, rows: Rows) => void): Promise<void> {
    let bytes = 0;
    for (const { row, column, cells } of some) {
      const columns = cells.reduce((most, line) => Math.max(most, line.length), 0);
      for (let from = 0, to = 0; from < cells.length && columns > 0; from = to) {
        bytes += ACTION_BYTES;
        do for (let j = 0; j < columns; j++) bytes += bytesOf(cells[to][j] ?? null);
        while (++to < cells.length && bytes < REQUEST_BYTES);
        const slice = cells.slice(from, to).map((line) => Array.from({ length: columns }, (_, j) => line[j] ?? null));
        write(rangeOn(sheet, { row: row + from, column, rows: to - from, columns }), slice);
        rowsDone += to - from;
        if (bytes < REQUEST_BYTES) continue;
        await sheet.context.sync();
        bytes = 0;
        onProgress?.(rowsDone / allRows);
        signal?.throwIfAborted();
      }
    }
    await sheet.context.sync();
  }

  await writeAll(blocks, writeValues);
  await writeFormats();
  await writeAll(withFormulas, writeFormulas);
}

// In each of these arrays, a null leaves its cell as it is.

function writeValues(range: Excel.Range, rows: Rows): void {
  if (rows.every((row) => row.every((entry) => entry === null || isFormula(entry)))) return;
  if (rows.some((row) => row.some(isText))) {
    range.numberFormat = rows.map((row) => row.map((entry) => (isText(entry) ? "@" : null)));
  }
  // Even in a text cell, Excel takes one leading apostrophe as a prefix.
  range.values = rows.map((row) =>
    row.map((entry) => (isFormula(entry) ? null : isText(entry) ? entry.replace(/^'/, "''") : entry)),
  );
}

function writeFormulas(range: Excel.Range, rows: Rows): void {
  range.formulas = rows.map((row) => row.map((entry) => (isFormula(entry) ? entry.formula : null)));
}
