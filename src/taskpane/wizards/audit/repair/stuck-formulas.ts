import { type Cell, isErrorText } from "../../../../cells/cell";
import type { Area, Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { whenCalculated } from "../../../sheets/when-calculated";
import type { Work } from "../../../work/use-work";
import { callsIn } from "../formulas/calls";

const UNKNOWN_NAME = "#NAME?";

export interface Outcome {
  readonly entered: number;
  /** Those of them that show an error even so. */
  readonly stuck: readonly Area[];
}

/** The cells of a sheet that show #NAME? and call one of our functions. */
async function stuckOn(workbook: Workbook, sheet: string, signal: AbortSignal): Promise<Area[]> {
  const used = await workbook.usedArea(sheet);
  const found: Area[] = [];
  if (!used) return found;
  let row = used.row;
  for await (const slice of workbook.readSlices(used, signal)) {
    if (slice.some((cells) => cells.includes(UNKNOWN_NAME))) {
      const formulas = await workbook.readFormulas({ ...used, row, rows: slice.length });
      slice.forEach((cells, i) =>
        cells.forEach((cell, j) => {
          if (cell !== UNKNOWN_NAME || callsIn(formulas[i][j] ?? "").length === 0) return;
          found.push({ sheet, row: row + i, column: used.column + j, rows: 1, columns: 1 });
        }),
      );
    }
    row += slice.length;
  }
  return found;
}

/** The values of single cells, with one read for each sheet. */
async function valuesOf(workbook: Workbook, cells: readonly Area[], signal: AbortSignal): Promise<Cell[]> {
  const values: Cell[] = [];
  for (const sheet of new Set(cells.map((cell) => cell.sheet))) {
    const here = cells.filter((cell) => cell.sheet === sheet);
    const columns = [...new Set(here.map((cell) => cell.column))];
    const [row, column] = [here[0].row, Math.min(...columns)];
    const area = { sheet, row, column, rows: here.at(-1)!.row - row + 1, columns: Math.max(...columns) - column + 1 };
    const block = await readCells(workbook, area, signal);
    for (const cell of here) values.push(block[cell.row - row][cell.column - column]);
  }
  return values;
}

/** Enters again, unchanged, each formula of ours that shows #NAME?. */
export async function repair(workbook: Workbook, { signal, onProgress }: Work): Promise<Outcome> {
  const sheets = await workbook.sheetNames();
  let cells: Area[] = [];
  for (const [k, sheet] of sheets.entries()) {
    cells = cells.concat(await stuckOn(workbook, sheet, signal));
    onProgress((k + 1) / sheets.length);
  }
  signal.throwIfAborted();
  if (cells.length > 0) await workbook.reenterFormulas(cells);
  const values = await whenCalculated(
    () => valuesOf(workbook, cells, signal),
    (now) => !now.includes(UNKNOWN_NAME),
    signal,
  );
  return { entered: cells.length, stuck: cells.filter((_, k) => isErrorText(String(values[k]))) };
}
