import { type Cell, isErrorText } from "../../../../cells/cell";
import { isInputError } from "../../../../engine/errors";
import type { Area, Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { whenCalculated } from "../../../sheets/when-calculated";
import type { Work } from "../../../work/use-work";
import { callsOurs, withoutStoredPrefix } from "../formulas/written-calls";

const UNKNOWN_NAME = "#NAME?";

export interface RepairOutcome {
  readonly takesAll: boolean;
  readonly entered: number;
  /** Those of them that show an error even so. */
  readonly stuck: readonly Area[];
  /** Each sheet that could not be written to, with how many of its formulas wait, and why. */
  readonly refused: readonly { readonly count: number; readonly reason: string }[];
}

/** The cells of a sheet that call one of our functions: all of them, or those that show #NAME?. */
async function stuckOn(workbook: Workbook, sheet: string, takesAll: boolean, signal: AbortSignal): Promise<Area[]> {
  const used = await workbook.usedArea(sheet);
  const found: Area[] = [];
  if (!used) return found;
  let row = used.row;
  for await (const slice of workbook.readSlices(used, signal)) {
    if (takesAll || slice.some((cells) => cells.includes(UNKNOWN_NAME))) {
      const formulas = await workbook.readFormulas({ ...used, row, rows: slice.length });
      slice.forEach((cells, i) =>
        cells.forEach((cell, j) => {
          const formula = formulas[i][j];
          if (!formula || !(takesAll || cell === UNKNOWN_NAME) || !callsOurs(formula)) return;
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

/** Enters again the formulas of ours that show #NAME?, or all. A sheet that refuses does not hold up the others. */
export async function repair(
  workbook: Workbook,
  takesAll: boolean,
  { signal, onProgress }: Work,
): Promise<RepairOutcome> {
  const sheets = await workbook.sheetNames();
  const refused = [];
  let cells: Area[] = [];
  for (const [k, sheet] of sheets.entries()) {
    const found = await stuckOn(workbook, sheet, takesAll, signal);
    signal.throwIfAborted();
    try {
      if (found.length > 0) await workbook.reenterFormulas(found, withoutStoredPrefix);
      cells = cells.concat(found);
    } catch (error) {
      const reason = isInputError(error)
        ? error.message
        : `Excel refused to change "${sheet}": ${(error as Error).message}`;
      refused.push({ count: found.length, reason });
    }
    onProgress((k + 1) / sheets.length);
  }
  const values = await whenCalculated(
    () => valuesOf(workbook, cells, signal),
    (now) => !now.includes(UNKNOWN_NAME),
    signal,
  );
  return { takesAll, entered: cells.length, stuck: cells.filter((_, k) => isErrorText(String(values[k]))), refused };
}
