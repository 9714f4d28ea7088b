import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { counted } from "../cells/limits";
import { faultAt, shown } from "../engine/errors";

/** Our copy of a number, and what it takes to rank and weigh a row. */
const CELL_BYTES = 8;
const ROW_BYTES = 64;
/** A result is made of plain arrays, which are on the heap. */
const RESULT_CELL_BYTES = 16;
const RESULT_ROW_BYTES = 160;

const gigabytes = (bytes: number): string => `${shown(bytes / 1e9, 3)} GB`;

/** The library has none of a sheet's limits. It refuses only an array that memory cannot hold, before copying it. */
export function checkMemoryFor(argument: string, rows: number, columns: number): void {
  const [needed, most] = [rows * (columns * CELL_BYTES + ROW_BYTES), totalmem()];
  if (needed <= most) return;
  const cause = `${counted(rows)} × ${counted(columns)} numbers need ${gigabytes(needed)}, and this machine has ${gigabytes(most)}.`;
  throw faultAt(argument, cause, "Use fewer scenarios.");
}

export function checkHeapFor(argument: string, rows: number, columns: number): void {
  const [needed, most] = [
    rows * (columns * RESULT_CELL_BYTES + RESULT_ROW_BYTES),
    getHeapStatistics().total_available_size,
  ];
  if (needed <= most) return;
  const cause = `a result of ${counted(rows)} rows needs ${gigabytes(needed)} of Node's heap, which has ${gigabytes(most)} left.`;
  throw faultAt(argument, cause, "Use fewer scenarios, or raise --max-old-space-size.");
}
