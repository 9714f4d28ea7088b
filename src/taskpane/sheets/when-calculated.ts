import type { Cell } from "../../cells/cell";
import { pause } from "../../workbook/pause";

const PAUSE_MS = 300;
const PATIENCE_MS = 60_000;

export const isCalculating = (cell: Cell): boolean => cell === "#BUSY!" || cell === "#GETTING_DATA";

/**
 * Reads cells that hold formulas until `isDone`, or until they have stopped being busy and changing, or our patience
 * ends. No host tells us when an add-in's functions have answered.
 */
export async function whenCalculated(
  read: () => Promise<Cell[]>,
  isDone: (cells: readonly Cell[]) => boolean,
  signal: AbortSignal,
): Promise<Cell[]> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let before = "", steady = 0; ;) {
    const cells = await read();
    const isBusy = cells.some(isCalculating);
    const now = JSON.stringify(cells);
    [steady, before] = [!isBusy && now === before ? steady + 1 : 0, now];
    if ((!isBusy && isDone(cells)) || steady >= 5 || Date.now() > deadline) return cells;
    await pause(PAUSE_MS);
    signal.throwIfAborted();
  }
}
