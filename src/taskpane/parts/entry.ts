import type { Cell } from "../../cells/cell";
import { readNumber } from "../../cells/text-number";

const SCALES: Record<string, number> = { k: 1e3, m: 1e6, bn: 1e9 };

/** Reads what people type: `1,250`, `99.5%`, `1 in 200` or `2.5m`. Null if it is blank, and NaN if it is no number. */
export function readEntry(text: string): number | null {
  const entry = text.trim().toLowerCase();
  if (entry === "") return null;
  const read = (digits: string): number => (/\d/.test(digits) ? Number(readNumber(digits, ".") ?? NaN) : NaN);
  const period = /^1\s*in\s*(.+)$/.exec(entry);
  if (period) return read(period[1]) > 1 ? 1 - 1 / read(period[1]) : NaN;
  const scaled = /^(.*\d)\s*(k|m|bn)$/.exec(entry);
  return scaled ? Number((read(scaled[1]) * SCALES[scaled[2]]).toPrecision(15)) : read(text.trim());
}

/** As `readEntry`, for a cell or a box, where `max` also stands for infinity. */
export function entryIn(cell: Cell | undefined): number | null {
  if (typeof cell === "number") return cell;
  const text = String(cell ?? "");
  return /^\s*max\s*$/i.test(text) ? Infinity : readEntry(text);
}
