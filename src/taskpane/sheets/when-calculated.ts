import type { Cell } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import { pause } from "../../workbook/pause";
import { calculator } from "../calls/calculate";

/** office.js may hold an answer back for half a second, and only then are the calls that depend on it made. */
const SETTLING_MS = 1200;
const LONGEST_PAUSE_MS = 300;
/** For a cell that stays busy although none of our functions is at work. */
const PATIENCE_MS = 60_000;

export const isCalculating = (cell: Cell): boolean => cell === "#BUSY!" || cell === "#GETTING_DATA";

/** Calls `look` until it has an answer: soon at first, and then at leisure. It is told how long it has been asked for. */
async function poll<Answer>(
  look: (waited: number) => Promise<Answer | undefined>,
  signal: AbortSignal,
): Promise<Answer> {
  const started = performance.now();
  for (let wait = 20; ; wait = Math.min(2 * wait, LONGEST_PAUSE_MS)) {
    signal.throwIfAborted();
    const answer = await look(performance.now() - started);
    if (answer !== undefined) return answer;
    await pause(wait);
  }
}

/**
 * Reads cells whose formulas have just been entered until `isDone`, or until they are as they will stay.
 * No host tells us when an add-in's functions have answered.
 */
export function whenCalculated(
  read: () => Promise<Cell[]>,
  isDone: (cells: readonly Cell[]) => boolean,
  signal: AbortSignal,
): Promise<Cell[]> {
  return poll(async (waited) => {
    const quiet = Math.min(waited, calculator().quietFor());
    const cells = await read();
    const isOver = cells.some(isCalculating) ? quiet > PATIENCE_MS : isDone(cells) || quiet > SETTLING_MS;
    return isOver ? cells : undefined;
  }, signal);
}

/** Reads cells at a time when none of our functions is at work, since a cell that waits for one may show its old value. */
export function readWhenCurrent(read: () => Promise<Cell[][]>, signal: AbortSignal): Promise<Cell[][]> {
  return poll(async () => {
    if (calculator().quietFor() < SETTLING_MS) return undefined;
    const started = performance.now();
    const cells = await read();
    const reading = performance.now() - started;
    if (calculator().quietFor() < SETTLING_MS + reading) return undefined;
    if (cells.some((row) => row.some(isCalculating)))
      throw new InputError("The sheet is still calculating. Try again when it has finished.");
    return cells;
  }, signal);
}
